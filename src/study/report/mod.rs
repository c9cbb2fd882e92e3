//! What a study's runs came to: tables, tests, plots and exports.

mod curve;
mod ioh;
mod measure;
mod method;
mod plots;
mod ranking;
mod rivals;
mod significance;
mod summary;
mod table;
#[cfg(test)]
mod tests;
mod versions;
mod within;
mod work;

use std::collections::BTreeMap;

pub use measure::Measure;
pub use plots::Targets;
pub use rivals::Rivals;
pub use significance::probability;
pub use table::{Style, Table};

use self::curve::Point;
use super::folder::{Finished, Folder};
use super::manifest::{Cell, Manifest};
use crate::engine::EngineError;
use crate::format;
use crate::problem::Cost;

/// The runs that a folder holds, and any rivals'.
pub struct Report {
    manifest: Manifest,
    /// By instance and arm.
    runs: Vec<Vec<Vec<RunResult>>>,
    /// What each instance's gaps are measured from: its best known cost, or else the best found.
    references: Vec<f64>,
    /// Which runs are missing, in words, if any are.
    shortfall: Option<String>,
    /// The arms that are rivals', each with its file.
    rivals: BTreeMap<String, String>,
}

/// A run of the study's own, or of a rival's, which need not state its work.
#[derive(Clone, Debug)]
struct RunResult {
    seed: u64,
    cost: Cost,
    evaluations: Option<u64>,
    seconds: Option<f64>,
    /// The best cost so far. It has a point at least, and the last is the run's end.
    curve: Vec<Point>,
    own: Option<Finished>,
}

impl RunResult {
    fn of(seed: u64, curve: Vec<Point>) -> Self {
        let Point { cost, evaluations, seconds } = curve[curve.len() - 1];
        Self { seed, cost, evaluations, seconds, curve, own: None }
    }

    fn own((seed, run): (u64, Finished)) -> Self {
        let curve = Point::all_of(&run);
        Self { own: Some(Finished { improvements: Vec::new(), ..run }), ..Self::of(seed, curve) }
    }
}

impl Report {
    /// Of the instances with these `names`, or of all if there are none.
    pub fn open(
        folder: &Folder,
        manifest: Manifest,
        names: &[String],
    ) -> Result<Self, EngineError> {
        Self::narrowed(manifest, names, |cell| folder.read(cell))
    }

    /// The same for runs that `read` finds.
    pub fn narrowed(
        mut manifest: Manifest,
        names: &[String],
        read: impl Fn(Cell) -> Option<Finished>,
    ) -> Result<Self, EngineError> {
        let known: Vec<_> =
            manifest.instances.iter().map(|subject| subject.name.as_str()).collect();
        // `bench` was given the name of the file.
        let own = |name: &String| {
            if known.contains(&name.as_str()) { name.clone() } else { format::stem(name).into() }
        };
        let names: Vec<_> = names.iter().map(own).collect();
        if let Some(name) = names.iter().find(|name| !known.contains(&name.as_str())) {
            return Err(EngineError::WrongCall(format!(
                "the study has no instance {name:?}; choose from {}",
                known.join(", ")
            )));
        }
        let (places, instances): (Vec<usize>, _) = (0..)
            .zip(manifest.instances.iter().cloned())
            .filter(|(_, subject)| names.is_empty() || names.contains(&subject.name))
            .unzip();
        manifest.instances = instances;
        Ok(Self::of(manifest, |cell| read(Cell { instance: places[cell.instance], ..cell })))
    }

    pub fn of(mut manifest: Manifest, read: impl Fn(Cell) -> Option<Finished>) -> Self {
        let mut runs = vec![vec![Vec::new(); manifest.arms.len()]; manifest.instances.len()];
        let mut missing = Vec::new();
        for cell in manifest.cells() {
            match read(cell) {
                Some(run) => runs[cell.instance][cell.arm].push((cell.seed, run)),
                None => missing.push(cell),
            }
        }
        let shortfall = shortfall(&manifest, &missing);
        let runs = versions::keep_apart(&mut manifest, runs);
        let of_arm = |runs: Vec<_>| runs.into_iter().map(RunResult::own).collect();
        let runs = runs.into_iter().map(|arms| arms.into_iter().map(of_arm).collect()).collect();
        let mut report =
            Self { manifest, runs, references: Vec::new(), shortfall, rivals: BTreeMap::new() };
        report.find_references();
        report
    }

