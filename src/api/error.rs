//! Why a run could not be made, or could not go on.

use super::answer::Answer;
use crate::engine::EngineError;
use crate::format::FormatError;
use crate::method::ParamError;
use crate::problem::DataError;

/// Why a [`Run`](crate::Run) could not be made, or could not go on. Its text names the cause and
/// the valid choices.
///
/// ```
/// use permlab::{ErrorKind, Instance, Run};
///
/// let error = Run::on(&Instance::open("ta001")?).set("phi", 7).solve().unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Argument);
/// assert!(error.to_string().contains("from 0.05 to 1"));
/// # Ok::<(), permlab::Error>(())
/// ```
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    answer: Option<Box<Answer>>,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An unknown name, a value out of range, or an order that is no permutation.
    Argument,
    /// Numbers, or the content of a file, that make no instance, preset or record.
    Data,
    /// A file that cannot be read or written.
    File,
    /// Your cost function gave what is no cost.
    Cost,
    /// Your operator gave what is no permutation.
    Operator,
    /// Your algorithm gave what is no permutation or no population, or gave nothing at all.
    Algorithm,
    /// The lab has no terminal, or has lost it.
    Terminal,
    /// Anything else, such as threads that cannot start.
    Other,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self { kind, message: message.to_string(), answer: None }
    }

    pub(super) fn after(self, answer: Answer) -> Self {
        Self { answer: Some(answer.into()), ..self }
    }

    /// What it is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The result so far, if the search had begun.
    pub fn answer(&self) -> Option<&Answer> {
        self.answer.as_deref()
    }
}

/// An error of a layer below. `From` would show those layers in the library's documentation.
pub(crate) trait Cause: ToString + Sized {
    fn kind(&self) -> ErrorKind;

    fn into_error(self) -> Error {
        Error::new(self.kind(), self)
    }
}

impl Cause for EngineError {
    fn kind(&self) -> ErrorKind {
        match self {
            _ if self.is_wrong_call() => ErrorKind::Argument,
            Self::BadFile { .. } => ErrorKind::Data,
            Self::Write { .. } => ErrorKind::File,
            _ => ErrorKind::Other,
        }
    }
}

impl Cause for FormatError {
    fn kind(&self) -> ErrorKind {
        match self {
            _ if self.is_wrong_call() => ErrorKind::Argument,
            Self::Unreadable { .. } => ErrorKind::File,
            _ => ErrorKind::Data,
        }
    }
}

impl Cause for ParamError {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Argument
    }
}

impl Cause for DataError {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Data
    }
}
