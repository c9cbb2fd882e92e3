//! What a file holds: a text, or the sheets of a workbook.

use std::io;
use std::path::Path;

use super::worksheet::Worksheet;
use super::{archive, ods, xlsx};
use crate::format::text::{FormatError, display_name, is_zip, read_bytes, to_text};

pub enum Content {
    Text(String),
    /// At least one sheet, and none that is empty.
    Workbook(Vec<Worksheet>),
}

impl Content {
    /// Of a file, or of standard input for `-`.
    pub fn of(path: &Path) -> Result<Self, FormatError> {
        let bytes = read_bytes(path)?;
        let content = if is_zip(&bytes) {
            read(&bytes).map(Self::Workbook)
        } else {
            to_text(bytes).map(Self::Text)
        };
        content.map_err(|cause| FormatError::Unreadable { file: display_name(path), cause })
    }
}

/// The text of a file, or the first sheet of a workbook.
pub fn read_as_text(path: &Path) -> Result<String, FormatError> {
    Ok(match Content::of(path)? {
        Content::Text(text) => text,
        Content::Workbook(sheets) => sheets
            .into_iter()
            .min_by_key(|sheet| sheet.is_hidden)
            .map(|it| it.text)
            .unwrap_or_default(),
    })
}

/// The sheets of a workbook that are not empty.
pub fn read(bytes: &[u8]) -> io::Result<Vec<Worksheet>> {
    let mut parts = archive::open(bytes)?;
    let workbook =
        parts.file_names().flatten().find(|name| name.to_lowercase().ends_with("workbook.xml"));
    let workbook = workbook.map(|name| name.to_string());
    let settings = workbook.and_then(|name| {
        io::read_to_string(parts.by_name(&name).ok()?).ok().or(Some(String::new()))
    });
    let mut sheets = match (parts.by_name("content.xml"), settings) {
        (Ok(content), _) => ods::read(content)?,
        (Err(_), Some(settings)) => xlsx::read(bytes, settings.contains("fullCalcOnLoad=\"1\""))?,
        (Err(_), None) => {
            return Err(io::Error::other(
                "it is a zip archive, but no .xlsx or .ods workbook; unpack it, or save it as one",
            ));
        }
    };
    sheets.retain(|sheet| !sheet.text.is_empty());
    if sheets.is_empty() {
        return Err(io::Error::other("the workbook is empty"));
    }
    Ok(sheets)
}
