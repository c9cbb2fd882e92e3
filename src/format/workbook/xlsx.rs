//! Reading `.xlsx`. The cells are streamed, so that two far corners do not fill the memory between them.

use std::collections::HashSet;
use std::fmt::Write;
use std::io::{self, Cursor};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::archive::damaged;
use super::worksheet::{Worksheet, Worksheets, clock, formula_at};
use crate::format::text::{UNCALCULATED, UNSAVED, column_letters};

/// Far more than people keep. Each may name the same part, which would then be read so often.
const MAX_SHEETS: usize = 1000;
const SECONDS_A_DAY: f64 = 86_400.0;
/// The year 9999.
const LAST_DAY: f64 = 2_958_465.0;

/// A workbook `awaits_calculation` if the program that wrote it left its formulas to whoever opens it.
pub fn read(bytes: &[u8], awaits_calculation: bool) -> io::Result<Vec<Worksheet>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut sheets, mut text) = (Worksheets::default(), String::new());
    if workbook.sheets_metadata().len() > MAX_SHEETS {
        return Err(io::Error::other(format!("it has more than {MAX_SHEETS} sheets")));
    }
    for about in workbook.sheets_metadata().to_vec() {
        sheets.begin(&about.name, about.visible != SheetVisible::Visible);
        if about.typ != SheetType::WorkSheet {
            continue;
        }
        let mut cells = workbook.worksheet_cells_reader(&about.name).map_err(damaged)?;
        let mut calculated = HashSet::new();
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let (row, column) = (cell.pos.0 as usize, cell.pos.1 as usize);
            text.clear();
            show(&cell.value, &mut text).map_err(damaged)?;
            match cell.value {
                _ if cell.formula.is_none() => {}
                DataRef::Empty => text = formula_at(UNSAVED, row, column),
                _ if !awaits_calculation => {}
                _ if text == "0" || text == "0:00:00" => {
                    text = formula_at(UNCALCULATED, row, column)
                }
                _ => _ = calculated.insert(column),
            }
            sheets.put(row, column, &text)?;
        }
        if let Some(sheet) = sheets.all.last_mut().filter(|_| !calculated.is_empty()) {
            sheet.text =
                with_zeros(&sheet.text, &calculated.into_iter().map(column_letters).collect());
        }
    }
    Ok(sheets.all)
}

/// A 0 is believed in the `columns` in which another formula has a value.
fn with_zeros(text: &str, columns: &HashSet<String>) -> String {
    let mut parts = text.split(UNCALCULATED);
    let mut believed = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let (name, rest) = part.split_at(part.find([',', '\n']).unwrap_or(part.len()));
        match columns.contains(name.trim_end_matches(char::is_numeric)) {
            true => believed.extend(["0", rest]),
            false => believed.extend([UNCALCULATED, part]),
        }
    }
    believed
}

/// A date must not pass for the number that it is stored as.
fn show(value: &DataRef, text: &mut String) -> std::fmt::Result {
    match value {
        DataRef::Empty => Ok(()),
        DataRef::Int(number) => write!(text, "{number}"),
        DataRef::Float(number) if *number == 0.0 || (1e-9..1e18).contains(&number.abs()) => {
            write!(text, "{number}")
        }
        DataRef::Float(number) => write!(text, "{number:e}"),
        DataRef::Bool(flag) => write!(text, "{flag}"),
        DataRef::Error(error) => write!(text, "{error}"),
        DataRef::SharedString(words) => text.write_str(words),
        DataRef::String(words) | DataRef::DateTimeIso(words) | DataRef::DurationIso(words) => {
            text.write_str(words)
        }
        DataRef::DateTime(time)
            if time.is_duration() || !(1.0..=LAST_DAY).contains(&time.as_f64()) =>
        {
            text.write_str(&clock(time.as_f64() * SECONDS_A_DAY))
        }
        DataRef::DateTime(date) => {
            let (year, month, day, hour, minute, ..) = date.to_ymd_hms_milli();
            write!(text, "{year}-{month:02}-{day:02}")?;
            if (hour, minute) == (0, 0) { Ok(()) } else { write!(text, " {hour:02}:{minute:02}") }
        }
    }
}
