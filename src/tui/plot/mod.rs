//! Labelled axes, and the room between them.

mod bend;
mod dots;
mod grid;
mod heat;
mod line;
mod scale;
mod ticks;

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

pub use dots::{Dot, Dots};
pub use grid::{Bin, Grid};
pub use heat::Heat;
pub use line::{Curve, Reading};
pub use scale::Scale;

use super::text::{put, put_right};
use super::theme::{Ink, Theme};

/// From this height, the axis's line and the upright axis's name get rows of their own.
const ROOMY: u16 = 13;
const LONGEST_LANE_NAME: usize = 14;

pub struct Axis<'a> {
    pub scale: Scale,
    /// In full, and in a few letters for small panels.
    pub names: (&'a str, &'a str),
}

/// The room inside a pair of axes.
pub struct Plot {
    pub area: Rect,
    x: Scale,
    y: Scale,
    downwards: bool,
}

impl Plot {
    /// Draws the axes in `area`; `None` if that leaves no room. With `downwards`, y grows down.
    pub fn draw(
        x: Axis,
        y: Axis,
        downwards: bool,
        area: Rect,
        theme: &Theme,
        buffer: &mut Buffer,
    ) -> Option<Self> {
        let scale = y.scale;
        let ticks = |height: usize| {
            let apart = (height / 7).clamp(2, 5);
            // In a small plot the axis's name takes the top row, unless a tick needs it.
            let top = if downwards { 0 } else { height - 1 };
            let below_name = scale.ticks_avoiding(height, apart, Some(top));
            match area.height < ROOMY && below_name.len() >= 2 {
                true => below_name,
                false => scale.ticks(height, apart),
            }
        };
        Self::with_ticks([x, y], ticks, downwards, area, theme, buffer)
    }

    /// The same, with named lanes from the top down for y: lane i spans i to i + 1.
    pub fn draw_lanes(
        x: Axis,
        name: &str,
        lanes: &[String],
        area: Rect,
        theme: &Theme,
        buffer: &mut Buffer,
    ) -> Option<Self> {
        let y = Axis { scale: Scale::new(0.0, lanes.len() as f64), names: (name, "") };
        let tick = |(lane, name): (usize, &String)| {
            (lane as f64 + 0.5, name.chars().take(LONGEST_LANE_NAME).collect())
        };
        let ticks = |height: usize| {
            lanes
                .iter()
                .enumerate()
                .step_by(lanes.len().div_ceil(height).max(1))
                .map(tick)
                .collect()
        };
        Self::with_ticks([x, y], ticks, true, area, theme, buffer)
    }

    fn with_ticks(
        [x, y]: [Axis; 2],
        ticks: impl Fn(usize) -> Vec<(f64, String)>,
        downwards: bool,
        area: Rect,
        theme: &Theme,
        buffer: &mut Buffer,
    ) -> Option<Self> {
        let roomy = area.height >= ROOMY;
        let (above, below) = if roomy { (1, 2) } else { (0, 1) };
        let height = area.height.checked_sub(above + below).filter(|&height| height > 0)?;
        let ticks = ticks(height.into());
        let gutter =
            ticks.iter().map(|(_, label)| label.width()).fold(y.names.1.len().max(4), usize::max)
                as u16;
        let width = area.width.checked_sub(gutter + 1).filter(|&width| width > 0)?;
        let inside = Rect::new(area.x + gutter + 1, area.y + above, width, height);
        let plot = Self { area: inside, x: x.scale, y: y.scale, downwards };

        let margin = Rect { x: area.x, width: gutter + 1, ..inside };
        for row in 0..height {
            put_right(buffer, margin, row, theme.span("│", Ink::FAINT));
        }
        let name = match y.scale.bent_from().filter(|_| roomy) {
            _ if !roomy => y.names.1.into(),
            Some("") => format!(" {}, log scale", y.names.0),
            Some(origin) => format!(" {}, by the log of its distance to {origin}", y.names.0),
            None => format!(" {}", y.names.0),
        };
        let name = match y.scale.bent_from() {
            Some(origin) if name.width() > area.width.into() && !origin.is_empty() => {
                format!(" {}, log of the gap to {origin}", y.names.0)
            }
            _ => name,
        };
        put(buffer, area, 0, 0, theme.span(name, Ink::MUTED));
        for (value, label) in ticks {
            let label =
                theme.span(" ".repeat(usize::from(gutter) - label.width()) + &label, Ink::MUTED);
            put_right(buffer, margin, plot.row(value), vec![label, theme.span("┤", Ink::FAINT)]);
        }
        let is_free = |&row: &u16| buffer[(inside.x - 2, inside.y + row)].symbol() == " ";
        if let Some((row, origin)) = (1..height).find(is_free).zip(y.scale.bent_from())
            && !roomy
        {
            let word = if origin.is_empty() { "log" } else { "logΔ" };
            put(buffer, margin, 0, row, Span::styled(word, theme.style(Ink::FAINT)));
        }
        plot.label_across(x, Rect { y: inside.bottom(), height: below, ..area }, theme, buffer);
        Some(plot)
    }

