//! A study with all its runs set up and checked, and the making of them.

use std::str::FromStr;
use std::sync::atomic::AtomicBool;

use rayon::prelude::*;

use super::folder::{Cell, Finished, Folder, MOST_RUNS, Manifest, Subject};
use super::{Design, open_all};
use crate::engine::{self, EngineError, Preset, Reason, Setup};
use crate::format::ReadOptions;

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

pub struct Plan {
    pub manifest: Manifest,
    /// By instance, then by arm.
    setups: Vec<Vec<Setup>>,
}

impl Plan {
    /// Fails on whatever would make a run fail to start.
    pub fn new(design: &Design, options: &ReadOptions) -> Result<Self, EngineError> {
        let (arms, seeds) = (design.arms()?, design.seeds());
        let presets: Vec<_> =
            arms.iter().map(|arm| Preset::load(&arm.preset)).collect::<Result<_, _>>()?;
        let instances = open_all(
            &design.instances,
            &ReadOptions { problem: options.problem.or(design.problem), ..options.clone() },
        )?;
        if !(1..=MOST_RUNS).contains(&seeds.saturating_mul((arms.len() * instances.len()) as u64)) {
            return Err(EngineError::WrongCall(format!(
                "a study has 1 to {MOST_RUNS} runs: instances × presets × seeds"
            )));
        }
        let (mut setups, mut signature) = (Vec::new(), flate2::Crc::new());
        for instance in &instances {
            signature.update(ron::to_string(&instance.data()).unwrap_or_default().as_bytes());
            let set_up = |(arm, preset): (&super::design::Arm, _)| {
                let mut setup = Setup::new(instance.clone(), preset)?;
                setup.inputs.params = setup.inputs.params.with(arm.settings.iter().copied());
                setup.inputs.params.check(&*instance.problem)?;
                let limits = arm.limit.or(setup.limits).bounded().within(design.most_seconds);
                let setup = Setup { limits, threads: Some(1), ..setup };
                signature.update(
                    ron::to_string(&(&setup.inputs.params, setup.limits))
                        .unwrap_or_default()
                        .as_bytes(),
                );
                Ok::<_, EngineError>(setup)
            };
            setups.push(arms.iter().zip(&presets).map(set_up).collect::<Result<_, _>>()?);
        }
        let names = arms.into_iter().map(|arm| arm.name).collect();
        Ok(Self {
            manifest: Manifest::new(
                instances.iter().map(Subject::of).collect(),
                names,
                seeds,
                signature.sum(),
            ),
            setups,
        })
    }

    /// One for each instance and arm, with seed 1.
    pub fn setups(&self) -> impl Iterator<Item = &Setup> {
        self.setups.iter().flatten()
    }

    /// What was assumed while reading the instances.
    pub fn notes(&self) -> impl Iterator<Item = &String> {
        self.setups.iter().flat_map(|arms| &arms[0].instance.notes)
    }

    /// The runs of `shard` that `folder` lacks.
    pub fn missing(&self, shard: Shard, folder: &Folder) -> Vec<Cell> {
        self.manifest
            .cells()
            .skip(shard.index - 1)
            .step_by(shard.count)
            .filter(|&cell| folder.read(cell).is_none())
            .collect()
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
        engine::pool(threads)?.install(|| {
            cells.iter().par_bridge().try_for_each(|&cell| {
                let mut setup = self.setups[cell.instance][cell.arm].clone();
                setup.inputs.seed = cell.seed;
                folder.write(cell, &finish(setup, interrupt)?).map(|()| done())
            })
        })
    }
}

/// One run, on the thread of the pool that calls this.
pub(super) fn finish(setup: Setup, interrupt: &AtomicBool) -> Result<Finished, EngineError> {
    let mut improvements: Vec<(u64, f64, i64)> = Vec::new();
    let mut note = |evaluations, seconds, cost| {
        if improvements.last().is_none_or(|last| cost < last.2) {
            improvements.push((evaluations, seconds, cost));
        }
    };
    // A pool's thread that waits for another pool takes up further runs meanwhile, which would
    // crowd the cores. One that waits for a plain thread does not.
    let solve = || {
        engine::solve(setup, interrupt, |sample| {
            note(sample.evaluations, sample.seconds, sample.best)
        })
    };
    let outcome = std::thread::scope(|scope| scope.spawn(solve).join())
        .map_err(|_| EngineError::Failed("a run panicked".into()))??;
    if outcome.reason == Reason::Interrupted {
        return Err(EngineError::Failed("interrupted".into()));
    }
    let view = &outcome.view;
    note(view.evaluations, view.seconds, view.best.cost);
    let mut course = outcome.timeline.first_improvements();
    // A baseline does not count a first member that was luckier than itself.
    course.iter_mut().for_each(|point| point.2 = point.2.max(view.best.cost));
    let before = course.last().map_or(i64::MAX, |last| last.2);
    course.extend(improvements.into_iter().filter(|&(.., cost)| cost < before));
    Ok(Finished {
        cost: view.best.cost,
        generations: view.generation,
        evaluations: view.evaluations,
        seconds: view.seconds,
        solution: view.best.order.to_vec(),
        improvements: course,
    })
}
