//! A problem together with all that is known about it from outside the search.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Map, Value};

use super::data::Data;
use super::family::Format;
use super::known::{self, BestKnown};
use super::reader::{ColumnUse, Found};
use super::registry::{build, family_of};
use super::solution::{self, SolutionFile};
use super::text::{Fault, FormatError, display_name, is_same_file, plain};
use super::workbook;
use crate::perm::Element;
use crate::problem::{DataError, Kind, Problem};

/// Fails if `path` promises a kind of workbook that is not written.
pub fn check_solution_name(path: &Path) -> Result<(), FormatError> {
    let ending = path.extension().unwrap_or_default();
    match ["ods", "xls", "xlsm", "xlsb"].into_iter().find(|it| ending.eq_ignore_ascii_case(it)) {
        Some(ending) => Err(FormatError::WrongCall(format!(
            "permlab does not write .{ending} files; end the name {} in .xlsx or .csv",
            display_name(path)
        ))),
        None => Ok(()),
    }
}

/// What a run is about.
#[derive(Clone)]
pub struct Instance {
    /// Plain text, safe to print.
    pub name: String,
    pub problem: Arc<dyn Problem>,
    pub best_known: Option<BestKnown>,
    /// What was assumed while reading, and which option changes it.
    pub notes: Vec<String>,
    /// What in its file may make the answer another than the user wants.
    pub warnings: Vec<String>,
    /// What became of each column, if it was read from a sheet.
    pub columns: Vec<ColumnUse>,
    /// How many vehicles its file states, which the search does not keep to.
    fleet: Option<usize>,
    /// Where its demands were read from, if that is another file.
    pub(super) demands_file: Option<PathBuf>,
    /// The command line arguments that open it.
    pub call: Vec<String>,
    /// Where it was read from.
    pub(super) file: Option<PathBuf>,
    /// `problem` again, if it is a built-in one.
    format: Option<Arc<dyn Format>>,
}

impl Instance {
    /// Checks `data`, and looks its best known cost up.
    pub fn new(name: &str, data: Data) -> Result<Self, DataError> {
        Ok(Self { name: plain(name), ..Self::identified(name, data)? })
    }

    /// Like [`new`](Self::new), but a published instance gets its published name.
    pub(super) fn identified(name: &str, data: Data) -> Result<Self, DataError> {
        Self::of_found(Found { name: Some(name.into()), ..data.into() })
    }

    /// The same, with all that a reader has to say.
    pub(super) fn of_found(found: Found) -> Result<Self, DataError> {
        let Found { name, data, mut notes, mut warnings, doubt, columns, fleet } = found;
        let format = build(data)?;
        let mut known = known::look_up(family_of(format.kind()).best_known, format.fingerprint());
        // A published instance was read rightly.
        let remarks = if known.is_some() { &mut notes } else { &mut warnings };
        remarks.splice(..0, doubt);
        let name = known.as_ref().map(|known| known.name).or(name.as_deref()).unwrap_or_default();
        if known.take_if(|known| fleet.is_some() && known.vehicles > fleet).is_some() {
            notes.push(
                "the best known cost is left out: it takes more vehicles than the file states"
                    .into(),
            );
        }
        let printable = |lines: Vec<String>| lines.iter().map(|line| plain(line)).collect();
        Ok(Self {
            best_known: known.map(|known| known.best),
            format: Some(format.clone()),
            notes: printable(notes),
            warnings: printable(warnings),
            columns,
            fleet,
            ..Self::custom(name, format)
        })
    }

    /// A library user's own problem.
    pub fn custom(name: &str, problem: Arc<dyn Problem>) -> Self {
        Self {
            name: plain(name),
            problem,
            best_known: None,
            notes: Vec::new(),
            warnings: Vec::new(),
            columns: Vec::new(),
            fleet: None,
            demands_file: None,
            call: vec![plain(name)],
            file: None,
            format: None,
        }
    }

    /// `None` for a library user's own problem.
    pub fn kind(&self) -> Option<Kind> {
        self.format.as_ref().map(|format| format.kind())
    }

    /// `None` for a library user's own problem.
    pub fn data(&self) -> Option<Data> {
        self.format.as_ref().map(|format| format.data())
    }

    /// `None` for a library user's own problem.
    #[cfg(any(test, feature = "internals"))]
    pub fn fingerprint(&self) -> Option<known::Fingerprint> {
        self.format.as_ref().map(|format| format.fingerprint())
    }

