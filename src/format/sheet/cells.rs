//! From a text to rows of cells, whatever parts them.

use std::collections::HashMap;

use super::table::is_amount;
use crate::format::text::{Fault, Row, Sheet, beginning, rows};

/// How many rows are judged.
const GLANCE: usize = 40;
/// No longer text is looked at for columns that are aligned by eye.
const MOST_BYTES_ALIGNED: usize = 1 << 20;

/// The rows of `text`, and what parted their cells. Tabs may only align, so there may be a second way.
pub fn split(text: &str) -> Result<Vec<(Vec<Row>, u8)>, Fault> {
    if text.trim().is_empty() {
        return Ok(Vec::new());
    }
    let delimiter = delimiter(text);
    let all = Sheet::all_rows(text, delimiter)?;
    let is_small = text.len() <= MOST_BYTES_ALIGNED;
    let is_labelled = || all.iter().filter(|row| has_colon(row)).count() * 2 > all.len();
    if is_small && (delimiter == b' ' || is_labelled()) {
        let aligned: Vec<_> = Sheet::all_rows(&with_tabs(text), b'\t')?;
        if is_labelled() || evenness(&aligned) > evenness(&all) {
            return Ok(vec![(aligned, b' '), (all, delimiter)]);
        }
    }
    let is_ragged = || {
        all.iter()
            .take(GLANCE)
            .any(|row| row.cells().any(|it| it.is_empty() || is_run_of_numbers(it)))
    };
    let by_blanks =
        (delimiter == b'\t' && is_ragged()).then(|| Sheet::all_rows(text, b' ').ok()).flatten();
    Ok([(all, delimiter)].into_iter().chain(by_blanks.map(|rows| (rows, b' '))).collect())
}

/// The mark that parts most rows cleanly, or else a blank.
fn delimiter(text: &str) -> u8 {
    let text = beginning(text);
    let marks = b",\t;".iter().copied().filter(|mark| text.as_bytes().contains(mark));
    let is_clean = |cell: &str| {
        !cell.contains(';') && (!cell.contains(',') || cell.contains(", ") || is_amount(cell))
    };
    let score = |(mark, top): &(u8, Vec<Row>)| {
        // Among tabs or semicolons, a comma is more likely to be part of a cell than the other way round.
        let parted = top.iter().filter(|row| row.width() > 1);
        let has_tabs = |row: &&Row| {
            *mark != b'\t'
                && text.lines().nth(row.line - 1).is_some_and(|line| {
                    line.trim().contains('\t') && !line.contains(",\t") && !line.contains(";\t")
                })
        };
        let clean =
            parted.clone().filter(|row| row.cells().all(is_clean) && !has_tabs(row)).count();
        2 * clean + parted.count()
    };
    let best = marks.map(|mark| (mark, rows(text, mark, GLANCE))).max_by_key(score);
    let Some((mark, top)) = best else { return b' ' };
    let has_header = top.iter().any(|row| {
        row.filled().count() > 1
            && !row.cells().any(is_amount)
            && !row.cells().any(is_run_of_numbers)
    });
    let is_of_blanks = |row: &&Row| match row.width() {
        1 => {
            is_run_of_numbers(row.cell(0))
                || row.cell(0).split(' ').filter(|it| is_amount(it)).count() > 1
        }
        _ => !has_header && row.cells().any(is_run_of_numbers),
    };
    let by_mark = top.iter().filter(|row| row.width() > 1 && !is_of_blanks(row)).count();
    if top.iter().filter(is_of_blanks).count() > by_mark || by_mark == 0 { b' ' } else { mark }
}

fn is_run_of_numbers(cell: &str) -> bool {
    cell.contains(' ') && cell.split_whitespace().all(|word| Sheet::as_number(word).is_some())
}

/// Such as `Job 1: 4 7 2`.
fn has_colon(row: &Row) -> bool {
    let is_labelled = |(label, rest): (&str, &str)| {
        !label.is_empty() && is_amount(rest.trim()) || rest.is_empty()
    };
    let by_word = row.cells().take(3).any(|word| word.ends_with(':'));
    (by_word || row.cell(0).split_once(": ").is_some_and(is_labelled))
        && row.width() > 1
        && is_amount(row.cell(row.width() - 1))
}

/// How many rows have the commonest width.
fn evenness(rows: &[Row]) -> usize {
    let mut counts = HashMap::new();
    rows.iter()
        .filter(|row| row.width() > 1)
        .for_each(|row| *counts.entry(row.width()).or_insert(0) += 1);
    counts.into_values().max().unwrap_or(0)
}

/// Columns as the eye sees them: a single blank after a word is part of a label, as in `Due date  4  7`.
fn with_tabs(text: &str) -> String {
    let mut tabbed = String::new();
    for line in text.lines().map(|line| line.trim().trim_start_matches('#').replace('"', "")) {
        let line = line.replacen(": ", "  ", 1).replace(", ", "  ").replace('\t', "  ");
        let has_gaps = line.contains("  ");
        let has_numbers = line.split(' ').any(is_amount);
        let mut cells: Vec<String> = Vec::new();
        for part in line.split("  ") {
            let mut follows_word = false;
            for word in part.split_whitespace() {
                let is_label = has_gaps && part.split(' ').filter(|it| is_amount(it)).count() < 2
                    || has_numbers && !is_amount(word);
                match cells.last_mut() {
                    Some(cell) if follows_word && is_label => cell.extend([" ", word]),
                    _ => cells.push(word.into()),
                }
                follows_word = !is_amount(word) || follows_word && is_label;
            }
        }
        tabbed.extend([&cells.join("\t"), "\n"]);
    }
    tabbed
}
