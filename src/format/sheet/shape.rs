//! Squares and triangles of distances that have no labels to go by.

use super::table::is_amount;
use crate::format::roads::Road;
use crate::format::text::{Row, Sheet, is_unknown};

/// A diagonal of one number this large is filler.
const LEAST_FILLER: i64 = 999;

/// A number, or what stands where there is none.
pub fn is_entry(cell: &str) -> bool {
    is_amount(cell) || Road::without_length(cell).is_some() || is_unknown(cell)
}

/// Whether the cells of a diagonal say nothing.
pub fn is_void<'a>(mut diagonal: impl Iterator<Item = &'a str> + Clone) -> bool {
    let first = diagonal.clone().next().unwrap_or_default();
    let is_filler =
        Sheet::as_number(first).and_then(|it| it.whole()).is_some_and(|it| it >= LEAST_FILLER);
    let is_nothing = |cell: &str| {
        is_unknown(cell)
            || is_entry(cell)
                && !cell.contains(|it: char| it.is_numeric() && it != '0' && it != '０')
    };
    diagonal.all(|cell| if is_filler { cell == first } else { is_nothing(cell) })
}

/// Whether a square of some `size` is its own mirror image. Times are not so by chance.
pub fn is_symmetric<'a>(size: usize, cell: impl Fn(usize, usize) -> &'a str) -> bool {
    let is_mirrored = |from, to| cell(from, to) == cell(to, from) && is_amount(cell(from, to));
    size > 3
        && (0..size).all(|from| (0..from).all(|to| is_mirrored(from, to)))
        && (2..size).any(|to| cell(0, to) != cell(0, 1))
}

/// Where the cells of some rows lie in the matrix.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub places: usize,
    /// The first column of distances.
    pub first_column: usize,
    /// The place of the first row: 1 for a lower triangle without its diagonal.
    pub first_row: usize,
    /// For an upper triangle whose rows all begin at the left: how far right of the diagonal they do.
    pub indent: Option<usize>,
    /// Whether every row has a cell for every place.
    pub is_full: bool,
    /// As in a road atlas.
    pub has_names_on_diagonal: bool,
}

impl Shape {
    /// With `is_asked_for`, a square may have anything on its diagonal.
    pub fn of(rows: &[Row], first_column: usize, is_asked_for: bool) -> Option<Self> {
        let count = rows.len();
        let widths = || rows.iter().map(|row| row.width().saturating_sub(first_column));
        let diagonal = || rows.iter().enumerate().map(|(at, row)| row.cell(first_column + at));
        let widest = widths().max().filter(|_| count >= 3)?;
        let square = Self {
            places: count,
            first_column,
            first_row: 0,
            indent: None,
            is_full: widths().all(|width| width == count),
            has_names_on_diagonal: false,
        };
        let larger = Self { places: count + 1, ..square };
        let is_stair = widths().eq(1..=count);
        let shape = if is_stair
            && diagonal().all(|cell| !is_amount(cell) && cell.contains(char::is_alphabetic))
            && !is_void(diagonal())
        {
            Self { has_names_on_diagonal: true, ..square }
        } else if (count - 1..=count).contains(&widest) && is_void(diagonal())
            || square.is_full
                && (is_asked_for && count > 3
                    || is_symmetric(count, |from, to| rows[from].cell(first_column + to)))
        {
            square
        } else if is_stair {
            Self { first_row: 1, ..larger }
        } else if widths().eq((1..=count).rev()) {
            match is_void(rows.iter().map(|row| row.cell(first_column))) {
                true => Self { indent: Some(0), ..square },
                false => Self { indent: Some(1), ..larger },
            }
        } else if widest == count + 1
            && is_void(diagonal())
            && rows[count - 1]
                .cells()
                .skip(first_column)
                .take(count)
                .all(|it| is_void([it].into_iter()))
        {
            larger
        } else {
            return None;
        };
        // Further down, a word is a fault in its own cell.
        let cells = || {
            (0..2).flat_map(|at| {
                rows[at]
                    .cells()
                    .enumerate()
                    .skip(first_column)
                    .filter(move |it| it.0 != first_column + at)
            })
        };
        (cells().all(|it| is_entry(it.1)) && rows.iter().any(|row| row.cells().any(is_amount)))
            .then_some(shape)
    }

    /// The place that a `column` leads to, in the row at this index.
    pub fn destination(&self, row: usize, column: usize) -> Option<usize> {
        Some(column.checked_sub(self.first_column)? + self.indent.map_or(0, |indent| row + indent))
    }
}
