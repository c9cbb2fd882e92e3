//! What a library user gives a run, and no file can store.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::external::{Fault, Launcher};
use crate::method::{Added, Params};

#[derive(Clone, Default)]
pub struct Extras {
    pub operators: Vec<Added>,
    pub halt: Halt,
    pub algorithms: Vec<Launcher>,
    pub fault: Fault,
}

impl Extras {
    /// Whether another algorithm has the same name, by which a run's parameters could not tell them apart.
    pub(super) fn has_namesake_of(&self, launcher: &Launcher) -> bool {
        let mut others =
            self.algorithms.iter().filter(|it| !Arc::ptr_eq(&it.start, &launcher.start));
        others.any(|other| other.declaration.name == launcher.declaration.name)
    }

    /// Of the user's algorithm that `params` name, if the caller has brought it.
    pub fn launcher(&self, params: &Params) -> Option<&Launcher> {
        let wanted = params.external.as_ref()?;
        self.algorithms.iter().find(|launcher| launcher.declaration.name == wanted.name)
    }
}

/// Ends a run for good, from any thread. The step under way is dropped, but for its best solution.
#[derive(Clone, Default)]
pub struct Halt(Arc<AtomicBool>);

impl Halt {
    pub fn set(&self) {
        self.0.store(true, Ordering::SeqCst);
    }

    #[cfg(feature = "python")]
    pub fn flag(&self) -> &AtomicBool {
        &self.0
    }

    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::SeqCst)
    }
}
