//! Most changes of priority change no period. This search only makes those that can: an item
//! overtakes one that has taken room where it wants to be.

use super::{Period, Production};
use crate::perm::{Element, Move, MoveKind, Random};
use crate::problem::space::Focus;
use crate::problem::{Cost, Depth, Progress, Search, Tally};

/// The first and the last temperature of the deep search, as shares of the mean earliness rate.
const TEMPERATURES: (f64, f64) = (0.6, 0.03);
/// The share of moves made at random, which also reach what decides the delays.
const BLIND: f64 = 0.25;

pub struct Overtaking<'p> {
    production: &'p Production,
    sequence: Vec<Element>,
    periods: Vec<Period>,
    cost: Cost,
    best: (Cost, Vec<Element>),
    temperature: f64,
    cooling: f64,
    focus: Option<Focus>,
}

impl<'p> Overtaking<'p> {
    pub fn new(production: &'p Production, depth: Depth, start: &[Element], horizon: u64) -> Self {
        let sequence = production.sequence(start);
        let periods = production.plan(start);
        let items = &production.plant.items;
        let cost = production.cost_of_plan(&periods);
        let rate = items.iter().map(|item| item.earliness as f64).sum::<f64>() / items.len() as f64;
        let temperature = if depth == Depth::Deep { TEMPERATURES.0 * rate } else { 0.0 };
        let cooling = libm::pow(TEMPERATURES.1 / TEMPERATURES.0, 1.0 / horizon.max(1) as f64);
        Self {
            production,
            best: (cost, sequence.clone()),
            sequence,
            periods,
            cost,
            temperature,
            cooling,
            focus: None,
        }
    }

    pub fn within(self, focus: Option<Focus>) -> Self {
        Self { focus, ..self }
    }

    /// A waiting item and one before it that stands in its way: the first goes ahead of the
    /// second, or the second behind the first.
    fn overtaking(&self, random: &mut Random) -> Option<Move> {
        let production = self.production;
        let n = self.sequence.len();
        let item_at = |position: usize| self.sequence[position] as usize;
        let wanted = |item: usize| self.periods[item] + 1..=production.needed(item, &self.periods);
        let is_free =
            |item: usize| self.focus.as_ref().is_none_or(|focus| focus.has(item as Element));
        let waiting = (0..n).map(|_| random.below(n)).find(|&position| {
            is_free(item_at(position)) && !wanted(item_at(position)).is_empty()
        })?;
        let wanted = wanted(item_at(waiting));
        let shop = production.shop_of(item_at(waiting));
        let in_the_way = |&position: &usize| {
            wanted.contains(&self.periods[item_at(position)])
                && production.shop_of(item_at(position)) == shop
        };
        let rivals: Vec<_> = (0..waiting).filter(in_the_way).collect();
        let change = Move {
            kind: MoveKind::Insert,
            from: waiting,
            to: *rivals.get(random.below(rivals.len()))?,
        };
        Some(if random.chance(0.5) { change } else { change.undo() })
    }
}

impl Search for Overtaking<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        let aimed = if random.chance(BLIND) { None } else { self.overtaking(random) };
        let mut order = self.sequence.clone();
        aimed
            .unwrap_or_else(|| Move::random(MoveKind::Insert, order.len(), random))
            .apply(&mut order);
        let sequence = self.production.sequence(&order);
        let periods = self.production.periods(&sequence, tally);
        let cost = self.production.cost_of_plan(&periods);
        if cost < self.best.0 {
            self.best = (cost, sequence.clone());
        }
        if random.metropolis((cost - self.cost) as f64, self.temperature) {
            (self.sequence, self.periods, self.cost) = (sequence, periods, cost);
        }
        self.temperature *= self.cooling;
        if self.best.0 == 0 { Progress::Finished } else { Progress::Going }
    }

    fn best_cost(&self) -> Cost {
        self.best.0
    }

    fn best_order(&self) -> Vec<Element> {
        self.best.1.clone()
    }
}
