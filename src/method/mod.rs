//! The search methods. Each makes one short step at a time, and knows neither the clock nor any
//! one problem.
//!
//! `algorithm/` has each paper's loop, and `operator/` the ways to make a child. `runtime/` is what
//! makes them run, and holds nothing that a paper describes.

mod algorithm;
mod common;
mod fixset;
mod ledger;
mod operator;
mod params;
mod population;
mod rehearsal;
mod runtime;
mod solution;
mod state;

pub use algorithm::annealing::Heat;
pub use algorithm::external::{External, Meter, Refusal, Report, Request, Source};
pub use algorithm::learning::Finding;
pub use fixset::{FixedPair, voted_kind};
pub use ledger::{BirthStep, ChildId, Credit, Fate, Journal, OperatorCredit, Rates, Story};
pub use operator::{Added, Operators, Profile};
pub use params::{
    Circumstances, Declaration, Domain, Knob, Level, Method, Need, PARAMETERS, ParamError,
    Parameter, Params, Setting,
};
pub use population::{Clusters, Member};
pub use runtime::{BestSeen, Context, SearchCaches, Stopped};
pub use solution::{Origin, Solution};
pub use state::{State, UnderWay};
