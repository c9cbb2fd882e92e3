//! The one place where a solution is entered: as the new best, as an operator's credit, and as a fate.

use super::credit::Credit;
use super::story::{ChildId, Fate};
use crate::method::common::Common;
use crate::method::population::Population;
use crate::method::runtime::Context;
use crate::method::solution::{OperatorName, Solution};
use crate::problem::Cost;

/// Some work on one child, and what it has come to.
#[derive(Default)]
pub struct Effort<'a> {
    pub work: u64,
    /// The child as its operator bred it, and as local search has since left it.
    pub child: Option<[&'a Solution; 2]>,
    /// Given once the child is finished.
    pub parent: Option<&'a Solution>,
}

impl Common {
    /// Keeps a new best that is no operator's child.
    pub fn note(&mut self, solution: &Solution) {
        if solution.cost < self.best.cost {
            self.replace_best(solution.clone());
        }
    }

    /// The same for the best member.
    pub fn note_best_member(&mut self) {
        self.note(&self.population.best().solution.clone());
    }

    /// Whatever `solution` costs.
    pub fn replace_best(&mut self, solution: Solution) {
        self.credit.other_gain += self.best.cost - solution.cost;
        self.best = solution;
    }

    /// Credits an operator with its work, with any new best, and with how its child stands to the parent.
    pub fn credit_child(&mut self, operator: &OperatorName, effort: Effort, context: &Context) {
        let credit = self.credit.of_mut(operator);
        credit.work += effort.work;
        let Some([bred, improved]) = effort.child else { return };
        if improved.cost < self.best.cost {
            let between = bred.cost.clamp(improved.cost, self.best.cost);
            credit.breeding_gain += self.best.cost - between;
            credit.search_gain += between - improved.cost;
            self.best = improved.clone();
        }
        let Some(parent) = effort.parent else { return };
        credit.better_children += u64::from(improved.cost < parent.cost);
        if context.measures_reach {
            credit.add_distance(context.problem.distance(&parent.order, &bred.order));
        }
    }

    /// Offers a child to the population by the rule `admit`, and enters what became of it. It has
    /// no `solution` if it was discarded.
    pub fn offer_child(
        &mut self,
        operator: &OperatorName,
        child: ChildId,
        solution: Option<Solution>,
        context: &Context,
        admit: impl FnOnce(&mut Population, Solution) -> bool,
    ) {
        let total = |population: &Population| {
            population.members().iter().map(|member| i128::from(member.cost())).sum::<i128>()
        };
        let is_watched = context.measures_reach || context.journal.is_some();
        let before = is_watched.then(|| total(&self.population));
        let accepted = solution.clone().is_some_and(|child| admit(&mut self.population, child));
        self.acceptance.count(operator, accepted);
        // One member has made way, so the fall of the total tells what it cost.
        let saved = before.filter(|_| accepted).map(|before| before - total(&self.population));
        let replaced = solution.as_ref().zip(saved).map(|(it, saved)| it.cost + saved as Cost);
        let refused = solution.as_ref().filter(|_| !accepted && context.journal.is_some());
        let refusal = refused.map(|child| self.refusal(child));
        self.enter_fate(
            Some(operator),
            Fate { child, solution, accepted, replaced, refusal },
            context,
        );
    }

    /// Enters a child that has no parent, and is compared with the member whose place it takes.
    pub fn enter_successor(
        &mut self,
        operator: Option<&OperatorName>,
        fate: Fate,
        context: &Context,
    ) {
        if let Some(operator) = operator {
            self.credit.of_mut(operator).better_children += u64::from(fate.improves());
        }
        self.enter_fate(operator, fate, context);
    }

    /// Counts a child that was offered, and tells its fate if anyone listens.
    fn enter_fate(&mut self, operator: Option<&OperatorName>, fate: Fate, context: &Context) {
        if let Some(credit) = operator.map(|operator| self.credit.of_mut(operator)) {
            credit.children += 1;
            credit.improving_children += u64::from(fate.improves());
        }
        if let Some(journal) = context.journal {
            journal.offered(fate);
        }
    }

    /// What can be said against a child that was not let in.
    fn refusal(&self, child: &Solution) -> &'static str {
        let clusters = self.population.clusters();
        if self.population.members().iter().any(|member| member.solution == *child) {
            "it is a copy of a member"
        } else if clusters.gap() > 0.0 && clusters.in_gap(crate::perm::deviation(&child.order)) {
            "it lies in a gap between clusters"
        } else {
            "it does not beat the member that it must replace"
        }
    }

    /// Begins an island's account of a generation, in which the `best` of all islands is to beat.
    pub fn begin_account(&mut self, best: &Solution) {
        self.best = best.clone();
        self.credit = Credit::default();
    }

    /// Adds another island's account. Of its gains only what lies below this best counts.
    pub fn take_over_account(&mut self, island: &Self) {
        let fall = (self.best.cost - island.best.cost).max(0);
        self.credit.absorb(&island.credit.with_gains_up_to(fall));
        if fall > 0 {
            self.best = island.best.clone();
        }
    }
}
