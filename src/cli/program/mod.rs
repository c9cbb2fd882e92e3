//! `--program`: a search in any language, which prints a line of JSON for each generation.

mod line;
mod process;

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::Failure;
use crate::engine::{Inputs, Launcher};
use crate::format::{self, Instance};
use crate::method::{Declaration, Params, Report, Request, Setting, Source};
use line::{Generation, Line};
use process::{Output, Process};

/// How soon a stop is noticed while the program is silent.
const POLL: Duration = Duration::from_millis(20);

/// How long a program is waited for.
#[derive(clap::Args)]
pub struct Timeout {
    /// Give up on a program that prints no line for so many seconds [default: 60]
    #[arg(long, value_name = "S", requires = "program", value_parser = super::options::seconds)]
    program_timeout: Option<f64>,
}

impl Timeout {
    /// As a script gives it.
    pub fn argument(&self) -> Option<String> {
        self.program_timeout.map(|seconds| format!("--program-timeout={seconds}"))
    }

    fn seconds(&self) -> f64 {
        self.program_timeout.unwrap_or(60.0)
    }
}

/// What starts the program in `words`. Without a `name` it is called after its file.
pub fn launcher(name: Option<&str>, words: &str, timeout: &Timeout) -> Result<Launcher, Failure> {
    let refusal = |cause: &str| Failure::WrongCall(format!("--program {words:?}: {cause}"));
    let split = shell_words::split(words).map_err(|cause| refusal(&cause.to_string()))?;
    let first = split.first().ok_or_else(|| refusal("expected a command"))?;
    if !process::is_found(first) {
        let hint =
            if Path::new(first).is_file() { format!("; write ./{first}") } else { "".into() };
        return Err(refusal(&format!("there is no program {first:?}{hint}")));
    }
    // After an interpreter, its script says more.
    let script = split.get(1).filter(|word| Path::new(word).is_file()).unwrap_or(first);
    let stem = Path::new(script).file_stem().unwrap_or_default().to_string_lossy();
    let name = format::plain(name.unwrap_or(&stem));
    let version = super::shell::line(&split);
    let timeout = timeout.seconds();
    let start = move |instance: &Instance, inputs: &Inputs| {
        Ok(Box::new(Program::start(&split, timeout, instance, inputs)?) as Box<dyn Source>)
    };
    let declaration = Declaration { name, is_program: true, knobs: None };
    Ok(Launcher { declaration, version, start: Arc::new(start) })
}

struct Program {
    process: Process,
    /// Holds the instance's file until the process has gone.
    _folder: Option<TempDir>,
    /// The turns that are to come, which must fit the knobs that it declares.
    turns: Vec<Setting>,
    has_spoken: bool,
    /// Whether it has been sent the knobs for the generation that is due.
    is_asked: bool,
    /// As it last said.
    evaluations: u64,
    /// A generation that did not fit the budget. The lab may lift that.
    held: Option<Generation>,
    timeout: f64,
    waited: Duration,
}

impl Program {
    fn start(
        words: &[String],
        timeout: f64,
        instance: &Instance,
        inputs: &Inputs,
    ) -> Result<Self, String> {
        let mut folder = None;
        let mut file = String::new();
        if words.iter().any(|word| word.contains("{instance}")) {
            let export = format::export(instance).ok_or("needs a built-in problem")?;
            let unwritten = |cause| format!("cannot be given the instance: {cause}");
            let made = folder.insert(TempDir::with_prefix("permlab-").map_err(unwritten)?);
            let path = made.path().join(format!("instance.{}", export.ending));
            std::fs::write(&path, export.text).map_err(unwritten)?;
            file = path.to_string_lossy().into_owned();
        }
        let seed = inputs.seed.to_string();
        let filled = |word: &String| word.replace("{seed}", &seed).replace("{instance}", &file);
        let words: Vec<_> = words.iter().map(filled).collect();
        let process = Process::start(&words, instance.problem.size())
            .map_err(|cause| format!("cannot be started: {cause}"))?;
        Ok(Self {
            process,
            _folder: folder,
            turns: inputs.edits.iter().filter_map(|edit| edit.change.setting()).collect(),
            has_spoken: false,
            is_asked: false,
            evaluations: 0,
            held: None,
            timeout,
            waited: Duration::ZERO,
        })
    }

    /// A program with knobs gets one line before each generation, so that it cannot run ahead of a turn.
    fn ask(&mut self, params: &Params) {
        if !std::mem::replace(&mut self.is_asked, true) {
            self.process.send(line::of_knobs(params));
        }
    }

    /// The next line, or what to report instead.
    fn listen(&mut self, request: &Request) -> Result<Result<Line, Report>, String> {
        loop {
            let began = Instant::now();
            let output = self.process.receive(POLL);
            self.waited += began.elapsed();
            match output {
                Output::Line(line) => {
                    self.waited = Duration::ZERO;
                    return line.map(Ok);
                }
                Output::Closed => return self.process.ending().map(|()| Err(Report::End)),
                Output::Nothing if self.waited.as_secs_f64() > self.timeout => {
                    return Err(format!(
                        "printed no line for {} s. It must flush each line; if it is only slow, \
                         raise --program-timeout{}",
                        self.timeout,
                        self.process.last_words()
                    ));
                }
                Output::Nothing if (request.stop)() => return Ok(Err(Report::NotYet)),
                Output::Nothing => {}
            }
        }
    }

    /// Only its first line may declare knobs.
    fn take_in(&mut self, line: Line, request: &mut Request) -> Result<(), String> {
        self.held = line.generation;
        if std::mem::replace(&mut self.has_spoken, true) {
            let is_late = self.held.is_none();
            return if is_late {
                Err("declared knobs after its first line".into())
            } else {
                Ok(())
            };
        }
        let params = request.declare(line.knobs)?;
        let check = |&turn: &Setting| params.with([turn]).check_knobs();
        self.turns.iter().try_for_each(check).map_err(|cause| format!("cannot run: {cause}"))?;
        match params.knobs().next() {
            None => self.process.close_input(),
            Some(_) if self.held.is_none() => self.ask(&params),
            Some(_) => {}
        }
        Ok(())
    }
}

impl Source for Program {
    fn generation(&mut self, request: &mut Request) -> Result<Report, String> {
        if self.has_spoken && self.held.is_none() {
            self.ask(request.params);
        }
        let generation = loop {
            if let Some(generation) = self.held.take() {
                break generation;
            }
            match self.listen(request)? {
                Ok(line) => self.take_in(line, request)?,
                Err(report) => return Ok(report),
            }
        };
        let more = generation.evaluations.checked_sub(self.evaluations).ok_or_else(|| {
            format!(
                "printed {} evaluations after {}, but they must count from its start",
                generation.evaluations, self.evaluations
            )
        })?;
        if request.meter.as_mut().is_none_or(|meter| meter.charge(more).is_err()) {
            self.held = Some(generation);
            return Ok(Report::NotYet);
        }
        self.evaluations = generation.evaluations;
        self.is_asked = false;
        Ok(Report::Population(generation.orders))
    }
}
