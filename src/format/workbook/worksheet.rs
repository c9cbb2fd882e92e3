//! A sheet of a workbook as CSV, in which each row is on the line of its number.

use std::io;

use crate::format::text::{MAX_MEGABYTES, column_letters, plain};

pub struct Worksheet {
    pub name: String,
    pub is_hidden: bool,
    /// Among all the workbook's sheets, from 1.
    pub number: usize,
    pub text: String,
}

/// Writes the sheets of a workbook cell by cell, from left to right and from top to bottom.
#[derive(Default)]
pub struct Worksheets {
    pub all: Vec<Worksheet>,
    /// Where the last sheet's text ends, from 0.
    row: usize,
    column: usize,
    is_taken: bool,
    /// Of all texts. A few bytes of a workbook can stand for any number of cells.
    length: usize,
}

impl Worksheets {
    pub fn begin(&mut self, name: &str, is_hidden: bool) {
        let number = self.all.len() + 1;
        self.all.push(Worksheet { name: plain(name), is_hidden, number, text: String::new() });
        (self.row, self.column, self.is_taken) = (0, 0, false);
    }

    /// Fails if so many more bytes would pass the limit on a file's text.
    pub fn check_room(&self, bytes: usize) -> io::Result<()> {
        if self.length.saturating_add(bytes) as u64 > MAX_MEGABYTES << 20 {
            return Err(io::Error::other(format!(
                "its cells hold more than {MAX_MEGABYTES} MB of text"
            )));
        }
        Ok(())
    }

    pub fn put(&mut self, row: usize, column: usize, cell: &str) -> io::Result<()> {
        if cell.is_empty() {
            return Ok(());
        }
        if self.is_taken && (row, column) <= (self.row, self.column) {
            return Err(io::Error::other("the workbook is damaged (its cells are out of order)"));
        }
        let lines = row - self.row;
        let commas = if lines > 0 { column } else { column - self.column };
        let bytes = lines.saturating_add(commas).saturating_add(cell.len());
        self.check_room(bytes)?;
        self.length += bytes;
        (self.row, self.column, self.is_taken) = (row, column, true);
        let Some(Worksheet { text, .. }) = self.all.last_mut() else { return Ok(()) };
        text.extend(std::iter::repeat_n('\n', lines).chain(std::iter::repeat_n(',', commas)));
        if cell.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".- ".contains(&byte)) {
            *text += cell;
        } else if let cell = plain(cell)
            && cell.contains([',', '"'])
        {
            *text += &format!("\"{}\"", cell.replace('"', "\"\""));
        } else {
            *text += &plain(cell);
        }
        Ok(())
    }
}

/// A length of time as `h:mm:ss`, to a thousandth of a second.
pub fn clock(seconds: f64) -> String {
    let thousandths = (seconds * 1000.0).round() as i64;
    let seconds = thousandths / 1000;
    let whole = format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    match thousandths % 1000 {
        0 => whole,
        fraction => format!("{whole}.{fraction:03}"),
    }
}

/// What stands for a formula whose value is not known: the `mark`, and the name of its cell.
pub fn formula_at(mark: &str, row: usize, column: usize) -> String {
    format!("{mark}{}{}", column_letters(column), row.saturating_add(1))
}
