//! A terminal lab for population metaheuristics on permutation problems.
//!
//! Implement [`Problem`] for a problem of your own, and hand it to a [`Run`]: to solve it, or to
//! watch the search in the lab. `examples/custom_problem.rs` does so in thirty lines.

#![cfg_attr(not(feature = "internals"), warn(missing_docs))]

mod api;
mod cli;
mod engine;
mod format;
mod method;
mod perm;
mod problem;
mod study;
mod tui;

pub use api::{Answer, Error, Run};
#[doc(hidden)]
pub use cli::main as command_line;
pub use perm::Element;
pub use problem::drawing::{Drawing, Ink, Point, Shape};
pub use problem::{Cost, Problem, Units};

#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
