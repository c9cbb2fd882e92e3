//! A study with all its runs set up and checked, and the making of them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::str::FromStr;
use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::brought::{Brought, OwnArm};
use super::design::Arm;
use super::folder::{Finished, Folder};
use super::growth;
use super::machine::MACHINE;
use super::manifest::{Cell, MOST_RUNS, Manifest, Recipe, Subject};
use super::signed::Signed;
use super::{Design, instances};
use crate::engine::{
    self, Curve, EngineError, Limits, Outcome, Preset, Reason, Record, Release, Setup, Versions,
};
use crate::format::{self, Data, Instance, ReadOptions};
use crate::method::{Circumstances, PARAMETERS, Parameter, Params};

/// The `index`th of `count` disjoint shares of a study, written `I/N` with I from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub index: usize,
    pub count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 1, count: 1 };
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let shard = text.split_once('/').and_then(|(index, count)| {
            Some(Self { index: index.parse().ok()?, count: count.parse().ok()? })
        });
        shard
            .filter(|shard| (1..=shard.count).contains(&shard.index))
            .ok_or_else(|| "expected I/N with I from 1 to N, such as 2/8".into())
    }
}

enum Kept {
    Numbers(Data),
    /// A user's own problem.
    Whole(Instance),
}

enum Searcher {
    Preset(Preset),
    Own(OwnArm),
}

impl Searcher {
    fn signature(&self, params: &Params, limits: Limits) -> u32 {
        let mut own = String::new();
        if let Self::Own(arm) = self {
            own.extend(params.knob_settings().map(|setting| format!("{setting} ")));
            own += &arm.version;
        }
        format::checksum(&(Signed(params), limits), own.as_bytes())
    }
}

pub struct Plan {
    pub manifest: Manifest,
    /// What was assumed while reading the instances.
    pub notes: BTreeSet<String>,
    /// Whether each run also leaves a record.
    pub keeps_records: bool,
    /// Only the numbers: with their tables, all instances at once could fill the memory.
    data: Vec<Kept>,
    arms: Vec<(Arm, Searcher)>,
    brought: Brought,
    most_seconds: Option<f64>,
    /// By parameter; `None` if it is live in any run.
    dead_warnings: BTreeMap<&'static str, Option<String>>,
}

impl Plan {
    /// Fails on whatever would make a run fail to start.
    pub fn new(design: &Design, options: &ReadOptions) -> Result<Self, EngineError> {
        let (arms, seeds, names) =
            (design.arms()?, design.seeds(), instances::expand(&design.instances)?);
        if !(1..=MOST_RUNS).contains(&seeds.saturating_mul((arms.len() * names.len()) as u64)) {
            return Err(EngineError::WrongCall(format!(
                "a study has 1 to {MOST_RUNS} runs: instances × presets × seeds"
            )));
        }
        let manifest = Manifest::new(arms.iter().map(|arm| arm.name.clone()).collect(), seeds);
        let with_preset = |arm: Arm| {
            if let Some(own) = design.brought.arms.get(&arm.preset) {
                return Ok((arm, Searcher::Own(own.clone())));
            }
            let release = design.earlier_releases.get(&arm.name).copied();
            Preset::load_from(release.unwrap_or(Release::CURRENT), &arm.preset)
                .map(|preset| (arm, Searcher::Preset(preset)))
        };
        let mut plan = Self {
            manifest,
            notes: BTreeSet::new(),
            keeps_records: false,
            data: Vec::new(),
            arms: arms.into_iter().map(with_preset).collect::<Result<_, _>>()?,
            brought: design.brought.clone(),
            most_seconds: design.most_seconds,
            dead_warnings: BTreeMap::new(),
        };
        for (arm, searcher) in &plan.arms {
            let release = design.earlier_releases.get(&arm.name);
            plan.notes.extend(design.note_of_change(&arm.preset).filter(|_| release.is_none()));
            let release = release.map(|it| format!(" of permlab {it}")).unwrap_or_default();
            let (preset, brought, common) = match searcher {
                Searcher::Preset(it) => (format!("{}{release}", it.name), None, it.common_params()),
                Searcher::Own(own) => {
                    (arm.name.clone(), Some(own.about.clone()), Params::default())
                }
            };
            let params = common.with(arm.settings.iter().copied());
            let recipe = Recipe {
                preset,
                brought,
                settings: arm.settings.iter().map(ToString::to_string).collect(),
                limits: BTreeSet::new(),
                signature: searcher.signature(&params, arm.limit.within(design.most_seconds)),
            };
            plan.manifest.recipes.insert(arm.name.clone(), recipe);
        }
        let options =
            ReadOptions { problem: options.problem.or(design.problem), ..options.clone() };
        for name in &names {
            if let Some((instance, version)) = design.brought.instances.get(name) {
                plan.add(instance.clone(), version)?;
                continue;
            }
            let (instance, file) =
                (instances::open(name, &options)?, name.split('#').next().unwrap_or(name));
            plan.notes.extend(instance.remarks().map(|(_, note)| format!("{file}: {note}")));
            plan.add(instance, "")?;
        }
        Ok(plan)
    }

