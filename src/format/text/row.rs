//! The rows of a CSV, and the names of its columns.

use std::ops::Range;
use std::rc::Rc;

use super::names::bare_name;
use super::output::{is_printable_ascii, plain};

/// The names that a column may have, in lower case and without blanks or punctuation.
pub type Column = &'static [&'static str];

/// Whether a `heading` is one of `names`, whatever its case, punctuation or unit in brackets.
pub fn is_called(heading: &str, names: Column) -> bool {
    names.contains(&heading_key(heading).as_str())
}

/// A heading without its case, its accents, its punctuation and its unit in brackets.
pub fn heading_key(heading: &str) -> String {
    bare_name(heading.split(['(', '[', '（']).next().unwrap_or_default())
}

/// The cells of one row or many, end to end: a string for each would take ten times the memory of the file.
#[derive(Debug, Default)]
struct Store {
    text: String,
    ends: Vec<u32>,
}

impl Store {
    /// Adds the cells of a row, and says where they are.
    fn push<'a>(&mut self, cells: impl IntoIterator<Item = &'a str>) -> Range<u32> {
        let first = self.ends.len();
        let mut last = first;
        for cell in cells {
            let length = self.text.len();
            match is_printable_ascii(cell) {
                true => self.text += cell.trim_ascii(),
                false => self.text += &plain(cell),
            }
            self.ends.push(self.text.len() as u32);
            if self.text.len() > length {
                last = self.ends.len();
            }
        }
        self.ends.truncate(last);
        first as u32..last as u32
    }

    fn text_of(&self, cells: Range<usize>) -> &str {
        let start =
            |cell: usize| cell.checked_sub(1).map_or(0, |before| self.ends[before] as usize);
        &self.text[start(cells.start)..start(cells.end)]
    }
}

/// A row of cells in plain text, without the empty ones at the end. A clone shares the text.
#[derive(Clone, Debug)]
pub struct Row {
    pub line: usize,
    /// Whether an empty row lies above it.
    pub is_below_gap: bool,
    store: Rc<Store>,
    cells: Range<u32>,
}

impl Row {
    pub fn new<'a>(line: usize, cells: impl IntoIterator<Item = &'a str>) -> Self {
        let mut store = Store::default();
        let cells = store.push(cells);
        Self { line, is_below_gap: false, store: store.into(), cells }
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// All cells, end to end.
    pub fn text(&self) -> &str {
        self.store.text_of(self.cells.start as usize..self.cells.end as usize)
    }

    pub fn contains(&self, letter: char) -> bool {
        self.text().contains(letter)
    }

    /// Empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &str {
        if column >= self.width() {
            return "";
        }
        let at = self.cells.start as usize + column;
        self.store.text_of(at..at + 1)
    }

    /// These `columns` alone.
    #[must_use]
    pub fn part(&self, columns: Range<usize>) -> Self {
        let start = columns.start.min(self.width());
        let last = (start..columns.end.min(self.width())).rfind(|&it| !self.cell(it).is_empty());
        let end = last.map_or(start, |last| last + 1);
        Self {
            cells: self.cells.start + start as u32..self.cells.start + end as u32,
            ..self.clone()
        }
    }

    /// The cells that are not empty.
    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.width()).map(|column| self.cell(column))
    }

    /// The column that this row, a header, calls by one of `names`.
    pub fn column(&self, names: Column) -> Option<usize> {
        self.cells().position(|heading| is_called(heading, names))
    }
}

/// The rows that are not empty, up to the `most`. With a blank for a `delimiter`, any run of blanks parts two cells.
pub fn rows(text: &str, delimiter: u8, most: usize) -> Vec<Row> {
    let mut store = Store::default();
    let mut all = Vec::new();
    let mut is_below_gap = false;
    let unset = Rc::default();
    let mut add = |line: usize, skips_lines: bool, cells: Range<u32>| {
        is_below_gap |= skips_lines || cells.is_empty();
        if !cells.is_empty() {
            let is_below_gap = std::mem::take(&mut is_below_gap);
            all.push(Row { line, is_below_gap, store: Rc::clone(&unset), cells });
        }
        all.len() < most
    };
    if delimiter == b' ' {
        (1..).zip(text.lines()).all(|(number, line)| {
            let words = line.trim_start().trim_start_matches('#').split_whitespace();
            add(number, false, store.push(words.map(|word| word.trim_matches('"'))))
        });
    } else {
        let mut builder = csv::ReaderBuilder::new();
        builder.delimiter(delimiter).has_headers(false).flexible(true);
        let mut reader = builder.from_reader(text.as_bytes());
        let mut record = csv::StringRecord::new();
        // Records from text, of any length, cannot fail.
        while let Ok(true) = reader.read_record(&mut record)
            && let Some(position) = record.position()
        {
            // A record's position lies before the empty lines above it.
            let ahead = text.as_bytes()[position.byte() as usize..].iter();
            let skipped = ahead.take_while(|&&byte| byte == b'\n').count();
            if !add(position.line() as usize + skipped, skipped > 0, store.push(&record)) {
                break;
            }
        }
    }
    store.text.shrink_to_fit();
    store.ends.shrink_to_fit();
    let store = Rc::new(store);
    all.iter_mut().for_each(|row| row.store = Rc::clone(&store));
    all.shrink_to_fit();
    all
}

/// The letters of a column from 0, as a spreadsheet has them.
pub fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    (column / 26).checked_sub(1).map(column_letters).unwrap_or_default() + &last.to_string()
}

/// The line of a quotation mark that opens a cell, and swallows the rows below for want of its mate.
pub fn unclosed_quote(text: &str, delimiter: u8) -> Option<usize> {
    let is_boundary = |byte: Option<&u8>| byte.is_none_or(|it| [delimiter, b'\n'].contains(it));
    let (bytes, mut marks) = (text.as_bytes(), text.match_indices('"').map(|it| it.0).peekable());
    while let Some(start) = marks.next().filter(|_| delimiter != b' ') {
        if !is_boundary(bytes[..start].last()) {
            continue;
        }
        let mut end = marks.next();
        while end.is_some_and(|at| marks.next_if_eq(&(at + 1)).is_some()) {
            end = marks.next();
        }
        let is_closed = end.is_some_and(|end| {
            is_boundary(text[end + 1..].trim_start_matches(' ').as_bytes().first())
        });
        if !is_closed && text[start..end.unwrap_or(text.len())].trim_end().contains('\n') {
            return Some(1 + text[..start].matches('\n').count());
        }
    }
    None
}
