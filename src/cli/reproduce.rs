//! `permlab reproduce`.

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use super::failure::{print, tell};
use super::options::{Threads, seconds};
use super::{Failure, bench, interrupt};
use crate::chart::Curves;
use crate::engine::{self, Limits, Setup};
use crate::format::slug;
use crate::study::report::{Report, Style};
use crate::study::{Folder, Plan, Reproduction, Shard};
use crate::tui;

/// What all runs of a `--quick` call may take together, on one core.
const QUICK_SECONDS: f64 = 30.0;

#[derive(clap::Args)]
pub struct Args {
    /// An experiment, the start of several names, or a file [default: all of `permlab list experiments`]
    name: Option<String>,
    /// One seed, one instance of each row and short runs, so that all is done within a minute
    #[arg(long, conflicts_with_all = ["seeds", "sample", "time", "short"])]
    quick: bool,
    /// Fewer instances and seeds, as the experiment's file has them, with no run cut short
    #[arg(long)]
    short: bool,
    /// A folder to search for the public instances that are not built in
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
    /// Run at most N seeds
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    seeds: Option<u64>,
    /// Run at most N instances of each row
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    sample: Option<u16>,
    /// Cut each run short after so many seconds. A claim with such a run is not tested
    #[arg(long, value_name = "S", value_parser = seconds)]
    time: Option<f64>,
    /// Keep each experiment's runs in a folder here, to go on with them or report on them
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// How the tables are written
    #[arg(long, value_enum, default_value = "text")]
    format: Style,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let experiments = args
        .name
        .as_deref()
        .map_or_else(|| Ok(Reproduction::built_in().collect()), Reproduction::load)?;
    let scratch = tempfile::tempdir()
        .map_err(|cause| Failure::Other(format!("cannot make a temporary folder: {cause}")))?;
    let interrupt = interrupt::flag()?;
    let share = QUICK_SECONDS / experiments.len() as f64;
    let mut skipped = 0;
    for mut experiment in experiments.iter().cloned() {
        let all = experiment.instances();
        if args.short {
            experiment.keep_first_rows(experiment.short.rows.map_or(usize::MAX, usize::from));
            experiment.thin(experiment.short.sample.map_or(usize::MAX, usize::from));
        }
        experiment.thin(if args.quick { 1 } else { args.sample.map_or(usize::MAX, usize::from) });
        match experiment.design(args.data.as_deref()) {
            Ok(design) => {
                experiment.study = design;
                reproduce(
                    experiment,
                    all,
                    share,
                    &args,
                    args.out.as_deref().unwrap_or(scratch.path()),
                    &interrupt,
                )?;
            }
            Err(lack) if experiments.len() == 1 => return Err(Failure::Other(lack)),
            Err(lack) => {
                skipped += 1;
                tell("skipped", lack);
            }
        }
    }
    if skipped == experiments.len() {
        Err(Failure::Other("no experiment could be run".into()))
    } else {
        Ok(())
    }
}

/// `all` is the number of its instances before thinning, and `share` its seconds under `--quick`.
fn reproduce(
    mut experiment: Reproduction,
    all: usize,
    share: f64,
    args: &Args,
    out: &Path,
    interrupt: &AtomicBool,
) -> Result<(), Failure> {
    let short_seeds = experiment.short.seeds.filter(|_| args.short).map_or(u64::MAX, u64::from);
    let kept = experiment.instances();
    let study = &mut experiment.study;
    let all_seeds = study.seeds();
    let seeds =
        all_seeds.min(if args.quick { 1 } else { args.seeds.unwrap_or(u64::MAX).min(short_seeds) });
    let most_seconds =
        if args.quick { Some(share / (kept * study.arms()?.len()) as f64) } else { args.time };
    study.seeds = Some(seeds);
    study.most_seconds = most_seconds;

    let path = out.join(&experiment.name);
    let plan = Plan::new(study, &Default::default())?;
    let folder = Folder::claim(&path, &plan.manifest)?;
    let pictures = args.out.as_deref().unwrap_or(Path::new("")).join(&experiment.name);
    if experiment.pictures {
        engine::make_folder(&pictures)?;
        engine::check_writable(&pictures.join("picture.svg"))?;
    }
    bench::run_with_progress(
        &plan,
        &plan.missing(Shard::WHOLE, &folder),
        &folder,
        args.threads.threads,
        interrupt,
    )?;
    let report = Report::open(&folder, plan.manifest.clone(), &[])?;

    let lasting = |seconds| {
        let arms = (0..report.arms().len()).map(|arm| report.lasting(arm, seconds));
        arms.fold((0, 0), |all, arm| (all.0 + arm.0, all.1 + arm.1))
    };
    let stopped = most_seconds
        .map(|seconds| (seconds, lasting(seconds)))
        .filter(|(_, (stopped, _))| *stopped > 0);
    let cuts = [
        (kept < all).then(|| format!("{kept} of {all} instances")),
        (seeds < all_seeds).then(|| format!("{seeds} of {all_seeds} seeds")),
        stopped.map(|(seconds, (stopped, runs))| {
            format!("{stopped} of {runs} runs stopped early, at {seconds:.3} s")
        }),
    ];
    let cuts: Vec<_> = cuts.into_iter().flatten().collect();
    let cut = if cuts.is_empty() {
        "Nothing was cut".into()
    } else {
        format!("Cut to: {}", cuts.join(", "))
    };
    let extent = format!(
        "{}. {cut}.",
        if seeds == 1 { "Seed 1".into() } else { format!("Seeds 1 to {seeds}") }
    );
    let mut tables: Vec<_> =
        [experiment.table(&report)].into_iter().chain(experiment.verdicts(&report)).collect();
    tables.iter_mut().for_each(|table| table.remarks.push(extent.clone()));
    if !args.quick && !experiment.pictures {
        tables.extend([report.work()].into_iter().chain(report.significance()));
    }
    print(&tables.iter().map(|table| table.render(args.format) + "\n").collect::<String>())?;
    if experiment.pictures {
        for cell in plan.manifest.cells().filter(|cell| cell.seed == 1) {
            draw(&plan.setup(cell)?, &pictures, interrupt)?;
        }
        tell("pictures", pictures.display());
    }
    Ok(())
}

/// The lab's panels at the start and at the end of a run, and its curves.
fn draw(setup: &Setup, folder: &Path, interrupt: &AtomicBool) -> Result<(), Failure> {
    let name = format!("{}-{}", slug(&setup.instance.name), slug(&setup.inputs.preset));
    let start = engine::solve(
        Setup { limits: Limits { generations: Some(0), ..Limits::default() }, ..setup.clone() },
        interrupt,
        |_| {},
    )?;
    let end = engine::solve(setup.clone(), interrupt, |_| {})?;
    for (moment, outcome) in [("start", &start), ("end", &end)] {
        engine::save(&folder.join(format!("{name}-{moment}.svg")), &tui::picture_of(outcome))?;
    }
    let runs = vec![(setup.inputs.preset.clone(), &*end.view.history)];
    Curves {
        instance: &setup.instance,
        runs,
        edits: &[],
        is_race: false,
        across: ("generations", &|sample| sample.generation as f64),
    }
    .save(&folder.join(name))?;
    Ok(())
}
