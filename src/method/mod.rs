//! The search methods. Each makes one short step at a time, and knows neither the clock nor any
//! one problem.

mod acceptance;
mod anneal;
mod batch;
mod breed;
mod context;
mod descents;
mod ensemble;
mod evolution;
mod fixset;
mod local_minima;
mod opening;
mod params;
mod population;
mod state;
mod task;

pub use anneal::Heat;
pub use breed::BREEDERS;
pub use context::{Context, Stopped};
pub use fixset::{FixedPair, consensus};
pub use params::{Domain, Method, PARAMETERS, ParamError, Parameter, Params, Setting};
pub use population::{Clusters, Member, Origin, Solution};
pub use state::{State, Stride};
pub use task::Workbench;
