//! A spreadsheet with a row for the depot and for each customer.

use super::{Entry, Written};
use crate::format::recognise::{Found, Reader, Resemblance, Source};
use crate::format::text::{Column, Decimal, Row, Sheet, is_called};
use crate::format::{Data, Fault, points};
use crate::problem::distances::Geometry;

const DEMAND: Column = &["demand", "demands", "load", "quantity"];
const CAPACITY: Column = &["capacity", "vehiclecapacity"];
const LIMIT: Column = &["limit", "routelimit", "maxdistance", "maxlength"];
const SERVICE: Column = &["service", "servicetime"];
const NAMES: [Column; 2] = [&["name"], &["customer", "city", "place", "stop", "node", "id"]];
const DEPOT: Column = &["depot"];

const VARIANTS: [(Column, &str); 3] = [
    (
        &[
            "ready",
            "readytime",
            "due",
            "duedate",
            "duetime",
            "earliest",
            "latest",
            "twstart",
            "twend",
            "timewindow",
        ],
        "instances with time windows",
    ),
    (&["pickup", "pickups"], "instances with pickups"),
    (&["prize", "profit"], "instances with optional customers"),
];

pub const CSV: Reader = Reader {
    resemblance: |source| {
        // Asked for, it is ours even without demands, so that the fault can name the missing column.
        let others: &[Column] = if source.options.problem.is_some() { &[] } else { &[DEMAND] };
        Resemblance::Marked.when(points::has_points(source.text, others))
    },
    read,
};

fn read(source: &Source) -> Result<Vec<Found>, Fault> {
    let (mut sheet, mut geometry) = points::read_points(source.text, source.options.rounding)?;
    let (header, mut notes) = (sheet.header.clone(), std::mem::take(&mut sheet.notes));
    sheet.refuse(&VARIANTS)?;
    let depot = find_depot(&sheet, &mut notes)?;
    sheet.rows[..=depot].rotate_right(1);
    if let Geometry::Points { places, .. } = &mut geometry {
        places[..=depot].rotate_right(1);
    }
    let missing =
        |name| Fault::expected(header.line, format_args!("a column called {name}"), "none");
    let column = header.column(DEMAND).ok_or_else(|| missing("demand"))?;
    let demand = |(node, row): (usize, &Row)| match row.cell(column) {
        "" if node == 0 => Ok((row.line, Decimal::ZERO)),
        _ => Ok((row.line, sheet.amount(row, column, "a demand")?)),
    };
    let names = NAMES.iter().find_map(|names| header.column(names));
    let capacity = shared(&sheet, &sheet.rows, CAPACITY)?;
    let written = Written {
        demands: sheet.rows.iter().enumerate().map(demand).collect::<Result<_, Fault>>()?,
        capacity: capacity.ok_or_else(|| missing("capacity, with what a vehicle carries"))?.1,
        limit: shared(&sheet, &sheet.rows, LIMIT)?,
        service: shared(&sheet, &sheet.rows[1..], SERVICE)?.or(shared(
            &sheet,
            &sheet.rows[..1],
            SERVICE,
        )?),
        names: names.map_or(Ok(Vec::new()), |column| sheet.names(column))?,
    };
    let data = Data::Cvrp(written.with(geometry, &mut notes)?);
    Ok(vec![Found { name: None, data, notes }])
}

/// The row with a cell that says "depot", or else the first.
fn find_depot(sheet: &Sheet, notes: &mut Vec<String>) -> Result<usize, Fault> {
    let says_depot = |cell: &str| is_called(cell.trim_end_matches(char::is_numeric), DEPOT);
    let mut depots = sheet.rows.iter().enumerate().filter(|(_, row)| row.cells().any(says_depot));
    match (depots.next(), depots.next()) {
        (_, Some((_, second))) => {
            Err(Fault::unsupported(second.line, "instances with several depots"))
        }
        (Some((at, _)), None) => Ok(at),
        (None, None) => {
            notes.push(
                "the first row is taken as the depot; name another \"depot\" to choose it".into(),
            );
            Ok(0)
        }
    }
}

/// A number that holds for all, written in one of the `rows` or repeated in several.
fn shared(sheet: &Sheet, rows: &[Row], names: Column) -> Result<Option<Entry>, Fault> {
    let Some(column) = sheet.header.column(names) else { return Ok(None) };
    let mut first = None;
    for row in rows.iter().filter(|row| !row.cell(column).is_empty()) {
        let number = sheet.amount(row, column, "a number")?;
        let &mut (line, earlier) = first.get_or_insert((row.line, number));
        if number != earlier {
            return Err(sheet.fault(
                row,
                column,
                format_args!("the same number as on line {line}"),
            ));
        }
    }
    Ok(first)
}
