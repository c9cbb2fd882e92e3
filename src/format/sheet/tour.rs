//! What a tour makes of the columns beside its places.

use super::table::Table;
use crate::format::data::Data;
use crate::format::reader::Found;
use crate::format::role::Role;
use crate::format::text::{Fault, Sheet, is_called};
use crate::problem::tsp::Cities;

const WINDOWS: &str = "instances with time windows";

/// What neither a tour nor a fleet's routes can keep to.
const VARIANTS: [(Role, &str); 7] = [
    (Role::Window, WINDOWS),
    (Role::Release, WINDOWS),
    (Role::From, WINDOWS),
    (Role::To, WINDOWS),
    (Role::Pickup, "instances with pickups"),
    (Role::Backhaul, "instances with backhauls"),
    (Role::Predecessor, "instances with precedence constraints"),
];

/// Refuses those variants, and the problem's `own`.
pub fn refuse_variants(table: &Table, own: &[(Role, &str)]) -> Result<(), Fault> {
    // A due date alone is a remark. Beside an opening time, even one of 0, it closes a window.
    let openings = [Role::Release, Role::Window].map(|role| table.offers(role)).concat();
    let has_opening = openings
        .iter()
        .any(|&column| table.has_numbers(column) && table.headings.key(column).len() > 1);
    let closing: &[_] = if has_opening { &[(Role::Due, WINDOWS)] } else { &[] };
    table.refuse(&[&VARIANTS, closing, own].concat())?;
    let says_pickup = |cell| is_called(cell, &["pickup", "backhaul"]);
    match table.free().into_iter().find(|&column| table.cells(column).any(says_pickup)) {
        Some(column) => Err(table.refusal(column, "instances with pickups or backhauls")),
        None => Ok(()),
    }
}

/// The number in each cell of the fleet's column, if there is one.
pub fn fleet_sizes(table: &Table, column: usize) -> impl Iterator<Item = Option<i64>> {
    table.cells(column).filter(|cell| !cell.is_empty()).map(|cell| Sheet::as_number(cell)?.whole())
}

pub fn read(mut table: Table, cities: Cities) -> Result<Found, Fault> {
    refuse_variants(&table, &[(Role::Limit, "tours with a limit on their length")])?;
    if let Some(column) = table.take(Role::Vehicles)
        && fleet_sizes(&table, column).any(|size| size != Some(1))
    {
        return Err(
            table.refusal(column, "tours of several vehicles without demands and a capacity")
        );
    }
    if let Some(&column) = table.offers(Role::Demand).iter().find(|&&it| table.has_numbers(it)) {
        let title = table.title(column);
        table.notes.push(format!(
            "read as one tour; with --capacity Q, {title} would be the demands of vehicle routing"
        ));
    }
    table.close(Data::Tsp(cities))
}
