//! How a command speaks: results on standard output, all else on standard error, and never a panic.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::engine::EngineError;
use crate::format::{FormatError, plain};
use crate::tui::LabError;

static QUIET: AtomicBool = AtomicBool::new(false);

/// Why a command failed.
pub enum Failure {
    /// Exit status 2.
    WrongCall(String),
    /// Exit status 1.
    Other(String),
}

impl Failure {
    fn new(is_wrong_call: bool, cause: impl Display) -> Self {
        if is_wrong_call {
            Self::WrongCall(cause.to_string())
        } else {
            Self::Other(cause.to_string())
        }
    }

    pub fn cause(&self) -> &str {
        let (Self::WrongCall(cause) | Self::Other(cause)) = self;
        cause
    }

    pub fn report(self) -> ExitCode {
        QUIET.store(false, Ordering::Relaxed);
        tell("error", self.cause());
        ExitCode::from(if matches!(self, Self::WrongCall(_)) { 2 } else { 1 })
    }
}

impl From<EngineError> for Failure {
    fn from(error: EngineError) -> Self {
        Self::new(error.is_wrong_call(), error)
    }
}

impl From<LabError> for Failure {
    fn from(error: LabError) -> Self {
        match error {
            LabError::Engine(error) => error.into(),
            _ => Self::Other(error.to_string()),
        }
    }
}

impl From<FormatError> for Failure {
    fn from(error: FormatError) -> Self {
        Self::new(error.is_wrong_call(), error)
    }
}

/// A message of some `kind`, such as "note". It may hold the name of a file, so it is made plain.
/// If standard error is gone, there is nobody to tell.
pub fn tell(kind: &str, message: impl Display) {
    if !QUIET.load(Ordering::Relaxed) {
        writeln!(io::stderr(), "{kind}: {}", plain(&message.to_string())).ok();
    }
}

/// From now on, only a failure is told.
pub fn keep_quiet() {
    QUIET.store(true, Ordering::Relaxed);
}

/// Writes a result. A reader that has left, such as `head`, is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(fault) if fault.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Other(format!("cannot write to standard output: {fault}")))
        }
        _ => Ok(()),
    }
}
