//! A spreadsheet with a row for each operation: its job, its machine and its time.

use std::collections::HashMap;

use crate::format::recognise::{Found, Reader, Resemblance, Source};
use crate::format::text::{Column, FixedPoint, Row, Sheet, quoted};
use crate::format::{Data, Fault};
use crate::problem::jobshop::Routes;
use crate::problem::{DataError, MAX_ELEMENTS};

pub const JOB: Column = &["job", "jobid", "jobname", "order", "product", "part"];
pub const MACHINE: Column =
    &["machine", "machineid", "machinename", "station", "resource", "workcentre", "workcenter"];
const TIME: Column = &["time", "duration", "processingtime", "length", "minutes", "hours", "p"];
const STEP: Column = &["operation", "op", "step", "sequence", "seq"];

/// Columns that would make it another problem.
const VARIANTS: [(Column, &str); 3] = [
    (&["due", "duedate", "deadline"], "job shops with due dates"),
    (&["release", "releasedate", "releasetime"], "job shops with release dates"),
    (&["setup", "setuptime"], "job shops with setup times"),
];

pub const CSV: Reader = Reader {
    resemblance: |source| {
        Resemblance::Marked.when(Sheet::has_columns(source.text, &[JOB, MACHINE, TIME]))
    },
    read,
};

fn read(source: &Source) -> Result<Vec<Found>, Fault> {
    let (sheet, [job, machine, time]) = Sheet::with_columns(source.text, [JOB, MACHINE, TIME])?
        .ok_or_else(|| Fault::expected(1, "a header row of job, machine and time", "none"))?;
    sheet.refuse(&VARIANTS)?;
    DataError::check_count(sheet.rows.len(), MAX_ELEMENTS, "operations")?;
    let (job_names, job_of) = number_names(&sheet, job, "a job")?;
    let (machine_names, machine_of) = number_names(&sheet, machine, "a machine")?;
    let times: Result<Vec<_>, _> =
        sheet.rows.iter().map(|row| sheet.amount(row, time, "a time")).collect();
    let FixedPoint { values, units, note } = FixedPoint::new(&times?)?;

    // A column of operations may as well describe them: "drill", "paint".
    let has_numbers = |&at: &usize| sheet.rows.iter().any(|it| whole_number(it, at).is_some());
    let step = sheet.header.column(STEP).filter(has_numbers);
    let mut jobs = vec![Vec::new(); job_names.len()];
    for row in rows_in_order(&sheet, step, &job_of)? {
        jobs[job_of[row]].push((machine_of[row], values[row]));
    }
    let mut notes: Vec<_> = sheet.notes.iter().cloned().chain(note).collect();
    notes.extend(
        sheet.skipped_columns(|column| {
            [job, machine, time].contains(&column) || Some(column) == step
        }),
    );
    notes.extend([&job_names, &machine_names].into_iter().flat_map(|names| lookalikes(names)));
    let routes = Routes { machines: machine_names.len(), jobs, units, job_names, machine_names };
    Ok(vec![Found { name: None, data: Data::JobShop(routes), notes }])
}

/// The names in a `column`, and each row's place among them. Whole numbers go by their value,
/// and other names by their first appearance.
fn number_names(
    sheet: &Sheet,
    column: usize,
    what: &str,
) -> Result<(Vec<String>, Vec<usize>), Fault> {
    if let Some(row) = sheet.rows.iter().find(|row| row.cell(column).is_empty()) {
        return Err(sheet.fault(row, column, what));
    }
    let cells = || sheet.rows.iter().map(|row| row.cell(column));
    let mut places = HashMap::new();
    let mut names: Vec<_> = cells().filter(|&name| places.insert(name, 0).is_none()).collect();
    names.sort_by_key(|name| name.parse().unwrap_or(u64::MAX));
    places.extend(names.iter().copied().zip(0..));
    Ok((names.into_iter().map(String::from).collect(), cells().map(|name| places[name]).collect()))
}

/// The indices of the rows, with each job's in the order of the `step` column, if there is one.
fn rows_in_order(
    sheet: &Sheet,
    step: Option<usize>,
    job_of: &[usize],
) -> Result<Vec<usize>, Fault> {
    let mut rows: Vec<_> = (0..sheet.rows.len()).collect();
    let Some(column) = step else { return Ok(rows) };
    let number = |row: &Row| {
        whole_number(row, column).ok_or_else(|| sheet.fault(row, column, "a whole number"))
    };
    let steps = sheet.rows.iter().map(number).collect::<Result<Vec<_>, _>>()?;
    let key = |&row: &usize| (job_of[row], steps[row]);
    rows.sort_by_key(key);
    if let Some(pair) = rows.windows(2).find(|pair| key(&pair[0]) == key(&pair[1])) {
        let variant = "flexible job shops, in which one operation has several rows";
        return Err(Fault::unsupported(sheet.rows[pair[1]].line, variant));
    }
    Ok(rows)
}

fn whole_number(row: &Row, column: usize) -> Option<i64> {
    Sheet::as_number(row.cell(column))?.whole()
}

/// A note on the first two names that may be one name typed in two ways.
fn lookalikes(names: &[String]) -> Option<String> {
    let mut seen = HashMap::new();
    names.iter().find_map(|name| {
        let other = seen.insert(name.to_lowercase().replace([' ', '.', '-', '_'], ""), name)?;
        Some(format!("{} and {} count as two names", quoted(other), quoted(name)))
    })
}
