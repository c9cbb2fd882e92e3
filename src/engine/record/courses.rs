//! A record's branches, to be judged without running anything.

use super::Record;
use crate::engine::{Branch, EngineError, Release};
use crate::format::Instance;

impl Record {
    /// Its instance and its branches, which cannot be rewound.
    pub fn courses(&self) -> Result<(Instance, Vec<Branch>), EngineError> {
        let instance = self.setup()?.instance;
        let branches = self.branches.iter().map(|branch| {
            let tip = branch.bare_tip(&self.inputs);
            branch.restore(&self.inputs, tip.clone(), tip)
        });
        Ok((instance, branches.collect()))
    }

    /// The one that wrote it.
    pub fn release(&self) -> Release {
        self.versions.presets()
    }
}
