//! A row for each place, with its coordinates.

use std::collections::HashMap;

use super::table::Table;
use super::{deliveries, tour};
use crate::format::options::Rounding;
use crate::format::reader::{Found, Source};
use crate::format::role::Role;
use crate::format::text::{Column, Decimal, Fault, Names, Row, Sheet, one_form, quoted};
use crate::format::tsplib::places;
use crate::problem::distances::{Distances, Geometry, Metric, Place};
use crate::problem::tsp::Cities;
use crate::problem::{DataError, MAX_ELEMENTS};

/// Fewer points overflow only if they lie absurdly far apart.
const MANY_POINTS: usize = 1500;
const CITY_NUMBER: Column = &["id", "node", "point", "no"];
const CUSTOMER: [Column; 2] = [&["name"], &["customer", "city", "place", "stop", "node", "id"]];

/// A column called "GPS" need not hold positions.
pub fn fits(table: &Table) -> bool {
    let has_both = |roles: [Role; 2]| roles.iter().all(|&role| table.headings.has(role));
    has_both([Role::X, Role::Y])
        || has_both([Role::Lat, Role::Lon])
        || table
            .offers(Role::Position)
            .iter()
            .any(|&column| table.cells(column).any(|it| position(it).is_some()))
}

pub fn read(source: &Source, mut table: Table) -> Result<Found, Fault> {
    // One more may be a depot, which is no element.
    if table.sheet.rows.len() > MAX_ELEMENTS + 1 {
        DataError::check_count(table.sheet.rows.len(), MAX_ELEMENTS, "points")?;
    }
    let (metric, columns) = take_axes(&mut table)?;
    let is_routing = deliveries::is_routing(source, &table);
    let names = if is_routing && source.demands.is_none() {
        // A demand under a synonym counts as one, though it is taken later.
        table.has_synonyms |=
            [Role::Demand, Role::Capacity].iter().any(|&it| !table.headings.surely_has(it));
        table.take_names(Role::Name, &CUSTOMER)
    } else {
        let first = |table: &mut Table| {
            (table.is_free(0) && table.is_text(0)).then(|| table.assign(0, Role::Name))
        };
        table
            .take_names(Role::Name, &[Role::Name.headings(), CITY_NUMBER])
            .or_else(|| first(&mut table))
    };
    if let (Some(name), [first, _, .., last]) = (names, &table.sheet.rows[..])
        && columns.iter().chain([&name]).all(|&column| first.cell(column) == last.cell(column))
        && !(is_routing
            && table.offers(Role::Demand).iter().any(|&it| first.cell(it) != last.cell(it)))
    {
        table.notes.push(format!("skipped line {}, which returns to the first place", last.line));
        table.sheet.rows.pop();
    }
    let geometry = geometry(&mut table, metric, &columns, source.options.rounding)?;
    let names = names.map(|column| own_names(&mut table, column)).unwrap_or_default();
    let (nodes, cities) = (geometry.nodes(), Cities::new(geometry, names));
    match is_routing {
        true => deliveries::read(source, table, cities, (0..nodes).collect()),
        false => tour::read(table, cities),
    }
}

fn take_axes(table: &mut Table) -> Result<(Metric, Vec<usize>), Fault> {
    const PLANE: [Role; 2] = [Role::X, Role::Y];
    const GLOBE: [Role; 2] = [Role::Lat, Role::Lon];
    let headings = &table.headings;
    let certainty = |roles: [Role; 2]| {
        let is_given = roles
            .iter()
            .any(|&role| headings.all(role).iter().any(|&it| headings.given(it).is_some()));
        (
            roles.iter().all(|&role| headings.has(role)),
            is_given,
            roles.iter().all(|&role| headings.surely_has(role)),
        )
    };
    let (metric, roles) = if certainty(GLOBE) > certainty(PLANE) {
        (Metric::Globe, GLOBE)
    } else {
        (Metric::Euclidean, PLANE)
    };
    if !certainty(roles).0 {
        return Ok((Metric::Globe, vec![table.require(Role::Position)?]));
    }
    let mut columns = vec![table.require(roles[0])?, table.require(roles[1])?];
    if metric == Metric::Euclidean {
        columns.extend(table.take(Role::Z));
    }
    table.compare_units(columns.iter().copied());
    Ok((metric, columns))
}

