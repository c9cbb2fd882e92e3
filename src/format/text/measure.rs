//! Numbers with units: `12 km`, `€3`, `1:30`.

use super::decimal::Decimal;
use super::names::bare_name;
use super::row::Row;

/// The usual short name of a unit.
pub type Unit = &'static str;

/// The first name of each is the usual one.
#[rustfmt::skip]
const UNITS: &[&[&str]] = &[
    &["km", "kms", "kilometre", "kilometres", "kilometer", "kilometers"],
    &["m", "metre", "metres", "meter", "meters"], &["cm"], &["mm"], &["mi", "mile", "miles"], &["ft", "feet"],
    &["s", "sec", "secs", "second", "seconds"], &["min", "mins", "minute", "minutes", "minuten"],
    &["h", "hr", "hrs", "hour", "hours", "std"], &["d", "day", "days"], &["weeks", "week"],
    &["kg", "kgs"], &["g"], &["t", "ton", "tons", "tonnes"], &["lb", "lbs"], &["l", "litres", "liters"], &["m3"],
    &["pcs", "pc", "pieces", "units", "unit", "items"], &["pallets", "pallet"], &["boxes", "box"],
    &["deg", "degrees", "°"], &["eur", "€"], &["usd", "$"], &["gbp", "£"],
];

pub fn unit_called(name: &str) -> Option<Unit> {
    let bare = bare_name(name);
    UNITS
        .iter()
        .find(|names| names.contains(&&*bare) || names.contains(&name))
        .map(|names| names[0])
}

/// Such as `-,km,km,kg`, or dashes alone.
pub fn is_row_of_units(row: &Row) -> bool {
    let is_bracketed = |cell: &str| {
        cell.starts_with(['(', '['])
            && cell.ends_with([')', ']'])
            && !cell.contains(char::is_numeric)
    };
    let is_unit = |cell: &str| {
        !cell.starts_with(char::is_numeric) && (is_bracketed(cell) || unit_called(cell).is_some())
    };
    let is_filler = |cell: &str| matches!(&*bare_name(cell), "" | "text" | "na" | "none");
    row.cells().all(|cell| is_unit(cell) || is_filler(cell))
}

/// A cell that is more than a number.
pub enum Measure<'a> {
    WithUnit {
        number: &'a str,
        unit: Unit,
    },
    /// So many of the clock's smallest unit.
    Clock {
        count: Decimal,
        unit: Unit,
    },
}

impl<'a> Measure<'a> {
    pub const MINUTES: Unit = "h:mm";
    pub const SECONDS: Unit = "h:mm:ss";

    pub fn parse(cell: &'a str) -> Option<Self> {
        if cell.contains(':') {
            return Self::parse_clock(cell);
        }
        let start = cell.find(|it: char| it.is_ascii_digit())?;
        let length = cell[start..].find(|it: char| !it.is_ascii_digit() && !".,".contains(it));
        let (number, after) = cell[start..].split_at(length.unwrap_or(cell.len() - start));
        let name = match (cell[..start].trim(), after.trim()) {
            (sign @ ("€" | "$" | "£"), "") => sign,
            ("", name) if !name.starts_with(char::is_numeric) => name,
            _ => return None,
        };
        Some(Self::WithUnit { number, unit: unit_called(name)? })
    }

    fn parse_clock(cell: &str) -> Option<Self> {
        let (whole, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
        let mut parts = whole.split(':');
        let mut count = i64::from(parts.next()?.parse::<u32>().ok()?);
        let mut units = [Self::MINUTES, Self::SECONDS].into_iter();
        let mut unit = "";
        for part in parts {
            let sixtieths = part.parse::<u8>().ok().filter(|&it| it < 60 && part.len() == 2)?;
            (count, unit) = (count * 60 + i64::from(sixtieths), units.next()?);
        }
        let count = Decimal::parse(&format!("{count}.{fraction}"))?;
        (!unit.is_empty()).then_some(Self::Clock { count, unit })
    }
}
