//! A good solution that stands in for the optimum. An attribute is right if it has it too.

use std::borrow::Cow;

use crate::method::Solution;
use crate::perm::{self, Element};
use crate::problem::Problem;
use crate::problem::space::{Attribute, AttributeKind};

#[derive(Clone, Debug, PartialEq)]
pub struct Reference {
    pub solution: Solution,
    /// Where the user gave it from, as plain text. `None` for the best of an independent run.
    pub source: Option<String>,
}

/// Those of one solution, for looking up.
pub enum Attributes {
    /// Each element's place, since a list of all orders would be long.
    Orders(Vec<Element>),
    Sorted(Vec<Attribute>),
}

impl Attributes {
    /// Those of `order`, written as much like `beside` as its symmetries allow.
    pub fn of(
        problem: &dyn Problem,
        kind: AttributeKind,
        order: &[Element],
        beside: &[Element],
    ) -> Self {
        if kind == AttributeKind::Order {
            return Self::Orders(perm::inverse(order));
        }
        let order = aligned(problem, kind, order, beside);
        let mut attributes = problem.space().attributes_of(kind, &order, beside);
        attributes.sort_unstable();
        Self::Sorted(attributes)
    }

    pub fn has(&self, attribute: Attribute) -> bool {
        match self {
            Self::Orders(places) => places[attribute.0 as usize] < places[attribute.1 as usize],
            Self::Sorted(attributes) => attributes.binary_search(&attribute).is_ok(),
        }
    }

    /// The share of `attributes` that are among these; `None` of none.
    pub fn share_of(&self, attributes: &[Attribute]) -> Option<f64> {
        let right = attributes.iter().filter(|&&attribute| self.has(attribute)).count();
        (!attributes.is_empty()).then(|| right as f64 / attributes.len() as f64)
    }
}

/// Of all kinds, only positions depend on how a solution is written.
pub fn aligned<'a>(
    problem: &dyn Problem,
    kind: AttributeKind,
    order: &'a [Element],
    beside: &[Element],
) -> Cow<'a, [Element]> {
    match kind {
        AttributeKind::Position => problem.space().aligned(order, beside).into(),
        _ => order.into(),
    }
}

impl Reference {
    /// `order` must be a permutation of the problem's elements.
    pub fn given(problem: &dyn Problem, order: Vec<Element>, source: &str) -> Self {
        let cost = problem.cost(&order);
        let solution = Solution::canonical(problem, order, cost);
        Self { solution, source: Some(crate::format::plain(source)) }
    }

    /// Its attributes, as a vote would name them whose `best` member is this.
    pub fn attributes(
        &self,
        problem: &dyn Problem,
        kind: AttributeKind,
        best: &[Element],
    ) -> Attributes {
        Attributes::of(problem, kind, &self.solution.order, best)
    }

    /// From the nearest of the solutions that are equivalent to `order`, in the problem's own unit.
    pub fn distance(&self, problem: &dyn Problem, order: &[Element]) -> usize {
        let own = &self.solution.order;
        problem.distance(&aligned(problem, problem.space().kind(), order, own), own)
    }
}
