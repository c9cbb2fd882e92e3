//! What can go wrong around a run.

use std::io;
use std::path::PathBuf;

use crate::format::FormatError;
use crate::method::ParamError;

/// Why a run could not start, be stored or be repeated.
#[derive(Debug, thiserror::Error)]
pub enum EngineError {
    /// A parameter was refused.
    #[error(transparent)]
    Params(#[from] ParamError),
    /// A name, or a combination of inputs, that cannot be.
    #[error("{0}")]
    WrongCall(String),
    /// A preset or a record that cannot be used.
    #[error("{file}: {cause}")]
    BadFile { file: String, cause: String },
    /// A file that cannot be written.
    #[error("cannot write {}: {source}", path.display())]
    Write { path: PathBuf, source: io::Error },
    /// The search failed.
    #[error("{0}")]
    Failed(String),
}

impl From<FormatError> for EngineError {
    fn from(error: FormatError) -> Self {
        if error.is_wrong_call() {
            Self::WrongCall(error.to_string())
        } else {
            Self::Failed(error.to_string())
        }
    }
}

impl EngineError {
    /// Whether the caller asked for something that cannot be, rather than something failing.
    pub fn is_wrong_call(&self) -> bool {
        matches!(self, Self::Params(_) | Self::WrongCall(_))
    }

    pub fn bad_file(file: impl ToString, cause: impl ToString) -> Self {
        Self::BadFile {
            file: crate::format::plain(&file.to_string()),
            cause: crate::format::plain(&cause.to_string()),
        }
    }
}
