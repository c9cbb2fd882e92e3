//! A cost to beat within a budget, by turning knobs. The lab and the marker both judge by [`Rules`].

use serde::Deserialize;

use crate::engine::{Branch, Change, Edit, Inputs, Score, Timeline};
use crate::format::Instance;
use crate::method::Parameter;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Challenge {
    pub evaluations: u64,
    /// A lower cost wins.
    pub par: f64,
    /// The only ones that may be turned.
    pub(super) knobs: Vec<String>,
    /// Whether each player may have a seed of their own.
    #[serde(default)]
    pub any_seed: bool,
}

/// A challenge, and the run that it sets.
#[derive(Clone)]
pub struct Rules {
    pub challenge: Challenge,
    pub(super) instance: Instance,
    pub(super) inputs: Inputs,
}

/// A branch that keeps the rules.
#[derive(Clone)]
pub struct Attempt {
    pub branch: Branch,
    pub score: Score,
    pub beats_par: bool,
    /// The player's own, within the budget.
    pub turns: Vec<Edit>,
}

impl Challenge {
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
}

impl Rules {
    /// The best attempt among `branches` on `instance`; or else why the last of them does not count.
    pub fn verdict(&self, instance: &Instance, branches: &[Branch]) -> Result<Attempt, String> {
        if !self.instance.is_same_as(instance) {
            return Err(format!("its instance is not {}", self.instance.name));
        }
        let mut verdict: Result<Attempt, _> = Err("it has no run".into());
        for branch in branches {
            verdict = match (verdict, self.attempt(branch)) {
                (Ok(best), Ok(next)) if next.score.cost < best.score.cost => Ok(next),
                (Ok(best), _) => Ok(best),
                (Err(_), next) => next,
            };
        }
        verdict
    }

    /// What one branch on the challenge's instance comes to, or why it does not count.
    pub fn attempt(&self, branch: &Branch) -> Result<Attempt, String> {
        let Self { challenge, inputs: set, .. } = self;
        let played = &branch.start;
        if played.seed != set.seed && !challenge.any_seed {
            return Err(format!("its seed is {}, and not {}", played.seed, set.seed));
        } else if played.params != set.params || !played.starts.is_empty() {
            return Err("it began with other parameters or with given solutions".into());
        }
        let is_own = |edit: &&Edit| !set.edits.contains(edit);
        for edit in branch.edits_tried().filter(is_own) {
            if let Some(objection) = challenge.objection(&edit.change) {
                return Err(format!("it has the edit {edit}, but {objection}"));
            }
        }
        let score = branch.score(challenge.evaluations);
        let turns = branch.edits.iter().filter(|edit| edit.generation <= score.generation);
        Ok(Attempt {
            branch: branch.clone(),
            score,
            beats_par: self.instance.problem.units().real(score.cost as f64) < challenge.par,
            turns: turns.filter(is_own).copied().collect(),
        })
    }
}

/// How the player stands.
pub struct Standing {
    /// Of the branch on screen.
    pub current: Result<Attempt, String>,
    /// Of all branches that a record would hold.
    pub best: Option<Attempt>,
}

impl Standing {
    /// Where the `rules` could not be set up, nothing counts.
    pub fn of(rules: &Result<Rules, String>, timeline: &Timeline) -> Self {
        match rules {
            Ok(rules) => Self {
                current: rules.attempt(timeline.branch()),
                best: rules.verdict(&rules.instance, timeline.branches()).ok(),
            },
            Err(cause) => Self { current: Err(cause.clone()), best: None },
        }
    }
}
