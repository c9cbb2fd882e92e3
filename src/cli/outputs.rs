//! The files that a run leaves behind.

use std::path::{Path, PathBuf};

use super::Failure;
use crate::engine::{self, EngineError, Outcome, Record, Setup};
use crate::format::{Instance, is_same_file};

#[derive(clap::Args)]
#[command(next_help_heading = "Files to write")]
pub struct Files {
    /// Save the run, to replay it or go on from it
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
    /// Write a CSV row for each generation
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,
    /// Write the best solution in its field's own format, or as CSV if FILE ends in .csv
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Files {
    /// Finds before the run what would lose its result after it.
    pub fn check(&self, instance: &Instance, preset: &str) -> Result<(), Failure> {
        let paths: Vec<_> = [&self.record, &self.trace, &self.out].into_iter().flatten().collect();
        for (index, path) in paths.iter().enumerate() {
            if paths[..index].iter().any(|other| is_same_file(other, path)) {
                return Err(unwritable(path, "two options name it"));
            }
            instance.check_spared(path)?;
            check_spared(path, Path::new(preset), "the preset")?;
            check_writable(path)?;
        }
        Ok(())
    }

    /// Only `--record` may replace the record that the run goes on from.
    pub fn check_beside(&self, record: &Path) -> Result<(), Failure> {
        [&self.trace, &self.out]
            .into_iter()
            .flatten()
            .try_for_each(|path| check_spared(path, record, "the record"))
    }

    /// Writes all that can be written, and then fails with what could not.
    pub fn write(&self, outcome: &Outcome) -> Result<(), Failure> {
        let Outcome { setup: Setup { instance, inputs, .. }, timeline, .. } = outcome;
        let record = |path| Record::of(instance, inputs, timeline).save(path);
        let solution = |path| write_solution(outcome, path);
        let written = [self.record.as_deref().map(record), self.out.as_deref().map(solution)];
        let faults = written
            .iter()
            .flatten()
            .filter_map(|written| written.as_ref().err())
            .chain(&outcome.trace_fault);
        let faults: Vec<_> = faults.map(ToString::to_string).collect();
        if faults.is_empty() { Ok(()) } else { Err(Failure::Other(faults.join("; "))) }
    }
}

pub fn write_solution(
    Outcome { setup, view, .. }: &Outcome,
    path: &Path,
) -> Result<(), EngineError> {
    engine::save(path, &setup.instance.write_solution(&view.best.order, path))
}

/// Finds the usual reasons why a file could not be written, without touching it.
pub fn check_writable(path: &Path) -> Result<(), Failure> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    match (path.is_dir(), folder.is_dir()) {
        (true, _) => Err(unwritable(path, "it is a folder")),
        (_, false) => Err(unwritable(path, "its folder does not exist")),
        _ => Ok(()),
    }
}

pub fn check_spared(path: &Path, input: &Path, what: &str) -> Result<(), Failure> {
    match input.is_file() && is_same_file(path, input) {
        true => Err(Failure::WrongCall(format!(
            "{} holds {what}, and would be lost; choose another name",
            path.display()
        ))),
        false => Ok(()),
    }
}

fn unwritable(path: &Path, cause: &str) -> Failure {
    Failure::Other(format!("cannot write {}: {cause}", path.display()))
}
