//! Whether parameters can run on a problem at all, and what else they imply for a run.

use super::MOST_ISLANDS;
use super::all::Params;
use super::annealing::{FirstTemperature, StopRule};
use super::setting::ParamError;
use super::{Method, Parameter};
use crate::problem::{Problem, Rule};

/// The most elements that all members may hold together: 100 MB of them.
const MAX_POPULATION_ELEMENTS: usize = 25_000_000;
/// The most work for evaluating the first population, which cannot be interrupted.
const MAX_POPULATION_WORK: u64 = 20_000_000_000;

impl Params {
    /// Whether the method has a stopping rule of its own that ends a cycle.
    pub fn ends_cycles(&self) -> bool {
        self.method() == Method::Anneal && self.anneal.stop != StopRule::Time
    }

    /// Whether the run uses the problem's own local searches or constructions.
    pub fn uses_problems_search(&self) -> bool {
        self.method() == Method::Ensemble || self.uses_problems_construction()
    }

    pub fn uses_problems_construction(&self) -> bool {
        self.external.is_none() && self.start.start.rule() == Some(Rule::Own)
    }

    /// Whether the learning search takes part.
    pub fn is_learning(&self, problem: &dyn Problem) -> bool {
        self.method() == Method::Ensemble && self.learning.learning > 0.0 && problem.is_black_box()
    }

    /// How many populations search side by side.
    pub fn islands(&self, problem: &dyn Problem) -> usize {
        let has_islands = self.method() == Method::Ensemble && !self.is_learning(problem);
        if has_islands { self.ensemble.islands } else { 1 }
    }

    /// Words on how many of so many `threads` the ensemble leaves idle, if any.
    pub fn idle_threads(&self, threads: usize, problem: &dyn Problem) -> Option<String> {
        let slots = self.ensemble.slots;
        let idle = threads.saturating_sub(slots * self.ensemble.islands);
        (idle > 0 && self.method() == Method::Ensemble && !self.is_learning(problem)).then(|| {
            let islands = threads.div_ceil(slots).min(MOST_ISLANDS);
            format!(
                "{idle} of {threads} cores will sit idle; --set islands={islands} puts them to work"
            )
        })
    }

    /// Whether these parameters can run on `problem`.
    pub fn check(&self, problem: &dyn Problem) -> Result<(), ParamError> {
        self.check_knobs()?;
        let affordable = (MAX_POPULATION_WORK / problem.cost_work().max(1)).max(100);
        let most = affordable
            .min((MAX_POPULATION_ELEMENTS / problem.size().max(1) / self.islands(problem)) as u64);
        if self.setting(Parameter::named("population")?).peak() > most as f64 {
            return Err(ParamError(format!(
                "on an instance this large ({}) the population can be at most {most}",
                problem.summary()
            )));
        }
        let refusal = |what: String, why: &str| {
            Err(ParamError(format!("{what} does not apply to {}: {why}", problem.summary())))
        };
        for (name, rule) in [
            (self.method().to_string(), self.method().rule()),
            (self.start.start.to_string(), self.start.start.rule()),
        ] {
            match rule.filter(|&rule| problem.construction(rule, 0).is_none()) {
                Some(Rule::Neh) => return refusal(name, "it builds flow shop schedules"),
                Some(Rule::Meta | Rule::Atcs) => {
                    return refusal(name, "it builds schedules for one machine with due dates");
                }
                Some(Rule::Own) | None => {}
            }
        }
        if self.method() == Method::Anneal
            && self.anneal.heat == FirstTemperature::Shop
            && problem.shop_size().is_none()
        {
            return refusal("heat=shop".into(), "it needs a flow shop's processing times");
        }
        Ok(())
    }
}
