//! The one table of parameters: how a component declares its own, their values, changes to them,
//! and which are live.

mod all;
pub mod annealing;
mod check;
mod domain;
mod ensemble;
mod knob;
mod learning;
mod level;
mod live;
mod method;
mod moves;
mod need;
mod parameter;
mod ramp;
#[cfg(test)]
mod reference;
mod setting;
mod space;
mod start;
#[cfg(test)]
mod tests;

pub use all::{PARAMETERS, Params};
pub(super) use domain::choice;
pub use domain::{AsNumber, Domain};
pub use ensemble::{EnsembleParams, Level, MOST_ISLANDS};
pub use knob::{Declaration, Knob};
pub use learning::LearningParams;
pub use live::Circumstances;
pub use method::{Method, used_by};
pub use moves::{Moves, Scan};
pub use need::Need;
pub(super) use parameter::parameters;
pub use parameter::{Component, Parameter};
pub use setting::{ParamError, Setting};
pub use space::{IN_OWN_SPACE, ON_LABELS, SpaceParams};
