//! A flow shop: a row for each job and a column for each machine, or the other way round.

use std::collections::HashSet;

use super::amounts::Amounts;
use super::header::corner_role;
use super::headings::{role_of, words};
use super::orientation::Orientation;
use super::series::{Labelled, follows};
use super::shape::is_void;
use super::table::{Table, is_amount, listed};
use super::values::{dominant, number};
use crate::format::flowshop::variant;
use crate::format::options::Layout;
use crate::format::reader::{Found, Resemblance, Source};
use crate::format::role::Role;
use crate::format::text::{Column, Fault, FixedPoint, Names, Row, quoted};
use crate::problem::flowshop::Shop;

/// Headings of other problems' sheets, and of schedules.
#[rustfmt::skip]
const FOREIGN: Column = &[
    "machine", "machines", "demand", "capacity", "x", "y", "lat", "latitude", "lon", "longitude", "start", "end",
    "starttime", "endtime", "startdate", "enddate",
];
/// Numbers that people keep beside the times, and that have no part in the makespan.
#[rustfmt::skip]
const ASIDE: Column = &[
    "total", "totaltime", "sum", "due", "duedate", "deadline", "weight", "priority", "qty",
    "quantity", "batch", "batchsize", "lotsize", "units", "pieces", "evaluate", "cost", "value",
    "price", "profit", "revenue", "duetime", "unnamed0", "index",
    "note", "notes", "remark", "remarks", "comment", "comments", "description", "customer",
];
const QUANTITIES: Column = &["qty", "quantity", "batchsize", "lotsize", "units", "pieces"];
const VARIANTS: [(Role, &str); 3] = [
    (Role::Release, "flow shops with release dates"),
    (Role::Predecessor, "flow shops with precedence constraints"),
    (Role::Choice, "flexible flow shops, with a choice of machines"),
];

/// A table whose labels speak of no shop is only numbers, and one with an empty column among its times is two tables.
pub fn evidence(source: &Source, table: &Table) -> Resemblance {
    let labels = label_column(table);
    let columns = time_columns(table, labels);
    let is_empty =
        |column: usize| table.heading(column).is_empty() && table.cells(column).all(str::is_empty);
    let is_split = |pair: &[usize]| {
        (pair[0]..pair[1]).any(is_empty) && !follows(table.heading(pair[0]), table.heading(pair[1]))
    };
    let has_gap = |pair: &[usize]| (pair[0]..pair[1]).any(is_empty);
    let is_foreign = table
        .free()
        .iter()
        .any(|&it| FOREIGN.contains(&table.headings.key(it)) && Some(it) != labels);
    if columns.windows(2).any(is_split) && !columns.windows(2).all(has_gap) {
        Resemblance::Faint
    } else if !is_foreign
        && (source.options.problem.is_some() || Orientation::of(table, labels, &columns).is_shop)
    {
        Resemblance::Shaped
    } else {
        Resemblance::Loose
    }
}

