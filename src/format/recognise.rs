//! Telling from its content which problem a file holds: every reading gives its evidence, and the best wins.

use std::cmp::Reverse;

use super::data::Data;
use super::options::ReadOptions;
use super::reader::{Found, Reading, Resemblance, Source};
use super::registry::families;
use super::sheet;
use super::text::{Cursor, Fault, beginning, is_unknown, why_unknown};
use crate::problem::Kind;

/// Of a longer text, the other readings are tried on the beginning alone.
const MOST_BYTES_TRIED: usize = 200_000;
/// No longer text is copied to be rid of a title.
const MOST_BYTES_TIDIED: usize = 16 << 20;
const MAX_TITLE_LINES: usize = 20;

/// Why the nearest reading failed.
struct Refusal {
    fault: Fault,
    evidence: Resemblance,
    layout_of: Option<Kind>,
}

pub(super) fn read(source: &Source) -> Result<Vec<Found>, Fault> {
    let mut all = settle(source).map_err(|refusal| explain(source, refusal))?;
    // A layout of the field names its own alternative.
    if let [Found { doubt: Some(doubt), .. }] = &mut all[..]
        && !doubt.contains("--layout")
    {
        doubt.extend(other_readings(source).map(|ways| format!("; {ways}")));
    }
    Ok(all)
}

fn settle(source: &Source) -> Result<Vec<Found>, Refusal> {
    let options = source.options;
    let is_table = options.range.is_some() || options.transpose;
    let mut readings = if is_table { Vec::new() } else { layouts(source, options.problem) };
    let best = readings.iter().map(|it| it.evidence).max().unwrap_or(Resemblance::None);
    if best == Resemblance::Marked {
        return best_of(source, readings);
    }
    let has_words = beginning(source.text)
        .lines()
        .take(MAX_TITLE_LINES)
        .any(|line| line.contains(char::is_alphabetic));
    // Bare numbers that fill a layout need not be laid out as a table too.
    if best == Resemblance::Shaped && !has_words && options.columns.is_empty() {
        let shaped = layouts(source, options.problem).into_iter().filter(|it| it.evidence == best);
        if let Ok(all) = best_of(source, shaped.collect()) {
            return Ok(all);
        }
    }
    readings.extend(sheet::readings(source));
    if let Some(asked) = options.problem
        && !is_table
        && best <= Resemblance::Faint
        && readings.iter().all(|it| it.evidence < Resemblance::Named)
        && let Some(marked) =
            layouts(source, None).iter().find(|it| it.evidence == Resemblance::Marked)
        && let Some(kind) = marked.layout_of
    {
        let fault = Fault::invalid(None, format!("this is a {kind} file, not {asked}"));
        return Err(Refusal { fault, evidence: Resemblance::Marked, layout_of: None });
    }
    if !is_table && readings.iter().all(|it| it.evidence < Resemblance::Named) {
        readings.extend(tidied_layout(source));
    }
    best_of(source, readings)
}

/// The layouts of the field, for one `problem` or for all.
fn layouts<'a>(source: &Source<'a>, problem: Option<Kind>) -> Vec<Reading<'a>> {
    let source = *source;
    let readers =
        families(problem).flat_map(|family| family.readers.iter().map(|it| (family.kind, it)));
    let readings = readers.map(|(kind, reader)| Reading {
        evidence: (reader.resemblance)(&source),
        layout_of: Some(kind),
        read: Box::new(move || without_sheet_options(&source, (reader.read)(&source)?)),
    });
    readings.filter(|it| it.evidence > Resemblance::None).collect()
}

/// A layout with sizes in its first line, below a title or between commas. It counts only if all its numbers fit.
fn tidied_layout(source: &Source) -> Option<Reading<'static>> {
    let text = Some(source.text).filter(|text| text.len() <= MOST_BYTES_TIDIED)?;
    let is_title =
        |line: &&str| line.contains(char::is_alphabetic) || !line.contains(char::is_numeric);
    let titles = text.lines().take(MAX_TITLE_LINES).take_while(is_title).count();
    let numbers = text.splitn(titles + 1, '\n').nth(titles)?;
    let numbers = numbers.trim_end().trim_end_matches("EOF");
    let numbers = match numbers.contains(';') {
        true => numbers.replace(',', ".").replace(';', " "),
        false => numbers.replace(',', " "),
    };
    let text = "\n".repeat(titles) + &numbers;
    if text.trim() == source.text.trim() {
        return None;
    }
    let tidied = Source { text: &text, ..*source };
    let mut readings = layouts(&tidied, source.options.problem);
    readings.retain(|it| {
        it.evidence >= Resemblance::Shaped
            && !matches!(it.layout_of, Some(Kind::Partition | Kind::Tardiness))
    });
    let mut all = best_of(&tidied, readings).ok()?;
    for found in all.iter_mut().filter(|_| titles > 0) {
        found
            .notes
            .push(format!("the numbers begin on line {}; skipped what is above", titles + 1));
    }
    Some(Reading { evidence: Resemblance::Shaped, layout_of: None, read: Box::new(|| Ok(all)) })
}

