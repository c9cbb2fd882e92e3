//! What the schedules of all shops have in common.

use super::Fault;
use super::text::{Column, Decimal, Row, Sheet};
use crate::problem::{Cost, MAX_COST, Units};

pub const START: Column = &["start", "starttime", "begin"];
pub const END: Column = &["end", "endtime", "finish", "completion"];
pub const A_TIME: &str = "a time of 0 or more, on the scale of the instance's";

pub fn as_time(number: Decimal, units: Units) -> Option<Cost> {
    number.in_units(units).filter(|time| (0..=MAX_COST).contains(time))
}

pub fn time_in(sheet: &Sheet, row: &Row, column: usize, units: Units) -> Result<Cost, Fault> {
    as_time(sheet.number(row, column, A_TIME)?, units)
        .ok_or_else(|| sheet.fault(row, column, A_TIME))
}
