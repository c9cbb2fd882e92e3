//! From lists and records to tables, so that JSON is read as a workbook is.

use std::borrow::Cow;
use std::collections::HashSet;

use super::role::Role;
use super::sheet::role_of;
use super::text::{Column, Fault, Names, Node, is_called, parse_nested};
use super::workbook::{Worksheet, Worksheets};

/// No more of a job's own fields are repeated for each of its operations.
const MOST_SHARED: usize = 24;
const MAX_TABLES: usize = 1000;
/// The keys of a point, or of a list of them.
#[rustfmt::skip]
const POINTS: Column = &[
    "coordinates", "coordinate", "coords", "coord", "location", "locations", "position", "positions", "pos", "xy",
    "point", "points", "cities", "nodes", "nodecoord", "nodecoords", "customers", "stops", "depot",
];
const EDGES: Column = &["edges", "links", "arcs"];

/// A heading and a value.
type Field<'a> = (Cow<'a, str>, Cow<'a, str>);

#[derive(Default)]
struct Page<'a> {
    name: &'a str,
    headings: Names,
    /// Each cell with its column.
    rows: Vec<Vec<(usize, Cow<'a, str>)>>,
}

#[derive(Default)]
struct Pages<'a> {
    all: Vec<Page<'a>>,
    /// Lone values, such as a capacity.
    settings: Vec<Field<'a>>,
}

/// At least one table.
pub fn tables(text: &str) -> Result<Vec<Worksheet>, Fault> {
    let root = parse_nested(text)?;
    let mut pages = Pages::default();
    pages.add("", &root);
    pages.all.retain(|page| !page.rows.is_empty());
    if !(1..=MAX_TABLES).contains(&pages.all.len()) {
        let found = pages.all.len();
        return Err(Fault::invalid(
            None,
            format_args!(
                "expected 1 to {MAX_TABLES} lists of records or of rows in this JSON, found {found}"
            ),
        ));
    }
    let mut sheets = Worksheets::default();
    let setting = |role| {
        pages.settings.iter().take(MAX_TABLES).find(|it| role_of(&it.0) == Some(role)).cloned()
    };
    let settings: Vec<_> = [Role::Capacity, Role::Limit, Role::Service, Role::Vehicles]
        .into_iter()
        .filter_map(setting)
        .collect();
    let has_demands = |page: &Page| {
        page.headings.spellings.iter().take(MOST_SHARED).any(|it| role_of(it) == Some(Role::Demand))
    };
    let is_routing = pages.all.iter().any(has_demands);
    for page in &mut pages.all {
        let settings = if has_demands(page) || !is_routing { &settings[..] } else { &[] };
        page.write(settings, &mut sheets).map_err(|cause| Fault::invalid(None, cause))?;
    }
    Ok(sheets.all)
}

fn atom<'a>(node: &'a Node) -> Option<&'a str> {
    if let Node::Atom(text) = node { Some(text) } else { None }
}

/// The values of a list that holds no other.
fn atoms<'a>(node: &'a Node) -> Option<Vec<&'a str>> {
    if let Node::List(items) = node { items.iter().map(atom).collect() } else { None }
}

impl<'a> Pages<'a> {
    fn add(&mut self, name: &'a str, node: &'a Node) {
        let mut page = Page { name, ..Page::default() };
        match node {
            Node::Atom(_) => return,
            Node::List(items) => page.add_items(items.iter().map(|item| (None, item)).collect()),
            Node::Record(fields) if is_keyed_list(fields) => {
                page.add_items(fields.iter().map(|(key, item)| (Some(&**key), item)).collect());
            }
            Node::Record(fields) => return self.add_parts(name, fields),
        }
        self.all.push(page);
    }

