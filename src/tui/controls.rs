//! What the user has chosen to look at. None of it affects the run.

use super::birth_view::BirthView;
use super::cursor::Cursor;
use super::evidence::Evidence;
use super::keys::Action;
use super::knobs::{Fold, Knobs};
use super::lesson::{Lesson, Standing};
use super::panel::{Across, Extent, PanelId, Up};
use super::picker::Picker;
use super::prompt::Prompt;
use super::strips::Strip;
use super::target::Targets;
use crate::engine::{Setup, Snapshot, View};
use crate::method::{PARAMETERS, Parameter};
use crate::study::whatif::Findings;

pub struct Controls {
    pub knob: &'static Parameter,
    pub fold: Fold,
    /// The panel that is shown alone.
    pub zoom: Option<PanelId>,
    pub across: Across,
    pub up: Up,
    pub extent: Extent,
    pub shows_attributes: bool,
    pub mode: Mode,
    pub lesson: Option<Lesson>,
    /// In the lesson's challenge.
    pub standing: Option<Standing>,
    /// Of the lesson's latest caption, from 0.
    pub page: usize,
    /// While the Birth panel is open, once its children have been bred again.
    pub birth: Option<BirthView>,
    /// As far as it has come. It takes the place of the first panel.
    pub what_if: Option<Findings>,
    /// Whether the caption on screen asked it.
    pub is_lessons_what_if: bool,
    /// As far as they are known. `None` where nobody makes them, as in a film.
    pub strips: Option<Vec<Strip>>,
    /// In a film, how the run ends. Nobody can press a key there.
    pub film_end: Option<Box<Snapshot>>,
    pub evidence: Evidence,
    /// What the last frame drew where.
    pub targets: Targets,
    /// Shown until the next key.
    pub notice: Option<Notice>,
}

/// What the keys go to.
pub enum Mode {
    Watching,
    Help {
        scroll: usize,
    },
    Typing(Prompt),
    Picking(Picker),
    Inspecting(Cursor),
    /// `y` sets off the action, and any other key drops it.
    Asking {
        question: String,
        action: Action,
    },
}

pub enum Notice {
    News(String),
    Error(String),
}

impl Controls {
    /// For a run as it stands, with its first live knob selected.
    pub fn of(setup: &Setup, view: &View) -> Self {
        let controls = Self::default();
        Self { knob: controls.knobs(setup, view).first(), ..controls }
    }

    pub fn knobs<'a>(&'a self, setup: &'a Setup, view: &'a View) -> Knobs<'a> {
        Knobs { params: &view.params, problem: &*setup.instance.problem, fold: &self.fold }
    }

    pub fn cursor(&self) -> Option<Cursor> {
        if let Mode::Inspecting(cursor) = self.mode { Some(cursor) } else { None }
    }

    /// Selects a knob, even one that was folded away.
    pub fn select(&mut self, knob: &'static Parameter, setup: &Setup, view: &View) {
        if !self.knobs(setup, view).in_view().contains(&knob) {
            self.fold.bring_out(knob);
        }
        self.knob = knob;
    }
}

impl Default for Controls {
    fn default() -> Self {
        Self {
            knob: &PARAMETERS[0],
            fold: Fold::default(),
            zoom: None,
            across: Across::Generations,
            up: Up::Cost,
            extent: Extent::Usual,
            shows_attributes: false,
            mode: Mode::Watching,
            notice: None,
            lesson: None,
            standing: None,
            film_end: None,
            page: 0,
            birth: None,
            what_if: None,
            is_lessons_what_if: false,
            strips: None,
            evidence: Evidence::default(),
            targets: Targets::new(),
        }
    }
}
