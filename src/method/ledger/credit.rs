//! What each operator did in a generation.

use serde::{Deserialize, Serialize};

use crate::method::runtime::stored_as_tuple;
use crate::method::solution::OperatorName;
use crate::problem::Cost;

/// What one operator did.
#[derive(Clone, Debug, PartialEq)]
pub struct OperatorCredit {
    pub operator: OperatorName,
    /// The children that were offered to the population.
    pub children: u64,
    /// Those of them that cost less than their parent.
    pub better_children: u64,
    /// Those that took the place of a dearer member. Counted only where distances are measured.
    pub improving_children: u64,
    /// For breeding and for local search.
    pub work: u64,
    /// The fall of the best cost that its children brought as they were bred.
    pub breeding_gain: Cost,
    /// The further fall that their local search brought.
    pub search_gain: Cost,
    /// The children whose distance from their parent was measured, and the sum of those distances.
    measured: u64,
    distances: u64,
}

stored_as_tuple!(OperatorCredit {
    operator,
    children,
    better_children,
    improving_children,
    work,
    breeding_gain,
    search_gain,
    measured,
    distances
});

impl OperatorCredit {
    pub fn gain(&self) -> Cost {
        self.breeding_gain.saturating_add(self.search_gain)
    }

    /// The share of its children that took the place of a dearer member.
    pub fn improving_share(&self) -> Option<f64> {
        (self.children > 0).then(|| self.improving_children as f64 / self.children as f64)
    }

    /// The mean distance from parent to child as bred.
    pub fn reach(&self) -> Option<f64> {
        (self.measured > 0).then(|| self.distances as f64 / self.measured as f64)
    }

    pub(super) fn add_distance(&mut self, distance: usize) {
        self.measured += 1;
        self.distances += distance as u64;
    }
}

/// The account of a generation, or of several.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Credit {
    pub operators: Vec<OperatorCredit>,
    /// The fall of the best cost that no operator's child brought: a construction's or a refill's.
    pub other_gain: Cost,
}

impl Credit {
    pub fn sum<'a>(accounts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut sum = Self::default();
        accounts.into_iter().for_each(|account| sum.absorb(account));
        sum
    }

    pub fn of(&self, operator: &str) -> Option<&OperatorCredit> {
        self.operators.iter().find(|credit| credit.operator.as_str() == operator)
    }

    pub fn children(&self) -> u64 {
        self.operators.iter().map(|credit| credit.children).sum()
    }

    /// All operators as one, under the name of the first.
    pub fn pooled(&self) -> Option<OperatorCredit> {
        let operator = &self.operators.first()?.operator;
        let renamed =
            |it: &OperatorCredit| OperatorCredit { operator: operator.clone(), ..it.clone() };
        let renamed =
            Self { operators: self.operators.iter().map(renamed).collect(), other_gain: 0 };
        Self::sum([&renamed]).operators.pop()
    }

    /// The same account, with its gains cut down to a sum of `most`.
    pub(super) fn with_gains_up_to(&self, mut most: Cost) -> Self {
        let mut account = self.clone();
        let of_operators = account
            .operators
            .iter_mut()
            .flat_map(|it| [&mut it.search_gain, &mut it.breeding_gain]);
        for gain in of_operators.chain([&mut account.other_gain]) {
            *gain = most.min(*gain);
            most -= *gain;
        }
        account
    }

    pub(super) fn of_mut(&mut self, operator: &OperatorName) -> &mut OperatorCredit {
        let known = self.operators.iter().position(|credit| credit.operator == *operator);
        let index = known.unwrap_or(self.operators.len());
        if known.is_none() {
            self.operators.push(OperatorCredit {
                operator: operator.clone(),
                children: 0,
                better_children: 0,
                improving_children: 0,
                work: 0,
                breeding_gain: 0,
                search_gain: 0,
                measured: 0,
                distances: 0,
            });
        }
        &mut self.operators[index]
    }

    /// Adds another generation's account. Either may come from a file, so the sums saturate.
    pub fn absorb(&mut self, other: &Self) {
        self.other_gain = self.other_gain.saturating_add(other.other_gain);
        for more in &other.operators {
            let sum = self.of_mut(&more.operator);
            sum.children = sum.children.saturating_add(more.children);
            sum.better_children = sum.better_children.saturating_add(more.better_children);
            sum.improving_children = sum.improving_children.saturating_add(more.improving_children);
            sum.work = sum.work.saturating_add(more.work);
            sum.breeding_gain = sum.breeding_gain.saturating_add(more.breeding_gain);
            sum.search_gain = sum.search_gain.saturating_add(more.search_gain);
            sum.measured = sum.measured.saturating_add(more.measured);
            sum.distances = sum.distances.saturating_add(more.distances);
        }
    }
}
