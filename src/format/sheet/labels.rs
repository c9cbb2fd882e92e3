//! A table whose rows and columns bear the names of the same places, in any order.

use super::headings::{Headings, role_of};
use super::series::Labelled;
use super::shape::{is_entry, is_symmetric, is_void};
use super::table::is_amount;
use crate::format::options::ReadOptions;
use crate::format::role::Role;
use crate::format::text::{Index, Row, Sheet, quoted};

pub struct Labels {
    /// With a cell for the corner, which R and tables of blanks leave out.
    pub header: Row,
    /// The column of the rows' labels.
    pub label: usize,
    pub names: Vec<String>,
    /// The place of each row.
    pub of_rows: Vec<usize>,
    /// Each column of distances, with its place.
    pub of_columns: Vec<(usize, usize)>,
    /// A warning, if a column was matched to a row by its position alone.
    pub misspelt: Option<String>,
    /// The index of a row that should have a column, and has none.
    pub unmatched_row: Option<usize>,
}

impl Labels {
    /// `None` unless most of the `rows` have their label in the `header`.
    pub fn of(header: &Row, rows: &[Row], options: &ReadOptions) -> Option<Self> {
        let margin =
            rows.iter().filter_map(|row| row.cells().position(|it| !it.is_empty())).min()?;
        // The rows may be numbered before they are named.
        let is_words = |&column: &usize| rows.iter().take(3).all(|row| !is_entry(row.cell(column)));
        let others = (margin + 1..rows[0].width()).filter(is_words).take(2);
        [margin]
            .into_iter()
            .chain(others)
            .find_map(|label| Self::by_column(header, rows, label, options))
    }

    fn by_column(header: &Row, rows: &[Row], label: usize, options: &ReadOptions) -> Option<Self> {
        let widest = rows.iter().map(Row::width).max()?;
        let has_corner = header.cell(label) != rows[0].cell(label)
            || is_amount(header.cell(label)) && widest <= header.width();
        let header =
            Row::new(header.line, (!has_corner).then_some("").into_iter().chain(header.cells()));
        let index = Index::new(rows.iter().map(|row| row.cell(label)));
        let columns = || {
            (0..header.width()).filter(|&column| column != label && !header.cell(column).is_empty())
        };
        let of_columns: Vec<_> =
            columns().filter_map(|it| Some((it, index.find(header.cell(it))?))).collect();
        if of_columns.len().min(rows.len()) < 2
            || 2 * of_columns.len() <= rows.len()
            || rows.iter().any(|row| row.cell(label).is_empty())
        {
            return None;
        }
        let names = rows.iter().map(|row| row.cell(label).into()).collect();
        let mut labels = Self {
            header,
            label,
            names,
            of_rows: (0..rows.len()).collect(),
            of_columns,
            misspelt: None,
            unmatched_row: None,
        };
        let are_numbers = rows.iter().all(|row| is_amount(row.cell(label)));
        if are_numbers && !labels.are_more_than_numbers(rows, options)
            || !labels.of_columns.iter().take(3).all(|it| is_entry(rows[1].cell(it.0)) || it.1 == 1)
        {
            return None;
        }
        if options.problem.is_none() && labels.may_be_a_shops(rows, options) {
            return None;
        }
        labels.match_the_rest(rows, options);
        Some(labels)
    }

    /// Rows and columns that are merely numbered may be a shop's, or the first distances of a bare table.
    fn are_more_than_numbers(&self, rows: &[Row], options: &ReadOptions) -> bool {
        let corner = self.header.cell(self.label);
        let diagonal = self.of_columns.iter().map(|&(column, row)| rows[row].cell(column));
        let is_bare =
            is_amount(corner) || corner == rows[0].cell(self.label + 1) && !self.is_count();
        let is_square = self.of_columns.len() == rows.len()
            && self.header.cells().skip(self.label + 1).filter(|it| is_amount(it)).count()
                == rows.len();
        !is_bare
            && is_square
            && (options.problem.is_some()
                || rows.len() > 2 && is_void(diagonal)
                || self.is_symmetric(rows))
    }

