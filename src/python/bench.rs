//! One call of `bench`.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;

use super::caller::{Caller, become_pool};
use super::entrant::{Searcher, with_operator};
use super::errors::raised;
use super::function::{Definition, Function};
use super::instance::Instance;
use crate::api::{Cause, Entrant};
use crate::engine::{EngineError, Limits};
use crate::method::Setting;
use crate::study::{Cell, Design, Folder, OwnArm, Plan, Shard};
use crate::{Run, format};

/// As `permlab._bench._Options` has them, checked.
#[derive(FromPyObject)]
pub struct Options {
    subjects: Vec<Subject>,
    arms: Vec<Arm>,
    seeds: u64,
    seconds: Option<f64>,
    generations: Option<u64>,
    evaluations: Option<u64>,
    threads: Option<usize>,
    records: bool,
    out: PathBuf,
}

#[derive(FromPyObject)]
enum Subject {
    /// A name, a file or a range.
    Named(String),
    Made(String, Py<Instance>),
    /// With its version.
    Own(Definition, String),
}

#[derive(FromPyObject)]
struct Arm {
    name: String,
    searcher: Searcher,
    settings: Vec<(String, String)>,
    /// Each as it is called on the built-in problems, and then on each function.
    operators: Vec<(String, Vec<Py<PyAny>>)>,
    /// Both empty for a preset alone.
    about: String,
    version: String,
}

/// Makes the runs that the folder lacks. Returns what was assumed about the instances.
#[pyfunction]
pub fn bench(py: Python, options: Options) -> PyResult<Vec<String>> {
    let caller = Arc::new(Caller::here());
    let failed = |error: EngineError| {
        caller.take_failure().unwrap_or_else(|| raised(py, &error.into_error()))
    };
    let Options { threads, records, .. } = options;
    let out = options.out.clone();
    let design = design(options, &caller);
    let mut plan =
        py.detach(|| Plan::going_on_in(&out, &design, &Default::default())).map_err(failed)?;
    plan.keeps_records = records;
    let folder = Folder::claim(&out, &plan.manifest).map_err(failed)?;
    let cells = plan.missing(Shard::WHOLE, &folder);
    cells.iter().take(1).try_for_each(|&it| folder.check_writable(it, records)).map_err(failed)?;
    make(py, &plan, &cells, &folder, threads, &caller).map_err(failed)?;
    caller.take_failure().map_or(Ok(plan.notes.into_iter().collect()), Err)
}

/// Runs that call the user's code go one at a time, so that each has the interpreter to itself.
fn make(
    py: Python,
    plan: &Plan,
    cells: &[Cell],
    folder: &Folder,
    threads: Option<usize>,
    caller: &Caller,
) -> Result<(), EngineError> {
    let halt = caller.halt.flag();
    let is_built_in = |cell: &Cell| plan.manifest.instances[cell.instance].problem.is_some();
    let (native, own): (Vec<Cell>, _) =
        cells.iter().partition(|cell| is_built_in(cell) && plan.own_arm(**cell).is_none());
    for cell in own {
        if is_built_in(&cell) || plan.own_arm(cell).is_some_and(|arm| arm.is_algorithm) {
            caller.serve(py, || plan.run(&[cell], folder, Some(1), halt, || ()))?;
        } else {
            become_pool();
            py.detach(|| plan.run_here(cell, folder, halt))?;
        }
    }
    caller.serve(py, || plan.run(&native, folder, threads, halt, || ()))
}

fn design(options: Options, caller: &Arc<Caller>) -> Design {
    let Options { seconds, generations, evaluations, .. } = options;
    let mut design = Design::default();
    design.seeds = Some(options.seeds);
    design.limit = Limits { seconds, generations, evaluations, ..Limits::default() };
    design.brought.halt = caller.halt.clone();
    let mut functions = Vec::new();
    for subject in options.subjects {
        match subject {
            Subject::Named(spec) => design.instances.push(spec),
            Subject::Made(name, made) => {
                let mut instance = made.get().0.0.clone();
                instance.name = format::plain(&name);
                design.add_instance(instance, String::new());
            }
            Subject::Own(definition, version) => {
                let function = Function::new(definition, caller.clone());
                let problem = Arc::new(function.clone());
                design.add_instance(format::Instance::custom(&function.name(), problem), version);
                functions.push(function);
            }
        }
    }
    for arm in options.arms {
        match &arm.searcher {
            Searcher::Preset(preset) if arm.about.is_empty() => {
                design.add_preset(&arm.name, preset)
            }
            _ => design.add_arm(&arm.name.clone(), own_arm(arm, caller, &functions)),
        }
    }
    design
}

fn own_arm(arm: Arm, caller: &Arc<Caller>, functions: &[Arc<Function>]) -> OwnArm {
    let Arm { searcher, settings, operators, about, version, .. } = arm;
    let entrant = searcher.entrant(caller, functions);
    let is_algorithm = matches!(entrant, Entrant::Algorithm(_));
    let shared =
        |(name, forms): (String, Vec<_>)| (name, Vec::from_iter(forms.into_iter().map(Arc::new)));
    let operators: Vec<_> = operators.into_iter().map(shared).collect();
    let names: Vec<_> = functions.iter().map(|function| function.name()).collect();
    let caller = caller.clone();
    let set_up = move |instance: format::Instance, _: &[Setting]| {
        let function =
            names.iter().position(|name| instance.kind().is_none() && *name == instance.name);
        let form = function.map_or(0, |index| index + 1);
        let mut run =
            Run::on(&crate::Instance(instance)).halted_by(caller.halt.clone()).by(entrant.clone());
        run = settings.iter().fold(run, |run, (name, value)| run.set(name, value));
        for (name, forms) in &operators {
            run = with_operator(run, name, forms[form].clone(), caller.clone());
        }
        run.for_study().map_err(|error| EngineError::WrongCall(error.to_string()))
    };
    OwnArm { about, version, is_algorithm, set_up: Arc::new(set_up) }
}
