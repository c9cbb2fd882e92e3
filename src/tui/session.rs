//! One run as the screen knows it: its solver thread and its latest snapshot.

use std::path::Path;
use std::time::Duration;

use crossbeam_channel::Receiver;

use super::LabError;
use super::archive::Runs;
use super::lesson::Lesson;
use crate::engine::{
    Change, Command, EngineError, Limits, Pace, Preset, Record, Setup, Snapshot, Solver, Status,
    Timeline,
};
use crate::format::{self, ReadOptions};
use crate::method::{ParamError, Setting};
use crate::problem::Kind;

pub struct Session {
    pub setup: Setup,
    /// Its knobs, status and pace show what was asked for, even before the solver has heard of it.
    pub snapshot: Snapshot,
    /// `None` once it has stopped.
    solver: Option<Solver>,
    snapshots: Receiver<Snapshot>,
    last_ticket: u64,
    /// The branches as they stood at a challenge's budget. Going on past it must not cost a score.
    at_budget: Option<Timeline>,
}

impl Session {
    pub fn start(setup: Setup, pace: Pace, paused: bool) -> Result<Self, LabError> {
        let solver = Solver::start(setup.clone(), Lesson::script_of(&setup.inputs), pace, paused)?;
        let snapshots = solver.snapshots().clone();
        match snapshots.recv() {
            Ok(snapshot) => Ok(Self {
                setup,
                snapshot,
                solver: Some(solver),
                snapshots,
                last_ticket: 0,
                at_budget: None,
            }),
            Err(_) => Err(solver.finish().map_or_else(LabError::from, |_| LabError::NoStart)),
        }
    }

    /// A fresh run with the knobs as they stand, and the edits that were yet to come.
    pub fn setup_again(&self, seed: u64) -> Setup {
        let mut setup = Setup { past: None, ..self.setup.clone() };
        let views = self.snapshot.lanes.iter().map(|lane| &lane.view).chain([&self.snapshot.view]);
        for (inputs, view) in setup.lanes_mut().zip(views) {
            inputs.seed = seed;
            inputs.params = view.params.clone();
            inputs.lesson = None;
            inputs.edits.retain(|edit| edit.generation > view.last_generation);
        }
        setup
    }

    /// A race on this run's instance and seeds, of presets or of the user's own algorithms.
    pub fn setup_for_race(&self, names: &[String]) -> Result<Setup, String> {
        let Setup { instance, extras, seeds, .. } = &self.setup;
        let lane = |name: &String| match extras
            .algorithms
            .iter()
            .find(|it| it.declaration.name == *name)
        {
            Some(launcher) => Setup::of_algorithm(instance.clone(), launcher, &[]),
            None => Setup::new(instance.clone(), &Preset::load(name)?, &[]),
        };
        let race = names.iter().map(lane).collect::<Result<_, _>>().and_then(Setup::race_of);
        let mut setup = Setup { seeds: *seeds, ..race.map_err(|error| error.to_string())? };
        setup.lanes_mut().for_each(|inputs| inputs.seed = self.setup.inputs.seed);
        Ok(setup)
    }

    /// A stored run; or one on another instance, with this run's seed, and its preset if that applies.
    pub fn setup_for(&self, spec: &str, problem: Option<Kind>) -> Result<Setup, String> {
        if spec == "-" {
            return Err("the lab cannot read an instance from its own keyboard".into());
        }
        if Record::is_at(Path::new(spec)) {
            return Record::load(Path::new(spec))
                .and_then(|record| record.resume())
                .map_err(|error| error.to_string());
        }
        let instance = format::open(spec, &ReadOptions { problem, ..ReadOptions::default() });
        let instance = instance.map_err(|error| error.to_string())?;
        let with = |preset: &str| Setup::new(instance.clone(), &Preset::load(preset)?, &[]);
        let own = self.setup.extras.launcher(&self.setup.inputs.params);
        let mut setup = own
            .map_or_else(
                || with(&self.setup.inputs.preset),
                |it| Setup::of_algorithm(instance.clone(), it, &[]),
            )
            .or_else(|_| with("lab"))
            .map_err(|error| error.to_string())?;
        setup.inputs.seed = self.setup.inputs.seed;
        Ok(setup)
    }

    /// `runs` again, where their current branch stopped, and without limits.
    pub fn setup_to_continue(&self, Runs { instance, timeline }: Runs) -> Setup {
        Setup {
            instance,
            inputs: timeline.branch().inputs(),
            past: Some(timeline),
            limits: Limits::default(),
            rivals: Vec::new(),
            seeds: 1,
            ..self.setup.clone()
        }
    }

