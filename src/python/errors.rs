//! The library's errors as the package's exceptions.

use pyo3::prelude::*;

use crate::{Error, ErrorKind};

/// An exception of a `class` in `permlab._errors`.
pub fn exception(py: Python, class: &str, message: String) -> PyErr {
    let made = py.import("permlab._errors").and_then(|it| it.getattr(class)?.call1((message,)));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

pub fn raised(py: Python, error: &Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Argument | ErrorKind::Data => "InputError",
        ErrorKind::File => "FileError",
        ErrorKind::Cost => "CostError",
        ErrorKind::Operator => "OperatorError",
        ErrorKind::Algorithm => "AlgorithmError",
        ErrorKind::Terminal => "TerminalError",
        ErrorKind::Other => "Error",
    };
    exception(py, class, error.to_string())
}
