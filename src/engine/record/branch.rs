//! One course of a run, as every release can read it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::engine::moment::Moment;
use crate::engine::partial_step::PartialStep;
use crate::engine::timeline::Branch;
use crate::engine::{Edit, History, Inputs};
use crate::format::plain;
use crate::method::{Member, Solution, State};
use crate::perm;
use crate::problem::Problem;

/// Far beyond any run, and far enough below the end of 64 bits to go on counting.
const HIGHEST_COUNT: u64 = 1 << 60;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StoredBranch {
    /// How it began, if not as the record says: after a restart, or as another lane of a race.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<Inputs>,
    forked_at: Option<u64>,
    pub edits: Vec<Edit>,
    pub generations: u64,
    pub steps: u64,
    pub evaluations: u64,
    seconds: f64,
    pub best: Solution,
    population: Vec<Member>,
    pub history: History,
    #[serde(default, skip_serializing_if = "PartialStep::is_empty")]
    pub remnant: PartialStep,
}

impl StoredBranch {
    pub fn of(branch: &Branch, common: &Inputs) -> Self {
        let Moment { generation, steps, evaluations, seconds, ref state, .. } = *branch.tip;
        Self {
            start: Some(&*branch.start).filter(|&start| start != common).cloned(),
            forked_at: branch.forked_at,
            edits: branch.edits.to_vec(),
            generations: generation,
            steps,
            evaluations,
            seconds,
            best: state.best().clone(),
            population: state.population().members().to_vec(),
            history: History::clone(&branch.history),
            remnant: branch.partial_step.clone(),
        }
    }

    /// Why it cannot be a course of a run on `problem`, if it cannot.
    pub fn check(&self, problem: &dyn Problem) -> Result<(), &'static str> {
        let is_true = |solution: &Solution| {
            solution.order.len() == problem.size()
                && perm::is_permutation(&solution.order)
                // A user's cost function may be dear, so only the answer is put to it, on resuming.
                && (problem.is_black_box() || problem.cost(&solution.order) == solution.cost)
        };
        if self.population.is_empty()
            || !self
                .population
                .iter()
                .map(|member| &member.solution)
                .chain([&self.best, self.answer()])
                .all(is_true)
        {
            Err("a solution in it does not fit the instance, or does not have its stated cost")
        } else if !self.history.is_sound()
            || self.answer().cost > self.best.cost
            || !(0.0..1e12).contains(&self.seconds)
            || self.generations.max(self.steps).max(self.evaluations).max(self.remnant.evaluations)
                > HIGHEST_COUNT
        {
            Err("its history is empty, out of order or out of range")
        } else {
            Ok(())
        }
    }

    pub fn restore(&self, inputs: &Inputs, origin: Arc<Moment>, tip: Arc<Moment>) -> Branch {
        let mut branch =
            Branch::new(self.forked_at, &self.inputs(inputs), self.history.clone(), origin, tip);
        branch.partial_step = self.remnant.clone();
        branch
    }

    /// The best solution, whether a whole step found it or one that was cut short.
    pub fn answer(&self) -> &Solution {
        self.remnant.solution().unwrap_or(&self.best)
    }

    /// Its own start or else the `common` one, with its edits.
    pub fn inputs(&self, common: &Inputs) -> Inputs {
        let start = self.start.as_ref().unwrap_or(common);
        Inputs { preset: plain(&start.preset), edits: self.edits.clone(), ..start.clone() }
    }

    /// A moment to go on from when the search's inner state is gone: the population and the pins.
    pub fn bare_tip(&self, inputs: &Inputs) -> Arc<Moment> {
        let inputs = self.inputs(inputs);
        let edits = inputs.sorted_edits();
        let mut params = inputs.params;
        let past = || edits.iter().filter(|edit| edit.generation < self.generations);
        past().filter_map(|edit| edit.change.setting()).for_each(|setting| params.set(setting));
        let mut state = State::around(&self.population, self.best.clone(), &params);
        past().for_each(|edit| edit.apply_pin(&mut state));
        Arc::new(Moment {
            generation: self.generations,
            steps: self.steps,
            seconds: self.seconds,
            ..Moment::first(params, state, self.evaluations)
        })
    }

    /// How the whole steps of a replay differ from this branch's, if they do.
    pub fn difference(&self, end: &Moment, problem: &dyn Problem) -> Option<String> {
        let show = |solution: &Solution| problem.units().show(solution.cost);
        let solutions = |members: &[Member]| {
            members.iter().map(|member| member.solution.clone()).collect::<Vec<_>>()
        };
        if end.state.best().cost != self.best.cost {
            Some(format!(
                "it ends at cost {}, the record at {}",
                show(end.state.best()),
                show(&self.best)
            ))
        } else if *end.state.best() != self.best {
            Some("it ends with another best solution".into())
        } else if (end.generation, end.evaluations) != (self.generations, self.evaluations) {
            Some(format!(
                "it took {} generations and {} evaluations, the record {} and {}",
                end.generation, end.evaluations, self.generations, self.evaluations
            ))
        } else {
            (solutions(end.state.population().members()) != solutions(&self.population))
                .then(|| "it ends with another population".into())
        }
    }
}
