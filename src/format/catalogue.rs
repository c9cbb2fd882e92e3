//! Instances that need no file: built-in ones and random ones.

use super::family::{BuiltIn, Origin};
use super::instance::Instance;
use super::options::{GenerateOptions, Pattern, ReadOptions};
use super::parse::parse;
use super::registry::{families, family_of};
use super::text::{Fault, FormatError, quoted};
use super::tsp::with_ends;
use crate::problem::{DataError, Kind, MAX_ELEMENTS};

/// A built-in instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CatalogueEntry {
    pub name: String,
    pub kind: Kind,
    pub summary: String,
}

/// Every built-in instance, under the problem that it opens as by default. Builds none of them.
pub fn catalogue() -> Vec<CatalogueEntry> {
    entries(None)
}

/// The built-in instances that open as `kind`, by default or not.
pub fn catalogue_of(kind: Kind) -> Vec<CatalogueEntry> {
    entries(Some(kind))
}

fn entries(problem: Option<Kind>) -> Vec<CatalogueEntry> {
    built_ins(problem)
        .map(|(kind, BuiltIn { name, summary, .. })| CatalogueEntry { name, kind, summary })
        .collect()
}

/// A random instance, as the text of a file.
pub fn generate(kind: Kind, options: &GenerateOptions) -> Result<String, FormatError> {
    generate_by(family_of(kind).generate, options)
}

/// The same, with a structure.
pub fn generate_like(
    kind: Kind,
    pattern: Pattern,
    options: &GenerateOptions,
) -> Result<String, FormatError> {
    let (own, generator): (_, Generator) = match pattern {
        Pattern::Towns => (Kind::Tsp, super::tsp::generate_towns),
        Pattern::Floor => (Kind::Qap, super::qap::generate_floor),
    };
    if kind != own {
        return Err(FormatError::WrongCall(format!(
            "the pattern {pattern} is for {own}, not {kind}"
        )));
    }
    generate_by(generator, options)
}

type Generator = fn(&GenerateOptions) -> Result<String, DataError>;

fn generate_by(generator: Generator, options: &GenerateOptions) -> Result<String, FormatError> {
    DataError::check_count(options.size, MAX_ELEMENTS, "elements")
        .and_then(|()| generator(options))
        .map_err(|error| FormatError::WrongCall(error.to_string()))
}

fn built_ins(problem: Option<Kind>) -> impl Iterator<Item = (Kind, BuiltIn)> {
    families(problem)
        .flat_map(|family| (family.built_ins)().into_iter().map(|entry| (family.kind, entry)))
}

/// The built-in instance called `name`, if there is one.
pub(super) fn open(name: &str, options: &ReadOptions) -> Result<Option<Instance>, FormatError> {
    let find = |problem| built_ins(problem).find(|(_, it)| it.name.eq_ignore_ascii_case(name));
    let Some((kind, BuiltIn { name, origin, .. })) = find(options.problem) else {
        return match (find(None), options.problem) {
            (Some((kind, entry)), Some(asked)) => Err(FormatError::WrongCall(format!(
                "{} is a {kind} instance, and cannot be opened with --problem {asked}",
                entry.name
            ))),
            _ => Ok(None),
        };
    };
    let instance = match origin {
        Origin::Generated(make) => Instance::new(&name, with_ends(make().into(), options)?.data)
            .map_err(|error| Fault::from(error).in_file(&name))?,
        Origin::Text(text) => {
            let options = ReadOptions { problem: Some(kind), layout: None, ..options.clone() };
            parse(&name, text, None, &options)?
        }
    };
    Ok(Some(instance))
}

/// Says that `name` is neither a file nor built in, and what comes near it.
pub(super) fn unknown(name: &str) -> FormatError {
    let (entries, typed) = (catalogue(), name.to_lowercase());
    let mut near: Vec<_> = entries
        .iter()
        .map(|entry| (strsim::damerau_levenshtein(&typed, &entry.name), entry.name.as_str()))
        .filter(|&(distance, _)| distance <= 2)
        .collect();
    near.sort_by_key(|&(distance, _)| distance);
    let near: Vec<_> = near.iter().take(4).map(|&(_, name)| name).collect();
    let hint =
        if near.is_empty() { String::new() } else { format!(" (near: {})", near.join(", ")) };
    let ranges: Vec<_> = entries
        .chunk_by(|one, next| one.kind == next.kind)
        .map(|run| match run {
            [first, _, .., last] => format!("{} … {}", first.name, last.name),
            _ => run.iter().map(|entry| entry.name.as_str()).collect::<Vec<_>>().join(", "),
        })
        .collect();
    FormatError::WrongCall(format!(
        "{} is neither a file nor a built-in instance{hint}; `permlab list` shows them all: {}",
        quoted(name),
        ranges.join(", ")
    ))
}
