//! Cells whose value is not known: a spreadsheet's errors, and formulas that were never calculated.

/// With the cell's name after it, this stands for a formula that has no saved value.
pub const UNSAVED: &str = "#UNSAVED!";
/// The same for one that was saved as 0 by a program that does not calculate.
pub const UNCALCULATED: &str = "#UNCALCULATED!";

/// Those that do not end in `!` or `?`.
const OTHER_ERRORS: [&str; 5] = ["#N/A", "#NV", "#N/D", "#N/B", "#GETTING_DATA"];

pub fn is_unknown(cell: &str) -> bool {
    let Some(name) = cell.strip_prefix('#') else { return cell.starts_with("Err:5") };
    let is_error = name.ends_with(['!', '?'])
        && name.contains(char::is_uppercase)
        && !name.contains(|it: char| it.is_lowercase() || it == ' ');
    is_error
        || OTHER_ERRORS.contains(&cell)
        || cell.starts_with(UNSAVED)
        || cell.starts_with(UNCALCULATED)
}

/// What is wrong with such a `cell`, and how to mend it.
pub fn why_unknown(cell: &str) -> Option<String> {
    const MEND: &str = "open the workbook in Excel or LibreOffice, recalculate it (Ctrl+Shift+F9 in LibreOffice), and save it";
    if let Some(name) = cell.strip_prefix(UNSAVED) {
        Some(format!("cell {name} has a formula without a saved value; {MEND}"))
    } else if let Some(name) = cell.strip_prefix(UNCALCULATED) {
        Some(format!(
            "cell {name} has a formula that was saved as 0 without being calculated; {MEND}"
        ))
    } else {
        is_unknown(cell).then(|| format!("a cell has the error {cell} in place of a value"))
    }
}
