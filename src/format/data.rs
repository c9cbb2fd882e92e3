//! What is stored of an instance.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::problem;

/// The numbers of a built-in problem, as a record stores them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Data {
    Cvrp(problem::cvrp::Deliveries),
    FlowShop(problem::flowshop::Shop),
    Production(problem::production::Plant),
    Blocking(problem::flowshop::Shop),
    JobShop(problem::jobshop::Routes),
    NoWait(problem::flowshop::Shop),
    Tsp(problem::tsp::Cities),
    /// Shared with the problem: a copy of the largest would take 400 MB.
    Qap(Arc<problem::qap::Matrices>),
    Partition(problem::partition::Graph),
    Tardiness(problem::tardiness::Jobs),
}
