//! Prices a user's orders: it counts them, keeps the best, and holds to the budget.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use crate::method::solution::Solution;
use crate::perm::{self, Element};
use crate::problem::{Cost, Problem};

/// At least so many of the latest costs of a user's function are remembered.
const REMEMBERED: usize = 1 << 17;

/// Why an order has no cost.
#[derive(Debug)]
pub enum Refusal {
    /// The budget is spent.
    Ended,
    /// It is no permutation.
    Flaw(String),
}

pub struct Meter {
    problem: Arc<dyn Problem>,
    /// Of this step, as are the next three.
    budget: u64,
    spent: u64,
    has_refused: bool,
    /// Each with what had been spent when it was priced.
    new_bests: Vec<(u64, Cost)>,
    best: Option<Solution>,
    /// Only for a user's own cost function, whose calls are what the budget limits.
    memory: Option<Memory>,
}

/// Costs by the hash of their order: the latest, and those before them.
#[derive(Default)]
struct Memory {
    hasher: RandomState,
    costs: [HashMap<u64, Cost>; 2],
}

impl Memory {
    fn cost_of(&self, order: &[Element]) -> Option<Cost> {
        let key = self.hasher.hash_one(order);
        self.costs.iter().find_map(|costs| costs.get(&key)).copied()
    }

    fn note(&mut self, order: &[Element], cost: Cost) {
        if self.costs[0].len() >= REMEMBERED {
            self.costs.swap(0, 1);
            self.costs[0].clear();
        }
        self.costs[0].insert(self.hasher.hash_one(order), cost);
    }
}

impl Meter {
    pub fn new(problem: Arc<dyn Problem>) -> Self {
        let memory = problem.is_black_box().then(Memory::default);
        Self {
            problem,
            budget: 0,
            spent: 0,
            has_refused: false,
            new_bests: Vec::new(),
            best: None,
            memory,
        }
    }

    pub fn size(&self) -> usize {
        self.problem.size()
    }

    /// One evaluation.
    pub fn cost(&mut self, order: &[Element]) -> Result<Cost, Refusal> {
        self.check(order)?;
        self.charge(1)?;
        let cost = self.problem.cost(order);
        self.note(order, cost);
        Ok(cost)
    }

    /// Counts evaluations that were made elsewhere, if they all fit the budget.
    pub fn charge(&mut self, evaluations: u64) -> Result<(), Refusal> {
        if evaluations > self.budget - self.spent {
            self.has_refused = true;
            return Err(Refusal::Ended);
        }
        self.spent += evaluations;
        Ok(())
    }

    pub(super) fn open(&mut self, budget: u64) {
        self.budget = budget;
        self.spent = 0;
        self.has_refused = false;
        self.new_bests.clear();
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    pub(super) fn has_refused(&self) -> bool {
        self.has_refused
    }

    pub(super) fn new_bests(&self) -> &[(u64, Cost)] {
        &self.new_bests
    }

    pub(super) fn best(&self) -> Option<&Solution> {
        self.best.as_ref()
    }

    /// Reporting an order is free, unless it takes a call of a user's function.
    pub(super) fn price_population(
        &mut self,
        orders: Vec<Vec<Element>>,
    ) -> Result<Vec<Solution>, Refusal> {
        orders.iter().try_for_each(|order| self.check(order))?;
        let price = |order: Vec<Element>| {
            let cost = match self.memory.as_ref().map(|memory| memory.cost_of(&order)) {
                None => self.problem.cost(&order),
                Some(Some(known)) => known,
                Some(None) => self.cost(&order)?,
            };
            self.note(&order, cost);
            Ok(Solution::canonical(&*self.problem, order, cost))
        };
        orders.into_iter().map(price).collect()
    }

    fn check(&self, order: &[Element]) -> Result<(), Refusal> {
        perm::flaw(order, self.size(), 0).map_or(Ok(()), |flaw| Err(Refusal::Flaw(flaw)))
    }

    fn note(&mut self, order: &[Element], cost: Cost) {
        if let Some(memory) = &mut self.memory {
            memory.note(order, cost);
        }
        if self.best.as_ref().is_none_or(|best| cost < best.cost) {
            self.new_bests.push((self.spent, cost));
            self.best = Some(Solution::canonical(&*self.problem, order.into(), cost));
        }
    }
}
