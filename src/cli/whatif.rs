//! `permlab whatif`.

use std::sync::atomic::Ordering;

use serde_json::{Value, json};

use super::failure::{print, tell};
use super::result::json_number;
use super::running::Running;
use super::{Failure, interrupt, progress};
use crate::engine::{self, Limits, Outcome};
use crate::problem::{Cost, Units};
use crate::study::whatif::{self, Comparison, Findings, Question};

const MOST_SEEDS: u64 = 100_000;

#[derive(clap::Args)]
#[command(mut_arg("generations", |arg| arg.value_name("K").help("So many generations without the edit set the work of both sides [default: 50]")))]
pub struct Args {
    /// A built-in name, a file, or a record
    instance: String,
    /// The generation after which the edit is made [default: 0, or where the record ends]
    #[arg(long, value_name = "G")]
    after: Option<u64>,
    /// The edit; repeatable. One parameter may have several values: phi=0.2,0.4,0.8
    #[arg(long = "try", value_name = "NAME=VALUE", required = true)]
    tries: Vec<String>,
    /// How many pairs of futures
    #[arg(long, value_name = "N", default_value_t = Question::USUAL_SEEDS as u64, value_parser = clap::value_parser!(u64).range(2..=MOST_SEEDS))]
    seeds: u64,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    running: Running,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let tries = whatif::parse(args.tries.iter().map(String::as_str))
        .map_err(|error| Failure::WrongCall(error.to_string()))?;
    let Limits { generations, seconds: None, evaluations: None, stall: None, target: None, .. } =
        args.running.limits()
    else {
        return Err(Failure::WrongCall("a what-if's work is set by --generations alone".into()));
    };
    if generations == Some(0) {
        return Err(Failure::WrongCall("a future takes at least one generation".into()));
    }
    let interrupt = interrupt::flag()?;
    let mut setup = args.running.repeatable(&args.instance)?;
    let after = args.after.unwrap_or(setup.first_boundary());
    setup.limits = Limits { generations: Some(after), ..Limits::default() };
    let bar = progress::bar(setup.limits, None);
    let outcome = engine::solve(setup, &interrupt, bar)?;
    args.running.files.write(&outcome)?;
    let Outcome { setup, timeline, .. } = &outcome;
    let problem = &*setup.instance.problem;
    let branch = timeline.branch();

    let question = Question {
        generations: generations.unwrap_or(Question::USUAL_GENERATIONS),
        seeds: args.seeds as usize,
        ..Question::of(&tries, after, &branch.inputs())
    };
    question.check(problem, branch)?;
    question.why_idle(problem, branch).into_iter().for_each(|idle| tell("warning", idle));
    if question.has_too_few_seeds() {
        tell("warning", format!("with {} seeds no verdict but unclear is possible", args.seeds));
    }
    let mut findings = Findings::of(question);
    let bar = progress::display("{bar:24} {pos} of {len} seeds", args.seeds);
    let observe = |findings: &Findings| bar.set_position(findings.seeds_done() as u64);
    let complete =
        || findings.complete(problem, branch, &|| interrupt.load(Ordering::Relaxed), observe);
    engine::pool(setup.threads)?.install(complete).map_err(|_| {
        Failure::Other("interrupted before the last seed, so there is no verdict".into())
    })?;
    drop(bar);

    let comparisons = whatif::compare(&findings);
    let units = problem.units();
    print(&if args.json {
        format!("{}\n", as_json(&findings, &comparisons, units))
    } else {
        let line = |it: &Comparison| {
            format!(
                "{}: {} p = {:.4}\n",
                it.verdict.word(),
                whatif::sentence(&findings, it, units),
                it.p
            )
        };
        comparisons.iter().map(line).collect()
    })
}

/// The fields of the leading value, and under `values` those of each.
fn as_json(findings: &Findings, comparisons: &[Comparison], units: Units) -> Value {
    let number = |cost: &Cost| json_number(&units.show(*cost));
    let finals = |arm: usize| findings.bands[arm].finals.iter().map(number).collect::<Vec<_>>();
    let fields = |it: &Comparison| {
        json!({
            "edit": findings.question.arms[it.arm].label,
            "with": finals(it.arm),
            "difference": units.real(it.difference),
            "interval": [units.real(it.difference - it.margin), units.real(it.difference + it.margin)],
            "p": it.p,
            "verdict": it.verdict.word(),
            "sentence": whatif::sentence(findings, it, units),
        })
    };
    let mut object = fields(whatif::leading(comparisons));
    object["without"] = finals(0).into();
    object["after"] = findings.question.after.into();
    object["generations"] = findings.question.generations.into();
    object["values"] = comparisons.iter().map(fields).collect();
    object
}
