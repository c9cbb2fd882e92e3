//! A table of distances: a row and a column for each place, with labels or without.

use super::amounts::Amounts;
use super::headerless::numbered_header;
use super::headings::{Headings, called};
use super::labels::Labels;
use super::network::{self, Network, read_road};
use super::series::{Labelled, is_count};
use super::shape::{Shape, is_entry, is_void};
use super::table::{Table, is_amount};
use super::view::View;
use crate::format::reader::{Found, Resemblance, Source};
use crate::format::roads::Roads;
use crate::format::role::Role;
use crate::format::text::{Fault, Row, Sheet, is_row_of_units, is_unknown};
use crate::problem::{Kind, MAX_DENSE};

/// How many rows may stand above and below the table.
const MAX_OTHER_ROWS: usize = 20;
const DIAGONAL: &str = "the diagonal is not empty, and is not used";

/// Where a table of distances lies among the rows of a view.
pub struct Grid {
    rows: Vec<Row>,
    /// The index of the first row of distances.
    start: usize,
    layout: Layout,
    notes: Vec<String>,
}

impl Grid {
    pub fn evidence(&self) -> Resemblance {
        match &self.layout {
            Layout::Labelled(labels) if !labels.is_count() => Resemblance::Named,
            _ => Resemblance::Shaped,
        }
    }
}

enum Layout {
    Labelled(Labels),
    /// `header` is the index of a row that names the columns, and `label` a column that names the rows.
    Bare {
        shape: Shape,
        header: Option<usize>,
        label: Option<usize>,
    },
}

pub fn read(source: &Source, view: &View, grid: Grid) -> Result<Found, Fault> {
    let Grid { mut rows, start, layout, notes } = grid;
    let body = rows.split_off(start);
    let header = match &layout {
        Layout::Labelled(labels) => labels.header.clone(),
        Layout::Bare { .. } => {
            numbered_header(body[0].line, body.iter().map(Row::width).max().unwrap_or(0))
        }
    };
    let mut table = Table::new(
        Sheet::of_plain_rows(header, body, view.delimiter)?,
        &[&rows[..], &view.titles(0)].concat(),
        source.options,
    );
    table.notes.extend(notes);
    let network = match layout {
        Layout::Labelled(labels) => {
            if source.options.problem.is_none() && labels.is_headed_as_a_shop() {
                table.doubt =
                    Some("read as distances, since rows and columns have the same labels".into());
            }
            read_labelled(&mut table, labels)?
        }
        Layout::Bare { shape, header, label } => {
            read_bare(&mut table, shape, header.map(|at| &rows[at]), label)?
        }
    };
    if source.options.problem.is_none() && network.names.is_empty() {
        table.notes.push(format!(
            "read as the distances between {} places; if it is something else, use --problem",
            network.roads.places()
        ));
    }
    network::read(source, table, network)
}

/// `None` if the view holds no such table. One whose header describes another problem `needs_labels`.
pub fn find(source: &Source, view: &View, needs_labels: bool) -> Option<Grid> {
    let top = &view.rows[..view.rows.len().min(MAX_OTHER_ROWS + 5)];
    let widest = top.iter().map(Row::width).max()?;
    let is_stair = top.windows(2).rev().take(3).all(|pair| pair[0].width() + 1 == pair[1].width());
    if !matches!(source.options.problem, None | Some(Kind::Tsp | Kind::Cvrp | Kind::Partition))
        || widest < 2
        || view.rows.len() > if is_stair { 2 * MAX_DENSE } else { widest + 2 * MAX_OTHER_ROWS }
    {
        return None;
    }
    let mut rows = view.rows.clone();
    let is_units = |pair: &[Row]| {
        pair[1].cell(0).is_empty()
            && is_row_of_units(&pair[1])
            && !pair[0].cells().any(is_amount)
            && pair[1].width() > 2
    };
    if let Some(header) = rows.windows(2).take(MAX_OTHER_ROWS).position(is_units) {
        rows.remove(header + 1);
    }
    let is_ignored = |row: &Row| {
        source.options.ignored.iter().any(|it| called(&row.part(0..1), it) == [0] && !is_amount(it))
    };
    rows.retain(|row| !is_ignored(row));
    let below =
        rows.iter().skip(1).rev().take_while(|row| Sheet::is_summary(row) || is_footnote(row, top));
    let skipped = rows.split_off(rows.len() - below.take(MAX_OTHER_ROWS).count());
    let (start, layout) = locate(source, &rows, needs_labels)?;
    let notes = skipped.iter().map(|row| format!("skipped line {}, below the table", row.line));
    Some(Grid { rows, start, layout, notes: notes.collect() })
}

