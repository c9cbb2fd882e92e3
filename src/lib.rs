//! A terminal lab for population metaheuristics on permutation problems.

pub mod cli;
pub mod engine;
pub mod format;
pub mod method;
pub mod perm;
pub mod problem;
pub mod tui;
