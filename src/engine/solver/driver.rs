//! The solver thread's loop: obey a command, or else make a step when one is due.

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use crossbeam_channel::RecvTimeoutError;

use super::lanes::Lanes;
use super::link::Link;
use crate::engine::stepper::Watch;
use crate::engine::trace::Trace;
use crate::engine::{Command, Limits, Outcome, Pace, Reason, Script, Setup, Snapshot, Status};

const FRAME: Duration = Duration::from_millis(33);
/// A seek that is over by then shows none of the moments on its way.
const QUIET_SEEK: Duration = Duration::from_millis(150);
/// A step that takes longer gives way to a command.
const PATIENCE: Duration = Duration::from_millis(250);

pub struct Driver<'p> {
    setup: &'p Setup,
    lanes: Lanes<'p>,
    script: Option<Box<dyn Script>>,
    link: Link,
    trace: Trace,
    limits: Limits,
    pace: Pace,
    status: Status,
    is_catching_up: bool,
    commands_done: u64,
    fault: Option<String>,
    /// Running time is counted up to here.
    counted_to: Instant,
    next_generation: Instant,
    next_frame: Instant,
}

impl<'p> Driver<'p> {
    pub fn new(
        setup: &'p Setup,
        script: Option<Box<dyn Script>>,
        link: Link,
        mut trace: Trace,
        pace: Pace,
        status: Status,
    ) -> Self {
        let limits = setup.limits_from_start();
        let stop = || link.quit.load(Ordering::Relaxed);
        let lanes =
            Lanes::begin(setup, Watch { evaluations: limits.evaluations, ..Watch::until(&stop) });
        let now = Instant::now();
        trace.write_past(lanes.focused().timeline());
        Self {
            setup,
            lanes,
            script,
            link,
            trace,
            limits,
            pace,
            status,
            is_catching_up: false,
            commands_done: 0,
            fault: None,
            counted_to: now,
            next_generation: now,
            next_frame: now,
        }
    }

