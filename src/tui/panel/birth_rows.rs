//! A birth's rows as a table: a column for each place, then the cost and a note.

use std::collections::BTreeMap;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::Scene;
use crate::engine::Birth;
use crate::method::BirthStep;
use crate::tui::text::{BARS, put, wrap};
use crate::tui::theme::Ink;

/// The columns of the pointer and the name.
const NAME: usize = 11;
const MANY_TRIES: usize = 4;
/// So many lines stay in view when the rest fold: the parent, and whom it is bred with.
const FIRST_LINES: usize = 3;
const MARK: Ink = Ink::TEAL;
const REPEAT: Ink = Ink::RED;

pub struct Table<'a> {
    rows: &'a [BirthStep],
    scene: &'a Scene<'a>,
    area: Rect,
    /// The positions that have a column, ascending.
    places: Vec<usize>,
    /// The widths of a place, of a cost, and of a note beside its row.
    cell: usize,
    cost: usize,
    note: usize,
}

impl<'a> Table<'a> {
    pub fn new(birth: &Birth, rows: &'a [BirthStep], scene: &'a Scene, area: Rect) -> Self {
        let (cell, cost) = widths(rows, scene);
        let room = usize::from(area.width).saturating_sub(NAME + cost);
        // Where there are many tries, their notes tell more than further places would.
        let tries = rows[..rows.len() - 1].iter().filter(|row| row.cost.is_some());
        let notes: Vec<_> =
            tries.map(|row| row.note.width() + 1).filter(|&width| width > 1).collect();
        let longest = if notes.len() >= MANY_TRIES { 3 * room / 5 } else { 0 };
        let short = notes.into_iter().filter(|&width| width <= longest).max().unwrap_or(0);
        let places = telling_places(birth, rows, room.saturating_sub(short) / cell);
        let note = room - places.len() * cell;
        Self { rows, scene, area, places, cell, cost, note }
    }

    /// With a column for every place.
    pub fn full_width(rows: &[BirthStep], scene: &Scene) -> u16 {
        let (cell, cost) = widths(rows, scene);
        u16::try_from(NAME + cell * scene.instance.problem.size() + cost).unwrap_or(u16::MAX)
    }

    /// Draws the rows up to the `last`, and returns how many lines all of them would take.
    pub fn draw(&self, last: usize, buffer: &mut Buffer) -> u16 {
        let theme = self.scene.theme;
        let height = usize::from(self.area.height);
        let mut blocks: Vec<_> =
            (0..self.rows.len()).map(|row| self.lines(row, row == last)).collect();
        let whole = 1 + blocks.iter().map(Vec::len).sum::<usize>();
        // Where all will not fit, notes give way from the top, and then the first of the tries.
        blocks.truncate(last + 1);
        let excess = |blocks: &[Vec<Line>]| {
            (1 + blocks.iter().map(Vec::len).sum::<usize>()).saturating_sub(height)
        };
        for row in (0..last).filter(|&row| !self.rows[row].values.is_empty()) {
            if excess(&blocks) > 0 {
                blocks[row].truncate(1);
            }
        }
        let hidden = excess(&blocks);
        let mut lines = blocks.concat();
        let first = FIRST_LINES.min(height / 4);
        if hidden > 0 && first + hidden + 1 < lines.len() {
            let fold = theme.span(format!(" … {} more: ← goes back", hidden + 1), Ink::FAINT);
            lines.splice(first..=first + hidden, [fold.into()]);
        }
        let places: String =
            self.places.iter().map(|place| format!("{:>1$}", place + 1, self.cell)).collect();
        let heading = format!("{:NAME$}{places}{:>2$}", " place", "cost", self.cost - 2);
        lines.insert(0, theme.span(heading, Ink::FAINT).into());
        for (row, line) in (0..self.area.height).zip(lines) {
            put(buffer, self.area, 0, row, line);
        }
        whole.min(height) as u16
    }

