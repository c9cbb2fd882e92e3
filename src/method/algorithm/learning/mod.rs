//! The learning search, for a user's own cost function, of which nothing is known but its answers.
//!
//! It is one annealing walk (`walk.rs`) that is heated again and again (`cooling.rs`, `reheating.rs`). A call is
//! dear and arithmetic is cheap, so it learns from each call which moves pay and
//! what a move is likely to cost (`guide.rs`), and puts only the promising ones to the function.
//! `learner.rs` joins it to the ensemble.

mod aspect;
mod calls;
mod cooling;
mod finding;
mod forecast;
mod guide;
mod learner;
mod model;
mod moves;
mod reheating;
mod repertoire;
mod scale;
mod walk;

pub use finding::Finding;
pub use learner::{Learner, LearningWalk};

#[cfg(test)]
mod tests;
