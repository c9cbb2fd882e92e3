//! The demands and the vehicle of a routing instance, beside its places or in a sheet of their own.

use super::amounts::Amounts;
use super::headings::{Headings, unit_of, words};
use super::table::{Table, is_no, listed};
use super::tour;
use crate::format::cvrp::written::{Entry, Written};
use crate::format::data::Data;
use crate::format::options::ReadOptions;
use crate::format::reader::{Found, NamedText, Source};
use crate::format::roads::select;
use crate::format::role::Role;
use crate::format::text::{
    Decimal, Fault, Header, Index, Row, beginning, find_header, is_called, without_markdown,
};
use crate::problem::Kind;
use crate::problem::distances::Geometry;
use crate::problem::tsp::Cities;

const VARIANTS: [(Role, &str); 4] = [
    (Role::Due, "instances with time windows"),
    (Role::Prize, "instances with optional customers"),
    (Role::Capacity, "vehicles with several capacities"),
    (Role::Limit, "routes with several limits"),
];

/// Whether the places of `table` are a fleet's, and not one tour's.
pub fn is_routing(source: &Source, table: &Table) -> bool {
    let is_sure = |column: &usize| {
        table.headings.given(*column).is_some()
            || Role::Demand.headings().contains(&table.headings.key(*column))
            || table.headings.key(*column).starts_with("demand")
    };
    let has_loads =
        table.offers(Role::Demand).iter().any(is_sure) || !table.offers(Role::Capacity).is_empty();
    source
        .options
        .problem
        .map_or(has_loads || source.demands.is_some(), |asked| asked == Kind::Cvrp)
}

/// Whether `text` is a sheet of demands.
pub fn has_demands(text: &str, options: &ReadOptions) -> bool {
    demands_header(text, options).is_some_and(|header| {
        let has = |row: &Row, role| Headings::new(row, options).has(role);
        Headings::new(&header.row, options).surely_has(Role::Demand)
            || options.capacity.is_some()
            || header.titles.iter().chain([&header.row]).any(|row| has(row, Role::Capacity))
    })
}

fn demands_header(text: &str, options: &ReadOptions) -> Option<Header> {
    let is_header = |row: &Row, _: Option<&Row>| Headings::new(row, options).has(Role::Demand);
    // A single column has no delimiter.
    find_header(text, b",;\t", is_header)
        .or_else(|| find_header(&format!("{},\n", beginning(text)), b",", is_header))
}

/// `places` has the place of each row of `table`.
pub fn read(
    source: &Source,
    mut table: Table,
    cities: Cities,
    places: Vec<usize>,
) -> Result<Found, Fault> {
    let Some(NamedText { name, text }) = source.demands else {
        let data = deliveries(&mut table, cities, &places)?;
        return table.close(data);
    };
    tour::refuse_variants(&table, &VARIANTS[..2])?;
    // The demands bring their own capacity.
    for column in table.offers(Role::Capacity) {
        if table.cells(column).skip(1).all(str::is_empty) {
            table.headings.ignore(column);
        }
    }
    let in_demands = |fault: Fault| match fault.is_unsupported() {
        true => Fault { line: None, ..fault },
        false => Fault::invalid(None, format!("in {name}, {fault}")),
    };
    let demands =
        read_apart(&without_markdown(text), cities, source.options).map_err(in_demands)?;
    let mut found = table.close(demands.data)?;
    found.notes.push(format!("the demands are those of {name}"));
    found.notes.extend(demands.notes);
    found.warnings.extend(demands.warnings);
    found.columns.extend(demands.columns);
    Ok(found)
}

/// A sheet of demands, whose rows find their places by name, or else by their order.
fn read_apart(text: &str, cities: Cities, options: &ReadOptions) -> Result<Found, Fault> {
    let expected = "a header row such as name,demand,capacity";
    let header =
        demands_header(text, options).ok_or_else(|| Fault::expected(1, expected, "none"))?;
    let mut table = Table::below(text, header, options)?;
    let (index, nodes) =
        (Index::new(cities.names.iter().map(String::as_str)), cities.geometry.nodes());
    let matches =
        |&column: &usize| table.cells(column).filter(|it| index.find(it).is_some()).count();
    let is_label = |column: &usize| {
        [Role::Demand, Role::Capacity].iter().all(|&role| !table.offers(role).contains(column))
    };
    let best = table
        .free()
        .into_iter()
        .filter(is_label)
        .rev()
        .max_by_key(matches)
        .filter(|it| matches(it) > 0);
    let rows = table.sheet.rows.len();
    let (places, cities) = match table
        .offer_among(Role::Name, &[])
        .or(best)
        .filter(|_| !cities.names.is_empty())
    {
        Some(column) => {
            table.assign(column, Role::Name);
            let mut is_listed = vec![false; nodes];
            let place = |row: &Row| {
                let place = index
                    .find(row.cell(column))
                    .filter(|&it| !std::mem::replace(&mut is_listed[it], true));
                let expected = || {
                    format!(
                        "one of the places ({}), each once,",
                        listed(cities.names.iter().map(String::as_str))
                    )
                };
                place.ok_or_else(|| table.sheet.fault(row, column, expected()))
            };
            (table.sheet.rows.iter().map(place).collect::<Result<Vec<_>, _>>()?, cities)
        }
        None if rows == nodes || rows + 1 == nodes => {
            table.has_synonyms = true;
            let column = table.take_names(Role::Name, &[Role::Name.headings()]);
            let mut names =
                column.map(|it| table.distinct_names(it)).transpose()?.unwrap_or(cities.names);
            if names.len() + 1 == nodes {
                names.insert(0, "depot".into());
            }
            table.warnings.push("the demands share no names with the distances, so they go by the order of their rows".into());
            ((nodes - rows..nodes).collect(), Cities { names, ..cities })
        }
        None => {
            let expected = format!("the names of the places, or a row for each of the {nodes}");
            return Err(Fault::expected(
                table.sheet.header.line,
                expected,
                format_args!("{rows} rows"),
            ));
        }
    };
    let data = deliveries(&mut table, cities, &places)?;
    table.close(data)
}