    /// The fields that the problem adds to a JSON result, and `names` if the elements have any.
    pub fn details(&self, order: &[Element]) -> Map<String, Value> {
        let mut details = self.format.as_ref().map_or_else(Map::new, |own| own.details(order));
        let label = |&element: &Element| plain(&self.problem.label(element));
        let is_named = |element: &Element| label(element) != (element + 1).to_string();
        let labels_are_names = self.format.as_ref().is_none_or(|own| own.labels_are_names());
        if labels_are_names && order.iter().any(is_named) {
            details.entry("names").or_insert_with(|| order.iter().map(label).collect());
        }
        details
    }

    /// The warnings and then the notes, each with the word that it is printed under.
    pub fn remarks(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let warnings = self.warnings.iter().map(|warning| ("warning", warning.as_str()));
        warnings.chain(self.notes.iter().map(|note| ("note", note.as_str())))
    }

    /// What keeps `order` from being a solution, though it has a cost: it takes a missing road.
    pub fn flaw(&self, order: &[Element]) -> Option<String> {
        self.format.as_ref()?.flaw(order).map(|flaw| plain(&flaw))
    }

    /// Says so if `order` takes more vehicles than the file states.
    pub fn fleet_warning(&self, order: &[Element]) -> Option<String> {
        let fleet = self.fleet?;
        let routes = self.details(order).get("routes")?.as_array()?.len();
        (routes > fleet).then(|| format!(
            "the solution takes {routes} vehicles, and the file states {fleet}. permlab does not limit \
             the fleet, so its cost may lie below one that was published for {fleet}"
        ))
    }

    /// The bytes to save at `path`: a workbook if that ends in `.xlsx`, or else a text.
    pub fn solution_file(&self, order: &[Element], path: &Path) -> Vec<u8> {
        match path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("xlsx")) {
            true => workbook::write(&self.write_solution(order, &path.with_extension("csv"))),
            false => self.write_solution(order, path).into_bytes(),
        }
    }

    /// The text to save at `path`: CSV if that ends in `.csv`, or else the field's own format.
    pub fn write_solution(&self, order: &[Element], path: &Path) -> String {
        let is_csv = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("csv"));
        match (&self.format, is_csv) {
            (Some(format), true) => format.write_csv(order),
            (Some(format), false) => format.write_solution(order),
            (None, true) => solution::write_order_csv(&*self.problem, order),
            (None, false) => solution::write_order(order),
        }
    }

    /// Where it was read from, unless it is built in.
    pub fn file(&self) -> Option<&Path> {
        let file = self.file.as_deref()?;
        Some(if file == Path::new("-") { Path::new("/dev/stdin") } else { file })
    }

    /// Its [`file`](Self::file), and that of its demands.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.file().into_iter().chain(self.demands_file.as_deref())
    }

    /// Whether a solution of one is a solution of the other, at the same cost.
    pub fn is_same_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.problem, &other.problem)
            || self.problem.size() == other.problem.size()
                && self.data().is_some_and(|data| Some(data) == other.data())
    }

    /// Fails if writing to `path` would replace the instance's own file.
    pub fn check_spared(&self, path: &Path) -> Result<(), FormatError> {
        match self.files().any(|file| is_same_file(file, path)) {
            true => Err(FormatError::WrongCall(format!(
                "{} holds the instance, and would be lost; choose another name",
                display_name(path)
            ))),
            false => Ok(()),
        }
    }

    /// Reads and evaluates a solution file; `-` is standard input.
    pub fn read_solution(&self, path: &Path) -> Result<SolutionFile, FormatError> {
        let text = workbook::read_as_text(path)?;
        let file =
            self.parse_solution(&text).map_err(|fault| fault.in_file(&display_name(path)))?;
        Ok(SolutionFile {
            infeasibility: file.infeasibility.clone().or_else(|| self.flaw(&file.order)),
            ..file
        })
    }

    /// Evaluates the text of a solution file.
    pub fn parse_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        let (problem, format) = (&*self.problem, self.format.as_ref());
        let Some(result) = solution::as_result(problem.size(), text)? else {
            return format.map_or_else(
                || solution::read_order(problem, text),
                |own| own.read_solution(text),
            );
        };
        let file = format.map_or_else(
            || solution::read_result(problem, &result),
            |own| own.read_result(&result),
        )?;
        let stated_cost = result.get("cost").and_then(|cost| cost.to_string().parse().ok());
        Ok(SolutionFile { stated_cost, ..file })
    }
}
