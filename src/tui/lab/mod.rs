//! The lab's state, and what each event does to it.

mod actions;
mod births;
mod evidence;
mod external;
mod replacing;
mod saving;
mod strips;
mod teaching;
mod whatif;

use std::path::Path;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::archive::Archive;
use super::background::BackgroundTasks;
use super::controls::{Controls, Mode, Notice};
use super::events::Event;
use super::keys::{self, Action};
use super::opened::Opened;
use super::panel::{Across, PanelId};
use super::session::Session;
use super::strips::Sweeper;
use super::theme::Theme;
use super::{LabError, LabOutcome, frame, mouse};
use crate::engine::EngineError;

/// Longer than any path or command. More is a file's content, pasted by mistake.
const MOST_PASTED_BYTES: usize = 4096;

/// What the lab asks of the loop that runs it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    GoOn,
    Suspend,
    Leave,
}

pub struct Lab {
    pub session: Session,
    pub next: Next,
    /// Dropped before the tasks, which wait for its thread.
    sweeper: Option<Sweeper>,
    pub tasks: BackgroundTasks,
    controls: Controls,
    births: births::Births,
    what_if: whatif::WhatIf,
    inquiry: evidence::Inquiry,
    theme: Theme,
    /// Of the last frame.
    screen: Rect,
    teaching: teaching::Teaching,
    archive: Archive,
    opened: Opened,
    /// Whether the knobs of a user's algorithm have been seen.
    knows_knobs: bool,
    /// Why the lab has to close.
    fault: Option<LabError>,
    trace_fault: Option<EngineError>,
}

impl Lab {
    /// `record` is where the session's run came from, if it is a stored one.
    pub fn new(session: Session, record: Option<&Path>, theme: Theme) -> Self {
        let mut lab = Self {
            inquiry: evidence::Inquiry::of(&session.setup),
            session,
            next: Next::GoOn,
            sweeper: None,
            tasks: BackgroundTasks::default(),
            controls: Controls::default(),
            births: births::Births::default(),
            what_if: whatif::WhatIf::Idle,
            theme,
            screen: Rect::ZERO,
            teaching: teaching::Teaching::default(),
            archive: Archive::default(),
            opened: Opened::default(),
            knows_knobs: false,
            fault: None,
            trace_fault: None,
        };
        lab.opened.note(&lab.session.setup, record);
        lab.inquiry.turn_to(&lab.session.setup.instance);
        lab.greet();
        lab
    }

    /// Stops the run, and hands over all that was found.
    pub fn close(mut self) -> LabOutcome {
        self.stop();
        LabOutcome {
            last: self.archive.take_earlier_into(self.session.runs()),
            others: self.archive.into_runs(),
            lanes: self.session.snapshot.lanes,
            opened: self.opened,
            fault: self.fault,
            trace_fault: self.trace_fault,
        }
    }

    /// Fits the controls to a run that has just begun.
    fn greet(&mut self) {
        let Session { setup, snapshot, .. } = &self.session;
        let notes: Vec<_> =
            setup.instance.remarks().map(|(kind, text)| format!("{kind}: {text}")).collect();
        self.controls = Controls {
            across: Across::at_first(snapshot),
            notice: (!notes.is_empty()).then(|| Notice::News(notes.join(". "))),
            zoom: self
                .controls
                .zoom
                .filter(|&panel| panel != PanelId::Birth && self.controls.what_if.is_none()),
            ..Controls::of(setup, &snapshot.view)
        };
        self.teaching = teaching::Teaching::default();
        self.drop_what_if();
        self.drop_strips();
        self.follow_run(None);
        self.follow_lesson();
        self.follow_evidence();
    }

