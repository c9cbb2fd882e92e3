//! Text to instances and solutions, and back; the built-in catalogue.
//!
//! Each problem has a folder with its [`family::Family`] and its [`family::Format`]. Sheets of
//! all problems have one reader, `sheet`.

mod catalogue;
mod cvrp;
mod data;
mod export;
pub mod family;
mod flowshop;
mod instance;
mod jobshop;
pub mod known;
mod open;
mod options;
mod parse;
mod partition;
mod production;
mod qap;
mod range;
mod reader;
mod recognise;
mod records;
mod registry;
mod roads;
mod role;
mod schedule;
mod sheet;
pub mod solution;
mod tardiness;
pub mod text;
mod tsp;
mod tsplib;
pub mod workbook;
mod worksheets;

pub use catalogue::{CatalogueEntry, catalogue, catalogue_of, generate, generate_like};
pub use data::Data;
pub use export::export;
pub use instance::{Instance, check_solution_name};
pub use open::{beside, open};
pub use options::{Capacity, GenerateOptions, Layout, Pattern, ReadOptions, Rounding};
pub use parse::{parse, stem};
pub use range::CellRange;
pub use role::ColumnRole;
pub use solution::SolutionFile;
pub use text::{
    FormatError, GrowingFile, MAX_MEGABYTES, check_writable, checksum, csv_cell, csv_row, from_ron,
    from_short_ron, is_own_terminal, is_pipe, is_same_file, is_stream, plain, read_text, ron_text,
    slug, slugs, to_ron, write_atomically,
};
#[cfg(any(test, feature = "internals"))]
pub use {
    parse::{parse_with_demands, parse_workbook},
    reader::NamedText,
};
