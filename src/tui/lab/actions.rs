//! What each action does.

use std::path::Path;

use super::{Lab, Next};
use crate::engine::{Change, Command, Pace, Status};
use crate::method::Setting;
use crate::tui::agreement::own_attributes;
use crate::tui::controls::{Mode, Notice};
use crate::tui::cursor::Cursor;
use crate::tui::keys::{Action, PAGE};
use crate::tui::knobs::turned;
use crate::tui::lesson::Lesson;
use crate::tui::panel::PanelId;
use crate::tui::picker::Picker;
use crate::tui::prompt::Prompt;

/// A leap through the run is this share of it, and at least ten generations.
const LEAPS_PER_RUN: u64 = 20;

impl Lab {
    pub(super) fn apply(&mut self, action: Action) {
        if let Some(cause) = self.why_not_for_external(&action) {
            return self.tell(Err(cause));
        }
        if self.apply_to_lesson(&action) || self.apply_in_mode(&action) {
            return;
        }
        if self.controls.zoom == Some(PanelId::Birth) {
            if self.apply_to_birth(&action) {
                return;
            }
            // The knob panel must have the selected knob when it comes back.
            self.controls.select(
                self.controls.knob,
                &self.session.setup,
                &self.session.snapshot.view,
            );
        }
        let Self { session, controls, .. } = self;
        let knob = controls.knob;
        let view = &session.snapshot.view;
        match action {
            Action::Move(steps) => {
                controls.fold.is_open |=
                    controls.knobs(&session.setup, view).reaches_fold(knob, steps);
                controls.knob = controls.knobs(&session.setup, view).moved(knob, steps);
            }
            Action::Unfold => {
                let before = controls.knobs(&session.setup, view).in_view();
                controls.fold.is_open = !controls.fold.is_open;
                let knobs = controls.knobs(&session.setup, view);
                let unfolded = knobs.in_view().into_iter().find(|knob| !before.contains(knob));
                controls.knob = unfolded.unwrap_or_else(|| knobs.moved(knob, 0));
            }
            Action::Select(knob) => controls.knob = knob,
            Action::Turn { up } => {
                let setting = turned(knob, up, view);
                self.set(vec![setting]);
            }
            Action::Set(settings) => self.set(settings),
            Action::TypeValue => controls.mode = Mode::Typing(Prompt::new(Some(knob))),
            Action::TypeCommand => controls.mode = Mode::Typing(Prompt::new(None)),
            Action::PickInstance => controls.mode = Mode::Picking(Picker::instances()),
            Action::PickPreset => controls.mode = Mode::Picking(Picker::presets()),
            Action::Pause => session.pause_or_resume(),
            Action::Scrub(generations) => session.halt(Command::Scrub(generations)),
            Action::Leap(sign) => session
                .halt(Command::Scrub(sign * (view.last_generation / LEAPS_PER_RUN).max(10) as i64)),
            Action::Goto(generation) => session.halt(Command::Seek(generation)),
            Action::NextBranch if view.branch.1 == 1 => self.tell(Err(
                "there is one branch so far: rewind with [ and turn a knob to make another".into(),
            )),
            Action::NextBranch => session.halt(Command::NextBranch),
            Action::NextLane => session.send(Command::NextLane),
            Action::Faster => session.change_pace(Pace::faster),
            Action::Slower => session.change_pace(Pace::slower),
            Action::Preset(name) => match session.switch_to(&name) {
                Ok(()) => {
                    controls.knob = controls.knobs(&session.setup, &session.snapshot.view).first()
                }
                Err(error) => self.tell(Err(error.to_string())),
            },
            Action::Restart { seed } => self.restart(seed),
            Action::PreviousRun => self.go_back(),
            Action::Open(spec, problem) => {
                let setup = session.setup_for(&spec, problem);
                self.begin(setup, Some(Path::new(&spec)));
            }
            Action::Race(presets) => {
                let setup = session.setup_for_race(&presets);
                self.begin(setup, None);
            }
            Action::Lesson(name) => {
                let setup = Lesson::load(&name).and_then(|lesson| lesson.setup());
                self.begin(setup.map_err(|error| error.to_string()), None);
            }
            Action::Inspect(cursor) => {
                let cursor = cursor.unwrap_or_else(|| match controls.zoom {
                    Some(PanelId::FixSet) => Cursor::ON_BEST.in_other_panel(view),
                    _ => Cursor::ON_BEST,
                });
                controls.zoom = controls.zoom.map(|zoom| {
                    if zoom == PanelId::Solution { zoom } else { PanelId::under(cursor) }
                });
                controls.mode = Mode::Inspecting(cursor);
                session.halt(Command::Pause);
            }
            Action::Save(what, path) => self.save_or_ask(what, path),
            Action::Overwrite(what, path) => self.save(what, &path),
            Action::Zoom(PanelId::Birth) if controls.zoom != Some(PanelId::Birth) => {
                self.open_births()
            }
            Action::WhatIf(tries) => self.ask_what_if(tries),
            Action::Zoom(panel) => controls.zoom = (controls.zoom != Some(panel)).then_some(panel),
            Action::Back if matches!(session.snapshot.status, Status::Seeking { .. }) => {
                session.halt(Command::Pause)
            }
            Action::Back => {
                if controls.zoom.take().is_none_or(|panel| panel == PanelId::Best) {
                    self.drop_what_if();
                }
            }
            Action::Across(across) => controls.across = across.unwrap_or(controls.across.next()),
            Action::SwitchUp => controls.up = controls.up.next(),
            Action::SwitchExtent => controls.extent = controls.extent.next(view.generation),
            Action::SwitchFixSet
                if own_attributes(view, &*session.setup.instance.problem).is_none() =>
            {
                self.tell(Ok("Here the members agree on positions, which panel 4 shows.".into()))
            }
            Action::SwitchFixSet => controls.shows_attributes ^= true,
            Action::Help => controls.mode = Mode::Help { scroll: 0 },
            Action::Suspend => self.next = Next::Suspend,
            Action::Quit => self.next = Next::Leave,
        }
    }

