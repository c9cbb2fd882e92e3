//! The trace's columns, for `result.history`.

use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::engine::{Sample, trace};
use crate::{Answer, Units};

/// A row for each sample of the answer's history. An empty cell is `None`.
pub fn rows<'py>(
    py: Python<'py>,
    answer: &Answer,
    units: Units,
) -> PyResult<Vec<Bound<'py, PyDict>>> {
    let header = trace::header("branch");
    let names: Vec<_> = header.split(',').collect();
    let samples = answer.trace.samples();
    // A run that ends within a generation has a further sample, which nobody is credited with.
    let end = samples.last().map(|last| Sample {
        credit: Default::default(),
        refills: 0,
        ..last.clone()
    });
    let mut before = None;
    let row = |sample: &Sample| {
        let row = PyDict::new(py);
        for (name, cell) in names.iter().zip(trace::row(sample, units, "1").split(',')) {
            match cell.parse::<i64>() {
                Ok(whole) => row.set_item(name, whole)?,
                Err(_) => row.set_item(name, cell.parse::<f64>().ok())?,
            }
        }
        // Only a reference fills it.
        row.set_item("fixed_right", py.None())?;
        let fall = before.replace(sample.best).map(|it| units.value(it) - units.value(sample.best));
        if units.is_float() {
            for (name, share) in shares_of_gain(&names, sample) {
                row.set_item(name, if share > 0.0 { share * fall.unwrap_or(0.0) } else { 0.0 })?;
            }
        }
        Ok(row)
    };
    samples.iter().chain(&end).take(answer.history.len()).map(row).collect()
}

/// Where costs stand for floats, gains are differences of their codes, and only their shares mean anything.
fn shares_of_gain<'a>(names: &[&'a str], sample: &Sample) -> Vec<(&'a str, f64)> {
    let credit = &sample.credit;
    let of_operators = credit.operators.iter().map(|it| it.gain() as f64).sum::<f64>();
    let total = (of_operators + credit.other_gain as f64).max(1.0);
    let share = |&name: &&'a str| {
        let gain = match name.strip_prefix("gain_")? {
            "other" => credit.other_gain,
            operator => credit.of(operator).map_or(0, |it| it.gain()),
        };
        Some((name, gain as f64 / total))
    };
    names.iter().filter_map(share).collect()
}
