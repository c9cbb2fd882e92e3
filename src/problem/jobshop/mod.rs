//! The job shop: every job has its own route through the machines. The cost is the makespan.
//!
//! Operations are numbered job by job, and an element is a token of its operation's job: the k-th
//! of a job's tokens in an order stands for its k-th operation. So every order is a schedule.

mod blocks;
mod data;
mod dispatch;
mod exact;
mod frontier;
mod gantt;
mod graph;
mod relink;
mod space;
mod tabu;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub use data::Routes;

use super::drawing::{Ink, Point};
use super::proof::Boundings;
use super::space::{Attribute, Space, picture};
use super::{
    Access, Construction, Cost, DataError, Drawing, Neighbourhood, Problem, Rule, Structure, Units,
};
use crate::perm::{Element, MoveKind};
use frontier::{Frontier, Window};

/// The two directions of time, as indices. Most of the search is the same in both.
const BEFORE: usize = 0;
const AFTER: usize = 1;

#[derive(Clone, Copy, Debug)]
pub struct Operation {
    pub job: usize,
    pub machine: usize,
    pub time: Cost,
}

pub struct JobShop {
    routes: Routes,
    operations: Vec<Operation>,
    /// Each job's first operation, and then the number of operations.
    firsts: Vec<usize>,
    lower_bound: Cost,
    /// The pairs of operations that share a machine.
    arcs: u64,
}

impl JobShop {
    pub fn new(routes: Routes) -> Result<Self, DataError> {
        routes.check()?;
        let mut operations = Vec::new();
        let mut firsts = vec![0];
        let mut visits = vec![0; routes.machines];
        let mut arcs = 0;
        for (job, route) in routes.jobs.iter().enumerate() {
            for &(machine, time) in route {
                operations.push(Operation { job, machine, time });
                arcs += visits[machine];
                visits[machine] += 1;
            }
            firsts.push(operations.len());
        }
        Ok(Self { lower_bound: routes.lower_bound(), routes, operations, firsts, arcs })
    }

    pub fn routes(&self) -> &Routes {
        &self.routes
    }

    pub fn operations(&self) -> &[Operation] {
        &self.operations
    }

    pub fn jobs(&self) -> usize {
        self.routes.jobs.len()
    }

    pub fn operations_of(&self, job: usize) -> Range<usize> {
        self.firsts[job]..self.firsts[job + 1]
    }

    /// When each operation starts, if none waits longer than `order` makes it.
    pub fn starts(&self, order: &[Element]) -> Vec<Cost> {
        let mut frontier = Frontier::<BEFORE>::new(self);
        let mut starts = vec![0; order.len()];
        for &token in order {
            let (operation, start) = frontier.push(self, token);
            starts[operation] = start;
        }
        starts
    }

    /// The operations that the tokens of `order` stand for.
    fn sequence(&self, order: &[Element]) -> Vec<Element> {
        let mut next = self.firsts.clone();
        let operation = |&token: &Element| {
            let next = &mut next[self.operations[token as usize].job];
            *next += 1;
            (*next - 1) as Element
        };
        order.iter().map(operation).collect()
    }
}

impl Problem for JobShop {
    fn size(&self) -> usize {
        self.operations.len()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        let mut frontier = Frontier::<BEFORE>::new(self);
        for &token in order {
            frontier.push(self, token);
        }
        frontier.makespan()
    }

    fn units(&self) -> Units {
        self.routes.units
    }

    fn summary(&self) -> String {
        format!("job shop {}×{}", self.jobs(), self.routes.machines)
    }

    fn label(&self, token: Element) -> String {
        let job = self.operations[token as usize].job;
        format!("{}/{}", self.routes.job_name(job), token as usize - self.firsts[job] + 1)
    }

    /// The operations themselves, by their starts.
    fn canonicalize(&self, order: &mut [Element]) {
        let starts = self.starts(order);
        order.copy_from_slice(&self.sequence(order));
        // Operations of no length may wait for each other at one instant, so they keep their order.
        order.sort_by_key(|&at| {
            (starts[at as usize], (self.operations[at as usize].time > 0).then_some(at))
        });
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        Some(gantt::draw(self, order, |_| false))
    }

    fn cost_work(&self) -> u64 {
        3 * self.size() as u64 + self.routes.machines as u64
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for JobShop {
    fn space(&self) -> &dyn Space {
        self
    }

    fn boundings(&self) -> Boundings<'_> {
        exact::boundings(self)
    }

    fn draw_fixed(&self, order: &[Element], fixed: &[Attribute]) -> Option<Drawing> {
        let mut is_free = vec![false; order.len()];
        let free =
            self.attributes(order, order).into_iter().filter(|it| fixed.binary_search(it).is_err());
        free.for_each(|Attribute(_, after)| is_free[after as usize] = true);
        let mut drawing = gantt::draw(self, order, |at| is_free[at as usize]);
        drawing.legend.insert(0, (Ink::Muted, "not fixed after the one before".into()));
        Some(drawing)
    }

    fn places_of(&self, order: &[Element], is_marked: &[bool]) -> Option<Vec<Point>> {
        let drawing = gantt::draw(self, order, |at| is_marked[at as usize]);
        Some(picture::centres(&drawing, |ink, _| ink == Ink::Muted))
    }

    fn natural_moves(&self) -> &'static [MoveKind] {
        &[MoveKind::Insert]
    }

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(Window::new(self, order)))
    }

    fn construction(&self, rule: Rule, variant: usize) -> Option<Box<dyn Construction + '_>> {
        (rule == Rule::Own).then(|| Box::new(dispatch::Dispatching::new(self, variant)) as _)
    }
}
