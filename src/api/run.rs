//! All that can be said about a run before it begins.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::algorithm::{self, Algorithm};
use super::entrant::{self, Entrant};
use super::error::{Cause, Error, ErrorKind};
use super::guard::{Alarm, Guarded};
use super::instance::Instance;
use crate::engine::{self, Change, Edit, Limits, Record, Setup};
use crate::format;
use crate::method::Added;
use crate::perm::{self, Element, Random};
use crate::problem::{Cost, Figure, Problem};

/// A search to be made on a [`Problem`]. The same problem, settings and seed give the same run.
///
/// ```
/// # struct Sorting;
/// # impl permlab::Problem for Sorting {
/// #     fn size(&self) -> usize { 8 }
/// #     fn cost(&self, order: &[u32]) -> i64 { (0..).zip(order).filter(|(at, it)| at != *it).count() as i64 }
/// # }
/// let answer = permlab::Run::new("sorting", Sorting).preset("lab").set("phi", 0.4).generations(20).solve()?;
/// assert_eq!(answer.order, [0, 1, 2, 3, 4, 5, 6, 7]);
/// # Ok::<(), permlab::Error>(())
/// ```
#[must_use]
pub struct Run {
    pub(super) instance: Instance,
    entrant: Option<Entrant>,
    rivals: Vec<Entrant>,
    settings: Vec<String>,
    seed: u64,
    threads: Option<usize>,
    limits: Limits,
    starts: Vec<Vec<Element>>,
    operators: Vec<Added>,
    pub(super) measures_distances: bool,
    pub(super) record: Option<PathBuf>,
    resume: Option<PathBuf>,
    pub(super) alarm: Alarm,
}

/// What a [`Run`] is set up for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum RunMode {
    Solving,
    #[cfg(feature = "lab")]
    Watching,
}

impl Run {
    /// A run on `problem`, which the lab will call `name`.
    pub fn new(name: &str, problem: impl Problem + 'static) -> Self {
        Self::on(&Instance::new(name, problem))
    }

    /// A run on a built-in instance, on a file, or on your own data.
    pub fn on(instance: &Instance) -> Self {
        Self {
            instance: instance.clone(),
            entrant: None,
            rivals: Vec::new(),
            settings: Vec::new(),
            seed: 1,
            threads: None,
            limits: Limits::default(),
            starts: Vec::new(),
            operators: Vec::new(),
            measures_distances: false,
            record: None,
            resume: None,
            alarm: Alarm::default(),
        }
    }

    /// A built-in preset or a preset file. The default is `lab` in the lab, and else `best`.
    pub fn preset(self, name_or_file: &str) -> Self {
        self.by(Entrant::Preset(name_or_file.into()))
    }

    /// A search of your own in place of a preset. Each start and restart takes a copy of it.
    pub fn algorithm(self, name: &str, algorithm: impl Algorithm + Clone + Sync + 'static) -> Self {
        self.by(Entrant::Algorithm(algorithm::launcher(name, algorithm)))
    }

    /// In the lab, runs a preset beside it, level in evaluations. Call it again for up to three.
    pub fn race(self, preset: &str) -> Self {
        self.against(Entrant::Preset(preset.into()))
    }

    pub(crate) fn by(self, entrant: Entrant) -> Self {
        Self { entrant: Some(entrant), ..self }
    }

    pub(crate) fn against(mut self, rival: Entrant) -> Self {
        self.rivals.push(rival);
        self
    }

    /// Overrides one of the preset's parameters, or a knob of your own. `permlab list parameters`
    /// shows the former.
    pub fn set(mut self, name: &str, value: impl std::fmt::Display) -> Self {
        self.settings.push(format!("{name}={value}"));
        self
    }

    /// The seed of all chance. The default is 1.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The number of threads, which never changes the result. The default, or 0, is every core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Stops after so long.
    pub fn time(mut self, time: Duration) -> Self {
        self.limits.seconds = Some(time.as_secs_f64());
        self
    }

    /// Stops after so many generations.
    pub fn generations(mut self, generations: u64) -> Self {
        self.limits.generations = Some(generations);
        self
    }

    /// Calls the cost function at most so many times, which must be at least once.
    pub fn evaluations(mut self, evaluations: u64) -> Self {
        self.limits.evaluations = Some(evaluations);
        self
    }

    /// Stops after so many generations without a better solution.
    pub fn stall(mut self, generations: u64) -> Self {
        self.limits.stall = Some(generations);
        self
    }

    /// Stops after the step that reaches this cost, or a lower one.
    pub fn target(mut self, cost: Cost) -> Self {
        self.limits.target = Some(Figure::exact(cost, self.instance.units()));
        self
    }

    /// Puts an order into the first population. Call it again for more.
    pub fn start(mut self, order: impl Into<Vec<Element>>) -> Self {
        self.starts.push(order.into());
        self
    }

    /// Adds a crossover to the ensemble, which gives it about a third of the children, or to the
    /// GA, which gives it all. The knob `share_NAME` changes that. It makes a child of two
    /// parents. For runs to repeat, it takes all its chance from the [`Random`].
    ///
    /// ```
    /// use permlab::{Element, Instance, Random, Run};
    ///
    /// /// The head of one parent, then the rest in the other's order.
    /// fn one_point(first: &[Element], second: &[Element], random: &mut Random) -> Vec<Element> {
    ///     let head = &first[..random.below(first.len())];
    ///     head.iter().chain(second.iter().filter(|it| !head.contains(it))).copied().collect()
    /// }
    ///
    /// let run = Run::on(&Instance::open("ta001")?).preset("lab").operator("one-point", one_point);
    /// assert!(run.generations(150).solve()?.cost < 1350);
    /// # Ok::<(), permlab::Error>(())
    /// ```
    pub fn operator(
        mut self,
        name: &str,
        crossover: impl Fn(&[Element], &[Element], &mut Random) -> Vec<Element> + Send + Sync + 'static,
    ) -> Self {
        let name = format::plain(name);
        let alarm = self.alarm.clone();
        let refusal = format!("the operator {name:?} returned no permutation");
        let checked = move |first: &[Element], second: &[Element], random: &mut Random| {
            let child = crossover(first, second, random);
            let Some(flaw) = perm::flaw(&child, first.len(), 0) else { return Some(child) };
            alarm.raise(Error::new(ErrorKind::Operator, format!("{refusal}: {flaw}")));
            None
        };
        self.operators.push(Added::new(&name, Arc::new(checked)));
        self
    }

