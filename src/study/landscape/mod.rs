//! Is what good local minima share right? A jury of independent minima votes, and a reference
//! solution says how well. Neither reaches any search.

mod calibration;
mod jury;
mod measures;
mod plot;
mod survey;
#[cfg(test)]
mod tests;
pub mod verdict;

pub use calibration::{Calibration, Outcome};
pub use measures::{Landscape, Minimum};
pub use survey::{MOST_MINIMA, Survey};
