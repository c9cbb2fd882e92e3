//! Tables without a header, where the options or the numbers tell the columns.

use std::collections::HashSet;

use super::headings::{role_of, words};
use super::series::{Labelled, is_count};
use super::table::{Table, is_amount};
use super::view::View;
use crate::format::options::ReadOptions;
use crate::format::reader::Resemblance;
use crate::format::role::Role;
use crate::format::text::{Column, Fault, Row, Sheet};
use crate::problem::Kind;

const MAX_TITLE_ROWS: usize = 20;
/// Words of a title that tell of points.
const OF_POINTS: Column =
    &["coord", "coords", "coordinates", "cities", "points", "locations", "tsp"];

/// The rows of numbers in a view, and what the lines above say of them.
pub struct Body<'a> {
    view: &'a View,
    start: usize,
    /// How many numbers above the rows count them or their columns.
    sizes: usize,
    /// The line of any other numbers there.
    stray: Option<usize>,
    /// Whether the row above counts the columns from 0, as pandas writes it.
    is_numbered: bool,
}

impl<'a> Body<'a> {
    pub fn of(view: &'a View) -> Option<Self> {
        let numbers = |row: &Row| row.cells().filter(|cell| is_amount(cell)).count();
        let begins = |pair: &[Row]| {
            let [first, next] = [&pair[0], &pair[1]].map(numbers);
            let is_as_wide = pair[0].width() == pair[1].width()
                || pair[0].width() > pair[1].width() && view.delimiter != b' ';
            pair[1].width() > 1 && is_as_wide && next > 0 && first >= next.min(2)
        };
        let start = view.rows.windows(2).take(MAX_TITLE_ROWS).position(begins)?;
        let above = &view.rows[..start];
        let first = &view.rows[start];
        let has_fractions = || view.rows[start + 1..].iter().all(|row| row.contains('.'));
        let is_numbered = first.cell(0) == "0"
            && is_count(first.cells())
            && view.rows.len() > start + 2
            && (first.width() > 2 || has_fractions());
        let start = start + usize::from(is_numbered);
        let rows = &view.rows[start..];
        let has_labels = !is_amount(rows[0].cell(0))
            || rows.len() > 3 && is_count(rows.iter().map(|row| row.cell(0)));
        let mut sizes = vec![rows.len(), rows[0].width() - usize::from(has_labels)];
        let mut stray = None;
        for row in above.iter().filter(|row| 2 * numbers(row) > row.filled().count()) {
            // Pairs of places stand below the number of places and their own.
            let counts_pairs = row.width() == 2
                && rows[0].width() == 3
                && rows.len() > 5
                && row.cell(1).parse() == Ok(rows.len());
            for cell in row.filled().filter(|_| !counts_pairs) {
                match sizes.iter().position(|&size| cell.parse() == Ok(size)) {
                    Some(at) => _ = sizes.remove(at),
                    None => stray = stray.or(Some(row.line)),
                }
            }
        }
        // The number of columns does not stand alone.
        if sizes == [rows.len()] && above.iter().any(|row| numbers(row) == row.width()) {
            stray = stray.or(Some(above[0].line));
        }
        Some(Self { view, start, sizes: 2 - sizes.len(), stray, is_numbered })
    }

    fn rows(&self) -> &[Row] {
        &self.view.rows[self.start..]
    }

    /// Under these `headings`, or else under numbers.
    pub fn table(&self, headings: Option<Column>, options: &ReadOptions) -> Result<Table, Fault> {
        let first = &self.rows()[0];
        let header = headings.map_or_else(
            || numbered_header(first.line, first.width()),
            |it| Row::new(first.line, it.iter().copied()),
        );
        let sheet = Sheet::of_rows(header, self.rows().to_vec(), self.view.delimiter)?;
        let mut table = Table::new(sheet, &self.view.titles(self.start), options);
        table.is_headerless = true;
        if self.is_numbered {
            let line = self.view.rows[self.start - 1].line;
            table.warnings.push(format!("skipped line {line}, which numbers the columns"));
        }
        table.notes.push(match headings {
            None => "the sheet has no header, so its columns go by their numbers".into(),
            Some(headings) => format!(
                "the sheet has no header, so its columns are taken for {}; a header row, or --column lat=1 and the like, changes that",
                headings.join(", ")
            ),
        });
        table.warnings.extend(self.stray.map(|line| {
            format!("the numbers on line {line} do not count the rows below, and are not used")
        }));
        Ok(table)
    }

