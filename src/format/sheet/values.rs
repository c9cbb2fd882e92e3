//! Knowing a column by its values, under a heading in any language or under none.

use std::collections::{HashMap, HashSet};

use super::headings::words;
use super::series::{Labelled, is_count};
use super::table::{Table, is_amount};
use crate::format::role::Role;
use crate::format::text::{Row, Sheet, bare_name};

/// Wider tables are left to their headings.
const MOST_COLUMNS: usize = 200;

/// Gives columns the roles that their values show, and says whether any got one.
pub fn suppose(table: &mut Table) -> bool {
    let free = table.free();
    let headings = || free.iter().map(|&column| table.heading(column)).skip(1);
    if free.len() > MOST_COLUMNS || Labelled::of(headings()).are_machines() {
        return false;
    }
    let axes = twin_axes(table, &free);
    let is_sure = axes.is_some();
    let Some(roles) = axes
        .or_else(|| pairs(table, &free))
        .or_else(|| steps(table, &free))
        .or_else(|| operations(table, &free))
    else {
        return false;
    };
    let new: Vec<_> =
        roles.into_iter().filter(|(column, role)| !table.offers(*role).contains(column)).collect();
    if new.iter().any(|it| table.headings.given(it.0).is_some()) {
        return false;
    }
    let said: Vec<_> = new
        .iter()
        .take(4)
        .map(|&(column, role)| format!("{} for {role}", table.title(column)))
        .collect();
    let remark =
        format!("took {}{}", said.join(", "), if new.len() > 4 { ", and so on" } else { "" });
    match is_sure {
        true => table.notes.push(remark),
        false => table.doubt = Some(format!("by their values, {remark}")),
    }
    new.into_iter().for_each(|(column, role)| table.headings.suppose(column, role));
    true
}

/// Two headings that differ only by an x and a y, as `x_co` and `y_co` do.
fn twin_axes(table: &Table, free: &[usize]) -> Option<Vec<(usize, Role)>> {
    let is_job = |column: &usize| {
        words(table.heading(*column))
            .iter()
            .any(|word| word.starts_with("job") || word == "machine")
    };
    let twin = |&x: &usize| {
        let key = bare_name(table.heading(x));
        let is_twin = |y: &usize| {
            let other = bare_name(table.heading(*y));
            key.match_indices('x')
                .any(|(at, _)| format!("{}y{}", &key[..at], &key[at + 1..]) == other)
        };
        let y = free
            .iter()
            .copied()
            .find(is_twin)
            .filter(|&y| table.has_numbers(x) && table.has_numbers(y))?;
        Some(vec![(x, Role::X), (y, Role::Y)])
    };
    let has_jobs = free.iter().any(is_job)
        || table.offer_among(Role::Job, &["order", "product", "part", "task"]).is_some();
    free.iter().filter(|&&x| !has_jobs && table.heading(x).contains(['x', 'X'])).find_map(twin)
}

fn distinct(table: &Table, column: usize) -> HashSet<&str> {
    table.cells(column).collect()
}

/// Whether two columns name the same things, and never the same one in a row that has a `length`.
fn are_ends(table: &Table, [from, to, length]: [usize; 3]) -> bool {
    let starts = distinct(table, from);
    let is_zero = |cell| Sheet::as_number(cell).is_some_and(|it| it.is_zero());
    2 * distinct(table, to).intersection(&starts).count() >= starts.len()
        && table
            .sheet
            .rows
            .iter()
            .all(|row| row.cell(from) != row.cell(to) || is_zero(row.cell(length)))
}

/// A row for nearly every pair of places.
fn pairs(table: &Table, free: &[usize]) -> Option<Vec<(usize, Role)>> {
    let &[from, to, length] = free else { return None };
    let places = distinct(table, from).union(&distinct(table, to)).count();
    let listed: HashSet<_> = table.cells(from).zip(table.cells(to)).collect();
    let is_dense = places > 3 && 20 * listed.len() >= 9 * places * (places - 1);
    (is_dense
        && listed.len() == table.sheet.rows.len()
        && table.has_numbers(length)
        && are_ends(table, [from, to, length]))
    .then(|| vec![(from, Role::From), (to, Role::To), (length, Role::Distance)])
}

