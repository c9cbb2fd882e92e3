//! The files that the engine reads by name, and those that it writes.

use std::path::Path;

use super::EngineError;
use crate::format;

/// The names and the texts of the RON files of a folder, compiled in.
macro_rules! built_in {
    ($folder:literal: $($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../../", $folder, "/", $name, ".ron")))),+]
    };
}
pub(super) use built_in;

/// The text of the built-in `thing` ("preset") called `name`.
pub fn built_in_text(
    thing: &str,
    table: &[(&str, &'static str)],
    name: &str,
) -> Result<&'static str, EngineError> {
    table.iter().find(|(known, _)| *known == name).map(|(_, text)| *text).ok_or_else(|| {
        let names: Vec<_> = table.iter().map(|(name, _)| *name).collect();
        EngineError::WrongCall(format!(
            "there is no {thing} {name:?}; choose from {}, or name a file",
            names.join(", ")
        ))
    })
}

/// The same, or else the text of the file `name`.
pub fn built_in_or_file(
    thing: &str,
    table: &[(&str, &'static str)],
    name: &str,
) -> Result<String, EngineError> {
    let path = Path::new(name);
    match built_in_text(thing, table, name) {
        Err(_) if path.exists() || path.extension().is_some() => {
            format::read_text(path).map_err(|fault| EngineError::Failed(fault.to_string()))
        }
        text => text.map(String::from),
    }
}

/// Replaces a file whole, or leaves it as it was.
pub fn save(path: &Path, text: &str) -> Result<(), EngineError> {
    format::write_atomically(path, text)
        .map_err(|source| EngineError::Write { path: path.into(), source })
}
