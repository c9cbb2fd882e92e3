//! One run takes over from another, which goes into the archive.

use std::path::Path;

use super::{Lab, Next};
use crate::engine::{Setup, Status};
use crate::tui::LabError;
use crate::tui::controls::Notice;
use crate::tui::session::Session;

impl Lab {
    /// A lesson begins again as it was written, and any other run with the knobs as they stand.
    /// A challenge that allows any seed keeps the player's, or takes the new one.
    pub(super) fn restart(&mut self, seed: Option<u64>) {
        if let Some(lesson) = &self.controls.lesson {
            let any_seed = lesson.challenge.as_ref().is_some_and(|challenge| challenge.any_seed);
            if any_seed || seed.is_none() {
                let mut setup = lesson.setup().map_err(|error| error.to_string());
                if any_seed && let Ok(setup) = &mut setup {
                    setup.inputs.seed = seed.unwrap_or(self.session.setup.inputs.seed);
                }
                return self.begin(setup, None);
            }
        }
        let seed = seed.unwrap_or(self.session.setup.inputs.seed);
        let paused = self.session.snapshot.status == Status::Paused;
        self.replace(self.session.setup_again(seed), paused);
        self.drop_what_if();
        self.births = Default::default();
        self.tell(Ok(format!(
            "Restarted with seed {seed} and the knobs as they stand. `:back` undoes it."
        )));
        self.follow_run(None);
    }

    /// Another run takes over, unless it could not be set up. A stored one came from `path`.
    pub(super) fn begin(&mut self, setup: Result<Setup, String>, path: Option<&Path>) {
        let setup = match setup {
            Ok(setup) => setup,
            Err(cause) => return self.tell(Err(cause)),
        };
        self.opened.note(&setup, path);
        let is_stored = setup.past.is_some();
        self.replace(setup, is_stored);
        self.greet();
        self.controls
            .notice
            .get_or_insert(Notice::News("`:back` returns to the run before.".into()));
    }

    /// Returns to the run that was replaced last. All runs on its instance are its branches.
    pub(super) fn go_back(&mut self) {
        let Some(runs) = self.archive.take_latest() else {
            return self.tell(Err("no run has been set aside; b goes to the next branch".into()));
        };
        self.archive_run();
        let runs = self.archive.take_earlier_into(runs);
        // Should it fail to start, the lab ends with these runs all the same.
        self.archive.put(runs.clone());
        self.start(self.session.setup_to_continue(runs), true);
        if self.fault.is_none() {
            self.archive.take_latest();
        }
        self.greet();
    }

    fn replace(&mut self, setup: Setup, paused: bool) {
        self.archive_run();
        self.start(setup, paused);
    }

    fn archive_run(&mut self) {
        self.stop();
        self.archive.put(self.session.runs());
    }

    /// Ends the solver thread, and keeps what went wrong for the end.
    pub(super) fn stop(&mut self) {
        match self.session.stop() {
            Ok(trace_fault) => self.trace_fault = self.trace_fault.take().or(trace_fault),
            Err(fault) => self.fail(fault.into()),
        }
    }

    /// At the pace of the run before, with its threads and its trace. That run has stopped.
    fn start(&mut self, setup: Setup, paused: bool) {
        let Setup { threads, ref trace, .. } = self.session.setup;
        let pace = self.session.snapshot.pace;
        let mut setup = Setup { threads, trace: trace.clone(), ..setup };
        if setup.instance.is_same_as(&self.session.setup.instance) {
            setup.extras = self.session.setup.extras.clone();
        }
        setup.extras.algorithms.clone_from(&self.session.setup.extras.algorithms);
        setup.extras.fault = self.session.setup.extras.fault.clone();
        setup.reference = self.inquiry.given_for(&setup.instance);
        self.inquiry.turn_to(&setup.instance);
        let mut refusal = None;
        if let Some(path) = trace
            && let Some(content) = self.opened.content_at(path)
        {
            refusal = Some(format!("the trace has ended: {} holds {content}", path.display()));
        }
        if refusal.is_some() || self.trace_fault.is_some() {
            setup.trace = None;
        }
        let started = Session::start(setup.clone(), pace, paused).or_else(|error| {
            refusal = Some(error.to_string());
            Session::start(Setup { trace: None, ..setup }, pace, paused)
        });
        match started {
            Ok(session) => {
                self.session = session;
                self.session.snapshot.fault = refusal;
            }
            Err(fault) => self.fail(fault),
        }
    }

    /// The lab closes, and reports the first such fault once its files are written.
    pub(super) fn fail(&mut self, fault: LabError) {
        self.fault.get_or_insert(fault);
        self.next = Next::Leave;
    }
}
