//! A run: its steps, edits, history and record, and the thread that makes it.
//!
//! The instance, the parameters, the seed, the starting solutions and the edits decide a run,
//! whatever the threads, the pace or the CPU.

mod births;
mod branch_point;
mod diversity;
mod edit;
mod error;
pub mod evidence;
mod external;
mod extras;
mod files;
mod guarantee;
mod handle;
mod history;
mod inputs;
mod leftover;
mod limits;
mod moment;
mod outcome;
mod partial_step;
mod preset;
mod proving;
mod race;
mod record;
mod release;
mod runner;
mod script;
mod settings;
mod setup;
mod solve;
mod solver;
mod stepper;
mod sweep;
mod timeline;
pub mod trace;
mod verify;
mod versions;
mod view;

pub use births::{Birth, arrival, births, bred_with};
pub use branch_point::{BranchPoint, CurvePoint};
pub use edit::{Change, Edit};
pub use error::EngineError;
pub use external::{Launcher, why_no_fork};
pub use extras::{Extras, Halt};
pub(crate) use files::{built_in, built_in_or_file};
pub use files::{check_writable, make_folder, save, save_bytes, versioned};
pub use guarantee::Guarantee;
pub use handle::RunHandle;
pub use history::{History, Sample};
pub use inputs::{Inputs, LessonFile};
pub use limits::{Limits, Reason};
pub use outcome::Outcome;
pub use preset::Preset;
pub use race::{Mark, OtherSeeds};
pub use record::Record;
pub use release::Release;
pub use runner::Runner;
pub use script::{Due, Script};
pub use settings::{Settings, Value};
pub use setup::{Setup, pool};
#[cfg(feature = "python")]
pub use solve::solve_with_curve_here;
pub use solve::{Curve, solve, solve_with_curve, steer};
pub use solver::Solver;
pub use stepper::Watch;
pub use sweep::{Sweep, SweepPoint, values_of};
pub use timeline::{Branch, Score, Timeline};
pub use versions::Versions;
pub use view::{Command, Lane, Pace, Snapshot, Status, View};

#[cfg(test)]
pub mod tests;
