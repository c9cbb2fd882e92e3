//! A schedule is made of precedences on the machines, and a step swaps two neighbours on one.
//! Fixing bars the moves among fixed operations.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::tabu::TabuSearch;
use super::{JobShop, relink};
use crate::perm::{self, Element, HOLE, Random};
use crate::problem::space::{Attribute, AttributeKind, Space, Way};
use crate::problem::{Search, SearchRequest, Tally};

impl Space for JobShop {
    fn kind(&self) -> AttributeKind {
        AttributeKind::Precedence
    }

    fn attributes(&self, order: &[Element], _: &[Element]) -> Vec<Attribute> {
        let mut latest = vec![HOLE; self.routes.machines];
        let after_latest = |at: Element| {
            let before = std::mem::replace(&mut latest[self.operations[at as usize].machine], at);
            (before != HOLE).then_some(Attribute(before, at))
        };
        self.sequence(order).into_iter().filter_map(after_latest).collect()
    }

    /// The pairs of operations on one machine that the two have in opposite order.
    fn distance(&self, first: &[Element], second: &[Element]) -> usize {
        relink::opposed_arcs(self, first, second) as usize
    }

    fn way<'a>(
        &'a self,
        from: &'a [Element],
        to: &'a [Element],
        _: &mut Random,
    ) -> Box<dyn Way + 'a> {
        let [from, guide] = [from, to].map(|order| self.sequence(order));
        let steps = relink::opposed_arcs(self, &from, &guide) as usize;
        Box::new(Relinking { shop: self, here: from.clone(), walked: 0, from, guide, steps })
    }

    fn queues(&self, _: usize) -> Vec<Vec<Element>> {
        let mut queues = vec![Vec::new(); self.routes.machines];
        (0..).zip(&self.operations).for_each(|(at, it)| queues[it.machine].push(at));
        queues
    }

    fn must_follow(&self, at: Element) -> Option<Element> {
        (self.firsts[self.operations[at as usize].job] != at as usize).then(|| at - 1)
    }

    fn shortest_useful_way(&self) -> usize {
        self.arcs.div_ceil(relink::TOO_CLOSE) as usize
    }

    fn stray(
        &self,
        order: &[Element],
        steps: usize,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        let guide = self.sequence(&random.permutation(order.len()));
        let mut order = self.sequence(order);
        tally.add(0, 4 * relink::walk(self, &mut order, &guide, steps as u64, random) as u64);
        order
    }

    /// An operation waits for the one that should be before it, unless all that could go next are waiting.
    fn impose(
        &self,
        order: &[Element],
        precedences: &[Attribute],
        _: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        let n = order.len();
        let order = self.sequence(order);
        let places = perm::inverse(&order);
        let (mut waits_for, mut awaited_by) = (vec![HOLE; n], vec![HOLE; n]);
        for &Attribute(before, after) in precedences {
            if waits_for[after as usize] == HOLE && awaited_by[before as usize] == HOLE {
                (waits_for[after as usize], awaited_by[before as usize]) = (before, after);
            }
        }
        // Each job's next operation, by whether it waits and by its place. Outdated entries stay in.
        let entry = |at: usize, waits_for: &[Element]| Reverse((waits_for[at] != HOLE, places[at]));
        let jobs = (0..self.jobs()).filter(|&job| !self.operations_of(job).is_empty());
        let mut queue: BinaryHeap<_> =
            jobs.map(|job| entry(self.firsts[job], &waits_for)).collect();
        let mut next = self.firsts.clone();
        let mut child = Vec::with_capacity(n);
        while let Some(Reverse((_, place))) = queue.pop() {
            let at = order[place as usize] as usize;
            let job = self.operations[at].job;
            if next[job] != at {
                continue;
            }
            child.push(at as Element);
            next[job] += 1;
            let released = Some(awaited_by[at] as usize).filter(|&it| it < n);
            released.inspect(|&it| waits_for[it] = HOLE);
            let following = Some(at + 1).filter(|it| self.operations_of(job).contains(it));
            queue.extend(released.into_iter().chain(following).map(|it| entry(it, &waits_for)));
        }
        tally.add(0, 60 * n as u64);
        child
    }

    fn replacement_distance(&self, first: &[Element], second: &[Element]) -> usize {
        relink::scaled_distance(self, first, second)
    }

    fn crossover(
        &self,
        parents: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        Some(relink::child(self, parents, random, tally))
    }

    fn search(&self, request: SearchRequest) -> Option<Box<dyn Search + '_>> {
        Some(Box::new(TabuSearch::new(self, request.depth, request.start).within(request.focus())))
    }
}

struct Relinking<'a> {
    shop: &'a JobShop,
    from: Vec<Element>,
    guide: Vec<Element>,
    steps: usize,
    /// The latest point, and the steps to it.
    here: Vec<Element>,
    walked: usize,
}

impl Way for Relinking<'_> {
    fn steps(&self) -> usize {
        self.steps
    }

    fn point(&mut self, steps: usize, random: &mut Random, tally: &mut Tally) -> Vec<Element> {
        if steps == self.steps {
            return self.guide.clone();
        } else if steps < self.walked {
            self.reroute(random);
        }
        let comparisons = relink::walk(
            self.shop,
            &mut self.here,
            &self.guide,
            (steps - self.walked) as u64,
            random,
        );
        tally.add(0, (30 * self.here.len() + 4 * comparisons) as u64);
        self.walked = steps;
        self.here.clone()
    }

    fn reroute(&mut self, _: &mut Random) {
        self.here.clone_from(&self.from);
        self.walked = 0;
    }
}
