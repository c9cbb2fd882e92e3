//! Text as people save it, and text that is safe to hand back to them. Knows no problem.

mod cursor;
mod decimal;
mod decode;
mod keywords;
mod orlib;
mod output;
mod sheet;
mod stored;

pub use cursor::Cursor;
pub use decimal::{Decimal, FixedPoint};
pub use decode::{display_name, read_text};
pub use keywords::Keywords;
pub use orlib::orlib_instances;
pub use output::{csv_cell, csv_row, plain, quoted, write_atomically};
pub use sheet::{Column, Row, Sheet, is_called};
pub use stored::from_ron;

/// The rows of one of our own tables in `instances/`, without its comments and its header.
pub fn table_rows<const N: usize>(table: &str) -> impl Iterator<Item = [&str; N]> {
    let rows = table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).skip(1);
    rows.map(|row| {
        let mut cells = row.split(',');
        std::array::from_fn(|_| cells.next().unwrap_or_default())
    })
}
