//! A drawing's shapes, in characters.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use unicode_width::UnicodeWidthStr;

use super::bars::{self, Bars};
use super::inks::colour;
use crate::format::plain;
use crate::problem::drawing::{Ink as Role, Point, Shape};
use crate::tui::plot::{Dots, Heat, Plot, stretch};
use crate::tui::text::put;
use crate::tui::theme::Theme;

/// With fewer characters than this for each, markers would hide the lines between them.
const ROOM_FOR_A_MARKER: usize = 12;
/// With fewer than this, markers are small and only an alert has a label.
const ROOM_FOR_A_LABEL: usize = 40;

/// For the legend: what the first shape in this role looks like.
pub fn specimen(role: Role, shapes: &[Shape], theme: &Theme) -> &'static str {
    let look = |shape: &Shape| match shape {
        Shape::Bar(_, _, own, _) => (*own == role).then(|| bars::texture(role, theme)),
        Shape::Dot(_, own, _) => (*own == role).then(|| marker(role)),
        Shape::Path(_, own) | Shape::Matrix(.., own) => (*own == role).then_some("⠶"),
    };
    let is_bar = |shape: &&Shape| matches!(shape, Shape::Bar(..));
    shapes
        .iter()
        .filter(is_bar)
        .chain(shapes)
        .find_map(look)
        .unwrap_or_else(|| bars::texture(role, theme))
}

fn marker(role: Role) -> &'static str {
    match role {
        Role::Alert => "■",
        Role::Series(index) => ["●", "▲", "◆"][index % 3],
        Role::Plain | Role::Muted => "●",
    }
}

fn small_marker(role: Role) -> &'static str {
    match role {
        Role::Alert => "■",
        Role::Series(index) => ["•", "+", "×"][index % 3],
        Role::Plain | Role::Muted => "•",
    }
}

/// The heaviest cell of a matrix, unless all weigh the same.
pub fn heaviest(cells: &[(u32, u32, f32)]) -> Option<f32> {
    let heaviest = cells.iter().map(|cell| cell.2.abs()).fold(f32::MIN_POSITIVE, f32::max);
    cells.iter().any(|cell| cell.2.abs() != heaviest).then_some(heaviest)
}

pub struct Sketch<'a> {
    pub plot: &'a Plot,
    pub theme: &'a Theme,
    pub lanes: usize,
}

impl Sketch<'_> {
    pub fn draw(&self, shapes: &[Shape], buffer: &mut Buffer) {
        let markers = shapes.iter().filter(|shape| matches!(shape, Shape::Dot(..))).count();
        let room = self.plot.area.area() as usize / markers.max(1);
        let mut bars = Bars::new(self.plot, self.theme, self.lanes);
        let crowded = room < ROOM_FOR_A_MARKER || bars.are_finer_than_rows();
        let is_roomy = !crowded && room >= ROOM_FOR_A_LABEL;
        let marker = if is_roomy { marker } else { small_marker };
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
                    bars.draw(*from, *to, *role, label, buffer)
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
        bars.finish(buffer);
        for shape in shapes {
            if let Shape::Dot(point, role, label) = shape
                && (is_roomy || *role == Role::Alert)
            {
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

    /// Each pixel shows the heaviest cell under it, so that none is lost. Sparse matrices of
    /// equal weights are finer as dots.
    fn matrix(
        &self,
        (rows, columns): (usize, usize),
        cells: &[(u32, u32, f32)],
        role: Role,
        buffer: &mut Buffer,
    ) {
        let area = self.plot.area;
        let heaviest = heaviest(cells);
        let heat = Heat::new(area, self.theme);
        let (across, down) = if heaviest.is_some() { heat.pixels() } else { self.plot.dots() };
        let mut peaks = vec![0.0_f64; across * down];
        for &(row, column, weight) in
            cells.iter().filter(|cell| (cell.0 as usize) < rows && (cell.1 as usize) < columns)
        {
            for y in stretch(row as usize, rows, down) {
                peaks[y * across..][stretch(column as usize, columns, across)].iter_mut().for_each(
                    |peak| {
                        *peak = peak.max(heaviest.map_or(1.0, |most| weight.abs() / most).into())
                    },
                );
            }
        }
        if heaviest.is_some() {
            return heat.paint(&peaks, buffer);
        }
        let mut dots = Dots::new(area);
        let style = self.theme.style(colour(role));
        let lit = (0..peaks.len()).filter(|&index| peaks[index] > 0.0);
        lit.for_each(|index| dots.set((index % across, index / across)));
        let stand_in = if role == Role::Alert { 'x' } else { '.' };
        dots.paint(buffer, self.theme.ascii.then_some(stand_in), |_| style);
    }

    /// A marker's label, on whichever side of it covers the least.
    fn name(&self, (x, y): Point, label: &str, buffer: &mut Buffer) {
        let area = self.plot.area;
        let length = label.width().min(u16::MAX.into()) as u16;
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
            if bars::touches_a_label(area, left..left + length, row, buffer) {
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
