//! Which parameters are knobs, and in what order.

use crate::method::{BREEDERS, PARAMETERS, Parameter, Params};

/// The papers' main parameters, which are always in view.
const MAIN: [&str; 7] = ["phi", "gamma", "f", "cr", "path_length", "min_j", "max_j"];

/// A line of the knob panel.
pub enum Row {
    /// An index into [`BREEDERS`].
    Breeder(usize),
    Heading(String),
    Knob(&'static Parameter),
}

pub fn first() -> &'static Parameter {
    &PARAMETERS[0]
}

/// The main knobs under their breeders, then all else that the method reads.
pub fn rows(params: &Params) -> Vec<Row> {
    let (main, others): (Vec<_>, Vec<_>) =
        PARAMETERS.iter().partition(|row| MAIN.contains(&row.name));
    let mut rows = Vec::new();
    for (index, breeder) in BREEDERS.iter().enumerate() {
        let own: Vec<_> = main.iter().filter(|row| row.group == breeder.name).collect();
        if !own.is_empty() || (breeder.share)(params) > 0.0 {
            rows.push(Row::Breeder(index));
            rows.extend(own.into_iter().map(|row| Row::Knob(row)));
        }
    }
    let others: Vec<_> = others.into_iter().filter(|row| row.is_read_by(params.method)).collect();
    for group in others.chunk_by(|a, b| a.group == b.group) {
        let name = group[0].group;
        let again = main.iter().any(|row| row.group == name);
        rows.push(Row::Heading(if again { format!("more {name}") } else { name.into() }));
        rows.extend(group.iter().map(|row| Row::Knob(row)));
    }
    rows
}

/// The knob `steps` below `knob`, round the ends; the first if `knob` is no longer listed.
pub fn moved(knob: &Parameter, steps: isize, params: &Params) -> &'static Parameter {
    let knob_of = |row| if let Row::Knob(knob) = row { Some(knob) } else { None };
    let knobs: Vec<_> = rows(params).into_iter().filter_map(knob_of).collect();
    let index = knobs.iter().position(|other| other.name == knob.name);
    knobs[index
        .map_or(0, |index| (index as isize + steps).rem_euclid(knobs.len() as isize) as usize)]
}
