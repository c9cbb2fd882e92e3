//! What the members agree on, and so is fixed for a while (TFLM §II.B and §II.C).

mod children;
mod control;
mod kind;
mod orders;
mod pair;
mod params;
mod partial_order;
mod set;
#[cfg(test)]
mod tests;
mod vote;

pub use children::Heritage;
pub use kind::voted_kind;
pub use pair::FixedPair;
pub use params::{FixSetParams, Shrink};
pub use set::FixSet;
pub use vote::consensus;
