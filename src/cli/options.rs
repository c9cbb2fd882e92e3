//! The options that several commands share.

use std::path::{Path, PathBuf};

use clap::builder::RangedU64ValueParser;

use super::Failure;
use super::failure::tell;
use crate::engine::{self, Change, Edit, Limits, Outcome, Preset, Record, Setup};
use crate::format::{self, Instance, Layout, ReadOptions, Rounding, SolutionFile};
use crate::method::Setting;
use crate::problem::{Figure, Kind};

const MOST_THREADS: u64 = 1024;

/// What the content of an instance file cannot say.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading the instance")]
pub struct Reading {
    /// The problem, where the content fits several; `permlab list problems` shows them
    #[arg(long)]
    problem: Option<Kind>,
    /// The number of elements, for a file that does not state it
    #[arg(long, value_name = "N")]
    size: Option<usize>,
    /// How the numbers of a shop file lie, where they fit several layouts
    #[arg(long)]
    layout: Option<Layout>,
    /// Distances between coordinates: round or exact
    #[arg(long)]
    rounding: Option<Rounding>,
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        let Self { problem, size, layout, rounding } = *self;
        ReadOptions { problem, size, layout, rounding }
    }

    /// Opens an instance, and says what was assumed.
    pub fn open(&self, spec: &str) -> Result<Instance, Failure> {
        let instance = format::open(spec, &self.options())?;
        instance.notes.iter().for_each(|note| tell("note", note));
        Ok(instance)
    }
}

/// How many threads a run gets.
#[derive(clap::Args)]
pub struct Threads {
    /// The number of threads, which never changes the result [default: every core]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_THREADS))]
    pub threads: Option<usize>,
}

/// When a run stops.
#[derive(clap::Args)]
#[command(next_help_heading = "Stopping, at the first limit reached")]
pub struct Stopping {
    /// Stop after so many seconds
    #[arg(long, value_name = "S", value_parser = seconds)]
    time: Option<f64>,
    /// Stop after so many generations
    #[arg(long, value_name = "N")]
    generations: Option<u64>,
    /// Stop once so many candidates have been priced
    #[arg(long, value_name = "N")]
    evaluations: Option<u64>,
    /// Stop at this cost or below
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    target: Option<Figure>,
}

impl Stopping {
    pub fn limits(&self) -> Limits {
        let Self { time, generations, evaluations, target } = *self;
        Limits { seconds: time, generations, evaluations, target, cycles: None }
    }
}

pub fn seconds(text: &str) -> Result<f64, String> {
    let seconds = text.parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds >= 0.0);
    seconds.ok_or_else(|| "expected a number of seconds, 0 or more".into())
}

/// The options of the lab and of `solve`.
#[derive(clap::Args)]
#[command(next_help_heading = "The run")]
pub struct Running {
    /// A built-in preset or a preset file [default: lab in the lab, best in solve]
    #[arg(long, value_name = "NAME_OR_FILE")]
    pub preset: Option<String>,
    /// Override the preset; repeatable. A ramp is NAME=FROM..TO@FIRST..LAST[:geo]
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<Setting>,
    /// An edit that takes effect after generation GEN; repeatable
    #[arg(long, value_name = "GEN:NAME=VALUE")]
    at: Vec<Edit>,
    /// The seed of all chance [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Put a known solution in the first population; repeatable
    #[arg(long, value_name = "FILE")]
    pub start: Vec<PathBuf>,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    stopping: Stopping,
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub reading: Reading,
}

impl Running {
    pub fn setup(&self, spec: &str, default_preset: &str) -> Result<Setup, Failure> {
        let preset = Preset::load(self.preset.as_deref().unwrap_or(default_preset))?;
        self.adjust(Setup::new(self.reading.open(spec)?, &preset)?)
    }

    /// `setup`, with these options in each of its lanes.
    pub fn adjust(&self, mut setup: Setup) -> Result<Setup, Failure> {
        let mut starts = Vec::new();
        for path in &self.start {
            let solution = read_solution(&setup.instance, path)?;
            if let Some(cause) = &solution.infeasibility {
                tell(
                    "warning",
                    format!(
                        "{}: {cause}; starting from the nearest feasible solution",
                        path.display()
                    ),
                );
            }
            starts.push(solution.order);
        }
        for inputs in setup.lanes_mut() {
            inputs.params = inputs.params.with(self.set.iter().copied());
            inputs.edits.extend(&self.at);
            inputs.seed = self.seed.unwrap_or(inputs.seed);
            inputs.starts.clone_from(&starts);
        }
        self.with_limits_and_files(setup)
    }

