//! From what a user typed to an instance.

use std::path::Path;

use super::recognise::{self, Found, Source};
use super::text::{display_name, plain, quoted, read_text};
use super::{Fault, FormatError, Instance, ReadOptions, catalogue};

/// Endings that are no part of an instance's name. Others may be: `G124.02`.
const ENDINGS: [&str; 12] =
    ["gz", "txt", "csv", "tsv", "dat", "fsp", "jsp", "tsp", "atsp", "vrp", "graph", "instance"];

/// Opens a built-in name, a file, `FILE#K`, `FILE#NAME`, or `-` for standard input.
/// A file goes before a built-in instance of the same name.
pub fn open(spec: &str, options: &ReadOptions) -> Result<Instance, FormatError> {
    let mut instance = find(spec, options)?;
    instance.call = [spec.to_owned()].into_iter().chain(options.arguments()).collect();
    Ok(instance)
}

/// A `name` in a `file`: as a path beside that file if there is one, or else as it stands.
pub fn beside(file: &Path, name: &str) -> String {
    let folder = file.parent().unwrap_or(Path::new(""));
    let is_there = folder.join(name.split('#').next().unwrap_or(name)).is_file();
    if is_there { folder.join(name).display().to_string() } else { name.into() }
}

fn find(spec: &str, options: &ReadOptions) -> Result<Instance, FormatError> {
    let is_file = |path: &str| Path::new(path).metadata().is_ok_and(|found| !found.is_dir());
    if !is_file(spec)
        && let Some(instance) = catalogue::open(spec, options)?
    {
        return hold_to_size(instance, options);
    }
    let (file, selector) = match spec.rsplit_once('#') {
        Some((file, selector)) if !is_file(spec) => (file, Some(selector)),
        _ => (spec, None),
    };
    let path = Path::new(file);
    if file != "-" && !file.contains(['.', '/', '\\']) && !path.exists() {
        return Err(catalogue::unknown(spec));
    }
    let mut instance = parse(&display_name(path), &read_text(path)?, selector, options)?;
    instance.file = Some(path.into());
    Ok(instance)
}

/// Reads the `text` of a `file`, whose lines end in `\n`. The `selector` is what follows `#`.
pub fn parse(
    file: &str,
    text: &str,
    selector: Option<&str>,
    options: &ReadOptions,
) -> Result<Instance, FormatError> {
    let stem = stem(file);
    let all = recognise::read(&Source { stem, text, options }).map_err(|it| it.in_file(file))?;
    let count = all.len();
    let index = selector.map_or(Ok(0), |selector| select(file, &all, selector))?;
    let Some(Found { name, data, mut notes }) = all.into_iter().nth(index) else {
        return Err(Fault::invalid(None, "there is no instance in it").in_file(file));
    };
    if count > 1 && selector.is_none() {
        notes.push(format!("opened the first of {count} instances; {file}#2 opens the next, and bench takes {file}#1..{count}"));
    }
    let numbered = || if count > 1 { format!("{stem}#{}", index + 1) } else { stem.into() };
    let mut instance = Instance::identified(&name.unwrap_or_else(numbered), data)
        .map_err(|error| Fault::from(error).in_file(file))?;
    instance.notes = notes.iter().map(|note| plain(note)).collect();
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

fn hold_to_size(instance: Instance, options: &ReadOptions) -> Result<Instance, FormatError> {
    let size = instance.problem.size();
    match options.size {
        Some(asked) if asked != size => Err(FormatError::WrongCall(format!(
            "--size is {asked}, but {} has {size} elements",
            instance.name
        ))),
        _ => Ok(instance),
    }
}
