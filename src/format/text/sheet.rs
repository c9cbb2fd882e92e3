//! CSV as spreadsheets save it.

use std::fmt::Display;

use super::row::rows;
use super::{Column, Decimal, Row, beginning, quoted};
use crate::format::Fault;
use crate::problem::DataError;

/// How many rows are searched for the header.
const MAX_TITLE_ROWS: usize = 20;
/// Room for the schedule of 100,000 jobs on 20 machines.
const MAX_ROWS: usize = 2_500_000;
/// Room for a dense matrix, with some columns beside it.
const MAX_CELLS: usize = 26_000_000;
/// What the rows that sum a sheet up are called.
#[rustfmt::skip]
const SUMMARY: Column = &[
    "total", "totals", "subtotal", "grandtotal", "sum", "average", "avg", "mean", "median", "minimum",
    "maximum",
];

/// A header and the rows below it.
pub struct Sheet {
    pub header: Row,
    pub rows: Vec<Row>,
    /// What was assumed about it.
    pub notes: Vec<String>,
    /// The last rows, which were skipped as totals or means.
    summaries: Vec<Row>,
    /// The decimal mark that is refused where it could also separate thousands.
    doubtful_mark: Option<char>,
}

impl Sheet {
    /// Whether [`with_columns`](Self::with_columns) finds a header. Looks at the first rows only.
    pub fn has_columns(text: &str, columns: &[Column]) -> bool {
        Self::has_header(text, |row, _| columns.iter().all(|names| row.column(names).is_some()))
    }

    /// The sheet whose header has all these `columns`, and where they are.
    pub fn with_columns<const N: usize>(
        text: &str,
        columns: [Column; N],
    ) -> Result<Option<(Self, [usize; N])>, Fault> {
        let sheet =
            Self::with_header(text, |row, _| columns.iter().all(|it| row.column(it).is_some()))?;
        Ok(sheet.map(|sheet| {
            let places = columns.map(|names| sheet.header.column(names).unwrap_or_default());
            (sheet, places)
        }))
    }

    /// The same for a solution. There a row that fills the last of the `columns` is no summary, whatever its job is called.
    pub fn of_solution<const N: usize>(
        text: &str,
        columns: [Column; N],
    ) -> Result<Option<(Self, [usize; N])>, Fault> {
        let Some((mut sheet, places)) = Self::with_columns(text, columns)? else { return Ok(None) };
        let count =
            sheet.summaries.iter().take_while(|row| !row.cell(places[N - 1]).is_empty()).count();
        sheet.rows.extend(sheet.summaries.drain(..count));
        sheet.notes.drain(..count);
        Ok(Some((sheet, places)))
    }

    /// Whether [`with_header`](Self::with_header) finds one. Looks at the first rows only.
    pub fn has_header(text: &str, is_header: impl Fn(&Row, Option<&Row>) -> bool) -> bool {
        find_header(text, is_header).is_some()
    }

    /// The sheet below the first row that `is_header`, given that row and the next.
    pub fn with_header(
        text: &str,
        is_header: impl Fn(&Row, Option<&Row>) -> bool,
    ) -> Result<Option<Self>, Fault> {
        let Some((delimiter, header)) = find_header(text, is_header) else { return Ok(None) };
        check_size(text, delimiter)?;
        let mut rows: Vec<_> = rows(text, delimiter).filter(|row| row.line > header.line).collect();
        let width = header.width();
        if let Some(row) = rows.iter().find(|row| row.width() > width) {
            let expected = format!("{width} cells, as in the header");
            return Err(Fault::expected(row.line, expected, row.width()));
        }
        let count =
            rows.iter().skip(1).rev().take_while(|row| row.column(SUMMARY).is_some()).count();
        let summaries = rows.split_off(rows.len() - count);
        let notes = summaries
            .iter()
            .map(|row| format!("skipped line {}, which sums the others up", row.line))
            .collect();
        if rows.is_empty() {
            return Err(Fault::expected(header.line, "rows below the header", "none"));
        }
        let mut sheet = Self { header, rows, notes, summaries, doubtful_mark: None };
        sheet.settle_decimal_mark(delimiter);
        Ok(Some(sheet))
    }

    /// A number, with a decimal point or a decimal comma.
    pub fn number(&self, row: &Row, column: usize, what: impl Display) -> Result<Decimal, Fault> {
        let cell = row.cell(column);
        if self.doubtful_mark.is_some_and(|mark| could_be_thousands(cell, mark)) {
            let expected = format_args!("{what} without a thousands separator");
            return Err(self.fault(row, column, expected));
        }
        Self::as_number(cell).ok_or_else(|| self.fault(row, column, what))
    }

    /// A number that is not negative.
    pub fn amount(&self, row: &Row, column: usize, what: impl Display) -> Result<Decimal, Fault> {
        match self.number(row, column, &what)? {
            number if !number.is_negative() => Ok(number),
            _ => Err(self.fault(row, column, format_args!("{what} of 0 or more"))),
        }
    }

    /// The cells of a `column` of names, which must be there and differ.
    pub fn names(&self, column: usize) -> Result<Vec<String>, Fault> {
        let mut seen = std::collections::HashSet::new();
        let name = |row: &Row| match row.cell(column).to_owned() {
            name if !name.is_empty() && seen.insert(name.clone()) => Ok(name),
            _ => Err(self.fault(row, column, "a name of its own")),
        };
        self.rows.iter().map(name).collect()
    }