    /// A stored run. A preset and settings become edits where it stopped.
    pub fn resume(&self, record: &Path) -> Result<Setup, Failure> {
        if self.seed.is_some() || !self.start.is_empty() {
            return Err(Failure::WrongCall(
                "a record has its own seed and starting solutions: leave out --seed and --start"
                    .into(),
            ));
        }
        let mut setup = Record::load(record)?.resume()?;
        setup.instance.notes.iter().for_each(|note| tell("note", note));
        let generation = setup.first_boundary();
        if let Some(early) = self.at.iter().find(|edit| edit.generation < generation) {
            return Err(Failure::WrongCall(format!(
                "--at {early} lies in the past: the record has reached generation {generation}"
            )));
        }
        let mut settings = Vec::new();
        if let Some(preset) = &self.preset {
            let made = setup.inputs.edits.iter().filter(|edit| edit.generation <= generation);
            let now = setup.inputs.params.with(made.filter_map(|edit| edit.change.setting()));
            settings = Preset::load(preset)?.params(&setup.instance)?.changes_from(&now);
        }
        let edits = settings
            .iter()
            .chain(&self.set)
            .map(|&setting| Edit { generation, change: Change::Set(setting) });
        setup.inputs.edits.extend(edits.chain(self.at.iter().copied()));
        self.with_limits_and_files(setup)
    }

    fn with_limits_and_files(&self, setup: Setup) -> Result<Setup, Failure> {
        self.files.check()?;
        Ok(Setup {
            limits: self.stopping.limits().or(setup.limits),
            threads: self.threads.threads,
            trace: self.files.trace.clone(),
            ..setup
        })
    }
}

/// Reads a solution file, and says what was assumed and whether its stated cost is wrong.
pub fn read_solution(instance: &Instance, path: &Path) -> Result<SolutionFile, Failure> {
    let (solution, units) = (instance.read_solution(path)?, instance.problem.units());
    solution.notes.iter().for_each(|note| tell("note", note));
    if let Some(stated) =
        solution.stated_cost.filter(|stated| stated.compare(solution.cost, units).is_ne())
    {
        tell(
            "warning",
            format!(
                "{} states a cost of {stated}, but its solution costs {}",
                path.display(),
                units.show(solution.cost)
            ),
        );
    }
    Ok(solution)
}

/// What a run leaves behind.
#[derive(clap::Args)]
#[command(next_help_heading = "Files to write")]
pub struct Files {
    /// Save the run, to replay it or go on from it
    #[arg(long, value_name = "FILE")]
    pub record: Option<PathBuf>,
    /// Write a CSV row for each generation
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    /// Write the best solution in its field's own format, or as CSV if FILE ends in .csv
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

impl Files {
    /// Finds before the run what would lose its result after it.
    fn check(&self) -> Result<(), Failure> {
        let paths: Vec<_> = [&self.record, &self.trace, &self.out].into_iter().flatten().collect();
        if let Some(index) = (1..paths.len()).find(|&index| paths[..index].contains(&paths[index]))
        {
            return Err(Failure::Other(format!(
                "cannot write {}: two options name it",
                paths[index].display()
            )));
        }
        paths.into_iter().try_for_each(|path| check_writable(path))
    }

    /// Writes all that can be written, and then fails with what could not.
    pub fn write(&self, outcome: &Outcome) -> Result<(), Failure> {
        let Outcome { setup: Setup { instance, inputs, .. }, view, timeline, .. } = outcome;
        let record = |path| Record::of(instance, inputs, timeline).save(path);
        let solution = |path| engine::save(path, &instance.write_solution(&view.best.order, path));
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

/// Finds the usual reasons why a file could not be written, without touching it.
pub fn check_writable(path: &Path) -> Result<(), Failure> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let cause = match (path.is_dir(), folder.is_dir()) {
        (true, _) => "it is a folder",
        (_, false) => "its folder does not exist",
        _ => return Ok(()),
    };
    Err(Failure::Other(format!("cannot write {}: {cause}", path.display())))
}
