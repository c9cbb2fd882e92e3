//! CVRPLIB's `.vrp` files, in TSPLIB's layout.

use super::{Entry, Written};
use crate::format::recognise::{Found, Reader, Resemblance, Source};
use crate::format::text::{Cursor, Keywords};
use crate::format::{Fault, tsplib};

const KEYS: &[&str] =
    &["CAPACITY", "DISTANCE", "SERVICE_TIME", "VEHICLES", "DEMAND_SECTION", "DEPOT_SECTION"];

const VARIANTS: &[(&str, &str)] = &[
    ("TIME_WINDOW_SECTION", "time windows"),
    ("RELEASE_TIME_SECTION", "release times"),
    ("PICKUP_AND_DELIVERY_SECTION", "pickups"),
    ("PICKUP_SECTION", "pickups"),
    ("BACKHAUL_SECTION", "backhauls"),
    ("PRIZE_SECTION", "optional customers"),
    ("CAPACITY_SECTION", "vehicles of several sizes"),
    ("VEHICLES_DEPOT_SECTION", "several depots"),
    ("SERVICE_TIME_SECTION", "a service time for each customer"),
    ("FIXED_EDGES_SECTION", "fixed edges"),
];

/// What a part of a `TYPE` stands for.
const TYPES: &[(&str, &str)] = &[
    ("TW", "time windows"),
    ("MD", "several depots"),
    ("PD", "pickups"),
    ("VRPB", "backhauls"),
    ("OVRP", "open routes"),
    ("ACVRP", "asymmetric distances"),
];

pub const CVRPLIB: Reader = Reader {
    resemblance: |source| {
        Resemblance::Marked.when(match Keywords::glance(source.text, "TYPE") {
            Some(kind) => kind.contains("VRP") || kind.starts_with("PDP"),
            None => ["CAPACITY", "DIMENSION"]
                .iter()
                .all(|key| Keywords::glance(source.text, key).is_some()),
        })
    },
    read,
};

/// Recognised only to be refused by name.
pub const SOLOMON: Reader = Reader {
    resemblance: |source| Resemblance::Marked.when(solomons_caption(source).is_some()),
    read: |source| {
        Err(Fault::unsupported(
            solomons_caption(source).unwrap_or(1),
            "instances with time windows",
        ))
    },
};

fn solomons_caption(source: &Source) -> Option<usize> {
    let mut top = Cursor::new(source.text).lines().take(8);
    top.find(|line| line.begins_with("CUST NO. XCOORD.")).map(|line| line.line())
}

fn read(source: &Source) -> Result<Vec<Found>, Fault> {
    let (file, mut notes) = (Keywords::parse(source.text)?, Vec::new());
    file.refuse_others(&[tsplib::KEYS, KEYS].concat(), VARIANTS)?;
    check_type(&file)?;
    // The rounding is settled, and noted, once the instance is whole.
    let is_matrix = file.get("EDGE_WEIGHT_SECTION").is_some();
    let asked = source.options.rounding;
    let geometry = tsplib::read_geometry(&file, asked.filter(|_| is_matrix), &mut notes)?;
    let optional = |key| file.get(key).map(|entry| amount(entry, key)).transpose();
    let written = Written {
        capacity: amount(file.require("CAPACITY")?, "CAPACITY")?.1,
        limit: optional("DISTANCE")?,
        service: optional("SERVICE_TIME")?,
        demands: read_demands(file.require("DEMAND_SECTION")?, geometry.nodes())?,
        names: Vec::new(),
    };
    match file.get("DEPOT_SECTION") {
        Some(section) => check_depot(section, geometry.nodes())?,
        None => notes.push("there is no DEPOT_SECTION; node 1 is taken as the depot".into()),
    }
    notes.extend(file.get("VEHICLES").map(|_| "VEHICLES is not kept to: the fleet is free".into()));
    let data = written.with_rounding(geometry, asked, &mut notes)?;
    Ok(vec![Found { name: tsplib::name(&file), data, notes }])
}

fn check_type(file: &Keywords) -> Result<(), Fault> {
    let Some(mut entry) = file.get("TYPE") else { return Ok(()) };
    let kind = crate::format::plain(entry.next().unwrap_or_default()).to_uppercase();
    if ["CVRP", "DCVRP", "VRP"].contains(&kind.as_str()) {
        return Ok(());
    }
    let variant =
        TYPES.iter().find(|row| kind.contains(row.0)).map(|row| format!(" with {}", row.1));
    Err(Fault::unsupported(
        entry.line(),
        format_args!("{kind} instances{}", variant.unwrap_or_default()),
    ))
}

fn amount(mut entry: Cursor, key: &str) -> Result<Entry, Fault> {
    let number = entry.amount(format_args!("a value for {key}"))?;
    entry.expect_end(format_args!("the value of {key}"))?;
    Ok((entry.line(), number))
}

fn read_demands(mut section: Cursor, nodes: usize) -> Result<Vec<Entry>, Fault> {
    let mut demands = vec![None; nodes];
    for count in 1..=nodes {
        let mut line = section.expect_line(format_args!("demand {count} of {nodes}"))?;
        let node = line.between(1, nodes, "a node's number")?;
        let demand = line.amount(format_args!("the demand of node {node}"))?;
        line.expect_end("the demand")?;
        if demands[node - 1].replace((line.line(), demand)).is_some() {
            return Err(Fault::expected(line.line(), "each node once", format!("{node} again")));
        }
    }
    section.expect_end(format_args!("{nodes} demands"))?;
    Ok(demands.into_iter().flatten().collect())
}

fn check_depot(mut section: Cursor, nodes: usize) -> Result<(), Fault> {
    let (depot, line) = (section.between(1, nodes, "the depot's node")?, section.line());
    match section.next() {
        None | Some("-1") if depot == 1 => section.expect_end("-1"),
        None | Some("-1") => Err(Fault::unsupported(line, "instances whose depot is not node 1")),
        Some(word) if word.parse::<usize>().is_ok() => {
            Err(Fault::unsupported(section.line(), "instances with several depots"))
        }
        Some(word) => Err(Fault::found_text(section.line(), "-1 after the depot", word)),
    }
}
