//! A terminal lab for population metaheuristics on permutation problems.
//!
//! Implement [`Problem`] for a problem of your own, and hand it to a [`Run`]: to solve it, or to
//! watch the search in the lab.
//!
//! ```
//! use permlab::{Cost, Element, Problem, Run};
//!
//! /// Customers at one counter. The cost is the sum of the times at which they leave.
//! struct Queue(Vec<Cost>);
//!
//! impl Problem for Queue {
//!     fn size(&self) -> usize {
//!         self.0.len()
//!     }
//!
//!     fn cost(&self, order: &[Element]) -> Cost {
//!         order.iter().rev().zip(1..).map(|(&it, delayed)| delayed * self.0[it as usize]).sum()
//!     }
//! }
//!
//! let answer = Run::new("queue", Queue(vec![5, 1, 3])).generations(5).solve()?;
//! assert_eq!((answer.order, answer.cost), (vec![1, 2, 0], 14));
//! # Ok::<(), permlab::Error>(())
//! ```
//!
//! Costs with decimals need [`Units`], and a picture of a solution is a [`Drawing`]. An [`Instance`]
//! is one of the built-in problems, by name, from a file or from your own arrays. A search of your
//! own is an [`Algorithm`].
//!
//! With `default-features = false` the screen and the command line are left out. The feature `lab`
//! brings the screen back.

#![cfg_attr(not(feature = "internals"), warn(missing_docs))]
// The lower layers keep what only the screen and the command line use.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "lab")]
mod chart;
#[cfg(feature = "cli")]
mod cli;
mod engine;
mod format;
mod method;
mod perm;
mod problem;
#[cfg(feature = "python")]
mod python;
#[cfg(feature = "lab")]
mod study;
#[cfg(feature = "lab")]
mod tui;

pub use api::{
    Algorithm, Answer, Ended, Error, ErrorKind, Generation, Instance, Item, Number, Run, Sample,
    Search, Stop,
};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as command_line;
pub use method::Knob;
pub use perm::{Element, Random, Rearrangement};
pub use problem::drawing::{Drawing, Ink, Point, Shape};
pub use problem::{Cost, INFEASIBLE, Problem, Units};

#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
