//! The lab's state, and what each event and action does to it.

use crossterm::event::KeyEvent;
use ratatui::Frame;

use super::controls::{Controls, Mode, Notice};
use super::events::Event;
use super::keys::{self, Action};
use super::picker::Picker;
use super::prompt::Prompt;
use super::session::Session;
use super::theme::Theme;
use super::{LabError, frame, knobs};
use crate::engine::{Pace, Setup};
use crate::method::Setting;

pub struct Lab {
    pub session: Session,
    controls: Controls,
    done: bool,
}

impl Lab {
    pub fn new(session: Session) -> Self {
        let notice = assumptions(&session.setup);
        let knob = knobs::first(&session.snapshot.view.params);
        Self { session, controls: Controls { knob, notice, ..Controls::default() }, done: false }
    }

    pub fn is_done(&self) -> bool {
        self.done
    }

    pub fn draw(&mut self, frame: &mut Frame, theme: &Theme) {
        let Session { setup, snapshot, .. } = &self.session;
        frame::draw(setup, snapshot, &mut self.controls, theme, frame.buffer_mut());
    }

    pub fn handle(mut self, event: Event) -> Result<Self, LabError> {
        match event {
            Event::Key(key) => match self.interpret(key) {
                Some(Ok(action)) => return self.apply(action),
                Some(Err(error)) => self.controls.notice = Some(Notice::Error(error)),
                None => {}
            },
            Event::Snapshot(snapshot) => {
                let known = self.session.snapshot.fault.take();
                self.session.receive(*snapshot);
                self.report_fault(known);
                self.controls.knob =
                    knobs::moved(self.controls.knob, 0, &self.session.snapshot.view.params);
            }
            Event::Resize => {}
            Event::End => self.done = true,
        }
        Ok(self)
    }

    fn interpret(&mut self, key: KeyEvent) -> Option<Result<Action, String>> {
        self.controls.notice = None;
        if keys::control(key) == Some('c') {
            return Some(Ok(Action::Quit));
        }
        let asked = match &mut self.controls.mode {
            Mode::Typing(prompt) => prompt.press(key)?,
            Mode::Picking(picker) => Ok(picker.press(key)?),
            _ => return keys::action(key).map(Ok),
        };
        self.controls.mode = Mode::Watching;
        (asked != Ok(Action::Back)).then_some(asked)
    }

    fn apply(mut self, action: Action) -> Result<Self, LabError> {
        let Self { session, controls, .. } = &mut self;
        if let Mode::Help { scroll } = &mut controls.mode {
            match action {
                Action::Move(lines) => *scroll = scroll.saturating_add_signed(lines),
                Action::Quit => self.done = true,
                Action::Help | Action::Back => controls.mode = Mode::Watching,
                _ => {
                    controls.mode = Mode::Watching;
                    return self.apply(action);
                }
            }
            return Ok(self);
        }
        let (knob, params) = (controls.knob, &session.snapshot.view.params);
        match action {
            Action::Move(steps) => controls.knob = knobs::moved(knob, steps, params),
            Action::Turn { up } => {
                let setting = knob.at(knob.domain.nudge(knob.value(params), up));
                self.set(vec![setting]);
            }
            Action::Set(settings) => self.set(settings),
            Action::TypeValue => controls.mode = Mode::Typing(Prompt::new(Some(knob))),
            Action::TypeCommand => controls.mode = Mode::Typing(Prompt::new(None)),
            Action::Pause => session.pause_or_resume(),
            Action::Step => session.step(),
            Action::Faster => session.change_pace(Pace::faster),
            Action::Slower => session.change_pace(Pace::slower),
            Action::Restart { seed } => {
                let seed = seed.unwrap_or(session.setup.inputs.seed);
                controls.notice = Some(Notice::News(format!(
                    "Restarted with seed {seed} and the knobs as they stand."
                )));
                self.session = self.session.restart(seed)?;
                self.report_fault(None);
            }
            Action::PickInstance => controls.mode = Mode::Picking(Picker::instances()),
            Action::Open(spec, problem) => match session.setup_for(&spec, problem) {
                Ok(setup) => {
                    controls.notice = assumptions(&setup);
                    self.session = self.session.replace(setup)?;
                    self.report_fault(None);
                }
                Err(cause) => controls.notice = Some(Notice::Error(cause)),
            },
            Action::PickPreset => controls.mode = Mode::Picking(Picker::presets()),
            Action::Preset(name) => match session.switch_to(&name) {
                Ok(()) => controls.knob = knobs::first(&session.snapshot.view.params),
                Err(error) => controls.notice = Some(Notice::Error(error.to_string())),
            },
            Action::Zoom(panel) => controls.zoom = (controls.zoom != Some(panel)).then_some(panel),
            Action::Back => controls.zoom = None,
            Action::Across(across) => controls.across = across.unwrap_or(controls.across.next()),
            Action::SwitchUp => controls.up = controls.up.other(),
            Action::Help => controls.mode = Mode::Help { scroll: 0 },
            Action::Quit => self.done = true,
        }
        Ok(self)
    }

    fn set(&mut self, settings: Vec<Setting>) {
        let last = settings.last().map(|setting| setting.parameter);
        match self.session.set(settings) {
            Ok(()) => self.controls.knob = last.unwrap_or(self.controls.knob),
            Err(error) => self.controls.notice = Some(Notice::Error(error.to_string())),
        }
    }

    fn report_fault(&mut self, known: Option<String>) {
        if let Some(fault) =
            self.session.snapshot.fault.as_ref().filter(|&fault| Some(fault) != known.as_ref())
        {
            self.controls.notice = Some(Notice::Error(fault.clone()));
        }
    }
}

/// What was assumed while reading the instance.
fn assumptions(setup: &Setup) -> Option<Notice> {
    let notes = &setup.instance.notes;
    (!notes.is_empty()).then(|| Notice::News(format!("note: {}", notes.join("; "))))
}
