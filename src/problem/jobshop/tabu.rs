//! Tabu search on the critical blocks. An arc that was reversed may not be turned back for a while.

use super::graph::{Graph, Shift};
use super::{AFTER, JobShop, blocks};
use crate::perm::{Element, Random};
use crate::problem::space::Focus;
use crate::problem::{Cost, Depth, Progress, Search, Tally};

/// The least and the most moves for which an arc stays tabu.
const TENURE: (usize, usize) = (4, 10);
/// The moves between two sorts of the topological order.
const TIDY_EVERY: u64 = 512;
/// On larger instances, arcs share entries. That only forbids a move now and then.
const MAX_ENTRIES: usize = 1 << 18;

pub struct TabuSearch<'p> {
    shop: &'p JobShop,
    depth: Depth,
    graph: Graph,
    best: Vec<Element>,
    best_cost: Cost,
    moves_made: u64,
    /// For each arc, the move from which it may be made again.
    expiry: Vec<u64>,
    path: Vec<Element>,
    shifts: Vec<(Cost, Shift)>,
    focus: Option<Focus>,
}

impl<'p> TabuSearch<'p> {
    /// As a descent, it stops once no shift promises a shorter path.
    pub fn new(shop: &'p JobShop, depth: Depth, start: &[Element]) -> Self {
        let graph = Graph::new(shop, start);
        let entries = start.len().saturating_mul(shop.jobs()).min(MAX_ENTRIES).next_power_of_two();
        Self {
            shop,
            depth,
            best: start.to_vec(),
            best_cost: graph.makespan(),
            graph,
            moves_made: 0,
            expiry: vec![0; entries],
            path: Vec::new(),
            shifts: Vec::new(),
            focus: None,
        }
    }

    pub fn within(self, focus: Option<Focus>) -> Self {
        Self { focus, ..self }
    }

    /// The entry of the arc that has `operation` on the given `side` of `other`.
    #[inline]
    fn entry(&self, operation: Element, side: usize, other: Element) -> usize {
        let (first, second) = if side == AFTER { (other, operation) } else { (operation, other) };
        let row = (first as usize).wrapping_mul(self.shop.jobs());
        row.wrapping_add(self.shop.operations[second as usize].job) & (self.expiry.len() - 1)
    }

    fn is_tabu(&self, shift: Shift) -> bool {
        let mut passed = self.graph.passed(shift);
        passed.any(|other| {
            self.expiry[self.entry(shift.operation, shift.side, other)] > self.moves_made
        })
    }

    /// The most promising shift that is not tabu or promises a new best; failing that, any.
    fn choose(&self, random: &mut Random) -> Option<Shift> {
        let mut least = (Cost::MAX, 0);
        let mut chosen = None;
        for &(estimate, shift) in &self.shifts {
            if estimate <= least.0 {
                let rank = (estimate, random.bits());
                if rank < least && (estimate < self.best_cost || !self.is_tabu(shift)) {
                    (least, chosen) = (rank, Some(shift));
                }
            }
        }
        match self.depth {
            Depth::Descent => chosen.filter(|_| least.0 < self.graph.makespan()),
            Depth::Deep => {
                chosen.or_else(|| Some(self.shifts.get(random.below(self.shifts.len()))?.1))
            }
        }
    }

    fn forbid_return(&mut self, shift: Shift, random: &mut Random) {
        let expiry = self.moves_made + 1 + random.between(TENURE.0, TENURE.1) as u64;
        for other in self.graph.passed(shift) {
            let entry = self.entry(shift.operation, 1 - shift.side, other);
            self.expiry[entry] = expiry;
        }
    }
}

impl Search for TabuSearch<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        if self.best_cost <= self.shop.lower_bound {
            return Progress::Finished;
        }
        self.graph.critical_path(random, &mut self.path);
        blocks::list(self.shop, &self.graph, &self.path, &mut self.shifts);
        if let Some(focus) = &self.focus {
            let is_free =
                |(_, shift): &(Cost, Shift)| focus.has(shift.operation) && focus.has(shift.past);
            if self.shifts.iter().any(is_free) {
                self.shifts.retain(is_free);
            }
        }
        // An estimate is no cost, so only the shift that is made counts as an evaluation.
        tally.add(0, (10 * self.path.len() + 15 * self.shifts.len()) as u64);
        let Some(shift) = self.choose(random) else { return Progress::Finished };
        self.forbid_return(shift, random);
        tally.add(1, 2 * self.graph.apply(shift) as u64);
        self.moves_made += 1;
        if self.moves_made.is_multiple_of(TIDY_EVERY) {
            self.graph.tidy();
        }
        if self.graph.makespan() < self.best_cost {
            self.best_cost = self.graph.makespan();
            self.best.copy_from_slice(self.graph.order());
        }
        Progress::Going
    }

    fn best_cost(&self) -> Cost {
        self.best_cost
    }

    fn best_order(&self) -> Vec<Element> {
        self.best.clone()
    }
}
