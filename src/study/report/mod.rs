//! What a study's runs came to: tables, tests, plots and exports.

mod ioh;
mod measure;
mod plots;
mod significance;
mod table;

use std::path::Path;

pub use measure::Measure;
pub use table::{Style, Table};

use super::folder::{Cell, Finished, Folder, Manifest};
use super::statistics::{mean, variance};
use crate::engine::EngineError;
use crate::format::csv_cell;
use crate::problem::{Cost, Kind};

/// The runs that a folder holds.
pub struct Report {
    manifest: Manifest,
    /// By instance and arm: each finished run with its seed.
    runs: Vec<Vec<Vec<(u64, Finished)>>>,
    /// What each instance's gaps are measured from: its best known cost, or else the best found.
    references: Vec<f64>,
    missing: Vec<Cell>,
}

impl Report {
    pub fn open(path: &Path) -> Result<Self, EngineError> {
        let (folder, manifest) = Folder::open(path)?;
        let (mut runs, mut missing) =
            (vec![vec![Vec::new(); manifest.arms.len()]; manifest.instances.len()], Vec::new());
        for cell in manifest.cells() {
            match folder.read(cell) {
                Some(run) => runs[cell.instance][cell.arm].push((cell.seed, run)),
                None => missing.push(cell),
            }
        }
        let references = manifest.instances.iter().zip(&runs).map(|(subject, arms)| {
            let found = arms.iter().flatten().map(|(_, run)| run.cost).min().unwrap_or_default();
            subject.best_known.map_or(subject.units.real(found as f64), |known| known.value())
        });
        Ok(Self { references: references.collect(), manifest, runs, missing })
    }

    /// Says which runs are missing, if any are.
    pub fn shortfall(&self) -> Option<String> {
        let Cell { instance, arm, seed } = *self.missing.first()?;
        let (count, all, Manifest { instances, arms, .. }) =
            (self.missing.len(), self.manifest.cells().count(), &self.manifest);
        Some(format!(
            "{count} of {all} runs are missing, first {} on {} with seed {seed}; the same bench command makes them",
            arms[arm], instances[instance].name
        ))
    }

    /// A row for each run.
    pub fn csv(&self) -> String {
        let mut text = String::from("instance,problem,preset,seed,cost,evaluations,seconds\n");
        for (subject, arms) in self.manifest.instances.iter().zip(&self.runs) {
            let (name, problem) = (csv_cell(&subject.name), subject.problem.map_or("", Kind::name));
            for (arm, runs) in self.manifest.arms.iter().zip(arms) {
                text.extend(runs.iter().map(|(seed, run)| {
                    format!(
                        "{name},{problem},{},{seed},{},{},{:.4}\n",
                        csv_cell(arm),
                        subject.units.show(run.cost),
                        run.evaluations,
                        run.seconds
                    )
                }));
            }
        }
        text
    }

    pub fn tables(&self, style: Style) -> String {
        let tables = [self.by_instance(), self.by_class()].into_iter().chain(self.significance());
        tables.map(|table| table.render(style)).collect::<Vec<_>>().join("\n")
    }

    fn real(&self, instance: usize, cost: Cost) -> f64 {
        self.manifest.instances[instance].units.real(cost as f64)
    }

    /// In percent. There is none over a reference of 0.
    fn gap(&self, instance: usize, cost: Cost) -> Option<f64> {
        let (subject, reference) = (&self.manifest.instances[instance], self.references[instance]);
        match subject.best_known {
            Some(known) => known.gap_percent(cost, subject.units),
            None => (reference != 0.0)
                .then(|| 100.0 * (self.real(instance, cost) - reference) / reference.abs()),
        }
    }

    fn gaps(&self, instance: usize, arm: usize) -> Vec<f64> {
        self.runs[instance][arm]
            .iter()
            .filter_map(|(_, run)| self.gap(instance, run.cost))
            .collect()
    }

    fn by_instance(&self) -> Table {
        let mut table = Table::new(
            "By instance",
            &["instance", "preset"],
            &["runs", "mean", "deviation", "best", "best known", "gap %"],
        );
        for (instance, subject) in self.manifest.instances.iter().enumerate() {
            for (arm, runs) in self.runs[instance].iter().enumerate() {
                let costs: Vec<_> =
                    runs.iter().map(|(_, run)| self.real(instance, run.cost)).collect();
                table.rows.push(vec![
                    subject.name.clone(),
                    self.manifest.arms[arm].clone(),
                    runs.len().to_string(),
                    summary(&costs, mean),
                    summary(&costs, |costs| variance(costs).sqrt()),
                    runs.iter()
                        .map(|(_, run)| run.cost)
                        .min()
                        .map_or("-".into(), |best| subject.units.show(best)),
                    subject.best_known.map_or("-".into(), |known| known.to_string()),
                    summary(&self.gaps(instance, arm), mean),
                ]);
            }
        }
        if self.manifest.instances.iter().any(|subject| subject.best_known.is_none()) {
            table.remarks.push(
                "Where no best cost is known, gaps are over the best that this study found.".into(),
            );
        }
        if self.references.contains(&0.0) {
            table.remarks.push(
                "An instance whose best cost is 0 has no gap, and counts in no mean of gaps."
                    .into(),
            );
        }
        table.remarks.extend(self.shortfall().map(|shortfall| shortfall + "."));
        table
    }

    /// The names of the size classes, and each instance's index into them.
    fn classes(&self) -> (Vec<&str>, Vec<usize>) {
        let mut names = Vec::new();
        let index = self.manifest.instances.iter().map(|subject| {
            names.iter().position(|name| *name == subject.class).unwrap_or_else(|| {
                names.push(subject.class.as_str());
                names.len() - 1
            })
        });
        let index = index.collect();
        (names, index)
    }

    fn by_class(&self) -> Table {
        let mut table = Table::new(
            "By size class",
            &["class", "preset"],
            &["runs", "mean gap %", "deviation", "gap of best %"],
        );
        let (names, class_of) = self.classes();
        let overall = (names.len() > 1).then_some((None, "all"));
        for (class, name) in
            names.iter().enumerate().map(|(class, name)| (Some(class), *name)).chain(overall)
        {
            for (arm, preset) in self.manifest.arms.iter().enumerate() {
                let members = (0..class_of.len())
                    .filter(|&instance| class.is_none_or(|class| class_of[instance] == class));
                let gaps: Vec<_> = members.map(|instance| self.gaps(instance, arm)).collect();
                let bests: Vec<_> =
                    gaps.iter().filter_map(|gaps| gaps.iter().copied().reduce(f64::min)).collect();
                let all = gaps.concat();
                let figures = [
                    all.len().to_string(),
                    summary(&all, mean),
                    summary(&all, |gaps| variance(gaps).sqrt()),
                    summary(&bests, mean),
                ];
                table.rows.push([name.into(), preset.clone()].into_iter().chain(figures).collect());
            }
        }
        table
    }
}

fn summary(values: &[f64], measure: impl Fn(&[f64]) -> f64) -> String {
    if values.is_empty() { "-".into() } else { format!("{:.2}", measure(values)) }
}
