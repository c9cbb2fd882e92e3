//! A CSV file of results, as people save them.

use super::super::curve::Point;
use crate::format::plain;
use crate::problem::{Cost, MAX_COST};
use crate::study::manifest::Subject;

const REQUIRED: [&str; 4] = ["instance", "preset", "seed", "cost"];
/// `report --csv` writes the problem too.
const OPTIONAL: [&str; 3] = ["evaluations", "seconds", "problem"];
/// How R, pandas and spreadsheets write a missing value.
const MISSING: [&str; 4] = ["", "na", "nan", "n/a"];

pub struct Rows<'a> {
    /// From the header on.
    text: &'a str,
    lines_above: u64,
    separator: u8,
    header: Vec<String>,
}

/// A line of a file, under its header.
pub struct Row<'a> {
    file: &'a Rows<'a>,
    cells: csv::StringRecord,
}

impl<'a> Rows<'a> {
    pub fn of(text: &'a str) -> Result<Self, String> {
        // A title may stand above the header.
        let is_header =
            |line: &str| REQUIRED.iter().all(|column| line.to_lowercase().contains(column));
        let above = text.lines().position(is_header).unwrap_or(0);
        let text = text.splitn(above + 1, '\n').last().unwrap_or(text);
        let with = |separator: u8| {
            let headings = reader(text, separator).headers().cloned().unwrap_or_default();
            let header = headings.iter().map(|heading| plain(&heading.to_lowercase())).collect();
            Self { text, lines_above: above as u64, separator, header }
        };
        // A heading may hold any of them, so the one that yields the most columns of ours wins.
        let found = |rows: &Self| REQUIRED.iter().filter(|column| rows.count(column) > 0).count();
        let better = |best: Self, next: Self| if found(&next) > found(&best) { next } else { best };
        let rows = [b';', b'\t'].map(with).into_iter().fold(with(b','), better);
        if let Some(column) = REQUIRED.iter().find(|column| rows.count(column) == 0) {
            return Err(format!(
                "it has no column {column}; expected a header with {}, and optionally evaluations and seconds",
                REQUIRED.join(",")
            ));
        }
        match known_columns().find(|column| rows.count(column) > 1) {
            Some(column) => Err(format!("it has the column {column} twice")),
            None => Ok(rows),
        }
    }

    fn count(&self, column: &str) -> usize {
        self.header.iter().filter(|heading| *heading == column).count()
    }

    pub fn unread_columns(&self) -> impl Iterator<Item = &String> {
        self.header.iter().filter(|it| !it.is_empty() && known_columns().all(|known| known != *it))
    }

    /// Shows `take` each row that is not empty. A refusal gains the row's line.
    pub fn each(&self, mut take: impl FnMut(&Row) -> Result<(), String>) -> Result<(), String> {
        for cells in reader(self.text, self.separator).records() {
            let row = Row { file: self, cells: cells.map_err(|cause| cause.to_string())? };
            let line = self.lines_above + row.cells.position().map_or(0, csv::Position::line);
            let taken = if row.cells.iter().all(str::is_empty) {
                Ok(())
            } else if row.cells.iter().skip(self.header.len()).any(|cell| !cell.is_empty()) {
                Err(format!("expected {} cells, found {}", self.header.len(), row.cells.len()))
            } else {
                take(&row)
            };
            taken.map_err(|cause| format!("line {line}: {cause}"))?;
        }
        Ok(())
    }
}

fn known_columns() -> impl Iterator<Item = &'static str> {
    REQUIRED.into_iter().chain(OPTIONAL)
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).flexible(true).trim(csv::Trim::All).from_reader(text.as_bytes())
}

impl Row<'_> {
    /// Empty if there is no such column.
    pub fn text(&self, column: &str) -> &str {
        let place = self.file.header.iter().position(|heading| heading == column);
        place.and_then(|place| self.cells.get(place)).unwrap_or_default()
    }

    pub fn refusal(&self, column: &str, expected: &str) -> String {
        format!("expected {expected} under {column}, found {:?}", self.text(column))
    }

    pub fn number(&self, column: &str) -> Option<f64> {
        let text = self.text(column);
        let text = if self.file.separator == b',' { text.into() } else { text.replace(',', ".") };
        text.parse().ok().filter(|number: &f64| number.is_finite())
    }

    pub fn seed(&self) -> Result<u64, String> {
        let seed = self.text("seed").trim_end_matches(".0").parse();
        seed.map_err(|_| self.refusal("seed", "a whole number"))
    }

    pub fn point(&self, subject: &Subject) -> Result<Point, String> {
        if let Some(kind) = subject.problem
            && !["", kind.name()].contains(&self.text("problem").to_lowercase().as_str())
        {
            return Err(self.refusal("problem", kind.name()));
        }
        Ok(Point {
            cost: self.cost(subject)?,
            evaluations: self.work("evaluations")?.map(|count| count.round() as u64),
            seconds: self.work("seconds")?,
        })
    }

    /// `None` where it is missing.
    fn work(&self, column: &str) -> Result<Option<f64>, String> {
        match self.number(column).filter(|amount| (0.0..1e19).contains(amount)) {
            None if !MISSING.contains(&self.text(column).to_lowercase().as_str()) => {
                Err(self.refusal(column, "a number, 0 or more"))
            }
            amount => Ok(amount),
        }
    }

    fn cost(&self, subject: &Subject) -> Result<Cost, String> {
        let units = subject.units;
        let fits =
            |cost: &f64| units.is_float() || (cost * units.scale() as f64).abs() <= MAX_COST as f64;
        let cost = self.number("cost").filter(fits);
        let cost = cost.ok_or_else(|| self.refusal("cost", "a number"))?;
        if !units.is_float() && units.scale() == 1 && (cost - cost.round()).abs() > 1e-6 {
            return Err(format!(
                "{} has whole costs, but this one is {cost}: is it a mean, or were distances not rounded?",
                subject.name
            ));
        }
        Ok(units.cost(cost))
    }
}
