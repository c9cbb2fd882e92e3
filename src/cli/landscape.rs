//! `permlab landscape`.

use std::path::PathBuf;
use std::sync::atomic::Ordering;

use clap::builder::RangedU64ValueParser;
use serde_json::{Value, json};

use super::failure::{print, tell};
use super::options::{Reading, Threads, read_reference};
use super::outputs::{check_spared, check_writable};
use super::result::json_number;
use super::{Failure, interrupt, progress};
use crate::engine;
use crate::format::Instance;
use crate::method::Solution;
use crate::study::landscape::verdict::{self, percent};
use crate::study::landscape::{Landscape, MOST_MINIMA, Minimum, Outcome, Survey};

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name, a file, FILE#K or FILE#NAME
    instance: String,
    /// The solution that says what is right [default: the best of a run of best]
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    /// How many descents from random orders vote [default: 40]
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(2..=MOST_MINIMA as u64))]
    minima: Option<usize>,
    /// The seed of all chance
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    json: bool,
    /// Plot the vote's precision, and cost against distance
    #[arg(long, value_name = "FILE.svg")]
    out: Option<PathBuf>,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let instance = args.reading.open(&args.instance)?;
    let problem = &*instance.problem;
    let reference = args.reference.as_ref().map(|path| read_reference(&instance, path));
    let mut survey = Survey::new(problem, reference.transpose()?, args.minima, args.seed);
    if let Some(path) = &args.out {
        if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg")) {
            return Err(Failure::WrongCall("the plot's file must end in .svg".into()));
        }
        instance.check_spared(path)?;
        args.reference.iter().try_for_each(|it| check_spared(path, it, "the reference"))?;
        check_writable(path)?;
    }

    let interrupt = interrupt::flag()?;
    let stop = || interrupt.load(Ordering::Relaxed);
    let bar = progress::display("{bar:24} {pos} of {len} minima {msg}", survey.wanted as u64);
    let observe = |survey: &Survey| {
        bar.set_position(survey.minima.len() as u64);
        bar.set_message(if survey.is_settled { "" } else { "and seeking a reference" });
    };
    engine::pool(args.threads.threads)?.install(|| survey.complete(&instance, &stop, observe))?;
    drop(bar);
    let landscape = Landscape::as_lab_votes(&survey, &instance)?.ok_or_else(|| {
        Failure::Other("interrupted before the last minimum, so there is no verdict".into())
    })?;

    for doubt in verdict::doubts(&landscape, None, problem.units()) {
        tell("warning", doubt);
    }
    let plotted = args.out.iter().try_for_each(|path| landscape.save_plot(&instance, path));
    print(&match args.json {
        true => format!("{}\n", as_json(&landscape, &instance)),
        false => as_text(&landscape, &instance),
    })?;
    Ok(plotted?)
}

fn as_json(landscape: &Landscape, instance: &Instance) -> Value {
    let units = instance.problem.units();
    let solution = |Solution { cost, order }: &Solution| {
        let order: Vec<_> = order.iter().map(|element| element + 1).collect();
        json!({ "cost": json_number(&units.show(*cost)), "solution": order })
    };
    let minimum = |minimum: &Minimum| {
        let mut object = solution(&minimum.solution);
        object["distance"] = minimum.distance.into();
        object
    };
    let outcome = |Outcome { share, fixed, fixed_share, precision }| json!({ "share": share, "precision": precision, "fixed": fixed, "fixed_share": fixed_share });
    let mut reference = solution(&landscape.reference.solution);
    reference["file"] = landscape.reference.source.clone().into();
    let outcomes = landscape.calibration.iter().flat_map(|jury| jury.curve());
    json!({
        "instance": instance.name,
        "attributes": landscape.kind.name(),
        "verdict": verdict::in_words(landscape),
        "correlation": landscape.correlation,
        "chance": landscape.chance,
        "calibration": outcomes.map(outcome).collect::<Value>(),
        "reference": reference,
        "minima": landscape.minima.iter().map(minimum).collect::<Value>(),
    })
}

fn as_text(landscape: &Landscape, instance: &Instance) -> String {
    let units = instance.problem.units();
    let reference = &landscape.reference;
    let minima = &landscape.minima;
    let span = |values: Vec<i64>, show: &dyn Fn(i64) -> String| {
        let [least, most] =
            [values.iter().min(), values.iter().max()].map(|it| show(*it.unwrap_or(&0)));
        format!("{least} to {most}")
    };
    let row = |Outcome { share, fixed, fixed_share, precision }| {
        let right = precision.map_or("-".into(), percent);
        format!("{share:>5.2}  {fixed:>8}  {:>12.0}%  {right:>5}\n", 100.0 * fixed_share)
    };
    let outcomes = landscape.calibration.iter().flat_map(|jury| jury.curve());
    format!(
        "instance   {}\nreference  {}, {}\nminima     {}, of cost {}, at distance {}\n\n\
         share  {:>8}  of a solution  right\n{}\n{}\n{}\n",
        instance.name,
        units.show(reference.solution.cost),
        reference.source.as_ref().map_or(verdict::OWN_REFERENCE.into(), |it| format!("from {it}")),
        minima.len(),
        span(minima.iter().map(|it| it.solution.cost).collect(), &|cost| units.show(cost)),
        span(minima.iter().map(|it| it.distance as i64).collect(), &|it| it.to_string()),
        "fixed",
        outcomes.skip(1).step_by(2).map(row).collect::<String>(),
        verdict::in_words(landscape).replace(". ", ".\n"),
        verdict::CAVEAT,
    )
}
