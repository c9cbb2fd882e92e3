//! One machine: a row for each job, with its time, weight and due date, and perhaps its setups.

use std::collections::HashSet;

use super::amounts::Amounts;
use super::table::Table;
use crate::format::reader::{Found, Source};
use crate::format::role::Role;
use crate::format::schedule::TARDINESS_JOB;
use crate::format::tardiness::numbers::Numbers;
use crate::format::text::{Column, Decimal, Fault, FixedPoint, Index, quoted};
use crate::problem::{DataError, Kind, MAX_DENSE, MAX_ELEMENTS};

const TIME: Column =
    &["time", "processingtime", "processtime", "processing", "duration", "length", "p", "pj"];

const VARIANTS: [(Role, &str); 3] = [
    (Role::Release, "release dates"),
    (Role::Predecessor, "precedence constraints"),
    (Role::Earliness, "earliness costs"),
];

/// Whether a sheet with a time and a due date is of one machine, and not a shop's.
pub fn fits(table: &Table) -> bool {
    let (headings, times) = (&table.headings, table.offers(Role::Time));
    let Some(&time) = times.first() else { return false };
    // As in "Time (saw), Time (drill)".
    let is_per_machine = times[1..].iter().any(|&other| headings.key(other) == headings.key(time));
    let is_sure = table.offer_among(Role::Time, TIME).is_some() && headings.surely_has(Role::Due);
    let roles = [Role::Job, Role::Due, Role::Weight, Role::Setup, Role::Release, Role::Machine];
    let known = roles.map(|role| table.offers(role)).concat();
    let is_other = |it: usize| {
        it != time
            && !known.contains(&it)
            && table.has_numbers(it)
            && !table.is_count(it)
            && job_before(table.heading(it)).is_none()
    };
    let is_shop = several_machines(table).is_some() && headings.has(Role::Job);
    !is_per_machine && !is_shop && (is_sure || !table.free().into_iter().any(is_other))
}

/// The only column of numbers without a role, beside due dates: the time, whatever its heading.
pub fn lone_time(table: &Table) -> Option<usize> {
    let roles = [Role::Job, Role::Due, Role::Weight, Role::Setup, Role::Release];
    let known = roles.map(|role| table.offers(role)).concat();
    let mut others = table.free();
    // Further right, 1, 2, 3 may as well be the times of a second machine.
    let numbers_rows = |column: usize| column == 0 && table.is_count(column);
    others.retain(|&it| !known.contains(&it) && table.has_numbers(it) && !numbers_rows(it));
    match others[..] {
        [time] if !table.binding(Role::Due).is_empty() => Some(time),
        _ => None,
    }
}

fn several_machines(table: &Table) -> Option<usize> {
    let differs = |&column: &usize| table.cells(column).collect::<HashSet<_>>().len() > 1;
    table.offers(Role::Machine).into_iter().find(differs)
}

/// The job in a heading such as `after Red`.
fn job_before(heading: &str) -> Option<&str> {
    let (word, job) = heading.split_once([' ', '_'])?;
    word.eq_ignore_ascii_case("after").then(|| job.trim())
}

