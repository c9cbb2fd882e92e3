//! Taillard's acceleration (1990): with heads and tails, all n insertions of a job cost O(n·m).

use super::Shop;
use super::neh::Sequence;
use crate::perm::{Element, Move};
use crate::problem::{Cost, Neighbourhood, Tally};

/// Moves each machine's finishing time on by one more job.
#[inline]
pub fn append(ends: &mut [Cost], times: &[Cost]) {
    let mut clock = 0;
    for (end, time) in ends.iter_mut().zip(times) {
        clock = clock.max(*end) + time;
        *end = clock;
    }
}

/// The mirror image of [`append`]: one more job in front of a tail.
#[inline]
fn prepend(tails: &mut [Cost], times: &[Cost]) {
    let mut clock = 0;
    for (tail, time) in tails.iter_mut().zip(times).rev() {
        clock = clock.max(*tail) + time;
        *tail = clock;
    }
}

/// The makespan of a head, then a job, then a tail.
#[inline]
fn join(heads: &[Cost], times: &[Cost], tails: &[Cost]) -> Cost {
    let (mut clock, mut makespan) = (0, 0);
    for ((head, time), tail) in heads.iter().zip(times).zip(tails) {
        clock = clock.max(*head) + time;
        makespan = makespan.max(clock + tail);
    }
    makespan
}

/// A sequence of some or all of the jobs, with its heads and tails.
pub struct Schedule<'p> {
    shop: &'p Shop,
    order: Vec<Element>,
    /// Row i: when each machine has finished the first i jobs.
    heads: Vec<Cost>,
    /// Row i: how long the last i jobs take, from each machine on.
    tails: Vec<Cost>,
    /// How many jobs the rows of `heads` and of `tails` are right for. The rest are made on demand.
    known: (usize, usize),
    cost: Cost,
    row: Vec<Cost>,
    prices: Vec<Cost>,
}

impl<'p> Schedule<'p> {
    pub fn new(shop: &'p Shop, order: &[Element]) -> Self {
        let rows = vec![0; (shop.jobs() + 1) * shop.machines];
        let mut schedule = Self {
            shop,
            order: order.to_vec(),
            heads: rows.clone(),
            tails: rows,
            known: (0, 0),
            cost: 0,
            row: vec![0; shop.machines],
            prices: Vec::new(),
        };
        schedule.extend(order.len(), 0, &mut Tally::default());
        schedule.cost = schedule.heads[(order.len() + 1) * shop.machines - 1];
        schedule
    }

    /// Makes the heads of the `first` jobs and the tails of the `last` jobs right.
    fn extend(&mut self, first: usize, last: usize, tally: &mut Tally) {
        let (m, len) = (self.shop.machines, self.order.len());
        for i in self.known.0..first {
            self.heads.copy_within(i * m..(i + 1) * m, (i + 1) * m);
            append(&mut self.heads[(i + 1) * m..][..m], self.shop.times_of(self.order[i]));
        }
        for i in self.known.1..last {
            self.tails.copy_within(i * m..(i + 1) * m, (i + 1) * m);
            prepend(
                &mut self.tails[(i + 1) * m..][..m],
                self.shop.times_of(self.order[len - 1 - i]),
            );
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

    /// The makespan with `job`, which is not in the sequence, at each position.
    pub fn price_job(&mut self, job: Element, tally: &mut Tally) -> &[Cost] {
        let (m, len, times) = (self.shop.machines, self.order.len(), self.shop.times_of(job));
        self.extend(len, len, tally);
        let heads = self.heads.chunks_exact(m);
        let tails = self.tails[..(len + 1) * m].chunks_exact(m).rev();
        self.prices.clear();
        self.prices.extend(heads.zip(tails).map(|(heads, tails)| join(heads, times, tails)));
        tally.add(len as u64 + 1, ((len + 1) * m) as u64);
        &self.prices
    }
}

impl Sequence for Schedule<'_> {
    fn insert_at_best(&mut self, job: Element, tally: &mut Tally) {
        let (cost, position) =
            self.price_job(job, tally).iter().copied().zip(0..).min().unwrap_or_default();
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
    fn price(&mut self, change: Move, tally: &mut Tally) -> Cost {
        let (m, (first, last)) = (self.shop.machines, change.span());
        let behind = self.order.len() - 1 - last;
        self.extend(first, behind, tally);
        self.row.copy_from_slice(&self.heads[first * m..][..m]);
        change.apply(&mut self.order);
        for &job in &self.order[first..last] {
            append(&mut self.row, self.shop.times_of(job));
        }
        let cost =
            join(&self.row, self.shop.times_of(self.order[last]), &self.tails[behind * m..][..m]);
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

    fn price_insertions(&mut self, from: usize, tally: &mut Tally) -> Option<&[Cost]> {
        let (cost, job) = (self.cost, self.remove(from));
        self.price_job(job, tally);
        self.insert(from, job, cost);
        Some(&self.prices)
    }
}
