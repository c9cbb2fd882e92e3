//! A run: its steps, edits, history and record, and the thread that makes it.
//!
//! The instance, the parameters, the seed, the starting solutions and the edits decide a run,
//! whatever the threads, the pace or the CPU.

mod edit;
mod error;
mod history;
mod limits;
mod preset;
mod record;
mod run;
mod setup;
mod solve;
mod solver;
mod trace;
mod view;

pub use edit::{Change, Edit};
pub use error::EngineError;
pub use history::{History, Sample};
pub use limits::{Limits, Reason};
pub use preset::Preset;
pub use record::Record;
pub use setup::{Inputs, Setup};
pub use solve::{Outcome, solve};
pub use solver::Solver;
pub use view::{Command, Pace, Snapshot, Status, View};

#[cfg(test)]
mod tests;