    /// The help and the cursor give some keys a meaning of their own. Says whether that was all.
    fn apply_in_mode(&mut self, action: &Action) -> bool {
        let controls = &mut self.controls;
        let view = &self.session.snapshot.view;
        match (&mut controls.mode, action) {
            (Mode::Help { scroll }, Action::Move(lines)) => {
                *scroll = scroll.saturating_add_signed(*lines)
            }
            (Mode::Help { scroll }, Action::Turn { up }) => {
                *scroll = scroll.saturating_add_signed(if *up { PAGE } else { -PAGE })
            }
            (Mode::Help { .. }, Action::Help | Action::Back)
            | (Mode::Inspecting(_), Action::Back | Action::Inspect(None)) => {
                controls.mode = Mode::Watching
            }
            (Mode::Help { .. }, _) | (Mode::Inspecting(_), Action::Select(_) | Action::Set(_)) => {
                controls.mode = Mode::Watching;
                return false;
            }
            (Mode::Inspecting(cursor), Action::Move(down)) => {
                *cursor = cursor.moved(0, *down, view)
            }
            (Mode::Inspecting(cursor), Action::Turn { up }) => {
                *cursor = cursor.moved(if *up { 1 } else { -1 }, 0, view)
            }
            (Mode::Inspecting(cursor), Action::NextLane) => {
                *cursor = cursor.in_other_panel(view);
                controls.zoom = controls.zoom.map(|_| PanelId::under(*cursor));
            }
            (Mode::Inspecting(cursor), Action::TypeValue) => match cursor.pin_or_release(view) {
                Ok(change) => self.session.send(Command::Edit(vec![change])),
                Err(cause) => self.tell(Err(cause)),
            },
            _ => return false,
        }
        true
    }

    pub(super) fn set(&mut self, settings: Vec<Setting>) {
        if let Some(cause) = self.why_no_turn() {
            return self.tell(Err(cause));
        }
        if let Some(objection) = settings.iter().find_map(|&it| self.objection(Change::Set(it))) {
            return self.tell(Err(objection));
        }
        // Text names a user's knob, but only the run knows its range.
        let params = &self.session.snapshot.view.params;
        let last = settings.last().map(|setting| params.as_declared(setting.parameter));
        match self.session.set(settings) {
            Ok(()) => {
                let knob = last.unwrap_or(self.controls.knob);
                self.controls.select(knob, &self.session.setup, &self.session.snapshot.view);
            }
            Err(error) => self.tell(Err(error.to_string())),
        }
    }

    pub(super) fn tell(&mut self, news: Result<String, String>) {
        self.controls.notice = Some(news.map_or_else(Notice::Error, Notice::News));
    }
}
