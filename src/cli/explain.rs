//! `permlab explain`.

use std::sync::atomic::Ordering;

use serde_json::{Value, json};

use super::failure::{print, tell};
use super::result::json_number;
use super::running::Running;
use super::{Failure, interrupt, progress, sweep};
use crate::engine::{self, Birth, Limits, Setup, Timeline};
use crate::method::{BirthStep, Parameter, Solution};
use crate::problem::{Cost, Problem, Units};

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name, a file, or a record
    instance: String,
    /// The generation in which the children were offered to the population
    #[arg(long, value_name = "G", value_parser = clap::value_parser!(u64).range(1..))]
    generation: u64,
    /// In place of the births: what the next generation would be at each value of this parameter
    #[arg(long, value_name = "NAME", value_parser = Parameter::named)]
    sweep: Option<&'static Parameter>,
    /// How many children a sweep breeds at each value
    #[arg(long, value_name = "N", default_value_t = 200, requires = "sweep", value_parser = clap::value_parser!(u64).range(1..))]
    children: u64,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    running: Running,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let interrupt = interrupt::flag()?;
    let mut setup = args.running.repeatable(&args.instance)?;
    if setup.first_boundary() < args.generation {
        setup.limits = Limits { generations: Some(args.generation - 1), ..Limits::default() };
    } else {
        setup.limits = Limits { generations: Some(0), ..Limits::default() };
    }
    let bar = progress::bar(setup.limits, None);
    let outcome = engine::solve(setup, &interrupt, bar)?;
    let stop = &|| interrupt.load(Ordering::Relaxed);
    if let Some(knob) = args.sweep {
        return sweep::run(&outcome, args.generation, knob, args.children, args.json, stop);
    }
    let births = births(&outcome.setup, &outcome.timeline, args.generation, stop)?;
    if births.is_empty() {
        tell(
            "note",
            format!("no child was offered to the population in generation {}", args.generation),
        );
    }
    let problem = &*outcome.setup.instance.problem;
    let units = problem.units();
    print(&if args.json {
        let children: Vec<_> = births.iter().map(|birth| as_json(birth, units)).collect();
        format!("{}\n", json!({ "generation": args.generation, "children": children }))
    } else {
        let numbered = (1..).zip(&births);
        numbered
            .map(|(number, birth)| as_text(number, birth, problem))
            .collect::<Vec<_>>()
            .join("\n")
    })
}

fn births(
    setup: &Setup,
    timeline: &Timeline,
    generation: u64,
    stop: &(dyn Fn() -> bool + Sync),
) -> Result<Vec<Birth>, Failure> {
    let breed_again =
        || engine::births(&*setup.instance.problem, timeline.branch(), generation, stop);
    engine::pool(setup.threads)?
        .install(breed_again)
        .map_err(|_| Failure::Other("interrupted".into()))
}

fn as_json(Birth { story, fate }: &Birth, units: Units) -> Value {
    let order =
        |solution: &Solution| solution.order.iter().map(|element| element + 1).collect::<Vec<_>>();
    let number = |cost: Cost| json_number(&units.show(cost));
    let step = |step: &BirthStep| {
        let marked: Vec<_> = step.marked.iter().map(|position| position + 1).collect();
        json!({ "name": step.name, "values": step.values, "marked": marked, "cost": step.cost.and_then(number), "note": step.note })
    };
    json!({
        "operator": story.operator.as_str(),
        "parents": story.parents.iter().map(order).collect::<Vec<_>>(),
        "child": story.child.as_ref().map(order),
        "child_cost": story.child.as_ref().and_then(|child| number(child.cost)),
        "solution": fate.solution.as_ref().map(order),
        "cost": fate.solution.as_ref().and_then(|solution| number(solution.cost)),
        "accepted": fate.accepted,
        "replaced": fate.replaced.and_then(number),
        "steps": story.steps.iter().map(step).collect::<Vec<_>>(),
    })
}

fn as_text(number: usize, birth: &Birth, problem: &dyn Problem) -> String {
    let units = problem.units();
    let width = problem.size().to_string().len() + 1;
    let line = |step: &BirthStep| {
        let cell = |value: &Option<i64>| {
            format!(" {:>width$}", value.map_or("·".into(), |value| value.to_string()))
        };
        if step.values.is_empty() {
            return format!("  {:10}  {}\n", step.name, step.note);
        }
        let values: String = step.values.iter().map(cell).collect();
        let cost = step.cost.map(|cost| units.show(cost)).unwrap_or_default();
        format!("  {:10}{values}  {cost:>8}  {}", step.name, step.note).trim_end().to_owned() + "\n"
    };
    let lines: String = birth.rows(problem).iter().map(line).collect();
    format!("child {number}, by {}\n{lines}", birth.story.operator)
}
