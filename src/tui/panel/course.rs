//! What the panels of curves share: the axis of time, and the marks for edits and refills.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Scene, lane_ink, lane_letter, lane_name};
use crate::engine::{Edit, History, Sample};
use crate::tui::plot::{Axis, Dots, Plot, Scale};
use crate::tui::text::put;
use crate::tui::theme::Ink;

const EDIT: Ink = Ink::AMBER;
const REFILL: Ink = Ink::PINK;
/// Edits of one knob this few generations apart, or close together on screen, are one turn of it.
const ONE_TURN: u64 = 10;

/// What runs across the curves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Across {
    Generations,
    Evaluations,
    Seconds,
}

impl Across {
    pub const ALL: [Self; 3] = [Self::Generations, Self::Evaluations, Self::Seconds];

    pub fn name(self) -> &'static str {
        ["generations", "evaluations", "seconds"][self as usize]
    }

    pub fn next(self) -> Self {
        Self::ALL[(self as usize + 1) % Self::ALL.len()]
    }

    pub fn of(self, sample: &Sample) -> f64 {
        match self {
            Self::Generations => sample.generation as f64,
            Self::Evaluations => sample.evaluations as f64,
            Self::Seconds => sample.seconds,
        }
    }

    fn axis(self, scene: &Scene) -> Axis<'static> {
        let now = all_samples(scene).map(|sample| self.of(sample)).fold(0.0, f64::max);
        let scale = if self == Self::Seconds {
            Scale::new(0.0, now)
        } else {
            Scale::new(0.0, now.max(20.0)).whole()
        };
        Axis {
            scale: scale.steadied_above(),
            names: (self.name(), ["gen", "eval", "sec"][self as usize]),
        }
    }
}

pub struct Course<'a> {
    pub plot: Plot,
    scene: &'a Scene<'a>,
    /// The column and the label of each turn of a knob, oldest first.
    turns: Vec<(u16, String)>,
}

impl<'a> Course<'a> {
    /// Draws the axes, and the marks that belong under the curves.
    pub fn begin(scene: &'a Scene, y: Axis, area: Rect, buffer: &mut Buffer) -> Option<Self> {
        let x = scene.across.axis(scene);
        let plot = Plot::draw(x, y, false, area, scene.theme, buffer)?;
        let turns = turns(scene, &plot);
        for (column, _) in &turns {
            plot.upright(*column, &scene.theme.span("┊", EDIT), buffer);
        }
        if let Some(now) = scene
            .view
            .history
            .samples()
            .last()
            .filter(|now| now.generation < scene.view.last_generation)
        {
            plot.upright(
                plot.column(scene.across.of(now)),
                &scene.theme.span("│", Ink::MUTED),
                buffer,
            );
        }
        Some(Self { plot, scene, turns })
    }

    /// A line through each sample's value, which also covers the sample's range. Both are fixed-point.
    pub fn curve(
        &self,
        history: &History,
        read: impl Fn(&Sample) -> Option<(f64, (f64, f64))>,
    ) -> Dots {
        let mut dots = Dots::new(self.plot.area);
        let mut previous = None;
        for sample in history.samples() {
            let dot = |value| self.plot.dot(self.scene.across.of(sample), self.scene.real(value));
            let Some((value, (low, high))) = read(sample) else {
                previous = None;
                continue;
            };
            let here = dot(value);
            dots.line(previous.replace(here).unwrap_or(here), here);
            if low < high {
                dots.line(dot(low), dot(high));
            }
        }
        dots
    }

    /// A line of steps through each sample's value, two dots thick.
    pub fn staircase(&self, history: &History, read: impl Fn(&Sample) -> f64) -> Dots {
        let mut dots = Dots::new(self.plot.area);
        let mut previous = None;
        for sample in history.samples() {
            let (x, y) = self.plot.dot(self.scene.across.of(sample), self.scene.real(read(sample)));
            let (last_x, last_y) = previous.replace((x, y)).unwrap_or((x, y));
            for lift in [0, 1] {
                let corner = (x, last_y.saturating_sub(lift));
                dots.line((last_x, corner.1), corner);
                dots.line(corner, (x, y.saturating_sub(lift)));
            }
        }
        dots
    }

    pub fn paint(&self, dots: &Dots, ink: Ink, ascii: char, buffer: &mut Buffer) {
        let style = self.scene.theme.style(ink);
        dots.make_way(buffer);
        dots.paint(buffer, self.scene.theme.ascii.then_some(ascii), |_| style);
    }

