//! Cells that are added up or compared, and so must share a unit.

use std::fmt::Display;

use crate::format::text::{Decimal, Fault, Measure, Row, Sheet, Unit};

/// Reads numbers of 0 or more. All of them have one unit in their cells, or none has.
#[derive(Default)]
pub struct Amounts {
    /// Of the first that is not 0: empty for a plain number.
    unit: Option<Unit>,
}

impl Amounts {
    pub fn read(
        &mut self,
        sheet: &Sheet,
        row: &Row,
        column: usize,
        what: impl Display,
    ) -> Result<Decimal, Fault> {
        let (number, unit) = match (sheet.number(row, column, &what), row.cell(column)) {
            (Ok(number), _) => (number, ""),
            (Err(fault), cell) => measure(sheet, cell).ok_or(fault)?,
        };
        if number.is_negative() {
            return Err(sheet.fault(row, column, format_args!("{what} of 0 or more")));
        }
        if number.is_zero() || *self.unit.get_or_insert(unit) == unit {
            return Ok(number);
        }
        let form = self
            .unit
            .filter(|it| !it.is_empty())
            .map_or("without a unit".into(), |it| format!("in {it}"));
        Err(sheet.fault(row, column, format_args!("{what}, {form} like the others,")))
    }

    /// A whole column.
    pub fn column(
        &mut self,
        sheet: &Sheet,
        column: usize,
        what: &str,
    ) -> Result<Vec<Decimal>, Fault> {
        sheet.rows.iter().map(|row| self.read(sheet, row, column, what)).collect()
    }

    /// Says what the cost counts, if the cells were times on a clock.
    pub fn note(&self) -> Option<String> {
        match self.unit? {
            Measure::MINUTES => {
                Some("times such as 1:30 are counted in their smaller unit, as 90".into())
            }
            Measure::SECONDS => Some("times such as 0:01:30 are counted in seconds, as 90".into()),
            _ => None,
        }
    }
}

fn measure(sheet: &Sheet, cell: &str) -> Option<(Decimal, Unit)> {
    match Measure::parse(cell)? {
        Measure::Clock { count, unit } => Some((count, unit)),
        Measure::WithUnit { number, unit } => {
            let may_be_thousands = sheet.is_doubtful(number)
                || number.split_once(',').is_some_and(|it| it.1.len() == 3);
            Some((Sheet::as_number(number).filter(|_| !may_be_thousands)?, unit))
        }
    }
}
