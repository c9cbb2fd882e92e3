//! The files that the lab has opened, which its outputs must spare.

use std::path::{Path, PathBuf};

use super::archive::Runs;
use crate::engine::Setup;
use crate::format::{Instance, is_same_file};

#[derive(Default)]
pub struct Opened {
    instances: Vec<PathBuf>,
    /// Each with what it held.
    records: Vec<(PathBuf, Runs)>,
}

impl Opened {
    /// Notes the file of `setup`: its instance's, or the one at `path` if it is a stored run.
    pub(super) fn note(&mut self, setup: &Setup, path: Option<&Path>) {
        self.instances.extend(setup.instance.files().map(PathBuf::from));
        if let (Some(path), Some(past)) = (path, &setup.past) {
            let runs = Runs { instance: setup.instance.clone(), timeline: past.clone() };
            self.records.retain(|(known, _)| !is_same_file(known, path));
            self.records.push((path.into(), runs));
        }
    }

    pub fn has_instance_at(&self, path: &Path) -> bool {
        self.instances.iter().any(|file| is_same_file(file, path))
    }

    /// What the record at `path` held, if one was opened there.
    pub fn record_at(&self, path: &Path) -> Option<&Runs> {
        self.records.iter().find(|(file, _)| is_same_file(file, path)).map(|(_, runs)| runs)
    }

    /// What an opened file at `path` holds, in words.
    pub fn content_at(&self, path: &Path) -> Option<&'static str> {
        if self.has_instance_at(path) {
            return Some("an instance");
        }
        self.record_at(path).map(|_| "a record")
    }

    pub fn has_record_of(&self, instance: &Instance) -> bool {
        self.records.iter().any(|(_, runs)| runs.instance.is_same_as(instance))
    }
}
