//! How far a solution can be from the optimum.

use std::fmt;

use crate::format::Instance;
use crate::method::Solution;
use crate::problem::{Cost, INFEASIBLE, Units};

/// A solution's cost, beside one that no solution falls below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guarantee {
    pub lower_bound: Cost,
    cost: Cost,
    units: Units,
}

impl Guarantee {
    /// `None` for an order that is no solution, since its cost is only a penalty.
    pub fn of(solution: &Solution, lower_bound: Option<Cost>, instance: &Instance) -> Option<Self> {
        let cost = solution.cost;
        let guarantee = Self { lower_bound: lower_bound?, cost, units: instance.problem.units() };
        (cost != INFEASIBLE && instance.flaw(&solution.order).is_none()).then_some(guarantee)
    }

    pub fn is_proof(self) -> bool {
        self.cost == self.lower_bound
    }

    /// The bound as people read it. Rounding never makes it claim more.
    pub fn shown_bound(self) -> String {
        match self.is_proof() {
            true => self.units.show(self.lower_bound),
            false => self.units.show_rounded_down(self.lower_bound),
        }
    }
}

impl fmt::Display for Guarantee {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = self.units.amount(self.lower_bound);
        let excess = self.units.rise(self.lower_bound, self.cost);
        if self.is_proof() {
            write!(out, "optimal")
        } else if bound > 0.0 {
            let hundredths = (1e4 * excess / bound).ceil();
            write!(out, "at most {:.2}% above the optimum", hundredths / 100.0)
        } else {
            write!(out, "the optimum is at least {}", self.shown_bound())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_never_claims_more_than_is_known() {
        let units = Units::decimal(6).showing(2);
        let of = |lower_bound, cost| Guarantee { lower_bound, cost, units };
        assert_eq!(of(9_999_000, 9_999_000).to_string(), "optimal");
        assert_eq!(of(9_999_000, 9_999_000).shown_bound(), "10.00");
        assert_eq!(of(9_999_000, 9_999_001).to_string(), "at most 0.01% above the optimum");
        assert_eq!(of(9_999_000, 9_999_001).shown_bound(), "9.99");
        assert_eq!(of(1000, 1100).to_string(), "at most 10.00% above the optimum");
        assert_eq!(of(0, 5).to_string(), "the optimum is at least 0.00");
    }
}
