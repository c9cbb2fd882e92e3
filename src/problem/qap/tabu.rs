//! Tabu search over swaps, with tenures drawn at random as in Taillard's robust tabu search (1991).
//! A search that stalls is shaken by random swaps, as in Misevičius's iterated tabu search (2005).

use super::Qap;
use super::deltas::Deltas;
use crate::perm::{self, Element, Random};
use crate::problem::{Cost, Problem, Progress, Search, Tally};

/// The work of a move while the delta matrix is being filled.
const FILLING_WORK: u64 = 200_000;
/// A tenure is up to about n over this.
const TENURE_DIVISOR: usize = 7;
/// A shake has up to about n over this many swaps.
const SHAKE_DIVISOR: usize = 4;
/// A search has stalled after this many moves per facility without a lower cost.
const PATIENCE: usize = 3;
/// The last move, with room for a tenure in 32 bits.
const LAST_MOVE: i32 = 2_000_000_000;

pub struct Tabu<'p> {
    size: usize,
    move_work: u64,
    deltas: Box<dyn Deltas + 'p>,
    filled: usize,
    now: i32,
    cost: Cost,
    best: (Cost, Vec<Element>),
    /// The least cost since the last shake, and the moves since it was reached.
    round: (Cost, usize),
    /// The swaps of a shake that are still to be made, last first.
    shake: Vec<(usize, usize)>,
}

impl<'p> Tabu<'p> {
    pub fn new(qap: &'p Qap, deltas: Box<dyn Deltas + 'p>) -> Self {
        let cost = qap.cost(deltas.sites());
        Self::on(deltas, cost, &qap.twins, qap.move_work())
    }

    /// From the sites of `deltas`, which have this `cost`.
    pub fn on(
        mut deltas: Box<dyn Deltas + 'p>,
        cost: Cost,
        twins: &[Vec<usize>],
        move_work: u64,
    ) -> Self {
        // Swaps of twins change nothing, and would be the cheapest way out of every local minimum.
        for twins in twins {
            for (index, &one) in twins.iter().enumerate() {
                twins[..index].iter().for_each(|&other| deltas.forbid((other, one), i32::MAX));
            }
        }
        let size = deltas.sites().len();
        let best = (cost, deltas.sites().to_vec());
        Self {
            size,
            move_work,
            deltas,
            filled: 0,
            now: 0,
            cost,
            best,
            round: (cost, 0),
            shake: Vec::new(),
        }
    }

    fn fill(&mut self, tally: &mut Tally) {
        let limit = tally.work + FILLING_WORK;
        while self.filled < self.size && tally.work < limit && tally.affords(self.filled as u64) {
            self.deltas.fill(self.filled);
            tally.add(self.filled as u64, self.move_work / 2);
            self.filled += 1;
        }
    }

    /// Plans the way back to the best solution, and some random swaps from there.
    fn plan_shake(&mut self, random: &mut Random) {
        let n = self.size;
        let mut target = self.best.1.clone();
        for _ in 0..random.between(2, 2 + n / SHAKE_DIVISOR) {
            let (r, s) = random.pair(n);
            target.swap(r, s);
        }
        let holder = perm::inverse(self.deltas.sites());
        for facility in 0..n {
            while let other = holder[target[facility] as usize] as usize
                && other != facility
            {
                target.swap(facility, other);
                self.shake.push((facility, other));
            }
        }
        self.round = (Cost::MAX, 0);
    }

    fn make(&mut self, pair: (usize, usize)) {
        self.cost += self.deltas.delta(pair);
        self.deltas.swap(pair);
        if self.cost < self.best.0 {
            self.best.0 = self.cost;
            self.best.1.copy_from_slice(self.deltas.sites());
        }
    }
}

impl Search for Tabu<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        let n = self.size;
        if self.filled < n {
            self.fill(tally);
            return if n > 1 { Progress::Going } else { Progress::Finished };
        }
        let swaps = (n * (n - 1) / 2) as u64;
        if !tally.affords(swaps) {
            return Progress::Going;
        }
        tally.add(swaps, self.move_work);
        self.now += 1;
        if let Some(pair) = self.shake.pop() {
            self.make(pair);
        } else if let Some(swap) = self.deltas.cheapest(self.now, self.best.0 - self.cost) {
            self.make(swap.pair);
            let tenure = random.between(2, 4 + n / TENURE_DIVISOR);
            self.deltas.forbid(swap.pair, self.now + tenure as i32);
            self.round = if self.cost < self.round.0 {
                (self.cost, 0)
            } else {
                (self.round.0, self.round.1 + 1)
            };
            if self.round.1 > PATIENCE * n {
                self.plan_shake(random);
            }
        }
        if self.now < LAST_MOVE { Progress::Going } else { Progress::Finished }
    }

    fn best_cost(&self) -> Cost {
        self.best.0
    }

    fn best_order(&self) -> Vec<Element> {
        self.best.1.clone()
    }
}
