//! Simulated annealing (Park and Kim §1 and §2), on any problem.

mod schedule;
mod telling;
#[cfg(test)]
mod tests;
mod trials;
mod walks;

pub use trials::{Annealing, Heat};
