//! What decides a run, beside the instance.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::edit::Edit;
use super::error::EngineError;
use crate::method::Params;
use crate::perm::{self, Element};
use crate::problem::{MAX_ELEMENTS, Problem};

/// With the instance, these decide a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Inputs {
    /// Where `params` came from. It is only shown.
    pub preset: String,
    pub params: Params,
    pub seed: u64,
    /// Solutions for the first population.
    pub starts: Vec<Vec<Element>>,
    pub edits: Vec<Edit>,
    /// Only the lab reads it, and what edits it makes are logged as any others.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesson: Option<LessonFile>,
    /// It decides nothing, and lets a film show the whole race.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub entry: Option<Entry>,
}

/// A run's place in a race.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// From 0.
    pub lane: usize,
    /// The preset of each.
    pub lanes: Vec<String>,
    /// How many each lane runs.
    pub seeds: u64,
}

/// A lesson as it was written, so that a record of its run needs no other file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LessonFile {
    pub name: String,
    pub text: Arc<str>,
    /// The evaluations of its challenge. The branch that does best within them is never dropped.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub budget: Option<u64>,
}

impl Inputs {
    /// With seed 1, and no starting solutions or edits.
    pub fn new(preset: &str, params: Params) -> Self {
        let preset = preset.into();
        Self {
            preset,
            params,
            seed: 1,
            starts: Vec::new(),
            edits: Vec::new(),
            lesson: None,
            entry: None,
        }
    }

    /// Whether the run can go on `problem`, at the start and after each edit.
    pub fn check(&self, problem: &dyn Problem) -> Result<(), EngineError> {
        let n = problem.size();
        if !(1..=MAX_ELEMENTS).contains(&n) {
            return Err(EngineError::WrongCall(format!(
                "a problem must have 1 to {MAX_ELEMENTS} elements, but this one has {n}"
            )));
        }
        if !self.starts.iter().all(|start| start.len() == n && perm::is_permutation(start)) {
            return Err(EngineError::WrongCall(format!(
                "a starting solution is not a permutation of {n} elements"
            )));
        }
        self.edits.iter().try_for_each(|edit| edit.change.check(n))?;
        Ok(self.stages().iter().try_for_each(|params| params.check(problem))?)
    }

    /// The parameters at the start, and after the edits of each generation that has any.
    pub fn stages(&self) -> Vec<Params> {
        let mut stages = vec![self.params.clone()];
        for together in self.sorted_edits().chunk_by(|a, b| a.generation == b.generation) {
            let settings = together.iter().filter_map(|edit| edit.change.setting());
            stages.extend(stages.last().map(|last| last.with(settings)));
        }
        stages
    }

    /// The parameters that `generation` runs with.
    pub fn params_in(&self, generation: u64) -> Params {
        let made = self.sorted_edits().into_iter().filter(|edit| edit.generation < generation);
        let mut params = self.params.with(made.filter_map(|edit| edit.change.setting()));
        params.follow_ramps(generation);
        params
    }

    /// Of the challenge that the run is played as, if it is one.
    pub fn budget(&self) -> Option<u64> {
        self.lesson.as_ref()?.budget
    }

    pub fn sorted_edits(&self) -> Vec<Edit> {
        let mut edits = self.edits.clone();
        edits.sort_by_key(|edit| edit.generation);
        edits
    }
}
