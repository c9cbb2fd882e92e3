//! Descent by exchanges. One that improves has a vertex that would gain alone, so only those look
//! for a partner.

use super::exchanges::Exchanges;
use super::sides::half;
use crate::perm::{Element, Move, MoveKind, Random};
use crate::problem::{Cost, Neighbourhood, Progress, Search, Tally};

pub struct ExchangeDescent<'p> {
    exchanges: Exchanges<'p>,
    /// The positions still to try in this pass, and whether it has improved.
    waiting: Vec<Element>,
    has_improved: bool,
}

impl<'p> ExchangeDescent<'p> {
    pub fn new(exchanges: Exchanges<'p>) -> Self {
        Self { exchanges, waiting: Vec::new(), has_improved: false }
    }

    fn exchange_with_best(&mut self, from: usize, random: &mut Random, tally: &mut Tally) {
        let exchanges = &mut self.exchanges;
        let n = exchanges.order().len();
        let alone = exchanges.cost() - exchanges.gain_at(from);
        let other_side = if from < half(n) { half(n)..n } else { 0..half(n) };
        let first = other_side.start + random.below(other_side.len());
        let mut best = (exchanges.cost(), None);
        tally.add(0, n as u64);
        for to in (first..other_side.end).chain(other_side.start..first) {
            if alone - exchanges.gain_at(to) < best.0 && tally.affords(1) {
                let change = Move { kind: MoveKind::Swap, from, to };
                let cost = exchanges.evaluate(change, tally);
                if cost < best.0 {
                    best = (cost, Some(change));
                }
            }
        }
        if let (cost, Some(change)) = best {
            exchanges.apply(change, cost, tally);
            self.has_improved = true;
        }
    }
}

impl Search for ExchangeDescent<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        if self.waiting.is_empty() {
            (self.waiting, self.has_improved) =
                (random.permutation(self.exchanges.order().len()), false);
        }
        let from = self.waiting.pop().unwrap_or_default() as usize;
        if self.exchanges.gain_at(from) > 0 {
            self.exchange_with_best(from, random, tally);
        }
        if self.waiting.is_empty() && !self.has_improved {
            Progress::Finished
        } else {
            Progress::Going
        }
    }

    fn best_cost(&self) -> Cost {
        self.exchanges.cost()
    }

    fn best_order(&self) -> Vec<Element> {
        self.exchanges.order().to_vec()
    }
}
