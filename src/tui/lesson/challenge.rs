//! A cost to beat within a budget, by turning knobs.

use serde::Deserialize;

use crate::engine::{Change, Inputs, View};
use crate::method::Parameter;
use crate::problem::{Cost, Units};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Challenge {
    pub evaluations: u64,
    /// A lower cost wins.
    pub par: f64,
    /// The only ones that may be turned.
    pub(super) knobs: Vec<String>,
}

impl Challenge {
    /// The best cost within the budget. A run that went on past it counts up to its last whole generation within.
    pub fn score(&self, view: &View) -> Cost {
        let samples = view.history.samples();
        let within = samples.partition_point(|sample| sample.evaluations <= self.evaluations);
        if view.evaluations <= self.evaluations {
            view.best.cost
        } else {
            samples[within.max(1) - 1].best
        }
    }

    pub fn is_won_by(&self, score: Cost, units: Units) -> bool {
        units.real(score as f64) < self.par
    }

    /// Why `change` is against the rules, if it is.
    pub fn objection(&self, change: &Change) -> Option<String> {
        let is_allowed =
            change.setting().is_some_and(|it| self.knobs().any(|knob| knob == it.parameter));
        let symbols: Vec<_> = self.knobs().map(|knob| knob.symbol).collect();
        (!is_allowed).then(|| format!("this challenge allows only turns of {}", symbols.join(", ")))
    }

    pub fn knobs(&self) -> impl Iterator<Item = &'static Parameter> {
        self.knobs.iter().filter_map(|name| Parameter::named(name).ok())
    }

    /// Why a run with the `played` inputs does not count, where the challenge has `set` these.
    pub(super) fn breach(&self, played: &Inputs, set: &Inputs) -> Option<String> {
        if played.seed != set.seed {
            return Some(format!("its seed is {}, and not {}", played.seed, set.seed));
        } else if played.params != set.params || !played.starts.is_empty() {
            return Some("it began with other parameters or with given solutions".into());
        }
        let mut own = played.edits.iter().filter(|edit| !set.edits.contains(edit));
        own.find_map(|edit| {
            Some(format!("it has the edit {edit}, but {}", self.objection(&edit.change)?))
        })
    }
}
