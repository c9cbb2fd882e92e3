//! The distances of a routing problem: from TSPLIB's keywords.

use super::known::Fingerprint;
use super::text::{Cursor, Decimal, FixedPoint, Keywords, plain};
use super::{Fault, Rounding};
use crate::problem::distances::{Geometry, Metric, Place};
use crate::problem::{DataError, MAX_DENSE, MAX_ELEMENTS};

/// The keys that any TSPLIB file may have. A problem adds its own for `refuse_others`.
pub const KEYS: &[&str] = &[
    "NAME",
    "TYPE",
    "COMMENT",
    "DIMENSION",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
    "NODE_COORD_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DISPLAY_DATA_SECTION",
];

/// Each with its number of coordinates.
const METRICS: [(&str, Metric, usize); 11] = [
    ("EUC_2D", Metric::Euclidean, 2),
    ("EUC_3D", Metric::Euclidean, 3),
    ("MAN_2D", Metric::Manhattan, 2),
    ("MAN_3D", Metric::Manhattan, 3),
    ("MAX_2D", Metric::Maximum, 2),
    ("MAX_3D", Metric::Maximum, 3),
    ("CEIL_2D", Metric::Ceiling, 2),
    ("ATT", Metric::Att, 2),
    ("GEO", Metric::Geo, 2),
    ("XRAY1", Metric::Xray1, 3),
    ("XRAY2", Metric::Xray2, 3),
];

/// Whether a layout lists the cell in a row and a column.
type Lists = fn(&usize, &usize) -> bool;

/// A triangle by columns has the numbers of the opposite triangle by rows.
const LAYOUTS: [(&[&str], Lists); 5] = [
    (&["FULL_MATRIX"], |_, _| true),
    (&["UPPER_ROW", "LOWER_COL"], usize::lt),
    (&["LOWER_ROW", "UPPER_COL"], usize::gt),
    (&["UPPER_DIAG_ROW", "LOWER_DIAG_COL"], usize::le),
    (&["LOWER_DIAG_ROW", "UPPER_DIAG_COL"], usize::ge),
];

/// The file's `NAME`.
pub fn name(file: &Keywords) -> Option<String> {
    file.get("NAME").map(|name| plain(name.rest())).filter(|name| !name.is_empty())
}

/// The distances of a file. Those between coordinates are rounded, unless `rounding` says not to.
pub fn read_geometry(
    file: &Keywords,
    rounding: Option<Rounding>,
    notes: &mut Vec<String>,
) -> Result<Geometry, Fault> {
    let (line, kind) = word(file, "EDGE_WEIGHT_TYPE")?;
    let mut dimension = file.require("DIMENSION")?;
    let most = if kind == "EXPLICIT" { MAX_DENSE } else { MAX_ELEMENTS };
    let nodes = dimension.between(1, most, "the number of nodes")?;
    dimension.expect_end("the number of nodes")?;
    if kind == "EXPLICIT" {
        notes.extend(rounding.map(|_| "--rounding does not apply to a matrix of distances".into()));
        return read_matrix(file, nodes, notes);
    }
    let Some(&(_, metric, axes)) = METRICS.iter().find(|row| row.0 == kind) else {
        return Err(Fault::unsupported(line, format_args!("instances with {kind} distances")));
    };
    if let Some(weights) = file.get("EDGE_WEIGHT_SECTION") {
        let cause = format!("EDGE_WEIGHT_SECTION needs the type EXPLICIT, not {kind}");
        return Err(Fault::invalid(weights.line(), cause));
    }
    let places = read_places(file.require("NODE_COORD_SECTION")?, nodes, axes, notes)?;
    Ok(Geometry::Points { metric, exact: rounding == Some(Rounding::Exact), places })
}

/// The first word of an entry, in upper case, with its line.
fn word(file: &Keywords, key: &str) -> Result<(usize, String), Fault> {
    let mut entry = file.require(key)?;
    let word = entry.read(format_args!("a value for {key}"), |word| Some(word.to_uppercase()))?;
    Ok((entry.line(), word))
}

