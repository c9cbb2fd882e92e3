//! The solver thread, behind two channels. Neither side ever waits for the other.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender};

use super::run::Run;
use super::trace::Trace;
use super::{Change, Command, EngineError, Limits, Outcome, Pace, Reason, Setup, Snapshot, Status};

const FRAME: Duration = Duration::from_millis(33);
/// Far more than anyone can type during one step.
const COMMAND_QUEUE: usize = 4096;

/// The screen's end of a run.
pub struct Solver {
    commands: Sender<Command>,
    snapshots: Receiver<Snapshot>,
    sent: u64,
    quit: QuitOnDrop,
    thread: JoinHandle<Outcome>,
}

struct QuitOnDrop(Arc<AtomicBool>);

impl Drop for QuitOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Solver {
    pub fn start(setup: Setup, pace: Pace, paused: bool) -> Result<Self, EngineError> {
        setup.inputs.check(&*setup.instance.problem)?;
        let (pool, trace) =
            (setup.pool()?, Trace::create(setup.trace.as_deref(), setup.instance.problem.units())?);
        let (commands, inbox) = crossbeam_channel::bounded(COMMAND_QUEUE);
        let (outbox, snapshots) = crossbeam_channel::bounded(1);
        let quit = Arc::new(AtomicBool::new(false));
        let link = Link { inbox, outbox, unread: snapshots.clone(), quit: Arc::clone(&quit) };
        let status = if paused { Status::Paused } else { Status::Running };
        let thread = thread::Builder::new()
            .name("solver".into())
            .spawn(move || pool.install(|| Driver::new(&setup, link, trace, pace, status).drive()));
        let thread = thread.map_err(|cause| {
            EngineError::Failed(format!("cannot start the solver thread: {cause}"))
        })?;
        Ok(Self { commands, snapshots, sent: 0, quit: QuitOnDrop(quit), thread })
    }

    /// Holds the newest snapshot only, and disconnects if the thread dies.
    pub fn snapshots(&self) -> &Receiver<Snapshot> {
        &self.snapshots
    }

    /// Returns a ticket: a snapshot whose `commands_done` has reached it shows the command's effect.
    pub fn send(&mut self, command: Command) -> u64 {
        self.sent += u64::from(self.commands.try_send(command).is_ok());
        self.sent
    }

    /// Drops the step under way, and ends the thread.
    pub fn finish(self) -> Result<Outcome, EngineError> {
        drop((self.quit, self.commands));
        self.thread.join().map_err(|_| EngineError::Failed("the solver thread panicked".into()))
    }
}

/// The thread's end of the channels.
struct Link {
    inbox: Receiver<Command>,
    outbox: Sender<Snapshot>,
    /// Lets a snapshot that the screen has not taken be replaced.
    unread: Receiver<Snapshot>,
    quit: Arc<AtomicBool>,
}

struct Driver<'p> {
    setup: &'p Setup,
    run: Run<'p>,
    link: Link,
    trace: Trace,
    limits: Limits,
    pace: Pace,
    status: Status,
    /// Generations to make although paused.
    single_steps: u64,
    commands_done: u64,
    fault: Option<String>,
    /// Running time is counted up to here.
    counted_to: Instant,
    next_generation: Instant,
    next_frame: Instant,
}

impl<'p> Driver<'p> {
    fn new(setup: &'p Setup, link: Link, mut trace: Trace, pace: Pace, status: Status) -> Self {
        let run = Run::begin(&*setup.instance.problem, &setup.inputs);
        run.history().samples().iter().for_each(|sample| trace.write(sample));
        let now = Instant::now();
        Self {
            setup,
            run,
            link,
            trace,
            limits: setup.limits,
            pace,
            status,
            single_steps: 0,
            commands_done: 0,
            fault: None,
            counted_to: now,
            next_generation: now,
            next_frame: now,
        }
    }

    fn drive(mut self) -> Outcome {
        self.check_limits();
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
        Outcome::new(self.setup, self.run, reason, self.trace)
    }

    /// Times out when a step is due. An idle run sleeps here.
    fn next_command(&mut self) -> Result<Command, RecvTimeoutError> {
        if self.single_steps > 0 {
            self.link.inbox.recv_deadline(Instant::now())
        } else if self.status == Status::Running {
            self.link.inbox.recv_deadline(self.next_generation)
        } else {
            let command = self.link.inbox.recv()?;
            self.counted_to = Instant::now();
            Ok(command)
        }
    }

    fn obey(&mut self, command: Command) {
        match command {
            Command::Set(settings) => match self
                .run
                .coming_params()
                .with(settings.iter().copied())
                .check(&*self.setup.instance.problem)
            {
                Ok(()) => {
                    settings.into_iter().for_each(|setting| self.run.edit(Change::Set(setting)))
                }
                Err(refusal) => self.fault = Some(refusal.to_string()),
            },
            Command::Pause if self.status == Status::Running => self.status = Status::Paused,
            Command::Pause => {}
            Command::Resume => self.go_on(Status::Running),
            Command::Step => {
                self.go_on(Status::Paused);
                self.single_steps += 1;
            }
            Command::Pace(pace) => (self.pace, self.next_generation) = (pace, Instant::now()),
        }
        self.commands_done += 1;
        self.publish();
    }

    fn go_on(&mut self, status: Status) {
        if matches!(self.status, Status::Finished(_)) {
            self.limits = Limits::default();
        }
        self.status = status;
    }

    fn step(&mut self) {
        let (began, counted_to, counted) =
            (Instant::now(), self.counted_to, self.run.moment.seconds);
        let clock = || counted + counted_to.elapsed().as_secs_f64();
        let stop = || {
            self.link.quit.load(Ordering::Relaxed)
                || self.limits.seconds.is_some_and(|limit| clock() >= limit)
        };
        let sample = self.run.step(&stop, clock).unwrap_or(None);
        (self.run.moment.seconds, self.counted_to) = (clock(), Instant::now());
        if let Some(sample) = sample {
            self.trace.write(&sample);
            self.single_steps = self.single_steps.saturating_sub(1);
            let period =
                self.pace.rate().map_or(Duration::ZERO, |rate| Duration::from_secs(1) / rate);
            self.next_generation = (self.next_generation + period).max(began + period / 2);
        }
        self.check_limits();
        if self.counted_to >= self.next_frame
            || self.next_generation > self.counted_to + FRAME / 2
            || (self.status != Status::Running && self.single_steps == 0)
        {
            self.publish();
        }
    }

    fn check_limits(&mut self) {
        if let Some(reason) = self.run.reached(&self.limits) {
            (self.status, self.single_steps) = (Status::Finished(reason), 0);
        }
    }

    fn publish(&mut self) {
        let fault = self.trace.fault().or_else(|| self.fault.clone());
        let snapshot = Snapshot {
            view: self.run.view(),
            status: self.status,
            pace: self.pace,
            commands_done: self.commands_done,
            fault,
        };
        self.link.unread.try_recv().ok();
        self.link.outbox.try_send(snapshot).ok();
        self.next_frame = Instant::now() + FRAME;
    }
}