    /// Notes for the columns that have a heading, but are not `used`.
    pub fn skipped_columns(&self, used: impl Fn(usize) -> bool) -> impl Iterator<Item = String> {
        let skipped = self
            .header
            .cells()
            .enumerate()
            .filter(move |&(column, heading)| !used(column) && !heading.is_empty());
        skipped.map(|(_, heading)| format!("skipped column {}", quoted(heading)))
    }

    /// Refuses the sheet if it has a column that stands for one of the `variants`.
    pub fn refuse(&self, variants: &[(Column, &str)]) -> Result<(), Fault> {
        let found = variants.iter().find(|(names, _)| self.header.column(names).is_some());
        found.map_or(Ok(()), |(_, variant)| Err(Fault::unsupported(self.header.line, variant)))
    }

    /// Says that a cell is not what was `expected`.
    pub fn fault(&self, row: &Row, column: usize, expected: impl Display) -> Fault {
        let expected = format!("{expected} in column {}", quoted(self.header.cell(column)));
        match row.cell(column) {
            "" => Fault::expected(row.line, expected, "an empty cell"),
            cell => Fault::found_text(row.line, expected, cell),
        }
    }

    /// A cell as a number, whichever its decimal mark.
    pub fn as_number(cell: &str) -> Option<Decimal> {
        Decimal::parse(cell).or_else(|| Decimal::parse(&cell.replacen(',', ".", 1)))
    }

    /// `1,250` is a decimal or a thousand and more. The sheet's other numbers may tell which.
    fn settle_decimal_mark(&mut self, delimiter: u8) {
        let cells = || self.rows.iter().flat_map(Row::cells);
        let is_shown = |mark| {
            let has_mark = cells().filter(|it| it.contains(mark) && Self::as_number(it).is_some());
            has_mark.into_iter().any(|cell| !could_be_thousands(cell, mark))
        };
        let doubt = |mark| cells().find(|cell| could_be_thousands(cell, mark));
        self.doubtful_mark = match (is_shown('.'), is_shown(',')) {
            (false, true) => Some('.'),
            (false, false) if delimiter != b',' => {
                if let Some(cell) = doubt(',').or_else(|| doubt('.')) {
                    let advice = "if it means thousands, save the sheet without separators";
                    self.notes.push(format!("read {cell} as a number with 3 decimals; {advice}"));
                }
                doubt(',').map(|_| '.')
            }
            _ => Some(','),
        };
    }
}

fn could_be_thousands(cell: &str, mark: char) -> bool {
    cell.trim_start_matches('-').split_once(mark).is_some_and(|(head, tail)| {
        let all_digits = head.bytes().chain(tail.bytes()).all(|byte| byte.is_ascii_digit());
        all_digits && (1..=3).contains(&head.len()) && !head.starts_with('0') && tail.len() == 3
    })
}

fn find_header(text: &str, is_header: impl Fn(&Row, Option<&Row>) -> bool) -> Option<(u8, Row)> {
    let text = beginning(text);
    // Every reader asks, and setting a CSV parser up is dear.
    let delimiters = b",;\t".iter().filter(|delimiter| text.as_bytes().contains(delimiter));
    let headers = delimiters.filter_map(|&delimiter| {
        let top: Vec<_> = rows(text, delimiter).take(MAX_TITLE_ROWS).collect();
        let at = (0..top.len()).find(|&at| is_header(&top[at], top.get(at + 1)))?;
        Some((delimiter, top[at].clone()))
    });
    headers.max_by_key(|(_, header)| header.width())
}

fn check_size(text: &str, delimiter: u8) -> Result<(), DataError> {
    let rows = text.lines().filter(|line| !line.is_empty()).count();
    DataError::check_count(rows, MAX_ROWS, "rows")?;
    let delimiters = text.bytes().filter(|&byte| byte == delimiter).count();
    DataError::check_count(rows + delimiters, MAX_CELLS, "cells")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::text::FixedPoint;

    fn due_dates(text: &str) -> Result<(Vec<i64>, usize), String> {
        let (sheet, [due]) = Sheet::with_columns(text, [&["due", "duedate"]]).unwrap().unwrap();
        let read = sheet.rows.iter().map(|row| sheet.amount(row, due, "a date"));
        let numbers = read.collect::<Result<Vec<_>, _>>().map_err(|fault| fault.to_string())?;
        Ok((FixedPoint::new(&numbers).unwrap().values, sheet.notes.len()))
    }

    #[test]
    fn every_spreadsheet_gives_the_same_numbers() {
        for text in [
            "job,due\na,1.5\nb,2",
            "Week 3, plan;\n\nJOB;Due date (h);\n;;\na;1,5;\n\nb;2\n",
            "job\tDUE_DATE\na\t1,50\nb\t 2 \n",
            "job,due\n\"a,b\",\"1,5\"\nb,2",
        ] {
            assert_eq!(due_dates(text), Ok((vec![15, 20], 0)), "{text}");
        }
    }

    #[test]
    fn a_mark_that_could_separate_thousands_is_settled_noted_or_refused() {
        assert_eq!(due_dates("job;due\na;1,250\nb;0,5"), Ok((vec![125, 50], 0)));
        assert_eq!(due_dates("job;due\na;1,250"), Ok((vec![125], 1)));
        assert_eq!(due_dates("job;due\na;1.250"), Ok((vec![125], 1)));
        for text in ["job;due\nb;0,5\n\na;1.250", "job,due\n\n\na,\"1,250\""] {
            let fault = due_dates(text).unwrap_err();
            assert!(fault.starts_with("line 4: expected a date without a thousands"), "{fault}");
        }
    }
}