    /// A record of different things: tables, columns and settings.
    fn add_parts(&mut self, name: &'a str, fields: &'a [(Cow<str>, Node)]) {
        let first = self.all.len();
        let mut columns = Vec::new();
        let mut depot = Vec::new();
        for (key, node) in fields {
            let is_fleet = is_called(key, &["vehiclecapacities", "capacities"]);
            match (node, atoms(node)) {
                (Node::Atom(value), _) => self.settings.push(((&**key).into(), (&**value).into())),
                _ if is_called(key, &["depot"]) => _ = flatten(key, node, &mut depot),
                (_, Some(values)) if is_fleet && values.windows(2).all(|it| it[0] == it[1]) => {
                    self.settings.extend(values.first().map(|&it| ("capacity".into(), it.into())));
                    self.settings.push(("vehicles".into(), values.len().to_string().into()));
                }
                (_, Some(values)) => columns.push((&**key, values)),
                _ => self.add(key, node),
            }
        }
        for (key, values) in columns {
            let is_as_long = |page: &Page| {
                page.rows.len() == values.len() && !page.headings.spellings.is_empty()
            };
            let at = self
                .all
                .iter()
                .take(MAX_TABLES)
                .skip(first)
                .position(is_as_long)
                .map_or(self.all.len(), |at| first + at);
            if at == self.all.len() {
                let name = if name.is_empty() { key } else { name };
                self.all.push(Page {
                    name,
                    rows: vec![Vec::new(); values.len()],
                    ..Page::default()
                });
            }
            let page = &mut self.all[at];
            let column = page.headings.number(key);
            page.rows
                .iter_mut()
                .zip(values)
                .for_each(|(row, value)| row.push((column, value.into())));
        }
        if !depot.is_empty() {
            let shares_heading =
                |page: &Page| depot.iter().any(|it| page.headings.find(&it.0).is_some());
            let at = self.all[first..]
                .iter()
                .position(shares_heading)
                .map_or(self.all.len(), |at| first + at);
            if at == self.all.len() {
                self.all.push(Page { name: "depot", ..Page::default() });
            }
            depot.push(("is_depot".into(), "yes".into()));
            self.all[at].add_row(depot);
            self.all[at].rows.rotate_right(1);
        }
        // Names alone say nothing of the problem.
        let has_others = self.all.len() > first + 1;
        let is_names = |page: &Page| {
            page.headings.spellings.len() == 1
                && !page.rows.iter().flatten().all(|it| it.1.parse::<f64>().is_ok())
        };
        let kept: Vec<_> =
            self.all.drain(first..).filter(|page| !has_others || !is_names(page)).collect();
        self.all.extend(kept);
    }
}

/// Whether the keys name like things, such as places or jobs, and not the parts of an instance.
fn is_keyed_list(fields: &[(Cow<str>, Node)]) -> bool {
    let shape = |node: &Node| match node {
        Node::Atom(_) => None,
        Node::List(items) => Some((true, items.iter().all(|it| atom(it).is_some()), items.len())),
        Node::Record(inner) => Some((false, false, inner.len())),
    };
    let is_part = |key: &str| {
        key.len() > 1
            && role_of(key).is_some_and(|role| role != Role::Depot)
            && !key.contains(char::is_numeric)
            || is_called(key, POINTS) && !is_called(key, &["depot"])
            || is_called(key, &["x", "p", "flow", "flows", "distances"])
    };
    let shapes: Option<Vec<_>> = fields.iter().map(|it| shape(&it.1)).collect();
    let is_square = |node: &Node| matches!(node, Node::List(rows) if rows.len() > 2 && rows.iter().all(|row| atoms(row).is_some_and(|it| it.len() > 2)));
    let are_alike = shapes.is_some_and(|all| {
        all.windows(2)
            .all(|it| (it[0].0, it[0].1) == (it[1].0, it[1].1) && (!it[0].1 || it[0].2 == it[1].2))
    });
    let are_records = fields.iter().all(
        |it| matches!(&it.1, Node::Record(inner) if inner.iter().all(|it| atom(&it.1).is_some())),
    );
    fields.len() > 1
        && are_alike
        && (are_records || !fields.iter().any(|(key, node)| is_part(key) || is_square(node)))
}

/// Adds what `node` says under its `key` to the `fields` of a row. Returns a list in it that needs rows of its own.
fn flatten<'a>(
    key: &'a str,
    node: &'a Node,
    fields: &mut Vec<Field<'a>>,
) -> Option<&'a [Node<'a>]> {
    match (node, atoms(node)) {
        (Node::Atom(value), _) => fields.push((key.into(), (&**value).into())),
        (Node::Record(inner), _) => {
            let start = fields.len();
            let lists: Vec<_> =
                inner.iter().filter_map(|(key, node)| flatten(key, node, fields)).collect();
            if matches!(role_of(key), Some(Role::Time | Role::Window | Role::Setup)) {
                fields[start..].iter_mut().for_each(|it| it.0 = format!("{key} {}", it.0).into());
            }
            return lists.first().copied();
        }
        (_, Some(values)) if values.len() == 2 && is_called(key, POINTS) => {
            // GeoJSON has the longitude first.
            let is_geographic = fields.last().is_some_and(|it| it.0 == "type" && it.1 == "Point");
            let axes = if is_geographic { ["lon", "lat"] } else { ["x", "y"] };
            fields.extend(
                axes.into_iter().zip(values).map(|(axis, value)| (axis.into(), value.into())),
            );
        }
        (_, Some(values)) => fields.push((key.into(), values.join(", ").into())),
        (Node::List(items), None) => return Some(items),
    }
    None
}

