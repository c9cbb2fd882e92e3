//! Lower bounds, and proofs that a solution is optimal.
//!
//! Each problem lists its ways to them, and a [`Prover`] works through that list beside a run.
//! It reads the run's best cost, and the search reads nothing of it.

mod bounding;
mod enumeration;
mod prover;
mod subsets;
#[cfg(test)]
mod tests;
mod tree;

pub use bounding::{Bounding, Boundings};
pub use enumeration::Enumeration;
pub use prover::Prover;
pub use subsets::{SubsetPaths, members};
pub use tree::{BranchAndBound, Tree};