    /// Whether the labels are whole numbers that go up by one.
    pub fn is_count(&self) -> bool {
        let whole = |name: &String| Sheet::as_number(name)?.whole();
        self.names
            .windows(2)
            .all(|pair| whole(&pair[0]).is_some_and(|it| whole(&pair[1]) == it.checked_add(1)))
    }

    /// Jobs and machines may both be called A, B and C. Then there are times on the diagonal.
    fn may_be_a_shops(&self, rows: &[Row], options: &ReadOptions) -> bool {
        let corner = Headings::new(&Row::new(0, [self.header.cell(self.label)]), options);
        let names = || self.names.iter().map(String::as_str);
        let are_codes = Labelled::of(names()).are_machines() || names().all(|name| name.len() == 1);
        let diagonal = self.of_columns.iter().map(|&(column, row)| rows[row].cell(column));
        (are_codes || corner.has(Role::Job) && !corner.has(Role::Name))
            && !is_void(diagonal)
            && !self.is_symmetric(rows)
    }

    fn is_symmetric(&self, rows: &[Row]) -> bool {
        is_symmetric(self.of_columns.len(), |from, to| {
            rows[self.of_columns[from].1].cell(self.of_columns[to].0)
        })
    }

    /// Whether the corner speaks of jobs or machines, whose times or setups the table may hold.
    pub fn is_headed_as_a_shop(&self) -> bool {
        let corner = self.header.cell(self.label);
        corner.len() > 2 && matches!(role_of(corner), Some(Role::Job | Role::Machine | Role::Setup))
    }

    /// A triangle may lack its empty row or column, and a label may be misspelt.
    fn match_the_rest(&mut self, rows: &[Row], options: &ReadOptions) {
        let headings = Headings::new(&self.header, options);
        let beside: Vec<_> = [Role::Demand, Role::Capacity, Role::Limit, Role::Service]
            .iter()
            .flat_map(|&it| headings.all(it))
            .collect();
        let is_stray = |column: usize| {
            let is_matched = self.of_columns.binary_search_by_key(&column, |it| it.0).is_ok();
            !is_matched
                && column > self.label
                && !self.header.cell(column).is_empty()
                && !beside.contains(&column)
                && !headings.is_ignored(column)
        };
        let (first, last) = (self.of_columns[0].0, self.of_columns[self.of_columns.len() - 1].0);
        let lengths = |row: &Row| {
            self.of_columns.iter().filter(|it| !is_void([row.cell(it.0)].into_iter())).count()
        };
        let is_lower = lengths(&rows[0]) == 0;
        let is_upper = lengths(&rows[rows.len() - 1]) == 0;
        let mut has_column = vec![false; rows.len()];
        self.of_columns.iter().for_each(|it| has_column[it.1] = true);
        let is_aligned =
            self.of_columns.iter().all(|&(column, row)| column == self.label + 1 + row);
        let mut found = Vec::new();
        for row in (0..rows.len()).filter(|&row| !has_column[row]) {
            let column = self.label + 1 + row;
            if is_aligned && is_stray(column) {
                let [across, down] = [self.header.cell(column), &self.names[row]].map(quoted);
                self.misspelt.get_or_insert(format!(
                    "took the column {across} and the row {down} for one place"
                ));
                found.push((column, row));
            } else if !(is_lower && row + 1 == rows.len() || is_upper && row == 0) {
                self.unmatched_row.get_or_insert(row);
            }
        }
        let is_place = |column: usize| is_stray(column) && found.iter().all(|it| it.0 != column);
        let (before, after) =
            (is_lower && first > 0 && is_place(first - 1), is_upper && is_place(last + 1));
        self.of_columns.extend(found);
        if before {
            self.names.insert(0, self.header.cell(first - 1).into());
            self.of_rows
                .iter_mut()
                .chain(self.of_columns.iter_mut().map(|it| &mut it.1))
                .for_each(|it| *it += 1);
            self.of_columns.push((first - 1, 0));
        } else if after {
            self.of_columns.push((last + 1, self.names.len()));
            self.names.push(self.header.cell(last + 1).into());
        }
    }
}
