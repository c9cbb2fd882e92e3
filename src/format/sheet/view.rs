//! Where a table may lie among the cells of a sheet: in all of them, or between empty rows and columns.

use std::ops::Range;

use super::cells;
use super::table::{is_amount, is_setting};
use crate::format::range::CellRange;
use crate::format::reader::{Found, Source};
use crate::format::text::{Fault, Row, column_letters, csv_row};

/// A longer sheet is taken as a whole.
const MOST_ROWS_CUT: usize = 101_000;
/// With more gaps than this, they are a matter of style.
const MOST_CUTS: usize = 12;
const MOST_VIEWS: usize = 40;
/// How often a part is cut again.
const DEPTH: usize = 3;
/// No more rows around a table are searched for numbers and settings.
const MOST_AROUND: usize = 500;
/// As many as a sheet may hold.
const MOST_CELLS_TURNED: usize = 26_000_000;

/// A rectangle of a sheet.
#[derive(Clone)]
pub struct View {
    pub rows: Vec<Row>,
    pub delimiter: u8,
    /// Its first column in the sheet.
    left: usize,
    /// What else the sheet holds.
    around: Vec<Row>,
    /// Where it lay before its rows became its columns.
    turned_from: Option<CellRange>,
}

impl View {
    /// All that the options leave of the text, in each way in which it splits into cells.
    pub fn of(source: &Source) -> Result<Vec<Self>, Fault> {
        let whole = |(rows, delimiter)| {
            let whole = Self { rows, delimiter, left: 0, around: Vec::new(), turned_from: None };
            let Some(CellRange { lines, columns }) = &source.options.range else { return whole };
            let above = whole.rows.partition_point(|row| row.line < *lines.start());
            let end = whole.rows.partition_point(|row| row.line <= *lines.end());
            Self { around: Vec::new(), ..whole.band(above..end).side(columns.clone()) }
        };
        Ok(cells::split(source.text)?
            .into_iter()
            .map(whole)
            .filter(|it| !it.rows.is_empty())
            .collect())
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(Row::width).max().unwrap_or(0)
    }

    /// The rows above the one at this index, and the settings around the view.
    pub fn titles(&self, start: usize) -> Vec<Row> {
        self.rows[..start]
            .iter()
            .chain(self.around.iter().filter(|row| is_setting(row)))
            .cloned()
            .collect()
    }

    /// What else the sheet holds, as CSV with the settings first. `None` if that is too much.
    pub fn rest(&self) -> Option<String> {
        let mut rows: Vec<_> = self.around.iter().collect();
        rows.sort_by_key(|row| (!is_setting(row), row.line));
        (1..MOST_AROUND)
            .contains(&rows.len())
            .then(|| rows.iter().map(|row| csv_row(row.cells())).collect())
    }

    pub fn leaves_numbers_out(&self) -> bool {
        self.around.iter().any(|row| !is_setting(row) && row.cells().any(is_amount))
    }

    /// Whether nothing was cut away.
    pub fn is_whole(&self) -> bool {
        self.around.is_empty() && self.left == 0
    }

    pub fn range(&self) -> CellRange {
        let line = |row: Option<&Row>| row.map_or(1, |row| row.line);
        let lines = line(self.rows.first())..=line(self.rows.last());
        self.turned_from
            .clone()
            .unwrap_or(CellRange { lines, columns: self.left..self.left + self.width() })
    }

    /// The range that ends with the row of this `line`.
    pub fn range_up_to(&self, line: usize) -> CellRange {
        let CellRange { lines, columns } = self.range();
        match self.turned_from {
            Some(_) => CellRange { lines, columns: columns.start..line },
            None => CellRange { lines: *lines.start()..=line, columns },
        }
    }

    fn with(&self, rows: Vec<Row>, left: usize, dropped: impl Iterator<Item = Row>) -> Self {
        let dropped = dropped.filter(|row| row.width() > 0);
        let around = self.around.iter().cloned().chain(dropped).take(MOST_AROUND).collect();
        Self { rows, delimiter: self.delimiter, left, around, turned_from: None }
    }

    fn band(&self, rows: Range<usize>) -> Self {
        let dropped = self.rows[..rows.start].iter().chain(&self.rows[rows.end..]).cloned();
        self.with(self.rows[rows].to_vec(), self.left, dropped)
    }

    fn side(&self, columns: Range<usize>) -> Self {
        let mut rows = Vec::new();
        let mut is_below_gap = false;
        for mut row in self.rows.iter().map(|row| row.part(columns.clone())) {
            is_below_gap |= row.is_below_gap || row.width() == 0;
            if row.width() > 0 {
                row.is_below_gap = std::mem::take(&mut is_below_gap);
                rows.push(row);
            }
        }
        let dropped = self
            .rows
            .iter()
            .flat_map(|row| [row.part(0..columns.start), row.part(columns.end..usize::MAX)]);
        self.with(rows, self.left + columns.start, dropped)
    }

    /// The runs of columns between empty ones. None if that would be the whole.
    fn sides(&self) -> Vec<Range<usize>> {
        let mut is_filled = vec![false; self.width()];
        let mut unknown = is_filled.len();
        for row in &self.rows {
            for (column, is_filled) in is_filled.iter_mut().enumerate().take(row.width()) {
                if !*is_filled && !row.cell(column).is_empty() {
                    *is_filled = true;
                    unknown -= 1;
                }
            }
            if unknown == 0 {
                return Vec::new();
            }
        }
        let columns: Vec<_> = (0..is_filled.len()).filter(|&column| is_filled[column]).collect();
        let runs: Vec<_> = columns
            .chunk_by(|one, next| one + 1 == *next)
            .map(|run| run[0]..run[run.len() - 1] + 1)
            .collect();
        if runs.len() > MOST_CUTS { Vec::new() } else { runs }
    }