    /// The same, but the arms that the study in `folder` began with an earlier release's presets keep those.
    pub fn going_on_in(
        folder: &Path,
        design: &Design,
        options: &ReadOptions,
    ) -> Result<Self, EngineError> {
        let Ok((_, stored)) = Folder::open(folder) else { return Self::new(design, options) };
        let beside_stored = |design: &Design| {
            let mut plan = Self::new(design, options)?;
            if stored.is_of_format_1() {
                plan.manifest.signature = plan.signature_as_format_1(&stored).unwrap_or_default();
            }
            Ok::<_, EngineError>(plan)
        };
        let current = beside_stored(design)?;
        let mut changed = current.manifest.changed_arms(&stored);
        let mut design = design.clone();
        // A study may have gained arms in several releases, so each arm looks back by itself.
        for release in Release::earlier() {
            if changed.is_empty() {
                break;
            }
            design.earlier_releases.extend(changed.iter().map(|arm| (arm.clone(), release)));
            let Ok(mut earlier) = beside_stored(&design) else { continue };
            changed = earlier.manifest.changed_arms(&stored);
            if changed.is_empty() {
                earlier.notes.insert(format!(
                    "the study began with the presets of permlab {release}, and goes on with them"
                ));
                return Ok(earlier);
            }
        }
        Ok(current)
    }

    /// The one signature that the first release gave the instances and arms of `stored`, if all are here.
    fn signature_as_format_1(&self, stored: &Manifest) -> Option<u32> {
        let arms = growth::find(stored.arms.iter(), self.manifest.arms.iter());
        let mut signature = 0_u32;
        for instance in stored.instances_in(&self.manifest) {
            let instance = self.instance(instance?).ok()?;
            signature = format::checksum(&instance.data(), &signature.to_le_bytes());
            for &arm in &arms {
                let Setup { inputs, limits, .. } = self.set_up(instance.clone(), arm?).ok()?;
                let part = (Signed(&inputs.params), limits);
                signature = format::checksum(&part, &signature.to_le_bytes());
            }
        }
        Some(signature)
    }

    fn add(&mut self, instance: Instance, version: &str) -> Result<(), EngineError> {
        let mut subject = Subject::of(&instance);
        if instance.kind().is_none() {
            subject.signature = Some(format::checksum(&version, &[]));
        }
        for arm in 0..self.arms.len() {
            let Setup { inputs, limits, .. } = self.set_up(instance.clone(), arm)?;
            let name = &self.arms[arm].0.name;
            subject.arms.insert(name.clone(), self.arms[arm].1.signature(&inputs.params, limits));
            if let Some(recipe) = self.manifest.recipes.get_mut(name) {
                recipe.limits.insert(limits.to_string());
            }
            for parameter in PARAMETERS.iter() {
                let dead = inputs
                    .params
                    .dead_warning(parameter, Circumstances::at_start(&*instance.problem));
                let warning = self.dead_warnings.entry(parameter.name).or_insert(dead.clone());
                warning.take_if(|_| dead.is_none());
            }
            self.manifest.limits.insert(limits.to_string());
        }
        self.manifest.instances.push(subject);
        self.data.push(instance.data().map_or(Kept::Whole(instance), Kept::Numbers));
        Ok(())
    }

    /// What to tell someone who has set a parameter that is dead in every run.
    pub fn dead_warning(&self, parameter: &Parameter) -> Option<&String> {
        self.dead_warnings.get(parameter.name)?.as_ref()
    }

    fn set_up(&self, instance: Instance, arm: usize) -> Result<Setup, EngineError> {
        let (arm, searcher) = &self.arms[arm];
        let mut setup = match searcher {
            Searcher::Preset(preset) => Setup::new(instance, preset, &arm.settings)?,
            Searcher::Own(own) => (own.set_up)(instance, &arm.settings)?,
        };
        setup.extras.halt = self.brought.halt.clone();
        setup.limits = arm.limit.or(setup.limits);
        let setup = setup.bounded();
        Ok(Setup { limits: setup.limits.within(self.most_seconds), threads: Some(1), ..setup })
    }

