//! What the panels of curves share: a plot over a period of the run, its curves, and its refills.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::marks::Marks;
use super::period::Period;
use super::{Scene, lane_ink, lane_letter, lane_name};
use crate::engine::{History, Sample};
use crate::tui::plot::{Axis, Curve, Dots, Plot, Reading};
use crate::tui::text::put;
use crate::tui::theme::Ink;

const REFILL: Ink = Ink::PINK;

/// A sample's value, and the lowest and the highest of those that it stands for.
pub type Ranged = (f64, (f64, f64));

pub struct Course<'a> {
    pub plot: Plot,
    pub marks: Marks<'a>,
    scene: &'a Scene<'a>,
    period: Period,
}

impl<'a> Course<'a> {
    /// Draws the axes, and the marks that belong under the curves.
    pub fn begin(
        scene: &'a Scene,
        period: Period,
        y: Axis,
        area: Rect,
        buffer: &mut Buffer,
    ) -> Option<Self> {
        let plot = Plot::draw(period.axis(scene), y, false, area, scene.theme, buffer)?;
        let marks = Marks::draw(scene, period, &plot, buffer);
        let now = scene.view.history.samples().last();
        if let Some(now) = now.filter(|now| now.generation < scene.view.last_generation) {
            let column = plot.column(scene.across.of(now));
            plot.upright(column, &scene.theme.span("│", Ink::MUTED), buffer);
        }
        Some(Self { plot, marks, scene, period })
    }

    /// A line through each sample's value, which also covers the sample's range.
    pub fn curve(&self, history: &History, read: impl Fn(&Sample) -> Option<Ranged>) -> Curve {
        let reading = |sample: &Sample| {
            let dot = |value| self.plot.dot(self.scene.across.of(sample), value);
            let (value, (low, high)) = read(sample)?;
            Some(Reading { at: dot(value), rows: (dot(high).1, dot(low).1) })
        };
        let readings: Vec<_> = self.period.samples(history).iter().map(reading).collect();
        Curve::through(&readings, self.period.is_recent(), self.plot.area)
    }

    /// The same, for values without a range.
    pub fn line(&self, history: &History, read: impl Fn(&Sample) -> Option<f64>) -> Dots {
        self.curve(history, |sample| read(sample).map(|value| (value, (value, value)))).dots
    }

    /// A line of steps through each sample's value, two dots thick.
    pub fn staircase(&self, history: &History, read: impl Fn(&Sample) -> f64) -> Dots {
        let mut dots = Dots::new(self.plot.area);
        let mut previous = None;
        for sample in self.period.samples(history) {
            let (x, y) = self.plot.dot(self.scene.across.of(sample), read(sample));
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
        let line = |history: &History| self.line(history, |sample| Some(read(sample)));
        for ghost in &scene.view.ghosts {
            self.paint(&line(ghost), Ink::FAINT, ',', buffer);
        }
        let lines: Vec<_> = scene.lanes.iter().map(|lane| line(&lane.view.history)).collect();
        for (lane, dots) in Dots::in_turns(&lines).iter().enumerate() {
            self.paint(dots, lane_ink(lane), lane_letter(lane).to_ascii_lowercase(), buffer);
        }
        for (index, lane) in scene.lanes.iter().enumerate() {
            let Some(end) = self.period.samples(&lane.view.history).last() else { continue };
            let column = plot.column(scene.across.of(end)).saturating_sub(index as u16);
            let letter = scene.theme.strong(lane_letter(index), lane_ink(index));
            put(buffer, plot.area, column, plot.row(read(end)), letter);
        }
        let lanes = (0..scene.lanes.len())
            .map(|lane| scene.theme.span(lane_name(scene.lanes, lane), lane_ink(lane)).into());
        lanes
            .chain((!scene.view.ghosts.is_empty()).then(|| scene.entry("⠒", Ink::FAINT, "ghost")))
            .collect()
    }

    /// Marks each refill in the lowest cell that no curve has, and returns the legend's entry.
    /// Where the marks would run together, that entry counts them instead.
    pub fn mark_refills(&self, buffer: &mut Buffer) -> Line<'static> {
        let Self { plot, scene, .. } = self;
        let samples = self.period.samples(&scene.view.history);
        let refills = || samples.iter().filter(|sample| sample.refills > 0);
        let count: u64 = refills().map(|sample| u64::from(sample.refills)).sum();
        if 2 * count > plot.area.width.into() {
            return scene.theme.span(format!("{count} refills"), REFILL).into();
        }
        for column in refills().map(|sample| plot.column(scene.across.of(sample))) {
            let symbol = |row: u16| buffer[(plot.area.x + column, plot.area.y + row)].symbol();
            let is_free = |&row: &u16| [" ", "┊", "│", "╌", "▴"].contains(&symbol(row));
            let row = (0..plot.area.height).rev().find(is_free).unwrap_or(plot.area.height - 1);
            put(buffer, plot.area, column, row, scene.theme.span("▴", REFILL));
        }
        if count > 0 { scene.entry("▴", REFILL, "refill") } else { Line::default() }
    }
}

/// A curve's entry in the legend.
pub fn entry(scene: &Scene, curve: &Curve, glyph: &str, ink: Ink, name: &str) -> Line<'static> {
    scene.entry(
        glyph,
        ink,
        if curve.is_smoothed { format!("{name}, smoothed") } else { name.into() },
    )
}