impl<'a> Page<'a> {
    fn add_row(&mut self, fields: Vec<Field<'a>>) {
        let row =
            fields.into_iter().map(|(heading, value)| (self.headings.number(&heading), value));
        self.rows.push(row.collect());
    }

    /// Each item may have a key for its name.
    fn add_items(&mut self, items: Vec<(Option<&'a str>, &'a Node)>) {
        let is_pair = |node| atoms(node).is_some_and(|it| it.len() == 2);
        let headings = match items.iter().all(|it| is_pair(it.1)) {
            true if is_called(self.name, POINTS) => Some(["x", "y"]),
            true if is_called(self.name, EDGES) => Some(["from", "to"]),
            _ => None,
        };
        for (number, (key, item)) in (1_usize..).zip(items) {
            let mut fields: Vec<Field> =
                key.map(|key| ("name".into(), key.into())).into_iter().collect();
            let operations = match (item, atoms(item), headings) {
                (_, Some(values), Some(headings)) => {
                    fields.extend(
                        headings
                            .into_iter()
                            .zip(values)
                            .map(|(heading, value)| (heading.into(), value.into())),
                    );
                    None
                }
                (_, Some(values), None) => {
                    self.rows
                        .push(key.into_iter().chain(values).map(Cow::from).enumerate().collect());
                    continue;
                }
                _ => flatten("", item, &mut fields),
            };
            match operations {
                Some(operations) => self.add_operations(number, fields, operations),
                None => self.add_row(with_times_spread(fields)),
            }
        }
    }

    /// A row for each operation of the job of this `number`, with the job's own `fields`.
    fn add_operations(
        &mut self,
        number: usize,
        mut fields: Vec<Field<'a>>,
        operations: &'a [Node],
    ) {
        fields.truncate(MOST_SHARED);
        match fields.iter_mut().find(|it| matches!(role_of(&it.0), Some(Role::Job | Role::Name))) {
            Some(name) => name.0 = "job".into(),
            None => fields.insert(0, ("job".into(), number.to_string().into())),
        }
        for operation in operations {
            let mut row = fields.clone();
            match atoms(operation).as_deref() {
                Some(&[machine, time]) => {
                    row.extend([("machine".into(), machine.into()), ("time".into(), time.into())])
                }
                _ if flatten("", operation, &mut row).is_some() => {
                    row.push(("alternatives".into(), "several".into()))
                }
                _ => {}
            }
            self.add_row(row);
        }
    }

    fn write(&mut self, settings: &[Field], sheets: &mut Worksheets) -> std::io::Result<()> {
        sheets.begin(self.name, false);
        let mut titles: Vec<Vec<&str>> =
            settings.iter().map(|(key, value)| vec![&**key, &**value]).collect();
        // Without headings, the key is all that says what the numbers are.
        titles.push(match &self.headings.spellings[..] {
            [] => vec![self.name],
            headings => headings.iter().map(String::as_str).collect(),
        });
        titles.retain(|row| row != &[""]);
        for (row, cells) in titles.iter().enumerate() {
            cells
                .iter()
                .enumerate()
                .try_for_each(|(column, cell)| sheets.put(row, column, cell))?;
        }
        for (row, cells) in (titles.len()..).zip(&mut self.rows) {
            cells.sort_by_key(|it| it.0);
            cells.dedup_by_key(|it| it.0);
            cells.iter().try_for_each(|(column, cell)| sheets.put(row, *column, cell))?;
        }
        Ok(())
    }
}

/// A list of times, without a route beside it, has one for each machine.
fn with_times_spread(mut fields: Vec<Field>) -> Vec<Field> {
    let lists: HashSet<_> = (0..fields.len()).filter(|&at| fields[at].1.contains(", ")).collect();
    let has_route =
        lists.iter().any(|&at| matches!(role_of(&fields[at].0), Some(Role::Route | Role::Machine)));
    if let Some(at) = (0..fields.len())
        .find(|at| !has_route && lists.contains(at) && role_of(&fields[*at].0) == Some(Role::Time))
    {
        let times = fields.remove(at).1;
        fields.extend(
            (1..)
                .zip(times.split(", "))
                .map(|(machine, time)| (format!("M{machine}").into(), time.to_owned().into())),
        );
    }
    fields
}
