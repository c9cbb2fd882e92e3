//! One problem in two tables: a job shop's routes and times, or a QAP's flows and distances.

use std::collections::HashSet;

use super::headings::words;
use super::matrix::Matrix;
use super::series::Labelled;
use super::shape::{is_entry, is_void};
use super::table::is_amount;
use super::view::View;
use crate::format::data::Data;
use crate::format::options::Layout;
use crate::format::qap::qaplib;
use crate::format::reader::{Found, Reading, Resemblance, Source};
use crate::format::roads::Road;
use crate::format::text::{
    Column, Decimal, Fault, FixedPoint, Index, Names, Sheet, is_unknown, quoted, why_unknown,
};
use crate::problem::jobshop::Routes;
use crate::problem::{DataError, Kind, MAX_DENSE, MAX_ELEMENTS};

// How the words of a caption begin.
#[rustfmt::skip]
const FLOWS: Column = &["flow", "flus", "fluj", "flux", "traffic", "trips", "przep", "поток", "流量"];
const DISTANCES: Column = &["dist", "entfern", "odleg", "расст", "距离"];
const ROUTES: Column =
    &["machine", "rout", "sequence", "order", "maquina", "maschine", "ruta", "secuencia"];
const TIMES: Column = &["time", "duration", "process", "tiempo", "tempo", "zeit", "dauer", "czas"];
const MOST_TABLES: usize = 12;

/// `sheets` are the name and the cells of each.
pub fn reading<'a>(source: &Source<'a>, sheets: &[(&str, View)]) -> Option<Reading<'a>> {
    let mut tables = Vec::new();
    for (name, view) in sheets {
        let pieces = view.pieces();
        let mut caption = words(name);
        for piece in pieces.iter().filter(|_| pieces.len() > 1 || sheets.len() > 1) {
            let place = if name.is_empty() {
                piece.range().to_string()
            } else {
                format!("{} {}", quoted(name), piece.range())
            };
            let turned = source.options.transpose.then(|| piece.turned()).flatten();
            let ways = Matrix::all(&place, &caption, &turned.as_ref().unwrap_or(piece).rows);
            if ways.is_empty() {
                caption.extend(
                    piece.rows.iter().take(3).flat_map(|row| row.cells().take(12)).flat_map(words),
                );
            } else {
                caption = words(name);
                tables.push(ways);
            }
        }
    }
    if let ([(_, view)], true) = (sheets, tables.len() < 2) {
        tables = halves(view).unwrap_or_default();
    }
    tables.truncate(MOST_TABLES);
    let pairs = (0..tables.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    let pairs = pairs.flat_map(|[first, second]| {
        tables[first]
            .iter()
            .flat_map(|one| tables[second].iter().map(move |other| [one, other]))
            .collect::<Vec<_>>()
    });
    let mut alike =
        pairs.filter(|[one, other]| (one.rows.len(), one.width) == (other.rows.len(), other.width));
    let asked = source.options.problem;
    let (evidence, kind, [one, other]) = alike.find_map(|pair| {
        let shop = matches!(asked, None | Some(Kind::JobShop)).then(|| as_job_shop(pair)).flatten();
        shop.or_else(|| {
            matches!(asked, None | Some(Kind::Qap)).then(|| as_qap(pair, asked.is_some()))?
        })
    })?;
    let [one, other] = [one, other].map(Matrix::clone);
    let others = tables.len() - 2;
    let layout = source.options.layout;
    Some(Reading::of_table(evidence, move || {
        let mut found = if kind == Kind::Qap {
            read_qap(&one, &other)?
        } else {
            read_job_shop(&one, &other, layout)?
        };
        let [first, second] =
            if kind == Kind::Qap { ["flows", "distances"] } else { ["routes", "times"] };
        let remark = format!(
            "read as {kind}, with the {first} in {} and the {second} in {}",
            one.place, other.place
        );
        match evidence < Resemblance::Named && kind == Kind::Qap {
            true => found.doubt = Some(remark),
            false => found.notes.insert(0, remark),
        }
        found.warnings.extend(
            (others > 0).then(|| format!("{others} more of the file's tables are not used")),
        );
        Ok(found)
    }))
}

/// Two tables may follow one another with nothing between them.
fn halves(view: &View) -> Option<Vec<Vec<Matrix>>> {
    let width = view.rows.last().map(|row| row.width()).filter(|&width| width > 2)?;
    let rows = &view.rows[view.rows.iter().position(|row| row.width() == width)?..];
    let half = Some(rows.len() / 2)
        .filter(|half| 2 * half == rows.len() && (2..=MAX_ELEMENTS / width).contains(half))?;
    let bare = |(place, rows)| {
        Matrix::all(place, &[], rows)
            .into_iter()
            .find(|it| it.width == width && it.rows.len() == half)
    };
    let [upper, lower] =
        [("the upper half", &rows[..half]), ("the lower half", &rows[half..])].map(bare);
    let both = [upper?, lower?];
    (half == width || both.iter().any(Matrix::has_routes)).then(|| both.map(|it| vec![it]).into())
}

