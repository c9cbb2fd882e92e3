//! CSV as spreadsheets save it.

use std::fmt::Display;

use super::cursor::beginning;
use super::decimal::Decimal;
use super::error::Fault;
use super::measure::is_row_of_units;
use super::names::one_form;
use super::output::quoted;
use super::row::{Column, Row, rows, unclosed_quote};
use super::unknown::why_unknown;
use crate::problem::DataError;

/// How many rows are searched for the header.
const MAX_TITLE_ROWS: usize = 20;
/// Room for the schedule of 100,000 jobs on 20 machines, and for all pairs of 2,000 places.
const MAX_ROWS: usize = 4_200_000;
/// Room for a dense matrix, with some columns beside it.
const MAX_CELLS: usize = 26_000_000;
/// What the rows that sum a sheet up are called.
#[rustfmt::skip]
const SUMMARY: Column = &[
    "total", "totals", "subtotal", "grandtotal", "sum", "average", "avg", "mean", "median", "minimum",
    "maximum", "summe", "gesamt", "totale", "totales", "totaal", "suma", "soma", "somme", "razem", "celkem",
    "toplam", "jumlah", "promedio", "итого", "всего", "合计", "总计", "合計",
];

/// A header and the rows below it.
pub struct Sheet {
    pub header: Row,
    /// A row of units below the header.
    pub units: Option<Row>,
    pub rows: Vec<Row>,
    /// What was assumed about it.
    pub notes: Vec<String>,
    /// The last rows, which were skipped as totals or means.
    summaries: Vec<Row>,
    /// The decimal mark that is refused where it could also separate thousands.
    doubtful_mark: Option<char>,
}

