//! What a study is: its instances, arms and seeds, as `study.ron` holds them.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::engine::{self, EngineError};
use crate::format::{self, Instance};
use crate::problem::{Figure, Kind, Units};

const FORMAT: u32 = 1;
pub const MOST_RUNS: u64 = 1_000_000;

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
    /// Where runs stop, in words.
    #[serde(default)]
    pub limits: BTreeSet<String>,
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
    /// With no instance yet.
    pub fn new(arms: Vec<String>, seeds: u64) -> Self {
        Self {
            format: FORMAT,
            signature: 0,
            seeds,
            limits: BTreeSet::new(),
            arms,
            instances: Vec::new(),
        }
    }

    /// Takes something that decides the runs into the signature.
    pub fn sign(&mut self, part: &impl Serialize) {
        self.signature = format::checksum(part, &self.signature.to_le_bytes());
    }

    pub fn parse(file: &str, text: &str) -> Result<Self, EngineError> {
        let mut manifest: Self = engine::versioned("study's manifest", FORMAT, file, text)?;
        let Self { seeds, limits, arms, instances, .. } = &mut manifest;
        if !(1..=MOST_RUNS).contains(&seeds.saturating_mul((arms.len() * instances.len()) as u64)) {
            return Err(EngineError::bad_file(file, "it is damaged: it has no runs, or too many"));
        }
        *limits = limits.iter().map(|limit| format::plain(limit)).collect();
        let names =
            instances.iter_mut().flat_map(|subject| [&mut subject.name, &mut subject.class]);
        names.chain(arms).for_each(|name| *name = format::plain(name));
        Ok(manifest)
    }

    pub fn text(&self) -> String {
        ron::ser::to_string_pretty(self, ron::ser::PrettyConfig::new().depth_limit(2))
            .unwrap_or_default()
    }

    /// Why this study cannot go on from the `stored` one, if it cannot. More seeds are no obstacle.
    pub fn difference(&self, stored: &Self) -> Option<&'static str> {
        let differences = [
            (
                "other instances",
                stored
                    .instances
                    .iter()
                    .map(|it| &it.name)
                    .ne(self.instances.iter().map(|it| &it.name)),
            ),
            ("other presets", stored.arms != self.arms),
            ("more seeds", stored.seeds > self.seeds),
            ("other parameters, limits or numbers", stored.signature != self.signature),
        ];
        differences.into_iter().find_map(|(what, differs)| differs.then_some(what))
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        let of_instance = move |instance| {
            (0..self.arms.len())
                .flat_map(move |arm| (1..=self.seeds).map(move |seed| Cell { instance, arm, seed }))
        };
        (0..self.instances.len()).flat_map(of_instance)
    }
}