    pub fn legend(&self) -> Vec<Line<'static>> {
        let theme = self.scene.theme;
        let n = self.scene.instance.problem.size();
        let folded =
            (self.places.len() < n).then(|| format!("{} of {n} places", self.places.len()));
        // Each word looks like the numbers that it explains.
        let entries = [
            theme.span("chosen", MARK).reversed(),
            theme.span("changed", MARK).bold(),
            theme.span("as in the parent", Ink::MUTED),
            theme.span("repeated", REPEAT).underlined(),
            theme.span("beats the parent", Ink::GREEN),
        ]
        .map(Line::from);
        folded
            .map(|words| theme.span(words, Ink::MUTED).into())
            .into_iter()
            .chain(entries)
            .collect()
    }

    /// A row, and its note below it if that does not fit beside it.
    fn lines(&self, index: usize, is_current: bool) -> Vec<Line<'static>> {
        let theme = self.scene.theme;
        let row = &self.rows[index];
        let name = format!("{}{:2$}", if is_current { '▸' } else { ' ' }, row.name, NAME - 1);
        let mut line =
            Line::from(if is_current { theme.strong(name, Ink::PINK) } else { theme.plain(name) });
        let note = |text: String| {
            if is_current { theme.plain(text) } else { theme.span(text, Ink::MUTED) }
        };
        let width = self.area.width.saturating_sub(NAME as u16 + 1);
        let mut below =
            wrap(&theme.plain(&row.note).content, width).into_iter().filter(|it| !it.is_empty());
        if row.values.is_empty() {
            line.push_span(note(format!(" {}", below.next().unwrap_or_default())));
        } else {
            line.extend(self.cells(index));
            line.extend(self.cost_of(row));
            if row.note.width() < self.note {
                line.push_span(note(format!(" {}", row.note)));
                return vec![line];
            }
        }
        [line]
            .into_iter()
            .chain(below.map(|text| note(format!("{:NAME$} {text}", "")).into()))
            .collect()
    }

    fn cells(&self, index: usize) -> Vec<Span<'static>> {
        let theme = self.scene.theme;
        let row = &self.rows[index];
        let parent = &self.rows[0];
        let mut counts = BTreeMap::new();
        row.values.iter().flatten().for_each(|value| *counts.entry(value).or_insert(0) += 1);
        let cell = |&place: &usize| {
            let value = row.values.get(place).copied().flatten();
            let text = value.map_or("·".into(), |value| value.to_string());
            let padding = Span::raw(" ".repeat(self.cell.saturating_sub(text.width())));
            let is_marked = row.marked.contains(&place);
            let span = match value {
                None => theme.span(text, Ink::FAINT),
                Some(_) if row.is_arithmetic => theme.span(text, Ink::VIOLET),
                Some(value) if counts[&value] > 1 => theme.span(text, REPEAT).underlined(),
                Some(_) if is_marked => theme.span(text, MARK),
                Some(_) if index > 0 && value == parent.values[place] => {
                    theme.span(text, Ink::MUTED)
                }
                Some(_) => theme.plain(text),
            };
            match (is_marked, row.cost) {
                (true, None) => [padding, span.reversed()],
                (true, Some(_)) => [padding, span.bold()],
                (false, _) => [padding, span],
            }
        };
        self.places.iter().flat_map(cell).collect()
    }

    /// With a bar, so that the costs along a path can be seen at a glance.
    fn cost_of(&self, row: &BirthStep) -> [Span<'static>; 2] {
        let theme = self.scene.theme;
        let width = self.cost - 2;
        let Some(cost) = row.cost else { return [" ".repeat(width).into(), "  ".into()] };
        let costs = || self.rows.iter().filter_map(|row| row.cost);
        let (least, most) = (costs().min().unwrap_or(cost), costs().max().unwrap_or(cost));
        let bar =
            BARS[((cost - least) as f64 / (most - least).max(1) as f64 * 6.0).round() as usize];
        let text = format!("{:>width$}", self.scene.instance.problem.units().show(cost));
        let beats_parent = self.rows[0].cost.is_some_and(|parent| cost < parent);
        let text = if beats_parent { theme.span(text, Ink::GREEN) } else { theme.plain(text) };
        [text, theme.span(format!(" {bar}"), Ink::HAZE)]
    }
}

/// Of a place and of a cost.
fn widths(rows: &[BirthStep], scene: &Scene) -> (usize, usize) {
    let n = scene.instance.problem.size();
    let units = scene.instance.problem.units();
    let costs = rows.iter().filter_map(|row| row.cost).map(|cost| units.show(cost).len());
    // A difference has a sign, and must not touch its neighbour.
    let values = rows.iter().flat_map(|row| row.values.iter().flatten());
    let cell =
        values.map(|it| it.to_string().len()).fold(n.max(10).to_string().len(), usize::max) + 1;
    let cost = costs.max().unwrap_or(0) + 3;
    (cell, cost)
}

/// At most `room` positions. Up to half are those that a step chose, and then come those where
/// the child differs from its parent, those where a try did, and the first of the rest.
fn telling_places(birth: &Birth, rows: &[BirthStep], room: usize) -> Vec<usize> {
    let parent = &birth.story.parents[0].order;
    let mut ranks = vec![3; parent.len()];
    let mut raise = |at: usize, rank: u8| {
        ranks.get_mut(at).into_iter().for_each(|it: &mut u8| *it = rank.min(*it))
    };
    rows.iter().flat_map(|row| &row.marked).for_each(|&at| raise(at, 2));
    if let Some(child) = &birth.story.child {
        (0..parent.len()).filter(|&at| child.order[at] != parent[at]).for_each(|at| raise(at, 1));
    }
    let chosen = rows.iter().filter(|row| row.cost.is_none()).flat_map(|row| &row.marked);
    chosen.take(room / 2).for_each(|&at| raise(at, 0));
    let mut places = Vec::from_iter(0..parent.len());
    places.sort_by_key(|&place| ranks[place]);
    places.truncate(room);
    places.sort_unstable();
    places
}
