//! `permlab solve`.

use super::options::Running;
use super::{Failure, interrupt, progress, result};
use crate::engine;

#[derive(clap::Args)]
#[command(
    after_help = "With no limit from the options or the preset, the search takes ten seconds."
)]
pub struct Args {
    /// A built-in name, a file, FILE#K, FILE#NAME, or - for standard input
    instance: String,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    running: Running,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let mut setup = args.running.setup(&args.instance, "best")?;
    setup.limits = setup.limits.bounded();
    let bar = progress::bar(setup.limits, Some(setup.instance.problem.units()));
    let outcome = engine::solve(setup, &*interrupt::flag()?, bar)?;
    let written = args.running.files.write(&outcome);
    result::print_outcome(&outcome, args.json, &outcome.reason.to_string()).and(written)
}
