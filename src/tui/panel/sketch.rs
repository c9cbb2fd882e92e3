//! A drawing's shapes, in characters.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style, Stylize};
use unicode_width::UnicodeWidthStr;

use crate::format::plain;
use crate::problem::drawing::{Ink as Role, Point, Shape};
use crate::tui::plot::{Dots, Plot, stretch};
use crate::tui::text::put;
use crate::tui::theme::{Ink, Theme};

/// No red, which marks what the cost comes from. Seven, so that neighbours seldom match.
const SERIES: [Ink; 7] =
    [Ink::ACCENT, Ink::AMBER, Ink::GREEN, Ink::VIOLET, Ink::TEAL, Ink::OLIVE, Ink::HAZE];
const SHADES: [&str; 4] = ["░", "▒", "▓", "█"];
/// With fewer characters than this for each, markers would hide the lines between them.
const ROOM_FOR_A_MARKER: usize = 12;

pub fn colour(role: Role) -> Ink {
    match role {
        Role::Plain => Ink::ACCENT,
        Role::Series(index) => SERIES[index % SERIES.len()],
        Role::Muted => Ink::FAINT,
        Role::Alert => Ink::RED,
    }
}

/// What fills a bar, so that roles differ without colour too.
fn texture(role: Role, theme: &Theme) -> &'static str {
    match role {
        Role::Muted => "░",
        Role::Alert if theme.has_colour() && !theme.ascii => "▓",
        Role::Alert => "▚",
        Role::Series(index) if !theme.has_colour() || theme.ascii => ["█", "▒", "▓"][index % 3],
        Role::Plain | Role::Series(_) => "█",
    }
}

/// For the legend: what the first shape in this role looks like.
pub fn specimen(role: Role, shapes: &[Shape], theme: &Theme) -> &'static str {
    let look = |shape: &Shape| match shape {
        Shape::Bar(_, _, own, _) => (*own == role).then(|| texture(role, theme)),
        Shape::Dot(_, own, _) => (*own == role).then(|| marker(role)),
        Shape::Path(_, own) | Shape::Matrix(.., own) => (*own == role).then_some("⠶"),
    };
    let is_bar = |shape: &&Shape| matches!(shape, Shape::Bar(..));
    shapes
        .iter()
        .filter(is_bar)
        .chain(shapes)
        .find_map(look)
        .unwrap_or_else(|| texture(role, theme))
}

fn marker(role: Role) -> &'static str {
    if role == Role::Alert { "■" } else { "●" }
}

pub struct Sketch<'a> {
    pub plot: &'a Plot,
    pub theme: &'a Theme,
    pub lanes: usize,
}

