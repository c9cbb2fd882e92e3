//! The runs in IOHprofiler's format: a folder for each arm, and in it two files for each instance.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::work::Effort;
use super::{Report, RunResult, listed};
use crate::engine::{self, EngineError};
use crate::format::{self, slugs};
use crate::study::manifest::Subject;

const HEADER: &str = "evaluations raw_y\n";
const SUITE: &str = "permlab";
const ARM_FOLDER: &str = "algorithm-";

impl Report {
    /// Replaces an earlier export in `folder`, once the new one is whole. Returns what it had to leave out.
    pub fn export_ioh(&self, folder: &Path) -> Result<Option<String>, EngineError> {
        let counts_evaluations = |&arm: &usize| {
            self.runs_of(arm).flat_map(|(_, run)| &run.curve).all(|it| it.evaluations.is_some())
        };
        let (arms, silent): (Vec<_>, Vec<_>) =
            (0..self.manifest.arms.len()).partition(counts_evaluations);
        let left_out = listed(silent.iter().map(|&arm| &self.manifest.arms[arm]));
        let left_out = format!("the export leaves out {left_out}: give evaluations in every row");
        if arms.is_empty() {
            return Err(EngineError::Failed(left_out));
        }
        let mut export = Export::begin(folder)?;
        let ids = function_ids(&self.manifest.instances)?;
        for ((subject, id), runs) in self.manifest.instances.iter().zip(ids).zip(&self.runs) {
            for &arm in arms.iter().filter(|&&arm| !runs[arm].is_empty()) {
                let inner = folder.join(format!("{ARM_FOLDER}{}", arm + 1));
                for (name, text) in files(&self.manifest.arms[arm], id, subject, &runs[arm]) {
                    export.draft(inner.join(name), &text)?;
                }
            }
        }
        export.finish().map(|()| (!silent.is_empty()).then_some(left_out))
    }
}

/// IOHanalyzer knows an instance by its number alone, so that follows from its name and size.
/// `iohinspector` reads 16 bits, so of two that collide the later takes the next free number.
fn function_ids(subjects: &[Subject]) -> Result<Vec<u16>, EngineError> {
    let mut taken = BTreeSet::new();
    let id = |(name, subject): (String, &Subject)| {
        let own = 1 + (format::checksum(&(name, &subject.class), &[]) % u32::from(u16::MAX)) as u16;
        (own..=u16::MAX).chain(1..own).find(|&id| taken.insert(id))
    };
    let names = slugs(subjects.iter().map(|subject| &subject.name));
    let ids: Option<_> = names.into_iter().zip(subjects).map(id).collect();
    ids.ok_or_else(|| EngineError::Failed(format!("an export has at most {} instances", u16::MAX)))
}

/// The names and the texts of the data and of its index.
fn files(arm: &str, id: u16, subject: &Subject, runs: &[RunResult]) -> [(String, String); 2] {
    let mut data = String::new();
    let mut summaries = Vec::new();
    let show = |cost| subject.units.show(cost);
    for run in runs {
        data += HEADER;
        // `iohinspector` knows a new run by its row for evaluation 1, which a rival need not have.
        let first = run.best_after(Effort::Evaluations, 1.0).map_or("inf".into(), show);
        data += &format!("1 {first}\n");
        for point in run.curve.iter().filter(|point| point.evaluations > Some(1)) {
            data += &format!("{} {}\n", point.evaluations.unwrap_or_default(), show(point.cost));
        }
        let found = run.curve.iter().find(|point| point.cost == run.cost);
        let solution = run.own.iter().flat_map(|own| &own.solution);
        let best = json!({
            "evals": found.and_then(|point| point.evaluations),
            "y": show(run.cost).parse::<f64>().ok(),
            "x": Vec::from_iter(solution.map(|&element| u64::from(element) + 1)),
        });
        summaries.push(json!({ "instance": 1, "evals": run.evaluations, "best": best }));
    }
    let data_file = format!("IOHprofiler_f{id}_DIM{}.dat", subject.size);
    let maker = runs[0].own.as_ref().map_or("made elsewhere".into(), |own| own.versions.release());
    let index = json!({
        "version": "0.3.18",
        "suite": SUITE,
        "function_id": id,
        "function_name": subject.name,
        "maximization": false,
        "algorithm": { "name": arm, "info": maker },
        "attributes": ["evaluations", "raw_y"],
        "scenarios": [{ "dimension": subject.size, "path": data_file, "runs": summaries }],
    });
    [(data_file, data), (format!("IOHprofiler_f{id}.json"), index.to_string())]
}

/// Files that wait in a folder of drafts until all of them are written.
struct Export<'a> {
    folder: &'a Path,
    drafts: tempfile::TempDir,
    /// Where each draft goes. A draft is named by its place here.
    targets: Vec<PathBuf>,
}

impl<'a> Export<'a> {
    fn begin(folder: &'a Path) -> Result<Self, EngineError> {
        engine::make_folder(folder)?;
        let drafts = tempfile::tempdir_in(folder).map_err(unwritten(folder))?;
        Ok(Self { folder, drafts, targets: Vec::new() })
    }

    fn draft(&mut self, target: PathBuf, text: &str) -> Result<(), EngineError> {
        let draft = std::fs::File::create(self.drafts.path().join(self.targets.len().to_string()));
        let write = |mut file: std::fs::File| file.write_all(text.as_bytes()).and(file.sync_all());
        draft.and_then(write).map_err(unwritten(&target))?;
        self.targets.push(target);
        Ok(())
    }

    /// Puts the drafts in their places, and removes what else an earlier export wrote.
    fn finish(self) -> Result<(), EngineError> {
        let mut stale = exported_files(self.folder);
        self.targets.iter().filter_map(|it| it.parent()).try_for_each(engine::make_folder)?;
        for (place, target) in self.targets.iter().enumerate() {
            let draft = self.drafts.path().join(place.to_string());
            std::fs::rename(draft, target).map_err(unwritten(target))?;
            stale.remove(target);
        }
        stale.iter().try_for_each(|path| std::fs::remove_file(path).map_err(unwritten(path)))?;
        for arm in entries(self.folder, ARM_FOLDER) {
            // It stays if anything is in it.
            std::fs::remove_dir(arm).ok();
        }
        Ok(())
    }
}

fn unwritten(path: &Path) -> impl Fn(io::Error) -> EngineError {
    move |source| EngineError::Write { path: path.into(), source }
}

/// The files that an export wrote, and no others.
fn exported_files(folder: &Path) -> BTreeSet<PathBuf> {
    let mut files = BTreeSet::new();
    for arm in entries(folder, ARM_FOLDER) {
        for index in entries(&arm, "IOHprofiler_f") {
            let is_index = index.extension().is_some_and(|ending| ending == "json");
            let text = is_index.then(|| std::fs::read_to_string(&index).ok()).flatten();
            let content = text.and_then(|text| serde_json::from_str::<Value>(&text).ok());
            if let Some(content) = content.filter(|content| content["suite"] == SUITE) {
                files
                    .extend(entries(&arm, &format!("IOHprofiler_f{}_DIM", content["function_id"])));
                files.insert(index);
            }
        }
    }
    files
}

fn entries(folder: &Path, start: &str) -> Vec<PathBuf> {
    let all = std::fs::read_dir(folder).into_iter().flatten().flatten();
    all.filter(|entry| entry.file_name().to_string_lossy().starts_with(start))
        .map(|entry| entry.path())
        .collect()
}