    /// The runs of rows between empty rows, captions and footnotes. None if that would be the whole.
    fn bands(&self) -> Vec<Range<usize>> {
        let numbers = |row: &Row| row.cells().filter(|cell| is_amount(cell)).take(2).count();
        let is_caption = |at: usize| {
            let row = &self.rows[at];
            let is_prose = || {
                row.filled().count() == 1
                    && (row.text().contains([' ', ':']) || row.text() == "EOF")
            };
            match numbers(row) {
                0 => match numbers(&self.rows[at - 1]) {
                    0 => false,
                    above => is_prose() || above > 1 && at + 2 < self.rows.len(),
                },
                _ => false,
            }
        };
        let cuts = (1..self.rows.len()).filter(|&at| self.rows[at].is_below_gap || is_caption(at));
        let ends: Vec<_> = cuts.take(MOST_CUTS + 1).chain([self.rows.len()]).collect();
        if !(2..=MOST_CUTS + 1).contains(&ends.len()) {
            return Vec::new();
        }
        [0].iter().chain(&ends).zip(&ends).map(|(&start, &end)| start..end).collect()
    }

    /// The whole, and then each part that may be a table, the larger first.
    pub fn and_parts(self) -> Vec<Self> {
        let mut all = vec![(self, 0)];
        let mut next = 0;
        while let Some((view, depth)) = all
            .get(next)
            .filter(|it| all.len() < MOST_VIEWS && it.1 < DEPTH && it.0.rows.len() <= MOST_ROWS_CUT)
        {
            let bands = view.bands();
            let tops = bands.iter().rev().skip(1).map(|band| 0..band.end);
            let sides = view.sides().into_iter().map(|columns| view.side(columns));
            let parts =
                sides.chain(tops.chain(bands.iter().skip(1).cloned()).map(|rows| view.band(rows)));
            let is_new = |part: &Self| {
                part.rows.len() > 1 && all.iter().all(|other| other.0.range() != part.range())
            };
            let parts: Vec<_> = parts.filter(is_new).map(|part| (part, depth + 1)).collect();
            all.extend(parts);
            next += 1;
        }
        all.into_iter().map(|it| it.0).collect()
    }

    /// The parts that no empty row or column divides.
    pub fn pieces(&self) -> Vec<Self> {
        let mut all = vec![self.clone()];
        for _ in 0..DEPTH {
            let cut = |view: Self| match (view.bands(), view.sides()) {
                _ if view.rows.len() > MOST_ROWS_CUT => vec![view],
                (bands, _) if !bands.is_empty() => {
                    bands.into_iter().map(|rows| view.band(rows)).collect()
                }
                (_, sides) if !sides.is_empty() => {
                    sides.into_iter().map(|columns| view.side(columns)).collect()
                }
                _ => vec![view],
            };
            all = all.into_iter().flat_map(cut).take(MOST_VIEWS).collect();
        }
        all
    }

    /// The rows below the titles, which are those at the top that are too short to be the table's.
    pub fn body(&self) -> &[Row] {
        let last = self.rows.last().map_or(0, |row| row.filled().count());
        let is_title =
            |row: &&Row| row.filled().count() < last.min(2) || is_setting(row) && last > 2;
        &self.rows[self.rows.iter().take_while(is_title).count()..]
    }

    /// With a row for each column of its body.
    pub fn turned(&self) -> Option<Self> {
        let body = self.body();
        let width = Some(self.width()).filter(|width| {
            width.saturating_mul(body.len()) <= MOST_CELLS_TURNED && *width <= MOST_ROWS_CUT
        })?;
        let mut rows: Vec<Row> = Vec::new();
        for column in 0..width {
            let mut row = Row::new(self.left + column + 1, body.iter().map(|row| row.cell(column)));
            row.is_below_gap = rows.last().is_some_and(|above| above.line + 1 < row.line);
            rows.extend((row.width() > 0).then_some(row));
        }
        let titles = self.rows[..self.rows.len() - body.len()].iter().filter(|row| is_setting(row));
        let turned = self.with(rows, self.left, titles.cloned());
        Some(Self { turned_from: Some(self.range()), ..turned }).filter(|it| it.rows.len() > 1)
    }

    /// What was `read` here, with a word on the rest of the sheet.
    pub fn account(&self, read: Result<Found, Fault>) -> Result<Found, Fault> {
        let mut found = read.map_err(|fault| match (&self.turned_from, fault.line) {
            (Some(_), Some(line)) => Fault::invalid(
                None,
                format_args!(
                    "with rows read as columns, in column {}: {}",
                    column_letters(line - 1),
                    fault.cause
                ),
            ),
            _ => fault,
        })?;
        let range = self.range();
        let mut others = self.around.iter().filter(|row| !is_setting(row));
        let may_matter = |row: &&Row| row.cells().any(is_amount) || row.filled().count() > 1;
        if let Some(Row { line, .. }) = others.clone().filter(may_matter).min_by_key(|row| row.line)
        {
            let place = match line {
                _ if line < range.lines.start() => "above",
                _ if line > range.lines.end() => "below",
                _ => "beside",
            };
            found.warnings.push(format!("read the table in {range}, and not what stands {place} it from line {line} on; --range {range} confirms that"));
        } else if let Some(row) = others.next() {
            found.notes.push(format!("skipped the words on line {}, outside the table", row.line));
        }
        Ok(found)
    }
}
