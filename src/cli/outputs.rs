//! The files that a run leaves behind.

use std::path::{Path, PathBuf};

use super::Failure;
use super::failure::tell;
use crate::engine::{self, EngineError, Outcome, Preset, Record, Setup, Timeline};
use crate::format::{Instance, is_same_file, is_stream};
use crate::tui::{LabOutcome, Runs};

#[derive(clap::Args)]
#[command(next_help_heading = "Files to write")]
pub struct Files {
    /// Save the run, to replay it or go on from it
    #[arg(long, value_name = "FILE")]
    pub record: Option<PathBuf>,
    /// Write a CSV row for each generation
    #[arg(long, value_name = "FILE")]
    pub trace: Option<PathBuf>,
    /// Write the best solution in its field's own format, or as a table if FILE ends in .csv or .xlsx
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Files {
    /// Finds before the run what would lose its result after it.
    pub fn check(&self, instance: &Instance, preset: &str) -> Result<(), Failure> {
        let paths: Vec<_> = self.paths().collect();
        for (index, path) in paths.iter().enumerate() {
            if !is_stream(path) && paths[..index].iter().any(|other| is_same_file(other, path)) {
                return Err(unwritable(path, "two options name it"));
            }
            instance.check_spared(path)?;
            check_spared(path, Path::new(Preset::split(preset).0), "the preset")?;
        }
        self.out.as_deref().map_or(Ok(()), crate::format::check_solution_name)?;
        // A trace is opened before the run, which is its check.
        [&self.record, &self.out].into_iter().flatten().try_for_each(|path| check_writable(path))
    }

    fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.record, &self.trace, &self.out].into_iter().flatten()
    }

    /// None of them may replace `input`, which holds `what`.
    pub fn check_spare(&self, input: &Path, what: &str) -> Result<(), Failure> {
        self.paths().try_for_each(|path| check_spared(path, input, what))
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
        self.write_around(outcome, || ())
    }

    /// The same, with the answer first: the solution is written and `print` is called before the
    /// record is made, which takes far more time and memory.
    pub fn write_around(&self, outcome: &Outcome, print: impl FnOnce()) -> Result<(), Failure> {
        let Outcome { setup: Setup { instance, inputs, .. }, timeline, .. } = outcome;
        let solution = self.out.as_deref().map(|path| write_solution(instance, timeline, path));
        print();
        let record = |path| Record::of(instance, inputs, timeline).save(path);
        let written = [solution, self.record.as_deref().map(record)];
        fail_with(
            written.into_iter().flatten(),
            outcome.trace_fault.iter().map(ToString::to_string),
        )
    }

    /// The same for the instance that was open last. The lab may have opened one of these very
    /// files, and then the output goes beside it.
    pub fn write_after_lab(
        &self,
        ending: &LabOutcome,
        print: impl FnOnce(),
    ) -> Result<(), Failure> {
        let Runs { instance, timeline } = &ending.last;
        let mut written = Vec::new();
        if let Some(path) = &self.out {
            let save = |path: &Path| write_solution(instance, timeline, path);
            written.push(self.write_sparing(ending, path, "the solution", save));
        }
        print();
        if let Some(path) = &self.record {
            // An opened record takes the runs that include its own, on whatever instance they are.
            let stored = ending.opened.record_at(path);
            if stored.is_some_and(|stored| ending.last.include(stored)) {
                written.push(ending.last.record().save(path));
            } else {
                let heir = stored.and_then(|it| ending.others.iter().find(|runs| runs.include(it)));
                written.extend(heir.map(|runs| runs.record().save(path)));
                let save = |path: &Path| ending.last.record().save(path);
                written.push(self.write_sparing(ending, path, "the run", save));
            }
        }
        let faults = (ending.fault.iter().map(ToString::to_string))
            .chain(ending.trace_fault.iter().map(ToString::to_string));
        fail_with(written, faults)
    }

    /// Saves `what` at `path`; or beside it, with a note, if the lab has opened that file.
    fn write_sparing(
        &self,
        ending: &LabOutcome,
        path: &Path,
        what: &str,
        save: impl Fn(&Path) -> Result<(), EngineError>,
    ) -> Result<(), EngineError> {
        let Some(content) = ending.opened.content_at(path) else { return save(path) };
        let is_taken = |name: &PathBuf| {
            name.symlink_metadata().is_ok() || self.paths().any(|other| is_same_file(other, name))
        };
        let mut number = 2;
        while is_taken(&numbered(path, number)) {
            number += 1;
        }
        let beside = numbered(path, number);
        save(&beside)?;
        let path = path.display();
        let beside = beside.display();
        tell("note", format!("{path} holds {content} that was opened, so {what} is in {beside}"));
        Ok(())
    }
}

/// `shop-2.csv` for `shop.csv`.
fn numbered(path: &Path, number: u32) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}

/// One failure that names every file that could not be written, and the `other_faults`.
fn fail_with(
    written: impl IntoIterator<Item = Result<(), EngineError>>,
    other_faults: impl Iterator<Item = String>,
) -> Result<(), Failure> {
    let unwritten = written.into_iter().filter_map(Result::err).map(|fault| fault.to_string());
    let faults: Vec<_> = unwritten.chain(other_faults).collect();
    if faults.is_empty() { Ok(()) } else { Err(Failure::Other(faults.join("; "))) }
}

/// Writes the best solution of all branches.
pub fn write_solution(
    instance: &Instance,
    timeline: &Timeline,
    path: &Path,
) -> Result<(), EngineError> {
    engine::save_bytes(path, &instance.solution_file(&timeline.best().order, path))
}

/// Finds out before a run whether a file can be written, without touching it.
pub fn check_writable(path: &Path) -> Result<(), Failure> {
    Ok(engine::check_writable(path)?)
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
