//! A study's folder: `study.ron` says what it is, `runs/` has a file for each finished run, and
//! `records/` may have its record.
//!
//! Every file appears whole or not at all, so any number of processes may share the folder.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::growth::Places;
use super::manifest::{Cell, Manifest};
use crate::engine::{self, EngineError, Record, Versions};
use crate::format::{self, slugs};
use crate::perm::Element;
use crate::problem::Cost;

const MANIFEST: &str = "study.ron";
const LOCK: &str = ".lock";
/// Every process that is making runs holds a shared lock on it.
const RUNNING: &str = ".running";
/// How the name of a file begins until it is whole.
const DRAFT: &str = ".tmp";
const RECORDS: &str = "records";

/// What a run came to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finished {
    pub cost: Cost,
    pub generations: u64,
    pub evaluations: u64,
    pub seconds: f64,
    pub solution: Vec<Element>,
    /// Each new best, as (evaluations, seconds, cost), from the first evaluation on.
    pub improvements: Vec<(u64, f64, Cost)>,
    #[serde(default)]
    pub versions: Versions,
    /// The first release did not note it.
    #[serde(default)]
    pub machine: Option<String>,
}

impl Finished {
    pub fn parse(text: &str) -> Option<Self> {
        format::from_ron::<Self>(text).ok().filter(|run| {
            let is_within = |point: &(u64, f64, Cost)| (0.0..=run.seconds).contains(&point.1);
            run.seconds < 1e12
                && !run.improvements.is_empty()
                && run.improvements.iter().all(is_within)
        })
    }
}

pub struct Folder {
    path: PathBuf,
    /// What the records call each instance, and each arm.
    slugs: [Vec<String>; 2],
    /// Cells are those of the manifest that it was claimed or opened with.
    places: Places,
}

impl Folder {
    /// Makes the folder, or adds to the study in it whatever `manifest` has beyond that.
    pub fn claim(path: &Path, manifest: &Manifest) -> Result<Self, EngineError> {
        let file = path.join(MANIFEST);
        if !file.exists() {
            engine::make_folder(path)?;
            let draft = path.join(format!(".{MANIFEST}.{}", std::process::id()));
            engine::save(&draft, &manifest.text())?;
            // A link never replaces a file, so of two that begin at once the first wins.
            let placed = std::fs::hard_link(&draft, &file)
                .or_else(|_| if file.exists() { Ok(()) } else { std::fs::rename(&draft, &file) });
            std::fs::remove_file(&draft).ok();
            placed.map_err(|source| EngineError::Write { path: file.clone(), source })?;
        }
        let grow = || {
            let (_, stored) = Self::open(path)?;
            let (grown, places) = (manifest.added_to(&stored))
                .map_err(|cause| EngineError::bad_file(path.display(), cause))?;
            // A study that only goes on stays readable by the release that began it.
            let is_same = match stored.is_of_format_1() {
                true => grown.cells().count() == stored.cells().count(),
                false => grown == stored,
            };
            Ok::<_, EngineError>((Self::of(path, &grown, places), (!is_same).then_some(grown)))
        };
        let (mut folder, grown) = grow()?;
        if grown.is_some() {
            // Two calls that add at once must not both take the next place.
            let lock = std::fs::File::create(path.join(LOCK));
            lock.as_ref().map(std::fs::File::lock).ok();
            let (latest, grown) = grow()?;
            grown.map_or(Ok(()), |grown| engine::save(&file, &grown.text()))?;
            folder = latest;
        }
        engine::make_folder(&path.join("runs")).map(|()| folder)
    }

    fn of(path: &Path, manifest: &Manifest, places: Places) -> Self {
        let slugs =
            [slugs(manifest.instances.iter().map(|it| &it.name)), slugs(manifest.arms.iter())];
        Self { path: path.into(), slugs, places }
    }

    /// `path` is the folder, or a part of it.
    pub fn open(path: &Path) -> Result<(Self, Manifest), EngineError> {
        let path = Self::around(path).unwrap_or(path);
        let file = path.join(MANIFEST);
        let manifest = Manifest::parse(&file.display().to_string(), &format::read_text(&file)?)?;
        Ok((Self::of(path, &manifest, Places::same(&manifest)), manifest))
    }

    /// The study's folder that `path` is, or whose manifest, inner folder or finished run it is.
    pub fn around(path: &Path) -> Option<&Path> {
        let is_study =
            |folder: &&Path| folder.join("runs").is_dir() && folder.join(MANIFEST).is_file();
        let is_part = [MANIFEST, "runs", RECORDS].iter().any(|name| path.ends_with(name));
        let levels = if path.parent().is_some_and(|parent| parent.ends_with("runs")) {
            2
        } else {
            is_part.into()
        };
        [Some(path), path.ancestors().nth(levels)].into_iter().flatten().find(is_study)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn record(&self, cell: Cell) -> PathBuf {
        let Cell { instance, arm, seed } = self.places.of(cell);
        self.path.join(format!(
            "{RECORDS}/{}_{}_{seed}.ron",
            self.slugs[0][instance], self.slugs[1][arm]
        ))
    }

    /// Finds out before a run whether it could be stored.
    pub fn check_writable(&self, cell: Cell, with_record: bool) -> Result<(), EngineError> {
        if with_record {
            engine::make_folder(&self.path.join(RECORDS))?;
            engine::check_writable(&self.record(cell))?;
        }
        engine::check_writable(&self.file(cell))
    }

    /// Whether a run's record is there, and whole.
    pub fn has_record(&self, cell: Cell) -> bool {
        Record::load(&self.record(cell)).is_ok()
    }

    /// To be held while runs are made. If no other process is making any, it first removes the
    /// drafts that a killed one has left.
    pub fn enter(&self) -> Option<std::fs::File> {
        let lock = std::fs::File::create(self.path.join(RUNNING)).ok()?;
        if lock.try_lock().is_ok() {
            let inner = ["runs", RECORDS].map(|inner| self.path.join(inner).read_dir());
            for file in inner.into_iter().flatten().flatten().flatten() {
                if file.file_name().to_string_lossy().starts_with(DRAFT) {
                    std::fs::remove_file(file.path()).ok();
                }
            }
            lock.unlock().ok();
        }
        lock.lock_shared().ok().map(|()| lock)
    }

    pub fn write_record(&self, cell: Cell, record: Record) -> Result<(), EngineError> {
        engine::make_folder(&self.path.join(RECORDS))?;
        record.save(&self.record(cell))
    }

    fn file(&self, cell: Cell) -> PathBuf {
        let Cell { instance, arm, seed } = self.places.of(cell);
        self.path.join(format!("runs/{}-{}-{seed}.ron", instance + 1, arm + 1))
    }

    /// A network file system remembers for a while that a file was missing. Changing its folder makes it look again.
    pub fn look_again(&self) {
        for inner in ["runs", RECORDS] {
            tempfile::NamedTempFile::new_in(self.path.join(inner)).ok();
        }
    }

    /// A run that cannot be read counts as missing, and is made again.
    pub fn read(&self, cell: Cell) -> Option<Finished> {
        Finished::parse(&format::read_text(&self.file(cell)).ok()?)
    }

    pub fn write(&self, cell: Cell, run: &Finished) -> Result<(), EngineError> {
        engine::save(&self.file(cell), &format::ron_text(run, None))
    }
}
