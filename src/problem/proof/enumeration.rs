//! Every order, for a problem that has no bound on a part of one.

use super::bounding::Boundings;
use super::tree::{BranchAndBound, Tree};
use crate::perm::{self, Element};
use crate::problem::{Cost, Problem, Tally};

const MOST_ELEMENTS: usize = 9;

pub struct Enumeration {
    size: usize,
}

impl Enumeration {
    /// Nothing, if there are too many orders.
    pub fn of(problem: &dyn Problem) -> Boundings<'_> {
        match problem.size() {
            size @ ..=MOST_ELEMENTS => {
                vec![Box::new(BranchAndBound::new(problem, Self { size }, true))]
            }
            _ => Vec::new(),
        }
    }
}

impl Tree for Enumeration {
    /// An order, and how many of its first elements are settled.
    type Node = (Vec<Element>, usize);
    /// The position of the element that comes next.
    type Branch = usize;

    fn root(&self) -> Self::Node {
        (perm::identity(self.size), 0)
    }

    fn branches(&mut self, node: &Self::Node, _: Cost, _: &mut Tally) -> Vec<(Cost, usize)> {
        (node.1..self.size).map(|position| (Cost::MIN, position)).collect()
    }

    fn child(&self, (order, settled): &Self::Node, position: usize) -> Self::Node {
        let mut order = order.clone();
        order.swap(*settled, position);
        (order, settled + 1)
    }

    fn solution(&self, (order, settled): &Self::Node) -> Option<Vec<Element>> {
        (settled + 1 == self.size).then(|| order.clone())
    }
}