pub fn read(source: &Source, mut table: Table) -> Result<Found, Fault> {
    let options = source.options;
    drop_totals(&mut table);
    let names = label_column(&table);
    let columns = time_columns(&table, names);
    let Orientation { mut is_by_machine, is_sure, is_shop } =
        Orientation::of(&table, names, &columns);
    match options.layout {
        Some(layout) => {
            is_by_machine = matches!(layout, Layout::MachineMajor | Layout::MachinesFirst)
        }
        None if options.transpose => is_by_machine = false,
        None => {
            let [row, other, layout] = if is_by_machine {
                ["machine", "job", "job-major"]
            } else {
                ["job", "machine", "machine-major"]
            };
            if !is_sure {
                table.doubt = Some(format!(
                    "read as a flow shop with a row for each {row}, which its labels do not settle"
                ));
            } else if is_by_machine
                && names.is_some_and(|it| role_of(table.heading(it)) != Some(Role::Machine))
            {
                table.notes.push(format!("by their labels, the rows are {row}s; if they are {other}s, use --layout {layout}"));
            }
        }
    }
    if options.problem.is_none()
        && options.layout.is_none()
        && options.columns.iter().all(|it| it.role != Role::Time)
    {
        table.doubt = doubt_of_problem(&table, names, &columns, is_shop, is_by_machine)?
            .or(table.doubt.take());
    }
    if let Some(column) = names {
        table.assign(column, if is_by_machine { Role::Machine } else { Role::Job });
    }
    table.refuse(&VARIANTS)?;
    take_times(&mut table, &columns, options.problem.is_some())?;
    let (rows, across) = (table.sheet.rows.len(), columns.len());
    let (jobs, machines) = if is_by_machine { (across, rows) } else { (rows, across) };
    Shop::check_size(jobs, machines)?;
    let down = names.map(|column| table.distinct_names(column)).transpose()?.unwrap_or_default();
    let across = headings(&table, &columns)?;
    let (job_names, machine_names) = if is_by_machine { (across, down) } else { (down, across) };
    let (sheet, mut amounts, mut times) = (&table.sheet, Amounts::default(), FixedPoint::EMPTY);
    for (job, machine) in (0..jobs).flat_map(|job| (0..machines).map(move |on| (job, on))) {
        let (row, column) = if is_by_machine { (machine, job) } else { (job, machine) };
        times.push(amounts.read(
            sheet,
            &sheet.rows[row],
            columns[column],
            "a time (a plain number, or 0 for none)",
        )?)?;
    }
    let FixedPoint { values, units, note } = times;
    table.notes.extend(note.into_iter().chain(amounts.note()));
    if names.is_none() && !is_by_machine {
        let title = table.title(columns[0]);
        let remarks = match has_serial_numbers(&table, &columns) {
            true => &mut table.warnings,
            false => &mut table.notes,
        };
        let number = columns[0] + 1;
        remarks.push(format!(
            "took column {title} for a machine; if it names jobs, use --column job={number}"
        ));
    }
    explain_unused(&mut table);
    // Any column of numbers passes for a machine, so the reader is shown which did.
    if !machine_names.is_empty() {
        table.notes.push(format!(
            "the machines, in order, are {}",
            listed(machine_names.iter().map(String::as_str))
        ));
    }
    let shop = Shop { units, job_names, machine_names, ..Shop::new(machines, values) };
    table.close(variant::found(source, shop, Vec::new()).data)
}

/// Whether the first of the `columns` rises in whole numbers, as those of orders do.
fn has_serial_numbers(table: &Table, columns: &[usize]) -> bool {
    let numbers: Option<Vec<u64>> = table.cells(columns[0]).map(|it| it.parse().ok()).collect();
    numbers.is_some_and(|all| all.len() > 3 && all.is_sorted_by(|lower, higher| lower < higher))
}

fn explain_unused(table: &mut Table) {
    for column in table.free() {
        if QUANTITIES.contains(&table.headings.key(column)) && table.has_numbers(column) {
            let reason = "each time is taken for the whole job. If they are for one piece, multiply them by this column";
            table.pass_over(column, reason);
        }
    }
    for column in table.binding(Role::Due) {
        let reason = "a flow shop has no due dates. For one machine that has, choose its column with --column time=HEADING";
        table.pass_over(column, reason);
    }
}

/// The column that names the rows: by its heading, or the first if it holds words or counts them.
fn label_column(table: &Table) -> Option<usize> {
    let free = table.free();
    let counts_rows = |column: usize| {
        let is_one_of_many =
            free.get(1).is_some_and(|&next| follows(table.heading(column), table.heading(next)));
        let least = if table.is_headerless {
            4
        } else if is_one_of_many {
            usize::MAX
        } else {
            3
        };
        table.sheet.rows.len() >= least && free.len() > 2 && table.is_count(column)
    };
    let is_label = |&it: &usize| {
        let is_corner = matches!(corner_role(table.heading(it)), Some(Role::Job | Role::Machine));
        (table.heading(it).is_empty() || !table.has_numbers(it) || is_corner || counts_rows(it))
            && table.headings.given(it).is_none()
    };
    let given =
        [Role::Name, Role::Machine].into_iter().find_map(|role| table.offer_among(role, &[]));
    let offered = table.offer_among(Role::Job, Role::Job.headings()).or(given);
    offered.or(free.first().copied().filter(is_label)).or(table.offers(Role::Job).first().copied())
}

