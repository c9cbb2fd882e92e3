//! How a user's algorithm is started. Only the caller's own code or command can make one of these:
//! no file holds one, so no file ever starts anything.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::inputs::Inputs;
use crate::format::Instance;
use crate::method::{Declaration, ParamError, Params, Setting, Source};

/// An error continues a sentence that begins with the algorithm's name.
type Start = dyn Fn(&Instance, &Inputs) -> Result<Box<dyn Source>, String> + Send + Sync;

#[derive(Clone)]
pub struct Launcher {
    pub declaration: Declaration,
    /// Tells it from another algorithm of its name, in a study: a program's words, say.
    pub version: String,
    pub start: Arc<Start>,
}

impl Launcher {
    /// Those of a run with `settings`, on seed 1.
    pub fn inputs(&self, settings: &[Setting]) -> Result<Inputs, ParamError> {
        let mut params = Params::default();
        params.declare(self.declaration.clone())?;
        Ok(Inputs::new(&self.declaration.name, params.with(settings.iter().copied())))
    }
}

impl fmt::Debug for Launcher {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.declaration.fmt(out)
    }
}

/// Why a user's algorithm failed in the latest run, if it did. The run's result stands.
#[derive(Clone, Debug, Default)]
pub struct Fault(Arc<Mutex<Option<String>>>);

impl Fault {
    pub fn get(&self) -> Option<String> {
        self.lock().clone()
    }

    pub(super) fn set(&self, fault: Option<String>) {
        *self.lock() = fault;
    }

    fn lock(&self) -> MutexGuard<'_, Option<String>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Why a run of a user's algorithm has no other futures, if `params` are those of one.
pub fn why_no_fork(params: &Params) -> Option<String> {
    let name = &params.external.as_ref()?.name;
    Some(format!("{name} keeps its state to itself, so its run cannot be forked or repeated"))
}
