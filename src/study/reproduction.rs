//! A published experiment as a study file, with the paper's figures to set beside ours.

use std::collections::BTreeMap;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::claim::{Claim, Evidence};
use super::report::{Measure, Report, Table};
use super::statistics::mean;
use super::{Design, instances};
use crate::engine::{self, EngineError};
use crate::format;

const BUILT_IN: &[(&str, &str)] = engine::built_in!("presets/studies":
    "tflm-tardiness", "tflm-flowshop", "pbm-tsp", "pbm-setups", "pbh-qap",
    "annealing-partition", "annealing-flowshop", "annealing-production",
    "clustering-flowshop-orlib", "clustering-flowshop-taillard", "clustering-blocking", "clustering-nowait",
    "clustering-qap", "clustering-cvrp", "clustering-jobshop", "dynamics",
    "steady-state-ede", "steady-state-soma", "steady-state-ga",
    "restarts-tour", "restarts-jobshop", "restarts-flowshop",
);
/// How many folders deep the public data is looked for.
const DEEPEST: usize = 6;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Reproduction {
    #[serde(skip)]
    pub name: String,
    pub about: String,
    pub source: String,
    /// Where its files are published.
    #[serde(default)]
    data: String,
    #[serde(default)]
    measure: Measure,
    /// Whether its result is the lab's panels.
    #[serde(default)]
    pub pictures: bool,
    #[serde(default)]
    notes: Vec<String>,
    #[serde(default)]
    claims: Vec<Claim>,
    /// A smaller design that cuts no run short, for where the whole takes too long.
    #[serde(default)]
    pub short: Extent,
    /// Its instances are those of the rows.
    pub study: Design,
    rows: Vec<Row>,
}

/// How much of an experiment is run. What is not given is run in full.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Extent {
    /// The first so many.
    pub rows: Option<NonZeroUsize>,
    /// Instances of each row.
    pub sample: Option<NonZeroUsize>,
    pub seeds: Option<NonZeroU64>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Row {
    name: String,
    instances: Vec<String>,
    /// By arm: one figure for the row, or one for each instance.
    #[serde(default)]
    paper: BTreeMap<String, Vec<f64>>,
}

impl Reproduction {
    pub fn built_in() -> impl Iterator<Item = Self> {
        BUILT_IN.iter().filter_map(|(name, text)| Self::parse(name, text).ok())
    }

    /// The built-in experiments called `name` or `name-…`, or else a file.
    pub fn load(name: &str) -> Result<Vec<Self>, EngineError> {
        let family: Vec<_> =
            Self::built_in().filter(|one| one.name.starts_with(&format!("{name}-"))).collect();
        if !family.is_empty() {
            return Ok(family);
        }
        Ok(vec![Self::parse(name, &engine::built_in_or_file("experiment", BUILT_IN, name)?)?])
    }

    pub fn parse(name: &str, text: &str) -> Result<Self, EngineError> {
        let mut experiment: Self =
            format::from_short_ron(text).map_err(|cause| EngineError::bad_file(name, cause))?;
        experiment.name = Path::new(name)
            .file_stem()
            .map_or_else(String::new, |stem| stem.to_string_lossy().into());
        let all: Vec<_> = experiment.rows.iter().flat_map(|row| row.instances.clone()).collect();
        instances::expand(&all).map_err(|cause| EngineError::bad_file(name, cause))?;
        for row in &mut experiment.rows {
            row.instances = instances::expand(&row.instances).unwrap_or_default();
            if row.instances.is_empty()
                || row
                    .paper
                    .values()
                    .any(|figures| ![1, row.instances.len()].contains(&figures.len()))
            {
                return Err(EngineError::bad_file(
                    name,
                    format!(
                        "the row {:?} needs instances, and one figure or one for each",
                        row.name
                    ),
                ));
            }
        }
        experiment.check_claims().map_err(|cause| EngineError::bad_file(name, cause))?;
        let words = [
            &mut experiment.name,
            &mut experiment.about,
            &mut experiment.source,
            &mut experiment.data,
        ]
        .into_iter();
        words
            .chain(&mut experiment.notes)
            .chain(experiment.rows.iter_mut().map(|row| &mut row.name))
            .for_each(|text| *text = format::plain(text));
        Ok(experiment)
    }

    fn check_claims(&self) -> Result<(), EngineError> {
        for claim in &self.claims {
            let arms = self.study.arms()?;
            let mut named = [&claim.preset].into_iter().chain(claim.rival()).chain(&claim.changed);
            if let Some(name) = named.find(|name| arms.iter().all(|arm| arm.name != **name)) {
                return Err(EngineError::Failed(format!(
                    "a claim names {name:?}, which the study does not run"
                )));
            }
        }
        Ok(())
    }

    pub fn keep_first_rows(&mut self, count: usize) {
        self.rows.truncate(count);
    }

    pub fn instances(&self) -> usize {
        self.rows.iter().map(|row| row.instances.len()).sum()
    }

    /// Keeps at most so many instances of each row, evenly spread.
    pub fn thin(&mut self, most: usize) {
        fn thinned<T: Clone>(items: &[T], most: usize) -> Vec<T> {
            let kept = most.min(items.len());
            (0..kept).map(|index| items[index * items.len() / kept].clone()).collect()
        }
        for row in &mut self.rows {
            row.instances = thinned(&row.instances, most);
            row.paper.values_mut().for_each(|figures| *figures = thinned(figures, most));
        }
    }