/// A last row that is the sum of those above, whatever it is called.
fn drop_totals(table: &mut Table) {
    let ends_in_word =
        |&column: &usize| table.cells(column).last().is_some_and(|it| !is_amount(it));
    let labels = label_column(table).or(table.free().first().copied().filter(ends_in_word));
    let columns = time_columns(table, labels);
    let [above @ .., before, last] = &table.sheet.rows[..] else { return };
    let is_sum = |&column: &usize| {
        is_total(above.iter().chain([before]).map(|row| row.cell(column)), last.cell(column))
    };
    let goes_on = labels.is_some_and(|it| follows(before.cell(it), last.cell(it)));
    if above.len() * columns.len() >= 4 && !goes_on && columns.iter().all(is_sum) {
        table.warnings.push(format!("skipped line {}, which is the sum of the others", last.line));
        table.sheet.rows.pop();
    }
}

fn is_total<'a>(parts: impl Iterator<Item = &'a str>, total: &str) -> bool {
    number(total) > 0.0 && (parts.map(number).sum::<f64>() - number(total)).abs() < 1e-6
}

/// The columns of numbers that no heading sets aside.
fn time_columns(table: &Table, names: Option<usize>) -> Vec<usize> {
    let labels = [Role::Job, Role::Due].map(|role| table.offers(role)).concat();
    let is_aside = |column: usize| {
        let key = table.headings.key(column);
        let is_total = words(table.heading(column)).first().is_some_and(|word| word == "total");
        ASIDE.contains(&key)
            || is_total
            || labels.contains(&column) && key.len() > 2
            || Role::Job.headings().contains(&key)
            || column == 0 && key.is_empty() && table.heading(0).is_empty()
    };
    // Mistyped times, such as "5 mns", all begin with a digit. They must be a fault, and not a remark.
    let has_times = |column| {
        table.has_numbers(column) || table.cells(column).all(|it| it.starts_with(char::is_numeric))
    };
    let is_time = |&column: &usize| {
        let given = table.headings.given(column);
        Some(column) != names
            && given.map_or(!is_aside(column) && has_times(column), |role| role == Role::Time)
    };
    let mut columns: Vec<_> = table.free().into_iter().filter(is_time).collect();
    if let [ref others @ .., before, last] = columns[..]
        && others.len() * table.sheet.rows.len() >= 4
        && table.headings.given(last).is_none()
        && (table.is_headerless || !follows(table.heading(before), table.heading(last)))
        && table.sheet.rows.iter().all(|row| {
            is_total(others.iter().chain([&before]).map(|&it| row.cell(it)), row.cell(last))
        })
    {
        columns.pop();
    }
    columns
}

fn take_times(table: &mut Table, times: &[usize], is_asked_for: bool) -> Result<(), Fault> {
    let free = table.free();
    // One time beside a weight or a due date is a faulty sheet of another problem.
    let is_foreign = |&&column: &&usize| {
        let key = table.headings.key(column);
        let is_foreign = FOREIGN.contains(&key) && !(is_asked_for && key.len() == 1)
            || times.len() < 2 && ASIDE.contains(&key) && table.has_numbers(column);
        is_foreign && table.headings.given(column).is_none()
    };
    if let Some(&column) = free.iter().find(is_foreign) {
        let cause = format!(
            "a flow shop has no use for the column {}, and other problems need job, machine and time; \
             time and due; or x and y. --column ROLE=HEADING gives a column its role",
            table.title(column)
        );
        return Err(Fault::invalid(table.sheet.header.line, cause));
    }
    if times.is_empty() {
        return Err(table.lacks("after each machine, with its times", Role::Time));
    }
    if let Some(&column) = table.offers(Role::Setup).iter().find(|it| times.contains(it)) {
        let title = table.title(column);
        table.warnings.push(format!("column {title} is taken for a machine, since a flow shop has no setup times; --ignore {title} drops it"));
    }
    // The field's letters for release dates, due dates and weights, unless all machines go by letters.
    let letters: Vec<_> =
        times.iter().copied().filter(|&it| table.heading(it).len() == 1).collect();
    let is_symbol = |&&column: &&usize| ["r", "d", "w"].contains(&table.headings.key(column));
    if let Some(&column) = letters.iter().find(is_symbol).filter(|_| letters.len() < times.len()) {
        let title = table.title(column);
        table.warnings.push(format!(
            "column {title} is taken for a machine; if it is none, --ignore {title} drops it"
        ));
    }
    table.compare_units(times.iter().copied());
    times.iter().for_each(|&column| _ = table.assign(column, Role::Time));
    Ok(())
}

