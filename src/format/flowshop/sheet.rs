//! A spreadsheet with a row for each job and a column for each machine.

use super::found;
use crate::format::Fault;
use crate::format::recognise::{Found, Reader, Resemblance, Source};
use crate::format::text::{Column, FixedPoint, Row, Sheet, is_called, quoted};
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

    let mut notes = sheet.notes.clone();
    let (names, machines) = sort_columns(&sheet, &mut notes);
    DataError::check_count(machines.len(), MAX_DENSE, "machines")?;
    let machine_names: Vec<_> = machines.iter().map(|&column| headings[column].clone()).collect();
    if let Some(at) =
        (0..machines.len()).find(|&at| machine_names[..at].contains(&machine_names[at]))
    {
        let expected = "a name of its own for each machine";
        return Err(Fault::found_text(sheet.header.line, expected, &machine_names[at]));
    }
    let mut numbers = Vec::new();
    for row in &sheet.rows {
        for &column in &machines {
            numbers.push(sheet.amount(row, column, "a time")?);
        }
    }
    let FixedPoint { values, units, note } = FixedPoint::new(&numbers)?;
    notes.extend(note);
    let job_names = names.map(|column| sheet.names(column)).transpose()?.unwrap_or_default();
    let shop = Shop { units, job_names, machine_names, ..Shop::new(machines.len(), values) };
    Ok(vec![found(source, shop, notes)])
}

/// The column that names the jobs, and those of the machines.
fn sort_columns(sheet: &Sheet, notes: &mut Vec<String>) -> (Option<usize>, Vec<usize>) {
    let heading = |column| sheet.header.cell(column);
    let cells = |column| sheet.rows.iter().map(move |row| row.cell(column));
    // A mistyped time, such as "5 min", still has a digit. It must be a fault, and not a remark.
    let has_times = |column| cells(column).any(|cell| cell.starts_with(char::is_numeric));
    let has_numbers = |column| cells(column).any(|cell| Sheet::as_number(cell).is_some());
    let is_used =
        |&column: &usize| !heading(column).is_empty() || cells(column).any(|it| !it.is_empty());
    let used: Vec<_> = (0..sheet.header.cells.len()).filter(is_used).collect();
    let first =
        used.first().copied().filter(|&first| heading(first).is_empty() || !has_numbers(first));
    let names = sheet.header.column(JOB).or(first);
    let (machines, skipped): (Vec<_>, Vec<_>) =
        used.into_iter().filter(|&column| Some(column) != names).partition(|&column| {
            !is_called(heading(column), JOB) && (has_times(column) || has_numbers(column))
        });
    for column in skipped {
        notes.push(format!("skipped column {}, which holds no times", quoted(heading(column))));
    }
    if let (None, Some(&first)) = (names, machines.first()) {
        let heading = quoted(heading(first));
        notes.push(format!("took column {heading} for a machine; if it names jobs, call it job"));
    }
    (names, machines)
}
