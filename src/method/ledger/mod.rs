//! What each operator's children did: their credit, their acceptance and their stories.
//! `entry.rs` is where a child is entered.

mod acceptance;
pub mod ballot;
mod credit;
mod entry;
mod story;

pub use acceptance::{Acceptance, Rates};
pub use credit::{Credit, OperatorCredit};
pub use entry::Effort;
pub use story::{BirthStep, ChildId, Fate, Journal, Story};
