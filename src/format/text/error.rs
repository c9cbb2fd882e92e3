//! What can go wrong with a file or a name, worded for the person who has to mend it.

use std::fmt::Display;
use std::io;

use super::output::{plain, quoted};
use crate::problem::DataError;

/// Why an instance or a solution could not be had.
#[derive(Debug, thiserror::Error)]
pub enum FormatError {
    /// An unknown name, or a selector or an option out of range.
    #[error("{0}")]
    WrongCall(String),
    #[error("cannot read {file}: {cause}")]
    Unreadable { file: String, cause: io::Error },
    #[error("{file}{}{fault}", if fault.line.is_some() { ", " } else { ": " })]
    Faulty { file: String, fault: Fault },
}

impl FormatError {
    /// Whether the call is to blame, and not a file.
    pub fn is_wrong_call(&self) -> bool {
        matches!(self, Self::WrongCall(_))
    }
}

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
pub struct Fault {
    /// From 1. `None` if no one line is to blame.
    pub line: Option<usize>,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("expected {expected}, found {found}")]
    Unexpected { expected: String, found: String },
    /// A variant of a problem that must not be solved as if it were the plain one.
    #[error("permlab does not solve {0}")]
    Unsupported(String),
    #[error("{0}")]
    Invalid(String),
}

impl Fault {
    /// `found` is described in our words: "3 numbers".
    pub fn expected(line: usize, expected: impl Display, found: impl Display) -> Self {
        let (expected, found) = (plain(&expected.to_string()), plain(&found.to_string()));
        Self { line: Some(line), cause: Cause::Unexpected { expected, found } }
    }

    /// `text` is quoted from the file.
    pub fn found_text(line: usize, expected: impl Display, text: &str) -> Self {
        Self::expected(line, expected, quoted(text))
    }

    /// `variant` completes "permlab does not solve …".
    pub fn unsupported(line: usize, variant: impl Display) -> Self {
        Self { line: Some(line), cause: Cause::Unsupported(plain(&variant.to_string())) }
    }

    pub fn invalid(line: impl Into<Option<usize>>, cause: impl Display) -> Self {
        Self { line: line.into(), cause: Cause::Invalid(plain(&cause.to_string())) }
    }

    /// With `advice` after the cause.
    #[must_use]
    pub fn and(self, advice: impl Display) -> Self {
        Self::invalid(self.line, format_args!("{}; {advice}", self.cause))
    }

    /// Whether the file was understood, and asks for what is not modelled.
    pub fn is_unsupported(&self) -> bool {
        matches!(self.cause, Cause::Unsupported(_))
    }

    pub fn in_file(self, file: &str) -> FormatError {
        FormatError::Faulty { file: plain(file), fault: self }
    }
}

impl From<DataError> for Fault {
    fn from(error: DataError) -> Self {
        Self::invalid(None, error)
    }
}
