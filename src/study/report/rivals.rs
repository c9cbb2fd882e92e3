//! Results that other programs made, from CSV files with a row for each run.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::{Report, RunResult, counted, listed};
use crate::engine::EngineError;
use crate::format::{self, csv_cell, plain};
use crate::problem::{Cost, MAX_COST};
use crate::study::manifest::{Manifest, Subject};

const REQUIRED: [&str; 4] = ["instance", "preset", "seed", "cost"];
/// `report --csv` writes the problem too.
const OPTIONAL: [&str; 3] = ["evaluations", "seconds", "problem"];
/// How R, pandas and spreadsheets write a missing value.
const MISSING: [&str; 4] = ["", "na", "nan", "n/a"];
const MOST_RIVALS: usize = 1000;

#[derive(Default)]
pub struct Rivals {
    rivals: Vec<Rival>,
    /// What was left out, or looks wrong.
    pub warnings: Vec<String>,
}

struct Rival {
    name: String,
    file: String,
    /// By the instance's name in the study, and by seed.
    runs: BTreeMap<String, BTreeMap<u64, RunResult>>,
}

/// A line of a file, under its header.
struct Row<'a> {
    header: &'a [String],
    cells: &'a csv::StringRecord,
    has_decimal_commas: bool,
}

impl Row<'_> {
    /// Empty if there is no such column.
    fn text(&self, column: &str) -> &str {
        let place = self.header.iter().position(|heading| heading == column);
        place.and_then(|place| self.cells.get(place)).unwrap_or_default()
    }

    fn refusal(&self, column: &str, expected: &str) -> String {
        format!("expected {expected} under {column}, found {:?}", self.text(column))
    }

    fn number(&self, column: &str) -> Option<f64> {
        let text = self.text(column);
        let text = if self.has_decimal_commas { text.replace(',', ".") } else { text.into() };
        text.parse().ok().filter(|number: &f64| number.is_finite())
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
        let scale = subject.units.scale() as f64;
        let scaled = self
            .number("cost")
            .map(|cost| cost * scale)
            .filter(|cost| cost.abs() <= MAX_COST as f64);
        match scaled.ok_or_else(|| self.refusal("cost", "a number"))? {
            cost if scale == 1.0 && (cost - cost.round()).abs() > 1e-6 => Err(format!(
                "{} has whole costs, but this one is {cost}: is it a mean, or were distances not rounded?",
                subject.name
            )),
            cost => Ok(cost.round() as Cost),
        }
    }

    fn run(&self, subject: &Subject) -> Result<RunResult, String> {
        if let Some(kind) = subject.problem
            && !["", kind.name()].contains(&self.text("problem").to_lowercase().as_str())
        {
            return Err(self.refusal("problem", kind.name()));
        }
        Ok(RunResult {
            seed: self
                .text("seed")
                .trim_end_matches(".0")
                .parse()
                .map_err(|_| self.refusal("seed", "a whole number"))?,
            cost: self.cost(subject)?,
            evaluations: self.work("evaluations")?.map(|count| count.round() as u64),
            seconds: self.work("seconds")?,
            own: None,
        })
    }
}

impl Rivals {
    pub fn read(paths: &[impl AsRef<Path>], study: &Manifest) -> Result<Self, EngineError> {
        let mut rivals = Self::default();
        for path in paths.iter().map(AsRef::as_ref) {
            let file = plain(&path.display().to_string());
            (rivals.parse(&file, &format::read_text(path)?, study))
                .map_err(|cause| EngineError::bad_file(&file, cause))?;
        }
        Ok(rivals)
    }