impl Sheet {
    /// The sheet whose header has all these `columns`, and where they are.
    fn with_columns<const N: usize>(
        text: &str,
        columns: [Column; N],
    ) -> Result<Option<(Self, [usize; N])>, Fault> {
        let header =
            find_header(text, b",;\t", |row, _| columns.iter().all(|it| row.column(it).is_some()));
        let sheet = header.map(|header| Self::below(text, header)).transpose()?;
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

    /// The sheet below a header that was found in `text`.
    pub fn below(text: &str, Header { row, delimiter, .. }: Header) -> Result<Self, Fault> {
        let mut rows = Self::all_rows(text, delimiter)?;
        rows.retain(|it| it.line > row.line);
        Self::of_rows(row, rows, delimiter)
    }

    /// Every row of `text` that is not empty.
    pub fn all_rows(text: &str, delimiter: u8) -> Result<Vec<Row>, Fault> {
        check_size(text, delimiter)?;
        match unclosed_quote(text, delimiter) {
            Some(line) => {
                Err(Fault::invalid(line, "a quotation mark opens a cell here, and none closes it"))
            }
            None => Ok(rows(text, delimiter, usize::MAX)),
        }
    }

    pub fn of_rows(header: Row, mut rows: Vec<Row>, delimiter: u8) -> Result<Self, Fault> {
        let units = rows.first().is_some_and(is_row_of_units).then(|| rows.remove(0));
        let count = rows.iter().skip(1).rev().take_while(|row| Self::is_summary(row)).count();
        let summaries = rows.split_off(rows.len() - count);
        let skipped = |row: &Row| format!("skipped line {}, which sums the others up", row.line);
        let mut sheet = Self { units, ..Self::of_plain_rows(header, rows, delimiter)? };
        sheet.notes.splice(..0, summaries.iter().map(skipped));
        Ok(Self { summaries, ..sheet })
    }

    /// The same, where no row holds units or totals.
    pub fn of_plain_rows(header: Row, rows: Vec<Row>, delimiter: u8) -> Result<Self, Fault> {
        let width = header.width();
        if let Some(row) = rows.iter().find(|row| row.width() > width) {
            let expected = format!("{width} cells, as in the header");
            return Err(Fault::expected(row.line, expected, row.width()));
        }
        if rows.is_empty() {
            return Err(Fault::expected(header.line, "rows below the header", "none"));
        }
        let mut sheet = Self {
            header,
            units: None,
            rows,
            notes: Vec::new(),
            summaries: Vec::new(),
            doubtful_mark: None,
        };
        sheet.settle_decimal_mark(delimiter);
        Ok(sheet)
    }

    pub fn is_summary(row: &Row) -> bool {
        row.column(SUMMARY).is_some()
    }

    /// Whether `cell` may have a thousands separator where [`as_number`](Self::as_number) sees a decimal mark.
    pub fn is_doubtful(&self, cell: &str) -> bool {
        self.doubtful_mark.is_some_and(|mark| could_be_thousands(cell, mark))
    }

    /// A number, with a decimal point or a decimal comma.
    pub fn number(&self, row: &Row, column: usize, what: impl Display) -> Result<Decimal, Fault> {
        let cell = row.cell(column);
        if self.is_doubtful(cell) {
            let expected = format_args!("{what} without a thousands separator");
            return Err(self.fault(row, column, expected));
        }
        Self::as_number(cell).ok_or_else(|| self.fault(row, column, what))
    }

    /// Says so if the cell's value is not known.
    pub fn unknown(&self, row: &Row, column: usize) -> Option<Fault> {
        let cause = why_unknown(row.cell(column))?;
        Some(Fault::invalid(
            row.line,
            format_args!("in column {}, {cause}", quoted(self.header.cell(column))),
        ))
    }

    /// Says that a cell is not what was `expected`.
    pub fn fault(&self, row: &Row, column: usize, expected: impl Display) -> Fault {
        if let Some(fault) = self.unknown(row, column) {
            return fault;
        }
        let expected = format!("{expected} in column {}", quoted(self.header.cell(column)));
        match row.cell(column) {
            "" => Fault::expected(row.line, expected, "an empty cell"),
            cell => Fault::found_text(row.line, expected, cell),
        }
    }

    /// A cell as a number, whichever its decimal mark.
    pub fn as_number(cell: &str) -> Option<Decimal> {
        Decimal::parse(cell).or_else(|| {
            let cell = one_form(cell);
            let has_digit = cell.bytes().any(|byte| byte.is_ascii_digit());
            has_digit.then(|| Decimal::parse(&cell.replacen(',', ".", 1).replacen('−', "-", 1)))?
        })
    }

    /// `1,250` is a decimal or a thousand and more. The sheet's other numbers may tell which.
    fn settle_decimal_mark(&mut self, delimiter: u8) {
        let cells =
            |mark| self.rows.iter().filter(move |row| row.contains(mark)).flat_map(Row::cells);
        let is_shown = |mark| {
            let mut marked =
                cells(mark).filter(|it| it.contains(mark) && Self::as_number(it).is_some());
            marked.any(|cell| !could_be_thousands(cell, mark))
        };
        let doubt = |mark| cells(mark).find(|cell| could_be_thousands(cell, mark));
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

/// Where a sheet begins.
pub struct Header {
    pub row: Row,
    pub delimiter: u8,
    /// The rows above it.
    pub titles: Vec<Row>,
}

/// The first row that `is_header`, given that row and the next, under the delimiter that makes it
/// widest. Looks at the first rows only.
pub fn find_header(
    text: &str,
    delimiters: &[u8],
    is_header: impl Fn(&Row, Option<&Row>) -> bool,
) -> Option<Header> {
    let text = beginning(text);
    // Setting a CSV parser up is dear.
    let delimiters = delimiters.iter().filter(|delimiter| text.as_bytes().contains(delimiter));
    let headers = delimiters.filter_map(|&delimiter| {
        let mut top = rows(text, delimiter, MAX_TITLE_ROWS);
        let next = |at: usize| top[at + 1..].iter().find(|row| !is_row_of_units(row));
        let at = (0..top.len()).find(|&at| is_header(&top[at], next(at)))?;
        top.truncate(at + 1);
        Some(Header { row: top.pop()?, delimiter, titles: top })
    });
    headers.max_by_key(|header| header.row.width())
}

fn check_size(text: &str, delimiter: u8) -> Result<(), DataError> {
    let rows = text.lines().filter(|line| !line.is_empty()).count();
    DataError::check_count(rows, MAX_ROWS, "rows")?;
    let delimiters = match delimiter {
        b' ' => text.split_whitespace().count().saturating_sub(rows),
        _ => text.bytes().filter(|&byte| byte == delimiter).count(),
    };
    DataError::check_count(rows + delimiters, MAX_CELLS, "cells")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::text::FixedPoint;

    fn due_dates(text: &str) -> Result<(Vec<i64>, usize), String> {
        let (sheet, [due]) = Sheet::with_columns(text, [&["due", "duedate"]]).unwrap().unwrap();
        let read = sheet.rows.iter().map(|row| sheet.number(row, due, "a date"));
        let numbers = read.collect::<Result<Vec<_>, _>>().map_err(|fault| fault.to_string())?;
        Ok((FixedPoint::new(&numbers).unwrap().values, sheet.notes.len()))
    }

    #[test]
    fn every_spreadsheet_gives_the_same_numbers() {
        for text in [
            "job,due\na,1.5\nb,2",
            "job,due\n-,h\na,１．５\nb,２",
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
