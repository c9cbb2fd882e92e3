//! The solution files that every problem has: a plain order, an order as CSV, a JSON result.

use serde_json::{Map, Value};

use super::text::{Column, Fault, Sheet, csv_row, is_called};
use crate::perm::Element;
use crate::problem::{Cost, Figure, Problem, Units};

/// What a solution file says, and what that is worth.
#[derive(Clone, Debug, PartialEq)]
pub struct SolutionFile {
    /// Always a permutation: the nearest to what the file says.
    pub order: Vec<Element>,
    /// The true cost of what the file says. A schedule with needless waits costs more than its order.
    pub cost: Cost,
    pub stated_cost: Option<Figure>,
    /// The first rule of the problem that the solution breaks.
    pub infeasibility: Option<String>,
    /// What was assumed while reading.
    pub notes: Vec<String>,
}

impl SolutionFile {
    /// A file that gives `order`, a permutation, and no more.
    pub fn of_order(problem: &(impl Problem + ?Sized), order: Vec<Element>) -> Self {
        let cost = problem.cost(&order);
        Self { order, cost, stated_cost: None, infeasibility: None, notes: Vec::new() }
    }

    /// The stated cost, if it is wrong. Unrounded distances are right only to the decimals shown.
    pub fn misstated_cost(&self, units: Units) -> Option<Figure> {
        let half_a_digit = 0.5 / 10_f64.powi(units.decimals() as i32);
        let is_inexact = units != Units::decimal(units.decimals() as u8);
        let is_near =
            |stated: &Figure| (stated.value() - units.real(self.cost as f64)).abs() < half_a_digit;
        let differing = self.stated_cost.filter(|stated| stated.compare(self.cost, units).is_ne());
        differing.filter(|stated| !(is_inexact && is_near(stated)))
    }
}

/// One line, counted from 1.
pub fn write_order(order: &[Element]) -> String {
    let numbers: Vec<_> = order.iter().map(|element| (element + 1).to_string()).collect();
    numbers.join(" ") + "\n"
}

pub fn write_order_csv(problem: &(impl Problem + ?Sized), order: &[Element]) -> String {
    let rows = order.iter().zip(1_usize..).map(|(&element, position)| {
        csv_row([position.to_string(), (element + 1).to_string(), problem.label(element)])
    });
    std::iter::once(csv_row(["position", "element", "name"])).chain(rows).collect()
}

/// Reads an order counted from 1 or from 0, with any separators, or as [`write_order_csv`] has it.
pub fn read_order(problem: &(impl Problem + ?Sized), text: &str) -> Result<SolutionFile, Fault> {
    Ok(SolutionFile::of_order(problem, listed_order(problem.size(), text)?))
}

fn listed_order(size: usize, text: &str) -> Result<Vec<Element>, Fault> {
    const ELEMENT: Column = &["element"];
    match Sheet::of_solution(text, [ELEMENT])? {
        Some((sheet, [column])) => {
            permutation(size, sheet.rows.iter().map(|row| (row.line, row.cell(column))))
        }
        // A sheet of that one column has no delimiter to be known by.
        None => permutation(size, entries(text).skip_while(|entry| is_called(entry.1, ELEMENT))),
    }
}

/// The words of a list, each with its line. Lines that begin with `#` are comments.
pub fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let separates = |c: char| c.is_whitespace() || ",;|[](){}>→\"".contains(c);
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim_start().starts_with('#'));
    lines.flat_map(move |(number, line)| {
        // A dash between entries separates them; one before an entry is its sign.
        let parts =
            |word: &str| if word.len() > 1 && word.starts_with('-') { 1 } else { usize::MAX };
        line.split(separates)
            .flat_map(move |word| word.splitn(parts(word), '-'))
            .filter(|word| !word.is_empty())
            .map(move |word| (number, word))
    })
}

/// Holds `entries`, each with its line, to be `1..=size` or `0..size` in some order.
pub fn permutation<'a>(
    size: usize,
    entries: impl IntoIterator<Item = (usize, &'a str)>,
) -> Result<Vec<Element>, Fault> {
    let entries: Vec<_> = entries.into_iter().take(size + 1).collect();
    let first = usize::from(!entries.iter().any(|(_, word)| word.parse() == Ok(0_usize)));
    let (mut seen, mut order) = (vec![false; size], Vec::new());
    for &(line, word) in &entries {
        if order.len() == size {
            return Err(Fault::found_text(line, format!("no more than {size} entries"), word));
        }
        let element = word.parse::<usize>().ok().and_then(|number| number.checked_sub(first));
        let Some(element) = element.filter(|&element| element < size) else {
            let expected = format!("a number from {first} to {}", size + first - 1);
            return Err(Fault::found_text(line, expected, word));
        };
        if std::mem::replace(&mut seen[element], true) {
            return Err(Fault::expected(line, "each number once", format!("{word} again")));
        }
        order.push(element as Element);
    }
    let Some(missing) = seen.iter().position(|seen| !seen) else { return Ok(order) };
    let found = format!("{}, without {}", order.len(), missing + first);
    Err(Fault::expected(entries.last().map_or(1, |it| it.0), format!("{size} entries"), found))
}

/// Refuses far more `entries` than a solution of `size` elements has, before they fill the memory.
pub fn check_length(size: usize, mut entries: impl Iterator) -> Result<(), Fault> {
    match entries.nth(10 * size + 10_000) {
        Some(_) => Err(Fault::invalid(
            None,
            format!("it is far too long for a solution of {size} elements"),
        )),
        None => Ok(()),
    }
}

/// The object in `text`, if that is meant to be JSON.
pub(super) fn as_result(size: usize, text: &str) -> Result<Option<Map<String, Value>>, Fault> {
    if !text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        return Ok(None);
    }
    check_length(size, text.split(','))?;
    serde_json::from_str(text).map_err(|error| Fault::invalid(error.line(), error))
}

/// Reads `solution` from the object that `solve --json` prints.
pub fn read_result(
    problem: &(impl Problem + ?Sized),
    result: &Map<String, Value>,
) -> Result<SolutionFile, Fault> {
    Ok(SolutionFile::of_order(problem, result_order(problem.size(), result)?))
}

fn result_order(size: usize, result: &Map<String, Value>) -> Result<Vec<Element>, Fault> {
    let Some(Value::Array(solution)) = result.get("solution") else {
        return Err(Fault::invalid(None, "expected a list called \"solution\" in the object"));
    };
    let words: Vec<_> = solution.iter().map(Value::to_string).collect();
    permutation(size, words.iter().map(|word| (1, word.as_str())))
        .map_err(|fault| Fault::invalid(None, format!("in \"solution\", {}", fault.cause)))
}