/// Distances are exact unless `rounding` says otherwise.
fn geometry(
    table: &mut Table,
    metric: Metric,
    columns: &[usize],
    rounding: Option<Rounding>,
) -> Result<Geometry, Fault> {
    let (sheet, on_globe, mut numbers) = (&table.sheet, metric == Metric::Globe, Vec::new());
    for row in &sheet.rows {
        if let &[column] = columns {
            let expected = "a latitude and a longitude, such as 48.86, 2.35,";
            numbers.extend(
                position(row.cell(column)).ok_or_else(|| sheet.fault(row, column, expected))?,
            );
            continue;
        }
        for &column in columns {
            let as_degrees = |fault| degrees(row.cell(column)).filter(|_| on_globe).ok_or(fault);
            numbers.push(sheet.number(row, column, "a coordinate").or_else(as_degrees)?);
        }
    }
    let places = places(&numbers, columns.len().max(2), &mut table.notes)?;
    for (axis, most) in [90.0, 360.0].into_iter().enumerate().filter(|_| on_globe) {
        if let Some(at) = places.iter().position(|place| place[axis].abs() > most) {
            let column = columns[axis.min(columns.len() - 1)];
            return Err(sheet.fault(
                &sheet.rows[at],
                column,
                format!("degrees from -{most} to {most}"),
            ));
        }
    }
    let is_told = table.headings.given(columns[0]).is_some();
    if !on_globe && !is_told && columns.len() == 2 && may_be_degrees(&numbers, &places) {
        table.doubt.get_or_insert(
            "the coordinates look like degrees, and are taken for x and y in a plane".into(),
        );
    }
    let mut geometry =
        Geometry::Points { metric, exact: rounding != Some(Rounding::Round), places };
    if rounding.is_none()
        && geometry.nodes() > MANY_POINTS
        && Distances::new(geometry.clone()).is_err()
        && let Geometry::Points { exact, .. } = &mut geometry
    {
        *exact = false;
        table.warnings.push(
            "distances are rounded to whole numbers, since unrounded ones could overflow 64 bits"
                .into(),
        );
    } else if rounding.is_none() {
        let kind = if on_globe { "great circles in kilometres" } else { "straight lines" };
        table.notes.push(format!("distances are {kind}, unrounded; --rounding round rounds them"));
    }
    Ok(geometry)
}

/// Places of one region, by latitude and longitude, have many decimals, and lie close together far from 0.
fn may_be_degrees(numbers: &[Decimal], places: &[Place]) -> bool {
    let span = |axis: usize| {
        let along = || places.iter().map(|place| place[axis]);
        [along().fold(f64::MAX, f64::min), along().fold(f64::MIN, f64::max)]
    };
    let spans = [0, 1].map(span);
    places.len() > 3
        && numbers.iter().any(|number| number.decimals() > 2)
        && spans.as_flattened().iter().all(|end| end.abs() <= 180.0)
        && spans.iter().any(|[least, most]| most - least < least.abs().min(most.abs()))
}

/// Such as `48.86`, `48.86°` or `2.35° W`.
fn degrees(cell: &str) -> Option<Decimal> {
    let cell = cell.trim().to_uppercase();
    let sign = if cell.ends_with(['S', 'W']) { "-" } else { "" };
    Sheet::as_number(&format!("{sign}{}", cell.trim_end_matches(['N', 'E', 'S', 'W', '°', ' '])))
}

fn position(cell: &str) -> Option<[Decimal; 2]> {
    let cell = cell.trim_matches(['(', ')', '[', ']']);
    // Without a decimal point, a lone comma is a decimal mark.
    let marks = [";", ", ", " "].into_iter().chain(cell.contains('.').then_some(","));
    marks
        .filter_map(|mark| cell.split_once(mark))
        .find_map(|(lat, lon)| Some([degrees(lat)?, degrees(lon)?]))
}

/// A place without a name gets its number, and two places of one name are told apart.
fn own_names(table: &mut Table, column: usize) -> Vec<String> {
    let (mut names, mut counts, mut repeated) = (Names::default(), HashMap::new(), None);
    for (at, row) in table.sheet.rows.iter().enumerate() {
        let name = name_or_number(row, column, at);
        let mut own = name.clone();
        while names.number(&own) != at {
            let count = counts.entry(one_form(&name).into_owned()).or_insert(1);
            *count += 1;
            own = format!("{name} ({count})");
            repeated.get_or_insert_with(|| {
                format!(
                    "two places are called {}; that of line {} is now {}",
                    quoted(&name),
                    row.line,
                    quoted(&own)
                )
            });
        }
    }
    table.warnings.extend(repeated.or_else(|| names.lookalikes()));
    names.spellings
}

fn name_or_number(row: &Row, column: usize, at: usize) -> String {
    match row.cell(column) {
        "" => (at + 1).to_string(),
        name => name.into(),
    }
}