/// A line for each node, in any order: its number and its coordinates.
fn read_places(
    mut section: Cursor,
    nodes: usize,
    axes: usize,
    notes: &mut Vec<String>,
) -> Result<Vec<Place>, Fault> {
    let mut rows = vec![Vec::new(); nodes];
    for count in 1..=nodes {
        let mut line = section.expect_line(format_args!("node {count} of {nodes}"))?;
        let node = line.between(1, nodes, "a node's number")?;
        if !rows[node - 1].is_empty() {
            return Err(Fault::expected(line.line(), "each node once", format!("{node} again")));
        }
        for _ in 0..axes {
            rows[node - 1].push(line.number(format_args!("a coordinate of node {node}"))?);
        }
        line.expect_end(format_args!("{axes} coordinates"))?;
    }
    section.expect_end(format_args!("{nodes} nodes"))?;
    Ok(places(&rows.concat(), axes, notes)?)
}

/// Places from their coordinates, `axes` for each.
pub fn places(
    coordinates: &[Decimal],
    axes: usize,
    notes: &mut Vec<String>,
) -> Result<Vec<Place>, DataError> {
    let FixedPoint { values, units, note } = FixedPoint::new(coordinates)?;
    notes.extend(note);
    let place =
        |row: &[i64]| [0, 1, 2].map(|axis| row.get(axis).map_or(0.0, |&it| units.real(it as f64)));
    Ok(values.chunks(axes).map(place).collect())
}

fn read_matrix(file: &Keywords, nodes: usize, notes: &mut Vec<String>) -> Result<Geometry, Fault> {
    let (line, layout) = word(file, "EDGE_WEIGHT_FORMAT")?;
    let Some(&(_, lists)) = LAYOUTS.iter().find(|row| row.0.contains(&layout.as_str())) else {
        return Err(Fault::found_text(line, "a matrix layout, such as FULL_MATRIX", &layout));
    };
    let cells = (0..nodes).flat_map(|row| (0..nodes).map(move |column| (row, column)));
    let cells = cells.filter(|(row, column)| lists(row, column));
    let (mut section, mut numbers) = (file.require("EDGE_WEIGHT_SECTION")?, FixedPoint::EMPTY);
    for (row, column) in cells.clone() {
        let (from, to) = (row + 1, column + 1);
        if from == to {
            // The diagonal holds filler.
            section.number(format_args!("the distance from node {from} to itself"))?;
        } else {
            numbers.push(section.amount(format_args!("the distance from node {from} to {to}"))?)?;
        }
    }
    section.expect_end(format_args!("the distances between {nodes} nodes"))?;
    let FixedPoint { values, units, note } = numbers;
    notes.extend(note);
    let mut weights = vec![0; nodes * nodes];
    for ((row, column), value) in cells.filter(|(row, column)| row != column).zip(values) {
        weights[row * nodes + column] = value;
        if !lists(&column, &row) {
            weights[column * nodes + row] = value;
        }
    }
    let mut display = Vec::new();
    if let Some(section) = file.get("DISPLAY_DATA_SECTION").or(file.get("NODE_COORD_SECTION")) {
        let axes = section.lines().next().map_or(0, Iterator::count).clamp(3, 4) - 1;
        display.extend(read_places(section, nodes, axes, notes)?.iter().map(|it| (it[0], it[1])));
    }
    Ok(Geometry::Matrix { nodes, units, weights, display })
}

/// Of all that decides the distances.
pub fn fingerprint(geometry: &Geometry) -> Fingerprint {
    let start = Fingerprint::new(geometry.units(), &[geometry.nodes()]);
    match geometry {
        Geometry::Matrix { weights, .. } => start.and(weights.iter().copied()),
        Geometry::Points { metric, places, .. } => {
            start.and([*metric as i64]).and(places.iter().flatten().map(|it| it.to_bits() as i64))
        }
    }
}