fn headings(table: &Table, columns: &[usize]) -> Result<Vec<String>, Fault> {
    let mut names = Names::default();
    match columns
        .iter()
        .enumerate()
        .find(|&(at, &column)| names.number(table.heading(column)) != at)
    {
        Some((_, &again)) => Err(Fault::found_text(
            table.sheet.header.line,
            "a name of its own for each column",
            table.heading(again),
        )),
        None => Ok(names.spellings),
    }
}

/// Why the table may be of another problem, or may hold more than times. Places are no jobs at all.
fn doubt_of_problem(
    table: &Table,
    names: Option<usize>,
    columns: &[usize],
    is_shop: bool,
    is_by_machine: bool,
) -> Result<Option<String>, Fault> {
    let rows = &table.sheet.rows;
    let names_places = |&column: &usize| {
        table.headings.key(column) != "name" && table.headings.all(Role::Name).contains(&column)
    };
    if let Some(column) = names.filter(names_places).filter(|&it| {
        !is_shop
            && (2..=3).contains(&columns.len())
            && role_of(table.heading(it)) == Some(Role::Name)
    }) && !["customer", "client", "kunde", "cliente", "label", "nom", "nombre"]
        .contains(&table.headings.key(column))
    {
        let cause = format_args!(
            "column {} names places, and no heading says which columns are their coordinates",
            table.title(column)
        );
        return Err(Fault::invalid(table.sheet.header.line, cause));
    }
    let across = || columns.iter().map(|&column| table.heading(column));
    let down: Vec<_> = names.iter().flat_map(|&column| table.cells(column)).take(100).collect();
    let machines = if is_by_machine { down.clone() } else { across().take(100).collect() };
    let are_labelled = |labels: &[&str]| {
        matches!(
            Labelled::of(labels.iter().copied()),
            Labelled::Machines | Labelled::Ms | Labelled::Times
        )
    };
    let is_telling = |label: &&&str| {
        label.len() > 1
            && matches!(
                role_of(label),
                Some(
                    Role::Time
                        | Role::Due
                        | Role::Weight
                        | Role::Release
                        | Role::Demand
                        | Role::Setup
                )
            )
    };
    let is_route = |row: &Row| {
        let machines: Option<HashSet<_>> = columns
            .iter()
            .map(|&it| row.cell(it).parse::<usize>().ok().filter(|&it| it <= columns.len()))
            .collect();
        machines.is_some_and(|all| all.len() == columns.len())
    };
    let odd_one = machines
        .iter()
        .find(|it| !are_labelled(&[it]))
        .filter(|_| machines.iter().filter(|it| are_labelled(&[it])).count() > 1);
    let telling = machines
        .iter()
        .chain(&down)
        .find(is_telling)
        .filter(|_| !machines.iter().all(|it| role_of(it) == Some(Role::Time)));
    let diagonal = rows.iter().zip(columns).map(|(row, &column)| row.cell(column));
    let reason = if let Some(label) = odd_one.or(telling) {
        let label = quoted(label);
        let way = if odd_one.is_some() && !is_by_machine {
            format!("; to leave it out, use --ignore {label}")
        } else {
            String::new()
        };
        format!("{label} is not labelled as a machine or a job is{way}")
    } else if columns.len() > 2
        && columns.len() == rows.len()
        && (down.iter().copied().eq(across()) && !down.iter().all(|it| it.parse::<u64>().is_ok())
            || is_void(diagonal))
    {
        "it is a square, as distances are".into()
    } else if columns.len() > 2 && rows.len() > 2 && rows.iter().all(is_route) {
        "its rows look like the routes of a job shop, whose times are missing".into()
    } else if !is_shop {
        "no heading says what its numbers are".into()
    } else if machines.len() == 1 {
        "with one machine, every order is as good".into()
    } else if let Some(column) =
        (!is_by_machine && rows.len() > 3 && columns.len() <= 4 && !are_labelled(&machines))
            .then(|| dominant(table, columns))
            .flatten()
    {
        format!("column {} is far larger than the others, as due dates are", table.title(column))
    } else {
        return Ok(None);
    };
    let row = if is_by_machine { "machine" } else { "job" };
    Ok(Some(format!("read as a flow shop with a row for each {row}, though {reason}")))
}
