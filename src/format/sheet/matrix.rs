//! A block of a sheet as a matrix, without its caption and its labels.

use std::collections::HashSet;

use super::headings::words;
use super::series::is_count;
use super::table::is_amount;
use crate::format::text::{Column, Row};

#[derive(Clone)]
pub struct Matrix {
    /// What messages call it.
    pub place: String,
    /// The words above it, in its corner, and in the name of its sheet.
    pub caption: Vec<String>,
    /// The labels of its columns and of its rows, or none.
    pub across: Vec<String>,
    pub down: Vec<String>,
    pub rows: Vec<Row>,
    pub width: usize,
}

impl Matrix {
    /// Each way to tell labels from entries in some `rows`, the one with fewest labels first.
    pub fn all(place: &str, caption: &[String], rows: &[Row]) -> Vec<Self> {
        let widest = rows.iter().map(Row::width).max().unwrap_or(0);
        let is_title = |row: &&Row| {
            row.filled().count() == 1 && !row.cell(0).is_empty()
                || row.width() < widest && row.width() <= 2
                || row.cell(1) == "="
        };
        let (titles, rows) = rows.split_at(rows.iter().take_while(is_title).count());
        let titles = titles.iter().flat_map(Row::cells).flat_map(words);
        let caption: Vec<_> = caption.iter().cloned().chain(titles).collect();
        let split = |(top, left): (usize, usize)| {
            let body = rows.get(top..).filter(|body| body.len() > 1 && widest > left + 1)?;
            // A header between blanks has no corner.
            let corner =
                if rows[0].width() < widest && !rows[0].cell(0).is_empty() { 0 } else { left };
            let across: Vec<String> =
                rows[..top].iter().flat_map(Row::cells).skip(corner).map(String::from).collect();
            let down: Vec<String> =
                body.iter().filter(|_| left > 0).map(|row| row.cell(0).into()).collect();
            let is_header_of_pandas = top == 0
                && rows[0].cell(left) == "0"
                && widest > 2
                && is_count(rows[0].cells().skip(left));
            let caption = caption
                .iter()
                .cloned()
                .chain(rows[..top].iter().take(corner).flat_map(|row| words(row.cell(0))));
            let rows: Vec<_> = body.iter().map(|row| row.part(left..usize::MAX)).collect();
            let matrix = Self {
                place: place.into(),
                caption: caption.collect(),
                across,
                down,
                rows,
                width: widest - left,
            };
            (are_labels(&matrix.across)
                && are_labels(&matrix.down)
                && (!is_header_of_pandas || matrix.has_routes()))
            .then_some(matrix)
        };
        [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().filter_map(split).collect()
    }

    pub fn says(&self, any: Column) -> bool {
        self.caption.iter().any(|word| any.iter().any(|stem| word.starts_with(stem)))
    }

    /// Whether every row lists the same machines, each once.
    pub fn has_routes(&self) -> bool {
        let machines: HashSet<_> = self.rows[0].cells().collect();
        let is_machine = |name: &&str| {
            name.parse::<usize>().map_or(name.contains(char::is_alphabetic), |it| it <= self.width)
        };
        machines.len() == self.width
            && machines.iter().all(is_machine)
            && self.rows.iter().all(|row| row.cells().collect::<HashSet<_>>() == machines)
    }
}

fn are_labels(labels: &[String]) -> bool {
    let differ = labels.iter().collect::<HashSet<_>>().len() == labels.len();
    differ
        && (labels.iter().all(|it| !is_amount(it) && it.contains(char::is_alphabetic))
            || is_count(labels.iter().map(String::as_str)))
}
