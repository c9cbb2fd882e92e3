//! What each built-in problem brings to this layer, and the list of them.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::known::Fingerprint;
use super::recognise::Reader;
use super::solution::{self, SolutionFile};
use super::{Fault, GenerateOptions};
use crate::perm::Element;
use crate::problem::{self, DataError, Kind, Problem};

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
    Qap(problem::qap::Matrices),
    Partition(problem::partition::Graph),
    Tardiness(problem::tardiness::Jobs),
}

impl Data {
    /// Checks the numbers, and makes the problem.
    pub(super) fn build(self) -> Result<Arc<dyn Format>, DataError> {
        Ok(match self {
            Self::Production(plant) => Arc::new(problem::production::Production::new(plant)?),
            Self::Cvrp(deliveries) => Arc::new(problem::cvrp::Cvrp::new(deliveries)?),
            Self::FlowShop(shop) => Arc::new(problem::flowshop::FlowShop::new(shop)?),
            Self::Blocking(shop) => Arc::new(problem::flowshop::FlowShop::blocking(shop)?),
            Self::JobShop(routes) => Arc::new(problem::jobshop::JobShop::new(routes)?),
            Self::NoWait(shop) => Arc::new(problem::flowshop::NoWait::new(shop)?),
            Self::Tsp(cities) => Arc::new(problem::tsp::Tsp::new(cities)?),
            Self::Qap(matrices) => Arc::new(problem::qap::Qap::new(matrices)?),
            Self::Partition(graph) => Arc::new(problem::partition::Partition::new(graph)?),
            Self::Tardiness(jobs) => Arc::new(problem::tardiness::Tardiness::new(jobs)?),
        })
    }
}

/// Where the instances of one problem come from.
pub struct Family {
    pub kind: Kind,
    pub readers: &'static [Reader],
    /// A problem whose files and built-in instances are this one's too, but only when asked for.
    pub variant_of: Option<Kind>,
    pub built_ins: fn() -> Vec<BuiltIn>,
    /// The text of `instances/best-known/PROBLEM.csv`.
    pub best_known: &'static str,
    /// A random instance, as text that one of the readers takes. `size` is in `1..=MAX_ELEMENTS`.
    pub generate: fn(&GenerateOptions) -> Result<String, DataError>,
}

impl Family {
    pub fn of(kind: Kind) -> &'static Self {
        match kind {
            Kind::FlowShop => &super::flowshop::FLOW_SHOP,
            Kind::Blocking => &super::flowshop::BLOCKING,
            Kind::NoWait => &super::flowshop::NO_WAIT,
            Kind::JobShop => &super::jobshop::JOB_SHOP,
            Kind::Tardiness => &super::tardiness::TARDINESS,
            Kind::Setups => &super::tardiness::SETUPS,
            Kind::Tsp => &super::tsp::TSP,
            Kind::Qap => &super::qap::QAP,
            Kind::Cvrp => &super::cvrp::CVRP,
            Kind::Partition => &super::partition::PARTITION,
            Kind::Production => &super::production::PRODUCTION,
        }
    }

    /// The families to look in, given `--problem` or not. Of several that a file fits equally
    /// well, the first is assumed.
    pub(super) fn asked_for(problem: Option<Kind>) -> impl Iterator<Item = &'static Self> {
        Kind::all().map(Self::of).filter(move |family| {
            problem.map_or(family.variant_of.is_none(), |kind| kind == family.kind)
        })
    }
}

/// An instance that needs no file. Nothing is built until it is opened.
pub struct BuiltIn {
    pub name: String,
    /// Such as "20 jobs × 5 machines, Taillard".
    pub summary: String,
    pub origin: Origin,
}

pub enum Origin {
    Generated(Box<dyn Fn() -> Data>),
    /// A file of `instances/`, for the family's readers.
    Text(&'static str),
}

/// How one problem and its solutions appear in files.
pub trait Format: Problem {
    fn kind(&self) -> Kind;

    fn data(&self) -> Data;

    /// Of all that decides a cost, and of nothing else: no names.
    fn fingerprint(&self) -> Fingerprint;

    /// Whether labels other than 1, 2, 3… are names from a file, to be listed in a JSON result.
    fn labels_are_names(&self) -> bool {
        true
    }

    /// The fields that the problem adds to a JSON result.
    fn details(&self, _order: &[Element]) -> Map<String, Value> {
        Map::new()
    }

    /// A solution in the field's own format.
    fn write_solution(&self, order: &[Element]) -> String {
        solution::write_order(order)
    }

    /// A solution for a spreadsheet.
    fn write_csv(&self, order: &[Element]) -> String {
        solution::write_order_csv(self, order)
    }

    /// Reads at least what [`write_solution`](Self::write_solution) and
    /// [`write_csv`](Self::write_csv) write. End with [`solution::read_order`].
    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        solution::read_order(self, text)
    }

    /// Reads a JSON result: override it if the [`details`](Self::details) say more than the order.
    fn read_result(&self, result: &Map<String, Value>) -> Result<SolutionFile, Fault> {
        solution::read_result(self, result)
    }
}
