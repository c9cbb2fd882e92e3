//! The strips under the sliders: what would happen now at each value of a knob.
//!
//! `survey.rs` decides which value is tried next, `trials.rs` keeps what the trials showed, and
//! `sweeper.rs` makes them in the solver's spare time.

mod strip;
mod survey;
mod sweeper;
mod trials;

pub use strip::{Gauge, Strip};
#[cfg(any(test, feature = "internals"))]
pub use survey::surveyed;
pub use sweeper::Sweeper;
