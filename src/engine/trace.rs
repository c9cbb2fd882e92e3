//! A CSV row for each generation.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{EngineError, Sample, Timeline};
use crate::problem::Units;

pub const COLUMNS: &str = "generation,evaluations,seconds,best,mean,chaos_edge,fixed,unique,refilled,temperature,accepted";
const BATCH_BYTES: usize = 8 << 10;

/// Written as the run goes, so that it can be followed. A failure ends the trace, not the run.
pub struct Trace {
    path: PathBuf,
    /// `None` if no trace was asked for.
    file: Option<io::Result<File>>,
    /// The length of the whole rows in the file, and the rows that are yet to go there.
    written: u64,
    waiting: String,
    units: Units,
}

impl Trace {
    pub fn create(path: Option<&Path>, units: Units) -> Result<Self, EngineError> {
        let open = |path: &Path| {
            File::create(path).map_err(|source| EngineError::Write { path: path.into(), source })
        };
        Ok(Self {
            path: path.unwrap_or(Path::new("")).into(),
            file: path.map(open).transpose()?.map(Ok),
            written: 0,
            waiting: format!("{COLUMNS},branch\n"),
            units,
        })
    }

    /// The rows of what the current branch has behind it.
    pub fn write_past(&mut self, timeline: &Timeline) {
        timeline.branch().history.samples().iter().for_each(|sample| self.write(sample, timeline));
    }

    pub fn write(&mut self, sample: &Sample, timeline: &Timeline) {
        if let Some(Ok(_)) = self.file {
            self.waiting += &format!("{},{}\n", row(sample, self.units), timeline.current + 1);
            if self.waiting.len() >= BATCH_BYTES {
                self.flush();
            }
        }
    }

    fn flush(&mut self) {
        let Some(Ok(file)) = &mut self.file else { return };
        match file.write_all(self.waiting.as_bytes()) {
            Ok(()) => self.written += self.waiting.len() as u64,
            Err(fault) => {
                // A full disk may have taken half a row. A pipe cannot give it back.
                file.set_len(self.written).ok();
                self.file = Some(Err(fault));
            }
        }
        self.waiting.clear();
    }

    /// Why the trace has ended early, if it has.
    pub fn fault(&self) -> Option<String> {
        let fault = self.file.as_ref()?.as_ref().err()?;
        Some(format!("cannot write {}: {fault}", self.path.display()))
    }

    pub fn finish(mut self) -> Result<(), EngineError> {
        self.flush();
        self.file
            .transpose()
            .map(drop)
            .map_err(|source| EngineError::Write { path: self.path, source })
    }
}

/// The cells under [`COLUMNS`].
pub fn row(sample: &Sample, units: Units) -> String {
    let Sample { generation, evaluations, seconds, fixed, unique, refills, .. } = sample;
    let (best, mean, edge) =
        (units.show(sample.best), units.real(sample.mean), units.real(sample.chaos_edge));
    let decimals = units.decimals() + 3;
    let heat = sample.heat.map_or(",".into(), |heat| {
        format!("{:.decimals$},{:.4}", units.real(heat.temperature), heat.accepted)
    });
    format!(
        "{generation},{evaluations},{seconds:.4},{best},{mean:.decimals$},{edge:.decimals$},{fixed},{unique},{refills},{heat}"
    )
}
