//! Jackson's preemptive schedule as a bound (Carlier, 1982), and branch and bound with it on the
//! active schedules (Giffler and Thompson, 1960).

use std::collections::BinaryHeap;

use super::{JobShop, Operation};
use crate::perm::Element;
use crate::problem::proof::{Bounding, Boundings, BranchAndBound, Tree};
use crate::problem::{Cost, Problem, Progress, Tally};

/// In operations.
const MOST_IF_SMALL: usize = 36;
const MOST_TO_BRANCH_ON: usize = 75;
const WORK_PER_OPERATION: u64 = 40;

pub fn boundings(shop: &JobShop) -> Boundings<'_> {
    let mut boundings: Boundings = vec![Box::new(Preemptive { shop, lower_bound: None })];
    if shop.size() <= MOST_TO_BRANCH_ON {
        let is_small = shop.size() <= MOST_IF_SMALL;
        boundings.push(Box::new(BranchAndBound::new(shop, ActiveSchedules(shop), is_small)));
    }
    boundings
}

/// An operation on its machine: its earliest start, its time, and the rest of its job.
#[derive(Clone, Copy)]
struct Visit {
    head: Cost,
    time: Cost,
    tail: Cost,
}

/// The least makespan of one machine that may interrupt its work: it always serves the longest tail.
fn jackson(visits: &mut [Visit]) -> Cost {
    visits.sort_unstable_by_key(|visit| visit.head);
    let mut waiting = BinaryHeap::new();
    let mut makespan = 0;
    for (index, visit) in visits.iter().enumerate() {
        waiting.push((visit.tail, visit.time));
        let next_release = visits.get(index + 1).map_or(Cost::MAX, |next| next.head);
        let mut clock = visit.head;
        while let Some((tail, left)) = waiting.pop() {
            if clock + left > next_release {
                waiting.push((tail, clock + left - next_release));
                break;
            }
            clock += left;
            makespan = makespan.max(clock + tail);
        }
    }
    makespan
}

/// The beginning of a schedule.
#[derive(Clone)]
struct Partial {
    order: Vec<Element>,
    /// For each job, its next operation and when that may begin.
    jobs: Vec<(usize, Cost)>,
    /// When each machine is free.
    machines: Vec<Cost>,
}

impl Partial {
    fn empty(shop: &JobShop) -> Self {
        let jobs = shop.firsts[..shop.jobs()].iter().map(|&first| (first, 0)).collect();
        Self { order: Vec::new(), jobs, machines: vec![0; shop.routes.machines] }
    }

    fn start(&self, operation: Operation) -> Cost {
        self.jobs[operation.job].1.max(self.machines[operation.machine])
    }

    fn lower_bound(&self, shop: &JobShop, tally: &mut Tally) -> Cost {
        let mut visits = vec![Vec::new(); self.machines.len()];
        let mut bound = 0;
        for (job, &(next, mut head)) in self.jobs.iter().enumerate() {
            let rest = &shop.operations[next..shop.operations_of(job).end];
            let mut tail = rest.iter().map(|operation| operation.time).sum();
            for &Operation { machine, time, .. } in rest {
                head = head.max(self.machines[machine]);
                tail -= time;
                visits[machine].push(Visit { head, time, tail });
                head += time;
            }
            bound = bound.max(head);
        }
        tally.add(0, WORK_PER_OPERATION * (shop.size() - self.order.len() + visits.len()) as u64);
        visits.iter_mut().map(|visits| jackson(visits)).fold(bound, Cost::max)
    }
}

struct Preemptive<'p> {
    shop: &'p JobShop,
    lower_bound: Option<Cost>,
}

impl Bounding for Preemptive<'_> {
    fn make_move(&mut self, _upper: Cost, tally: &mut Tally) -> Progress {
        self.lower_bound = Some(Partial::empty(self.shop).lower_bound(self.shop, tally));
        Progress::Finished
    }

    fn lower_bound(&self) -> Option<Cost> {
        self.lower_bound
    }
}

struct ActiveSchedules<'p>(&'p JobShop);

impl Tree for ActiveSchedules<'_> {
    type Node = Partial;
    /// The operation that comes next.
    type Branch = usize;

    fn root(&self) -> Partial {
        Partial::empty(self.0)
    }

    /// The operation that can end first, and those that can begin on its machine before then.
    fn branches(&mut self, node: &Partial, _: Cost, tally: &mut Tally) -> Vec<(Cost, usize)> {
        let shop = self.0;
        let ready = node
            .jobs
            .iter()
            .enumerate()
            .filter(|&(job, (next, _))| shop.operations_of(job).contains(next))
            .map(|(_, &(next, _))| (next, shop.operations[next]));
        let end = |operation: Operation| node.start(operation) + operation.time;
        let Some((first, soonest)) = ready.clone().min_by_key(|it| end(it.1)) else {
            return Vec::new();
        };
        let rivals = ready.filter(|&(next, operation)| {
            next == first
                || operation.machine == soonest.machine && node.start(operation) < end(soonest)
        });
        rivals.map(|(next, _)| (self.child(node, next).lower_bound(shop, tally), next)).collect()
    }

    fn child(&self, node: &Partial, next: usize) -> Partial {
        let operation = self.0.operations[next];
        let end = node.start(operation) + operation.time;
        let mut child = node.clone();
        child.order.push(next as Element);
        child.jobs[operation.job] = (next + 1, end);
        child.machines[operation.machine] = end;
        child
    }

    fn solution(&self, node: &Partial) -> Option<Vec<Element>> {
        (node.order.len() == self.0.size()).then(|| node.order.clone())
    }
}
