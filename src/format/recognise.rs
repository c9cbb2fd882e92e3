//! Telling from its content which problem a file holds.

use super::family::Family;
use super::text::Cursor;
use super::{Data, Fault, ReadOptions};
use crate::problem::Kind;

/// A huge file of tiny instances would fill the memory.
const MAX_INSTANCES: usize = 100_000;

/// A file to be read.
pub struct Source<'a> {
    /// The file's name, without its folder and its usual endings.
    pub stem: &'a str,
    /// Lines end in `\n`.
    pub text: &'a str,
    pub options: &'a ReadOptions,
}

/// How much a text looks like a reader's layout, judged by its beginning alone, so that a file
/// that is cut short or faulty further down still gets its own reader's fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Resemblance {
    None,
    /// Nothing rules it out, as when it begins with the right number of numbers.
    Faint,
    /// The first rows have the shape that the header promises.
    Shaped,
    /// It has the layout's own keywords, captions or column names.
    Marked,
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
}

impl From<Data> for Found {
    fn from(data: Data) -> Self {
        Self { name: None, data, notes: Vec::new() }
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

/// Reads `source` with the readers that it resembles most. If several succeed, the first counts
/// and a note names the others. If none does, the fault is that of the one that came furthest.
pub(super) fn read(source: &Source) -> Result<Vec<Found>, Fault> {
    let asked = source.options.problem;
    let (resemblance, readers) = closest(source, asked);
    if let Some(asked) = asked
        && resemblance <= Resemblance::Faint
        && let (Resemblance::Marked, others) = closest(source, None)
    {
        let kind = others[0].0;
        return Err(Fault::invalid(None, format!("this is a {kind} file, not {asked}")));
    }
    let (mut fits, mut faults) = (Vec::new(), Vec::new());
    for (kind, reader) in readers {
        match (reader.read)(source) {
            Ok(found) => fits.push((kind, found)),
            Err(fault) => faults.push(fault),
        }
    }
    let mut fits = fits.into_iter();
    let Some((kind, mut found)) = fits.next() else {
        // A fault without a line was found after the last one.
        let furthest = faults.into_iter().rev().max_by_key(|it| it.line.unwrap_or(usize::MAX));
        return Err(furthest.unwrap_or_else(|| unrecognised(source)));
    };
    for (other, _) in fits.filter(|(other, _)| *other != kind) {
        let note = format!("read as {kind}; the file fits {other} too: use --problem {other}");
        found.iter_mut().for_each(|found| found.notes.push(note.clone()));
    }
    Ok(found)
}

fn closest(source: &Source, problem: Option<Kind>) -> (Resemblance, Vec<(Kind, &'static Reader)>) {
    let (mut most, mut closest) = (Resemblance::None, Vec::new());
    for family in Family::asked_for(problem) {
        for reader in family.readers {
            let resemblance = (reader.resemblance)(source);
            if resemblance > most {
                (most, closest) = (resemblance, Vec::new());
            }
            if resemblance == most && most > Resemblance::None {
                closest.push((family.kind, reader));
            }
        }
    }
    (most, closest)
}

fn unrecognised(source: &Source) -> Fault {
    let problem = source.options.problem.map(|kind| format!(" of {kind}")).unwrap_or_default();
    let expected = format!("an instance{problem} in a known layout, or a CSV with a header row");
    match Cursor::new(source.text).next_line() {
        Some(first) => Fault::found_text(first.line(), expected, first.rest()),
        None => Fault::expected(1, expected, "an empty file"),
    }
}
