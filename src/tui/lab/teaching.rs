//! What a lesson does to the screen, and a challenge to the keys.

use super::Lab;
use crate::engine::{Change, Inputs, Status};
use crate::method::Parameter;
use crate::study::whatif;
use crate::tui::controls::Mode;
use crate::tui::keys::Action;
use crate::tui::lesson::{Lesson, Rules, Standing};
use crate::tui::panel::PanelId;

/// How far the screen has followed the lesson.
#[derive(Default)]
pub struct Teaching {
    /// Those that `controls.lesson` was read from.
    inputs: Option<Inputs>,
    /// Of its challenge.
    rules: Option<Result<Rules, String>>,
    /// The first page of the latest caption, and the page that has had its say on the controls.
    first_page: Option<usize>,
    taught: Option<usize>,
}

impl Lab {
    /// Says whether the action had a meaning of its own here.
    pub(super) fn apply_to_lesson(&mut self, action: &Action) -> bool {
        let (Some(lesson), snapshot) = (&self.controls.lesson, &self.session.snapshot) else {
            return false;
        };
        let pages =
            lesson.pages(&snapshot.view.history, self.session.setup.instance.problem.units());
        let is_forbidden = match action {
            Action::Pause
                if snapshot.status == Status::Paused && self.controls.page + 1 < pages.len() =>
            {
                self.controls.page += 1;
                return true;
            }
            Action::Preset(_) | Action::PickPreset => true,
            Action::TypeValue => matches!(self.controls.mode, Mode::Inspecting(_)),
            _ => false,
        };
        // A preset or a pin is never one of a challenge's knobs.
        let objection = self.objection(Change::Pin(0, 0)).filter(|_| is_forbidden);
        objection.map(|objection| self.tell(Err(objection))).is_some()
    }

    /// Why a challenge does not allow `change`, if it does not.
    pub(super) fn objection(&self, change: Change) -> Option<String> {
        self.controls.lesson.as_ref()?.challenge.as_ref()?.objection(&change)
    }

    /// Lets each caption that comes into view choose the knob and the view.
    pub(super) fn follow_lesson(&mut self) {
        let setup = &self.session.setup;
        let view = &self.session.snapshot.view;
        if self.teaching.inputs.as_ref().is_none_or(|known| known.lesson != setup.inputs.lesson) {
            self.teaching = Teaching { inputs: Some(setup.inputs.clone()), ..Teaching::default() };
            self.controls.lesson = Lesson::of(&setup.inputs);
            let challenge =
                self.controls.lesson.as_ref().and_then(|lesson| lesson.challenge.clone());
            challenge
                .iter()
                .flat_map(|it| it.knobs())
                .for_each(|knob| self.controls.fold.bring_out(knob));
            self.teaching.rules = self.controls.lesson.as_ref().and_then(|it| it.rules_in(setup));
        }
        self.controls.standing = self.teaching.rules.as_ref().map(|rules| {
            let runs = self.archive.with_earlier(self.session.runs());
            Standing::of(rules, &runs.timeline)
        });
        let Some(lesson) = &self.controls.lesson else { return };
        let pages = lesson.pages(&view.history, setup.instance.problem.units());
        let Some(first) = pages.first() else { return };
        if self.teaching.first_page.replace(first.index) != Some(first.index) {
            self.controls.page = 0;
        }
        let has_passed = view.generation > first.generation;
        self.controls.page =
            if has_passed { usize::MAX } else { self.controls.page }.min(pages.len() - 1);
        let cue = pages[self.controls.page];
        if self.teaching.taught.replace(cue.index) == Some(cue.index) {
            return;
        }
        let caption = cue.caption.clone();
        if let Some(knob) = caption.knob.and_then(|name| Parameter::named(&name).ok()) {
            self.controls.select(knob, setup, view);
        }
        if has_passed && caption.pause {
            return;
        }
        match caption.show.map(PanelId::with_key) {
            Some(Some(PanelId::Birth)) if self.controls.zoom == Some(PanelId::Birth) => {}
            Some(Some(PanelId::Birth)) => self.open_births(),
            Some(panel) => {
                self.drop_what_if();
                self.controls.zoom = panel;
            }
            None => {}
        }
        self.births.wanted_row = caption.row;
        match caption.whatif.as_deref() {
            None => {}
            Some("") => self.ask_what_if(Vec::new()),
            Some(words) => match whatif::parse(words.split_whitespace()) {
                Ok(tries) => self.ask_what_if(tries),
                Err(error) => self.tell(Err(error.to_string())),
            },
        }
        self.controls.is_lessons_what_if = caption.whatif.is_some();
    }
}
