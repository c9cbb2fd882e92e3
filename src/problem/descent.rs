//! The descent that every problem has: each element in turn, in random order, makes its best move.

use super::{Cost, Neighbourhood, Progress, Search, Tally};
use crate::perm::{Element, Move, MoveKind, Random};

/// Where moves are dear, an element tries only as many, nearest first, as this much work allows.
const WORK_PER_ELEMENT: u64 = 500_000;

pub struct Descent<'p> {
    moves: Box<dyn Neighbourhood + 'p>,
    kinds: &'static [MoveKind],
    /// The elements still to try in this pass.
    waiting: Vec<Element>,
    fruitless: usize,
}

/// The cheapest move seen. A random one of the ties lets the search drift along a plateau.
struct Cheapest {
    change: Move,
    cost: Cost,
    ties: usize,
}

impl Cheapest {
    fn consider(&mut self, change: Move, cost: Cost, random: &mut Random) {
        if cost < self.cost {
            *self = Self { change, cost, ties: 1 };
        } else if cost == self.cost {
            self.ties += 1;
            if random.below(self.ties) == 0 {
                self.change = change;
            }
        }
    }
}

impl<'p> Descent<'p> {
    pub fn new(moves: Box<dyn Neighbourhood + 'p>, kinds: &'static [MoveKind]) -> Self {
        Self { moves, kinds, waiting: Vec::new(), fruitless: 0 }
    }

    fn cheapest_from(&mut self, from: usize, random: &mut Random, tally: &mut Tally) -> Cheapest {
        let n = self.moves.order().len();
        let stay = Move { kind: MoveKind::Swap, from, to: from };
        let mut cheapest = Cheapest { change: stay, cost: self.moves.cost(), ties: 0 };
        for &kind in self.kinds {
            if kind == MoveKind::Insert
                && let Some(costs) = self.moves.evaluate_insertions(from, tally)
            {
                for (to, &cost) in costs.iter().enumerate() {
                    cheapest.consider(Move { kind, from, to }, cost, random);
                }
                continue;
            }
            let limit = tally.work + WORK_PER_ELEMENT;
            for to in
                (1..n).flat_map(|away| [from.wrapping_sub(away), from + away]).filter(|&to| to < n)
            {
                if !tally.affords(1) {
                    break;
                }
                let change = Move { kind, from, to };
                cheapest.consider(change, self.moves.evaluate(change, tally), random);
                if tally.work >= limit {
                    break;
                }
            }
        }
        cheapest
    }
}

impl Search for Descent<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        let n = self.moves.order().len();
        let before = self.moves.cost();
        if self.waiting.is_empty() {
            self.waiting = random.permutation(n);
        }
        let element = self.waiting.pop().unwrap_or_default();
        let from =
            self.moves.order().iter().position(|&other| other == element).unwrap_or_default();
        let Cheapest { change, cost, .. } = self.cheapest_from(from, random, tally);
        if change.from != change.to {
            self.moves.apply(change, cost, tally);
        }
        self.fruitless = if cost < before { 0 } else { self.fruitless + 1 };
        if self.fruitless < n { Progress::Going } else { Progress::Finished }
    }

    fn best_cost(&self) -> Cost {
        self.moves.cost()
    }

    fn best_order(&self) -> Vec<Element> {
        self.moves.order().to_vec()
    }
}
