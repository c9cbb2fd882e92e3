//! Many runs: benchmarks, their statistics, and tuning.

mod design;
mod folder;
mod plan;
pub mod report;
mod reproduction;
mod statistics;
pub mod tune;

pub use design::{Design, open_all};
pub use folder::{Cell, Folder};
pub use plan::{Plan, Shard};
pub use reproduction::Reproduction;