type Match<'a> = (Resemblance, Kind, [&'a Matrix; 2]);

fn has_numbers(matrix: &Matrix) -> bool {
    let top = || matrix.rows.iter().take(2).flat_map(|row| row.cells());
    top().all(|cell| is_entry(cell) || is_unknown(cell))
        && matrix.rows.iter().any(|row| row.cells().any(is_amount))
}

/// The routes first.
fn as_job_shop([first, second]: [&Matrix; 2]) -> Option<Match<'_>> {
    let is_told = |[routes, times]: &[&Matrix; 2]| {
        routes.says(ROUTES) && !routes.says(TIMES) && times.says(TIMES)
    };
    let fits = |pair @ [routes, times]: &[&Matrix; 2]| {
        let is_whole = routes.rows.iter().all(|row| row.cells().all(|cell| !cell.is_empty()));
        let is_labelled_alike = routes.down.is_empty() == times.down.is_empty()
            && routes.across.is_empty() == times.across.is_empty();
        let machines = routes.rows.iter().flat_map(|row| row.cells()).collect::<HashSet<_>>().len();
        let has_few = || {
            is_whole && is_labelled_alike && 2 * machines <= routes.rows.len() * routes.width + 2
        };
        has_numbers(times) && (routes.has_routes() || is_told(pair) && has_few())
    };
    // Taillard's times come first.
    let orders = [[second, first], [first, second]];
    let is_small = first.rows.len() * first.width <= MAX_ELEMENTS;
    let pair = orders.into_iter().filter(|it| is_small && fits(it)).rev().max_by_key(is_told)?;
    let is_bare =
        pair.iter().all(|it| it.caption.is_empty() && it.across.is_empty() && it.down.is_empty());
    Some((if is_bare { Resemblance::Shaped } else { Resemblance::Named }, Kind::JobShop, pair))
}

/// The flows first.
fn as_qap([first, second]: [&Matrix; 2], is_asked_for: bool) -> Option<Match<'_>> {
    let is_square = first.width == first.rows.len() && first.width > 2;
    let is_called =
        |it: &Matrix, letter: &str| it.caption.last().is_some_and(|word| word == letter);
    let has_flows = |it: &Matrix| {
        it.says(FLOWS) && !it.caption.iter().any(|word| word.ends_with("shop"))
            || is_called(it, "f")
    };
    let is_told = has_flows(first) != has_flows(second);
    let is_turned =
        if is_told { has_flows(second) } else { first.says(DISTANCES) && !second.says(DISTANCES) };
    let is_hollow = |it: &Matrix| is_void(it.rows.iter().enumerate().map(|(at, row)| row.cell(at)));
    let evidence = match () {
        _ if !is_square || !has_numbers(first) || !has_numbers(second) => return None,
        _ if is_asked_for || is_told && (is_hollow(first) || is_hollow(second)) => {
            Resemblance::Named
        }
        // Two tables of the same places are more likely their kilometres and their minutes.
        _ if is_hollow(first)
            && is_hollow(second)
            && (first.down.is_empty() || first.down != second.down) =>
        {
            Resemblance::Shaped
        }
        _ => return None,
    };
    Some((evidence, Kind::Qap, if is_turned { [second, first] } else { [first, second] }))
}

fn fault(matrix: &Matrix, row: usize, column: usize, what: &str) -> Fault {
    let cell = matrix.rows[row].cell(column);
    let cause =
        why_unknown(cell).unwrap_or_else(|| format!("expected {what}, found {}", quoted(cell)));
    Fault::invalid(matrix.rows[row].line, format_args!("in {}, {cause}", matrix.place))
}

fn amount(matrix: &Matrix, row: usize, column: usize) -> Result<Decimal, Fault> {
    let cell = matrix.rows[row].cell(column);
    let may_be_thousands = cell.split_once(',').is_some_and(|it| it.1.len() == 3);
    let number = Sheet::as_number(cell).filter(|it| !it.is_negative() && !may_be_thousands);
    number.ok_or_else(|| fault(matrix, row, column, "a plain number of 0 or more"))
}

