//! What a study is: its instances, arms and seeds, as `study.ron` holds them.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::engine::{self, EngineError};
use crate::format::{self, Instance};
use crate::problem::{Figure, Kind, Units};

const FORMAT: u32 = 2;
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
    /// Of its numbers. Format 1 has none.
    #[serde(default)]
    pub signature: Option<u32>,
    /// For each arm that runs on it, the signature of the parameters and limits there.
    #[serde(default)]
    pub arms: BTreeMap<String, u32>,
}

/// How an arm's runs are made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Recipe {
    pub preset: String,
    /// What the caller brought in place of a preset, in words. Nothing is ever started from them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub brought: Option<String>,
    /// What was set on top of the preset.
    pub settings: Vec<String>,
    /// Where its runs stop, in words.
    pub limits: BTreeSet<String>,
    /// Of the parameters and limits that do not depend on the instance.
    pub signature: u32,
}

impl Subject {
    pub fn of(instance: &Instance) -> Self {
        let kind = instance.kind();
        let problem = &instance.problem;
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
            signature: Some(format::checksum(&instance.data(), &[])),
            arms: BTreeMap::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Manifest {
    format: u32,
    /// Format 1 has this one signature, of all its instances' numbers, parameters and limits.
    #[serde(default, skip_serializing)]
    pub(super) signature: u32,
    pub seeds: u64,
    /// Where runs stop, in words.
    #[serde(default)]
    pub limits: BTreeSet<String>,
    pub arms: Vec<String>,
    pub instances: Vec<Subject>,
    /// By arm. Format 1 has none.
    #[serde(default)]
    pub recipes: BTreeMap<String, Recipe>,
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
            recipes: BTreeMap::new(),
        }
    }

    pub(super) fn is_of_format_1(&self) -> bool {
        self.format == 1
    }

    /// Whether it has a run at least, and not too many.
    pub(super) fn has_a_sound_size(&self) -> bool {
        let pairs = (self.arms.len() * self.instances.len()) as u64;
        (1..=MOST_RUNS).contains(&self.seeds.saturating_mul(pairs))
    }

    pub fn parse(file: &str, text: &str) -> Result<Self, EngineError> {
        let mut manifest: Self = engine::versioned("study's manifest", FORMAT, file, text)?;
        if !manifest.has_a_sound_size() {
            return Err(EngineError::bad_file(file, "it is damaged: it has no runs, or too many"));
        }
        let Self { limits, arms, instances, recipes, .. } = &mut manifest;
        for limits in recipes.values_mut().map(|recipe| &mut recipe.limits).chain([limits]) {
            *limits = limits.iter().map(|limit| format::plain(limit)).collect();
        }
        let words = recipes
            .values_mut()
            .flat_map(|it| it.settings.iter_mut().chain([&mut it.preset]).chain(&mut it.brought));
        let names =
            instances.iter_mut().flat_map(|subject| [&mut subject.name, &mut subject.class]);
        names.chain(arms).chain(words).for_each(|name| *name = format::plain(name));
        Ok(manifest)
    }

    pub fn text(&self) -> String {
        format::ron_text(self, Some(ron::ser::PrettyConfig::new().depth_limit(2)))
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        let of_instance = move |instance| {
            (0..self.arms.len())
                .flat_map(move |arm| (1..=self.seeds).map(move |seed| Cell { instance, arm, seed }))
        };
        (0..self.instances.len()).flat_map(of_instance)
    }
}
