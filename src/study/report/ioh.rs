//! The runs in IOHprofiler's format: a folder for each arm, and in it two files for each instance.

use std::path::Path;

use serde_json::json;

use super::Report;
use crate::engine::{self, EngineError};

const HEADER: &str = "evaluations raw_y\n";

impl Report {
    pub fn export_ioh(&self, folder: &Path) -> Result<(), EngineError> {
        for (arm, name) in self.manifest.arms.iter().enumerate() {
            let folder = folder.join(format!("algorithm-{}", arm + 1));
            engine::make_folder(&folder)?;
            for (id, (subject, arms)) in (1..)
                .zip(self.manifest.instances.iter().zip(&self.runs))
                .filter(|(_, (_, arms))| !arms[arm].is_empty())
            {
                let (mut data, mut runs, show) =
                    (String::new(), Vec::new(), |cost| subject.units.show(cost));
                for (_, run) in &arms[arm] {
                    let found_at = run.improvements.last().map_or(1, |point| point.0);
                    let end = (run.evaluations > found_at).then_some((
                        run.evaluations,
                        run.seconds,
                        run.cost,
                    ));
                    data += HEADER;
                    data.extend(
                        run.improvements.iter().chain(&end).map(|&(evaluations, _, cost)| {
                            format!("{evaluations} {}\n", show(cost))
                        }),
                    );
                    let (y, x): (_, Vec<_>) = (
                        show(run.cost).parse::<f64>().ok(),
                        run.solution.iter().map(|&element| u64::from(element) + 1).collect(),
                    );
                    runs.push(json!({ "instance": 1, "evals": run.evaluations, "best": { "evals": found_at, "y": y, "x": x } }));
                }
                let data_file = format!("IOHprofiler_f{id}_DIM{}.dat", subject.size);
                let index = json!({
                    "version": "0.3.18",
                    "suite": "permlab",
                    "function_id": id,
                    "function_name": subject.name,
                    "maximization": false,
                    "algorithm": { "name": name, "info": concat!("permlab ", env!("CARGO_PKG_VERSION")) },
                    "attributes": ["evaluations", "raw_y"],
                    "scenarios": [{ "dimension": subject.size, "path": data_file, "runs": runs }],
                });
                engine::save(&folder.join(&data_file), &data)?;
                engine::save(&folder.join(format!("IOHprofiler_f{id}.json")), &index.to_string())?;
            }
        }
        Ok(())
    }
}
