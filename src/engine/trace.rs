//! A CSV row for each generation.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::evidence::{Precision, Reference};
use super::{EngineError, Sample, Setup, Timeline};
use crate::format::GrowingFile;
use crate::problem::{Problem, Units};

const STATE_COLUMNS: &str = "generation,evaluations,seconds,best,mean,chaos_edge,fixed,unique,refilled,temperature,accepted";
/// The operators that have columns. Scripts may count those, so a new operator's go after all others.
const OPERATORS: [&str; 6] = ["fixset", "de", "soma", "psoma", "ga", "own"];

/// Written as the run goes, so that it can be followed. A failure ends the trace, not the run.
pub struct Trace {
    path: PathBuf,
    /// `None` if no trace was asked for.
    file: Option<GrowingFile>,
    units: Units,
    /// What `fixed_right` is measured against.
    reference: Option<(Arc<dyn Problem>, Reference)>,
}

impl Trace {
    pub fn create(path: Option<&Path>, units: Units) -> Result<Self, EngineError> {
        let open = |path: &Path| {
            GrowingFile::create(path)
                .inspect(|file| file.write_line(&(header("branch") + ",fixed_right")))
                .map_err(|source| EngineError::Write { path: path.into(), source })
        };
        Ok(Self {
            path: path.unwrap_or(Path::new("")).into(),
            file: path.map(open).transpose()?,
            units,
            reference: None,
        })
    }

    /// The one that `setup` asks for.
    pub fn of(setup: &Setup) -> Result<Self, EngineError> {
        let problem = &setup.instance.problem;
        let reference = setup.reference.clone().map(|reference| (problem.clone(), reference));
        Ok(Self { reference, ..Self::create(setup.trace.as_deref(), problem.units())? })
    }

    /// The rows of what the current branch has behind it.
    pub fn write_past(&mut self, timeline: &Timeline) {
        timeline.branch().history.samples().iter().for_each(|sample| self.write(sample, timeline));
    }

    pub fn write(&mut self, sample: &Sample, timeline: &Timeline) {
        if let Some(file) =
            self.file.as_ref().filter(|_| !timeline.branch().tip.state.is_awaiting())
        {
            let row = row(sample, self.units, &(timeline.current + 1).to_string());
            let right = self.fixed_right(sample, timeline).map(|right| format!("{right:.4}"));
            file.write_line(&format!("{row},{}", right.unwrap_or_default()));
        }
    }

    /// It is no part of a sample, so that a record is the same with and without a reference.
    fn fixed_right(&self, sample: &Sample, timeline: &Timeline) -> Option<f64> {
        let (problem, reference) = self.reference.as_ref()?;
        let moment = timeline.branch().latest(|moment| moment.generation <= sample.generation);
        let is_kept = moment.generation == sample.generation;
        is_kept.then(|| Precision::at(moment, &**problem, reference).right)?
    }

    /// Why the trace has ended early, if it has.
    pub fn fault(&self) -> Option<String> {
        let fault = self.file.as_ref()?.fault()?;
        Some(format!("cannot write {}: {fault}", self.path.display()))
    }

    pub fn finish(self) -> Result<(), EngineError> {
        self.file
            .map_or(Ok(()), GrowingFile::finish)
            .map_err(|source| EngineError::Write { path: self.path, source })
    }
}

/// The columns, with the one that tells `courses` apart. Scripts may count them, so new ones go last.
pub fn header(courses: &str) -> String {
    let columns = |prefix: &str| -> String {
        OPERATORS.into_iter().map(|name| format!(",{prefix}_{name}")).collect()
    };
    format!(
        "{STATE_COLUMNS},{courses},diversity{},gain_other{},local_search,clusters",
        columns("gain"),
        columns("reach")
    )
}

/// The cells under [`header`].
pub fn row(sample: &Sample, units: Units, course: &str) -> String {
    let credits = || OPERATORS.into_iter().map(|name| sample.credit.of(name));
    let cell = |value: Option<f64>| value.map_or(",".into(), |value| format!(",{value:.4}"));
    let gains = credits().map(|credit| credit.map_or(0, |credit| credit.gain()));
    let gains: String = gains
        .chain([sample.credit.other_gain])
        .map(|gain| format!(",{}", units.show(gain)))
        .collect();
    let reaches: String =
        credits().map(|credit| cell(credit.and_then(|credit| credit.reach()))).collect();
    let Sample { local_search, clusters, .. } = sample;
    let diversity = cell(sample.diversity.map(f64::from));
    format!(
        "{},{course}{diversity}{gains}{reaches},{local_search},{clusters}",
        state_cells(sample, units)
    )
}

fn state_cells(sample: &Sample, units: Units) -> String {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_columns_of_release_0_2_keep_their_places() {
        let columns = "generation,evaluations,seconds,best,mean,chaos_edge,fixed,unique,refilled,\
            temperature,accepted,branch,diversity,gain_fixset,gain_de,gain_soma,gain_psoma,gain_ga,\
            gain_own,gain_other,reach_fixset,reach_de,reach_soma,reach_psoma,reach_ga,reach_own";
        assert!(header("branch").starts_with(columns));
    }
}