fn deliveries(table: &mut Table, cities: Cities, places: &[usize]) -> Result<Data, Fault> {
    let [capacity, limit] = [Role::Capacity, Role::Limit].map(|role| table.take(role));
    let demand = take_demand(table, capacity);
    // Service times are no part of the cost, and matter only under a limit.
    let service = limit.and_then(|_| table.take(Role::Service));
    tour::refuse_variants(table, &VARIANTS)?;
    let demand = demand
        .ok_or_else(|| table.lacks("demand (or a sheet of them, with --demands)", Role::Demand))?;
    let no_capacity = |table: &Table| {
        let cause = "expected a column called capacity beside the demands; for deliveries, use --capacity Q; for one tour, use --problem tsp";
        Fault::invalid(table.sheet.header.line, cause)
    };
    let capacity = capacity.ok_or_else(|| no_capacity(table))?;
    if let Some(column) = table.take(Role::Vehicles)
        && tour::fleet_sizes(table, column).any(|size| size < Some(places.len() as i64 - 1))
    {
        return Err(table.refusal(column, "routing with a limited number of vehicles"));
    }
    if !Role::Demand.headings().contains(&table.headings.key(demand))
        && table.headings.given(demand).is_none()
    {
        table.notes.push(format!(
            "took column {} for the demands; --column demand=HEADING changes that",
            table.title(demand)
        ));
    }
    table.compare_units([demand, capacity]);
    table.compare_units(limit.into_iter().chain(service));
    let depot = find_depot(table, &cities, places, demand)?;
    let (sheet, mut loads, mut lengths) = (&table.sheet, Amounts::default(), Amounts::default());
    let (at_depot, customers): (Vec<_>, Vec<_>) =
        sheet.rows.iter().zip(places).partition(|it| *it.1 == depot);
    let mut demands = vec![(sheet.header.line, Decimal::ZERO)];
    for (row, _) in at_depot.iter().filter(|it| !is_no(it.0.cell(demand))) {
        demands[0] = (row.line, loads.read(sheet, row, demand, "a demand")?);
    }
    for (row, _) in &customers {
        demands.push((row.line, loads.read(sheet, row, demand, "a demand")?));
    }
    let nodes: Vec<_> = [depot].into_iter().chain(customers.iter().map(|it| *it.1)).collect();
    let written =
        Written {
            demands,
            capacity: shared(table, &mut loads, sheet.rows.iter(), Some(capacity))?
                .ok_or_else(|| no_capacity(table))?
                .1,
            limit: shared(table, &mut lengths, sheet.rows.iter(), limit)?,
            service: shared(table, &mut lengths, customers.iter().map(|it| it.0), service)?
                .or(shared(table, &mut lengths, at_depot.iter().map(|it| it.0), service)?),
            names: nodes.iter().filter_map(|&node| cities.names.get(node).cloned()).collect(),
            missing_road: cities.missing_road,
        };
    table.notes.extend(lengths.note());
    if limit.is_some_and(|it| {
        ["time", "duration", "shift"].iter().any(|word| table.headings.key(it).contains(word))
    }) {
        table.warnings.push("the limit on a route's time is held against its length: one unit of distance takes one of time".into());
    }
    if let left_out @ 1.. = cities.geometry.nodes() - nodes.len() {
        table.warnings.push(format!(
            "{left_out} of the places have no row among the demands, and are left out"
        ));
    }
    let deliveries = written.with(select(cities.geometry, &nodes), &mut table.notes)?;
    check_symmetry(&deliveries.geometry, |node| deliveries.terms.name(node as u32))?;
    Ok(Data::Cvrp(deliveries))
}

