//! The rows of a CSV, and the names of its columns.

use super::plain;

/// The names that a column may have, in lower case and without blanks or punctuation.
pub type Column = &'static [&'static str];

/// Whether a `heading` is one of `names`, whatever its case, punctuation or unit in brackets.
pub fn is_called(heading: &str, names: Column) -> bool {
    let words = heading.split(['(', '[']).next().unwrap_or_default().to_lowercase();
    names.contains(&words.replace(|letter: char| !letter.is_alphanumeric(), "").as_str())
}

/// A row that is not empty. Its cells are plain text, without the empty ones at the end.
#[derive(Clone, Debug)]
pub struct Row {
    pub line: usize,
    /// All cells end to end: a string for each would take ten times the memory of the file.
    text: Box<str>,
    ends: Box<[u32]>,
}

impl Row {
    pub fn width(&self) -> usize {
        self.ends.len()
    }

    /// Empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else { return "" };
        let start = column.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..end as usize]
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.cell(column))
    }

    /// The column that this row, a header, calls by one of `names`.
    pub fn column(&self, names: Column) -> Option<usize> {
        self.cells().position(|heading| is_called(heading, names))
    }
}

pub(super) fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    // Records from text, of any length, cannot fail.
    builder.from_reader(text.as_bytes()).into_records().flatten().filter_map(|record| {
        let (mut cells, mut ends) = (String::new(), Vec::with_capacity(record.len()));
        for cell in &record {
            cells += &plain(cell);
            ends.push(cells.len() as u32);
        }
        ends.truncate(ends.partition_point(|&end| (end as usize) < cells.len()) + 1);
        // A record's position lies before the empty lines above it.
        let position = record.position().filter(|_| !cells.is_empty())?;
        let skipped = text.as_bytes()[position.byte() as usize..].iter();
        let line = position.line() as usize + skipped.take_while(|&&byte| byte == b'\n').count();
        Some(Row { line, text: cells.into(), ends: ends.into() })
    })
}
