//! The RON files that permlab reads: presets, records and the like.

use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::plain;

/// Reads RON in which `Some(…)` may be left out. A fault gives its line.
pub fn from_ron<T: DeserializeOwned>(text: &str) -> Result<T, String> {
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
