//! Making a run, with or without the screen.

use std::path::Path;
use std::time::{Duration, Instant};

use super::answer::Answer;
use super::error::{Cause, Error, ErrorKind};
use super::observer::Generation;
use super::run::{Run, RunMode};
use crate::engine::{self, Guarantee, Record, RunHandle, Setup, Timeline};
#[cfg(feature = "lab")]
use crate::tui::{self, Host, LabError};

/// A record is saved no more often than this, nor for more than a small part of the time.
const BETWEEN_SAVES: Duration = Duration::from_secs(2);
const TIMES_A_SAVE: u32 = 50;

impl Run {
    /// Searches without the screen, to the first limit; for ten seconds if there is none.
    pub fn solve(self) -> Result<Answer, Error> {
        self.solve_with(|_| {})
    }

    /// The same, and shows each generation to an `observer`, who may turn a knob or stop the run.
    ///
    /// ```
    /// use permlab::{Instance, Run, Stop};
    ///
    /// let mut costs = Vec::new();
    /// let answer = Run::on(&Instance::open("ta021")?).preset("lab").solve_with(|generation| {
    ///     costs.push(generation.sample().best);
    ///     match generation.sample().generation {
    ///         2 => generation.set("phi", 0.3).expect("a valid value"),
    ///         4 => generation.stop(),
    ///         _ => {}
    ///     }
    /// })?;
    /// assert_eq!((costs.len(), answer.stop), (4, Stop::Stopped));
    /// # Ok::<(), permlab::Error>(())
    /// ```
    pub fn solve_with(self, observer: impl FnMut(&mut Generation) + Send) -> Result<Answer, Error> {
        let setup = self.setup(RunMode::Solving)?;
        let pool = engine::pool(setup.threads).map_err(Cause::into_error)?;
        pool.install(|| self.steer(setup, observer))
    }

    /// The same on the pool that this thread belongs to.
    #[cfg(feature = "python")]
    pub(crate) fn solve_here(self, observer: impl FnMut(&mut Generation)) -> Result<Answer, Error> {
        self.steer(self.setup(RunMode::Solving)?, observer)
    }

    /// Has diversity and reach measured, which takes time.
    #[cfg(feature = "python")]
    pub(crate) fn measured(mut self) -> Self {
        self.measures_distances = true;
        self
    }

    /// The run as one of a study.
    #[cfg(feature = "python")]
    pub(crate) fn for_study(&self) -> Result<Setup, Error> {
        self.setup(RunMode::Solving)
    }

    /// What ends the run from another thread.
    #[cfg(feature = "python")]
    pub(crate) fn halted_by(mut self, halt: engine::Halt) -> Self {
        self.alarm.halt = halt;
        self
    }

    fn steer(
        &self,
        setup: Setup,
        mut observer: impl FnMut(&mut Generation),
    ) -> Result<Answer, Error> {
        let halt = &self.alarm.halt;
        let units = self.instance.units();
        let mut next_save = Instant::now() + BETWEEN_SAVES;
        let observe = |handle: &mut RunHandle| {
            observer(&mut Generation::new(handle, halt, units));
            if let Some(path) = self.record.as_deref().filter(|_| Instant::now() >= next_save) {
                let began = Instant::now();
                // A disk that is full now may have room at the end, and only that save must not fail.
                handle.record().save(path).ok();
                next_save = Instant::now() + BETWEEN_SAVES.max(TIMES_A_SAVE * began.elapsed());
            }
        };
        let setup = Setup { seeks_bound: true, ..setup.bounded() };
        let end = engine::steer(setup, &|| halt.is_set(), observe).map_err(Cause::into_error)?;
        self.heed(end.fault().filter(|_| !halt.is_set()));
        let branch = end.timeline.branch();
        let guarantee = Guarantee::of(branch.best(), end.timeline.lower_bound, &end.setup.instance);
        let answer = Answer::of(branch, end.reason, end.view.seconds, units).with(guarantee);
        self.conclude(answer, &end.timeline, || {
            Record::of(&end.setup.instance, &end.setup.inputs, &end.timeline)
        })
    }

    fn heed(&self, fault_of_algorithm: Option<String>) {
        if let Some(fault) = fault_of_algorithm {
            self.alarm.raise(Error::new(ErrorKind::Algorithm, fault));
        }
    }

    /// Saves the record. An error, of the run or of that, takes the answer along.
    fn conclude(
        &self,
        answer: Answer,
        timeline: &Timeline,
        record: impl FnOnce() -> Record,
    ) -> Result<Answer, Error> {
        if timeline.is_awaiting() {
            let silence =
                || Error::new(ErrorKind::Algorithm, "the algorithm has reported no order");
            return Err(self.alarm.take().unwrap_or_else(silence));
        }
        let unsaved = |path: &Path| record().save(path).err().map(Cause::into_error);
        match self.alarm.take().or(self.record.as_deref().and_then(unsaved)) {
            Some(error) => Err(error.after(answer)),
            None => Ok(answer),
        }
    }
}

#[cfg(feature = "lab")]
impl Run {
    /// Opens the lab in the terminal, and returns when the user leaves it. Fails without a terminal.
    ///
    /// The answer is the best of all branches, restarts and races on this problem, with the
    /// generations and evaluations of the one that found it.
    ///
    /// ```no_run
    /// # struct Sorting;
    /// # impl permlab::Problem for Sorting {
    /// #     fn size(&self) -> usize { 8 }
    /// #     fn cost(&self, order: &[u32]) -> i64 { order[0].into() }
    /// # }
    /// let answer = permlab::Run::new("sorting", Sorting).lab()?;
    /// println!("best {} after {} generations", answer.cost, answer.generations);
    /// # Ok::<(), permlab::Error>(())
    /// ```
    pub fn lab(self) -> Result<Answer, Error> {
        self.lab_in(Host::default())
    }

    pub(crate) fn lab_in(self, host: Host) -> Result<Answer, Error> {
        if !tui::has_terminal() {
            return Err(LabError::NoTerminal.into_error());
        }
        let setup = self.setup(RunMode::Watching)?;
        let instance = setup.instance.clone();
        let fault_of_algorithm = setup.extras.fault.clone();
        let mut ending =
            tui::run_for(host, setup, None, Default::default()).map_err(Cause::into_error)?;
        if let Some(fault) = ending.fault.take() {
            self.alarm.raise(fault.into_error());
        }
        self.heed(fault_of_algorithm.get());
        let own = ending.all_runs().find(|runs| runs.instance.is_same_as(&instance));
        let runs = own.unwrap_or(&ending.last);
        let (_, branch) = runs.timeline.best_branch();
        let answer = Answer::of(
            branch,
            engine::Reason::Interrupted,
            branch.tip.seconds,
            self.instance.units(),
        );
        let guarantee = Guarantee::of(branch.best(), runs.timeline.lower_bound, &runs.instance);
        self.conclude(answer.with(guarantee), &runs.timeline, || runs.record())
    }
}

#[cfg(feature = "lab")]
impl Cause for LabError {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::Engine(cause) => cause.kind(),
            Self::NoStart => ErrorKind::Other,
            _ => ErrorKind::Terminal,
        }
    }
}
