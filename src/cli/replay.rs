//! `permlab replay`.

use std::path::PathBuf;

use super::options::{Threads, load_record};
use super::{Failure, interrupt, progress, result};
use crate::engine::Limits;

#[derive(clap::Args)]
pub struct Args {
    /// A file written by --record
    record: PathBuf,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let record = load_record(&args.record)?;
    let bar = progress::bar(
        Limits { generations: Some(record.generations()), ..Limits::default() },
        None,
    );
    let outcome = record.replay(args.threads.threads, &*interrupt::flag()?, bar)?;
    result::print_outcome(&outcome, args.json, "the same as recorded")
}
