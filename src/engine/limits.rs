//! When a run stops. The methods never see this.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::moment::Moment;
use crate::problem::{Figure, Units};

/// A run stops at the first limit that it reaches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    pub seconds: Option<f64>,
    pub generations: Option<u64>,
    /// Checked between steps, so the last step may pass it.
    pub evaluations: Option<u64>,
    pub target: Option<Figure>,
    /// How often the method's own stopping rule, such as an annealing schedule's, may be met.
    pub cycles: Option<u64>,
}

/// Why a run stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Time,
    Generations,
    Evaluations,
    Target,
    /// The method's own end.
    Method,
    Interrupted,
}

impl Limits {
    const DEFAULT_SECONDS: f64 = 10.0;

    /// Whether these limits end even a run that never reaches its target.
    fn is_budget(&self) -> bool {
        self.seconds.is_some()
            || self.generations.is_some()
            || self.evaluations.is_some()
            || self.cycles.is_some()
    }

    /// These limits; with the budget of `fallback` if they have none of their own.
    pub fn or(self, fallback: Self) -> Self {
        Self {
            target: self.target.or(fallback.target),
            ..if self.is_budget() { self } else { fallback }
        }
    }

    /// These limits; with ten seconds if they have no budget.
    pub fn bounded(self) -> Self {
        self.or(Self { seconds: Some(Self::DEFAULT_SECONDS), ..Self::default() })
    }

    /// These limits, and no more than so many `seconds`.
    pub fn within(self, seconds: Option<f64>) -> Self {
        Self { seconds: self.seconds.into_iter().chain(seconds).reduce(f64::min), ..self }
    }

    pub(super) fn reached(&self, moment: &Moment, seconds: f64, units: Units) -> Option<Reason> {
        let checks = [
            (
                Reason::Target,
                self.target
                    .is_some_and(|target| target.compare(moment.state.best().cost, units).is_le()),
            ),
            (Reason::Generations, self.generations.is_some_and(|limit| moment.generation >= limit)),
            (
                Reason::Evaluations,
                self.evaluations.is_some_and(|limit| moment.evaluations >= limit),
            ),
            (Reason::Method, self.cycles.is_some_and(|limit| moment.cycles >= limit)),
            (Reason::Time, self.seconds.is_some_and(|limit| seconds >= limit)),
        ];
        checks.into_iter().find_map(|(reason, reached)| reached.then_some(reason))
    }
}

impl fmt::Display for Limits {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count =
            |count: u64, unit: &str| format!("{count} {unit}{}", if count == 1 { "" } else { "s" });
        let limits = [
            self.seconds.map(|seconds| format!("{seconds} s")),
            self.generations.map(|generations| count(generations, "generation")),
            self.evaluations.map(|evaluations| count(evaluations, "evaluation")),
            self.cycles.map(|_| "the schedule's end".into()),
            self.target.map(|target| format!("cost {target}")),
        ];
        out.pad(&limits.into_iter().flatten().collect::<Vec<_>>().join(" or "))
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Time => "time limit",
            Self::Generations => "generation limit",
            Self::Evaluations => "evaluation limit",
            Self::Target => "target reached",
            Self::Method => "end of the method",
            Self::Interrupted => "interrupted",
        })
    }
}
