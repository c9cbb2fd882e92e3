//! A terminal lab for population metaheuristics on permutation problems.

mod api;
pub mod cli;
pub mod engine;
pub mod format;
pub mod method;
pub mod perm;
pub mod problem;
pub mod tui;

pub use api::{Answer, Error, Run};
pub use perm::Element;
pub use problem::drawing::{Drawing, Ink, Point, Shape};
pub use problem::{Cost, Problem, Units};