    fn find_references(&mut self) {
        let references = self.manifest.instances.iter().zip(&self.runs).map(|(subject, arms)| {
            let found = arms.iter().flatten().map(|run| run.cost).min().unwrap_or_default();
            subject.best_known.map_or(subject.units.real(found as f64), |known| known.value())
        });
        self.references = references.collect();
    }

    pub fn instances(&self) -> impl ExactSizeIterator<Item = &String> {
        self.manifest.instances.iter().map(|subject| &subject.name)
    }

    /// What was run, in a line.
    fn about(&self) -> String {
        let Manifest { instances, seeds, .. } = &self.manifest;
        let names =
            instances.iter().map(|subject| subject.name.as_str()).collect::<Vec<_>>().join(", ");
        let names = if names.len() > 32 { format!("{} instances", instances.len()) } else { names };
        if !self.has_own_arms() {
            let runs = self.runs.iter().flatten().map(Vec::len).sum();
            return format!("{names}: {}", counted(runs, "run"));
        }
        format!("{names}: {}, {}", counted(*seeds as usize, "seed"), self.budget_in_words())
    }

    /// Whether there is a study, and not only files of results.
    fn has_own_arms(&self) -> bool {
        self.rivals.len() < self.manifest.arms.len()
    }

    /// What a reader must know before believing the tables.
    pub fn warnings(&self) -> Vec<String> {
        self.shortfall.iter().cloned().chain(self.work_warnings()).collect()
    }

    pub fn tables(&self, style: Style) -> String {
        let tables = [self.by_instance(), self.by_class(), self.work()]
            .into_iter()
            .chain(self.significance())
            .chain([self.method()]);
        tables.map(|table| table.render(style)).collect::<Vec<_>>().join("\n")
    }

    fn real(&self, instance: usize, cost: Cost) -> f64 {
        self.manifest.instances[instance].units.real(cost as f64)
    }

    fn costs(&self, instance: usize, arm: usize) -> Vec<f64> {
        self.runs[instance][arm].iter().map(|run| self.real(instance, run.cost)).collect()
    }

    /// Each with its instance.
    fn runs_of(&self, arm: usize) -> impl Iterator<Item = (usize, &RunResult)> {
        let instances = self.runs.iter().enumerate();
        instances.flat_map(move |(instance, arms)| arms[arm].iter().map(move |run| (instance, run)))
    }

    /// In percent. There is none over a reference of 0.
    fn gap(&self, instance: usize, cost: Cost) -> Option<f64> {
        let subject = &self.manifest.instances[instance];
        let reference = self.references[instance];
        match subject.best_known {
            Some(known) => known.gap_percent(cost, subject.units),
            None => (reference != 0.0)
                .then(|| 100.0 * (self.real(instance, cost) - reference) / reference.abs()),
        }
    }

    fn gaps(&self, instance: usize, arm: usize) -> Vec<f64> {
        self.runs[instance][arm].iter().filter_map(|run| self.gap(instance, run.cost)).collect()
    }
}

fn shortfall(manifest: &Manifest, missing: &[Cell]) -> Option<String> {
    let Cell { instance, arm, seed } = *missing.first()?;
    let count = missing.len();
    let all = manifest.cells().count();
    let Manifest { instances, arms, .. } = manifest;
    Some(format!(
        "{count} of {all} runs are missing, first {} on {} with seed {seed}; bench makes them when it is given those presets and instances",
        arms[arm], instances[instance].name
    ))
}

/// "1 seed", "3 seeds".
fn counted(count: usize, thing: &str) -> String {
    format!("{count} {thing}{}", if count == 1 { "" } else { "s" })
}

/// "a, b and c". Of more than a dozen, the rest are only counted.
fn listed<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    const MOST: usize = 12;
    let mut items: Vec<_> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    if items.len() > MOST {
        let rest = items.split_off(MOST - 1).len();
        items.push(format!("{rest} more"));
    }
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
