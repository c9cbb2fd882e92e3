//! Reading `.ods`. Its rows and cells say how often they repeat, so that a few bytes can stand for
//! billions. calamine would lay them all out; here they are streamed, and counted first.

use std::collections::HashSet;
use std::io::{self, BufReader, Read};

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};

use super::archive::damaged;
use super::worksheet::{Worksheet, Worksheets, clock, formula_at};
use crate::format::text::UNSAVED;

/// The most columns that a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;
/// Comments and drawings.
const ASIDE: [&str; 9] =
    ["annotation", "shapes", "frame", "custom-shape", "rect", "ellipse", "line", "caption", "g"];

/// The sheets in a workbook's `content.xml`.
pub fn read(content: impl Read) -> io::Result<Vec<Worksheet>> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::with_capacity(1 << 16, content));
    xml.config_mut().expand_empty_elements = true;
    let (mut buffer, mut state) = (Vec::new(), State::default());
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) => state.enter(&element)?,
            Event::End(element) => state.leave(element.local_name().into_inner())?,
            Event::Text(text) => state.add(&text),
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(damaged)? {
                Some(letter) => state.add(&letter.to_string()),
                None => state.add(resolve_xml_entity(&entity).unwrap_or_default()),
            },
            Event::Eof => return Ok(state.sheets.all),
            _ => {}
        }
    }
}

#[derive(Default)]
struct Cell {
    column: usize,
    repeats: usize,
    text: String,
}

#[derive(Default)]
struct State {
    sheets: Worksheets,
    /// The style that is being defined, and those that hide a sheet.
    style: String,
    hiding_styles: HashSet<String>,
    row: usize,
    row_repeats: usize,
    /// Those of this row that are not empty.
    cells: Vec<Cell>,
    cell: Cell,
    /// Whether the cell's paragraphs are its content, and not just the way that its value is shown.
    takes_text: bool,
    has_formula: bool,
    /// How deep within a comment or a drawing, whose words are no part of any cell.
    depth_aside: usize,
}

impl State {
    fn enter(&mut self, element: &BytesStart) -> io::Result<()> {
        match element.local_name().into_inner() {
            name if self.depth_aside > 0 || ASIDE.contains(&name) => self.depth_aside += 1,
            "style" => self.style = attribute(element, "name"),
            "table-properties" if attribute(element, "display") == "false" => {
                self.hiding_styles.insert(self.style.clone());
            }
            "table" => {
                let is_hidden = self.hiding_styles.contains(&attribute(element, "style-name"));
                self.sheets.begin(&attribute(element, "name"), is_hidden);
                self.row = 0;
            }
            "table-row" => {
                self.row_repeats = attribute(element, "number-rows-repeated").parse().unwrap_or(1);
                self.cell.column = 0;
            }
            "table-cell" | "covered-table-cell" => self.enter_cell(element)?,
            "p" | "s" | "tab" | "line-break" if !self.cell.text.is_empty() => self.add(" "),
            _ => {}
        }
        Ok(())
    }

    fn enter_cell(&mut self, element: &BytesStart) -> io::Result<()> {
        let cell = &mut self.cell;
        cell.text.clear();
        cell.repeats = 1;
        let mut is_error = false;
        let mut is_text = false;
        let mut has_formula = false;
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(damaged)?;
            let value = &*attribute.value;
            match attribute.key.local_name().into_inner() {
                "number-columns-repeated" => cell.repeats = value.parse().map_err(damaged)?,
                "value" | "date-value" | "boolean-value" => cell.text += value,
                "time-value" => cell.text = seconds(value).map_or_else(|| value.into(), clock),
                "value-type" if value == "error" => is_error = true,
                "value-type" => is_text |= value == "string",
                "formula" => has_formula = true,
                _ => {}
            }
        }
        if is_error {
            cell.text.clear();
        }
        // A formula may come to an empty text.
        self.has_formula = has_formula && !is_text;
        self.takes_text = cell.text.is_empty();
        Ok(())
    }

    fn add(&mut self, text: &str) {
        if self.takes_text
            && self.depth_aside == 0
            && !(self.cell.text.is_empty() && text.trim().is_empty())
        {
            self.cell.text += text;
        }
    }

    fn leave(&mut self, element: &str) -> io::Result<()> {
        match element {
            _ if self.depth_aside > 0 => self.depth_aside -= 1,
            "table-cell" | "covered-table-cell" => {
                if self.has_formula && self.cell.text.is_empty() {
                    self.cell.text = formula_at(UNSAVED, self.row, self.cell.column);
                }
                let column = self.cell.column.saturating_add(self.cell.repeats);
                let cell = std::mem::replace(&mut self.cell, Cell { column, ..Cell::default() });
                self.takes_text = false;
                if !cell.text.is_empty() && cell.repeats > 0 {
                    if column > MAX_COLUMNS {
                        return Err(damaged(format_args!(
                            "a row has more than {MAX_COLUMNS} cells"
                        )));
                    }
                    self.cells.push(cell);
                }
            }
            "table-row" => self.leave_row()?,
            _ => {}
        }
        Ok(())
    }

    fn leave_row(&mut self) -> io::Result<()> {
        let rows = self.row..self.row.saturating_add(self.row_repeats);
        self.row = rows.end;
        if self.cells.is_empty() {
            return Ok(());
        }
        let bytes: usize = self.cells.iter().map(|cell| cell.repeats * (cell.text.len() + 1)).sum();
        self.sheets.check_room(bytes.saturating_mul(rows.len()))?;
        for row in rows {
            for Cell { column, repeats, text } in &self.cells {
                (*column..column + repeats)
                    .try_for_each(|column| self.sheets.put(row, column, text))?;
            }
        }
        self.cells.clear();
        Ok(())
    }
}

/// Empty if the `element` has none of that `name`.
fn attribute(element: &BytesStart, name: &str) -> String {
    let mut all = element.attributes();
    let found = all
        .with_checks(false)
        .map_while(Result::ok)
        .find(|it| it.key.local_name().into_inner() == name);
    found
        .and_then(|it| Some(it.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned()))
        .unwrap_or_default()
}

/// Of a duration such as `PT01H30M00S`.
fn seconds(duration: &str) -> Option<f64> {
    let (hours, rest) = duration.strip_prefix("PT")?.split_once('H')?;
    let (minutes, rest) = rest.split_once('M')?;
    let parts = [hours, minutes, rest.strip_suffix('S')?];
    parts.iter().try_fold(0.0, |sum, part| Some(sum * 60.0 + part.parse::<f64>().ok()?))
}
