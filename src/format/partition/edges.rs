//! Edge lists: two vertices on each line, by number or by name.

use std::collections::HashMap;

use crate::format::recognise::{Found, Reader, Resemblance, Source};
use crate::format::text::{Column, Cursor, Decimal, Sheet, plain};
use crate::format::{Data, Fault};
use crate::perm::{self, Element};
use crate::problem::partition::Graph;
use crate::problem::{DataError, Kind, MAX_ELEMENTS};

const FROM: Column = &["source", "from", "u", "node1", "vertex1"];
const TO: Column = &["target", "to", "v", "node2", "vertex2"];
const WEIGHT: Column = &["weight", "weights", "cost", "value", "capacity", "distance", "length"];
const WEIGHTED: &str = "weighted graphs (edge weights)";

/// How many lines are judged, and the fewest that are taken for a graph without being asked.
const GLANCE: usize = 20;
const FEWEST_LINES: usize = 3;

pub const LIST: Reader = Reader { resemblance, read: read_list };

pub const CSV: Reader = Reader {
    resemblance: |source| Resemblance::Marked.when(Sheet::has_columns(source.text, &[FROM, TO])),
    read: read_sheet,
};

/// Each line that is no comment, with its first few cells.
fn rows<'a>(source: &Source<'a>) -> impl Iterator<Item = (usize, Vec<&'a str>)> {
    let lines =
        Cursor::new(source.text).lines().filter(|line| !line.rest().starts_with(['#', '%']));
    let rows = lines.map(|line| {
        let text = line.rest();
        let separator =
            [';', ',', '\t'].into_iter().find(|&mark| text.contains(mark)).unwrap_or(' ');
        let cells = text.split(separator).map(|cell| cell.trim().trim_matches('"'));
        (line.line(), cells.filter(|cell| !cell.is_empty()).take(4).collect::<Vec<_>>())
    });
    rows.filter(|(_, cells)| !cells.is_empty())
}

fn number(cell: &str) -> Option<usize> {
    cell.parse().ok()
}

fn resemblance(source: &Source) -> Resemblance {
    let top: Vec<_> = rows(source).take(GLANCE).map(|(_, cells)| cells).collect();
    let is_name = |cell: &&str| Decimal::parse(cell).is_none() && !cell.contains(':');
    let is_numbered =
        |cells: &Vec<&str>| cells.len() == 2 && cells.iter().all(|it| number(it).is_some());
    let is_named =
        |cells: &Vec<&str>| matches!(cells.len(), 2 | 3) && cells[..2].iter().all(is_name);
    let is_long = top.len() >= FEWEST_LINES;
    // A first line such as "2 2" is more likely a shop's header than a loop, unless it counts edges.
    let begins_well =
        || top[0][0] != top[0][1] || number(top[0][1]) == Some(rows(source).count() - 1);
    if is_long && top.iter().all(is_numbered) && begins_well() {
        return Resemblance::Shaped;
    }
    // With --problem, anything that is not METIS's; a faulty METIS file must not pass for a list.
    let is_asked_for = source.options.problem == Some(Kind::Partition)
        && top.first().is_some_and(|first| {
            first.len() > 1 && top.iter().take(FEWEST_LINES).all(|it| it.len() == first.len())
        });
    Resemblance::Faint.when(is_asked_for || (is_long && top[..FEWEST_LINES].iter().all(is_named)))
}

fn read_list(source: &Source) -> Result<Vec<Found>, Fault> {
    let mut pairs = Vec::new();
    for (line, cells) in rows(source) {
        match cells[..] {
            [from, to] => pairs.push([from, to]),
            [_, _, weight] if Decimal::parse(weight).is_some() => {
                return Err(Fault::unsupported(line, WEIGHTED));
            }
            _ => return Err(Fault::found_text(line, "the two ends of an edge", &cells.join(" "))),
        }
    }
    let mut notes = Vec::new();
    if source.options.problem.is_none() {
        notes.push("read as a graph's edge list; if it is something else, use --problem".into());
    }
    let Some(vertices) = announced_vertices(&pairs) else {
        return found(Vec::new(), &pairs, notes);
    };
    notes.push("took the first line for the numbers of vertices and edges".into());
    found(vertices.map(|vertex| vertex.to_string()).collect(), &pairs[1..], notes)
}

/// The vertices, if the first pair counts them and the edges.
fn announced_vertices(pairs: &[[&str; 2]]) -> Option<std::ops::Range<usize>> {
    let ([vertices, count], edges) = pairs.split_first()?;
    let vertices =
        number(vertices).filter(|&it| it <= MAX_ELEMENTS && number(count) == Some(edges.len()))?;
    let holds_all = |range: &std::ops::Range<usize>| {
        edges.as_flattened().iter().all(|end| number(end).is_some_and(|end| range.contains(&end)))
    };
    [1..vertices + 1, 0..vertices].into_iter().find(holds_all)
}

fn read_sheet(source: &Source) -> Result<Vec<Found>, Fault> {
    let (sheet, columns) = Sheet::with_columns(source.text, [FROM, TO])?
        .ok_or_else(|| Fault::expected(1, "the columns source and target", "none"))?;
    let mut pairs = Vec::new();
    for row in &sheet.rows {
        let is_one =
            |column| Sheet::as_number(row.cell(column)).and_then(Decimal::whole) == Some(1);
        if sheet.header.column(WEIGHT).is_some_and(|column| !is_one(column)) {
            return Err(Fault::unsupported(row.line, WEIGHTED));
        }
        if let Some(&column) = columns.iter().find(|&&column| row.cell(column).is_empty()) {
            return Err(sheet.fault(row, column, "a vertex"));
        }
        pairs.push(columns.map(|column| row.cell(column)));
    }
    found(Vec::new(), &pairs, sheet.notes.clone())
}

/// The graph on the vertices `names` and those of the `pairs`: in the order of their numbers if all
/// are numbers, or else as they appear.
fn found(
    mut names: Vec<String>,
    pairs: &[[&str; 2]],
    mut notes: Vec<String>,
) -> Result<Vec<Found>, Fault> {
    let mut known: HashMap<_, _> = names.iter().cloned().zip(0_usize..).collect();
    let mut ends = Vec::new();
    for end in pairs.as_flattened() {
        ends.push(*known.entry(plain(end)).or_insert_with_key(|name| {
            names.push(name.clone());
            names.len() - 1
        }));
        DataError::check_count(names.len(), MAX_ELEMENTS, "vertices")?;
    }
    let mut order = perm::identity(names.len());
    if names.iter().all(|name| number(name).is_some()) {
        order.sort_by_key(|&vertex| number(&names[vertex as usize]));
    }
    let places = perm::inverse(&order);
    let edges = ends.chunks(2).map(|pair| (places[pair[0]], places[pair[1]]));
    let edges: Vec<(Element, Element)> = edges.filter(|(from, to)| from != to).collect();
    let mut graph = Graph::new(names.len(), edges);
    let skipped = pairs.len() - graph.edges.len();
    if skipped > 0 {
        notes.push(format!("skipped {skipped} of {} edges, as loops or repeats", pairs.len()));
    }
    graph.names = order.iter().map(|&vertex| names[vertex as usize].clone()).collect();
    if (1_usize..).zip(&graph.names).all(|(place, name)| *name == place.to_string()) {
        graph.names.clear();
    }
    Ok(vec![Found { name: None, data: Data::Partition(graph), notes }])
}
