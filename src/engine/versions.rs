//! Which version of each search made a run.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Inputs, Release};
use crate::format::Instance;

/// The searches that a run uses, by the name of the method or of the problem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Versions {
    release: String,
    searches: BTreeMap<String, u32>,
}

/// The first release stored no versions. All its searches have version 1.
impl Default for Versions {
    fn default() -> Self {
        Self { release: "0.1.0".into(), searches: BTreeMap::new() }
    }
}

impl Versions {
    /// Of the searches that runs with these `inputs` use today, before and after each edit.
    pub fn of<'a>(instance: &Instance, inputs: impl IntoIterator<Item = &'a Inputs>) -> Self {
        let mut searches = BTreeMap::new();
        for params in inputs.into_iter().flat_map(Inputs::stages) {
            searches.insert(params.method().word().into(), params.method().version());
            let used = instance.kind().filter(|_| params.uses_problems_search());
            searches.extend(used.map(|kind| (kind.name().into(), kind.search_version())));
            let built = instance.kind().filter(|_| params.uses_problems_construction());
            searches
                .extend(built.map(|kind| (kind.construction_name(), kind.construction_version())));
        }
        Self { release: env!("CARGO_PKG_VERSION").into(), searches }
    }

    /// Such as "permlab 0.1.0".
    pub fn release(&self) -> String {
        format!("permlab {}", crate::format::plain(&self.release))
    }

    /// The release whose built-in presets it was made with.
    pub fn presets(&self) -> Release {
        Release::of_version(&self.release)
    }

    pub fn searches(&self) -> impl Iterator<Item = &str> {
        self.searches.keys().map(String::as_str)
    }

    /// `None` if the run did not use the search. The first release did not say which it used.
    pub fn of_search(&self, name: &str) -> Option<u32> {
        self.searches.get(name).copied().or(self.searches.is_empty().then_some(1))
    }

    /// A search that has changed by `today`, in words, if any has.
    pub fn change(&self, today: &Self) -> Option<String> {
        let has_changed = |name: &&str| self.of_search(name) != today.of_search(name);
        let first = today.searches().find(has_changed)?;
        // A construction's name has two words.
        let noun = if first.contains(' ') { "" } else { " search" };
        Some(format!("the {first}{noun} has changed since {}", self.release()))
    }
}
