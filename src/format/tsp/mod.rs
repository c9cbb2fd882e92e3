//! Travelling salesman files: TSPLIB's instances and tours.

mod generate;
mod open;
#[cfg(test)]
mod tests;
mod tour;

pub use generate::towns as generate_towns;
pub use open::with_ends;

use super::data::Data;
use super::family::{BuiltIn, Family, Format, Origin};
use super::known::Fingerprint;
use super::options::Rounding;
use super::reader::{Found, Reader, Resemblance, Source};
use super::roads::missing_leg;
use super::solution::SolutionFile;
use super::text::{Fault, Keywords};
use super::tsplib;
use super::tsplib::Network;
use crate::perm::Element;
use crate::problem::distances::Geometry;
use crate::problem::tsp::{Cities, Tsp};
use crate::problem::{Kind, Problem};

/// TSPLIB's other kinds of file.
const OTHER_TYPES: [(&str, &str); 3] = [
    ("SOP", "sequential ordering problems (SOP)"),
    ("HCP", "Hamiltonian cycle problems (HCP)"),
    ("GTSP", "generalised tours (GTSP)"),
];
const FLEET_KEYS: &[&str] = &["VEHICLES", "SALESMEN"];
const VARIANTS: &[(&str, &str)] = &[
    ("FIXED_EDGES_SECTION", "fixed edges"),
    ("EDGE_DATA_SECTION", "missing edges"),
    ("TIME_WINDOW_SECTION", "time windows"),
];

pub const TSP: Family = Family {
    kind: Kind::Tsp,
    readers: &[Reader { resemblance: resembles_tsplib, read: read_tsplib }],
    variant_of: None,
    built_ins,
    best_known: include_str!("../../../instances/best-known/tsp.csv"),
    generate: generate::uniform,
};

fn built_ins() -> Vec<BuiltIn> {
    let files = [
        (12, include_str!("../../../instances/tsp/tsp-12.tsp")),
        (30, include_str!("../../../instances/tsp/tsp-30.tsp")),
        (60, include_str!("../../../instances/tsp/tsp-60.tsp")),
        (400, include_str!("../../../instances/tsp/tsp-400.tsp")),
    ];
    let built_in = |(size, text)| BuiltIn {
        name: format!("tsp-{size}"),
        summary: format!("{size} cities, uniform in a square"),
        origin: Origin::Text(text),
    };
    let towns = BuiltIn {
        name: "towns-150".into(),
        summary: "150 towns, in clusters".into(),
        origin: Origin::Text(include_str!("../../../instances/tsp/towns-150.tsp")),
    };
    files.map(built_in).into_iter().chain([towns]).collect()
}

fn resembles_tsplib(source: &Source) -> Resemblance {
    let glance = |key| Keywords::glance(source.text, key);
    match glance("TYPE").as_deref() {
        Some("TSP" | "ATSP" | "TSPTW" | "TOUR") => Resemblance::Marked,
        Some(kind) => Resemblance::Marked.when(OTHER_TYPES.iter().any(|other| other.0 == kind)),
        None => Resemblance::Shaped.when(glance("EDGE_WEIGHT_TYPE").is_some()),
    }
}

fn read_tsplib(source: &Source) -> Result<Vec<Found>, Fault> {
    let (file, mut notes) = (Keywords::parse(source.text)?, Vec::new());
    let (kind, line) =
        (Keywords::glance(source.text, "TYPE"), file.get("TYPE").map_or(1, |it| it.line()));
    match kind.as_deref() {
        Some("TSP" | "ATSP") => {}
        Some("TOUR") => return Err(Fault::expected(line, "an instance", "a tour of one")),
        Some(kind) => {
            let other = OTHER_TYPES.iter().find(|other| other.0 == kind);
            return Err(Fault::unsupported(line, other.map_or(kind, |other| other.1)));
        }
        None => notes.push("the file has no TYPE; read as tsp".into()),
    }
    file.refuse_others(&[tsplib::KEYS, FLEET_KEYS].concat(), VARIANTS)?;
    if let Some(fleet) =
        FLEET_KEYS.iter().filter_map(|key| file.get(key)).find(|it| it.rest() != "1")
    {
        return Err(Fault::unsupported(fleet.line(), "tours of several vehicles"));
    }
    let asked = source.options.rounding;
    let Network { mut geometry, missing_road, declared, warning, .. } =
        tsplib::read_network(&file, asked, &mut notes)?;
    if let Geometry::Points { exact, .. } = &mut geometry {
        *exact = asked.or(declared) == Some(Rounding::Exact);
    }
    let data = Data::Tsp(Cities { missing_road, ..Cities::new(geometry, Vec::new()) });
    let (name, warnings) = (tsplib::name(&file), warning.into_iter().collect());
    Ok(vec![Found { name, notes, warnings, ..data.into() }])
}

impl Format for Tsp {
    fn kind(&self) -> Kind {
        Kind::Tsp
    }

    fn data(&self) -> Data {
        Data::Tsp(self.cities())
    }

    fn fingerprint(&self) -> Fingerprint {
        tsplib::fingerprint(self.geometry())
    }

    fn flaw(&self, order: &[Element]) -> Option<String> {
        let (missing, tour) = (self.missing_road()?, [order, &order[..1]].concat());
        missing_leg(self.distances(), missing, &tour, |city| self.label(city))
    }

    fn write_solution(&self, order: &[Element]) -> String {
        tour::write(self, order)
    }

    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        tour::read(self, text)
    }
}
