//! Has the strips made that are in view.

use super::Lab;
use crate::tui::controls::Mode;
use crate::tui::session::Session;
use crate::tui::strips::Sweeper;
use crate::tui::target::Target;

impl Lab {
    pub(super) fn drop_strips(&mut self) {
        self.sweeper = None;
        self.controls.strips = Some(Vec::new());
    }

    /// For those that the last frame had room for.
    pub(super) fn ask_for_strips(&mut self) {
        let Self { session: Session { setup, snapshot, .. }, controls, sweeper, tasks, .. } = self;
        let in_view = controls.targets.iter().filter_map(|(_, target)| match target {
            Target::Strip(knob) if !matches!(controls.mode, Mode::Help { .. }) => Some(*knob),
            _ => None,
        });
        let mut knobs: Vec<_> = in_view.collect();
        knobs.dedup();
        if sweeper.is_none() && !knobs.is_empty() {
            *sweeper = Sweeper::start(setup, snapshot, controls.knob, tasks).ok();
            controls.strips.take_if(|_| sweeper.is_none());
        }
        if let Some(sweeper) = sweeper {
            sweeper.ask(knobs, controls.knob, snapshot);
        }
    }

    pub(super) fn follow_strips(&mut self) {
        if let Some(strips) = self.sweeper.as_ref().and_then(Sweeper::news) {
            self.controls.strips = Some(strips);
        }
    }
}
