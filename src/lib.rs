//! A terminal lab for population metaheuristics on permutation problems.

pub mod format;
pub mod perm;
pub mod problem;