    /// The study, with its files as found under `data`. Fails with those that are not there.
    pub fn design(&self, data: Option<&Path>) -> Result<Design, String> {
        let mut design = self.study.clone();
        let mut missing = Vec::new();
        let found = data.map_or_else(Vec::new, |data| files_under(data, DEEPEST));
        for spec in self.rows.iter().flat_map(|row| &row.instances) {
            let (file, selector) = spec.split_at(spec.find('#').unwrap_or(spec.len()));
            let is_it = |path: &&PathBuf| {
                path.file_name().is_some_and(|name| {
                    name.eq_ignore_ascii_case(file)
                        || name.eq_ignore_ascii_case(format!("{file}.gz"))
                })
            };
            match found.iter().find(is_it).filter(|_| file.contains('.')) {
                Some(path) => design.instances.push(format!("{}{selector}", path.display())),
                None if file.contains('.') && !Path::new(file).is_file() => missing.push(file),
                None => design.instances.push(spec.clone()),
            }
        }
        missing.dedup();
        let more = if missing.len() > 20 {
            format!(" and {} more, up to {}", missing.len() - 3, missing[missing.len() - 1])
        } else {
            String::new()
        };
        missing.truncate(if more.is_empty() { usize::MAX } else { 3 });
        match missing.is_empty() {
            true => Ok(design),
            false => Err(format!(
                "{} needs {}{more}, published in {}; name a folder that holds them with --data",
                self.name,
                missing.join(", "),
                self.data
            )),
        }
    }

    /// The verdict on each of the paper's claims, if it makes any.
    pub fn verdicts(&self, report: &Report) -> Option<Table> {
        let places: Vec<_> = self
            .rows
            .iter()
            .flat_map(|row| (0..row.instances.len()).map(move |at| (row, at)))
            .collect();
        let paper = |arm: &str, instance: usize| {
            let (row, at) = places.get(instance)?;
            row.paper.get(arm).and_then(|figures| figures.get(*at).or(figures.first())).copied()
        };
        let evidence = Evidence {
            report,
            measure: self.measure,
            paper: &paper,
            most_seconds: self.study.most_seconds,
        };
        let mut table =
            Table::new(&format!("{}: verdicts", self.name), &["claim", "verdict", "grounds"], &[]);
        for claim in &self.claims {
            let (verdict, grounds) = claim.judge(&evidence);
            table.rows.push(vec![claim.words(), verdict.words().into(), grounds]);
        }
        table.remarks.push(self.measure.meaning().into());
        (!self.claims.is_empty()).then_some(table)
    }

    /// The paper's figures beside those of `report`.
    pub fn table(&self, report: &Report) -> Table {
        let mut table = Table::new(
            &format!("{}: {} ({})", self.name, self.about, self.source),
            &["instances", "preset"],
            &["paper", "ours"],
        );
        let show =
            |figure: Option<f64>| figure.map_or("-".into(), |figure| self.measure.show(figure));
        let mut first = 0;
        let mut columns = vec![Vec::new(); report.arms().len()];
        for row in &self.rows {
            for (arm, name) in report.arms().iter().enumerate() {
                let figures = [
                    row.paper.get(name).map(|figures| mean(figures)),
                    report.measure(self.measure, first..first + row.instances.len(), arm),
                ];
                table.rows.push(
                    [row.name.clone(), name.clone()].into_iter().chain(figures.map(show)).collect(),
                );
                columns[arm].push(figures);
            }
            first += row.instances.len();
        }
        for (name, column) in report.arms().iter().zip(columns).filter(|_| self.rows.len() > 1) {
            let overall = [0, 1].map(|side| {
                column
                    .iter()
                    .map(|figures| figures[side])
                    .collect::<Option<Vec<_>>>()
                    .map(|all| mean(&all))
            });
            table.rows.push(
                ["mean of rows".into(), name.clone()]
                    .into_iter()
                    .chain(overall.map(show))
                    .collect(),
            );
        }
        table.remarks =
            [self.measure.meaning().into()].into_iter().chain(self.notes.iter().cloned()).collect();
        table
    }
}

/// The shallower first.
fn files_under(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let mut paths: Vec<_> = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    paths.sort();
    let (folders, files): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| path.is_dir());
    files
        .into_iter()
        .chain(
            folders.iter().filter(|_| depth > 0).flat_map(|folder| files_under(folder, depth - 1)),
        )
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_experiment_parses_and_gives_figures_only_for_its_own_arms() {
        for (name, text) in BUILT_IN {
            let experiment = Reproduction::parse(name, text).unwrap();
            let arms = experiment.study.arms().unwrap();
            assert!(
                experiment
                    .rows
                    .iter()
                    .flat_map(|row| row.paper.keys())
                    .all(|key| arms.iter().any(|arm| arm.name == *key)),
                "{name}"
            );
        }
    }

    #[test]
    fn thinning_keeps_each_instance_with_its_figure() {
        let mut experiment = Reproduction::load("pbm-setups").unwrap().remove(0);
        experiment.thin(2);
        assert_eq!(experiment.rows[0].instances, ["wt_sds_1.instance", "wt_sds_6.instance"]);
        assert_eq!(experiment.rows[0].paper["pbm"], [618.0, 7207.0]);
    }
}