    pub fn drive(mut self) -> Outcome {
        self.check_limits(self.lanes.focused().moment().seconds);
        self.publish();
        loop {
            match self.next_command() {
                Ok(command) => self.obey(command),
                Err(RecvTimeoutError::Timeout) => self.step(),
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        let reason =
            if let Status::Finished(reason) = self.status { reason } else { Reason::Interrupted };
        self.lanes.finish(self.setup, reason, self.trace)
    }

    /// Times out when a step is due. An idle run sleeps here.
    fn next_command(&mut self) -> Result<Command, RecvTimeoutError> {
        match self.status {
            Status::Seeking { .. } => self.link.inbox.recv_deadline(Instant::now()),
            Status::Running => self.link.inbox.recv_deadline(self.next_generation),
            Status::Paused | Status::Finished(_) => {
                let command = self.link.inbox.recv()?;
                self.counted_to = Instant::now();
                Ok(command)
            }
        }
    }

    fn obey(&mut self, command: Command) {
        self.commands_done += 1;
        self.is_catching_up = false;
        let place = match self.status {
            Status::Seeking { to, .. } => to,
            _ => self.lanes.focused().moment().generation,
        };
        match command {
            Command::Edit(changes) => {
                self.fault = self
                    .lanes
                    .edit(changes, &*self.setup.instance.problem)
                    .err()
                    .map(|refusal| refusal.to_string())
            }
            Command::Pause if matches!(self.status, Status::Finished(_)) => {}
            Command::Pause => self.status = Status::Paused,
            Command::Resume => {
                let seconds = self.lanes.focused().moment().seconds;
                if matches!(self.status, Status::Finished(_))
                    || self.lanes.reached(&self.limits, seconds).is_some()
                {
                    self.limits = Limits::default();
                }
                self.status = Status::Running;
            }
            Command::LiftLimits => self.limits = Limits::default(),
            Command::Scrub(generations) => {
                return self.seek(place.saturating_add_signed(generations));
            }
            Command::Seek(generation) => return self.seek(generation),
            Command::NextBranch => {
                self.lanes.next_branch();
                return self.seek(self.lanes.focused().moment().generation);
            }
            Command::NextLane => self.lanes.next_lane(),
            Command::Pace(pace) => (self.pace, self.next_generation) = (pace, Instant::now()),
        }
        self.publish();
    }

    fn seek(&mut self, to: u64) {
        let to = self.lanes.focused().reachable(to);
        self.lanes.jump(to);
        if !matches!(self.status, Status::Seeking { .. }) {
            self.next_frame = Instant::now() + QUIET_SEEK;
        }
        self.status = Status::Seeking { from: self.lanes.focused().moment().generation, to };
    }

    fn step(&mut self) {
        let goal = if let Status::Seeking { to, .. } = self.status { Some(to) } else { None };
        let Some(lane) = self.lanes.next_to_step(goal) else {
            self.status =
                if goal.is_some() { Status::Paused } else { Status::Finished(Reason::Method) };
            return self.publish();
        };
        if !self.has_caught_up(lane) {
            return self.publish();
        }
        let began = Instant::now();
        // In a race, the time between a lane's steps is spent on the others.
        let counted_to = if self.lanes.is_race() { began } else { self.counted_to };
        let counted = self.lanes.run(lane).moment().seconds;
        let clock = || counted + counted_to.elapsed().as_secs_f64();
        let link = &self.link;
        let deadline = self.limits.seconds.filter(|_| goal.is_none());
        // A stop would end a user's code for good. Only the wait for a program can be taken up again.
        let external = self.lanes.run(lane).moment().params.external.as_ref();
        let gives_way = external.is_none_or(|it| it.is_program);
        let stop = || {
            link.quit.load(Ordering::Relaxed)
                || deadline.is_some_and(|limit| clock() >= limit)
                || (gives_way && !link.inbox.is_empty() && began.elapsed() > PATIENCE)
        };
        let evaluations = self.limits.evaluations.filter(|_| goal.is_none());
        let (sample, ends_round) =
            self.lanes.step(lane, Watch { evaluations, ..Watch::until(&stop) }, clock);
        let seconds = clock();
        self.counted_to = Instant::now();

        if let Some(sample) = sample.as_ref().filter(|_| lane == 0) {
            self.trace.write(sample, self.lanes.run(0).timeline());
        }
        if ends_round {
            let period =
                self.pace.rate().map_or(Duration::ZERO, |rate| Duration::from_secs(1) / rate);
            self.next_generation = (self.next_generation + period)
                .max(began + period / 2)
                .min(self.counted_to + period);
        }
        let mut is_due = self.counted_to >= self.next_frame;
        let is_to_pause = sample.is_some_and(|sample| self.follow_script(sample.generation));
        if goal.is_none() {
            if is_to_pause {
                self.status = Status::Paused;
            }
            self.check_limits(seconds);
            is_due |= self.status != Status::Running
                || self.next_generation > self.counted_to + FRAME / 2;
        }
        if is_due {
            self.publish();
        }
    }

    /// Makes the script's edits after this new `generation`, and says whether it pauses here.
    fn follow_script(&mut self, generation: u64) -> bool {
        let branch = self.lanes.focused().timeline().branch();
        let problem = &*self.setup.instance.problem;
        let is_its_run = branch.start.lesson == self.setup.inputs.lesson;
        let Some(script) = self.script.as_ref().filter(|_| is_its_run) else { return false };
        let due = script.due(generation, &branch.history, problem.units());
        for changes in due.edits {
            self.fault = self.lanes.edit(changes, problem).err().map(|refusal| refusal.to_string());
        }
        due.pauses
    }

    /// Spends a while on rebuilding the lane's searches, if it must. That is not running time.
    fn has_caught_up(&mut self, lane: usize) -> bool {
        let began = Instant::now();
        let quit = &self.link.quit;
        let stop = || quit.load(Ordering::Relaxed) || began.elapsed() > PATIENCE;
        self.is_catching_up = self.lanes.catch_up(lane, &stop).is_err();
        self.counted_to += began.elapsed();
        !self.is_catching_up
    }

    fn check_limits(&mut self, seconds: f64) {
        if let Some(reason) = self.lanes.reached(&self.limits, seconds) {
            self.status = Status::Finished(reason);
        }
    }

    fn publish(&mut self) {
        let snapshot = Snapshot {
            view: self.lanes.view_in_focus(),
            best_seed: self.lanes.best_seed().cloned(),
            timeline: self.lanes.focused().timeline().clone(),
            lanes: self.lanes.views(self.setup),
            status: self.status,
            is_catching_up: self.is_catching_up,
            pace: self.pace,
            next_step: Some(self.next_generation),
            commands_done: self.commands_done,
            fault: self
                .trace
                .fault()
                .or_else(|| self.setup.extras.fault.get())
                .or_else(|| self.fault.clone()),
        };
        self.link.unread.try_recv().ok();
        self.link.outbox.try_send(snapshot).ok();
        self.next_frame = Instant::now() + FRAME;
    }
}
