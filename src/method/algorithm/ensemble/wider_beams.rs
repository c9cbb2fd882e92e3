//! Constructions that go on beside the search, each with more work than the one before.

use serde::{Deserialize, Serialize};

use crate::method::algorithm::Step;
use crate::method::runtime::{Candidate, Source};
use crate::method::solution::Solution;
use crate::problem::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Planned {
    variant: usize,
    /// The generation from which it may begin.
    due: u64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct WiderBeams {
    planned: Vec<Planned>,
}

impl WiderBeams {
    /// Plans the next after one that has `built` a solution: at once if that beats every member, and
    /// else when the run so far is only the share `building` of the whole.
    pub fn follow(&mut self, source: Source, built: &Solution, step: &Step) {
        let share = step.params.ensemble.building;
        if let Source::Construction(Rule::Own, variant) | Source::Larger(variant) = source
            && let Some(variant) = step.context.problem.larger_variant(variant)
            && share > 0.0
        {
            let now = step.context.generation;
            let leads = built.cost < step.common.population.best().cost();
            let due = if leads { now } else { (now as f64 / share) as u64 };
            self.planned.push(Planned { variant, due });
        }
    }

    pub fn take_due(&mut self, step: &Step) -> Option<Candidate> {
        let index = self.planned.iter().position(|it| it.due <= step.context.generation)?;
        let source = Source::Larger(self.planned.remove(index).variant);
        Some(Candidate::Renew { member: step.common.population.best().id, source })
    }
}
