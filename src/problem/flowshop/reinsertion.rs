//! The flow shop's descent: each job in turn, in random order, goes to its best position.

use super::Schedule;
use crate::perm::{Element, Random};
use crate::problem::{Cost, Neighbourhood, Progress, Search, Tally};

pub struct Reinsertion<'p> {
    schedule: Schedule<'p>,
    /// The jobs still to try in this pass.
    waiting: Vec<Element>,
    fruitless: usize,
}

impl<'p> Reinsertion<'p> {
    pub fn new(schedule: Schedule<'p>) -> Self {
        Self { schedule, waiting: Vec::new(), fruitless: 0 }
    }
}

impl Search for Reinsertion<'_> {
    fn step(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        let (n, before) = (self.schedule.order().len(), self.schedule.cost());
        if self.waiting.is_empty() {
            self.waiting = random.permutation(n);
        }
        let job = self.waiting.pop().unwrap_or_default();
        let from = self.schedule.order().iter().position(|&other| other == job).unwrap_or_default();
        self.schedule.remove(from);
        let (to, cost) = cheapest(self.schedule.price_job(job, tally), random);
        self.schedule.insert(to, job, cost);
        self.fruitless = if cost < before { 0 } else { self.fruitless + 1 };
        if self.fruitless < n { Progress::Going } else { Progress::Finished }
    }

    fn best_cost(&self) -> Cost {
        self.schedule.cost()
    }

    fn best_order(&self) -> Vec<Element> {
        self.schedule.order().to_vec()
    }
}

/// Makespans tie often, and a random one of the ties lets the search drift along a plateau.
fn cheapest(prices: &[Cost], random: &mut Random) -> (usize, Cost) {
    let least = prices.iter().copied().min().unwrap_or_default();
    let ties = || (0..prices.len()).filter(|&position| prices[position] == least);
    (ties().nth(random.below(ties().count())).unwrap_or_default(), least)
}
