//! A run held against a reference solution. All of it only observes: no method can read it.

mod independent;
mod precision;
mod reference;

pub use independent::{Effort, IndependentRun};
pub use precision::{Precision, PrecisionCurve};
pub use reference::{Reference, aligned};
