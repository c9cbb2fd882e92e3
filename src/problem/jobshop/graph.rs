//! A schedule as a disjunctive graph, with its longest paths kept up to date.

use super::{AFTER, BEFORE, JobShop};
use crate::perm::{Element, Random};
use crate::problem::Cost;

/// An operation, with its neighbours on one side.
#[derive(Clone, Copy)]
pub struct Links {
    pub job: Element,
    pub machine: Element,
    pub time: Cost,
}

/// Moves `operation` towards `side` on its machine, to just beyond `past`.
#[derive(Clone, Copy, Debug)]
pub struct Shift {
    pub operation: Element,
    pub past: Element,
    pub side: usize,
}

#[derive(Clone)]
pub struct Graph {
    /// Stands for a missing neighbour. It has a place in every table, and takes no time.
    none: Element,
    links: [Vec<Links>; 2],
    /// The longest path from each end of the schedule, up to and including an operation.
    reach: [Vec<Cost>; 2],
    /// A topological order, and each operation's place in it.
    order: Vec<Element>,
    places: Vec<u32>,
    /// Each job's last operation.
    lasts: Vec<Element>,
    makespan: Cost,
    /// Scratch space of `reorder`.
    is_dragged: Vec<bool>,
    dragged: Vec<Element>,
}

impl Graph {
    pub fn new(shop: &JobShop, tokens: &[Element]) -> Self {
        let order = shop.sequence(tokens);
        let n = tokens.len();
        let none = n as Element;
        let times = shop.operations.iter().map(|operation| operation.time).chain([0]);
        let unlinked: Vec<_> = times.map(|time| Links { job: none, machine: none, time }).collect();
        let mut links = [unlinked.clone(), unlinked];
        let mut lasts = vec![none; shop.jobs()];
        let mut latest = vec![none; shop.routes.machines];
        for &at in &order {
            let operation = shop.operations[at as usize];
            let job = std::mem::replace(&mut lasts[operation.job], at);
            let machine = std::mem::replace(&mut latest[operation.machine], at);
            links[BEFORE][at as usize] = Links { job, machine, time: operation.time };
            links[AFTER][job as usize].job = at;
            links[AFTER][machine as usize].machine = at;
        }
        let mut graph = Self {
            none,
            links,
            reach: [vec![0; n + 1], vec![0; n + 1]],
            order,
            places: vec![0; n],
            lasts,
            makespan: 0,
            is_dragged: vec![false; n + 1],
            dragged: vec![none; n + 1],
        };
        graph.refresh(0, n - 1);
        graph
    }

    pub fn order(&self) -> &[Element] {
        &self.order
    }

    pub fn makespan(&self) -> Cost {
        self.makespan
    }

    #[inline]
    pub fn links(&self, side: usize, operation: Element) -> Links {
        self.links[side][operation as usize]
    }

    #[inline]
    pub fn reach(&self, side: usize, operation: Element) -> Cost {
        self.reach[side][operation as usize]
    }

    /// The longest path from the end on `side` that stops short of `operation`.
    #[inline]
    pub fn lead(&self, side: usize, operation: Element) -> Cost {
        self.reach(side, operation) - self.links(side, operation).time
    }

    /// One of the longest paths, at random, from its first operation to its last.
    pub fn critical_path(&self, random: &mut Random, path: &mut Vec<Element>) {
        path.clear();
        let ends = self.lasts.iter().filter(|&&last| self.reach(BEFORE, last) == self.makespan);
        path.extend(ends);
        let mut at = path[random.below(path.len())];
        path.clear();
        let mut coins = random.bits();
        while at != self.none {
            path.push(at);
            let Links { job, machine, .. } = self.links(BEFORE, at);
            // A missing neighbour loses a tie, and the coin settles the others.
            let score = |it| 4 * self.reach(BEFORE, it) + 2 * Cost::from(it != self.none);
            at = if score(job) + (coins & 1) as Cost > score(machine) { job } else { machine };
            coins = coins.rotate_right(1);
        }
        path.reverse();
    }

