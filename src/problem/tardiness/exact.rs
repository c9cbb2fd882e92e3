//! Branch and bound on the first jobs of an order. It remembers the sets of first jobs that it has
//! met, as a dynamic programme would.

use std::collections::HashMap;

use super::{Jobs, Tardiness};
use crate::perm::{self, Element};
use crate::problem::proof::{Boundings, BranchAndBound, Tree};
use crate::problem::{Cost, Problem, Tally};

const MOST_JOBS_IF_SMALL: usize = 18;
const MOST_JOBS: usize = 25;
/// They take 15 MB.
const MOST_REMEMBERED: usize = 400_000;

pub fn boundings(problem: &Tardiness) -> Boundings<'_> {
    if problem.size() > MOST_JOBS {
        return Vec::new();
    }
    let is_small = problem.size() <= MOST_JOBS_IF_SMALL;
    vec![Box::new(BranchAndBound::new(problem, Prefixes::new(&problem.jobs), is_small))]
}

struct Prefixes<'p> {
    jobs: &'p Jobs,
    /// Each job with its time and its least setup, by Smith's rule: the most weight for a time first.
    by_urgency: Vec<(Element, Cost)>,
    /// For a set of jobs and the last of them, the end and the cost of the latest prefix with those.
    met: HashMap<(u32, Element), (Cost, Cost)>,
}

#[derive(Clone, Copy)]
struct Prefix {
    order: [u8; MOST_JOBS],
    set: u32,
    last: Element,
    end: Cost,
    cost: Cost,
}

impl<'p> Prefixes<'p> {
    fn new(jobs: &'p Jobs) -> Self {
        let with_time = |job: Element| {
            let others = (0..=jobs.idle()).filter(|&before| before != job);
            let setup = others.map(|before| jobs.setup(before, job)).min().unwrap_or(0);
            (job, jobs.times[job as usize] + setup)
        };
        let mut by_urgency: Vec<_> =
            perm::identity(jobs.count()).into_iter().map(with_time).collect();
        let weight = |job: Element| jobs.weights[job as usize];
        // A job of no weight is never dear, and would compare as equal to all if it took no time.
        by_urgency.sort_by(|&(a, a_time), &(b, b_time)| {
            let weightless = (weight(a) == 0).cmp(&(weight(b) == 0));
            weightless.then((a_time * weight(b)).cmp(&(b_time * weight(a))))
        });
        Self { jobs, by_urgency, met: HashMap::new() }
    }

    fn rest(&self, prefix: &Prefix) -> impl Iterator<Item = (Element, Cost)> + use<'_> {
        let set = prefix.set;
        self.by_urgency.iter().copied().filter(move |(job, _)| set & 1 << job == 0)
    }

    /// Tardiness is at least lateness, and of any set of jobs Smith's order has the least weighted
    /// lateness. The set here is those that are late in it.
    fn lower_bound(&self, prefix: &Prefix) -> Cost {
        let mut clock = prefix.end;
        let mut bound = prefix.cost;
        for (job, time) in self.rest(prefix) {
            let penalty = self.jobs.penalty(job, clock + time);
            if penalty > 0 {
                clock += time;
                bound += penalty;
            }
        }
        bound
    }

    /// Whether the same jobs were met in an order that is at least as good, whatever follows.
    fn is_outdone(&mut self, prefix: &Prefix) -> bool {
        let key = (prefix.set, if self.jobs.has_setups() { prefix.last } else { 0 });
        let weight: Cost = self.rest(prefix).map(|(job, _)| self.jobs.weights[job as usize]).sum();
        match self.met.get(&key) {
            Some(&(end, cost)) if cost + weight * (end - prefix.end).max(0) <= prefix.cost => true,
            None if self.met.len() == MOST_REMEMBERED => false,
            _ => {
                self.met.insert(key, (prefix.end, prefix.cost));
                false
            }
        }
    }

    /// Whether it would be better with its last two jobs exchanged. Only without setups is that
    /// sure to leave the rest as it is.
    fn prefers_exchange(&self, prefix: &Prefix, job: Element) -> bool {
        let Self { jobs, .. } = self;
        if prefix.set == 0 || jobs.has_setups() {
            return false;
        }
        let end = prefix.end + jobs.times[job as usize];
        let sooner = end - jobs.times[prefix.last as usize];
        jobs.penalty(job, sooner) + jobs.penalty(prefix.last, end)
            < jobs.penalty(prefix.last, prefix.end) + jobs.penalty(job, end)
    }
}

impl Tree for Prefixes<'_> {
    type Node = Prefix;
    type Branch = Element;

    fn root(&self) -> Prefix {
        Prefix { order: [0; MOST_JOBS], set: 0, last: self.jobs.idle(), end: 0, cost: 0 }
    }

    fn branches(&mut self, prefix: &Prefix, _: Cost, tally: &mut Tally) -> Vec<(Cost, Element)> {
        if self.is_outdone(prefix) {
            return Vec::new();
        }
        let jobs = self.rest(prefix).filter(|&(job, _)| !self.prefers_exchange(prefix, job));
        let branches: Vec<_> =
            jobs.map(|(job, _)| (self.lower_bound(&self.child(prefix, job)), job)).collect();
        tally.add(0, (3 * (branches.len() + 1) * self.jobs.count()) as u64);
        branches
    }

    fn child(&self, prefix: &Prefix, job: Element) -> Prefix {
        let end = prefix.end + self.jobs.setup(prefix.last, job) + self.jobs.times[job as usize];
        let cost = prefix.cost + self.jobs.penalty(job, end);
        let mut order = prefix.order;
        order[prefix.set.count_ones() as usize] = job as u8;
        Prefix { order, set: prefix.set | 1 << job, last: job, end, cost }
    }

    fn solution(&self, prefix: &Prefix) -> Option<Vec<Element>> {
        let order = &prefix.order[..prefix.set.count_ones() as usize];
        (order.len() == self.jobs.count()).then(|| order.iter().map(|&job| job.into()).collect())
    }
}
