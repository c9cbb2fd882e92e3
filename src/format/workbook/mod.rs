//! Workbooks: `.xlsx` and `.ods` files as the CSV of their sheets, and a CSV as an `.xlsx` file.

mod archive;
mod content;
mod ods;
#[cfg(test)]
mod tests;
mod worksheet;
mod write;
mod xlsx;

pub use content::{Content, read_as_text};
pub use worksheet::{Worksheet, Worksheets};
pub use write::write;
#[cfg(any(test, feature = "internals"))]
pub use {archive::pack, content::read};
