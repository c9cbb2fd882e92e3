//! Each algorithm's loop, in its paper's words. All implement [`Algorithm`].

pub mod annealing;
pub mod construction;
mod de;
pub mod ensemble;
pub mod evolution;
pub mod external;
pub mod learning;
mod step;
pub mod tflm;

pub use step::{Algorithm, Step, StepReport};