    /// The table, if its columns can be told, and how surely. That is `None` for columns that are yet to be told by their values.
    pub fn guess(&self, options: &ReadOptions) -> Option<(Resemblance, Result<Table, Fault>)> {
        if !options.columns.is_empty() {
            return Some((Resemblance::Named, self.table(None, options)));
        }
        let rows = self.rows();
        if self.stray.is_some() || rows.iter().take(3).any(|row| row.width() != rows[0].width()) {
            return None;
        }
        let titles: Vec<_> =
            self.view.rows[..self.start].iter().flat_map(Row::cells).flat_map(words).collect();
        let tells_shop = titles.iter().any(|word| {
            word.len() > 2 && matches!(role_of(word), Some(Role::Machine | Role::Time))
        }) || matches!(
            Labelled::of(rows.iter().map(|row| row.cell(0))),
            Labelled::Jobs | Labelled::Machines | Labelled::Ms
        );
        let is_told = titles.iter().any(|word| OF_POINTS.contains(&word.as_str()));
        let is_shop = match options.problem {
            Some(kind) => matches!(kind, Kind::FlowShop | Kind::Blocking | Kind::NoWait),
            None => !is_told && (tells_shop || self.sizes == 2 && rows[0].width() > 2),
        };
        if is_shop {
            // Between blanks, the first row may be the sizes of a file that is cut short.
            let is_plain = self.view.delimiter != b' ' || self.start > 0 || tells_shop;
            let table = self.table(None, options).map(|mut table| {
                table.may_have_jobs_across = self.view.delimiter == b' ';
                table
            });
            return Some((if is_plain { Resemblance::Loose } else { Resemblance::Faint }, table));
        }
        let places = matches!(options.problem, None | Some(Kind::Tsp | Kind::Cvrp))
            .then(|| guess_places(rows, options, is_told));
        let Some((headings, is_sure)) = places.flatten() else {
            return Some((Resemblance::None, self.table(None, options)));
        };
        let doubt = (!is_sure).then(|| {
            format!("the sheet has no header, and its columns may not be {}", headings.join(", "))
        });
        Some((
            Resemblance::Loose,
            self.table(Some(headings), options).map(|mut table| {
                table.doubt = doubt;
                table
            }),
        ))
    }
}

pub fn numbered_header(line: usize, width: usize) -> Row {
    let headings: Vec<_> = (1..=width).map(|number| format!("column {number}")).collect();
    Row::new(line, headings.iter().map(String::as_str))
}

fn column(rows: &[Row], column: usize) -> Option<Vec<f64>> {
    rows.iter().map(|row| row.cell(column).replace(',', ".").parse().ok()).collect()
}

/// The headings of a table of places, and whether they are sure. A title `is_told` of points.
fn guess_places(rows: &[Row], options: &ReadOptions, is_told: bool) -> Option<(Column, bool)> {
    let is_asked_for = options.problem.is_some() || is_told;
    let first = column(rows, 0);
    let is_fraction = |number: &f64| number.fract() != 0.0 || *number < 0.0;
    let has_fraction = |at: usize| column(rows, at).is_some_and(|all| all.iter().any(is_fraction));
    let first_differ =
        rows.iter().map(|row| row.cell(0)).collect::<HashSet<_>>().len() == rows.len();
    let are_names = first_differ
        && first
            .as_ref()
            .is_none_or(|all| !has_fraction(0) && all.iter().all(|&it| it <= all.len() as f64));
    let most = |at: usize| column(rows, at).unwrap_or_default().into_iter().fold(0.0, f64::max);
    let is_number = |at: usize| is_amount(rows[0].cell(at));
    match rows[0].width() {
        2 if is_asked_for || first.is_some() && (has_fraction(0) || has_fraction(1)) => {
            Some((&["x", "y"], true))
        }
        2 if first.is_some() && !are_names => Some((&["x", "y"], false)),
        3 if options.capacity.is_some() && !are_names => Some((&["x", "y", "demand"], false)),
        4 if options.capacity.is_some() && are_names => {
            Some((&["name", "x", "y", "demand"], false))
        }
        3 if are_names && is_number(1) && is_number(2) => {
            Some((&["name", "x", "y"], is_asked_for || has_fraction(1) && has_fraction(2)))
        }
        3 if !is_asked_for => None,
        // Small numbers beside two large ones are demands or prizes.
        3 if first.is_some() && 4.0 * most(2) < most(0).min(most(1)) && first_differ => None,
        3 if has_fraction(0) => Some((&["x", "y", "z"], true)),
        3 if is_number(1) && first_differ => {
            Some((&["name", "x", "y"], first.is_some_and(|all| all.is_sorted())))
        }
        3 => Some((&["from", "to", "distance"], true)),
        _ => None,
    }
}
