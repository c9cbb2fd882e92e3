//! From the text of a file to an instance.

use std::path::Path;

use super::instance::Instance;
use super::options::ReadOptions;
use super::reader::{Found, NamedText, Source};
use super::text::{Fault, FormatError, may_be_nested, plain, quoted, without_markdown};
use super::tsp::with_ends;
use super::workbook::Worksheet;
use super::worksheets::{self, Pages};
use super::{recognise, records};

/// Endings that are no part of an instance's name. Others may be: `G154.02`.
const ENDINGS: [&str; 16] = [
    "gz", "txt", "csv", "tsv", "dat", "fsp", "jsp", "tsp", "atsp", "vrp", "graph", "instance",
    "xlsx", "ods", "md", "json",
];

/// Reads the `text` of a `file`, whose lines end in `\n`. The `selector` is what follows `#`.
pub fn parse(
    file: &str,
    text: &str,
    selector: Option<&str>,
    options: &ReadOptions,
) -> Result<Instance, FormatError> {
    parse_with_demands(NamedText { name: file, text }, stem(file), None, selector, options)
}

/// The same, with a sheet of `demands` beside a table of distances.
pub fn parse_with_demands(
    NamedText { name: file, text }: NamedText,
    stem: &str,
    demands: Option<NamedText>,
    selector: Option<&str>,
    options: &ReadOptions,
) -> Result<Instance, FormatError> {
    let text = &without_markdown(text);
    let source = Source { stem, text, options, demands };
    let is_bracketed = text.trim_start().starts_with(['[', '{']);
    let all = match may_be_nested(text).then(|| records::tables(text)) {
        Some(Ok(tables)) => {
            let all = worksheets::read(file, &tables, selector, Pages::Tables, &source)?;
            return one_of(file, stem, all, None, options);
        }
        // A title may begin with a bracket too.
        Some(Err(fault)) if is_bracketed && text.trim_end().ends_with([']', '}']) => Err(fault),
        Some(Err(fault)) => {
            recognise::read(&source).map_err(|other| if is_bracketed { fault } else { other })
        }
        None if options.sheet.is_some() => {
            return Err(FormatError::WrongCall(format!(
                "--sheet is for workbooks, and {file} is text"
            )));
        }
        None => recognise::read(&source),
    };
    one_of(file, stem, all.map_err(|it| it.in_file(file))?, selector, options)
}

/// The same for a workbook, whose `selector` is a sheet.
pub fn parse_workbook(
    file: &str,
    sheets: &[Worksheet],
    demands: Option<NamedText>,
    selector: Option<&str>,
    options: &ReadOptions,
) -> Result<Instance, FormatError> {
    let source = Source { stem: stem(file), text: "", options, demands };
    let all = worksheets::read(file, sheets, selector, Pages::Sheets, &source)?;
    one_of(file, source.stem, all, None, options)
}

fn one_of(
    file: &str,
    stem: &str,
    all: Vec<Found>,
    selector: Option<&str>,
    options: &ReadOptions,
) -> Result<Instance, FormatError> {
    let count = all.len();
    let index = selector.map_or(Ok(0), |selector| select(file, &all, selector))?;
    let Some(mut found) = all.into_iter().nth(index) else {
        return Err(Fault::invalid(None, "there is no instance in it").in_file(file));
    };
    if count > 1 && selector.is_none() {
        found.notes.push(format!("opened the first of {count} instances; {file}#2 opens the next, and bench takes {file}#1..{count}"));
    }
    let numbered = || if count > 1 { format!("{stem}#{}", index + 1) } else { stem.into() };
    found.name.get_or_insert_with(numbered);
    let found = with_ends(found, options)?;
    let instance = Instance::of_found(found).map_err(|error| Fault::from(error).in_file(file))?;
    hold_to_size(instance, options)
}

/// A file's name without its folder and its usual endings.
pub fn stem(file: &str) -> &str {
    let mut name = Path::new(file).file_name().and_then(|name| name.to_str()).unwrap_or(file);
    while let Some((stem, ending)) = name.rsplit_once('.')
        && !stem.is_empty()
        && ENDINGS.iter().any(|usual| usual.eq_ignore_ascii_case(ending))
    {
        name = stem;
    }
    name
}

/// By number, by the name in the file, or by the published name.
fn select(file: &str, all: &[Found], selector: &str) -> Result<usize, FormatError> {
    let published = |found: &Found| Some(Instance::identified("", found.data.clone()).ok()?.name);
    let is_it = |name: Option<&str>| {
        name.is_some_and(|name| !name.is_empty() && name.eq_ignore_ascii_case(selector))
    };
    let by_number = selector.parse::<usize>().ok().filter(|k| (1..=all.len()).contains(k));
    by_number
        .map(|number| number - 1)
        .or_else(|| all.iter().position(|found| is_it(found.name.as_deref())))
        .or_else(|| all.iter().position(|found| is_it(published(found).as_deref())))
        .ok_or_else(|| {
            let names: Vec<_> = all.iter().filter_map(|found| found.name.as_deref()).collect();
            let mut choices = match all.len() {
                1 => "it holds only #1".into(),
                count => format!("choose from #1 to #{count}"),
            };
            if !names.is_empty() {
                choices += &format!(", or by name: {}", names.join(", "));
            }
            let message = format!("{file} has no instance {}; {choices}", quoted(selector));
            FormatError::WrongCall(plain(&message))
        })
}

pub(super) fn hold_to_size(
    instance: Instance,
    options: &ReadOptions,
) -> Result<Instance, FormatError> {
    let size = instance.problem.size();
    match options.size {
        Some(asked) if asked != size => Err(FormatError::WrongCall(format!(
            "--size is {asked}, but {} has {size} elements",
            instance.name
        ))),
        _ => Ok(instance),
    }
}
