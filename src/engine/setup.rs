//! All that is settled before a run starts.

use std::num::NonZero;
use std::path::PathBuf;

use rayon::{ThreadPool, ThreadPoolBuilder};
use serde::{Deserialize, Serialize};

use super::{Edit, EngineError, Limits, Preset, Timeline};
use crate::format::Instance;
use crate::method::{Params, Setting};
use crate::perm::{self, Element};
use crate::problem::{MAX_ELEMENTS, Problem};

const MOST_LANES: usize = 4;
/// More would only take memory: the result is the same.
const MOST_THREADS_A_CORE: usize = 4;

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
        self.edits.iter().try_for_each(|edit| edit.change.check(n))?;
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
    /// A stored run to go on from. Its current branch takes the edits of `inputs`.
    pub past: Option<Timeline>,
    /// The other lanes of a race, which only the lab runs.
    pub rivals: Vec<Inputs>,
    /// The generations after which the lab pauses by itself.
    pub pauses: Vec<u64>,
}

impl Setup {
    /// The preset's values for this instance with `settings` on top, its limits, and seed 1.
    pub fn new(
        instance: Instance,
        preset: &Preset,
        settings: &[Setting],
    ) -> Result<Self, EngineError> {
        let (params, limits) =
            (preset.params(&instance).with(settings.iter().copied()), preset.limits(&instance));
        params.check(&*instance.problem)?;
        let inputs = Inputs {
            preset: preset.name.clone(),
            params,
            seed: 1,
            starts: Vec::new(),
            edits: Vec::new(),
        };
        Ok(Self { limits, ..Self::with_inputs(instance, inputs) })
    }

    /// The presets side by side, and no limits.
    pub fn race(
        instance: Instance,
        presets: &[String],
        settings: &[Setting],
    ) -> Result<Self, EngineError> {
        if !(2..=MOST_LANES).contains(&presets.len()) {
            return Err(EngineError::WrongCall(format!(
                "a race takes 2 to {MOST_LANES} presets, such as ga,ga-clustered"
            )));
        }
        let lane = |name: &String| {
            Ok(Self::new(instance.clone(), &Preset::load(name.trim())?, settings)?.inputs)
        };
        let mut rivals = presets.iter().map(lane).collect::<Result<Vec<_>, EngineError>>()?;
        let first = rivals.remove(0);
        Ok(Self { rivals, ..Self::with_inputs(instance, first) })
    }

    pub(super) fn with_inputs(instance: Instance, inputs: Inputs) -> Self {
        Self {
            instance,
            inputs,
            limits: Limits::default(),
            threads: None,
            trace: None,
            past: None,
            rivals: Vec::new(),
            pauses: Vec::new(),
        }
    }

    /// The inputs of each lane: one, unless it is a race.
    pub fn lanes(&self) -> impl Iterator<Item = &Inputs> {
        [&self.inputs].into_iter().chain(&self.rivals)
    }

    pub fn lanes_mut(&mut self) -> impl Iterator<Item = &mut Inputs> {
        [&mut self.inputs].into_iter().chain(&mut self.rivals)
    }

    /// The generation after which the first new edit can take effect.
    pub fn first_boundary(&self) -> u64 {
        self.past.as_ref().map_or(0, |past| past.branch().tip.next_boundary())
    }

    /// A resumed run gets its time on top of what it has had. The other limits count from its start.
    pub(super) fn limits_from_start(&self) -> Limits {
        let before = self.past.as_ref().map_or(0.0, |past| past.branch().tip.seconds);
        Limits { seconds: self.limits.seconds.map(|seconds| before + seconds), ..self.limits }
    }
}

/// A thread for every core, unless told otherwise.
pub fn pool(threads: Option<usize>) -> Result<ThreadPool, EngineError> {
    let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
    let threads = threads.unwrap_or(cores).min(MOST_THREADS_A_CORE * cores);
    let pool = ThreadPoolBuilder::new().num_threads(threads).build();
    pool.map_err(|cause| EngineError::Failed(format!("cannot start {threads} threads: {cause}")))
}
