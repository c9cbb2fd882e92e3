//! From what a user typed to an instance.

use std::path::Path;

use super::catalogue;
use super::instance::Instance;
use super::options::ReadOptions;
use super::parse::{hold_to_size, parse_with_demands, parse_workbook, stem};
use super::reader::NamedText;
use super::text::{FormatError, display_name};
use super::workbook::{Content, read_as_text};
use super::worksheets::find_sheet;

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
    let (name, content) = (display_name(path), Content::of(path)?);
    let is_sheet =
        |name: &&str| matches!(&content, Content::Workbook(all) if find_sheet(all, name).is_some());
    let demands_file = options.demands.as_deref().filter(|name| !is_sheet(name)).map(Path::new);
    let demands =
        demands_file.map(|path| Ok((display_name(path), read_as_text(path)?))).transpose()?;
    let demands = demands.as_ref().map(|(name, text)| NamedText { name, text });
    let mut instance = match &content {
        Content::Workbook(sheets) => parse_workbook(&name, sheets, demands, selector, options)?,
        Content::Text(text) => parse_with_demands(
            NamedText { name: &name, text },
            stem(&name),
            demands,
            selector,
            options,
        )?,
    };
    instance.file = Some(path.into());
    instance.demands_file = demands_file.map(Path::to_path_buf);
    Ok(instance)
}