    fn instance(&self, index: usize) -> Result<Instance, EngineError> {
        match &self.data[index] {
            Kept::Whole(instance) => Ok(instance.clone()),
            Kept::Numbers(data) => {
                Instance::new(&self.manifest.instances[index].name, data.clone())
                    .map_err(|cause| EngineError::Failed(cause.0))
            }
        }
    }

    #[cfg(feature = "python")]
    pub fn own_arm(&self, cell: Cell) -> Option<&OwnArm> {
        if let Searcher::Own(own) = &self.arms[cell.arm].1 { Some(own) } else { None }
    }

    pub fn setup(&self, Cell { instance, arm, seed }: Cell) -> Result<Setup, EngineError> {
        let mut setup = self.set_up(self.instance(instance)?, arm)?;
        setup.inputs.seed = seed;
        Ok(setup)
    }

    /// The runs of `shard` that `folder` lacks.
    pub fn missing(&self, shard: Shard, folder: &Folder) -> Vec<Cell> {
        let lacks = |&cell: &Cell| {
            folder.read(cell).is_none() || (self.keeps_records && !folder.has_record(cell))
        };
        self.manifest.cells().skip(shard.index - 1).step_by(shard.count).filter(lacks).collect()
    }

    /// Makes `cells`, each on one thread, and stores each at once. An interrupted run is dropped.
    pub fn run(
        &self,
        cells: &[Cell],
        folder: &Folder,
        threads: Option<usize>,
        interrupt: &AtomicBool,
        done: impl Fn() + Sync,
    ) -> Result<(), EngineError> {
        let _running = folder.enter();
        let make = |&cell: &Cell| {
            self.store(cell, finish(self.setup(cell)?, interrupt)?, folder).map(|()| done())
        };
        engine::pool(threads)?.install(|| cells.iter().par_bridge().try_for_each(make))
    }

    /// The same for one `cell`, on the pool that this thread belongs to.
    #[cfg(feature = "python")]
    pub fn run_here(
        &self,
        cell: Cell,
        folder: &Folder,
        interrupt: &AtomicBool,
    ) -> Result<(), EngineError> {
        let _running = folder.enter();
        let (outcome, curve) = engine::solve_with_curve_here(self.setup(cell)?, interrupt)?;
        self.store(cell, finished(outcome, curve)?, folder)
    }

    fn store(
        &self,
        cell: Cell,
        (run, outcome): (Finished, Outcome),
        folder: &Folder,
    ) -> Result<(), EngineError> {
        if self.keeps_records {
            let Outcome { setup, timeline, .. } = outcome;
            folder.write_record(cell, Record::of(&setup.instance, &setup.inputs, &timeline))?;
        }
        folder.write(cell, &run)
    }
}

/// One run, on the thread of the pool that calls this.
pub(super) fn finish(
    setup: Setup,
    interrupt: &AtomicBool,
) -> Result<(Finished, Outcome), EngineError> {
    // A pool's thread that waits for another pool takes up further runs meanwhile, which would
    // crowd the cores. One that waits for a plain thread does not.
    let solve = || engine::solve_with_curve(setup, interrupt);
    let (outcome, improvements) = std::thread::scope(|scope| scope.spawn(solve).join())
        .map_err(|_| EngineError::Failed("a run panicked".into()))??;
    finished(outcome, improvements)
}

/// A run that was interrupted, or in which a user's code failed, has no result to store.
fn finished(outcome: Outcome, improvements: Curve) -> Result<(Finished, Outcome), EngineError> {
    let Setup { instance, inputs, extras, .. } = &outcome.setup;
    if outcome.reason == Reason::Interrupted || extras.halt.is_set() {
        return Err(EngineError::Failed("interrupted".into()));
    }
    if let Some(fault) = outcome.fault() {
        return Err(EngineError::Failed(format!(
            "on {}, seed {}: {fault}",
            instance.name, inputs.seed
        )));
    }
    let view = &outcome.view;
    let run = Finished {
        cost: view.best.cost,
        generations: view.generation,
        evaluations: view.evaluations,
        seconds: view.seconds,
        solution: view.best.order.to_vec(),
        improvements,
        versions: Versions::of(&outcome.setup.instance, [&outcome.setup.inputs]),
        machine: Some(MACHINE.clone()),
    };
    Ok((run, outcome))
}
