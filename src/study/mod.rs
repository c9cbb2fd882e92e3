//! Many runs: benchmarks, their statistics, and tuning.

mod brought;
mod claim;
mod design;
mod effects;
mod folder;
mod growth;
pub mod instances;
pub mod irace;
pub mod landscape;
mod machine;
mod manifest;
mod plan;
pub mod report;
mod reproduction;
mod signed;
mod statistics;
pub mod tune;
pub mod whatif;

pub use brought::OwnArm;
pub use design::{Design, Variation};
#[cfg(feature = "internals")]
pub use folder::Finished;
pub use folder::Folder;
pub use manifest::{Cell, Manifest};
pub use plan::{Plan, Shard};
pub use reproduction::Reproduction;