impl Sketch<'_> {
    pub fn draw(&self, shapes: &[Shape], buffer: &mut Buffer) {
        let markers = shapes.iter().filter(|shape| matches!(shape, Shape::Dot(..))).count();
        let crowded = markers * ROOM_FOR_A_MARKER > self.plot.area.area() as usize;
        let is_fine = |shape: &Shape| match shape {
            Shape::Path(_, role) => Some(*role),
            Shape::Dot(_, role @ (Role::Plain | Role::Muted | Role::Series(_)), _) if crowded => {
                Some(*role)
            }
            _ => None,
        };
        for run in shapes.chunk_by(|a, b| is_fine(a).is_some() && is_fine(a) == is_fine(b)) {
            match (is_fine(&run[0]), &run[0]) {
                (Some(role), _) => self.lines(run, role, buffer),
                (_, Shape::Bar(from, to, role, label)) => {
                    self.bar(*from, *to, *role, label, buffer)
                }
                (_, Shape::Dot((x, y), role, _)) => {
                    put(
                        buffer,
                        self.plot.area,
                        self.plot.column(*x),
                        self.plot.row(*y),
                        self.theme.span(marker(*role), colour(*role)),
                    );
                }
                (_, Shape::Matrix(rows, columns, cells, role)) => {
                    self.matrix((*rows, *columns), cells, *role, buffer)
                }
                _ => {}
            }
        }
        for shape in shapes.iter().filter(|_| !crowded) {
            if let Shape::Dot(point, _, label) = shape {
                self.name(*point, &plain(label), buffer);
            }
        }
    }

    /// Paths, and markers as single dots.
    fn lines(&self, shapes: &[Shape], role: Role, buffer: &mut Buffer) {
        let mut dots = Dots::new(self.plot.area);
        let dot = |&(x, y): &Point| self.plot.dot(x, y);
        for shape in shapes {
            match shape {
                Shape::Path(points, _) => {
                    points.windows(2).for_each(|pair| dots.line(dot(&pair[0]), dot(&pair[1])))
                }
                Shape::Dot(point, ..) => dots.set(dot(point)),
                _ => {}
            }
        }
        let stand_in =
            if let Role::Series(index) = role { ['*', '+', '.', 'x', '='][index % 5] } else { '.' };
        let style = self.theme.style(colour(role));
        dots.paint(buffer, self.theme.ascii.then_some(stand_in), |_| style);
    }

    fn bar(&self, from: Point, to: Point, role: Role, label: &str, buffer: &mut Buffer) {
        let area = self.plot.area;
        let columns = self.plot.columns_between(from.0, to.0);
        let rows = if self.lanes > 0 {
            self.lane_rows(from.1.min(to.1))
        } else {
            self.plot.rows_between(from.1, to.1)
        };
        let (glyph, style) = (texture(role, self.theme), self.theme.style(colour(role)));
        for row in rows.clone() {
            for column in columns.clone() {
                buffer[(area.x + column, area.y + row)].reset();
                buffer[(area.x + column, area.y + row)].set_symbol(glyph).set_style(style);
            }
        }
        let label = plain(label);
        if (1..=columns.len()).contains(&label.width()) && !rows.is_empty() {
            let left = columns.start + (columns.len() - label.width()) as u16 / 2;
            let row = rows.start + (rows.len() as u16 - 1) / 2;
            if !self.touches_a_label(left..left + label.width() as u16, row, buffer) {
                put(buffer, area, left, row, self.theme.plain(label).style(style).reversed());
            }
        }
    }

    /// Two labels side by side would read as one.
    fn touches_a_label(&self, columns: Range<u16>, row: u16, buffer: &Buffer) -> bool {
        let area = self.plot.area;
        let mut beside = columns.start.checked_sub(1).into_iter().chain([columns.end]);
        beside.any(|column| {
            buffer
                .cell((area.x + column, area.y + row))
                .is_some_and(|cell| cell.symbol().starts_with(char::is_alphanumeric))
        })
    }

    /// All lanes are equally thick, with a blank row between them where there is room.
    fn lane_rows(&self, y: f64) -> Range<u16> {
        let (height, lane) = (usize::from(self.plot.area.height), (y as usize).min(self.lanes - 1));
        let thickness = match height / self.lanes {
            0..=2 => (height / self.lanes).max(1),
            rows => (rows - 1).min(5),
        } as u16;
        let top = self.plot.row(lane as f64 + 0.5).saturating_sub(thickness / 2);
        top..(top + thickness).min(self.plot.area.height)
    }

    /// Each character shows the heaviest cell under it, so that none is lost. Sparse matrices of
    /// equal weights are finer as dots.
    fn matrix(
        &self,
        (rows, columns): (usize, usize),
        cells: &[(u32, u32, f32)],
        role: Role,
        buffer: &mut Buffer,
    ) {
        let area = self.plot.area;
        let heaviest = cells.iter().map(|cell| cell.2.abs()).fold(f32::MIN_POSITIVE, f32::max);
        let is_even = cells.iter().all(|cell| cell.2.abs() == heaviest);
        let (across, down) =
            if is_even { self.plot.dots() } else { (area.width.into(), area.height.into()) };
        let mut peaks = vec![0.0_f32; across * down];
        for &(row, column, weight) in
            cells.iter().filter(|cell| (cell.0 as usize) < rows && (cell.1 as usize) < columns)
        {
            for y in stretch(row as usize, rows, down) {
                peaks[y * across..][stretch(column as usize, columns, across)]
                    .iter_mut()
                    .for_each(|peak| *peak = peak.max(weight.abs() / heaviest));
            }
        }
        let lit = peaks
            .iter()
            .enumerate()
            .filter(|&(_, &peak)| peak > 0.0)
            .map(|(index, &peak)| ((index % across, index / across), peak));
        let style = self.theme.style(colour(role));
        if is_even {
            let mut dots = Dots::new(area);
            lit.for_each(|(dot, _)| dots.set(dot));
            return dots.paint(
                buffer,
                self.theme.ascii.then_some(if role == Role::Alert { 'x' } else { '.' }),
                |_| style,
            );
        }
        for ((x, y), peak) in lit {
            let shade = SHADES[((peak * SHADES.len() as f32) as usize).min(SHADES.len() - 1)];
            let ink = Ink::along(&[Ink::HAZE, colour(role), Ink::AMBER], f64::from(peak));
            put(buffer, area, x as u16, y as u16, self.theme.span(shade, ink));
        }
    }

    /// A marker's label, on whichever side of it covers the least.
    fn name(&self, (x, y): Point, label: &str, buffer: &mut Buffer) {
        let (area, length) = (self.plot.area, label.width().min(u16::MAX.into()) as u16);
        let (column, row) = (self.plot.column(x), self.plot.row(y));
        let middle = column.checked_sub(length / 2);
        let places = [
            (Some(column + 1), Some(row)),
            (column.checked_sub(length), Some(row)),
            (middle, row.checked_sub(1)),
            (middle, Some(row + 1)),
        ];
        let covered = |(left, row): (u16, u16)| {
            let cells = (left..left + length).map(|column| {
                buffer[(area.x + column, area.y + row)].symbol().chars().next().unwrap_or(' ')
            });
            if self.touches_a_label(left..left + length, row, buffer) {
                return None;
            }
            cells
                .map(|letter| match letter {
                    ' ' => Some(0),
                    '\u{2800}'..='\u{28ff}' => Some(1),
                    _ => None,
                })
                .sum::<Option<u16>>()
        };
        let inside = places
            .into_iter()
            .filter_map(|(left, row)| left.zip(row))
            .filter(|&(left, row)| left.saturating_add(length) <= area.width && row < area.height);
        if let Some((_, (left, row))) = inside
            .filter_map(|place| Some((covered(place)?, place)))
            .min_by_key(|&(covered, _)| covered)
        {
            put(
                buffer,
                area,
                left,
                row,
                self.theme.plain(label).style(Style::new().fg(Color::Reset)),
            );
        }
    }
}
