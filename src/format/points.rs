//! A spreadsheet of points, for the routing problems.

use super::text::{Column, Sheet, is_called};
use super::tsplib::places;
use super::{Fault, Rounding};
use crate::problem::distances::{Geometry, Metric};
use crate::problem::{DataError, MAX_ELEMENTS};

const PLANE: [Column; 2] = [&["x", "xcoord", "easting"], &["y", "ycoord", "northing"]];
const GLOBE: [Column; 2] = [&["lat", "latitude"], &["lon", "lng", "long", "longitude"]];
const HEIGHT: Column = &["z"];

pub fn is_coordinate(heading: &str) -> bool {
    PLANE.into_iter().chain(GLOBE).chain([HEIGHT]).any(|names| is_called(heading, names))
}

/// Whether `text` is a sheet with columns of coordinates, and with these `others`.
pub fn has_points(text: &str, others: &[Column]) -> bool {
    [PLANE, GLOBE].iter().any(|axes| Sheet::has_columns(text, &[axes, others].concat()))
}

/// A sheet with a row for each node: x, y and perhaps z, or latitude and longitude. Distances are
/// exact unless `rounding` says otherwise. The sheet's notes say what was assumed.
pub fn read_points(text: &str, rounding: Option<Rounding>) -> Result<(Sheet, Geometry), Fault> {
    let (metric, (mut sheet, columns)) = match Sheet::with_columns(text, PLANE)? {
        Some(found) => (Metric::Euclidean, found),
        None => {
            let missing = || Fault::expected(1, "columns x and y, or lat and lon", "neither");
            (Metric::Globe, Sheet::with_columns(text, GLOBE)?.ok_or_else(missing)?)
        }
    };
    // One more may be a depot, which is no element.
    if sheet.rows.len() > MAX_ELEMENTS + 1 {
        DataError::check_count(sheet.rows.len(), MAX_ELEMENTS, "points")?;
    }
    let on_globe = metric == Metric::Globe;
    let height = sheet.header.column(HEIGHT).filter(|_| !on_globe);
    let columns: Vec<_> = columns.into_iter().chain(height).collect();
    let cells = sheet.rows.iter().flat_map(|row| columns.iter().map(move |&column| (row, column)));
    let numbers = cells.map(|(row, column)| sheet.number(row, column, "a coordinate"));
    let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
    let places = places(&numbers, columns.len(), &mut sheet.notes)?;
    for (axis, most) in [90.0, 360.0].into_iter().enumerate().filter(|_| on_globe) {
        if let Some(at) = places.iter().position(|place| place[axis].abs() > most) {
            let expected = format!("degrees from -{most} to {most}");
            return Err(sheet.fault(&sheet.rows[at], columns[axis], expected));
        }
    }
    if rounding.is_none() {
        let kind = if on_globe { "great circles in kilometres" } else { "straight lines" };
        sheet.notes.push(format!("distances are {kind}, unrounded; --rounding round rounds them"));
    }
    Ok((sheet, Geometry::Points { metric, exact: rounding != Some(Rounding::Round), places }))
}
