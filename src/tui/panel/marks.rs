//! The upright marks on the curves, for edits and for chapters, and labels that cover no curve.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Scene;
use super::period::{self, Period};
use crate::engine::{Edit, Sample};
use crate::method::{Level, Method};
use crate::tui::plot::Plot;
use crate::tui::text::put;
use crate::tui::theme::Ink;

const EDIT: Ink = Ink::AMBER;
const CHAPTER: Ink = Ink::TEAL;
const EDIT_LINE: &str = "┊";
const CHAPTER_LINE: &str = "│";
/// Edits of one knob this few generations apart, or close together on screen, are one turn of it.
const ONE_TURN: u64 = 10;
/// Edits made at once share a label of up to so many characters, so that none is left out.
const SHARED_LABEL: usize = 16;

pub struct Marks<'a> {
    scene: &'a Scene<'a>,
    area: Rect,
    /// The column and the label of each turn of a knob, oldest first.
    turns: Vec<(u16, String)>,
    /// The same for each level of local search. The first has no line.
    chapters: Vec<(u16, String)>,
}

impl<'a> Marks<'a> {
    /// Draws the lines, which belong under the curves.
    pub fn draw(scene: &'a Scene, period: Period, plot: &Plot, buffer: &mut Buffer) -> Self {
        let marks = Self {
            scene,
            area: plot.area,
            turns: turns(scene, period, plot),
            chapters: chapters(scene, period, plot),
        };
        for (column, _) in marks.chapters.iter().skip(1) {
            plot.upright(*column, &scene.theme.span(CHAPTER_LINE, CHAPTER), buffer);
        }
        for (column, _) in &marks.turns {
            plot.upright(*column, &scene.theme.span(EDIT_LINE, EDIT), buffer);
        }
        marks
    }

    /// Names each chapter within its own columns: in full, or else by as much as fits.
    pub fn label_chapters(&self, buffer: &mut Buffer) {
        let ends = self.chapters.iter().skip(1).map(|it| it.0).chain([self.area.width]);
        for (index, ((column, name), end)) in self.chapters.iter().zip(ends).enumerate() {
            let start = column + u16::from(index > 0);
            let room = usize::from(end.saturating_sub(start));
            let names = names_of(name);
            let name = names.iter().find(|it| it.len() <= room).map_or("", String::as_str);
            let padding = u16::from(room > name.len() + 1);
            let length = name.len() as u16;
            let lefts = start + padding..=end.saturating_sub(length);
            let rows = || (0..self.area.height).filter(|_| length > 0);
            let mut places = rows().flat_map(|row| lefts.clone().map(move |left| (left, row)));
            if let Some((left, row)) =
                places.find(|&(left, row)| self.is_free(left, row, length, buffer))
            {
                put(buffer, self.area, left, row, self.scene.theme.strong(name, CHAPTER));
            }
        }
    }

    /// Labels the edits beside their lines, the newest first, wherever no curve runs. If the
    /// newest finds no room, it heads the `legend`.
    pub fn label_edits(&self, legend: &mut Vec<Line<'static>>, buffer: &mut Buffer) {
        for (age, (column, label)) in self.turns.iter().rev().enumerate() {
            let length = self.scene.theme.plain(label).width() as u16 + 1;
            let sides = [
                (Some(column + 1), format!("←{label}")),
                (column.checked_sub(length), format!("{label}→")),
            ];
            // Old labels keep to the upper rows, lest they fill the plot.
            let rows = if age < 3 { self.area.height } else { (self.area.height / 3).min(5) };
            let mut places = (0..rows).flat_map(|row| {
                sides.iter().filter_map(move |(left, text)| Some(((*left)?, row, text)))
            });
            match places.find(|&(left, row, _)| self.is_free(left, row, length, buffer)) {
                Some((left, row, text)) => {
                    put(buffer, self.area, left, row, self.scene.theme.strong(text, EDIT))
                }
                None if age == 0 => {
                    let label = self.scene.theme.strong(format!("{EDIT_LINE} {label}"), EDIT);
                    legend.insert(0, label.into());
                }
                None => {}
            }
        }
        legend.extend(self.turns.first().map(|_| self.scene.entry(EDIT_LINE, EDIT, "edit")));
    }

