//! `permlab bench`.

mod slurm;

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use super::failure::tell;
use super::options::{Reading, Stopping, Threads};
use super::{Failure, interrupt, program, progress, shell};
use crate::method::Setting;
use crate::study::{Cell, Design, Folder, OwnArm, Plan, Shard, Variation};

#[derive(clap::Args)]
#[command(
    after_help = "Each finished run is stored at once, so the same command picks up where a study stopped. More instances, presets or seeds add to the folder."
)]
pub struct Args {
    /// A study file. The options override what it says
    study: Option<PathBuf>,
    /// Names, files, and ranges such as ta001..ta010 or wt40.txt#1..25
    #[arg(long, value_name = "LIST", value_delimiter = ',', num_args = 1..)]
    instances: Vec<String>,
    /// Built-in presets or preset files
    #[arg(long, value_name = "LIST", value_delimiter = ',', num_args = 1..)]
    presets: Vec<String>,
    /// A program of your own as a further arm; repeatable. {instance} and {seed} are filled in
    #[arg(long, value_name = "NAME=WORDS")]
    program: Vec<String>,
    #[command(flatten)]
    timeout: program::Timeout,
    /// Override every preset; repeatable
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<Setting>,
    /// Run each preset with each of these values; repeat it for every combination
    #[arg(long, value_name = "NAME=VALUE,VALUE")]
    vary: Vec<Variation>,
    /// Run seeds 1 to N [default: 10]
    #[arg(long, value_name = "N", value_parser = super::options::count)]
    seeds: Option<u64>,
    /// The study's folder
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Also keep a record of each run in DIR/records, to replay it or open it in the lab
    #[arg(long)]
    records: bool,
    /// Run only the Ith of N shares. Shards may write to one folder at once
    #[arg(long, value_name = "I/N", conflicts_with = "slurm")]
    shard: Option<Shard>,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    slurm: slurm::Args,
    #[command(flatten)]
    stopping: Stopping,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let mut plan = Plan::going_on_in(&args.out, &args.design()?, &args.reading.options())?;
    plan.keeps_records = args.records;
    plan.notes.iter().for_each(|note| tell("note", note));
    let given =
        args.set.iter().map(|it| it.parameter).chain(args.vary.iter().map(|it| it.parameter));
    for warning in given.filter_map(|parameter| plan.dead_warning(parameter)) {
        tell("warning", warning);
    }
    if args.slurm.prints_script() {
        return slurm::print_script(&args, &plan);
    }
    let folder = Folder::claim(&args.out, &plan.manifest)?;
    let missing = plan.missing(args.shard.unwrap_or(Shard::WHOLE), &folder);
    if let Some(&first) = missing.first().filter(|_| args.slurm.is_wanted()) {
        folder.check_writable(first, plan.keeps_records)?;
        slurm::submit(&args, &plan, &folder)?;
    } else {
        run_with_progress(&plan, &missing, &folder, args.threads.threads, &*interrupt::flag()?)?;
    }
    tell(
        "done",
        format!(
            "{} runs made; `permlab report {}` sums the study up",
            missing.len(),
            shell::quote(&args.out.to_string_lossy())
        ),
    );
    Ok(())
}

/// Makes `cells`, and shows how far it is and how long is left.
pub fn run_with_progress(
    plan: &Plan,
    cells: &[Cell],
    folder: &Folder,
    threads: Option<usize>,
    interrupt: &AtomicBool,
) -> Result<(), Failure> {
    if let Some(&first) = cells.first() {
        folder.check_writable(first, plan.keeps_records)?;
    }
    let bar =
        progress::display("{elapsed:>4} {bar:30} {pos}/{len} runs, {eta} left", cells.len() as u64);
    bar.tick();
    let made = plan.run(cells, folder, threads, interrupt, || bar.inc(1));
    made.map_err(|cause| Failure::Other(format!("{cause}. The runs that had finished are in the --out folder, and the same command goes on")))
}

fn load_design(path: &Path) -> Result<Design, Failure> {
    if Folder::around(path).is_some() {
        return Err(Failure::Other(format!(
            "{} holds a study's results, and not what to run; `permlab report` reads it",
            path.display()
        )));
    }
    Design::load(path).map_err(|cause| {
        match path.extension().is_some_and(|ending| ending == "ron") {
            true => cause.into(),
            false => Failure::Other(format!(
                "{cause}. It was read as a study file; an instance goes after --instances"
            )),
        }
    })
}

impl Args {
    fn design(&self) -> Result<Design, Failure> {
        let mut design =
            self.study.as_deref().map_or_else(|| Ok(Design::default()), load_design)?;
        for (own, given) in
            [(&mut design.instances, &self.instances), (&mut design.presets, &self.presets)]
        {
            if !given.is_empty() {
                own.clone_from(given);
            }
        }
        for given in &self.program {
            let named =
                given.split_once('=').filter(|(name, _)| !name.is_empty() && !name.contains(' '));
            let (name, words) = named.ok_or_else(|| {
                Failure::WrongCall(format!(
                    "--program {given:?}: expected NAME=WORDS, such as 'mine=./mine {{seed}}'"
                ))
            })?;
            design.add_arm(
                name,
                OwnArm::of_program(program::launcher(Some(name), words, &self.timeout)?),
            );
        }
        design.set.extend(&self.set);
        design.vary(&self.vary);
        design.seeds = self.seeds.or(design.seeds);
        design.limit = self.stopping.limits().or(design.limit);
        Ok(design)
    }

    /// The arguments that name this same study.
    fn call(&self) -> Vec<String> {
        let options = (self.instances.iter().map(|spec| ("instances", spec.clone())))
            .chain(self.presets.iter().map(|preset| ("presets", preset.clone())))
            .chain(self.program.iter().map(|program| ("program", program.clone())))
            .chain(self.set.iter().map(|setting| ("set", setting.to_string())))
            .chain(self.vary.iter().map(|variation| ("vary", variation.to_string())))
            .chain(self.seeds.map(|seeds| ("seeds", seeds.to_string())))
            .chain([("out", self.out.to_string_lossy().into_owned())]);
        let study = self.study.iter().map(|file| file.to_string_lossy().into_owned());
        study
            .chain(options.map(|(name, value)| format!("--{name}={value}")))
            .chain(self.timeout.argument())
            .chain(self.stopping.arguments())
            .chain(self.records.then(|| "--records".into()))
            .chain(self.reading.options().arguments())
            .collect()
    }
}
