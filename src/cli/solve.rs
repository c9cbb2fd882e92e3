//! `permlab solve`.

use std::path::PathBuf;

use super::failure::tell;
use super::running::Running;
use super::{Failure, interrupt, progress, result, warnings};
use crate::engine::{self, Setup};

#[derive(clap::Args)]
#[command(
    after_help = "With no limit from the options or the preset, the search takes ten seconds.\n\
                  A proof ends a run of the preset best that has no limit, or only --time."
)]
pub struct Args {
    /// A built-in name, a file, FILE#K, FILE#NAME, or - for standard input
    #[arg(required_unless_present = "resume")]
    instance: Option<String>,
    /// Go on from a record. Generations and evaluations count from its start, time from now
    #[arg(long, value_name = "FILE", conflicts_with = "instance")]
    resume: Option<PathBuf>,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    running: Running,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let setup = match &args.resume {
        Some(record) => args.running.resume(record)?,
        None => args.running.setup(args.instance.as_deref().unwrap_or_default(), "best")?,
    };
    if let Some(cause) = setup.why_no_start() {
        return Err(Failure::Other(format!("{cause}; the lab and `permlab film` show it")));
    }
    let setup = Setup { seeks_bound: true, ..setup.bounded() };
    if setup.must_catch_up() {
        tell(
            "note",
            "catching up with the local searches that were under way; the clock starts after that",
        );
    }
    warnings::note_idle_cores(&setup);
    let bar = progress::bar(setup.limits, Some(setup.instance.problem.units()));
    let outcome = engine::solve(setup, &*interrupt::flag()?, bar)?;
    let fault = outcome.fault();
    if let Some(fault) = fault.as_ref().filter(|_| outcome.timeline.is_awaiting()) {
        return Err(Failure::Other(fault.clone()));
    }
    let ending =
        if fault.is_some() { "the program failed".into() } else { outcome.reason.to_string() };
    let mut printed = Ok(());
    let print = || printed = result::print_outcome(&outcome, args.json, &ending);
    let written = args.running.files.write_around(&outcome, print);
    printed.and(written)?;
    fault.map(Failure::Other).map_or(Ok(()), Err)
}
