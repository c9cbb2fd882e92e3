//! A spreadsheet with a row for each job and a column for each machine.

use super::found;
use crate::format::Fault;
use crate::format::recognise::{Found, Reader, Resemblance, Source};
use crate::format::text::{Column, FixedPoint, Row, Sheet, is_called};
use crate::problem::flowshop::Shop;
use crate::problem::{DataError, MAX_DENSE};

pub const JOB: Column =
    &["job", "jobs", "jobid", "jobname", "name", "id", "no", "order", "product", "task", "item"];

/// Headings of other problems' sheets, and of sums. To take one for a machine would be a wrong guess.
const NO_MACHINE: Column = &[
    "machine",
    "machines",
    "due",
    "duedate",
    "deadline",
    "release",
    "releasedate",
    "weight",
    "priority",
    "demand",
    "x",
    "y",
    "lat",
    "latitude",
    "lon",
    "longitude",
    "start",
    "end",
    "total",
    "sum",
];

pub const CSV: Reader = Reader {
    resemblance: |source| {
        let has_header = |is_header| Sheet::has_header(source.text, is_header);
        Resemblance::Shaped.when(HEADER_TESTS.into_iter().any(has_header))
    },
    read,
};

/// The surer test comes first: with it, machines may be numbered.
const HEADER_TESTS: [fn(&Row, Option<&Row>) -> bool; 2] = [
    |row, next| is_called(row.cell(0), JOB) && is_above_numbers(row, next),
    |row, next| !has_numbers(row) && is_above_numbers(row, next),
];

fn has_numbers(row: &Row) -> bool {
    row.cells.iter().skip(1).any(|cell| Sheet::as_number(cell).is_some())
}

fn is_above_numbers(row: &Row, next: Option<&Row>) -> bool {
    row.cells.len() > 1 && next.is_some_and(has_numbers)
}

fn read(source: &Source) -> Result<Vec<Found>, Fault> {
    let mut sheets = HEADER_TESTS.iter().map(|test| Sheet::with_header(source.text, test));
    let sheet = sheets.find_map(Result::transpose).transpose()?;
    let sheet = sheet.ok_or_else(|| Fault::expected(1, "a header row of machines", "none"))?;
    let headings = &sheet.header.cells;
    if let Some(column) = sheet.header.column(NO_MACHINE) {
        let expected = "a flow shop's header, with a column for each machine";
        return Err(Fault::found_text(sheet.header.line, expected, &headings[column]));
    }

    // Columns may be empty to the left of the table.
    let is_used = |&column: &usize| sheet.rows.iter().any(|row| !row.cell(column).is_empty());
    let first = (0..headings.len()).find(is_used).unwrap_or(0);
    let is_marked = headings[first].is_empty() || is_called(&headings[first], JOB);
    let has_names =
        is_marked || sheet.rows.iter().all(|row| Sheet::as_number(row.cell(first)).is_none());
    let machines = first + usize::from(has_names)..headings.len();
    let mut numbers = Vec::new();
    for row in &sheet.rows {
        for column in machines.clone() {
            numbers.push(sheet.amount(row, column, "a time")?);
        }
    }
    let FixedPoint { values, units, note } = FixedPoint::new(&numbers)?;
    let is_repeated =
        |&column: &usize| headings[machines.start..column].contains(&headings[column]);
    DataError::check_count(machines.len(), MAX_DENSE, "machines")?;
    if let Some(column) = machines.clone().find(is_repeated) {
        let expected = "a name of its own for each machine";
        return Err(Fault::found_text(sheet.header.line, expected, &headings[column]));
    }
    let shop = Shop {
        units,
        job_names: if has_names { sheet.names(first)? } else { Vec::new() },
        machine_names: headings[machines.clone()].to_vec(),
        ..Shop::new(machines.len(), values)
    };
    let mut notes: Vec<_> = sheet.notes.iter().cloned().chain(note).collect();
    if !has_names {
        let heading = &headings[first];
        notes.push(format!(
            "took column \"{heading}\" for a machine; if it names jobs, call it job"
        ));
    }
    Ok(vec![found(source, shop, notes)])
}
