//! Branch and bound on a schedule that grows at both ends, each time at the end that leaves fewer
//! branches (Gmys, Mezmaz, Melab and Tuyttens, 2020). It is the beam search's tree, with no width.

use std::cmp::Reverse;
use std::ops::Range;

use super::FlowShop;
use super::bounds::{MachineBounds, machine_spans};
use crate::perm::{self, Element};
use crate::problem::proof::{Boundings, BranchAndBound, Tree};
use crate::problem::{Cost, Problem, Tally};

const MOST_JOBS_IF_SMALL: usize = 10;

pub fn boundings(problem: &FlowShop) -> Boundings<'_> {
    let jobs = problem.size();
    let mut boundings = Boundings::new();
    // These bounds know nothing of blocking, and there they fall short by up to a third.
    if !problem.blocking {
        boundings.push(Box::new(MachineBounds::new(&problem.shop)));
    }
    let most_jobs = match (problem.blocking, problem.shop.machines) {
        (true, _) => 14,
        (false, ..=10) => 200,
        (false, _) => 16,
    };
    if jobs <= most_jobs {
        let is_small = jobs <= MOST_JOBS_IF_SMALL;
        boundings.push(Box::new(BranchAndBound::new(problem, BothEnds(problem), is_small)));
    }
    boundings
}

struct BothEnds<'p>(&'p FlowShop);

#[derive(Clone)]
struct Partial {
    order: Vec<Element>,
    /// The positions of the jobs that are not placed.
    open: Range<usize>,
    /// For each machine, the time up to those jobs, their own, and the time after them.
    heads: Vec<Cost>,
    loads: Vec<Cost>,
    tails: Vec<Cost>,
}

#[derive(Clone, Copy)]
struct Placement {
    position: usize,
    at_front: bool,
}

impl BothEnds<'_> {
    /// Writes the heads or the tails that follow from a `placement` into `row`.
    fn place(&self, node: &Partial, placement: Placement, row: &mut [Cost]) {
        let job = node.order[placement.position];
        match placement.at_front {
            true => self.0.append(&node.heads, job, row),
            false => self.0.prepend(&node.tails, job, row),
        }
    }
}

impl Tree for BothEnds<'_> {
    type Node = Partial;
    type Branch = Placement;

    fn root(&self) -> Partial {
        let [heads, loads, tails] = machine_spans(&self.0.shop);
        Partial {
            order: perm::identity(self.0.size()),
            open: 0..self.0.size(),
            heads,
            loads,
            tails,
        }
    }

    fn branches(
        &mut self,
        node: &Partial,
        upper: Cost,
        tally: &mut Tally,
    ) -> Vec<(Cost, Placement)> {
        let mut row = vec![0; node.loads.len()];
        tally.add(0, (200 + 5 * node.open.len() * (row.len() + 2)) as u64);
        let at_end = |at_front| {
            let other_end = if at_front { &node.tails } else { &node.heads };
            let branch = |position| {
                let placement = Placement { position, at_front };
                self.place(node, placement, &mut row);
                let times = self.0.shop.times_of(node.order[position]);
                let span = |at: usize| row[at] + node.loads[at] - times[at] + other_end[at];
                ((0..row.len()).map(span).fold(0, Cost::max), placement)
            };
            node.open.clone().map(branch).filter(|&(bound, _)| bound < upper).collect::<Vec<_>>()
        };
        let total =
            |branches: &[(Cost, _)]| branches.iter().map(|it| i128::from(it.0)).sum::<i128>();
        let ends = [true, false].map(at_end).into_iter();
        ends.min_by_key(|branches| (branches.len(), Reverse(total(branches)))).unwrap_or_default()
    }

    fn child(&self, node: &Partial, placement: Placement) -> Partial {
        let mut child = node.clone();
        let times = self.0.shop.times_of(node.order[placement.position]);
        child.loads.iter_mut().zip(times).for_each(|(load, time)| *load -= time);
        if placement.at_front {
            self.place(node, placement, &mut child.heads);
            child.order.swap(child.open.start, placement.position);
            child.open.start += 1;
        } else {
            self.place(node, placement, &mut child.tails);
            child.open.end -= 1;
            child.order.swap(child.open.end, placement.position);
        }
        child
    }

    fn solution(&self, node: &Partial) -> Option<Vec<Element>> {
        (node.open.len() <= 1).then(|| node.order.clone())
    }
}
