//! The options of the lab and of `solve`, and the run that they set up.

use std::path::{Path, PathBuf};

use super::failure::tell;
use super::options::{Reading, Stopping, Threads, load_record, read_reference, read_solution};
use super::outputs::Files;
use super::warnings::warn_of_dead;
use super::{Failure, program};
use crate::engine::{Change, Edit, Limits, Preset, Record, Setup};
use crate::method::Setting;

#[derive(clap::Args)]
#[command(next_help_heading = "The run")]
pub struct Running {
    /// A built-in preset or a preset file, which settings may follow, as in ede:f=0.1 [default: lab in the lab, best in solve]
    #[arg(long, value_name = "NAME_OR_FILE")]
    pub preset: Option<String>,
    /// A program of your own in place of a preset. {instance} and {seed} in its words are filled in
    #[arg(long, value_name = "WORDS", conflicts_with_all = ["preset", "start"])]
    pub program: Option<String>,
    #[command(flatten)]
    timeout: program::Timeout,
    /// Override the preset; repeatable. A ramp is NAME=FROM..TO@FIRST..LAST[:geo]
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<Setting>,
    /// An edit that takes effect after generation GEN; repeatable
    #[arg(long, value_name = "GEN:NAME=VALUE")]
    at: Vec<Edit>,
    /// The seed of all chance [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Put a known solution in the first population; repeatable
    #[arg(long, value_name = "FILE")]
    pub start: Vec<PathBuf>,
    /// A solution to hold the FixSet against, on key 8 and in the trace. The search never sees it
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    pub stopping: Stopping,
    #[command(flatten)]
    pub files: Files,
    #[command(flatten)]
    pub reading: Reading,
}

impl Running {
    pub fn setup(&self, spec: &str, default_preset: &str) -> Result<Setup, Failure> {
        if let Some(words) = &self.program {
            return self.adjust(self.of_program(spec, words)?);
        }
        let preset = Preset::load(self.preset.as_deref().unwrap_or(default_preset))?;
        self.adjust(Setup::new(self.reading.open(spec)?, &preset, &self.set)?)
    }

    fn of_program(&self, spec: &str, words: &str) -> Result<Setup, Failure> {
        let launcher = program::launcher(None, words, &self.timeout)?;
        Ok(Setup::of_algorithm(self.reading.open(spec)?, &launcher, &self.set)?)
    }

    /// A run of `lab` on an instance; or a stored run, if this release can repeat it.
    pub fn repeatable(&self, spec: &str) -> Result<Setup, Failure> {
        let path = Path::new(spec);
        if self.program.is_some() {
            let cause = "a program keeps its state to itself, so its run cannot be forked";
            return Err(Failure::WrongCall(cause.into()));
        }
        if !Record::is_at(path) {
            return self.setup(spec, "lab");
        }
        let setup = self.resume(path)?;
        match Record::load(path)?.why_unrepeatable(&setup.instance) {
            Some(cause) => Err(Failure::Other(format!("{}: {cause}", path.display()))),
            None => Ok(setup),
        }
    }

    /// Those that were given.
    pub fn limits(&self) -> Limits {
        self.stopping.limits()
    }

    pub fn race(&self, spec: &str, presets: &[String]) -> Result<Setup, Failure> {
        if let Some(words) = &self.program {
            let first = self.of_program(spec, words)?;
            let lane = |name: &String| {
                Setup::new(first.instance.clone(), &Preset::load(name.trim())?, &[])
            };
            let rivals = presets.iter().map(lane).collect::<Result<_, _>>()?;
            return self.adjust(first.against(rivals)?);
        }
        self.adjust(Setup::race(self.reading.open(spec)?, presets, &self.set)?)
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
            // A program's knobs are nothing to the presets that it races.
            let is_rival = self.program.is_some() && inputs.params.external.is_none();
            let applies = |setting: &Setting| !(is_rival && setting.parameter.is_users());
            inputs.params = inputs.params.with(self.set.iter().copied().filter(applies));
            inputs
                .edits
                .extend(self.at.iter().filter(|edit| edit.change.setting().iter().all(applies)));
            inputs.seed = self.seed.unwrap_or(inputs.seed);
            inputs.starts.clone_from(&starts);
        }
        warn_of_dead(&setup, self.set.iter().map(|setting| setting.parameter), &self.at);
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
        if self.program.is_some() {
            return Err(Failure::WrongCall("a program cannot go on from a record".into()));
        }
        self.files.check_beside(record)?;
        let mut setup = load_record(record)?.resume()?;
        setup.instance.remarks().for_each(|(kind, text)| tell(kind, text));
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
            settings = Preset::load(preset)?.params(&setup.instance).changes_from(&now);
        }
        let now = |&setting: &Setting| Edit { generation, change: Change::Set(setting) };
        let given: Vec<_> = self.set.iter().map(now).chain(self.at.iter().copied()).collect();
        setup.inputs.edits.extend(settings.iter().map(now).chain(given.iter().copied()));
        warn_of_dead(&setup, [], &given);
        self.with_limits_and_files(setup)
    }

    fn with_limits_and_files(&self, setup: Setup) -> Result<Setup, Failure> {
        self.files.check(&setup.instance, self.preset.as_deref().unwrap_or_default())?;
        self.reference.iter().try_for_each(|path| self.files.check_spare(path, "the reference"))?;
        let reference = self.reference.as_ref().map(|path| read_reference(&setup.instance, path));
        Ok(Setup {
            reference: reference.transpose()?,
            limits: self.stopping.limits().or(setup.limits),
            threads: self.threads.threads,
            trace: self.files.trace.clone(),
            measures_distances: self.files.record.is_some(),
            ..setup
        })
    }
}