    /// Adds the rows of one file.
    pub fn parse(&mut self, file: &str, text: &str, study: &Manifest) -> Result<(), String> {
        // A title may stand above the header.
        let is_header =
            |line: &str| REQUIRED.iter().all(|column| line.to_lowercase().contains(column));
        let skipped = text.lines().position(is_header).unwrap_or(0);
        let text = text.splitn(skipped + 1, '\n').last().unwrap_or(text);
        let first = text.lines().next().unwrap_or_default();
        let separator =
            [b'\t', b';'].into_iter().find(|&it| first.contains(it as char)).unwrap_or(b',');
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .flexible(true)
            .trim(csv::Trim::All)
            .from_reader(text.as_bytes());
        let header = reader.headers().map_err(|cause| cause.to_string())?;
        let header: Vec<_> = header.iter().map(|heading| plain(&heading.to_lowercase())).collect();
        self.check_header(file, &header)?;

        let mut foreign = BTreeSet::new();
        let mut record_low = BTreeSet::new();
        let mut taken = 0;
        for cells in reader.records() {
            let cells = cells.map_err(|cause| cause.to_string())?;
            let at_line = |cause| {
                format!(
                    "line {}: {cause}",
                    skipped as u64 + cells.position().map_or(0, csv::Position::line)
                )
            };
            let row = Row { header: &header, cells: &cells, has_decimal_commas: separator != b',' };
            if cells.iter().all(str::is_empty) {
                continue;
            }
            if cells.iter().skip(header.len()).any(|cell| !cell.is_empty()) {
                return Err(at_line(format!(
                    "expected {} cells, found {}",
                    header.len(),
                    cells.len()
                )));
            }
            let Some(subject) = subject(study, row.text("instance")) else {
                foreign.insert(format!("{:?}", row.text("instance")));
                continue;
            };
            let run = row.run(subject).map_err(at_line)?;
            if subject
                .best_known
                .is_some_and(|known| known.compare(run.cost, subject.units).is_lt())
            {
                record_low.insert(&subject.name);
            }
            self.add(file, &row, subject, run, study).map_err(at_line)?;
            taken += 1;
        }
        if taken == 0 {
            let names = listed(study.instances.iter().map(|subject| &subject.name));
            return Err(format!(
                "it has no row for any of the study's instances, which are {names}"
            ));
        }
        if !foreign.is_empty() {
            let count = counted(foreign.len(), "instance");
            self.warnings.push(format!(
                "{file}: left out {count} that the study lacks: {}",
                listed(foreign)
            ));
        }
        if !record_low.is_empty() {
            let names = listed(record_low);
            self.warnings.push(format!(
                "{file}: a cost is below the best known on {names}; is it the same problem?"
            ));
        }
        Ok(())
    }

    fn check_header(&mut self, file: &str, header: &[String]) -> Result<(), String> {
        let count = |column: &str| header.iter().filter(|heading| *heading == column).count();
        if let Some(column) = REQUIRED.iter().find(|column| count(column) == 0) {
            return Err(format!(
                "it has no column {column}; expected a header with {}, and optionally evaluations and seconds",
                REQUIRED.join(",")
            ));
        }
        let known = || REQUIRED.into_iter().chain(OPTIONAL);
        if let Some(column) = known().find(|column| count(column) > 1) {
            return Err(format!("it has the column {column} twice"));
        }
        let unread =
            header.iter().filter(|it| !it.is_empty() && known().all(|column| column != *it));
        self.warnings
            .extend(unread.map(|heading| format!("{file}: the column {heading:?} is not read")));
        Ok(())
    }

    fn add(
        &mut self,
        file: &str,
        row: &Row,
        subject: &Subject,
        run: RunResult,
        study: &Manifest,
    ) -> Result<(), String> {
        let name = plain(row.text("preset"));
        if name.is_empty() {
            return Err(row.refusal("preset", "a name"));
        }
        if study.arms.contains(&name) {
            return Err(format!(
                "the study has runs of its own under the name {name}; give these another"
            ));
        }
        let place =
            self.rivals.iter().position(|rival| rival.name == name).unwrap_or(self.rivals.len());
        if place == MOST_RIVALS {
            return Err(format!("there are more than {MOST_RIVALS} names under preset"));
        }
        if place == self.rivals.len() {
            self.rivals.push(Rival {
                name: name.clone(),
                file: file.into(),
                runs: BTreeMap::new(),
            });
        }
        match self.rivals[place].runs.entry(subject.name.clone()).or_default().insert(run.seed, run)
        {
            Some(twin) => Err(format!("{name} has seed {} on {} twice", twin.seed, subject.name)),
            None => Ok(()),
        }
    }
}

/// By its name in the study, that name as `report --csv` writes it, or the name of its file.
fn subject<'a>(study: &'a Manifest, name: &str) -> Option<&'a Subject> {
    let (file, selector) = name.split_at(name.rfind('#').unwrap_or(name.len()));
    let short = format!("{}{selector}", format::stem(file));
    let subjects = || study.instances.iter();
    subjects().find(|it| it.name == name).or_else(|| {
        subjects().find(|it| it.name.eq_ignore_ascii_case(&short) || csv_cell(&it.name) == name)
    })
}

impl Report {
    /// Each rival becomes one more arm.
    pub fn with(mut self, rivals: &Rivals) -> Self {
        for Rival { name, file, runs } in &rivals.rivals {
            if self.instances().any(|instance| runs.contains_key(instance)) {
                for (subject, arms) in self.manifest.instances.iter().zip(&mut self.runs) {
                    arms.push(
                        runs.get(&subject.name)
                            .into_iter()
                            .flat_map(BTreeMap::values)
                            .cloned()
                            .collect(),
                    );
                }
                self.manifest.arms.push(name.clone());
                self.rivals.insert(name.clone(), file.clone());
            }
        }
        self.find_references();
        self
    }
}
