//! A solution, and what the population knows about it (Thesis Table 5.1).

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::perm::{self, Element};
use crate::problem::{Cost, Problem};

/// A permutation and its cost.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Solution {
    pub cost: Cost,
    pub order: Arc<[Element]>,
}

impl Solution {
    /// `order`, which is known to cost `cost`, in the problem's canonical form.
    pub fn canonical(problem: &dyn Problem, mut order: Vec<Element>, cost: Cost) -> Self {
        problem.canonicalize(&mut order);
        Self { cost, order: order.into() }
    }
}

/// What made a member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    Random,
    Structured,
    Given,
    Construction,
    Refill,
    LocalMinimum,
    Annealing,
    /// An index into [`BREEDERS`](crate::method::BREEDERS).
    Breeder(u8),
}

impl Origin {
    pub fn name(self) -> &'static str {
        match self {
            Self::Random => "random start",
            Self::Structured => "structured start",
            Self::Given => "given start",
            Self::Construction => "construction",
            Self::Refill => "refill",
            Self::LocalMinimum => "descent",
            Self::Annealing => "annealing",
            Self::Breeder(index) => crate::method::BREEDERS
                .get(usize::from(index))
                .map_or("unknown", |breeder| breeder.name),
        }
    }
}

/// One of the population.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Member {
    /// Given at birth and never reused, so that a child finds its parent after the members have moved.
    pub id: u64,
    pub solution: Solution,
    pub deviation: f64,
    pub spread: i32,
    /// Generations survived.
    pub life: u64,
    /// Children of its own that were accepted.
    pub offspring: u64,
    pub origin: Origin,
    /// Under discrete set handling, the unrepaired vector that the solution was made from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub indices: Option<Arc<[Element]>>,
}

impl Member {
    pub fn new(id: u64, solution: Solution, origin: Origin) -> Self {
        let (deviation, spread) = (perm::deviation(&solution.order), perm::spread(&solution.order));
        Self { id, solution, deviation, spread, life: 0, offspring: 0, origin, indices: None }
    }

    pub fn cost(&self) -> Cost {
        self.solution.cost
    }

    pub fn order(&self) -> &[Element] {
        &self.solution.order
    }
}
