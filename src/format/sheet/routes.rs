//! What all sheets of a job shop come to: operations with named jobs and machines.

use super::table::Table;
use crate::format::data::Data;
use crate::format::flowshop::variant;
use crate::format::reader::{Found, Source};
use crate::format::role::Role;
use crate::format::text::{Decimal, Fault, FixedPoint, Names, quoted};
use crate::problem::flowshop::Shop;
use crate::problem::jobshop::Routes;
use crate::problem::{DataError, Kind, MAX_ELEMENTS};

pub const FLEXIBLE: &str = "flexible job shops, with a choice of machines";

const VARIANTS: [(Role, &str); 5] = [
    (Role::Due, "job shops with due dates"),
    (Role::Release, "job shops with release dates"),
    (Role::Setup, "job shops with setup times"),
    (Role::Choice, FLEXIBLE),
    (Role::Predecessor, "job shops with precedence constraints"),
];

/// As a sheet gives it.
pub struct Operation {
    pub line: usize,
    pub job: String,
    pub machine: String,
    pub time: Decimal,
    /// A job's operations go by this.
    pub step: i64,
}

/// The shop of these `operations`, once the table has no other column that matters.
pub fn close(source: &Source, mut table: Table, operations: &[Operation]) -> Result<Found, Fault> {
    table.refuse(&VARIANTS)?;
    DataError::check_count(operations.len(), MAX_ELEMENTS, "operations")?;
    let jobs = number(operations.iter().map(|it| &*it.job));
    let machines = number(operations.iter().map(|it| &*it.machine));
    if let Some(it) = operations.iter().find(|it| is_choice(&it.machine, &machines)) {
        return Err(Fault::unsupported(
            it.line,
            format_args!("{FLEXIBLE} ({})", quoted(&it.machine)),
        ));
    }
    let FixedPoint { values, units, note } =
        FixedPoint::new(&operations.iter().map(|it| it.time).collect::<Vec<_>>())?;
    let mut steps: Vec<_> = operations
        .iter()
        .zip(values)
        .map(|(it, time)| (jobs.find(&it.job).unwrap_or(0), it, time))
        .collect();
    steps.sort_by_key(|(job, it, _)| (*job, it.step));
    if let Some(pair) =
        steps.windows(2).find(|pair| (pair[0].0, pair[0].1.step) == (pair[1].0, pair[1].1.step))
    {
        return Err(Fault::unsupported(
            pair[1].1.line,
            format_args!("{FLEXIBLE}: one operation has several rows"),
        ));
    }
    let route = |steps: &[(_, &Operation, _)]| {
        steps.iter().map(|(_, it, time)| (machines.find(&it.machine).unwrap_or(0), *time)).collect()
    };
    let routes = steps.chunk_by(|one, next| one.0 == next.0).map(route).collect();
    table.notes.extend(note);
    table.warnings.extend(jobs.lookalikes().into_iter().chain(machines.lookalikes()));
    let routes = Routes {
        machines: machines.spellings.len(),
        jobs: routes,
        units,
        job_names: jobs.spellings,
        machine_names: machines.spellings,
    };
    table.close(match source.options.problem {
        None | Some(Kind::JobShop) => Data::JobShop(routes),
        Some(_) => variant::found(source, as_flow_shop(routes)?, Vec::new()).data,
    })
}

/// Whole numbers go by their value, and other names by their first appearance.
fn number<'a>(cells: impl Iterator<Item = &'a str>) -> Names {
    let (mut seen, mut sorted) = (Names::default(), Names::default());
    cells.for_each(|cell| _ = seen.number(cell));
    seen.spellings.sort_by_key(|name| name.parse().unwrap_or(u64::MAX));
    seen.spellings.iter().for_each(|name| _ = sorted.number(name));
    sorted
}

/// Whether a cell lists machines, as `M1/M2` does and `Cut/Weld` alone need not.
fn is_choice(cell: &str, machines: &Names) -> bool {
    if cell.to_lowercase().contains(" or ") || cell.contains('|') {
        return true;
    }
    let stem = |name: &str| name.trim_end_matches(char::is_numeric).to_owned();
    let parts: Vec<_> = cell
        .trim_matches(['[', ']', '{', '}'])
        .split([',', ';', '/'])
        .map(|it| it.trim_matches([' ', '\'']))
        .collect();
    let are_alike = parts.iter().all(|part| stem(part) != *part && stem(part) == stem(parts[0]));
    let is_known = |name: &str| machines.find(name).is_some();
    parts.len() > 1 && (are_alike || parts.iter().any(|part| is_known(part)))
        || cell.contains(' ') && cell.split(' ').all(is_known)
}

fn as_flow_shop(routes: Routes) -> Result<Shop, Fault> {
    let order = |job: usize| routes.jobs[job].iter().map(|operation| operation.0);
    let is_other =
        |&job: &usize| routes.jobs[job].len() != routes.machines || !order(job).eq(order(0));
    if let Some(job) = (0..routes.jobs.len()).find(is_other) {
        let name = routes.job_name(job);
        let cause = format!(
            "in a flow shop all jobs visit all machines in one order, and job {name} does not; use --problem jobshop"
        );
        return Err(Fault::invalid(None, cause));
    }
    let machine_names = order(0).map(|machine| routes.machine_name(machine)).collect();
    let times = routes.jobs.iter().flatten().map(|operation| operation.1).collect();
    Ok(Shop {
        units: routes.units,
        job_names: routes.job_names,
        machine_names,
        ..Shop::new(routes.machines, times)
    })
}
