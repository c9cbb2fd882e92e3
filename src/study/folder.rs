//! A study's folder: `study.ron` says what it is, and `runs/` has a file for each finished run.
//! Every file appears whole or not at all, so any number of processes may share the folder.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::engine::{self, EngineError};
use crate::format::{self, Instance};
use crate::perm::Element;
use crate::problem::{Cost, Figure, Kind, Units};

const FORMAT: u32 = 1;
const MANIFEST: &str = "study.ron";
pub(super) const MOST_RUNS: u64 = 1_000_000;

/// What a report must know of an instance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Subject {
    pub name: String,
    pub problem: Option<Kind>,
    pub size: usize,
    /// Shared by the instances of one problem and size.
    pub class: String,
    pub units: Units,
    pub best_known: Option<Figure>,
}

impl Subject {
    pub fn of(instance: &Instance) -> Self {
        let (kind, problem) = (instance.kind(), &instance.problem);
        let class = match kind {
            Some(Kind::FlowShop | Kind::Blocking | Kind::NoWait | Kind::JobShop) | None => {
                problem.summary()
            }
            Some(kind) => format!("{kind} {}", problem.size()),
        };
        let best_known = instance.best_known.as_ref().map(|known| known.cost);
        Self {
            name: instance.name.clone(),
            problem: kind,
            size: problem.size(),
            class,
            units: problem.units(),
            best_known,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Manifest {
    format: u32,
    /// Of the instances' numbers, and of each arm's parameters and limits.
    signature: u32,
    pub seeds: u64,
    pub arms: Vec<String>,
    pub instances: Vec<Subject>,
}

/// One run of a study. The instance and the arm are indices; seeds count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    pub instance: usize,
    pub arm: usize,
    pub seed: u64,
}

impl Manifest {
    pub fn new(instances: Vec<Subject>, arms: Vec<String>, seeds: u64, signature: u32) -> Self {
        Self { format: FORMAT, signature, seeds, arms, instances }
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        let of_instance = move |instance| {
            (0..self.arms.len())
                .flat_map(move |arm| (1..=self.seeds).map(move |seed| Cell { instance, arm, seed }))
        };
        (0..self.instances.len()).flat_map(of_instance)
    }
}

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
}

pub struct Folder(PathBuf);

impl Folder {
    /// Makes the folder, or finds that it holds this same study.
    pub fn claim(path: &Path, manifest: &Manifest) -> Result<Self, EngineError> {
        let (file, unwritable) =
            (path.join(MANIFEST), |source| EngineError::Write { path: path.into(), source });
        if !file.exists() {
            std::fs::create_dir_all(path).map_err(unwritable)?;
            let text =
                ron::ser::to_string_pretty(manifest, ron::ser::PrettyConfig::new().depth_limit(2))
                    .unwrap_or_default();
            let draft = path.join(format!(".{MANIFEST}.{}", std::process::id()));
            engine::save(&draft, &text)?;
            // A link never replaces a file, so of two that begin at once the first wins.
            let placed = std::fs::hard_link(&draft, &file)
                .or_else(|_| if file.exists() { Ok(()) } else { std::fs::rename(&draft, &file) });
            std::fs::remove_file(&draft).ok();
            placed.map_err(unwritable)?;
        }
        let (folder, stored) = Self::open(path)?;
        let differences = [
            (
                "instances",
                stored
                    .instances
                    .iter()
                    .map(|it| &it.name)
                    .ne(manifest.instances.iter().map(|it| &it.name)),
            ),
            ("presets", stored.arms != manifest.arms),
            ("seeds", stored.seeds != manifest.seeds),
            ("parameters, limits or numbers", stored.signature != manifest.signature),
        ];
        if let Some((what, _)) = differences.into_iter().find(|&(_, differs)| differs) {
            return Err(EngineError::bad_file(
                path.display(),
                format!("it holds a different study, with other {what}; choose another folder"),
            ));
        }
        std::fs::create_dir_all(path.join("runs")).map_err(unwritable).map(|()| folder)
    }

    pub fn open(path: &Path) -> Result<(Self, Manifest), EngineError> {
        let file = path.join(MANIFEST);
        let mut manifest: Manifest = engine::versioned(
            "study folder",
            FORMAT,
            &file.display().to_string(),
            &format::read_text(&file)?,
        )?;
        if !(1..=MOST_RUNS).contains(
            &manifest.seeds.saturating_mul((manifest.arms.len() * manifest.instances.len()) as u64),
        ) {
            return Err(EngineError::bad_file(
                file.display(),
                "it is damaged: it has no runs, or too many",
            ));
        }
        let names = manifest
            .instances
            .iter_mut()
            .flat_map(|subject| [&mut subject.name, &mut subject.class]);
        names.chain(&mut manifest.arms).for_each(|name| *name = format::plain(name));
        Ok((Self(path.into()), manifest))
    }

    fn file(&self, Cell { instance, arm, seed }: Cell) -> PathBuf {
        self.0.join(format!("runs/{}-{}-{seed}.ron", instance + 1, arm + 1))
    }

    /// A run that cannot be read counts as missing, and is made again.
    pub fn read(&self, cell: Cell) -> Option<Finished> {
        let run: Finished = format::from_ron(&format::read_text(&self.file(cell)).ok()?).ok()?;
        Some(run).filter(|run| {
            !run.improvements.is_empty() && run.improvements.iter().all(|point| point.1.is_finite())
        })
    }

    pub fn write(&self, cell: Cell, run: &Finished) -> Result<(), EngineError> {
        engine::save(&self.file(cell), &ron::to_string(run).unwrap_or_default())
    }
}
