//! `permlab tune`.

use std::path::PathBuf;

use super::failure::print;
use super::options::{Reading, Stopping, Threads};
use super::outputs::check_writable;
use super::warnings::warn_of_dead_in_all;
use super::{Failure, interrupt, progress};
use crate::engine::{self, EngineError, Preset, Setup};
use crate::method::Setting;
use crate::study::instances;
use crate::study::tune::{Coefficients, Combine, Comparison, Span, Tuning};
use crate::tui;

#[derive(clap::Args)]
pub struct Args {
    /// The built-in preset or preset file to begin from
    #[arg(long, value_name = "NAME_OR_FILE")]
    preset: String,
    /// Override the preset, for other starting values; repeatable
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<Setting>,
    /// Names, files, and ranges such as ta011..ta020
    #[arg(long, value_name = "LIST", value_delimiter = ',', num_args = 1.., required = true)]
    instances: Vec<String>,
    /// A parameter to tune, within bounds; repeatable. :TOLERANCE may follow [default: 2% of the range]
    #[arg(long, value_name = "NAME=LOW..HIGH", required = true)]
    param: Vec<Span>,
    /// The preset file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Runs for each point and instance
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = clap::value_parser!(u64).range(1..=10_000))]
    seeds: u64,
    /// The most points to try
    #[arg(long, value_name = "N", default_value_t = 70, value_parser = clap::value_parser!(u16).range(1..))]
    points: u16,
    /// From 0, to score the mean cost of a point's runs, to 1, to score their variance
    #[arg(long, value_name = "W", default_value_t = 0.0)]
    variance_weight: f64,
    /// How the instances make one score
    #[arg(long, value_enum, default_value = "ratio")]
    combine: Combine,
    /// Draw K of the instances, and new seeds, afresh for each simplex
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u16).range(1..))]
    sample: Option<u16>,
    /// Of reflection, expansion and contraction
    #[arg(long, value_enum, default_value = "textbook")]
    coefficients: Coefficients,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    stopping: Stopping,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let preset = Preset::load(&args.preset)?;
    let interrupt = interrupt::flag()?;
    let tuning = args.tuning(&preset)?;
    check_writable(&args.out)?;
    tuning.setups.iter().try_for_each(|setup| setup.instance.check_spared(&args.out))?;

    let display = progress::display("{msg}", 0);
    let standing = tuning
        .run(&interrupt, |standing| display.set_message(tui::simplex_picture(&tuning, standing)))?;
    drop(display);

    let tuned = tuning.settings(&standing.simplex[0]);
    let values: Vec<_> = tuned.iter().map(Setting::to_string).collect();
    let about = format!("{}, tuned on {}", args.preset, args.instances.join(" "));
    engine::save(&args.out, &preset.text_with(&about, &[args.set, tuned.clone()].concat()))?;
    print(&format!(
        "tuned in {} points: {}\nwritten to {}\n",
        standing.points.len(),
        values.join(" "),
        crate::format::plain(&args.out.to_string_lossy())
    ))?;
    let Comparison { runs, wins, losses, change, p } = tuning.compare(&tuned, &interrupt)?;
    print(&format!(
        "against the starting values, in {runs} runs on fresh seeds: cost {change:+.3}%, {wins} wins, {losses} losses, Wilcoxon p {p:.4}\n"
    ))
}

impl Args {
    fn tuning(&self, preset: &Preset) -> Result<Tuning, Failure> {
        let set_up = |name: &String| {
            let setup =
                Setup::new(instances::open(name, &self.reading.options())?, preset, &self.set)?;
            setup
                .inputs
                .params
                .with(self.param.iter().map(|span| span.at(1.0)))
                .check(&*setup.instance.problem)?;
            let limits = self.stopping.limits().or(setup.limits);
            Ok::<_, EngineError>(Setup { limits, ..setup }.bounded())
        };
        let setups: Vec<_> =
            instances::expand(&self.instances)?.iter().map(set_up).collect::<Result<_, _>>()?;
        let method = setups[0].inputs.params.method();
        for (index, Span { parameter, .. }) in self.param.iter().enumerate() {
            if !parameter.is_read_by(method) {
                return Err(Failure::WrongCall(format!(
                    "the method {method} does not read {}",
                    parameter.name
                )));
            } else if self.param[..index].iter().any(|other| other.parameter == *parameter) {
                return Err(Failure::WrongCall(format!("--param names {} twice", parameter.name)));
            }
        }
        if !(0.0..=1.0).contains(&self.variance_weight) {
            return Err(Failure::WrongCall("--variance-weight is a number from 0 to 1".into()));
        }
        // One tuned parameter may bring another to life.
        let at_highest = |setup: &Setup| {
            let mut setup = setup.clone();
            self.param.iter().for_each(|span| setup.inputs.params.set(span.at(1.0)));
            setup
        };
        let tuned = self.param.iter().map(|it| it.parameter);
        let set = self.set.iter().map(|it| it.parameter);
        warn_of_dead_in_all(tuned.chain(set), &setups.iter().map(at_highest).collect::<Vec<_>>());
        let Self { seeds, variance_weight, combine, coefficients, .. } = *self;
        let sample = self.sample.map(usize::from);
        let most_points = self.points.into();
        let threads = self.threads.threads;
        Ok(Tuning {
            setups,
            spans: self.param.clone(),
            seeds,
            variance_weight,
            combine,
            sample,
            coefficients,
            most_points,
            threads,
        })
    }
}
