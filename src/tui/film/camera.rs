//! What a film shows of each moment, and for how long.

use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::options::FilmOptions;
use super::reel::interrupted;
use crate::engine::{self, EngineError, Setup, Snapshot};
use crate::method::Parameter;
use crate::tui::birth_view::BirthView;
use crate::tui::controls::{Controls, Notice};
use crate::tui::frame;
use crate::tui::lesson::{Cue, Lesson, Rules, Standing};
use crate::tui::panel::{Across, Extent, PanelId, lane_name};
use crate::tui::theme::Theme;

const EDIT_STAY: Duration = Duration::from_millis(1200);
/// The time to read one letter of a caption.
const LETTER_STAY: Duration = Duration::from_millis(55);

/// One frame of a film.
pub struct Still {
    pub frame: Buffer,
    pub generation: u64,
    pub stay: Duration,
    /// The edits since the frame before, in words.
    pub edits: Option<String>,
    /// The caption that begins here.
    pub caption: Option<String>,
}

pub struct Camera<'a> {
    setup: &'a Setup,
    options: &'a FilmOptions,
    theme: Theme,
    controls: Controls,
    lesson: Option<Lesson>,
    /// Of each lane.
    edits_shown: Vec<usize>,
    /// Of the lesson's challenge.
    rules: Option<Result<Rules, String>>,
    captions_shown: usize,
}

impl<'a> Camera<'a> {
    /// For a film that comes to this `end`.
    pub fn new(setup: &'a Setup, end: Snapshot, options: &'a FilmOptions) -> Self {
        let lesson = Lesson::of(&setup.inputs);
        let lanes = end.lanes.len().max(1);
        Self {
            setup,
            options,
            theme: Theme::detect(&options.look, |_| None).for_pictures(),
            controls: Controls {
                lesson: lesson.clone(),
                zoom: options.panel,
                across: Across::at_first(&end),
                extent: Extent::Whole,
                film_end: Some(Box::new(end)),
                ..Controls::default()
            },
            rules: lesson.as_ref().and_then(|lesson| lesson.rules_in(setup)),
            lesson,
            edits_shown: vec![0; lanes],
            captions_shown: 0,
        }
    }

    pub fn is_light(&self) -> bool {
        self.theme.is_light()
    }

    /// One frame, or one for each caption that comes now.
    pub fn take(
        &mut self,
        snapshot: &Snapshot,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<Vec<Still>, EngineError> {
        let view = &snapshot.view;
        let units = self.setup.instance.problem.units();
        self.controls.knob = self.controls.knobs(self.setup, view).moved(self.controls.knob, 0);
        self.controls.standing = self.rules.as_ref().map(|it| Standing::of(it, &snapshot.timeline));
        let mut edits = self.follow_edits(snapshot);
        let lesson = self.lesson.take();
        let pages = lesson.as_ref().map(|it| it.pages(&view.history, units)).unwrap_or_default();
        let mut stills = Vec::new();
        for (page, cue) in pages.iter().enumerate() {
            if cue.index >= self.captions_shown {
                self.controls.page = page;
                self.captions_shown = cue.index + 1;
                self.follow_caption(cue, snapshot, stop)?;
                self.judge(snapshot, stop)?;
                stills.push(self.still(
                    snapshot,
                    edits.take(),
                    Some(cue.text(&view.history, units)),
                ));
            }
        }
        self.lesson = lesson;
        if stills.is_empty() {
            self.judge(snapshot, stop)?;
            stills.push(self.still(snapshot, edits, None));
        }
        // A birth belongs to its generation.
        if self.controls.birth.take().is_some() {
            self.controls.zoom = None;
        }
        Ok(stills)
    }

    /// Selects the knob that was last turned, and says what is new.
    fn follow_edits(&mut self, snapshot: &Snapshot) -> Option<String> {
        let view = &snapshot.view;
        let made = view.edits.partition_point(|edit| edit.generation <= view.generation);
        let lane = snapshot.lanes.iter().position(|lane| lane.has_focus);
        let shown = std::mem::replace(&mut self.edits_shown[lane.unwrap_or(0)], made);
        let new = &view.edits[shown.min(made)..made];
        let last = new.last()?;
        if let Some(setting) = last.change.setting() {
            self.controls.select(setting.parameter, self.setup, view);
        }
        let mut words = new.iter().map(|edit| edit.change.label()).collect::<Vec<_>>().join(", ");
        lane.inspect(|&lane| words += &format!(" in lane {}", lane_name(&snapshot.lanes, lane)));
        let news = format!("Set after generation {}: {words}", last.generation);
        self.controls.notice = Some(Notice::News(news));
        Some(words)
    }

    /// A caption chooses the knob and the view, unless the film is of one panel.
    fn follow_caption(
        &mut self,
        Cue { caption, .. }: &Cue,
        snapshot: &Snapshot,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), EngineError> {
        let view = &snapshot.view;
        let problem = &*self.setup.instance.problem;
        if let Some(knob) = caption.knob.as_ref().and_then(|name| Parameter::named(name).ok()) {
            self.controls.select(knob, self.setup, view);
        }
        if let Some(key) = caption.show.filter(|_| self.options.panel.is_none()) {
            self.controls.zoom = PanelId::with_key(key);
        }
        if self.controls.zoom != Some(PanelId::Birth) {
            self.controls.birth = None;
            return Ok(());
        }
        let births = engine::births(problem, snapshot.timeline.branch(), view.generation, stop)
            .map_err(|_| interrupted())?;
        let mut birth = BirthView::new(view.generation, births, view.params.clone());
        birth.choose_for(self.controls.knob);
        caption.row.iter().for_each(|name| birth.show_up_to(name, problem));
        self.controls.birth = Some(birth);
        Ok(())
    }

    /// Fills the Evidence panel, if that is in view.
    fn judge(
        &mut self,
        snapshot: &Snapshot,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), EngineError> {
        match self.controls.zoom {
            Some(PanelId::Evidence) => self.controls.evidence.complete(self.setup, snapshot, stop),
            _ => Ok(()),
        }
    }

    fn still(
        &mut self,
        snapshot: &Snapshot,
        edits: Option<String>,
        caption: Option<String>,
    ) -> Still {
        let (columns, rows) = self.options.size;
        let mut frame = Buffer::empty(Rect::new(0, 0, columns, rows));
        let draw = if self.options.panel.is_some() { frame::draw_panel_alone } else { frame::draw };
        draw(self.setup, snapshot, &mut self.controls, &self.theme, &mut frame);
        let reading = caption.as_ref().map(|text| LETTER_STAY * text.chars().count() as u32);
        let stays = [reading, edits.as_ref().map(|_| EDIT_STAY)];
        let stay = stays.into_iter().flatten().fold(self.options.frame_time, Duration::max);
        Still { frame, generation: snapshot.view.generation, stay, edits, caption }
    }
}