/// Tries the `readings`, the best first. One that headings or keywords vouch for is never given up for a lesser one.
fn best_of(source: &Source, mut readings: Vec<Reading>) -> Result<Vec<Found>, Refusal> {
    readings.sort_by_key(|it| Reverse(it.evidence));
    let mut nearest: Option<Refusal> = None;
    let mut rest = readings.into_iter();
    while let Some(Reading { evidence, layout_of, read }) = rest.next() {
        let is_too_weak = |failed: &Refusal| {
            evidence < failed.evidence
                && (failed.evidence >= Resemblance::Named || evidence <= Resemblance::Faint)
        };
        if nearest.as_ref().is_some_and(is_too_weak) {
            break;
        }
        let fault = match read() {
            Ok(mut all) => {
                if let Some(kind) = layout_of {
                    name_rivals(kind, rest.filter(|it| it.evidence == evidence), &mut all);
                }
                return Ok(all);
            }
            Err(fault) => fault,
        };
        let refusal = Refusal { fault, evidence, layout_of };
        // A part of the table would open, but only because it lacks the constraint.
        if refusal.fault.is_unsupported() && layout_of.is_none() {
            return Err(refusal);
        }
        if nearest.as_ref().is_none_or(|other| refusal.is_nearer_than(other)) {
            nearest = Some(refusal);
        }
    }
    Err(nearest.unwrap_or_else(|| Refusal {
        fault: unrecognised(source),
        evidence: Resemblance::None,
        layout_of: None,
    }))
}

impl Refusal {
    /// Of equal evidence: the whole table's fault, or else that of the layout that came furthest.
    fn is_nearer_than(&self, earlier: &Self) -> bool {
        // A fault without a line was found after the last one.
        let reach = |it: &Self| it.fault.line.unwrap_or(usize::MAX);
        self.evidence == earlier.evidence
            && earlier.layout_of.is_some()
            && (self.layout_of.is_none() || reach(self) > reach(earlier))
    }
}

/// Notes the other problems whose layouts fit as well as that of `kind`.
fn name_rivals<'a>(kind: Kind, rivals: impl Iterator<Item = Reading<'a>>, all: &mut [Found]) {
    for Reading { layout_of, read, .. } in rivals {
        if let Some(other) = layout_of.filter(|&other| other != kind && read().is_ok()) {
            let note = format!("read as {kind}; the file fits {other} too: use --problem {other}");
            all.iter_mut().for_each(|found| found.notes.push(note.clone()));
        }
    }
}

/// An option that would have no effect must not pass in silence.
fn without_sheet_options(source: &Source, mut all: Vec<Found>) -> Result<Vec<Found>, Fault> {
    let options = source.options;
    if source.demands.is_some() {
        return Err(Fault::invalid(None, "--demands needs a sheet of distances, and this is none"));
    }
    if !options.columns.is_empty() || !options.ignored.is_empty() || options.capacity.is_some() {
        let warning =
            "--column, --ignore and --capacity have no effect, since the file is no sheet";
        all.iter_mut().for_each(|found| found.warnings.push(warning.into()));
    }
    Ok(all)
}

/// The refusal, with the way on.
fn explain(source: &Source, Refusal { fault, evidence, layout_of }: Refusal) -> Fault {
    if fault.is_unsupported() {
        let ways = (evidence == Resemblance::Faint).then(|| other_readings(source)).flatten();
        let fault = ways.into_iter().fold(fault, Fault::and);
        return fault
            .and("\"What permlab does not model\" in docs/sheets.md says where to take it");
    }
    if evidence >= Resemblance::Named || evidence == Resemblance::Shaped && layout_of.is_none() {
        return fault;
    }
    let cells = beginning(source.text).split([',', ';', '\t', '\n']);
    if let Some(cause) = cells.filter(|cell| is_unknown(cell)).find_map(why_unknown) {
        return Fault::invalid(None, cause);
    }
    let unasked = layout_of.filter(|_| source.options.problem.is_none());
    match (other_readings(source), unasked) {
        (Some(ways), _) if evidence <= Resemblance::Faint && source.options.problem.is_none() => {
            Fault::invalid(None, format_args!("no header says what its columns hold; {ways}"))
        }
        (Some(ways), Some(kind)) => {
            fault.and(format_args!("the nearest layout was that of {kind}; {ways}"))
        }
        (Some(ways), None) => fault.and(ways),
        (None, Some(kind)) => fault.and(format_args!("the nearest layout was that of {kind}")),
        (None, None) => fault,
    }
}

/// The options under which the file opens as something else. Each has been tried.
fn other_readings(source: &Source) -> Option<String> {
    let bytes = source.text.as_bytes();
    let end = bytes
        .get(..MOST_BYTES_TRIED)
        .map(|top| top.iter().rposition(|&byte| byte == b'\n').unwrap_or(0));
    let source = &Source { text: &source.text[..end.unwrap_or(bytes.len())], ..*source };
    let data = |options: &ReadOptions| -> Option<Data> {
        Some(settle(&Source { options, ..*source }).ok()?.into_iter().next()?.data)
    };
    let mut seen = Vec::from_iter(data(source.options));
    let mut said = Vec::new();
    let mut ways = Vec::new();
    for way in sheet::ways(source) {
        if !said.contains(&way.what)
            && let Some(data) = data(&way.added_to(source.options)).filter(|it| !seen.contains(it))
        {
            seen.push(data);
            said.push(way.what);
            ways.push(way.to_string());
        }
    }
    (!ways.is_empty()).then(|| ways.join("; "))
}

fn unrecognised(source: &Source) -> Fault {
    let problem = source.options.problem.map(|kind| format!(" of {kind}")).unwrap_or_default();
    let expected = format!(
        "an instance{problem} in a known layout, or a sheet with a header row such as name,x,y or job,machine,time"
    );
    match (Cursor::new(source.text).next_line(), &source.options.range) {
        (Some(_), Some(range)) => {
            Fault::invalid(None, format_args!("expected {expected}, and found none in {range}"))
        }
        (Some(first), None) => Fault::found_text(first.line(), expected, first.rest()),
        (None, _) => Fault::invalid(1, "it is an empty file"),
    }
}
