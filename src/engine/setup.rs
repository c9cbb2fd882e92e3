//! All that is settled before a run starts.

use std::num::NonZero;
use std::path::PathBuf;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::evidence::Reference;
use super::stepper::Stepper;
use super::{EngineError, Extras, Inputs, Launcher, Limits, Preset, Timeline};
use crate::format::Instance;
use crate::method::{SearchCaches, Setting};

const MOST_LANES: usize = 4;
/// More would only take memory: the result is the same.
const MOST_THREADS_A_CORE: usize = 4;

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
    /// Whether diversity and reach are measured, which takes time. A trace always has them.
    pub measures_distances: bool,
    /// Whether a lower bound is sought, which takes time. The lab and a replay always seek one.
    pub seeks_bound: bool,
    /// What the trace and the lab hold the FixSet against. The search never sees it.
    pub reference: Option<Reference>,
    /// A stored run to go on from. Its current branch takes the edits of `inputs`.
    pub past: Option<Timeline>,
    /// The other lanes of a race, which only the lab runs.
    pub rivals: Vec<Inputs>,
    /// How many the lab runs of each lane, from the lane's own on.
    pub seeds: u64,
    pub extras: Extras,
}

impl Setup {
    pub const MOST_SEEDS: u64 = 50;

    /// The preset's values for this instance with `settings` on top, its limits, and seed 1.
    pub fn new(
        instance: Instance,
        preset: &Preset,
        settings: &[Setting],
    ) -> Result<Self, EngineError> {
        let params = preset.params(&instance).with(settings.iter().copied());
        let limits = preset.limits(&instance);
        params.check(&*instance.problem)?;
        Ok(Self { limits, ..Self::with_inputs(instance, Inputs::new(&preset.name, params)) })
    }

    /// A run of a user's algorithm, with no limits.
    pub fn of_algorithm(
        instance: Instance,
        launcher: &Launcher,
        settings: &[Setting],
    ) -> Result<Self, EngineError> {
        let mut setup = Self::with_inputs(instance, launcher.inputs(settings)?);
        setup.inputs.params.check(&*setup.instance.problem)?;
        setup.extras.algorithms.push(launcher.clone());
        Ok(setup)
    }

    /// A race of this run against `rivals`, with no limits.
    pub fn against(mut self, rivals: Vec<Self>) -> Result<Self, EngineError> {
        if !(1..MOST_LANES).contains(&rivals.len()) {
            return Err(EngineError::WrongCall(format!("a race has 2 to {MOST_LANES} lanes")));
        }
        for rival in rivals {
            if rival.extras.algorithms.iter().any(|own| self.extras.has_namesake_of(own)) {
                let name = &rival.inputs.preset;
                return Err(EngineError::WrongCall(format!("two algorithms are called {name}")));
            }
            self.rivals.push(rival.inputs);
            self.extras.algorithms.extend(rival.extras.algorithms);
        }
        Ok(Self { limits: Limits::default(), ..self })
    }

    /// Why it cannot begin at generation 0, if it names an algorithm that the caller has not brought.
    pub fn why_no_start(&self) -> Option<String> {
        let missing = self.lanes().filter(|inputs| self.extras.launcher(&inputs.params).is_none());
        let name = &missing.filter_map(|inputs| inputs.params.external.as_ref()).next()?.name;
        Some(format!("a record holds what {name} reported, and never starts it"))
    }

    /// The presets side by side, and no limits.
    pub fn race(
        instance: Instance,
        presets: &[String],
        settings: &[Setting],
    ) -> Result<Self, EngineError> {
        let lane =
            |name: &String| Self::new(instance.clone(), &Preset::load(name.trim())?, settings);
        Self::race_of(presets.iter().map(lane).collect::<Result<_, _>>()?)
    }

    /// The same for any runs on one instance.
    pub fn race_of(mut lanes: Vec<Self>) -> Result<Self, EngineError> {
        if !(2..=MOST_LANES).contains(&lanes.len()) {
            return Err(EngineError::WrongCall(format!(
                "a race takes 2 to {MOST_LANES} presets, such as ga,ga-clustered or ede:f=0.1,ede:f=0.9"
            )));
        }
        lanes.remove(0).against(lanes)
    }

    pub fn with_inputs(instance: Instance, inputs: Inputs) -> Self {
        Self {
            instance,
            inputs,
            limits: Limits::default(),
            threads: None,
            trace: None,
            measures_distances: false,
            seeks_bound: false,
            reference: None,
            past: None,
            rivals: Vec::new(),
            seeds: 1,
            extras: Extras::default(),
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

    /// With ten seconds, if none of its limits is sure to end it.
    pub fn bounded(mut self) -> Self {
        let ends_cycles = self.inputs.stages().last().is_some_and(|params| params.ends_cycles());
        let sure = Limits { cycles: self.limits.cycles.filter(|_| ends_cycles), ..self.limits };
        self.limits.seconds = sure.bounded().seconds;
        self
    }

    /// Whether it goes on from a stored run whose local searches must be rebuilt first.
    pub fn must_catch_up(&self) -> bool {
        let tip = self.past.as_ref().map(|past| &past.branch().tip);
        tip.is_some_and(|tip| tip.state.must_catch_up(&SearchCaches::default()))
    }

    pub fn stepper(&self) -> Stepper<'_> {
        Stepper::new(&*self.instance.problem, self.measures_distances || self.trace.is_some())
            .with(&self.extras, &self.instance)
    }

    /// Whether each lane can run.
    pub(super) fn check(&self) -> Result<(), EngineError> {
        let problem = &*self.instance.problem;
        if problem.is_black_box() && self.limits.evaluations == Some(0) {
            return Err(EngineError::WrongCall("an answer takes at least one evaluation".into()));
        }
        if let Some(cause) = self.why_no_start().filter(|_| self.past.is_none()) {
            return Err(EngineError::WrongCall(cause));
        }
        self.lanes().try_for_each(|inputs| inputs.check(problem))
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