    /// A faint curve for each ghost; and in a race, a curve with its letter for each lane.
    /// Returns their entries for the legend.
    pub fn compare(
        &self,
        read: impl Fn(&Sample) -> f64,
        buffer: &mut Buffer,
    ) -> Vec<Line<'static>> {
        let Self { plot, scene, .. } = self;
        let curve = |history| self.curve(history, |sample| Some((read(sample), (0.0, 0.0))));
        scene
            .view
            .ghosts
            .iter()
            .for_each(|ghost| self.paint(&curve(ghost), Ink::FAINT, ',', buffer));
        for (index, lane) in scene.lanes.iter().enumerate() {
            self.paint(
                &curve(&lane.view.history),
                lane_ink(index),
                lane_letter(index).to_ascii_lowercase(),
                buffer,
            );
        }
        for (index, end) in
            scene.lanes.iter().filter_map(|lane| lane.view.history.samples().last()).enumerate()
        {
            let (column, row) = (
                plot.column(scene.across.of(end)).saturating_sub(index as u16),
                plot.row(scene.real(read(end))),
            );
            put(
                buffer,
                plot.area,
                column,
                row,
                scene.theme.strong(lane_letter(index), lane_ink(index)),
            );
        }
        let lanes = (0..scene.lanes.len())
            .map(|lane| scene.theme.span(lane_name(scene.lanes, lane), lane_ink(lane)).into());
        lanes
            .chain((!scene.view.ghosts.is_empty()).then(|| scene.entry("⠒", Ink::FAINT, "ghost")))
            .collect()
    }

    /// Marks the refills along the bottom row.
    pub fn mark_refills(&self, buffer: &mut Buffer) {
        let Self { plot, scene, .. } = self;
        for sample in scene.view.history.samples().iter().filter(|sample| sample.refills > 0) {
            let column = plot.column(scene.across.of(sample));
            put(buffer, plot.area, column, plot.area.height - 1, scene.theme.span("▴", REFILL));
        }
    }

    /// Labels the edits, the newest first, leaving out any label that finds no free room.
    pub fn label_edits(&self, buffer: &mut Buffer) {
        let area = self.plot.area;
        let mut lanes: Vec<Vec<Range<u16>>> =
            vec![Vec::new(); usize::from(area.height / 3).clamp(1, 5)];
        let mut labels = Vec::new();
        for (column, label) in self.turns.iter().rev() {
            let length = self.scene.theme.plain(label).width() as u16 + 2;
            // Beside its line if there is room, or else astride it. An arrow says whose it is, and
            // a blank keeps it from touching any other line.
            let (start, label) = if column + length <= area.width {
                (column + 1, format!("←{label} "))
            } else if let Some(start) = column.checked_sub(length) {
                (start, format!(" {label}→"))
            } else {
                let start =
                    column.saturating_sub(length / 2).min(area.width.saturating_sub(length));
                (start, format!(" {label} "))
            };
            let label = self.scene.theme.strong(label, EDIT);
            let room = start.min(*column)..(start + length).max(column + 1);
            let is_free = |lane: &Vec<Range<u16>>| {
                lane.iter().all(|taken| taken.end <= room.start || room.end <= taken.start)
            };
            if let Some(lane) = lanes.iter().position(is_free) {
                labels.push((start, lane as u16, label));

                let row = lane as u16 + u16::from((start..start + length).contains(column));
                // The curves may have covered its line.
                put(buffer, area, *column, row, self.scene.theme.strong("┊", EDIT));
                lanes[lane].push(room);
            }
        }
        labels.into_iter().for_each(|(start, row, label)| put(buffer, area, start, row, label));
    }
}

/// Of every course that is drawn.
pub fn all_samples<'a>(scene: &Scene<'a>) -> impl Iterator<Item = &'a Sample> + Clone {
    let lanes = scene.lanes.iter().map(|lane| &lane.view.history);
    [&scene.view.history]
        .into_iter()
        .chain(&scene.view.ghosts)
        .chain(lanes)
        .flat_map(|history| history.samples())
}

pub fn refill_entry(scene: &Scene) -> Line<'static> {
    scene.entry("▴", REFILL, "refill")
}

pub fn edit_entry(scene: &Scene) -> Line<'static> {
    scene.entry("┊", EDIT, "edit")
}

/// The edits so far, with each run of presses on one knob shown by its last.
fn turns(scene: &Scene, plot: &Plot) -> Vec<(u16, String)> {
    let view = scene.view;
    let samples = scene.view.history.samples();
    let column = |edit: &Edit| {
        let index = samples.partition_point(|sample| sample.generation < edit.generation);
        samples
            .get(index)
            .or(samples.last())
            .map_or(0, |sample| plot.column(scene.across.of(sample)))
    };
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
        .collect();
    shown
        .chunk_by(one_turn)
        .filter_map(<[Edit]>::last)
        .map(|edit| (column(edit), edit.change.label()))
        .collect()
}