/// Every other column names a machine, and each row names them all.
fn steps(table: &Table, free: &[usize]) -> Option<Vec<(usize, Role)>> {
    let columns = &free[free.len() % 2..];
    let first = table.sheet.rows.first()?;
    let lists_machines = |side: &usize| {
        let route = |row| {
            columns
                .iter()
                .skip(*side)
                .step_by(2)
                .map(|&it| Row::cell(row, it))
                .collect::<HashSet<_>>()
        };
        let machines = route(first);
        let are_few = machines.iter().all(|it| {
            it.parse::<usize>().map_or(!is_amount(it) && !it.is_empty(), |it| it <= machines.len())
        });
        are_few
            && 2 * machines.len() == columns.len()
            && table.sheet.rows.iter().all(|row| route(row) == machines)
    };
    let side = [0, 1]
        .into_iter()
        .find(lists_machines)
        .filter(|_| columns.len() >= 4 && table.sheet.rows.len() * columns.len() >= 12)?;
    Some(
        columns
            .iter()
            .enumerate()
            .map(|(at, &column)| (column, if at % 2 == side { Role::Machine } else { Role::Time }))
            .collect(),
    )
}

/// Jobs that come several times, each time on another of a few machines.
fn operations(table: &Table, free: &[usize]) -> Option<Vec<(usize, Role)>> {
    let rows = table.sheet.rows.len();
    let known = |role| table.offers(role).first().copied();
    let named = [Role::Job, Role::Machine, Role::Time, Role::Step].map(known);
    let unknown: Vec<_> = free.iter().copied().filter(|&it| !named.contains(&Some(it))).collect();
    let repeats = |column: &usize| (2..=rows / 2).contains(&distinct(table, *column).len());
    let is_in_runs = |column: &usize| {
        let cells: Vec<_> = table.cells(*column).collect();
        cells.chunk_by(|one, next| one == next).count() == distinct(table, *column).len()
    };
    let is_beside_named = named[1].is_some() && named[2].is_some();
    let job = table.offers(Role::Job).into_iter().find(repeats);
    let job = job.or_else(|| {
        unknown.iter().copied().find(|it| repeats(it) && (is_beside_named || is_in_runs(it)))
    })?;
    let by_job = |column: usize| {
        let mut groups: HashMap<_, Vec<_>> = HashMap::new();
        table
            .cells(job)
            .zip(table.cells(column))
            .for_each(|(job, cell)| groups.entry(job).or_default().push(cell));
        groups.into_values().collect::<Vec<_>>()
    };
    let counts_steps =
        |column: &usize| by_job(*column).iter().all(|cells| is_count(cells.iter().copied()));
    let names_machines = |column: &usize| {
        let visits: usize =
            by_job(*column).iter().map(|cells| cells.iter().collect::<HashSet<_>>().len()).sum();
        3 * distinct(table, *column).len() <= 2 * rows && 5 * visits >= 4 * rows
    };
    let others: Vec<_> = unknown.into_iter().filter(|&it| it != job).collect();
    let time = named[2].or_else(|| {
        others.iter().copied().rfind(|&it| table.cells(it).all(is_amount) && !counts_steps(&it))
    })?;
    let mut candidates = others.iter().copied().filter(|it| *it != time && names_machines(it));
    // In a flow shop, the machines count as the steps do.
    let machine = named[1]
        .or_else(|| candidates.clone().find(|it| !counts_steps(it)))
        .or_else(|| candidates.next_back())?;
    let step = others
        .iter()
        .copied()
        .find(|it| named[3].is_none() && ![machine, time].contains(it) && counts_steps(it));
    let roles = [(job, Role::Job), (machine, Role::Machine), (time, Role::Time)];
    let is_graph =
        named[1].is_none() && named[0].is_none() && are_ends(table, [job, machine, time]);
    (!is_graph).then(|| roles.into_iter().chain(step.map(|it| (it, Role::Step))).collect())
}

/// The numbers of a column, with 0 for whatever is none.
pub fn numbers(table: &Table, column: usize) -> impl Iterator<Item = f64> {
    table.cells(column).map(number)
}

pub fn number(cell: &str) -> f64 {
    Sheet::as_number(cell).map_or(0.0, |it| it.digits() as f64 / 10_f64.powi(it.decimals().into()))
}

/// The one of the `columns` that is far larger than the others, as due dates are beside times and weights.
pub fn dominant(table: &Table, columns: &[usize]) -> Option<usize> {
    let sum = |column: usize| numbers(table, column).sum::<f64>();
    let largest = columns.iter().copied().max_by(|&one, &other| sum(one).total_cmp(&sum(other)))?;
    columns.iter().all(|&it| it == largest || 1.6 * sum(it) < sum(largest)).then_some(largest)
}
