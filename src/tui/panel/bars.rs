//! A drawing's bars: in lanes as a Gantt chart, or stacked.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use super::inks::colour;
use crate::format::plain;
use crate::problem::drawing::{Ink as Role, Point};
use crate::tui::plot::{Dots, Plot, stretch};
use crate::tui::text::put;
use crate::tui::theme::{Ink, Theme};

const SOLID: &str = "█";

/// What fills a bar, so that roles differ without colour too.
pub fn texture(role: Role, theme: &Theme) -> &'static str {
    match role {
        Role::Muted => "░",
        Role::Alert if theme.has_colour() && !theme.ascii => "▓",
        Role::Alert => "▚",
        Role::Series(index) if !theme.has_colour() || theme.ascii => [SOLID, "▒", "▓"][index % 3],
        Role::Plain | Role::Series(_) => SOLID,
    }
}

pub struct Bars<'a> {
    plot: &'a Plot,
    theme: &'a Theme,
    /// 0 if the drawing has none.
    lanes: usize,
    /// So far. Every other one is tinted, so that a run of them can be told apart.
    alerts: usize,
    /// The bars that are finer than a row, by role.
    fine: Vec<(Ink, Dots)>,
}

impl<'a> Bars<'a> {
    pub fn new(plot: &'a Plot, theme: &'a Theme, lanes: usize) -> Self {
        Self { plot, theme, lanes, alerts: 0, fine: Vec::new() }
    }

    pub fn are_finer_than_rows(&self) -> bool {
        self.lanes > self.plot.area.height.into()
    }

    pub fn draw(&mut self, from: Point, to: Point, role: Role, label: &str, buffer: &mut Buffer) {
        if self.are_finer_than_rows() {
            return self.draw_in_dots(from, to, role);
        }
        self.alerts += usize::from(role == Role::Alert);
        let is_tinted = role == Role::Alert && self.alerts.is_multiple_of(2);
        let style = self.theme.style(if is_tinted { Ink::PINK } else { colour(role) });
        let area = self.plot.area;
        let columns = self.plot.columns_between(from.0, to.0);
        let (rows, top) = match self.lanes {
            0 => (self.plot.rows_between(from.1, to.1), "▇"),
            _ => self.lane_rows(from.1.min(to.1)),
        };
        let glyph = texture(role, self.theme);
        for row in rows.clone() {
            let glyph =
                if row == rows.start && glyph == SOLID && !self.theme.ascii { top } else { glyph };
            for column in columns.clone() {
                buffer[(area.x + column, area.y + row)].reset();
                buffer[(area.x + column, area.y + row)].set_symbol(glyph).set_style(style);
            }
            // A bar that is narrower than a character shows where no other does.
            let cell = &mut buffer[(area.x + self.plot.column(from.0), area.y + row)];
            if columns.is_empty() && role != Role::Muted && cell.symbol() == " " {
                cell.set_symbol("▎").set_style(style);
            }
        }
        let label = plain(label);
        // A label on its bar's colour would fill the row's height, and join thin lanes.
        let is_thin = self.lanes > 0 && rows.len() == 1;
        let room = columns.len().saturating_sub(is_thin.into());
        if (1..=room).contains(&label.width()) && !rows.is_empty() {
            let indent = if is_thin { 0 } else { (room - label.width()) as u16 / 2 };
            let left = columns.start + indent;
            let row = rows.start + rows.len() as u16 / 2;
            let style = if is_thin { style.bold() } else { style.reversed() };
            if !touches_a_label(area, left..left + label.width() as u16, row, buffer) {
                put(buffer, area, left, row, self.theme.plain(label).style(style));
            }
        }
    }

    /// Paints the fine bars, with the alerts on top.
    pub fn finish(mut self, buffer: &mut Buffer) {
        self.fine.sort_by_key(|(ink, _)| *ink == colour(Role::Alert));
        for (ink, dots) in &self.fine {
            let is_plain = self.theme.ascii || !self.theme.has_colour();
            let stand_in = match *ink == colour(Role::Alert) {
                true => is_plain.then_some('▚'),
                false => self.theme.ascii.then_some('#'),
            };
            dots.paint(buffer, stand_in, |_| self.theme.style(*ink));
        }
    }

    /// At least one dot, so that no bar is lost.
    fn draw_in_dots(&mut self, from: Point, to: Point, role: Role) {
        let rows = stretch(self.lane(from.1.min(to.1)), self.lanes, self.plot.dots().1);
        let last = (rows.end - 1).saturating_sub(1).max(rows.start);
        let known = self.fine.iter().position(|(ink, _)| *ink == colour(role));
        if known.is_none() {
            self.fine.push((colour(role), Dots::new(self.plot.area)));
        }
        let index = known.unwrap_or(self.fine.len() - 1);
        let across = |x| self.plot.dot(x, 0.0).0;
        self.fine[index].1.fill((across(from.0), rows.start), (across(to.0), last));
    }

    fn lane(&self, y: f64) -> usize {
        (y as usize).min(self.lanes - 1)
    }

    /// All lanes are equally thick. Where no blank row fits between them, the top row is lower.
    fn lane_rows(&self, y: f64) -> (Range<u16>, &'static str) {
        let (thickness, top) = match usize::from(self.plot.area.height) / self.lanes {
            0 | 1 => (1, "▆"),
            2 => (2, "▄"),
            rows => ((rows - 1).min(5) as u16, SOLID),
        };
        let first = self.plot.row(self.lane(y) as f64 + 0.5).saturating_sub(thickness / 2);
        (first..(first + thickness).min(self.plot.area.height), top)
    }
}

/// Two labels side by side would read as one.
pub fn touches_a_label(area: Rect, columns: Range<u16>, row: u16, buffer: &Buffer) -> bool {
    let mut beside = columns.start.checked_sub(1).into_iter().chain([columns.end]);
    beside.any(|column| {
        buffer
            .cell((area.x + column, area.y + row))
            .is_some_and(|cell| cell.symbol().starts_with(char::is_alphanumeric))
    })
}