    /// The run as far as it is known, with the other lanes of a race as branches.
    pub fn runs(&self) -> Runs {
        let mut timeline = self.snapshot.timeline.clone();
        for lane in self.snapshot.lanes.iter().rev().filter(|lane| !lane.has_focus) {
            timeline.add_earlier(&lane.timeline);
        }
        let more = self.at_budget.iter().chain(&self.snapshot.best_seed);
        more.for_each(|other| timeline.add_earlier(other));
        Runs { instance: self.setup.instance.clone(), timeline }
    }

    /// Ends the solver thread, and takes in its last steps. Returns why the trace is not whole.
    pub fn stop(&mut self) -> Result<Option<EngineError>, EngineError> {
        let Some(solver) = self.solver.take() else { return Ok(None) };
        let outcome = solver.finish()?;
        self.snapshot.timeline = outcome.timeline;
        self.snapshot.lanes = outcome.lanes;
        Ok(outcome.trace_fault)
    }

    pub fn snapshots(&self) -> &Receiver<Snapshot> {
        &self.snapshots
    }

    /// The least time between frames. An unpaced run wants the cores more than it wants frames.
    pub fn frame_time(&self) -> Duration {
        let Snapshot { pace, status, .. } = self.snapshot;
        let flat_out = pace.rate().is_none() && status == Status::Running;
        Duration::from_millis(if flat_out { 80 } else { 15 })
    }

    pub fn receive(&mut self, mut snapshot: Snapshot) {
        if matches!(snapshot.status, Status::Finished(_)) && self.setup.inputs.budget().is_some() {
            let mut kept = snapshot.timeline.clone();
            self.at_budget.iter().for_each(|earlier| kept.add_earlier(earlier));
            kept.drop_checkpoints();
            self.at_budget = Some(kept);
        }
        if snapshot.commands_done < self.last_ticket {
            snapshot.view.params = self.snapshot.view.params.clone();
            snapshot.status = self.snapshot.status;
            snapshot.pace = self.snapshot.pace;
        }
        // A branch that was a run of its own has its own seed and preset.
        let branch = snapshot.timeline.branch();
        if snapshot.lanes.is_empty() && branch.start != self.snapshot.timeline.branch().start {
            self.setup.inputs = branch.inputs();
        }
        self.snapshot = snapshot;
    }

    /// Applies all of `settings` or none. One that changes nothing is not logged as an edit.
    pub fn set(&mut self, settings: Vec<Setting>) -> Result<(), ParamError> {
        let params = self.snapshot.view.params.with(settings.iter().copied());
        params.check(&*self.setup.instance.problem)?;
        if params != self.snapshot.view.params {
            self.snapshot.view.params = params;
            self.send(Command::Edit(settings.into_iter().map(Change::Set).collect()));
        }
        Ok(())
    }

    /// Sets all that differs in a preset, but for the number of members. The old one's limits are lifted.
    pub fn switch_to(&mut self, preset: &str) -> Result<(), EngineError> {
        let preset = Preset::load(preset)?;
        let mut changes =
            preset.params(&self.setup.instance).changes_from(&self.snapshot.view.params);
        changes.retain(|setting| setting.parameter.name != "population");
        self.set(changes)?;
        self.setup.inputs.preset = preset.name.clone();
        self.setup.limits = preset.limits(&self.setup.instance);
        self.send(Command::LiftLimits);
        if matches!(self.snapshot.status, Status::Finished(_)) {
            self.pause_or_resume();
        }
        Ok(())
    }

    pub fn pause_or_resume(&mut self) {
        let running = matches!(self.snapshot.status, Status::Running | Status::Seeking { .. });
        self.snapshot.status = if running { Status::Paused } else { Status::Running };
        self.send(if running { Command::Pause } else { Command::Resume });
    }

    /// Unless it rests already.
    pub fn pause(&mut self) {
        if self.snapshot.status == Status::Running {
            self.halt(Command::Pause);
        }
    }

    /// Whether the snapshot shows the effect of every command.
    pub fn is_settled(&self) -> bool {
        self.snapshot.commands_done >= self.last_ticket
    }

    /// Sends a command that leaves the run paused.
    pub fn halt(&mut self, command: Command) {
        self.snapshot.status = Status::Paused;
        self.send(command);
    }

    pub fn change_pace(&mut self, change: fn(Pace) -> Pace) {
        self.snapshot.pace = change(self.snapshot.pace);
        self.send(Command::Pace(self.snapshot.pace));
    }

    pub fn send(&mut self, command: Command) {
        if let Some(solver) = &mut self.solver {
            self.last_ticket = solver.send(command);
        }
    }
}
