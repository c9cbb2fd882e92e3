//! A rectangle of cells, as a spreadsheet names it.

use std::fmt;
use std::ops::{Range, RangeInclusive};
use std::str::FromStr;

use super::text::column_letters;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellRange {
    /// From 1.
    pub lines: RangeInclusive<usize>,
    /// From 0.
    pub columns: Range<usize>,
}

/// The column and the line of `B3`. The line may be left out.
fn corner(name: &str) -> Option<(usize, Option<usize>)> {
    let name = name.trim().replace('$', "").to_ascii_uppercase();
    let (letters, digits) =
        name.split_at(name.find(|it: char| !it.is_ascii_uppercase()).unwrap_or(name.len()));
    let column = letters.bytes().try_fold(0_usize, |sum, letter| {
        sum.checked_mul(26)?.checked_add(usize::from(letter - b'A') + 1)
    });
    let line = match digits {
        "" => None,
        digits => Some(digits.parse().ok().filter(|&line| line > 0)?),
    };
    Some((column?.checked_sub(1)?, line))
}

impl FromStr for CellRange {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = || {
            let (first, last) = text.split_once(':')?;
            let (left, top) = corner(first)?;
            let (right, bottom) = corner(last)?;
            let lines = top.unwrap_or(1)..=bottom.unwrap_or(usize::MAX);
            (left <= right && !lines.is_empty()).then_some(Self { lines, columns: left..right + 1 })
        };
        parse()
            .ok_or_else(|| "expected the top left and the bottom right cell, such as B3:F9".into())
    }
}

impl fmt::Display for CellRange {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [left, right] =
            [self.columns.start, self.columns.end.saturating_sub(1)].map(column_letters);
        write!(out, "{left}{}:{right}", self.lines.start())?;
        if *self.lines.end() == usize::MAX { Ok(()) } else { write!(out, "{}", self.lines.end()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_written_as_it_is_read() {
        assert_eq!("$b$3:AA9".parse(), Ok(CellRange { lines: 3..=9, columns: 1..27 }));
        for text in ["A1:A1", "Z2:AZ7", "B3:F"] {
            assert_eq!(text.parse::<CellRange>().unwrap().to_string(), text);
        }
        for text in ["", "B3", "C1:B2", "A3:B2", "A0:B2", "1:2", "A1:ZZZZZZZZZZZZZZZZ9"] {
            assert!(text.parse::<CellRange>().is_err(), "{text}");
        }
    }
}
