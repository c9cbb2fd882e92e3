//! Decoding an order from either end, and evaluating a move by decoding only what it changes.

use super::{AFTER, BEFORE, JobShop, Operation};
use crate::perm::{Element, Move};
use crate::problem::{Cost, Neighbourhood, Problem, Tally};

/// How far each job and machine has come, counted from the schedule's end on `SIDE`.
pub struct Frontier<const SIDE: usize> {
    jobs: Vec<Cost>,
    machines: Vec<Cost>,
    /// For each job, the border between its operations that are placed and the others.
    borders: Vec<usize>,
}

impl<const SIDE: usize> Frontier<SIDE> {
    pub fn new(shop: &JobShop) -> Self {
        Self {
            jobs: vec![0; shop.jobs()],
            machines: vec![0; shop.routes.machines],
            borders: shop.firsts[SIDE..][..shop.jobs()].to_vec(),
        }
    }

    /// Places the operation that `token` stands for, and returns it with its start.
    #[inline]
    pub fn push(&mut self, shop: &JobShop, token: Element) -> (usize, Cost) {
        let job = shop.operations[token as usize].job;
        let operation = self.borders[job] - SIDE;
        self.borders[job] = operation + 1 - SIDE;
        let Operation { machine, time, .. } = shop.operations[operation];
        let start = self.jobs[job].max(self.machines[machine]);
        (self.jobs[job], self.machines[machine]) = (start + time, start + time);
        (operation, start)
    }

    pub fn makespan(&self) -> Cost {
        self.jobs.iter().copied().max().unwrap_or(0)
    }
}

/// A frontier that can retreat.
struct Stack<const SIDE: usize> {
    frontier: Frontier<SIDE>,
    /// Each placed operation, with the clocks of its job and its machine before it.
    placed: Vec<(usize, Cost, Cost)>,
}

impl<const SIDE: usize> Stack<SIDE> {
    fn new(shop: &JobShop) -> Self {
        Self { frontier: Frontier::new(shop), placed: Vec::new() }
    }

    /// Advances or retreats until `count` tokens of `order` are placed. Returns how many tokens that moved.
    fn seek(&mut self, shop: &JobShop, order: &[Element], count: usize) -> usize {
        let frontier = &mut self.frontier;
        let began = self.placed.len();
        for (operation, job_clock, machine_clock) in self.placed.drain(count.min(began)..).rev() {
            let Operation { job, machine, .. } = shop.operations[operation];
            (frontier.jobs[job], frontier.machines[machine]) = (job_clock, machine_clock);
            frontier.borders[job] = operation + SIDE;
        }
        for index in began..count {
            let token = order[if SIDE == BEFORE { index } else { order.len() - 1 - index }];
            let job = shop.operations[token as usize].job;
            let operation = frontier.borders[job] - SIDE;
            let machine = shop.operations[operation].machine;
            self.placed.push((operation, frontier.jobs[job], frontier.machines[machine]));
            frontier.push(shop, token);
        }
        count.abs_diff(began)
    }
}

/// The tokens on both sides of a move keep their meaning, and so their heads or their tails.
pub struct Window<'p> {
    shop: &'p JobShop,
    order: Vec<Element>,
    cost: Cost,
    heads: Stack<BEFORE>,
    tails: Stack<AFTER>,
}

impl<'p> Window<'p> {
    pub fn new(shop: &'p JobShop, order: &[Element]) -> Self {
        let (heads, tails) = (Stack::new(shop), Stack::new(shop));
        Self { shop, order: order.to_vec(), cost: shop.cost(order), heads, tails }
    }

    /// Brings both frontiers to the edges of `change`. Returns how many tokens that moved.
    fn enclose(&mut self, change: Move) -> usize {
        let (first, last) = (change.from.min(change.to), change.from.max(change.to));
        self.heads.seek(self.shop, &self.order, first)
            + self.tails.seek(self.shop, &self.order, self.order.len() - 1 - last)
    }
}

impl Neighbourhood for Window<'_> {
    fn order(&self) -> &[Element] {
        &self.order
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn evaluate(&mut self, change: Move, tally: &mut Tally) -> Cost {
        let mut moved = self.enclose(change);
        change.apply(&mut self.order);
        moved += self.heads.seek(self.shop, &self.order, change.from.max(change.to) + 1);
        let (heads, tails) = (&self.heads.frontier, &self.tails.frontier);
        let by_job = heads.jobs.iter().zip(&tails.jobs);
        let paths = by_job.chain(heads.machines.iter().zip(&tails.machines));
        let cost = paths.map(|(head, tail)| head + tail).max().unwrap_or(0);
        change.undo().apply(&mut self.order);
        moved += self.enclose(change);
        tally.add(1, (3 * moved + self.shop.jobs() + self.shop.routes.machines) as u64);
        cost
    }

    fn apply(&mut self, change: Move, cost: Cost, tally: &mut Tally) {
        tally.add(0, 3 * self.enclose(change) as u64);
        change.apply(&mut self.order);
        self.cost = cost;
    }
}
