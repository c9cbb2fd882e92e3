//! Which row of a table is its header.

use super::headings::{Headings, role_of};
use super::series::{follows, is_count};
use super::subject::Subject;
use super::table::{Table, is_amount};
use super::view::View;
use super::wide;
use crate::format::options::ReadOptions;
use crate::format::role::{ColumnRole, Role};
use crate::format::text::{Fault, Row, Sheet, is_row_of_units};

/// How many rows are searched.
const MAX_TITLE_ROWS: usize = 20;

/// Whether a row is the header, given the next.
type Test<'a> = &'a dyn Fn(&Row, &Row) -> bool;

pub struct Header {
    /// Its index among the rows of the view.
    at: usize,
    pub row: Row,
}

impl Header {
    /// The first row whose headings describe a problem.
    pub fn described(view: &View, options: &ReadOptions) -> Option<Self> {
        find(view, |row, next| {
            // A lone word, such as "Coordinates", may be a title.
            let is_title =
                next.is_some_and(|next| next.width() > row.width()) && row.filled().count() == 1;
            row.width() > 1
                && !is_title
                && (view.delimiter != b' ' || next.is_some_and(|it| it.width() == row.width()))
                && !is_taken_by_number(row, options)
                && !subjects(row, options).is_empty()
        })
    }

    /// A row of any headings above rows of numbers.
    pub fn plain(view: &View, options: &ReadOptions) -> Option<Self> {
        let has_numbers = |row: &Row| row.cells().skip(1).any(is_amount);
        let has_data =
            |row: &Row| has_numbers(row) || row.width() > 2 && wide::has_coded_cells(row);
        let is_above = |row: &Row, next: &Row| {
            let lacks_corner = row.width() + 1 == next.width() && !is_amount(next.cell(0));
            let is_as_wide = view.delimiter != b' ' || row.width() == next.width() || lacks_corner;
            row.width() > 1 && is_as_wide && has_data(next)
        };
        let names_rows = |row: &Row, next: &Row| {
            let corner = row.filled().next().unwrap_or_default();
            let is_title = row.filled().count() <= 2
                && next.filled().count() > 2
                && (has_numbers(row) || row.filled().count() == 1);
            // In "Job 1 5 7" the first word is that of every row.
            matches!(corner_role(corner), Some(Role::Job | Role::Machine))
                && !is_title
                && next.filled().next() != Some(corner)
        };
        let is_words = |row: &Row, next: &Row| {
            let is_coded = || row.cell(0).is_empty() || Headings::new(row, options).has(Role::Job);
            !has_numbers(row)
                && row.filled().count() > usize::from(next.filled().count() > 2)
                && (has_numbers(next) || is_coded())
        };
        let counts_columns = |row: &Row, next: &Row| {
            let margin = next.cells().position(|cell| !cell.is_empty()).unwrap_or(0);
            let corner = row.cell(margin);
            let is_label = !is_amount(corner) && !follows(corner, next.cell(margin));
            is_label && row.width() > margin + 2 && is_count(row.cells().skip(margin + 1))
        };
        let tests: [Test; 2] =
            [&names_rows, &|row, next| is_words(row, next) || counts_columns(row, next)];
        let header = tests.iter().find_map(|test| {
            find(view, |row, next| next.is_some_and(|next| is_above(row, next) && test(row, next)))
        })?;
        Some(header.completed(view))
    }

    /// With the corner that R leaves out, or the headings that span two rows.
    fn completed(self, view: &View) -> Self {
        let Self { at, row } = self;
        let next = &view.rows[at + 1];
        let above = at.checked_sub(1).map(|above| &view.rows[above]);
        let row = match above
            .filter(|it| it.filled().count() > 1 && !it.cells().any(is_amount) && !row.is_below_gap)
        {
            _ if row.width() + 1 == next.width() && view.delimiter == b' ' => {
                Row::new(row.line, [""].into_iter().chain(row.cells()))
            }
            Some(above) => {
                let cell = |column| {
                    if row.cell(column).is_empty() { above.cell(column) } else { row.cell(column) }
                };
                Row::new(row.line, (0..row.width().max(above.width().min(next.width()))).map(cell))
            }
            None => row,
        };
        Self { at, row }
    }

    pub fn table(self, view: &View, options: &ReadOptions) -> Result<Table, Fault> {
        let sheet = Sheet::of_rows(self.row, view.rows[self.at + 1..].to_vec(), view.delimiter)?;
        Ok(Table::new(sheet, &view.titles(self.at), options))
    }
}

/// Whether `--column x=2` means the second column, though this row of data may have a 2 in it.
fn is_taken_by_number(row: &Row, options: &ReadOptions) -> bool {
    let is_place =
        |it: &ColumnRole| it.heading.parse().is_ok_and(|at| (1..=row.width()).contains(&at));
    let numbers = row.cells().filter(|cell| is_amount(cell));
    let counts_columns =
        numbers.clone().count() > 1 && is_count(numbers.clone()) && row.cell(0) != "1";
    options.columns.iter().any(is_place) && numbers.count() > 0 && !counts_columns
}

/// The first row that `is_header`, given that row and the next.
fn find(view: &View, is_header: impl Fn(&Row, Option<&Row>) -> bool) -> Option<Header> {
    let top = &view.rows[..view.rows.len().min(MAX_TITLE_ROWS)];
    let next = |at: usize| top[at + 1..].iter().find(|row| !is_row_of_units(row));
    let at = (0..top.len()).find(|&at| is_header(&top[at], next(at)))?;
    Some(Header { at, row: top[at].clone() })
}

pub fn subjects(header: &Row, options: &ReadOptions) -> Vec<Subject> {
    Subject::all(header, &Headings::new(header, options))
}

/// What a first heading says of the rows, as `Machine` and `Job \ Machine` do.
pub fn corner_role(corner: &str) -> Option<Role> {
    match role_of(corner.split(['/', '\\']).next().unwrap_or_default()) {
        Some(Role::Name) if Role::Job.headings().contains(&&*corner.to_lowercase()) => {
            Some(Role::Job)
        }
        role => role,
    }
}