fn read_qap(flows: &Matrix, distances: &Matrix) -> Result<Found, Fault> {
    let size = flows.width;
    DataError::check_count(size, MAX_DENSE, "facilities")?;
    let mut notes = Vec::new();
    let mut read = |matrix: &Matrix, is_of_flows: bool| {
        let index = Index::new(matrix.across.iter().map(String::as_str));
        let columns: Option<Vec<_>> = matrix.down.iter().map(|label| index.find(label)).collect();
        let columns = columns.filter(|it| it.len() == size).unwrap_or_else(|| (0..size).collect());
        let is_blank = |from: usize, to: usize| {
            Road::without_length(matrix.rows[from].cell(columns[to])) == Some(Road::Blank)
        };
        let mut numbers = FixedPoint::EMPTY;
        for (from, to) in (0..size).flat_map(|from| (0..size).map(move |to| (from, to))) {
            let number = match amount(matrix, from, columns[to]) {
                Err(_) if is_blank(from, to) && (from == to || is_of_flows) => Ok(Decimal::ZERO),
                Err(_) if is_blank(from, to) => amount(matrix, to, columns[from]),
                number => number,
            };
            numbers.push(number?)?;
        }
        if is_of_flows
            && (0..size).all(|from| (0..from).all(|to| is_blank(from, to) || is_blank(to, from)))
        {
            notes.push("each flow is given one way only, and counts once".into());
        }
        Ok::<_, Fault>(numbers)
    };
    let flows = read(flows, true)?;
    let distances = read(distances, false)?;
    Ok(qaplib::found(size, flows, distances, notes))
}

fn read_job_shop(routes: &Matrix, times: &Matrix, layout: Option<Layout>) -> Result<Found, Fault> {
    let mut cells: Vec<_> = routes.rows.iter().flat_map(|row| row.cells()).collect();
    // M10 comes after M9.
    cells.sort_by_key(|name| (name.len(), *name));
    let mut machines = Names::default();
    cells.iter().for_each(|name| _ = machines.number(name));
    let count = machines.spellings.len();
    let headings = Index::new(times.across.iter().map(String::as_str));
    let are_numbers = machines.spellings.iter().all(|name| is_amount(name));
    let by_name: Option<Vec<_>> = machines
        .spellings
        .iter()
        .map(|name| headings.find(name).filter(|_| !are_numbers))
        .collect();
    let names_machines =
        by_name.is_some() || Labelled::of(times.across.iter().map(String::as_str)).are_machines();
    let is_by_machine = count == times.width
        && layout
            .map_or(by_name.is_some() || names_machines && routes.across != times.across, |it| {
                it == Layout::TimesByMachine
            });
    let jobs = Index::new(times.down.iter().map(String::as_str));
    let rows: Option<Vec<_>> = routes.down.iter().map(|name| jobs.find(name)).collect();
    let rows = rows.filter(|it| !it.is_empty()).unwrap_or_else(|| (0..routes.rows.len()).collect());
    let mut numbers = FixedPoint::EMPTY;
    let mut visits = Vec::new();
    for (job, (route, &row)) in routes.rows.iter().zip(&rows).enumerate() {
        if !is_by_machine && times.rows[row].width() > route.width() {
            return Err(fault(routes, job, route.width(), "a machine for each time"));
        }
        for (step, name) in route.cells().enumerate() {
            let machine = machines
                .find(name)
                .filter(|_| !is_unknown(name))
                .ok_or_else(|| fault(routes, job, step, "a machine"))?;
            let column = if is_by_machine {
                by_name.as_ref().map_or(machine, |it| it[machine])
            } else {
                step
            };
            numbers.push(amount(times, row, column)?)?;
            visits.push(machine);
        }
    }
    let mut operations = visits.into_iter().zip(numbers.values);
    let jobs =
        routes.rows.iter().map(|route| operations.by_ref().take(route.width()).collect()).collect();
    let job_names = [&routes.down, &times.down]
        .into_iter()
        .find(|it| !it.is_empty())
        .cloned()
        .unwrap_or_default();
    let machine_names = if are_numbers { Vec::new() } else { machines.spellings };
    let shop =
        Routes { units: numbers.units, job_names, machine_names, ..Routes::new(count, jobs) };
    let mut found =
        Found { notes: numbers.note.into_iter().collect(), ..Data::JobShop(shop).into() };
    if layout.is_none() && count == times.width {
        let remarks = if names_machines && by_name.is_none() {
            &mut found.warnings
        } else {
            &mut found.notes
        };
        remarks.push(match is_by_machine {
            true => "each column of times is taken for a machine; if it is a step of the route, use --layout times-by-step".into(),
            false => "each column of times is taken for a step of the route; if it is a machine, use --layout times-by-machine".into(),
        });
    }
    Ok(found)
}