    fn label_across(&self, axis: Axis, area: Rect, theme: &Theme, buffer: &mut Buffer) {
        let start = self.area.x - area.x;
        let row = area.height - 1;
        if row > 0 {
            let line = format!("└{}", "─".repeat(self.area.width.into()));
            put(buffer, area, start - 1, 0, theme.span(line, Ink::FAINT));
        }
        // The name goes on the line, or else in the corner: neither takes room from the labels.
        let mut free = if row > 0 { 0 } else { axis.names.1.len() as u16 + 1 };
        let apart = (usize::from(self.area.width) / 9).clamp(5, 14);
        for (value, label) in axis.scale.ticks(self.area.width.into(), apart) {
            let column = start + self.column(value);
            let length = label.len() as u16;
            let left = column.saturating_sub(length / 2).min(area.width.saturating_sub(length));
            // A label may slide to the right for as long as it stays under its tick.
            let left = left.max(free.min(column));
            if row > 0 {
                put(buffer, area, column, 0, theme.span("┬", Ink::FAINT));
            }
            if left >= free && left + length <= area.width {
                put(buffer, area, left, row, theme.span(label, Ink::MUTED));
                free = left + length + 1;
            }
        }
        if row > 0 {
            put_right(buffer, area, 0, theme.span(format!(" {} ", axis.names.0), Ink::MUTED));
        } else {
            put(buffer, area, 0, 0, theme.span(axis.names.1, Ink::MUTED));
        }
    }

    /// Puts `label` in place of the tick at `y`, if the margin of the `whole` plot has room for it.
    pub fn label_row(&self, y: f64, label: Span, whole: Rect, buffer: &mut Buffer) {
        let margin = Rect { x: whole.x, width: self.area.x - whole.x - 1, ..self.area };
        if let Some(room) = usize::from(margin.width).checked_sub(label.width()) {
            put(buffer, margin, 0, self.row(y), vec![" ".repeat(room).into(), label]);
        }
    }

    /// How many dots there are across and down.
    pub fn dots(&self) -> Dot {
        (usize::from(self.area.width) * Dots::ACROSS, usize::from(self.area.height) * Dots::DOWN)
    }

    pub fn dot(&self, x: f64, y: f64) -> Dot {
        let (across, down) = self.dots();
        let up = self.y.place(y, down);
        (self.x.place(x, across), if self.downwards { up } else { down - 1 - up })
    }

    pub fn column(&self, x: f64) -> u16 {
        self.x.place(x, self.area.width.into()) as u16
    }

    pub fn row(&self, y: f64) -> u16 {
        (self.dot(0.0, y).1 / Dots::DOWN) as u16
    }

    /// The columns whose middles lie between two values.
    pub fn columns_between(&self, from: f64, to: f64) -> Range<u16> {
        cells_between(self.x, from, to, self.area.width)
    }

    /// The same for the rows of an upright axis.
    pub fn rows_between(&self, from: f64, to: f64) -> Range<u16> {
        let up = cells_between(self.y, from, to, self.area.height);
        self.area.height - up.end..self.area.height - up.start
    }

    /// A line of `glyph` from top to bottom.
    pub fn upright(&self, column: u16, glyph: &Span, buffer: &mut Buffer) {
        for row in 0..self.area.height {
            put(buffer, self.area, column, row, glyph.clone());
        }
    }
}

fn cells_between(scale: Scale, from: f64, to: f64, cells: u16) -> Range<u16> {
    let edge = |value| scale.place(value, 2 * usize::from(cells)).div_ceil(2) as u16;
    edge(from.min(to))..edge(from.max(to))
}

/// Which of `places` show the `index`th of `n`: at least one, and together all of them.
pub fn stretch(index: usize, n: usize, places: usize) -> Range<usize> {
    let start = index * places / n;
    start..((index + 1) * places / n).max(start + 1)
}
