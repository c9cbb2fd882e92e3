//! The solver thread, behind two channels. Neither side ever waits for the other.

mod driver;
mod lanes;
mod link;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};

use crossbeam_channel::{Receiver, Sender};

use super::trace::Trace;
use super::{Command, EngineError, Outcome, Pace, Script, Setup, Snapshot, Status};
use driver::Driver;
use link::Link;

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
    pub fn start(
        setup: Setup,
        script: Option<Box<dyn Script>>,
        pace: Pace,
        paused: bool,
    ) -> Result<Self, EngineError> {
        let setup = Setup { measures_distances: true, ..setup };
        setup.check()?;
        let pool = super::pool(setup.threads)?;
        let trace = Trace::of(&setup)?;
        let (commands, inbox) = crossbeam_channel::bounded(COMMAND_QUEUE);
        let (outbox, snapshots) = crossbeam_channel::bounded(1);
        let quit = Arc::new(AtomicBool::new(false));
        let link = Link { inbox, outbox, unread: snapshots.clone(), quit: Arc::clone(&quit) };
        let waits = script.as_ref().is_some_and(|script| script.begins_paused());
        let status = if paused || waits { Status::Paused } else { Status::Running };
        let thread = thread::Builder::new().name("solver".into()).spawn(move || {
            pool.install(|| Driver::new(&setup, script, link, trace, pace, status).drive())
        });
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

    /// Cuts the step under way short, and ends the thread.
    pub fn finish(self) -> Result<Outcome, EngineError> {
        drop((self.quit, self.commands));
        self.thread.join().map_err(|_| EngineError::Failed("the solver thread panicked".into()))
    }
}