/// Words alone, which are no label of a column in the rows at the `top`.
fn is_footnote(row: &Row, top: &[Row]) -> bool {
    let Some(words) = row.cells().find(|cell| !cell.is_empty()) else { return true };
    let mut above = top.iter().filter(|other| other.line < row.line).flat_map(Row::cells);
    !row.cells().any(|cell| is_amount(cell) || is_unknown(cell))
        && !above.any(|cell| cell.eq_ignore_ascii_case(words))
}

/// The index of the first row of distances, and how they lie.
fn locate(source: &Source, rows: &[Row], needs_labels: bool) -> Option<(usize, Layout)> {
    for at in 0..rows.len().saturating_sub(1).min(MAX_OTHER_ROWS) {
        let row = &rows[at];
        if let Some(labels) = Labels::of(row, &rows[at + 1..], source.options) {
            return Some((at + 1, Layout::Labelled(labels)));
        }
        let is_count = row.width() > 2 && is_count(row.cells());
        let size = row.cell(0).parse::<usize>().ok().filter(|_| row.width() == 1);
        let below = bare(source, rows, at + 1, is_count).filter(|_| is_count || size.is_some());
        let has_size = |layout: &Layout| matches!(layout, Layout::Bare { shape, .. } if shape.places == size.unwrap_or(row.width()));
        let found = below
            .filter(has_size)
            .map(|it| (at + 1, it))
            .or_else(|| Some((at, bare(source, rows, at, false)?)));
        if found.is_some() && !needs_labels {
            return found;
        }
        // The names of the places may follow their number.
        let counts_names = size.is_some() && !is_amount(rows[at + 1].cell(0));
        if !counts_names && is_amount(row.cell(0))
            || row.cells().filter(|cell| is_amount(cell)).count() > 1
        {
            break;
        }
    }
    None
}

fn bare(source: &Source, rows: &[Row], start: usize, is_below_count: bool) -> Option<Layout> {
    let (body, is_asked_for) = (&rows[start..], source.options.problem.is_some());
    let margin =
        body.iter().filter_map(|row| row.cells().position(|cell| !cell.is_empty())).min()?;
    let has_labels = body.iter().take(3).filter(|row| !is_entry(row.cell(margin))).count() > 1;
    let label = has_labels.then_some(margin);
    let columns =
        if has_labels { vec![margin + 1] } else { vec![margin, margin.saturating_sub(1)] };
    let shape = columns.into_iter().find_map(|column| Shape::of(body, column, is_asked_for))?;
    let names_columns = |&at: &usize| {
        let labels = || rows[at].cells().skip(shape.first_column);
        labels().count() == shape.places
            && labels().all(|cell| !cell.is_empty())
            && (is_below_count || !labels().any(is_amount))
    };
    let header = start.checked_sub(1).filter(names_columns);
    let is_shop = |header: &Row| {
        let corner = Headings::new(&Row::new(0, [header.cell(margin)]), source.options);
        let cell = |from: usize, to: usize| body[from].cell(shape.first_column + to);
        let differs = |from, to| {
            is_amount(cell(to, from))
                && is_amount(cell(from, to))
                && cell(from, to) != cell(to, from)
        };
        let is_lopsided = || (0..body.len()).any(|from| (0..from).any(|to| differs(from, to)));
        let names_jobs =
            corner.has(Role::Job) && !corner.has(Role::Name) || corner.has(Role::Machine);
        Labelled::of(header.cells().skip(shape.first_column)).are_machines()
            || has_labels && (names_jobs || is_lopsided())
    };
    // Named columns without a fit are some other sheet's.
    let is_below_headings =
        start > 0 && header.is_none() && has_labels && rows[start - 1].width() >= shape.places;
    let is_other = is_below_headings || header.is_some_and(|at| is_shop(&rows[at]));
    (is_asked_for || !is_other).then_some(Layout::Bare { shape, header, label })
}