/// Of several columns that could be the demands, the one that is measured as the `capacity` is.
fn take_demand(table: &mut Table, capacity: Option<usize>) -> Option<usize> {
    let measure = |column: usize| {
        let has = |any: &[&str]| {
            let heading = table.heading(column);
            unit_of(heading).is_some_and(|unit| any.contains(&unit))
                || words(heading).iter().any(|word| any.contains(&word.as_str()))
        };
        [&["weight", "kg", "g", "t", "lb"][..], &["volume", "m3", "l"]]
            .iter()
            .position(|any| has(any))
    };
    let carried = capacity.and_then(measure);
    let offered = table.offers(Role::Demand);
    let is_other =
        |column: usize| carried.is_some() && measure(column).is_some_and(|it| Some(it) != carried);
    let first =
        table.offer_among(Role::Demand, Role::Demand.headings()).or(offered.first().copied())?;
    let column =
        offered.iter().copied().find(|&it| is_other(first) && !is_other(it)).unwrap_or(first);
    if let Some(capacity) = capacity.filter(|_| is_other(column)) {
        let [demand, capacity] = [column, capacity].map(|it| table.title(it));
        table.warnings.push(format!("column {demand} is held against {capacity}, though one is a weight and the other a volume"));
    }
    Some(table.assign(column, Role::Demand))
}

/// The place that a flag or a word marks; or else the one that has no demand.
fn find_depot(
    table: &mut Table,
    cities: &Cities,
    places: &[usize],
    demand: usize,
) -> Result<usize, Fault> {
    let says_depot = |cell: &str| is_called(cell.trim_end_matches(char::is_numeric), &["depot"]);
    let is_yes = |cell: &str| is_called(cell, &["1", "10", "x", "y", "yes", "true", "ja"]);
    let is_flag = |&at: &usize| {
        table.cells(at).any(is_no)
            && table.cells(at).any(is_yes)
            && table.cells(at).all(|it| is_no(it) || is_yes(it))
    };
    let flag = table
        .offers(Role::Depot)
        .into_iter()
        .find(is_flag)
        .map(|column| table.assign(column, Role::Depot));
    let searched: Vec<_> =
        (0..table.sheet.header.width()).filter(|&it| !table.headings.is_ignored(it)).collect();
    let is_marked = |row: &Row| {
        flag.map_or_else(
            || searched.iter().any(|&it| says_depot(row.cell(it))),
            |it| is_yes(row.cell(it)),
        )
    };
    let rows = || table.sheet.rows.iter().zip(places.iter().copied());
    match rows().filter(|it| is_marked(it.0)).take(2).collect::<Vec<_>>()[..] {
        [(_, place)] => return Ok(place),
        [_, (second, _)] => {
            return Err(Fault::unsupported(second.line, "instances with several depots"));
        }
        _ => {}
    }
    let mut is_listed = vec![false; cities.geometry.nodes()];
    places.iter().for_each(|&place| is_listed[place] = true);
    if let Some(place) =
        (0..cities.names.len()).find(|&it| !is_listed[it] && says_depot(&cities.names[it]))
    {
        return Ok(place);
    }
    let without_demand = rows().find(|it| is_no(it.0.cell(demand))).map(|it| it.1);
    let unlisted = is_listed.iter().position(|is_listed| !is_listed);
    let only_unlisted = unlisted.filter(|_| places.len() + 1 == is_listed.len());
    let first = without_demand.filter(|&it| it == places[0]);
    let place = first.or(only_unlisted).or(without_demand).or(unlisted).unwrap_or(places[0]);
    let name = cities.names.get(place).cloned().unwrap_or_else(|| format!("place {}", place + 1));
    table.notes.push(format!("{name} is taken as the depot; name another \"depot\" to choose it"));
    Ok(place)
}

/// A number that holds for all, written in one of the `rows` or repeated in several.
fn shared<'a>(
    table: &Table,
    amounts: &mut Amounts,
    rows: impl Iterator<Item = &'a Row>,
    column: Option<usize>,
) -> Result<Option<Entry>, Fault> {
    let Some(column) = column else { return Ok(None) };
    let mut first = None;
    for row in rows.filter(|row| !row.cell(column).is_empty()) {
        let number = amounts.read(&table.sheet, row, column, "a number")?;
        let &mut (line, earlier) = first.get_or_insert((row.line, number));
        if number != earlier {
            return Err(table.sheet.fault(
                row,
                column,
                format_args!("the same number as on line {line}"),
            ));
        }
    }
    Ok(first)
}

fn check_symmetry(geometry: &Geometry, name: impl Fn(usize) -> String) -> Result<(), Fault> {
    let Geometry::Matrix { nodes, weights, .. } = geometry else { return Ok(()) };
    let mut pairs = (0..*nodes).flat_map(|to| (0..to).map(move |from| (from, to)));
    let Some((from, to)) =
        pairs.find(|(from, to)| weights[from * nodes + to] != weights[to * nodes + from])
    else {
        return Ok(());
    };
    Err(Fault::invalid(
        None,
        format!(
            "permlab does not solve vehicle routing with asymmetric distances, and the ways between {} and {} differ; give one triangle of the table",
            name(from),
            name(to)
        ),
    ))
}
