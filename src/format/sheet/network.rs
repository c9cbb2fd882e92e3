//! From the distances between places to a tour, to routes, or to a graph.

use super::amounts::Amounts;
use super::table::Table;
use super::{deliveries, tour};
use crate::format::data::Data;
use crate::format::partition::edges::WEIGHTED;
use crate::format::reader::{Found, Source};
use crate::format::roads::{Road, Roads};
use crate::format::text::{Fault, Row, Sheet};
use crate::problem::Kind;
use crate::problem::partition::Graph;
use crate::problem::tsp::Cities;

/// The distances that a table gives.
pub struct Network {
    pub roads: Roads,
    /// Empty if the places are only numbered.
    pub names: Vec<String>,
    /// For each row of the table, if it stands for a place.
    pub places: Vec<usize>,
}

pub fn read_road(
    sheet: &Sheet,
    amounts: &mut Amounts,
    row: &Row,
    column: usize,
) -> Result<Road, Fault> {
    if row.cell(column).is_empty() {
        return Ok(Road::Blank);
    }
    let length = amounts.read(sheet, row, column, "a distance (or inf for no road)");
    length.map(Road::Length).or_else(|fault| Road::without_length(row.cell(column)).ok_or(fault))
}

pub fn read(source: &Source, mut table: Table, network: Network) -> Result<Found, Fault> {
    let Network { mut roads, names, places } = network;
    let (asked, is_routing) = (source.options.problem, deliveries::is_routing(source, &table));
    match roads.as_edges() {
        Some(edges) if asked.map_or(!is_routing, |kind| kind == Kind::Partition) => {
            let note =
                "a table of 0 and 1 is read as a graph's edges; for distances, use --problem tsp";
            table.notes.extend(asked.is_none().then(|| note.into()));
            return table
                .close(Data::Partition(Graph { names, ..Graph::new(roads.places(), edges) }));
        }
        None if asked == Some(Kind::Partition) => {
            return Err(Fault::unsupported(table.sheet.header.line, WEIGHTED));
        }
        _ => {}
    }
    let name = |place: usize| names.get(place).cloned().unwrap_or_else(|| (place + 1).to_string());
    roads.complete(name, &mut table.notes, &mut table.warnings);
    let (geometry, missing_road) = roads.into_matrix(Vec::new(), &mut table.notes)?;
    table.notes.extend(
        source.options.rounding.map(|_| "--rounding does not apply to a table of distances".into()),
    );
    let cities = Cities { missing_road, ..Cities::new(geometry, names) };
    if is_routing {
        deliveries::read(source, table, cities, places)
    } else {
        tour::read(table, cities)
    }
}
