//! The runs in IOHprofiler's format: a folder for each arm, and in it two files for each instance.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::Report;
use crate::engine::{self, EngineError};
use crate::format::{self, slugs};
use crate::study::folder::Finished;
use crate::study::manifest::Subject;

const HEADER: &str = "evaluations raw_y\n";
const SUITE: &str = "permlab";
const ARM_FOLDER: &str = "algorithm-";

impl Report {
    /// Replaces an earlier export in `folder`. Rivals' runs have no course, and are left out.
    pub fn export_ioh(&self, folder: &Path) -> Result<(), EngineError> {
        remove_export(folder)?;
        let names = slugs(self.manifest.instances.iter().map(|subject| &subject.name));
        for (instance, subject) in self.manifest.instances.iter().enumerate() {
            // IOHanalyzer knows an instance by this number alone, so it is the same in every export.
            let id = 1 + format::checksum(&(&names[instance], &subject.class), &[]) % 1_000_000_000;
            for (arm, name) in self.manifest.arms.iter().enumerate() {
                let runs: Vec<_> =
                    self.runs[instance][arm].iter().filter_map(|run| run.own.as_ref()).collect();
                if !runs.is_empty() {
                    export(
                        &folder.join(format!("{ARM_FOLDER}{}", arm + 1)),
                        name,
                        id,
                        subject,
                        &runs,
                    )?;
                }
            }
        }
        Ok(())
    }
}

fn export(
    folder: &Path,
    arm: &str,
    id: u32,
    subject: &Subject,
    runs: &[&Finished],
) -> Result<(), EngineError> {
    let mut data = String::new();
    let mut summaries = Vec::new();
    let show = |cost| subject.units.show(cost);
    for run in runs {
        let found_at = run.improvements.last().map_or(1, |point| point.0);
        let end = (run.evaluations > found_at).then_some((run.evaluations, run.seconds, run.cost));
        data += HEADER;
        let points = run.improvements.iter().chain(&end);
        data.extend(
            points.map(|&(evaluations, _, cost)| format!("{evaluations} {}\n", show(cost))),
        );
        let y = show(run.cost).parse::<f64>().ok();
        let x: Vec<_> = run.solution.iter().map(|&element| u64::from(element) + 1).collect();
        summaries.push(json!({ "instance": 1, "evals": run.evaluations, "best": { "evals": found_at, "y": y, "x": x } }));
    }
    let data_file = format!("IOHprofiler_f{id}_DIM{}.dat", subject.size);
    let index = json!({
        "version": "0.3.18",
        "suite": SUITE,
        "function_id": id,
        "function_name": subject.name,
        "maximization": false,
        "algorithm": { "name": arm, "info": runs[0].versions.release() },
        "attributes": ["evaluations", "raw_y"],
        "scenarios": [{ "dimension": subject.size, "path": data_file, "runs": summaries }],
    });
    engine::make_folder(folder)?;
    engine::save(&folder.join(&data_file), &data)?;
    engine::save(&folder.join(format!("IOHprofiler_f{id}.json")), &index.to_string())
}

/// Removes the files that an export wrote, and no others.
fn remove_export(folder: &Path) -> Result<(), EngineError> {
    for arm in entries(folder, ARM_FOLDER) {
        for index in entries(&arm, "IOHprofiler_f") {
            let is_index = index.extension().is_some_and(|ending| ending == "json");
            let text = is_index.then(|| std::fs::read_to_string(&index).ok()).flatten();
            let content = text.and_then(|text| serde_json::from_str::<Value>(&text).ok());
            if let Some(content) = content.filter(|content| content["suite"] == SUITE) {
                let data = entries(&arm, &format!("IOHprofiler_f{}_DIM", content["function_id"]));
                for path in data.into_iter().chain([index]) {
                    std::fs::remove_file(&path)
                        .map_err(|source| EngineError::Write { path, source })?;
                }
            }
        }
        // It stays if anything else is in it.
        std::fs::remove_dir(arm).ok();
    }
    Ok(())
}

fn entries(folder: &Path, start: &str) -> Vec<PathBuf> {
    let all = std::fs::read_dir(folder).into_iter().flatten().flatten();
    all.filter(|entry| entry.file_name().to_string_lossy().starts_with(start))
        .map(|entry| entry.path())
        .collect()
}
