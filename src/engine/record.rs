//! A run as a file, and the proof that it repeats.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use serde::{Deserialize, Serialize};

use super::run::Run;
use super::trace::Trace;
use super::{Edit, EngineError, History, Inputs, Limits, Outcome, Reason, Sample, Setup};
use crate::format::{self, Data, Instance};
use crate::method::{Member, Solution};

/// The layout of the file.
const FORMAT: u32 = 1;
/// Goes up whenever the same inputs would give another run.
const ENGINE: u32 = 1;

/// A stored run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    format: u32,
    engine: u32,
    name: String,
    /// `None` for a library user's own problem.
    data: Option<Data>,
    /// Without edits: each branch has its own.
    inputs: Inputs,
    branches: Vec<Branch>,
    current: usize,
}

/// One course that the run took.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Branch {
    edits: Vec<Edit>,
    generations: u64,
    steps: u64,
    evaluations: u64,
    seconds: f64,
    best: Solution,
    population: Vec<Member>,
    history: History,
}

/// Read first, so that a newer file is not taken for a damaged one.
#[derive(Deserialize)]
#[serde(rename = "Record")]
struct Version {
    format: u32,
}

impl Record {
    pub fn of(outcome: &Outcome) -> Self {
        let Outcome { setup, view, moment, .. } = outcome;
        let branch = Branch {
            edits: setup.inputs.edits.clone(),
            generations: view.generation,
            steps: moment.steps,
            evaluations: view.evaluations,
            seconds: view.seconds,
            best: view.best.clone(),
            population: view.members.clone(),
            history: view.history.clone(),
        };
        Self {
            format: FORMAT,
            engine: ENGINE,
            name: setup.instance.name.clone(),
            data: setup.instance.data(),
            inputs: Inputs { edits: Vec::new(), ..setup.inputs.clone() },
            branches: vec![branch],
            current: 0,
        }
    }

    pub fn save(&self, path: &Path) -> Result<(), EngineError> {
        let style =
            ron::ser::PrettyConfig::new().depth_limit(3).indentor("  ").compact_arrays(true);
        let text = ron::ser::to_string_pretty(self, style)
            .map_err(|cause| EngineError::Failed(cause.to_string()))?;
        let text = format!("// permlab record\n{text}\n");
        format::write_atomically(path, text.as_bytes())
            .map_err(|source| EngineError::Write { path: path.into(), source })
    }

    pub fn load(path: &Path) -> Result<Self, EngineError> {
        let text =
            format::read_text(path).map_err(|fault| EngineError::Failed(fault.to_string()))?;
        Self::parse(&text).map_err(|cause| EngineError::bad_file(path.display(), cause))
    }

    fn parse(text: &str) -> Result<Self, String> {
        let damaged = |cause: String| format!("not a record, or a damaged one: {cause}");
        let Version { format } = format::from_ron(text).map_err(damaged)?;
        if format > FORMAT {
            return Err(format!(
                "a record of format {format}, from a newer permlab; this one reads up to format {FORMAT}"
            ));
        }
        let record: Self = format::from_ron(text).map_err(damaged)?;
        if record.current >= record.branches.len() {
            return Err(damaged("its current branch is missing".into()));
        }
        Ok(record)
    }

    /// Makes the run again, step for step, and fails if it ends elsewhere.
    pub fn replay(
        &self,
        threads: Option<usize>,
        interrupt: &AtomicBool,
        mut observe: impl FnMut(&Sample) + Send,
    ) -> Result<Outcome, EngineError> {
        if self.engine != ENGINE {
            return Err(EngineError::Failed("the record comes from a release that searches differently, so it cannot be repeated step for step".into()));
        }
        let (setup, branch, began) =
            (Setup { threads, ..self.setup()? }, &self.branches[self.current], Instant::now());
        let problem = &*setup.instance.problem;
        setup
            .inputs
            .check(problem)
            .map_err(|cause| EngineError::Failed(format!("the record is damaged: {cause}")))?;
        let outcome = setup.pool()?.install(|| {
            let mut run = Run::begin(problem, &setup.inputs);
            while run.moment.steps < branch.steps
                && run.moment.evaluations <= branch.evaluations
                && run.moment.generation <= branch.generations
            {
                let step = run
                    .step(&|| interrupt.load(Ordering::Relaxed), || began.elapsed().as_secs_f64());
                step.map_err(|_| EngineError::Failed("the replay was interrupted".into()))?
                    .inspect(&mut observe);
            }
            Ok::<_, EngineError>(Outcome::new(
                &setup,
                run,
                Reason::Generations,
                Trace::create(None, problem.units())?,
            ))
        })?;
        branch.compare(&outcome).map(|()| outcome)
    }

    pub fn generations(&self) -> u64 {
        self.branches[self.current].generations
    }

    fn setup(&self) -> Result<Setup, EngineError> {
        let data = self.data.clone().ok_or_else(|| {
            EngineError::Failed(format!(
                "the record is of {:?}, a problem that another program defines",
                self.name
            ))
        })?;
        let instance = Instance::new(&self.name, data).map_err(|cause| {
            EngineError::Failed(format!("the record's instance is damaged: {cause}"))
        })?;
        let inputs =
            Inputs { edits: self.branches[self.current].edits.clone(), ..self.inputs.clone() };
        Ok(Setup { instance, inputs, limits: Limits::default(), threads: None, trace: None })
    }
}

impl Branch {
    fn compare(&self, Outcome { setup, view, .. }: &Outcome) -> Result<(), EngineError> {
        let show = |solution: &Solution| setup.instance.problem.units().show(solution.cost);
        let solutions = |members: &[Member]| {
            members.iter().map(|member| member.solution.clone()).collect::<Vec<_>>()
        };
        let difference = if view.best.cost != self.best.cost {
            format!("it ends at cost {}, the record at {}", show(&view.best), show(&self.best))
        } else if view.best != self.best {
            "it ends with another best solution".into()
        } else if (view.generation, view.evaluations) != (self.generations, self.evaluations) {
            format!(
                "it took {} generations and {} evaluations, the record {} and {}",
                view.generation, view.evaluations, self.generations, self.evaluations
            )
        } else if solutions(&view.members) != solutions(&self.population) {
            "it ends with another population".into()
        } else {
            return Ok(());
        };
        Err(EngineError::Failed(format!("the replay differs from the record: {difference}")))
    }
}
