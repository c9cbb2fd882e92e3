//! What the library offers: a run on a problem of your own or a built-in one, with or without the screen.

mod algorithm;
mod answer;
mod constructors;
mod entrant;
mod error;
mod guard;
mod instance;
mod numbers;
mod observer;
mod run;
mod solving;

pub use algorithm::{Algorithm, Ended, Search};
pub use answer::{Answer, Sample, Stop};
pub use constructors::Item;
pub use error::{Error, ErrorKind};
pub use instance::Instance;
pub use numbers::Number;
pub use observer::Generation;
pub use run::Run;
#[cfg(feature = "python")]
pub(crate) use {entrant::Entrant, error::Cause};