fn read_bare(
    table: &mut Table,
    shape: Shape,
    header: Option<&Row>,
    label: Option<usize>,
) -> Result<Network, Fault> {
    let (mut roads, mut amounts) = (Roads::new(shape.places)?, Amounts::default());
    for (at, row) in table.sheet.rows.iter().enumerate() {
        for column in 0..row.width().min(shape.first_column + shape.places) {
            if let Some(to) = shape.destination(at, column).filter(|&to| to != at + shape.first_row)
            {
                roads.set(
                    at + shape.first_row,
                    to,
                    read_road(&table.sheet, &mut amounts, row, column)?,
                );
            }
        }
    }
    let width = table.sheet.header.width().min(shape.first_column + shape.places);
    (shape.first_column..width).for_each(|column| _ = table.assign(column, Role::Distance));
    table.notes.extend(amounts.note());
    let rows = table.sheet.rows.len();
    let mut diagonal =
        table.sheet.rows.iter().zip(shape.first_column..).map(|(row, column)| row.cell(column));
    if shape.is_full && !is_void(diagonal.clone()) && diagonal.any(is_amount) {
        table.warnings.push(DIAGONAL.into());
    }
    let names = match (label.filter(|_| rows == shape.places), header) {
        (Some(column), _) => {
            table.notes.extend(header.map(|_| {
                "the columns have other labels than the rows, and go by their order".into()
            }));
            table.assign(column, Role::Name);
            table.distinct_names(column)?
        }
        (_, Some(header)) => header.cells().skip(shape.first_column).map(String::from).collect(),
        _ if shape.has_names_on_diagonal => {
            table.sheet.rows.iter().map(|row| row.cell(row.width() - 1).into()).collect()
        }
        _ => Vec::new(),
    };
    Ok(Network { roads, names, places: (shape.first_row..).take(rows).collect() })
}

fn read_labelled(table: &mut Table, labels: Labels) -> Result<Network, Fault> {
    if labels.names.iter().all(|name| is_amount(name)) && !labels.is_count() {
        table.notes.push("took the numbers of the first row and column for labels; if they are distances, write 0 in the corner".into());
    }
    let Labels { label, names, of_rows, of_columns, misspelt, unmatched_row, .. } = labels;
    table.assign(label, Role::Name);
    table.distinct_names(label)?;
    if let Some(row) = unmatched_row {
        return Err(table.sheet.fault(
            &table.sheet.rows[row],
            label,
            "a place that has a column too",
        ));
    }
    of_columns.iter().for_each(|&(column, _)| _ = table.assign(column, Role::Distance));
    let (sheet, mut roads, mut amounts) =
        (&table.sheet, Roads::new(names.len())?, Amounts::default());
    let mut diagonal = Vec::new();
    for (row, &from) in sheet.rows.iter().zip(&of_rows) {
        for &(column, to) in &of_columns {
            if from == to {
                diagonal.push(row.cell(column));
            } else if !roads.set(from, to, read_road(sheet, &mut amounts, row, column)?) {
                return Err(Fault::found_text(
                    sheet.header.line,
                    "each place once",
                    sheet.header.cell(column),
                ));
            }
        }
    }
    if !is_void(diagonal.into_iter()) {
        table.warnings.push(DIAGONAL.into());
    }
    table.warnings.extend(misspelt);
    table.notes.extend(amounts.note());
    Ok(Network { roads, names, places: of_rows })
}
