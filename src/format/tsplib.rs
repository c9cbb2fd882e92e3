//! The distances of a routing problem: from TSPLIB's keywords.

use super::known::Fingerprint;
use super::options::Rounding;
use super::roads::{Road, Roads};
use super::text::{Cursor, Decimal, Fault, FixedPoint, Keywords, plain};
use crate::problem::distances::{Geometry, Metric, Place};
use crate::problem::{Cost, DataError, MAX_DENSE, MAX_ELEMENTS};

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
const METRICS: [(&str, Metric, usize); 13] = [
    ("EUC_2D", Metric::Euclidean, 2),
    ("EUC_3D", Metric::Euclidean, 3),
    ("EXACT_2D", Metric::Euclidean, 2),
    ("EXACT_3D", Metric::Euclidean, 3),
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

/// The `EDGE_WEIGHT_TYPE` of such distances, if there is one, and its number of coordinates.
pub fn weight_type(metric: Metric, is_exact: bool, is_flat: bool) -> Option<(&'static str, usize)> {
    let fits = |&&(word, its_metric, axes): &&(&str, Metric, usize)| {
        its_metric == metric && word.starts_with("EXACT") == is_exact && (is_flat || axes == 3)
    };
    METRICS.iter().find(fits).map(|&(word, _, axes)| (word, axes))
}

/// The file's `NAME`.
pub fn name(file: &Keywords) -> Option<String> {
    file.get("NAME").map(|name| plain(name.rest())).filter(|name| !name.is_empty())
}

/// The distances of a file, and what else its nodes show.
pub struct Network {
    /// Distances between coordinates are not yet told whether to round.
    pub geometry: Geometry,
    pub missing_road: Option<Cost>,
    /// The number of the first node: 1, or in some files 0.
    pub first_node: usize,
    /// The rounding that the file calls for, if that is not TSPLIB's usual one.
    pub declared: Option<Rounding>,
    pub warning: Option<String>,
}

pub fn read_network(
    file: &Keywords,
    rounding: Option<Rounding>,
    notes: &mut Vec<String>,
) -> Result<Network, Fault> {
    let (line, kind) = word(file, "EDGE_WEIGHT_TYPE")?;
    let mut dimension = file.require("DIMENSION")?;
    let most = if kind == "EXPLICIT" { MAX_DENSE } else { MAX_ELEMENTS };
    let nodes = dimension.between(1, most, "the number of nodes")?;
    dimension.expect_end("the number of nodes")?;
    let numbered = ["NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "DEMAND_SECTION"];
    let section = numbered.into_iter().find_map(|key| file.get(key));
    let has_zero = section.is_some_and(|it| it.lines().any(|line| line.peek() == Some("0")));
    let first_node = usize::from(!has_zero);
    if has_zero {
        notes.push("the file counts its nodes from 0; solutions count from 1".into());
    }
    if kind == "EXPLICIT" {
        notes.extend(rounding.map(|_| "--rounding does not apply to a matrix of distances".into()));
        return read_matrix(file, first_node, nodes, notes);
    }
    let Some(&(_, metric, axes)) = METRICS.iter().find(|row| row.0 == kind) else {
        return Err(Fault::unsupported(line, format_args!("instances with {kind} distances")));
    };
    if let Some(weights) = file.get("EDGE_WEIGHT_SECTION") {
        let cause = format!("EDGE_WEIGHT_SECTION needs the type EXPLICIT, not {kind}");
        return Err(Fault::invalid(weights.line(), cause));
    }
    let places = read_places(file.require("NODE_COORD_SECTION")?, first_node, nodes, axes, notes)?;
    let (declared, warning) = match rounding {
        _ if kind.starts_with("EXACT") => (Some(Rounding::Exact), None),
        None => judge_rounding(metric, &places),
        Some(_) => (None, None),
    };
    let geometry = Geometry::Points { metric, exact: false, places };
    Ok(Network { geometry, missing_road: None, first_node, declared, warning })
}

/// Whole numbers are too coarse for distances between fractions that lie close together.
fn judge_rounding(metric: Metric, places: &[Place]) -> (Option<Rounding>, Option<String>) {
    const COARSE_SPACING: f64 = 3.0;
    let side = |axis: usize| {
        let along = || places.iter().map(|place| place[axis]);
        along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
    };
    let longest = side(0).max(side(1)).max(side(2));
    if matches!(metric, Metric::Geo | Metric::Xray1 | Metric::Xray2)
        || places.iter().flatten().all(|it| it.fract() == 0.0)
        || longest >= COARSE_SPACING * (places.len() as f64).sqrt()
    {
        return (None, None);
    }
    if longest <= 1.0 {
        let warning = "the points lie within 1 of each other, so distances are not rounded; --rounding round rounds them";
        return (Some(Rounding::Exact), Some(warning.into()));
    }
    let warning = "distances are rounded to whole numbers, which is coarse for these points; --rounding exact keeps them";
    (None, Some(warning.into()))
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
    first: usize,
    nodes: usize,
    axes: usize,
    notes: &mut Vec<String>,
) -> Result<Vec<Place>, Fault> {
    let mut rows = vec![Vec::new(); nodes];
    for count in 1..=nodes {
        let mut line = section.expect_line(format_args!("node {count} of {nodes}"))?;
        let node = line.between(first, nodes + first - 1, "a node's number")?;
        if !rows[node - first].is_empty() {
            return Err(Fault::expected(line.line(), "each node once", format!("{node} again")));
        }
        for _ in 0..axes {
            rows[node - first].push(line.number(format_args!("a coordinate of node {node}"))?);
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

fn read_matrix(
    file: &Keywords,
    first_node: usize,
    nodes: usize,
    notes: &mut Vec<String>,
) -> Result<Network, Fault> {
    let (line, layout) = word(file, "EDGE_WEIGHT_FORMAT")?;
    let Some(&(_, lists)) = LAYOUTS.iter().find(|row| row.0.contains(&layout.as_str())) else {
        return Err(Fault::found_text(line, "a matrix layout, such as FULL_MATRIX", &layout));
    };
    let cells = (0..nodes).flat_map(|row| (0..nodes).map(move |column| (row, column)));
    let (mut section, mut roads) = (file.require("EDGE_WEIGHT_SECTION")?, Roads::new(nodes)?);
    for (row, column) in cells.filter(|(row, column)| lists(row, column)) {
        let (from, to) = (row + 1, column + 1);
        if from == to {
            // The diagonal holds filler.
            let filler = |word| Decimal::parse(word).map(Road::Length).or(Road::parse(word));
            section.read(format_args!("the distance from node {from} to itself"), filler)?;
            continue;
        }
        let what =
            format_args!("the distance from node {from} to {to} (a number, 0 or more, or inf)");
        let road = section.read(what, Road::parse)?;
        roads.set(row, column, road);
        if !lists(&column, &row) {
            roads.set(column, row, road);
        }
    }
    section.expect_end(format_args!("the distances between {nodes} nodes"))?;
    let mut display = Vec::new();
    if let Some(section) = file.get("DISPLAY_DATA_SECTION").or(file.get("NODE_COORD_SECTION")) {
        let axes = section.lines().next().map_or(0, Iterator::count).clamp(3, 4) - 1;
        display.extend(
            read_places(section, first_node, nodes, axes, notes)?.iter().map(|it| (it[0], it[1])),
        );
    }
    let (geometry, missing_road) = roads.into_matrix(display, notes)?;
    Ok(Network { geometry, missing_road, first_node, declared: None, warning: None })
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
