//! All that is settled before a run starts.

use std::num::NonZero;
use std::path::PathBuf;

use rayon::{ThreadPool, ThreadPoolBuilder};
use serde::{Deserialize, Serialize};

use super::{Edit, EngineError, Limits, Preset};
use crate::format::Instance;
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
}

impl Inputs {
    /// Whether the run can go on `problem`, at the start and after each edit.
    pub(super) fn check(&self, problem: &dyn Problem) -> Result<(), EngineError> {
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
        let mut params = self.params.clone();
        params.check(problem)?;
        for together in self.sorted_edits().chunk_by(|a, b| a.generation == b.generation) {
            params = params.with(together.iter().filter_map(|edit| edit.change.setting()));
            params.check(problem)?;
        }
        Ok(())
    }

    pub(super) fn sorted_edits(&self) -> Vec<Edit> {
        let mut edits = self.edits.clone();
        edits.sort_by_key(|edit| edit.generation);
        edits
    }
}

/// A run, ready to start.
#[derive(Clone)]
pub struct Setup {
    pub instance: Instance,
    pub inputs: Inputs,
    pub limits: Limits,
    /// Every core if `None`.
    pub threads: Option<usize>,
    /// Where a CSV row goes for each generation.
    pub trace: Option<PathBuf>,
}

impl Setup {
    /// The preset's values and limits for this instance, and seed 1.
    pub fn new(instance: Instance, preset: &Preset) -> Result<Self, EngineError> {
        let (params, limits) = (preset.params(&instance)?, preset.limits(&instance));
        let inputs = Inputs {
            preset: preset.name.clone(),
            params,
            seed: 1,
            starts: Vec::new(),
            edits: Vec::new(),
        };
        Ok(Self { instance, inputs, limits, threads: None, trace: None })
    }

    pub(super) fn pool(&self) -> Result<ThreadPool, EngineError> {
        let threads = self
            .threads
            .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, NonZero::get));
        let pool = ThreadPoolBuilder::new().num_threads(threads).build();
        pool.map_err(|cause| {
            EngineError::Failed(format!("cannot start {threads} threads: {cause}"))
        })
    }
}