    /// Saves the run at `path` when it ends, for whatever reason. Without the screen it is also
    /// saved every few seconds.
    pub fn record(self, path: impl AsRef<Path>) -> Self {
        Self { record: Some(path.as_ref().into()), ..self }
    }

    /// Goes on from a record of this same problem, exactly as if it had never stopped.
    ///
    /// The preset, the seed and the starting orders are the record's, and [`set`](Self::set) turns a
    /// knob from there on. Time is added to the record's; the other limits count from its beginning.
    /// Its best order is evaluated once more, to make sure that the problem is the same.
    pub fn resume(self, path: impl AsRef<Path>) -> Self {
        Self { resume: Some(path.as_ref().into()), ..self }
    }

    pub(super) fn setup(&self, mode: RunMode) -> Result<Setup, Error> {
        let mut instance = self.instance.0.clone();
        if instance.kind().is_none() {
            instance.problem = Arc::new(Guarded::new(instance.problem, self.alarm.clone()));
        }
        if let Some(path) = &self.record {
            instance.check_spared(path).map_err(Cause::into_error)?;
            engine::check_writable(path).map_err(Cause::into_error)?;
        }
        let mut setup = match &self.resume {
            Some(path) => self.resumed(path, instance, mode)?,
            None => self.fresh(instance, mode)?,
        };
        setup.extras.operators.clone_from(&self.operators);
        setup.extras.halt = self.alarm.halt.clone();
        entrant::check_operators(&setup)?;
        Ok(Setup {
            limits: self.limits.or(setup.limits),
            threads: self.threads,
            measures_distances: self.measures_distances,
            ..setup
        })
    }

    /// A line for each parameter that is set, but that the run does not read at its start.
    #[cfg(feature = "python")]
    pub(crate) fn dead_warnings(&self, is_watched: bool) -> Vec<String> {
        let mode = if is_watched { RunMode::Watching } else { RunMode::Solving };
        let setup =
            self.fresh(self.instance.0.clone(), mode).ok().filter(|_| self.resume.is_none());
        let Some(Setup { inputs, instance, .. }) = setup else { return Vec::new() };
        let settings = entrant::parse(&self.settings, &inputs.params, &self.operators);
        let at_start = || crate::method::Circumstances::at_start(&*instance.problem);
        let settings = settings.into_iter().flatten();
        settings.filter_map(|it| inputs.params.dead_warning(it.parameter, at_start())).collect()
    }

    fn fresh(&self, instance: format::Instance, mode: RunMode) -> Result<Setup, Error> {
        self.starts.iter().try_for_each(|start| self.instance.check(start, "a starting order"))?;
        let usual = Entrant::Preset(if mode == RunMode::Solving { "best" } else { "lab" }.into());
        let first = self.entrant.as_ref().unwrap_or(&usual);
        let mut setup = first.setup(instance.clone(), &self.settings, &self.operators)?;
        if !self.rivals.is_empty() {
            if mode == RunMode::Solving {
                return Err(Error::new(ErrorKind::Argument, "only the lab runs a race"));
            }
            let lane = |rival: &Entrant| rival.setup(instance.clone(), &[], &self.operators);
            let rivals = self.rivals.iter().map(lane).collect::<Result<_, _>>()?;
            setup = setup.against(rivals).map_err(Cause::into_error)?;
        }
        for inputs in setup.lanes_mut() {
            inputs.seed = self.seed;
            inputs.starts.clone_from(&self.starts);
        }
        Ok(setup)
    }

    fn resumed(
        &self,
        path: &Path,
        instance: format::Instance,
        mode: RunMode,
    ) -> Result<Setup, Error> {
        if matches!(self.entrant, Some(Entrant::Algorithm(_))) || !self.rivals.is_empty() {
            let cause = "a record holds neither a race nor the state of an algorithm of your own, so neither can be resumed";
            return Err(Error::new(ErrorKind::Argument, cause));
        }
        let text = format::read_text(path).map_err(Cause::into_error)?;
        let record =
            Record::parse(&path.display().to_string(), &text).map_err(Cause::into_error)?;
        let mut setup =
            record.resume_on(instance, mode != RunMode::Solving).map_err(Cause::into_error)?;
        if let Some(cause) = setup.why_no_start().filter(|_| mode == RunMode::Solving) {
            return Err(Error::new(ErrorKind::Argument, cause));
        }
        // The first population may have been cut short.
        setup.past.take_if(|past| past.branch().tip.steps == 0 && setup.instance.kind().is_none());
        let generation = setup.first_boundary();
        let now = setup.inputs.stages().pop().unwrap_or_default();
        let settings = entrant::parse(&self.settings, &now, &self.operators)?;
        let turns = settings.iter().filter(|&&setting| now.with([setting]) != now);
        let edits = turns.map(|&setting| Edit { generation, change: Change::Set(setting) });
        setup.inputs.edits.extend(edits);
        Ok(setup)
    }
}