    /// Empty unless the level of local search has changed.
    pub fn chapter_entry(&self) -> Line<'static> {
        match self.chapters.len() {
            0 | 1 => Line::default(),
            _ => self.scene.entry(CHAPTER_LINE, CHAPTER, "new level"),
        }
    }

    /// Whether a label would cover nothing but upright lines, and touch no other label.
    fn is_free(&self, left: u16, row: u16, length: u16, buffer: &Buffer) -> bool {
        let symbol = |column: u16| buffer[(self.area.x + column, self.area.y + row)].symbol();
        let is_label =
            |column| symbol(column).chars().any(|it| it.is_alphanumeric() || "←→".contains(it));
        left + length <= self.area.width
            && (left..left + length)
                .all(|column| [" ", EDIT_LINE, CHAPTER_LINE].contains(&symbol(column)))
            && !(left.saturating_sub(1)..self.area.width.min(left + length + 1)).any(is_label)
    }
}

/// Ever shorter ways to name a chapter at this `level`.
fn names_of(level: &str) -> [String; 5] {
    let adjective = if level == "none" { "no" } else { level };
    let short = if level == "medium" { "med" } else { adjective };
    [
        &format!("{adjective} local search"),
        &format!("{adjective} search"),
        level,
        short,
        &level[..1],
    ]
    .map(String::from)
}

/// None for a run that has always had the full local search, or in a race.
fn chapters(scene: &Scene, period: Period, plot: &Plot) -> Vec<(u16, String)> {
    let unfolds = scene.view.params.first_level() != Level::Full
        || period::chapters(scene.view.history.samples()).count() > 1;
    let has_levels = scene.view.params.method() == Method::Ensemble;
    let mut column = 0;
    let mark = |chapter: &[Sample]| {
        let end = plot.column(scene.across.of(&chapter[chapter.len() - 1]));
        (std::mem::replace(&mut column, end), period::level(&chapter[0]))
    };
    match unfolds && has_levels && scene.lanes.is_empty() {
        true => period::chapters(period.samples(&scene.view.history)).map(mark).collect(),
        false => Vec::new(),
    }
}

/// The edits so far, with each run of presses on one knob shown by its last.
fn turns(scene: &Scene, period: Period, plot: &Plot) -> Vec<(u16, String)> {
    let view = scene.view;
    let samples = view.history.samples();
    let sample = |edit: &Edit| {
        let index = samples.partition_point(|sample| sample.generation < edit.generation);
        &samples[index.min(samples.len() - 1)]
    };
    let column = |edit: &Edit| plot.column(scene.across.of(sample(edit)));
    let one_turn = |a: &Edit, b: &Edit| {
        let knob = |edit: &Edit| edit.change.setting().map(|setting| setting.parameter.name);
        knob(a).is_some()
            && knob(a) == knob(b)
            && (a.generation.abs_diff(b.generation) <= ONE_TURN
                || column(a).abs_diff(column(b)) <= 2)
    };
    let past = &view.edits[..view.edits.partition_point(|edit| edit.generation <= view.generation)];
    // Many changes at once are a change of preset, which its method and its population stand for.
    let together = past.chunk_by(|a, b| a.generation == b.generation);
    let telling = |edit: &&Edit| {
        edit.change.setting().is_some_and(|it| matches!(it.parameter.name, "method" | "clustered"))
    };
    let shown: Vec<Edit> = together
        .flat_map(|edits| match edits.iter().any(|edit| telling(&edit)) {
            true => edits.iter().filter(telling).copied().collect(),
            false => edits.to_vec(),
        })
        .filter(|edit| period.holds(sample(edit)))
        .collect();
    let turns: Vec<_> = shown.chunk_by(one_turn).filter_map(<[Edit]>::last).collect();
    let mut labels = Vec::<(u16, String)>::new();
    let mut previous = None;
    for edit in turns {
        let label = edit.change.label();
        let is_at_once = previous.replace(edit.generation) == Some(edit.generation);
        let fits = |shared: &str| shared.chars().count() + label.chars().count() <= SHARED_LABEL;
        match labels.last_mut() {
            Some((_, shared)) if is_at_once && fits(shared) => *shared += &format!(", {label}"),
            _ => labels.push((column(edit), label)),
        }
    }
    labels
}
