//! Travelling salesman files: TSPLIB's instances and tours, and a spreadsheet of points.

#[cfg(test)]
mod tests;
mod tour;

use super::family::{BuiltIn, Family, Format, Origin};
use super::known::Fingerprint;
use super::recognise::{Found, Reader, Resemblance, Source};
use super::solution::SolutionFile;
use super::text::{Column, Keywords, Sheet};
use super::{Data, Fault, GenerateOptions, points, tsplib};
use crate::perm::{Element, Random};
use crate::problem::tsp::{Cities, Tsp};
use crate::problem::{DataError, Kind};

const NAME: Column = &["name", "city", "town", "place", "location", "stop", "label"];
const NUMBER: Column = &["id", "node", "point", "no"];
/// Headings that make a sheet of points one of vehicle routing.
const LOAD: Column = &["demand", "demands", "load", "quantity", "capacity"];

/// TSPLIB's other kinds of file.
const OTHER_TYPES: [(&str, &str); 3] = [
    ("SOP", "sequential ordering problems (SOP)"),
    ("HCP", "Hamiltonian cycle problems (HCP)"),
    ("GTSP", "generalised tours (GTSP)"),
];
const VARIANTS: &[(&str, &str)] = &[
    ("FIXED_EDGES_SECTION", "fixed edges"),
    ("EDGE_DATA_SECTION", "missing edges"),
    ("TIME_WINDOW_SECTION", "time windows"),
];

pub const TSP: Family = Family {
    kind: Kind::Tsp,
    readers: &[
        Reader { resemblance: resembles_tsplib, read: read_tsplib },
        Reader { resemblance: resembles_sheet, read: read_sheet },
    ],
    variant_of: None,
    built_ins,
    best_known: include_str!("../../../instances/best-known/tsp.csv"),
    generate,
};

fn built_ins() -> Vec<BuiltIn> {
    let files = [
        (30, include_str!("../../../instances/tsp/tsp-30.tsp")),
        (400, include_str!("../../../instances/tsp/tsp-400.tsp")),
    ];
    let built_in = |(size, text)| BuiltIn {
        name: format!("tsp-{size}"),
        summary: format!("{size} cities, uniform in a square"),
        origin: Origin::Text(text),
    };
    files.map(built_in).into()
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
    file.refuse_others(tsplib::KEYS, VARIANTS)?;
    let geometry = tsplib::read_geometry(&file, source.options.rounding, &mut notes)?;
    let data = Data::Tsp(Cities { geometry, names: Vec::new() });
    Ok(vec![Found { name: tsplib::name(&file), data, notes }])
}

fn resembles_sheet(source: &Source) -> Resemblance {
    let is_ours = source.options.problem.is_some() || !points::has_points(source.text, &[LOAD]);
    Resemblance::Marked.when(is_ours && points::has_points(source.text, &[]))
}

fn read_sheet(source: &Source) -> Result<Vec<Found>, Fault> {
    let (sheet, geometry) = points::read_points(source.text, source.options.rounding)?;
    let is_text = |&column: &usize| {
        sheet
            .rows
            .iter()
            .all(|row| !row.cell(column).is_empty() && Sheet::as_number(row.cell(column)).is_none())
    };
    let column =
        sheet.header.column(NAME).or(sheet.header.column(NUMBER)).or(Some(0).filter(is_text));
    let names = column.map(|column| sheet.names(column)).transpose()?.unwrap_or_default();
    let is_used = |other| Some(other) == column || points::is_coordinate(sheet.header.cell(other));
    let notes = sheet.notes.iter().cloned().chain(sheet.skipped_columns(is_used)).collect();
    Ok(vec![Found { name: None, data: Data::Tsp(Cities { geometry, names }), notes }])
}

/// Uniform points in a square, as in the DIMACS challenge.
fn generate(&GenerateOptions { size, seed, .. }: &GenerateOptions) -> Result<String, DataError> {
    let (mut random, side) = (Random::new(seed), if size <= 1000 { 1000 } else { 1_000_000 });
    let city = |city| format!("{city} {} {}\n", random.below(side), random.below(side));
    let cities: String = (1..=size).map(city).collect();
    Ok(format!(
        "NAME : tsp-{size}\nCOMMENT : permlab generate tsp --size {size} --seed {seed}\n\
         TYPE : TSP\nDIMENSION : {size}\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n{cities}EOF\n"
    ))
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

    fn write_solution(&self, order: &[Element]) -> String {
        tour::write(self, order)
    }

    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        tour::read(self, text)
    }
}
