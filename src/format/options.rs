//! What a caller may say about a file that its content does not.

use std::fmt;
use std::str::FromStr;

use super::range::CellRange;
use super::role::ColumnRole;
use super::text::Decimal;
use crate::problem::Kind;

/// Settles what the content of a file cannot.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub problem: Option<Kind>,
    /// The number of elements: for files that do not state it. Any other file is held to it.
    pub size: Option<usize>,
    pub layout: Option<Layout>,
    pub rounding: Option<Rounding>,
    /// Of a workbook: a name, or a number from 1.
    pub sheet: Option<String>,
    /// The cells that hold the table.
    pub range: Option<CellRange>,
    /// Whether the table's rows are to be its columns.
    pub transpose: bool,
    /// Of each vehicle. It goes before what a sheet says.
    pub capacity: Option<Capacity>,
    /// Roles that go before those which the headings suggest.
    pub columns: Vec<ColumnRole>,
    /// The headings of columns to be left out in silence.
    pub ignored: Vec<String>,
    /// A file, or a sheet of the same workbook, with the demands for a table of distances.
    pub demands: Option<String>,
    /// Whether a tour ends where it will, without the way back. `first` and `last` imply it.
    pub open: bool,
    /// The name or the number of the city at which an open tour begins.
    pub first: Option<String>,
    /// The same for its end.
    pub last: Option<String>,
}

impl ReadOptions {
    /// Sets the option of this `name`, as `--name value` does. A flag's value does not count.
    #[cfg(feature = "python")]
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), String> {
        fn choice<T: clap::ValueEnum + fmt::Display>(value: &str) -> Result<T, String> {
            let all: Vec<_> = T::value_variants().iter().map(T::to_string).collect();
            T::from_str(value, true).map_err(|_| format!("choose from {}", all.join(", ")))
        }
        let text = Some(value.into());
        match name {
            "problem" => self.problem = Some(value.parse()?),
            "size" => self.size = Some(value.parse().map_err(|_| "expected a whole number")?),
            "layout" => self.layout = Some(choice(value)?),
            "rounding" => self.rounding = Some(choice(value)?),
            "range" => self.range = Some(value.parse()?),
            "capacity" => self.capacity = Some(value.parse()?),
            "column" => self.columns.push(value.parse()?),
            "ignore" => self.ignored.extend(text),
            "sheet" => self.sheet = text,
            "demands" => self.demands = text,
            "first" => self.first = text,
            "last" => self.last = text,
            "transpose" => self.transpose = true,
            "open" => self.open = true,
            _ => return Err("there is no such option".into()),
        }
        Ok(())
    }

    /// As they are typed on a command line.
    pub fn arguments(&self) -> impl Iterator<Item = String> + use<> {
        let values = [
            ("--problem", self.problem.map(|problem| problem.to_string())),
            ("--size", self.size.map(|size| size.to_string())),
            ("--layout", self.layout.map(|layout| layout.to_string())),
            ("--rounding", self.rounding.map(|rounding| rounding.to_string())),
            ("--sheet", self.sheet.clone()),
            ("--range", self.range.as_ref().map(CellRange::to_string)),
            ("--capacity", self.capacity.as_ref().map(|capacity| capacity.0.clone())),
            ("--demands", self.demands.clone()),
            ("--first", self.first.clone()),
            ("--last", self.last.clone()),
        ];
        let columns = self.columns.iter().map(|column| ("--column", Some(column.to_string())));
        let ignored = self.ignored.iter().map(|heading| ("--ignore", Some(heading.clone())));
        let all = values.into_iter().chain(columns).chain(ignored);
        let words = all.filter_map(|(name, value)| Some([name.into(), value?])).flatten();
        let flags = [("--open", self.open), ("--transpose", self.transpose)];
        let flags = flags.into_iter().filter(|it| it.1).map(|it| it.0.into());
        words.chain(flags).collect::<Vec<_>>().into_iter()
    }
}

/// A number above 0, as it was typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Capacity(pub(super) String);

impl FromStr for Capacity {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match Decimal::parse(text) {
            Some(number) if number.digits() > 0 => Ok(Self(text.into())),
            _ => Err("expected a number above 0".into()),
        }
    }
}

/// Which random instance to make.
#[derive(Clone, Debug)]
pub struct GenerateOptions {
    pub size: usize,
    pub seed: u64,
    /// For shops; each has its own default.
    pub machines: Option<usize>,
}

/// A structure for a random instance, in place of uniform numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "lab", derive(clap::ValueEnum))]
pub enum Pattern {
    /// For tsp: towns in clusters
    Towns,
    /// For qap: facilities in departments, and sites on a grid
    Floor,
}

/// How the numbers of a shop lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "lab", derive(clap::ValueEnum))]
pub enum Layout {
    /// Jobs and machines, then a row of times for each machine
    MachineMajor,
    /// Jobs and machines, then a row of times for each job
    JobMajor,
    /// Machines and jobs, then a row of times for each machine
    MachinesFirst,
    /// Jobs and machines, then a row of "machine time" pairs for each job
    Pairs,
    /// Beside a job shop's table of routes, a column of times for each step
    TimesByStep,
    /// Beside a job shop's table of routes, a column of times for each machine
    TimesByMachine,
}

/// What becomes of a distance between coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "lab", derive(clap::ValueEnum))]
pub enum Rounding {
    Round,
    Exact,
}

impl fmt::Display for Layout {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        as_typed(self, out)
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        as_typed(self, out)
    }
}

impl fmt::Display for Rounding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        as_typed(self, out)
    }
}

/// `MachineMajor` is typed `machine-major`.
fn as_typed(choice: &impl fmt::Debug, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut word = String::new();
    for letter in format!("{choice:?}").chars() {
        if letter.is_uppercase() && !word.is_empty() {
            word.push('-');
        }
        word.push(letter.to_ascii_lowercase());
    }
    out.pad(&word)
}
