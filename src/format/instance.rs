//! A problem together with all that is known about it from outside the search.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::problem::flowshop::{FlowShop, Shop};
use crate::problem::{DataError, Figure, Kind, Problem};

/// The numbers of a built-in problem, as a record stores them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Data {
    FlowShop(Shop),
}

/// The best published cost.
#[derive(Clone, Debug, PartialEq)]
pub struct BestKnown {
    pub cost: Figure,
    pub proven_optimal: bool,
}

/// What a run is about.
#[derive(Clone)]
pub struct Instance {
    /// Plain text, safe to print.
    pub name: String,
    pub problem: Arc<dyn Problem>,
    pub best_known: Option<BestKnown>,
    /// What was assumed while reading, and which option changes it.
    pub notes: Vec<String>,
    data: Option<Data>,
}

impl Instance {
    /// Checks `data`, and looks its best known cost up.
    pub fn new(name: &str, data: Data) -> Result<Self, DataError> {
        let Data::FlowShop(shop) = data.clone();
        Ok(Self { data: Some(data), ..Self::custom(name, Arc::new(FlowShop::new(shop)?)) })
    }

    /// A library user's own problem.
    pub fn custom(name: &str, problem: Arc<dyn Problem>) -> Self {
        Self { name: name.into(), problem, best_known: None, notes: Vec::new(), data: None }
    }

    /// `None` for a library user's own problem.
    pub fn kind(&self) -> Option<Kind> {
        self.data.as_ref().map(|_| Kind::FlowShop)
    }

    /// `None` for a library user's own problem.
    pub fn data(&self) -> Option<Data> {
        self.data.clone()
    }
}