pub fn read(source: &Source, mut table: Table) -> Result<Found, Fault> {
    DataError::check_count(table.sheet.rows.len(), MAX_ELEMENTS, "jobs")?;
    let time = take_time(&mut table)?;
    let (due, weight) = (table.require(Role::Due)?, table.take(Role::Weight));
    let befores: Vec<_> =
        table.free().into_iter().filter(|&it| job_before(table.heading(it)).is_some()).collect();
    befores.iter().for_each(|&column| _ = table.assign(column, Role::Setup));
    let setup = table.take(Role::Setup);
    let job = table.take_names(Role::Job, &[TARDINESS_JOB]);
    let names = job.map(|column| table.distinct_names(column)).transpose()?.unwrap_or_default();
    refuse_variants(&table, &names)?;
    let has_setups = setup.is_some() || !befores.is_empty();
    match source.options.problem {
        Some(Kind::Setups) if !has_setups => return Err(table.lacks("setup", Role::Setup)),
        Some(Kind::Tardiness) if has_setups => {
            return Err(Fault::invalid(None, "this is a setups file, not tardiness"));
        }
        _ => {}
    }
    if weight.is_none() {
        table.notes.push("there is no column called weight, so every job weighs 1".into());
    }
    if has_setups && setup.is_none() {
        table.notes.push("there is no column called setup, so the first job needs none".into());
    }
    table.compare_units([time, due].into_iter().chain(setup));
    let (sheet, mut amounts) = (&table.sheet, Amounts::default());
    let all = |number: i64| Ok(vec![Decimal::from(number); sheet.rows.len()]);
    let mut numbers = Numbers {
        times: amounts.column(sheet, time, "a time")?,
        weights: weight
            .map_or_else(|| all(1), |it| Amounts::default().column(sheet, it, "a weight"))?,
        dues: amounts.column(sheet, due, "a due date, as the time from the start")?,
        setups: FixedPoint::EMPTY,
    };
    if has_setups {
        let first = setup.map_or_else(|| all(0), |it| amounts.column(sheet, it, "a setup time"))?;
        numbers.setups = read_setups(&table, &mut amounts, &names, &befores, &first)?;
    }
    let Found { data, notes, .. } = numbers.found(names, amounts.note().into_iter().collect())?;
    table.notes.extend(notes);
    table.close(data)
}

fn take_time(table: &mut Table) -> Result<usize, Fault> {
    if let Some(column) = table.take_preferring(Role::Time, TIME) {
        return Ok(column);
    }
    let column = lone_time(table).ok_or_else(|| table.lacks("time", Role::Time))?;
    table.has_synonyms = true;
    table.notes.push(format!("took column {} for the time of each job", table.title(column)));
    Ok(table.assign(column, Role::Time))
}

fn refuse_variants(table: &Table, names: &[String]) -> Result<(), Fault> {
    table.refuse(&VARIANTS)?;
    // Here these two letters can mean nothing else.
    if let Some(column) = table.offer_among(Role::Release, &["r", "rj"]) {
        return Err(table.refusal(column, "release dates"));
    }
    if let Some(column) = several_machines(table) {
        return Err(table.refusal(column, "due dates on several machines"));
    }
    let jobs = Index::new(names.iter().map(String::as_str));
    match table.free().into_iter().filter(|&it| jobs.find(table.heading(it)).is_some()).nth(1) {
        Some(column) => {
            let expected = format!(
                "{}, if it holds each job's setup after that one",
                quoted(&format!("after {}", table.heading(column)))
            );
            Err(Fault::found_text(
                table.sheet.header.line,
                format_args!("a heading such as {expected}"),
                table.heading(column),
            ))
        }
        None => Ok(()),
    }
}

/// Without any column for the jobs `befores`, a job has its `first` setup wherever it stands.
fn read_setups(
    table: &Table,
    amounts: &mut Amounts,
    names: &[String],
    befores: &[usize],
    first: &[Decimal],
) -> Result<FixedPoint, Fault> {
    let (sheet, n) = (&table.sheet, table.sheet.rows.len());
    DataError::check_count(n, MAX_DENSE, "jobs with setups")?;
    if befores.len() > n {
        return Err(Fault::expected(
            sheet.header.line,
            format_args!("{n} \"after\" columns"),
            befores.len(),
        ));
    }
    let index = Index::new(befores.iter().filter_map(|&column| job_before(table.heading(column))));
    let mut setups = FixedPoint::EMPTY;
    for before in 0..n {
        let name = names.get(before).cloned().unwrap_or_else(|| (before + 1).to_string());
        let column = index.find(&name).map(|at| befores[at]);
        if column.is_none() && !befores.is_empty() {
            let expected = format!("a column {}", quoted(&format!("after {name}")));
            return Err(Fault::expected(sheet.header.line, expected, "none"));
        }
        for (job, row) in sheet.rows.iter().enumerate() {
            setups.push(match column {
                _ if job == before => Decimal::ZERO,
                Some(column) => amounts.read(sheet, row, column, "a setup time")?,
                None => first[job],
            })?;
        }
    }
    first.iter().try_for_each(|&setup| setups.push(setup))?;
    Ok(setups)
}
