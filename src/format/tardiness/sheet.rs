//! A spreadsheet with a row for each job: its time, weight and due date, and perhaps its setups.

use super::Numbers;
use crate::format::Fault;
use crate::format::recognise::{Found, Reader, Resemblance, Source};
use crate::format::text::{Column, Decimal, FixedPoint, Row, Sheet, csv_row, quoted};
use crate::problem::tardiness::Jobs;
use crate::problem::{DataError, MAX_DENSE, MAX_ELEMENTS};

pub const JOB: Column = &["job", "jobid", "jobname", "name", "id", "order", "task", "product"];
const TIME: Column =
    &["time", "processingtime", "processtime", "processing", "duration", "length", "p", "pj"];
const WEIGHT: Column = &["weight", "priority", "penalty", "w", "wj"];
const DUE: Column = &["due", "duedate", "duetime", "deadline", "d", "dj"];
const SETUP: Column = &["setup", "setuptime", "firstsetup", "initialsetup"];

/// Columns that would make it another problem.
const VARIANTS: [(Column, &str); 4] = [
    (
        &["release", "releasedate", "releasetime", "ready", "readytime", "arrival", "r", "rj"],
        "release dates",
    ),
    (&["machine", "machines"], "due dates on several machines"),
    (&["predecessor", "predecessors", "after", "dependson"], "precedence constraints"),
    (&["earliness", "earlinessweight", "earlinesspenalty"], "earliness costs"),
];

pub const WITHOUT_SETUPS: Reader =
    Reader { resemblance: |source| resemblance(source, false), read };
pub const WITH_SETUPS: Reader = Reader { resemblance: |source| resemblance(source, true), read };

/// Of jobs in whole numbers and without setups, as the generator makes them.
pub fn write(jobs: &Jobs) -> String {
    let row = |job: usize| {
        let cells = [job as i64 + 1, jobs.times[job], jobs.weights[job], jobs.dues[job]];
        csv_row(cells.map(|cell| cell.to_string()))
    };
    csv_row(["job", "time", "weight", "due"]) + &(0..jobs.count()).map(row).collect::<String>()
}

fn resemblance(source: &Source, with_setups: bool) -> Resemblance {
    Resemblance::Marked.when(Sheet::has_header(source.text, |row, _| {
        row.column(TIME).and(row.column(DUE)).is_some() && has_setups(row) == with_setups
    }))
}

fn has_setups(header: &Row) -> bool {
    header.column(SETUP).is_some() || header.cells().any(|it| job_before(it).is_some())
}

/// The job in a heading such as `after Red`.
fn job_before(heading: &str) -> Option<&str> {
    let (word, job) = heading.split_once([' ', '_'])?;
    word.eq_ignore_ascii_case("after").then(|| job.trim())
}

fn read(source: &Source) -> Result<Vec<Found>, Fault> {
    let (sheet, [time, due]) = Sheet::with_columns(source.text, [TIME, DUE])?
        .ok_or_else(|| Fault::expected(1, "a header with the columns time and due", "none"))?;
    let (header, mut notes) = (&sheet.header, sheet.notes.clone());
    sheet.refuse(&VARIANTS)?;
    DataError::check_count(sheet.rows.len(), MAX_ELEMENTS, "jobs")?;
    let [job, weight, setup] = [JOB, WEIGHT, SETUP].map(|names| header.column(names));
    let used = [job, weight, setup, Some(time), Some(due)];
    notes.extend(sheet.skipped_columns(|column| {
        used.contains(&Some(column)) || job_before(header.cell(column)).is_some()
    }));
    if weight.is_none() {
        notes.push("there is no column called weight, so every job weighs 1".into());
    }
    let names = job.map(|column| sheet.names(column)).transpose()?.unwrap_or_default();
    let list = |column: Option<usize>, what, absent| -> Result<Vec<_>, Fault> {
        let cell = |row| column.map_or(Ok(Decimal::from(absent)), |it| sheet.amount(row, it, what));
        sheet.rows.iter().map(cell).collect()
    };
    let mut numbers = Numbers {
        times: list(Some(time), "a time", 0)?,
        weights: list(weight, "a weight", 1)?,
        dues: list(Some(due), "a due date, as a time", 0)?,
        setups: FixedPoint::EMPTY,
    };
    if has_setups(header) {
        if setup.is_none() {
            notes.push("there is no column called setup, so the first job needs none".into());
        }
        numbers.setups = read_setups(&sheet, &names, &list(setup, "a setup time", 0)?)?;
    }
    Ok(vec![numbers.found(names, notes)?])
}

/// Without any `after` column, a job has its `first` setup wherever it stands.
fn read_setups(sheet: &Sheet, names: &[String], first: &[Decimal]) -> Result<FixedPoint, Fault> {
    let (header, n) = (&sheet.header, sheet.rows.len());
    DataError::check_count(n, MAX_DENSE, "jobs with setups")?;
    let befores: Vec<_> = header.cells().map(|it| job_before(it).map(str::to_lowercase)).collect();
    let count = befores.iter().flatten().count();
    if count > n {
        return Err(Fault::expected(header.line, format_args!("{n} \"after\" columns"), count));
    }
    let mut setups = FixedPoint::EMPTY;
    for before in 0..n {
        let name = names.get(before).cloned().unwrap_or_else(|| (before + 1).to_string());
        let (exact, loose) = (Some(name.as_str()), Some(name.to_lowercase()));
        let column = (header.cells().position(|heading| job_before(heading) == exact))
            .or_else(|| befores.iter().position(|job| *job == loose));
        if column.is_none() && count > 0 {
            let expected = format!("a column {}", quoted(&format!("after {name}")));
            return Err(Fault::expected(header.line, expected, "none"));
        }
        for (job, row) in sheet.rows.iter().enumerate() {
            setups.push(match column {
                _ if job == before => Decimal::from(0),
                Some(column) => sheet.amount(row, column, "a setup time")?,
                None => first[job],
            })?;
        }
    }
    first.iter().try_for_each(|&setup| setups.push(setup))?;
    Ok(setups)
}
