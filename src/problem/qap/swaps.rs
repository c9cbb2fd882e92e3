//! The costs of swaps: in O(n) at first, and from a delta matrix once that has paid for itself.

use super::Qap;
use super::deltas::Deltas;
use crate::perm::{Element, Move, MoveKind};
use crate::problem::{BestMove, Cost, FullEvaluation, Neighbourhood, Problem, Tally};

/// Up to this size a delta matrix is filled within a few milliseconds.
const MAX_TABULATED: usize = 256;
/// The same, without vector lanes.
const MAX_TABULATED_PLAINLY: usize = 100;
/// With more equal swaps, reading the whole matrix is quicker.
const MOST_TIES_SET_ASIDE: usize = 8;

pub struct Swaps<'p> {
    qap: &'p Qap,
    current: FullEvaluation<'p, Qap>,
    table: Option<Box<dyn Deltas + 'p>>,
    /// The work that evaluating without the table has taken.
    spent: u64,
}

impl<'p> Swaps<'p> {
    pub fn new(qap: &'p Qap, sites: &[Element]) -> Self {
        Self { qap, current: FullEvaluation::new(qap, sites), table: None, spent: 0 }
    }

    fn filling_work(&self) -> u64 {
        self.qap.size() as u64 * self.qap.move_work() / 2
    }

    fn tabulate(&mut self, tally: &mut Tally) {
        let mut table = self.qap.deltas(self.order());
        (0..self.qap.size()).for_each(|facility| table.fill(facility));
        tally.add(0, self.filling_work());
        self.table = Some(table);
    }

    fn tabulate_if_it_pays(&mut self, tally: &mut Tally) {
        let is_quick = self.qap.size() <= MAX_TABULATED && self.qap.narrow.is_some();
        if is_quick && self.spent > self.filling_work() / 2 {
            self.tabulate(tally);
        }
    }
}

impl Neighbourhood for Swaps<'_> {
    fn order(&self) -> &[Element] {
        self.current.order()
    }

    fn cost(&self) -> Cost {
        self.current.cost()
    }

    fn evaluate(&mut self, change: Move, tally: &mut Tally) -> Cost {
        if change.kind != MoveKind::Swap || change.from == change.to {
            return self.current.evaluate(change, tally);
        }
        if let Some(table) = &self.table {
            tally.add(1, 12);
            return self.cost() + table.delta(change.span());
        }
        let work = 3 * self.qap.size() as u64;
        tally.add(1, work);
        self.spent += work;
        self.tabulate_if_it_pays(tally);
        self.cost() + self.qap.matrices.swap_delta(self.order(), change.from, change.to)
    }

    fn apply(&mut self, change: Move, cost: Cost, tally: &mut Tally) {
        self.current.apply(change, cost, tally);
        if change.kind != MoveKind::Swap {
            (self.table, self.spent) = (None, 0);
        } else if let Some(table) = self.table.as_mut().filter(|_| change.from != change.to) {
            tally.add(0, self.qap.move_work());
            table.swap(change.span());
        }
    }

    /// The least entry of the delta matrix.
    fn pruned_scan(
        &mut self,
        kind: MoveKind,
        _row: usize,
        best: &mut BestMove,
        tally: &mut Tally,
    ) -> Option<usize> {
        let n = self.qap.size();
        let cost = self.cost();
        let most = if self.qap.narrow.is_some() { MAX_TABULATED } else { MAX_TABULATED_PLAINLY };
        if kind != MoveKind::Swap || !(2..=most).contains(&n) {
            return None;
        }
        let swaps = (n * (n - 1) / 2) as u64;
        if !tally.affords(swaps) {
            return Some(n);
        }
        if self.table.is_none() {
            self.tabulate(tally);
        }
        tally.add(swaps, swaps / 4);
        // The matrix breaks ties in its own way, so each of the cheapest is set aside in turn.
        let table = self.table.as_mut()?;
        let mut seen = Vec::new();
        while let Some(swap) = table.cheapest(0, Cost::MIN)
            && swap.delta < 0
            && cost + swap.delta <= best.cost
        {
            best.offer(Move { kind, from: swap.pair.0, to: swap.pair.1 }, cost + swap.delta);
            table.forbid(swap.pair, 1);
            seen.push(swap.pair);
            if seen.len() == MOST_TIES_SET_ASIDE {
                for (from, to) in (0..n).flat_map(|from| (from + 1..n).map(move |to| (from, to))) {
                    best.offer(Move { kind, from, to }, cost + table.delta((from, to)));
                }
                break;
            }
        }
        seen.into_iter().for_each(|pair| table.forbid(pair, 0));
        Some(n)
    }
}
