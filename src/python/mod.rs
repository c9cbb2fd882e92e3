//! `permlab._native`: the thin layer beneath the Python package in `python/permlab/`, which has the
//! documentation and checks the arguments.

mod algorithm;
mod bench;
mod caller;
mod data;
mod entrant;
mod errors;
mod function;
mod history;
mod instance;
mod landscape;
mod repeats;
mod search;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use pyo3::prelude::*;

/// Runs the `permlab` command, which scripts can call as `program`, and returns its exit status.
#[pyfunction]
fn command(py: Python, words: Vec<OsString>, program: Option<PathBuf>) -> u8 {
    let status = py.detach(|| crate::cli::main_as(program, words));
    (0..=u8::MAX).find(|&number| ExitCode::from(number) == status).unwrap_or(1)
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<instance::Instance>()?;
    module.add_class::<algorithm::Meter>()?;
    module.add_function(wrap_pyfunction!(bench::bench, module)?)?;
    module.add_function(wrap_pyfunction!(search::search, module)?)?;
    module.add_function(wrap_pyfunction!(landscape::landscape, module)?)?;
    module.add_function(wrap_pyfunction!(command, module)?)
}
