//! Text as people save it, and text that is safe to hand back to them. Knows no problem.

mod cursor;
mod decimal;
mod decode;
mod destination;
mod error;
mod growing;
mod keywords;
mod markdown;
mod measure;
mod names;
mod nested;
mod orlib;
mod output;
mod row;
mod sheet;
mod stored;
mod unknown;

pub use cursor::{Cursor, beginning};
pub use decimal::{Decimal, FixedPoint};
#[cfg(feature = "internals")]
pub use decode::decode;
pub use decode::{MAX_MEGABYTES, display_name, is_zip, read_bytes, read_text, to_text};
pub use destination::{
    check_writable, is_own_terminal, is_pipe, is_same_file, is_stream, write_atomically,
};
pub use error::{Fault, FormatError};
pub use growing::GrowingFile;
pub use keywords::Keywords;
pub use markdown::without_markdown;
pub use measure::{Measure, Unit, is_row_of_units, unit_called};
pub use names::{Index, Names, bare_name, one_form};
pub use nested::{Node, may_be_nested, parse_nested};
pub use orlib::{is_orlib_collection, orlib_instances};
pub use output::{csv_cell, csv_row, plain, quoted, slug, slugs};
pub use row::{Column, Row, column_letters, heading_key, is_called, rows};
pub use sheet::{Header, Sheet, find_header};
pub use stored::{checksum, from_ron, from_short_ron, ron_text, to_ron};
pub use unknown::{UNCALCULATED, UNSAVED, is_unknown, why_unknown};

/// The rows of one of our own tables in `instances/`, without its comments and its header.
pub fn table_rows<const N: usize>(table: &str) -> impl Iterator<Item = [&str; N]> {
    let rows = table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).skip(1);
    rows.map(|row| {
        let mut cells = row.split(',');
        std::array::from_fn(|_| cells.next().unwrap_or_default())
    })
}
