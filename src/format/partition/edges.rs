//! Edge lists: two vertices on each line, by number or by name.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::format::data::Data;
use crate::format::reader::{Found, Reader, Resemblance, Source};
use crate::format::text::{Cursor, Decimal, Fault, one_form, plain};
use crate::perm::{self, Element};
use crate::problem::partition::Graph;
use crate::problem::{Kind, MAX_ELEMENTS};

pub const WEIGHTED: &str =
    "weighted graphs (edge weights); if these are distances, use --problem tsp";

/// How many lines are judged, and the fewest that are taken for a graph without being asked.
const GLANCE: usize = 20;
const FEWEST_LINES: usize = 3;
/// How many lines are judged for being points.
const MOST_JUDGED: usize = 5000;

pub const LIST: Reader = Reader { resemblance, read: read_list };

/// Each line that is no comment, with its first few cells. NetworkX writes `{}` for an edge without data.
fn rows<'a>(source: &Source<'a>) -> impl Iterator<Item = (usize, Vec<&'a str>)> {
    let lines =
        Cursor::new(source.text).lines().filter(|line| !line.rest().starts_with(['#', '%']));
    let rows = lines.map(|line| {
        let text = line.rest();
        let separator =
            [';', ',', '\t'].into_iter().find(|&mark| text.contains(mark)).unwrap_or(' ');
        let cells = text.split(separator).map(|cell| cell.trim().trim_matches('"'));
        (
            line.line(),
            cells.filter(|cell| !cell.is_empty() && *cell != "{}").take(4).collect::<Vec<_>>(),
        )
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
        // Coordinates are whole numbers too, but hardly any comes twice, and most of their range is unused.
        let ends: Vec<_> =
            rows(source).take(MOST_JUDGED).flat_map(|it| it.1).filter_map(number).collect();
        let vertices = ends.iter().collect::<HashSet<_>>().len();
        let are_scattered = ends.len() < 2 * MOST_JUDGED
            && 2 * vertices > ends.len() + 2
            && ends.iter().any(|&end| end > 2 * vertices);
        return if are_scattered && source.options.problem.is_none() {
            Resemblance::Faint
        } else {
            Resemblance::Shaped
        };
    }
    // With --problem, anything that is not METIS's; a faulty METIS file must not pass for a list.
    let is_asked_for = source.options.problem == Some(Kind::Partition)
        && top.first().is_some_and(|first| {
            first.len() > 1 && top.iter().take(FEWEST_LINES).all(|it| it.len() == first.len())
        });
    Resemblance::Faint.when(is_asked_for || (is_long && top[..FEWEST_LINES].iter().all(is_named)))
}

fn read_list(source: &Source) -> Result<Vec<Found>, Fault> {
    let mut list = EdgeList::default();
    for (line, cells) in rows(source) {
        match cells[..] {
            [from, to] => list.push([from, to])?,
            [_, _, weight] if Decimal::parse(weight).is_some() => {
                return Err(Fault::unsupported(line, WEIGHTED));
            }
            _ => return Err(Fault::found_text(line, "the two ends of an edge", &cells.join(" "))),
        }
    }
    let mut notes = Vec::new();
    if let Some(vertices) = list.announced_vertices() {
        notes.push("took the first line for the numbers of vertices and edges".into());
        list.drop_header(vertices);
    }
    // A graph's vertices are numbered without gaps, and two columns of other numbers are not.
    let has_gaps = list.numbers().is_some_and(|all| all.iter().any(|&it| it > all.len()));
    let mut doubt = None;
    let mut warnings = Vec::new();
    if list.edges.len() > 3
        && list.numbers().is_none()
        && list.edges[1..].as_flattened().iter().all(|&end| end > 1)
    {
        warnings.push("the names on the first line come nowhere else; if they are headings, use --column from=1 --column to=2".into());
    }
    match source.options.problem {
        None if has_gaps => {
            doubt = Some(
                "read as a graph's edge list, though its vertices are not numbered in turn".into(),
            )
        }
        None => notes.insert(
            0,
            "read as a graph's edge list; if it is something else, use --problem".into(),
        ),
        Some(_) => {}
    }
    Ok(vec![Found { doubt, warnings, ..list.found(notes) }])
}

/// The lines read so far.
#[derive(Default)]
pub struct EdgeList {
    /// The vertices, as they appear.
    names: Vec<String>,
    places: HashMap<String, Element>,
    edges: Vec<[Element; 2]>,
}

impl EdgeList {
    pub fn push(&mut self, ends: [&str; 2]) -> Result<(), Fault> {
        self.edges.push(ends.map(|end| {
            let name = plain(end);
            *self.places.entry(one_form(&name).into()).or_insert_with(|| {
                self.names.push(name.clone());
                self.names.len() as Element - 1
            })
        }));
        // The two numbers of a header are among the names.
        if self.names.len() > MAX_ELEMENTS + 2 {
            return Err(Fault::invalid(None, format!("it has more than {MAX_ELEMENTS} vertices")));
        }
        Ok(())
    }

    fn numbers(&self) -> Option<Vec<usize>> {
        self.names.iter().map(|name| number(name)).collect()
    }

    /// The vertices, if the first line counts them and the edges.
    fn announced_vertices(&self) -> Option<Range<usize>> {
        let (numbers, (header, edges)) = (self.numbers()?, self.edges.split_first()?);
        let [vertices, count] = header.map(|name| numbers[name as usize]);
        if vertices > MAX_ELEMENTS || count != edges.len() {
            return None;
        }
        let holds_all = |range: &Range<usize>| {
            edges.as_flattened().iter().all(|&end| range.contains(&numbers[end as usize]))
        };
        [1..vertices + 1, 0..vertices].into_iter().find(holds_all)
    }

    /// Takes the `vertices` that the first line has announced, with those that have no edge.
    fn drop_header(&mut self, vertices: Range<usize>) {
        let numbers = self.numbers().unwrap_or_default();
        self.edges.remove(0);
        for end in self.edges.as_flattened_mut() {
            *end = (numbers[*end as usize] - vertices.start) as Element;
        }
        self.names = vertices.map(|vertex| vertex.to_string()).collect();
    }

    /// The vertices go in the order of their numbers if all are numbers, or else as they appear.
    pub fn found(self, mut notes: Vec<String>) -> Found {
        let (mut order, listed) = (perm::identity(self.names.len()), self.edges.len());
        if let Some(numbers) = self.numbers() {
            order.sort_by_key(|&vertex| numbers[vertex as usize]);
        }
        let places = perm::inverse(&order);
        let edges = self.edges.into_iter().map(|ends| ends.map(|end| places[end as usize]).into());
        let mut graph = Graph::new(order.len(), edges.filter(|(from, to)| from != to).collect());
        let skipped = listed - graph.edges.len();
        if skipped > 0 {
            notes.push(format!("skipped {skipped} of {listed} edges, as loops or repeats"));
        }
        graph.names = order.iter().map(|&vertex| self.names[vertex as usize].clone()).collect();
        if (1_usize..).zip(&graph.names).all(|(place, name)| *name == place.to_string()) {
            graph.names.clear();
        }
        Found { notes, ..Data::Partition(graph).into() }
    }
}
