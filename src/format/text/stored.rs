//! RON: presets, records and the like.

use std::fmt;

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::decode::MAX_MEGABYTES;
use super::output::plain;

/// Room for a dense matrix.
const MAX_LIST: usize = 26_000_000;

/// Reads RON in which `Some(…)` may be left out. A fault gives its line.
pub fn from_ron<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    // The parser would fill the memory before any size could be checked.
    if text.split(']').any(|list| list.len() > MAX_LIST && list.matches(',').count() > MAX_LIST) {
        return Err(format!("a list in it has more than {MAX_LIST} entries"));
    }
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options
        .from_str(text)
        .map_err(|fault| plain(&format!("line {}: {}", fault.span.end.line, fault.code)))
}

/// The same for a file that people write, such as a preset. In memory it takes many times its length.
pub fn from_short_ron<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    if text.len() > 1 << 20 {
        return Err("it holds more than 1 MB of text, the limit for such a file".into());
    }
    from_ron(text)
}

/// `value` as RON, on one line unless given a `style`. `None` if that would be too long to read back.
pub fn to_ron(value: &impl Serialize, style: Option<PrettyConfig>) -> Option<String> {
    const SPARE: usize = 100;
    let room = (MAX_MEGABYTES << 20) as usize - SPARE;
    let mut text = String::new();
    write_ron(value, style, &mut |part| {
        // Doubling would take up to twice the memory, here or when the caller adds a first line.
        if text.capacity() - text.len() < part.len() + SPARE {
            text.reserve_exact(part.len() + SPARE + text.len() / 8);
        }
        (text.len() + part.len() <= room).then(|| text += part).ok_or(fmt::Error)
    })
    .then_some(text)
}

/// The same at any length.
pub fn ron_text(value: &impl Serialize, style: Option<PrettyConfig>) -> String {
    let mut text = String::new();
    write_ron(value, style, &mut |part| fmt::Write::write_str(&mut text, part));
    text
}

/// The CRC-32 of `value` as RON on one line, followed by `more`.
pub fn checksum(value: &impl Serialize, more: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    write_ron(value, None, &mut |part| {
        crc.update(part.as_bytes());
        Ok(())
    });
    crc.update(more);
    crc.sum()
}

/// Hands the text to `take` bit by bit, and says whether it took all.
fn write_ron(value: &impl Serialize, style: Option<PrettyConfig>, take: Take) -> bool {
    match style {
        Some(style) => ron::ser::to_writer_pretty(Taker(take), value, style).is_ok(),
        None => ron::ser::to_writer(Taker(take), value).is_ok(),
    }
}

type Take<'a> = &'a mut dyn FnMut(&str) -> fmt::Result;

/// The one writer of RON. Each further type of writer would compile every `Serialize` again.
struct Taker<'a>(Take<'a>);

impl fmt::Write for Taker<'_> {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        self.0(part)
    }
}