    pub fn draw(&mut self, buffer: &mut Buffer) {
        let Session { setup, snapshot, .. } = &self.session;
        self.screen = buffer.area;
        frame::draw(setup, snapshot, &mut self.controls, &self.theme, buffer);
        self.ask_for_strips();
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if self.allows_calls(key) => {}
            Event::Key(key) => match self.interpret(key) {
                Some(Ok(action)) => self.apply(action),
                Some(Err(error)) => self.controls.notice = Some(Notice::Error(error)),
                None => {}
            },
            Event::Paste(text) => self.paste(&text),
            Event::Mouse(event) => {
                if let Some(action) = mouse::action(
                    event,
                    &self.controls,
                    &self.session.snapshot,
                    &*self.session.setup.instance.problem,
                ) {
                    self.controls.notice = None;
                    self.apply(action);
                }
            }
            Event::Snapshot(snapshot) => {
                let known = self.session.snapshot.fault.take();
                self.session.receive(*snapshot);
                self.follow_run(known);
            }
            Event::Resize | Event::Bell => {}
            Event::Suspend => self.next = Next::Suspend,
            Event::End => self.next = Next::Leave,
            Event::InputFailed(fault) => self.fail(LabError::Input(fault)),
        }
        self.follow_lesson();
        self.follow_evidence();
        self.follow_what_if();
        self.follow_births();
        self.follow_strips();
    }

    /// Pasted text goes into the line being typed. It never acts as keys, not even its line ends.
    fn paste(&mut self, text: &str) {
        let line: String = (text.trim_matches(['\r', '\n']).chars())
            .map(|letter| if letter.is_whitespace() { ' ' } else { letter })
            .filter(|letter| !letter.is_control())
            .collect();
        match &mut self.controls.mode {
            Mode::Typing(_) | Mode::Picking(_) if line.len() > MOST_PASTED_BYTES => {
                self.controls.mode = Mode::Watching;
                self.tell(Err("the pasted text is too long for a command or a file's name".into()));
            }
            Mode::Typing(prompt) => prompt.paste(&line),
            Mode::Picking(picker) => picker.paste(&line),
            _ => self.tell(Ok(
                "Pasted text was ignored. Press o to paste a file's name, or : for a command."
                    .into(),
            )),
        }
    }

    fn interpret(&mut self, key: KeyEvent) -> Option<Result<Action, String>> {
        self.controls.notice = None;
        match keys::control(key) {
            Some('c') => return Some(Ok(Action::Quit)),
            Some('z') => return Some(Ok(Action::Suspend)),
            _ => {}
        }
        let asked = match &mut self.controls.mode {
            Mode::Typing(prompt) => prompt.press(key, &self.session.snapshot.view.params)?,
            Mode::Picking(picker) => Ok(picker.press(key)?),
            Mode::Asking { action, .. } => Ok(match key.code {
                KeyCode::Char('y' | 'Y') if keys::control(key).is_none() => action.clone(),
                KeyCode::Char('q') => Action::Quit,
                _ => {
                    self.controls.notice = Some(Notice::News("Nothing was saved.".into()));
                    Action::Back
                }
            }),
            _ => return keys::action(key).map(Ok),
        };
        self.controls.mode = Mode::Watching;
        (asked != Ok(Action::Back)).then_some(asked)
    }

    /// Keeps the controls in step with the snapshot, and shows a fault that is not the `known` one.
    fn follow_run(&mut self, known: Option<String>) {
        let Session { setup, snapshot, .. } = &self.session;
        let controls = &mut self.controls;
        // A program declares its knobs only once it runs.
        let own =
            snapshot.view.params.knobs().next().filter(|_| snapshot.view.params.external.is_some());
        if let Some((knob, _)) = own.filter(|_| !std::mem::replace(&mut self.knows_knobs, true)) {
            controls.knob = knob;
        }
        if let Some(fault) = snapshot.fault.as_ref().filter(|&fault| Some(fault) != known.as_ref())
        {
            controls.notice = Some(Notice::Error(fault.clone()));
        }
        if controls.zoom != Some(PanelId::Birth) {
            controls.knob = controls.knobs(setup, &snapshot.view).moved(controls.knob, 0);
        }
    }
}
