//! A row for each pair: two places and their distance, or the two ends of an edge.

use std::collections::HashSet;

use super::amounts::Amounts;
use super::network::{self, Network, read_road};
use super::table::Table;
use crate::format::partition::edges::{EdgeList, WEIGHTED};
use crate::format::reader::{Found, Source};
use crate::format::roads::Roads;
use crate::format::role::Role;
use crate::format::text::{Column, Decimal, Fault, Names, Sheet};
use crate::perm;
use crate::problem::{DataError, Kind, MAX_DENSE};

/// Numbers on a graph's edges, which may or may not be distances.
const WEIGHT: Column = &["weight", "weights", "cost", "value", "capacity"];

pub fn read(source: &Source, mut table: Table) -> Result<Found, Fault> {
    let ends = [table.require(Role::From)?, table.require(Role::To)?];
    for column in ends {
        if let Some(row) = table.sheet.rows.iter().find(|row| row.cell(column).is_empty()) {
            return Err(table.sheet.fault(row, column, "a place or a vertex"));
        }
    }
    let (sure, weight) =
        (table.offers(Role::Distance).first().copied(), table.offer_among(Role::Distance, WEIGHT));
    let has_lengths = |&column: &usize| {
        table.has_numbers(column)
            && !table.is_count(column)
            && first_weighted(&table, column).is_some()
    };
    let likeliest = sure.or(weight).or_else(|| table.free().into_iter().find(has_lengths));
    let is_of_distances = match source.options.problem {
        Some(asked) => asked != Kind::Partition,
        None => {
            source.demands.is_some()
                || likeliest.filter(has_lengths).is_some()
                    && (sure.is_some() || has_most_pairs(&table, ends))
        }
    };
    if !is_of_distances {
        return read_graph(table, ends, sure.or(weight));
    }
    let column = likeliest.ok_or_else(|| table.lacks("distance", Role::Distance))?;
    if sure.is_none() {
        table.notes.push(format!(
            "took column {} for the distances; --column distance=HEADING changes that",
            table.title(column)
        ));
    }
    table.assign(column, Role::Distance);
    if source.demands.is_none()
        && (source.options.problem == Some(Kind::Cvrp) || table.headings.surely_has(Role::Demand))
    {
        return Err(Fault::invalid(
            table.sheet.header.line,
            "routing on pairs of places takes its demands from a sheet of their own: use --demands FILE",
        ));
    }
    let network = read_network(&mut table, ends, column)?;
    let mut options = source.options.clone();
    options.problem = Some(if source.demands.is_some() && options.problem != Some(Kind::Tsp) {
        Kind::Cvrp
    } else {
        Kind::Tsp
    });
    network::read(&Source { options: &options, ..*source }, table, network)
}

/// The line of the first number in `column` that is not 1.
fn first_weighted(table: &Table, column: usize) -> Option<usize> {
    let is_one = |cell| Sheet::as_number(cell).and_then(Decimal::whole) == Some(1);
    table.sheet.rows.iter().find(|row| !is_one(row.cell(column))).map(|row| row.line)
}

/// A graph that has nearly every edge is not worth bisecting.
fn has_most_pairs(table: &Table, [from, to]: [usize; 2]) -> bool {
    let mut names = Names::default();
    let numbered =
        table.sheet.rows.iter().map(|row| [from, to].map(|end| names.number(row.cell(end))));
    let pairs: HashSet<_> =
        numbered.filter(|[a, b]| a != b).map(|[a, b]| (a.min(b), a.max(b))).collect();
    let places = names.spellings.len();
    places > 3 && 20 * pairs.len() >= 9 * places * (places - 1)
}

fn read_network(table: &mut Table, ends: [usize; 2], column: usize) -> Result<Network, Fault> {
    let (sheet, mut names, mut amounts) = (&table.sheet, Names::default(), Amounts::default());
    let pairs: Vec<_> =
        sheet.rows.iter().map(|row| ends.map(|end| names.number(row.cell(end)))).collect();
    DataError::check_count(names.spellings.len(), MAX_DENSE, "places in a table of distances")?;
    // Numbers go by their value, and other names by their first appearance.
    let mut order = perm::identity(names.spellings.len());
    order.sort_by_key(|&at| names.spellings[at as usize].parse().unwrap_or(u64::MAX));
    let (places, mut roads) = (perm::inverse(&order), Roads::new(order.len())?);
    for (row, pair) in sheet.rows.iter().zip(pairs) {
        let [from, to] = pair.map(|end| places[end] as usize);
        if !roads.set(from, to, read_road(sheet, &mut amounts, row, column)?) {
            return Err(sheet.fault(row, column, "the distance that this pair has further up"));
        }
    }
    table.notes.extend(amounts.note());
    table.warnings.extend(names.lookalikes());
    let names = order.iter().map(|&at| names.spellings[at as usize].clone()).collect();
    Ok(Network { roads, names, places: Vec::new() })
}

fn read_graph(mut table: Table, ends: [usize; 2], weight: Option<usize>) -> Result<Found, Fault> {
    if let Some(column) = weight.map(|column| table.assign(column, Role::Weight))
        && let Some(line) = first_weighted(&table, column)
    {
        return Err(Fault::unsupported(line, WEIGHTED));
    }
    let mut list = EdgeList::default();
    table.sheet.rows.iter().try_for_each(|row| list.push(ends.map(|end| row.cell(end))))?;
    let Found { data, notes, .. } = list.found(std::mem::take(&mut table.notes));
    table.notes = notes;
    table.close(data)
}
