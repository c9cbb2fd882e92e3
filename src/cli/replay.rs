//! `permlab replay`.

use std::path::PathBuf;

use super::options::{Threads, load_record};
use super::{Failure, interrupt, outputs, progress, result};
use crate::engine::Limits;

#[derive(clap::Args)]
pub struct Args {
    /// A file written by --record
    record: PathBuf,
    /// Write the best solution in its field's own format, or as CSV if FILE ends in .csv
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let record = load_record(&args.record)?;
    if let Some(out) = &args.out {
        outputs::check_spared(out, &args.record, "the record")?;
        outputs::check_writable(out)?;
    }
    let bar = progress::bar(
        Limits { generations: Some(record.generations()), ..Limits::default() },
        None,
    );
    let outcome = record.replay(args.threads.threads, &*interrupt::flag()?, bar)?;
    let written = args.out.map_or(Ok(()), |out| outputs::write_solution(&outcome, &out));
    result::print_outcome(&outcome, args.json, "the same as recorded")
        .and(written.map_err(Failure::from))
}
