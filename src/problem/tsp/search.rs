//! Local search with don't-look bits. The descent makes single 3-opt moves. The deep search chains
//! them, as Lin and Kernighan do, and kicks each local minimum with a short double bridge.

use std::collections::VecDeque;

use super::network::Network;
use super::ring::Ring;
use super::three_opt::Exchange;
use crate::perm::{Element, Random};
use crate::problem::space::Focus;
use crate::problem::{Cost, Depth, Progress, Search, Tally};

/// How many moves a chain may make before it must have gained.
const MAX_CHAIN: usize = 5;
/// The longest of the three parts that a kick moves.
const MAX_KICK: usize = 50;
const WORK_PER_DEEP_MOVE: u64 = 300_000;

pub struct TourSearch<'p> {
    network: &'p Network,
    depth: Depth,
    /// Undone to its mark 0, it is the best tour.
    ring: Ring,
    cost: Cost,
    best_cost: Cost,
    /// The nodes to look at.
    queue: VecDeque<Element>,
    is_queued: Vec<bool>,
    /// The edges that the chain under way has added, and the nodes that it has touched.
    added: Vec<[Element; 2]>,
    touched: Vec<Element>,
    focus: Option<Focus>,
}

impl<'p> TourSearch<'p> {
    pub fn new(network: &'p Network, depth: Depth, start: &[Element]) -> Self {
        let cost = network.length(start);
        Self {
            network,
            depth,
            ring: Ring::new(start),
            cost,
            best_cost: cost,
            queue: start.iter().copied().collect(),
            is_queued: vec![true; start.len()],
            added: Vec::new(),
            touched: Vec::new(),
            focus: None,
        }
    }

    /// It begins at the free nodes, and kicks only there.
    pub fn within(mut self, focus: Option<Focus>) -> Self {
        let Some(focus) = focus else { return self };
        self.queue.retain(|&node| focus.has(node));
        (0..).zip(&mut self.is_queued).for_each(|(node, is_queued)| *is_queued = focus.has(node));
        Self { focus: Some(focus), ..self }
    }

    fn wake(&mut self, node: Element) {
        if !std::mem::replace(&mut self.is_queued[node as usize], true) {
            self.queue.push_back(node);
        }
    }

    fn look_at_next(&mut self, tally: &mut Tally) {
        let Some(t2) = self.queue.pop_front() else { return };
        self.is_queued[t2 as usize] = false;
        let gained = self.chain([self.ring.beside(t2, true), t2], tally)
            || !self.network.is_directed() && self.chain([self.ring.beside(t2, false), t2], tally);
        while gained && let Some(node) = self.touched.pop() {
            self.wake(node);
        }
        if self.cost < self.best_cost {
            self.keep();
        }
        tally.add(0, 40 + std::mem::take(&mut self.ring.moved));
    }

    /// Tries to gain by removing t1-t2. Unless it does, the tour stays as it was.
    fn chain(&mut self, [t1, mut t2]: [Element; 2], tally: &mut Tally) -> bool {
        let mark = self.ring.mark();
        let mut credit = self.network.arc(t2, t1);
        self.added.clear();
        self.touched.clear();
        for left in (0..if self.depth == Depth::Deep { MAX_CHAIN } else { 1 }).rev() {
            let found =
                Exchange::find(self.network, &self.ring, [t1, t2], credit, &self.added, tally);
            let Some(found) = found.filter(|found| found.gain > 0 || left > 0) else { break };
            found.apply(&mut self.ring);
            self.touched.extend(found.nodes);
            if found.gain > 0 {
                self.cost -= found.gain;
                return true;
            }
            let [_, _, t3, t4, t5, t6] = found.nodes;
            self.added.extend([[t2, t3], [t4, t5]]);
            (t2, credit) = (t6, found.open_gain);
        }
        self.ring.undo_to(mark);
        false
    }

    fn keep(&mut self) {
        self.best_cost = self.cost;
        self.ring.keep();
    }

    /// Goes on from the best tour, or from an equal one.
    fn kick(&mut self, random: &mut Random) {
        if self.cost > self.best_cost {
            self.ring.undo_to(0);
            self.cost = self.best_cost;
        }
        self.keep();
        let n = self.network.nodes();
        let longest = MAX_KICK.min((n - 1) / 3);
        let before = match &self.focus {
            Some(focus) => self.ring.place(focus.any(random)),
            None => random.below(n),
        };
        let lengths = [(); 3].map(|()| 1 + random.below(longest));
        let cuts = [0, lengths[0], lengths[0] + lengths[1], lengths.iter().sum()];
        let tails = cuts.map(|cut| self.ring.at(before + cut));
        let heads = cuts.map(|cut| self.ring.at(before + cut + 1));
        self.ring.reorder(before + 1, &lengths);
        for (cut, tail) in tails.into_iter().enumerate() {
            self.cost +=
                self.network.arc(tail, heads[cut ^ 2]) - self.network.arc(tail, heads[cut]);
            self.wake(tail);
            self.wake(heads[cut]);
        }
    }
}

impl Search for TourSearch<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        let kicks = self.depth == Depth::Deep && self.network.nodes() > 3;
        if kicks && self.queue.is_empty() {
            self.kick(random);
            tally.add(1, 100);
        }
        let limit = tally.work + WORK_PER_DEEP_MOVE;
        self.look_at_next(tally);
        while kicks && !self.queue.is_empty() && tally.work < limit && tally.affords(1) {
            self.look_at_next(tally);
        }
        if kicks || !self.queue.is_empty() { Progress::Going } else { Progress::Finished }
    }

    fn best_cost(&self) -> Cost {
        self.best_cost
    }

    fn best_order(&self) -> Vec<Element> {
        let mut best = self.ring.clone();
        best.undo_to(0);
        best.into_order()
    }
}
