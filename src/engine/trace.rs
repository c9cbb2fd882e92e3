//! A CSV row for each generation.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::{EngineError, Sample, Timeline};
use crate::problem::Units;

pub const COLUMNS: &str = "generation,evaluations,seconds,best,mean,chaos_edge,fixed,unique,refilled,temperature,accepted";

/// Written as the run goes, so that it can be followed. A failure ends the trace, not the run.
pub struct Trace {
    path: PathBuf,
    /// `None` if no trace was asked for.
    file: Option<io::Result<BufWriter<File>>>,
    units: Units,
}

impl Trace {
    pub fn create(path: Option<&Path>, units: Units) -> Result<Self, EngineError> {
        let open = |path: &Path| {
            let mut file = BufWriter::new(File::create(path)?);
            writeln!(file, "{COLUMNS},branch").map(|()| file)
        };
        let file = path
            .map(|path| {
                open(path).map_err(|source| EngineError::Write { path: path.into(), source })
            })
            .transpose()?;
        Ok(Self { path: path.unwrap_or(Path::new("")).into(), file: file.map(Ok), units })
    }

    /// The rows of what the current branch has behind it.
    pub fn write_past(&mut self, timeline: &Timeline) {
        timeline.branch().history.samples().iter().for_each(|sample| self.write(sample, timeline));
    }

    pub fn write(&mut self, sample: &Sample, timeline: &Timeline) {
        let Some(Ok(file)) = &mut self.file else { return };
        if let Err(fault) = writeln!(file, "{},{}", row(sample, self.units), timeline.current + 1) {
            self.file = Some(Err(fault));
        }
    }

    /// Why the trace has ended early, if it has.
    pub fn fault(&self) -> Option<String> {
        let fault = self.file.as_ref()?.as_ref().err()?;
        Some(format!("cannot write {}: {fault}", self.path.display()))
    }

    pub fn finish(self) -> Result<(), EngineError> {
        let flushed = self.file.map_or(Ok(()), |file| file?.flush());
        flushed.map_err(|source| EngineError::Write { path: self.path, source })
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
