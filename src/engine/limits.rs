//! When a run stops. The methods never see this.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::problem::{Cost, Figure, Units};

/// A run stops at the first limit that it reaches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    pub seconds: Option<f64>,
    pub generations: Option<u64>,
    /// On a built-in problem the first population, and a search's last few, may pass it.
    pub evaluations: Option<u64>,
    pub target: Option<Figure>,
    /// How often the method's own stopping rule, such as an annealing schedule's, may be met.
    pub cycles: Option<u64>,
    /// Generations without a better solution. A study's signature must not see one that is unset.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stall: Option<u64>,
}

/// How far a run has come, in all that a limit can be set on.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub best: Cost,
    pub generations: u64,
    pub evaluations: u64,
    pub cycles: u64,
    pub stalled: u64,
    pub seconds: f64,
}

/// Why a run stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Time,
    Generations,
    Evaluations,
    Target,
    Stall,
    /// The best solution is proven optimal.
    Proof,
    /// The method's own end.
    Method,
    /// The method evaluates nothing any more, so no limit would ever be reached.
    Standstill,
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
            || self.stall.is_some()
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

    /// Whether a proof may end the run. Whoever asks for a count or a cost gets that.
    pub(super) fn gives_way_to_proof(&self) -> bool {
        Self { seconds: None, ..*self } == Self::default()
    }

    /// Whether one of them is reached even by a run that evaluates nothing.
    pub(super) fn ends_standstill(&self) -> bool {
        self.seconds.is_some() || self.generations.is_some() || self.stall.is_some()
    }

    pub(super) fn reached(&self, now: Progress, units: Units) -> Option<Reason> {
        let checks = [
            (
                Reason::Target,
                self.target.is_some_and(|target| target.compare(now.best, units).is_le()),
            ),
            (Reason::Generations, self.generations.is_some_and(|limit| now.generations >= limit)),
            (Reason::Evaluations, self.evaluations.is_some_and(|limit| now.evaluations >= limit)),
            (Reason::Stall, self.stall.is_some_and(|limit| now.stalled >= limit)),
            (Reason::Method, self.cycles.is_some_and(|limit| now.cycles >= limit)),
            (Reason::Time, self.seconds.is_some_and(|limit| now.seconds >= limit)),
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
            self.stall.map(|stall| format!("a stall of {}", count(stall, "generation"))),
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
            Self::Stall => "stalled",
            Self::Proof => "proven optimal",
            Self::Method => "end of the method",
            Self::Standstill => "the method evaluates nothing",
            Self::Interrupted => "interrupted",
        })
    }
}