    /// The operations that `shift` passes.
    #[inline]
    pub fn passed(&self, shift: Shift) -> impl Iterator<Item = Element> {
        let next = move |at| self.links(shift.side, at).machine;
        std::iter::successors(Some(next(shift.operation)), move |&at| {
            (at != shift.past).then(|| next(at))
        })
    }

    /// Whether `shift` surely makes no cycle. One would need a path from the job's next operation
    /// on that side to `past`, and either test leaves no time for it, even if some times are 0.
    #[inline]
    pub fn allows(&self, Shift { operation, past, side }: Shift) -> bool {
        let next = self.links(side, operation).job;
        (next != past)
            & ((next == self.none)
                | (self.lead(side, next) < self.reach(side, past))
                | (self.reach(1 - side, next) > self.lead(1 - side, past)))
    }

    /// Makes a shift that the graph [`allows`](Self::allows). Returns the operations visited.
    pub fn apply(&mut self, Shift { operation, past, side }: Shift) -> usize {
        let back = 1 - side;
        self.join(self.links(back, operation).machine, self.links(side, operation).machine, side);
        self.join(operation, self.links(side, past).machine, side);
        self.join(past, operation, side);
        let [from, to] = [operation, past].map(|at| self.places[at as usize] as usize);
        self.reorder(from, to, back);
        self.refresh(from.min(to), from.max(to));
        self.order.len() + 4 * from.abs_diff(to)
    }

    /// Sorts the order by the starts. That keeps the stretch which a shift disturbs short, and
    /// neighbours in the order independent, so that the processor can overlap their updates.
    pub fn tidy(&mut self) {
        let mut order = std::mem::take(&mut self.order);
        order.sort_by_key(|&at| self.lead(BEFORE, at));
        self.order = order;
        self.refresh(0, self.order.len() - 1);
    }

    fn join(&mut self, one: Element, next: Element, side: usize) {
        self.links[side][one as usize].machine = next;
        self.links[1 - side][next as usize].machine = one;
    }

    /// Carries the operation at `from` beyond `to`, with all between that depend on it.
    fn reorder(&mut self, from: usize, to: usize, back: usize) {
        let place = |offset: usize| if from < to { from + offset } else { from - offset };
        let mut kept = 0;
        let mut count = 1;
        self.dragged[0] = self.order[from];
        self.is_dragged[self.order[from] as usize] = true;
        for offset in 1..=from.abs_diff(to) {
            let at = self.order[place(offset)];
            let Links { job, machine, .. } = self.links(back, at);
            let follows = self.is_dragged[job as usize] | self.is_dragged[machine as usize];
            self.is_dragged[at as usize] = follows;
            // Written to both lists and counted in one, since a branch here is hard to predict.
            (self.order[place(kept)], self.dragged[count]) = (at, at);
            (kept, count) = (kept + usize::from(!follows), count + usize::from(follows));
        }
        for (offset, &at) in (kept..).zip(&self.dragged[..count]) {
            self.order[place(offset)] = at;
            self.is_dragged[at as usize] = false;
        }
    }

    /// Takes in a change to the places `first..=last`: earlier heads and later tails still hold.
    fn refresh(&mut self, first: usize, last: usize) {
        for (place, &at) in (first as u32..).zip(&self.order[first..=last]) {
            self.places[at as usize] = place;
        }
        let [heads, tails] = &mut self.reach;
        propagate(self.order[first..].iter(), &self.links[BEFORE], heads);
        propagate(self.order[..=last].iter().rev(), &self.links[AFTER], tails);
        self.makespan = self.lasts.iter().map(|&last| heads[last as usize]).max().unwrap_or(0);
    }
}

#[inline]
fn propagate<'a>(order: impl Iterator<Item = &'a Element>, links: &[Links], reach: &mut [Cost]) {
    let reach = &mut reach[..links.len()];
    for &at in order {
        let Links { job, machine, time } = links[at as usize];
        reach[at as usize] = reach[job as usize].max(reach[machine as usize]) + time;
    }
}
