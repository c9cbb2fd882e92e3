//! What the readers of all layouts are given, and what they hand back.

use super::data::Data;
use super::options::ReadOptions;
use super::text::{Cursor, Fault};
use crate::problem::Kind;

/// A huge file of tiny instances would fill the memory.
const MAX_INSTANCES: usize = 100_000;

/// A file to be read.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// The file's name, without its folder and its usual endings.
    pub stem: &'a str,
    /// Lines end in `\n`.
    pub text: &'a str,
    pub options: &'a ReadOptions,
    /// A sheet of demands, for a file that holds the distances alone.
    pub demands: Option<NamedText<'a>>,
}

/// A text, and what messages call it.
#[derive(Clone, Copy)]
pub struct NamedText<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

/// How much speaks for a reading. It is judged before the reading is tried, so that a file that is
/// cut short or faulty further down still gets its own reader's fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Resemblance {
    None,
    /// Nothing rules it out, as when it begins with the right number of numbers.
    Faint,
    /// A table of numbers, which could be those of other problems too.
    Loose,
    /// The numbers have the shape that the layout or the labels promise.
    Shaped,
    /// The headings name the problem's parts.
    Named,
    /// It has the layout's own keywords or captions.
    Marked,
}

/// One way to read a file.
pub struct Reading<'a> {
    pub evidence: Resemblance,
    /// The problem, if this is one of its own layouts and no table.
    pub layout_of: Option<Kind>,
    pub read: Box<dyn FnOnce() -> Result<Vec<Found>, Fault> + 'a>,
}

impl<'a> Reading<'a> {
    pub fn of_table(
        evidence: Resemblance,
        read: impl FnOnce() -> Result<Found, Fault> + 'a,
    ) -> Self {
        Self { evidence, layout_of: None, read: Box::new(|| Ok(vec![read()?])) }
    }
}

impl Resemblance {
    /// This much if the condition `holds`, or else none.
    pub fn when(self, holds: bool) -> Self {
        if holds { self } else { Self::None }
    }
}

/// One layout, or a few that only a closer look tells apart.
pub struct Reader {
    pub resemblance: fn(&Source) -> Resemblance,
    /// Every instance in the file: at least one.
    pub read: fn(&Source) -> Result<Vec<Found>, Fault>,
}

/// An instance as a reader found it.
pub struct Found {
    /// What the file calls it.
    pub name: Option<String>,
    pub data: Data,
    /// What was assumed, and which option changes it.
    pub notes: Vec<String>,
    /// What may make the answer another than the file's author wants.
    pub warnings: Vec<String>,
    /// What the file leaves open. It becomes a warning, with the other readings that fit.
    pub doubt: Option<String>,
    /// Empty unless the file is a sheet.
    pub columns: Vec<ColumnUse>,
    /// How many vehicles the file says that there are.
    pub fleet: Option<usize>,
}

/// What became of a column of a sheet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ColumnUse {
    pub heading: String,
    /// A role, "ignored" or "unused".
    pub role: String,
}

impl From<Data> for Found {
    fn from(data: Data) -> Self {
        Self {
            name: None,
            data,
            notes: Vec::new(),
            warnings: Vec::new(),
            doubt: None,
            columns: Vec::new(),
            fleet: None,
        }
    }
}

/// The instances of a file that has several, up to the first fault.
pub fn several(instances: impl Iterator<Item = Result<Found, Fault>>) -> Result<Vec<Found>, Fault> {
    let all: Vec<_> = instances.take(MAX_INSTANCES + 1).collect::<Result<_, _>>()?;
    if all.len() > MAX_INSTANCES {
        return Err(Fault::invalid(None, format!("it holds more than {MAX_INSTANCES} instances")));
    }
    Ok(all)
}

/// The same, where each instance simply follows the last.
pub fn to_the_end(
    mut file: Cursor,
    mut read: impl FnMut(&mut Cursor) -> Result<Found, Fault>,
) -> Result<Vec<Found>, Fault> {
    several(std::iter::from_fn(|| file.peek().map(|_| read(&mut file))))
}
