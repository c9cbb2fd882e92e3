//! Writing `.xlsx`: one sheet of values, with no formulas and no styles.

use quick_xml::escape::escape;

use super::archive::pack;
use crate::format::text::{Column, Decimal, Row, is_called, rows};

/// The columns of a solution that hold names. `007` and `1E5` stay as they are there.
const NAMES: Column = &["name", "job", "machine"];

/// A spreadsheet would round a longer number, so it is written as text.
const MOST_DIGITS: usize = 15;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const TYPES: &str = "application/vnd.openxmlformats";

/// A solution's CSV as a workbook.
pub fn write(csv: &str) -> Vec<u8> {
    let all = rows(csv, b',', usize::MAX);
    let is_name: Vec<_> =
        all.iter().take(1).flat_map(Row::cells).map(|it| is_called(it, NAMES)).collect();
    let cells: String =
        (1..).zip(&all).map(|(number, row)| write_row(number, row, &is_name)).collect();
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships"><Relationship Id="rId1" Type="{SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let parts = [
        (
            "[Content_Types].xml",
            format!(
                r#"<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="{TYPES}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="{TYPES}-officedocument.spreadsheetml.sheet.main+xml"/><Override PartName="/xl/worksheets/sheet1.xml" ContentType="{TYPES}-officedocument.spreadsheetml.worksheet+xml"/></Types>"#
            ),
        ),
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns="{SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{SCHEMAS}/officeDocument/2006/relationships"><sheets><sheet name="Solution" sheetId="1" r:id="rId1"/></sheets></workbook>"#
            ),
        ),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml")),
        (
            "xl/worksheets/sheet1.xml",
            format!(
                r#"<worksheet xmlns="{SCHEMAS}/spreadsheetml/2006/main"><sheetData>{cells}</sheetData></worksheet>"#
            ),
        ),
    ];
    let parts = parts.map(|(name, xml)| (name, format!("{DECLARATION}\n{xml}")));
    pack(&parts.each_ref().map(|(name, xml)| (*name, xml.as_bytes())))
}

/// `_x000D_` would be read as a character's code. Nothing else is escaped, since not every reader undoes that.
fn without_codes(text: &str) -> String {
    let is_code = |rest: &[u8]| matches!(rest, [b'_', b'x', digits @ .., b'_'] if digits.iter().all(u8::is_ascii_hexdigit));
    let mut escaped = String::new();
    for (at, letter) in text.char_indices() {
        if text.as_bytes().get(at..at + 7).is_some_and(is_code) {
            escaped += "_x005F";
        }
        escaped.push(letter);
    }
    escaped
}

/// A solution has fewer columns than there are letters.
fn write_row(number: usize, row: &Row, is_name: &[bool]) -> String {
    let cell = |((letter, cell), &is_name): ((char, &str), &bool)| {
        if !is_name && cell.len() <= MOST_DIGITS && Decimal::parse(cell).is_some() {
            return format!(r#"<c r="{letter}{number}"><v>{cell}</v></c>"#);
        }
        // A cell of text is never a formula, so it needs no guard against that.
        let text = cell
            .strip_prefix('\'')
            .filter(|it| it.starts_with(['=', '+', '-', '@']))
            .unwrap_or(cell);
        let text = without_codes(&escape(text));
        format!(r#"<c r="{letter}{number}" t="inlineStr"><is><t>{text}</t></is></c>"#)
    };
    let cells: String = ('A'..='Z').zip(row.cells()).zip(is_name).map(cell).collect();
    format!(r#"<row r="{number}">{cells}</row>"#)
}
