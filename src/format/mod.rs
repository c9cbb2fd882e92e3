//! Text to instances and solutions, and back; the built-in catalogue.

mod instance;

pub use instance::{BestKnown, Data, Instance};
