//! Taillard's acceleration (1990): with heads and tails, all n insertions of a job cost O(n·m).

use super::FlowShop;
use super::neh::Sequence;
use crate::perm::{Element, Move, MoveKind};
use crate::problem::{BestMove, Cost, Neighbourhood, Tally};

/// A sequence of some or all of the jobs, with its heads and tails.
pub struct Schedule<'p> {
    pub(super) problem: &'p FlowShop,
    order: Vec<Element>,
    /// Row i: when each machine is free of the first i jobs.
    pub(super) heads: Vec<Cost>,
    /// Row i: how long the last i jobs take, from each machine on.
    pub(super) tails: Vec<Cost>,
    /// How many jobs the rows of `heads` and of `tails` are right for. The rest are made on demand.
    known: (usize, usize),
    cost: Cost,
    rows: [Vec<Cost>; 2],
    costs: Vec<Cost>,
}

impl<'p> Schedule<'p> {
    pub fn new(problem: &'p FlowShop, order: &[Element]) -> Self {
        let shop = &problem.shop;
        let rows = vec![0; (shop.jobs() + 1) * shop.machines];
        let row = vec![0; shop.machines];
        let mut schedule = Self {
            problem,
            order: order.to_vec(),
            heads: rows.clone(),
            tails: rows,
            known: (0, 0),
            cost: 0,
            rows: [row.clone(), row],
            costs: Vec::new(),
        };
        schedule.reevaluate(&mut Tally::default());
        schedule
    }

    /// Works out the cost from the heads.
    pub fn reevaluate(&mut self, tally: &mut Tally) {
        self.extend(self.order.len(), 0, tally);
        self.cost = self.heads[(self.order.len() + 1) * self.problem.shop.machines - 1];
    }

    /// Makes the heads of the `first` jobs and the tails of the `last` jobs right.
    pub fn extend(&mut self, first: usize, last: usize, tally: &mut Tally) {
        let m = self.problem.shop.machines;
        let len = self.order.len();
        for i in self.known.0..first {
            let (old, new) = self.heads[i * m..][..2 * m].split_at_mut(m);
            self.problem.append(old, self.order[i], new);
        }
        for i in self.known.1..last {
            let (old, new) = self.tails[i * m..][..2 * m].split_at_mut(m);
            self.problem.prepend(old, self.order[len - 1 - i], new);
        }
        let rows = first.saturating_sub(self.known.0) + last.saturating_sub(self.known.1);
        tally.add(0, (rows * m) as u64);
        self.known = (self.known.0.max(first), self.known.1.max(last));
    }

    /// Only the `first` and the `last` jobs have stayed where they were.
    fn keep(&mut self, first: usize, last: usize) {
        self.known = (self.known.0.min(first), self.known.1.min(last));
    }

    /// Takes a job out. The cost is unknown until one is inserted.
    pub fn remove(&mut self, position: usize) -> Element {
        self.keep(position, self.order.len() - 1 - position);
        self.order.remove(position)
    }

    /// Puts a job in, where it is known to lead to `cost`.
    pub fn insert(&mut self, position: usize, job: Element, cost: Cost) {
        self.keep(position, self.order.len() - position);
        self.order.insert(position, job);
        self.cost = cost;
    }

    /// Moves `length` consecutive jobs so that they begin at `to`, which is known to lead to `cost`.
    pub fn move_block(&mut self, from: usize, to: usize, length: usize, cost: Cost) {
        let (first, end) = (from.min(to), from.max(to) + length);
        self.keep(first, self.order.len() - end);
        if from < to {
            self.order[first..end].rotate_left(length);
        } else {
            self.order[first..end].rotate_right(length);
        }
        self.cost = cost;
    }

    /// Becomes another `order` of the same jobs, which is known to have `cost`.
    pub fn reset(&mut self, order: &[Element], cost: Cost) {
        let same = || self.order.iter().zip(order).map(|(old, new)| old == new);
        self.keep(
            same().take_while(|&same| same).count(),
            same().rev().take_while(|&same| same).count(),
        );
        self.order.copy_from_slice(order);
        self.cost = cost;
    }

