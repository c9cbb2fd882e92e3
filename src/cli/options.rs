//! The options that several commands share.

use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser, RangedU64ValueParser, TypedValueParser};

use super::Failure;
use super::failure::tell;
use crate::engine::evidence::Reference;
use crate::engine::{Limits, Record};
use crate::format::{
    self, Capacity, CellRange, ColumnRole, Instance, Layout, ReadOptions, Rounding, SolutionFile,
};
use crate::problem::{Figure, Kind};
use crate::study::Folder;

const MOST_THREADS: u64 = 1024;

/// With its choices known to the help and to shells.
pub fn problem() -> impl TypedValueParser<Value = Kind> {
    let choices = Kind::all().map(|kind| PossibleValue::new(kind.name()));
    PossibleValuesParser::new(choices).try_map(|name| name.parse::<Kind>())
}

/// What the content of an instance file cannot say.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading the instance")]
pub struct Reading {
    /// The problem, where the content fits several
    #[arg(long, value_parser = problem(), ignore_case = true)]
    problem: Option<Kind>,
    /// The number of elements, for a file that does not state it
    #[arg(long, value_name = "N")]
    size: Option<usize>,
    /// How the numbers of a shop file lie, where they fit several layouts
    #[arg(long, ignore_case = true)]
    layout: Option<Layout>,
    /// Distances between coordinates, to whole numbers or not
    #[arg(long, ignore_case = true)]
    rounding: Option<Rounding>,
    /// Which sheet of a workbook to read, by name or by number
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The cells that hold the table, such as B3:F9
    #[arg(long, value_name = "CELLS")]
    range: Option<CellRange>,
    /// Read the table's rows as its columns
    #[arg(long)]
    transpose: bool,
    /// What a vehicle carries, for a table of demands
    #[arg(long, value_name = "Q")]
    capacity: Option<Capacity>,
    /// Give a column a role, such as x, y, demand, job, machine or time, by heading or number; repeatable
    #[arg(long, value_name = "ROLE=HEADING")]
    column: Vec<ColumnRole>,
    /// Leave a sheet's column out; repeatable
    #[arg(long, value_name = "HEADING")]
    ignore: Vec<String>,
    /// The demands and the capacity, for routing on a table of distances
    #[arg(long, value_name = "FILE_OR_SHEET")]
    demands: Option<String>,
    /// A tour that does not return to its start
    #[arg(long)]
    open: bool,
    /// An open tour that begins at this city, by name or by number
    #[arg(long, value_name = "NAME")]
    first: Option<String>,
    /// An open tour that ends at this city
    #[arg(long, value_name = "NAME")]
    last: Option<String>,
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            problem: self.problem,
            size: self.size,
            layout: self.layout,
            rounding: self.rounding,
            sheet: self.sheet.clone(),
            range: self.range.clone(),
            transpose: self.transpose,
            capacity: self.capacity.clone(),
            columns: self.column.clone(),
            ignored: self.ignore.clone(),
            demands: self.demands.clone(),
            open: self.open,
            first: self.first.clone(),
            last: self.last.clone(),
        }
    }

    /// Opens an instance, and says what was assumed.
    pub fn open(&self, spec: &str) -> Result<Instance, Failure> {
        let instance = self.open_in_silence(spec)?;
        instance.remarks().for_each(|(kind, text)| tell(kind, text));
        Ok(instance)
    }

    pub fn open_in_silence(&self, spec: &str) -> Result<Instance, Failure> {
        if Record::is_at(Path::new(spec)) && Record::load(Path::new(spec)).is_ok() {
            return Err(Failure::WrongCall(format!(
                "{spec} is a record and not an instance; `permlab solve --resume` goes on from it, and `permlab replay` repeats it"
            )));
        }
        Ok(format::open(spec, &self.options())?)
    }
}

/// How many threads a run gets.
#[derive(clap::Args)]
pub struct Threads {
    /// The number of threads, which never changes the result [default: every core]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_THREADS))]
    pub threads: Option<usize>,
}

/// When a run stops.
#[derive(clap::Args)]
#[command(next_help_heading = "Stopping, at the first limit reached")]
pub struct Stopping {
    /// Stop after so many seconds
    #[arg(long, value_name = "S", value_parser = seconds)]
    time: Option<f64>,
    /// Stop after so many generations
    #[arg(long, value_name = "N", value_parser = count)]
    generations: Option<u64>,
    /// Evaluate at most so many candidates
    #[arg(long, value_name = "N", value_parser = count)]
    evaluations: Option<u64>,
    /// Stop after so many generations without a better solution
    #[arg(long, value_name = "N", value_parser = positive_count)]
    stall: Option<u64>,
    /// Stop at this cost or below
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    target: Option<Figure>,
}

impl Stopping {
    pub fn limits(&self) -> Limits {
        let Self { time, generations, evaluations, stall, target } = *self;
        Limits { seconds: time, generations, evaluations, stall, target, cycles: None }
    }

    /// As a script gives them.
    pub fn arguments(&self) -> impl Iterator<Item = String> {
        let given = [
            self.time.map(|seconds| format!("--time={seconds}")),
            self.generations.map(|count| format!("--generations={count}")),
            self.evaluations.map(|count| format!("--evaluations={count}")),
            self.stall.map(|count| format!("--stall={count}")),
            self.target.map(|cost| format!("--target={cost}")),
        ];
        given.into_iter().flatten()
    }
}

pub fn count(text: &str) -> Result<u64, String> {
    text.parse().map_err(|_| "expected one whole number, in plain digits".into())
}

fn positive_count(text: &str) -> Result<u64, String> {
    Some(count(text)?).filter(|&count| count > 0).ok_or_else(|| "expected 1 or more".into())
}

pub fn seconds(text: &str) -> Result<f64, String> {
    let seconds = text.parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds >= 0.0);
    seconds.ok_or_else(|| "expected a number of seconds, 0 or more".into())
}

/// Reads a solution file, and says what was assumed and whether its stated cost is wrong.
pub fn read_solution(instance: &Instance, path: &Path) -> Result<SolutionFile, Failure> {
    let solution = instance.read_solution(path)?;
    let units = instance.problem.units();
    solution.notes.iter().for_each(|note| tell("note", note));
    if let Some(stated) = solution.misstated_cost(units) {
        tell(
            "warning",
            format!(
                "{} states a cost of {stated}, but its solution costs {}",
                path.display(),
                units.show(solution.cost)
            ),
        );
    }
    Ok(solution)
}

/// Reads the solution that says what is right.
pub fn read_reference(instance: &Instance, path: &Path) -> Result<Reference, Failure> {
    let solution = read_solution(instance, path)?;
    let name = path.display().to_string();
    if let Some(cause) = solution.infeasibility {
        return Err(Failure::Other(format!("{name} is infeasible, and so no reference: {cause}")));
    }
    Ok(Reference::given(&*instance.problem, solution.order, &name))
}

/// Loads a record, and knows a study's files from one.
pub fn load_record(path: &Path) -> Result<Record, Failure> {
    match Folder::around(path) {
        Some(study) => Err(Failure::Other(format!(
            "{} holds a study's results, and is no record; with --records, bench leaves one for each run in {}",
            path.display(),
            study.join("records").display()
        ))),
        None => Ok(Record::load(path)?),
    }
}
