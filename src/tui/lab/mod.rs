//! The lab's state, and what each event does to it.

mod actions;
mod saving;

use crossterm::event::KeyEvent;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::controls::{Controls, Mode, Notice};
use super::events::Event;
use super::keys::{self, Action};
use super::panel::Across;
use super::session::Session;
use super::theme::Theme;
use super::{LabError, frame, knobs, mouse};
use crate::engine::Lesson;
use crate::method::Parameter;

/// What the lab asks of the loop that runs it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wish {
    GoOn,
    Suspend,
    Leave,
}

pub struct Lab {
    pub session: Session,
    pub wish: Wish,
    controls: Controls,
    theme: Theme,
    /// Of the last frame.
    screen: Rect,
    /// The lesson's step that has had its say on the knobs.
    taught: Option<usize>,
}

impl Lab {
    pub fn new(session: Session, lesson: Option<Lesson>, theme: Theme) -> Self {
        let mut lab = Self {
            session,
            wish: Wish::GoOn,
            controls: Controls::default(),
            theme,
            screen: Rect::ZERO,
            taught: None,
        };
        lab.greet(lesson);
        lab
    }

    /// Fits the controls to a run that has just begun.
    fn greet(&mut self, lesson: Option<Lesson>) {
        let Session { setup, snapshot, .. } = &self.session;
        let notes = &setup.instance.notes;
        self.controls = Controls {
            knob: knobs::first(&snapshot.view.params),
            across: if snapshot.lanes.is_empty() {
                Across::Generations
            } else {
                Across::Evaluations
            },
            notice: (!notes.is_empty())
                .then(|| Notice::News(format!("note: {}", notes.join("; ")))),
            zoom: self.controls.zoom,
            lesson,
            ..Controls::default()
        };
        self.taught = None;
        self.follow_run(None);
    }

    pub fn draw(&mut self, buffer: &mut Buffer) {
        let Session { setup, snapshot, .. } = &self.session;
        self.screen = buffer.area;
        frame::draw(setup, snapshot, &mut self.controls, &self.theme, buffer);
    }

    pub fn handle(mut self, event: Event) -> Result<Self, LabError> {
        match event {
            Event::Key(key) => match self.interpret(key) {
                Some(Ok(action)) => return self.apply(action),
                Some(Err(error)) => self.controls.notice = Some(Notice::Error(error)),
                None => {}
            },
            Event::Mouse(event) => {
                if let Some(action) = mouse::action(event, &self.controls, &self.session.snapshot) {
                    self.controls.notice = None;
                    return self.apply(action);
                }
            }
            Event::Snapshot(snapshot) => {
                let known = self.session.snapshot.fault.take();
                self.session.receive(*snapshot);
                self.follow_run(known);
            }
            Event::Resize => {}
            Event::Suspend => self.wish = Wish::Suspend,
            Event::End => self.wish = Wish::Leave,
        }
        Ok(self)
    }

    fn interpret(&mut self, key: KeyEvent) -> Option<Result<Action, String>> {
        self.controls.notice = None;
        match keys::control(key) {
            Some('c') => return Some(Ok(Action::Quit)),
            Some('z') => return Some(Ok(Action::Suspend)),
            _ => {}
        }
        let asked = match &mut self.controls.mode {
            Mode::Typing(prompt) => prompt.press(key)?,
            Mode::Picking(picker) => Ok(picker.press(key)?),
            _ => return keys::action(key).map(Ok),
        };
        self.controls.mode = Mode::Watching;
        (asked != Ok(Action::Back)).then_some(asked)
    }

    /// Keeps the controls in step with the snapshot, and shows a fault that is not the `known` one.
    fn follow_run(&mut self, known: Option<String>) {
        let (snapshot, controls) = (&self.session.snapshot, &mut self.controls);
        if let Some(fault) = snapshot.fault.as_ref().filter(|&fault| Some(fault) != known.as_ref())
        {
            controls.notice = Some(Notice::Error(fault.clone()));
        }
        if let Some(lesson) = &controls.lesson {
            let step = lesson.step_at(snapshot.view.generation);
            let named = step
                .filter(|_| step != self.taught)
                .and_then(|step| lesson.steps[step].knob.as_deref());
            controls.knob =
                named.and_then(|name| Parameter::named(name).ok()).unwrap_or(controls.knob);
            self.taught = step;
        }
        controls.knob = knobs::moved(controls.knob, 0, &snapshot.view.params);
    }
}
