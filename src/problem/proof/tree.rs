//! Depth-first branch and bound.

use std::cmp::Reverse;

use super::bounding::{Bounding, MOST_WORK};
use crate::perm::Element;
use crate::problem::{Cost, Problem, Progress, Tally};

const WORK_PER_MOVE: u64 = 100_000;
const WORK_PER_NODE: u64 = 150;

/// Partial solutions, and the ways to extend them. Some leaf is an optimal solution.
pub trait Tree: Send {
    type Node: Send;
    type Branch: Send;

    fn root(&self) -> Self::Node;

    /// Each with a cost that no leaf beneath it falls below. Those that reach `upper` may be left out.
    fn branches(
        &mut self,
        node: &Self::Node,
        upper: Cost,
        tally: &mut Tally,
    ) -> Vec<(Cost, Self::Branch)>;

    fn child(&self, node: &Self::Node, branch: Self::Branch) -> Self::Node;

    /// The order of a leaf.
    fn solution(&self, node: &Self::Node) -> Option<Vec<Element>>;
}

/// A node on the way down, with the branches that are left. The most promising is the last.
struct Fork<T: Tree> {
    node: T::Node,
    branches: Vec<(Cost, T::Branch)>,
}

pub struct BranchAndBound<'p, T: Tree> {
    problem: &'p dyn Problem,
    tree: T,
    is_small: bool,
    path: Vec<Fork<T>>,
    has_begun: bool,
    upper: Cost,
    /// A leaf that costs `upper`, unless that came from outside.
    leaf: Option<Vec<Element>>,
}

impl<'p, T: Tree> BranchAndBound<'p, T> {
    pub fn new(problem: &'p dyn Problem, tree: T, is_small: bool) -> Self {
        Self {
            problem,
            tree,
            is_small,
            path: Vec::new(),
            has_begun: false,
            upper: Cost::MAX,
            leaf: None,
        }
    }

    fn visit(&mut self, node: T::Node, tally: &mut Tally) {
        tally.add(0, WORK_PER_NODE);
        if let Some(order) = self.tree.solution(&node) {
            tally.add(0, self.problem.cost_work());
            let cost = self.problem.cost(&order);
            if cost < self.upper {
                self.upper = cost;
                self.leaf = Some(order);
            }
            return;
        }
        let mut branches = self.tree.branches(&node, self.upper, tally);
        branches.retain(|&(bound, _)| bound < self.upper);
        branches.sort_by_key(|&(bound, _)| Reverse(bound));
        self.path.push(Fork { node, branches });
    }

    fn is_exhausted(&self) -> bool {
        self.has_begun && self.path.is_empty()
    }
}

impl<T: Tree> Bounding for BranchAndBound<'_, T> {
    fn make_move(&mut self, upper: Cost, tally: &mut Tally) -> Progress {
        if upper < self.upper {
            self.upper = upper;
            self.leaf = None;
        }
        let enough = tally.work + WORK_PER_MOVE;
        if !std::mem::replace(&mut self.has_begun, true) {
            self.visit(self.tree.root(), tally);
        }
        while tally.work < enough
            && let Some(Fork { node, branches }) = self.path.last_mut()
        {
            match branches.pop().filter(|&(bound, _)| bound < self.upper) {
                Some((_, branch)) => {
                    let child = self.tree.child(node, branch);
                    self.visit(child, tally);
                }
                None => drop(self.path.pop()),
            }
        }
        if self.is_exhausted() { Progress::Finished } else { Progress::Going }
    }

    fn lower_bound(&self) -> Option<Cost> {
        self.is_exhausted().then_some(self.upper)
    }

    fn optimum(&self) -> Option<Vec<Element>> {
        self.leaf.clone().filter(|_| self.is_exhausted())
    }

    fn is_quick_proof(&self) -> bool {
        self.is_small
    }

    fn most_work(&self) -> u64 {
        if self.is_small { MOST_WORK } else { MOST_WORK / 4 }
    }
}