    /// Puts `job` where the makespan is least. Of several such places it takes the one where the
    /// machines are held up least, in the spirit of Fernandez-Viagas and Framinan (2014).
    pub fn insert_with_least_idling(&mut self, job: Element, tally: &mut Tally) {
        let m = self.problem.shop.machines;
        let len = self.order.len();
        let cost = self.evaluate_block(&[job], tally).iter().copied().min().unwrap_or_default();
        let ties = (0..=len).filter(|&position| self.costs[position] == cost);
        let position = ties.min_by_key(|&position| {
            tally.add(0, 3 * m as u64);
            let [with_job, with_next] = &mut self.rows;
            self.problem.append(&self.heads[position * m..][..m], job, with_job);
            let after = self.order.get(position).map_or(&*with_job, |&next| {
                self.problem.append(with_job, next, with_next);
                with_next
            });
            let before = &self.heads[len.min(position + 1) * m..][..m];
            after
                .iter()
                .zip(before)
                .map(|(after, before)| after - before)
                .fold(0, Cost::saturating_add)
        });
        self.insert(position.unwrap_or_default(), job, cost);
    }

    /// The makespan with a `block` of jobs that are not in the sequence at each position.
    pub fn evaluate_block(&mut self, block: &[Element], tally: &mut Tally) -> &[Cost] {
        let m = self.problem.shop.machines;
        let len = self.order.len();
        self.extend(len, len, tally);
        let heads = self.heads.chunks_exact(m);
        let tails = self.tails[..(len + 1) * m].chunks_exact(m).rev();
        self.costs.clear();
        self.costs.extend(
            heads
                .zip(tails)
                .map(|(heads, tails)| self.problem.join(heads, block, tails, &mut self.rows)),
        );
        tally.add(len as u64 + 1, ((len + 1) * m * block.len()) as u64);
        &self.costs
    }
}

impl Sequence for Schedule<'_> {
    fn insert_at_best(&mut self, job: Element, tally: &mut Tally) {
        let (cost, position) =
            self.evaluate_block(&[job], tally).iter().copied().zip(0..).min().unwrap_or_default();
        self.insert(position, job, cost);
    }
}

impl Neighbourhood for Schedule<'_> {
    fn order(&self) -> &[Element] {
        &self.order
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    /// Only the jobs within the move's span are scheduled anew.
    fn evaluate(&mut self, change: Move, tally: &mut Tally) -> Cost {
        let m = self.problem.shop.machines;
        let (first, last) = change.span();
        let behind = self.order.len() - 1 - last;
        self.extend(first, behind, tally);
        change.apply(&mut self.order);
        let (heads, tails) = (&self.heads[first * m..][..m], &self.tails[behind * m..][..m]);
        let cost = self.problem.join(heads, &self.order[first..=last], tails, &mut self.rows);
        change.undo().apply(&mut self.order);
        tally.add(1, ((last - first + 1) * m) as u64);
        cost
    }

    fn apply(&mut self, change: Move, cost: Cost, _tally: &mut Tally) {
        let (first, last) = change.span();
        self.keep(first, self.order.len() - 1 - last);
        change.apply(&mut self.order);
        self.cost = cost;
    }

    fn pruned_scan(
        &mut self,
        kind: MoveKind,
        row: usize,
        best: &mut BestMove,
        tally: &mut Tally,
    ) -> Option<usize> {
        (kind == MoveKind::Swap).then(|| self.scan_swaps(row, best, tally))?
    }

    fn evaluate_insertions(&mut self, from: usize, tally: &mut Tally) -> Option<&[Cost]> {
        if !tally.affords(self.order.len() as u64) {
            return None;
        }
        let cost = self.cost;
        let job = self.remove(from);
        self.evaluate_block(&[job], tally);
        self.insert(from, job, cost);
        Some(&self.costs)
    }
}
