//! `permlab replay`.

use std::path::PathBuf;

use super::challenge::{self, Judge};
use super::options::{Threads, load_record};
use super::{Failure, interrupt, outputs, progress, result};
use crate::engine::{Limits, Record};

#[derive(clap::Args)]
pub struct Args {
    /// A file written by --record
    record: PathBuf,
    /// Write the best solution in its field's own format, or as CSV if FILE ends in .csv
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Fail unless the run keeps the rules of this challenge [default: a built-in one that the record names]
    #[arg(long, value_name = "NAME_OR_FILE")]
    challenge: Option<String>,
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
    let interrupt = interrupt::flag()?;
    let threads = args.threads.threads;
    let verdict = match &args.challenge {
        Some(name) => Some(Judge::new(name, threads)?.judge(&record, &interrupt)?),
        None => challenge::judge_as_played(&record, threads, &interrupt)?,
    };
    let replay = |record: &Record| {
        let limits = Limits { generations: Some(record.generations()), ..Limits::default() };
        record.replay(threads, &interrupt, progress::bar(limits, None))
    };
    let mut outcome = replay(&record)?;
    // The solution that is printed must have been repeated too.
    let better = record.at_better_branch().map(|better| replay(&better)).transpose()?;
    if better.is_some() {
        outcome.timeline = record.resume()?.past.unwrap_or(outcome.timeline);
    }
    let write = |out| outputs::write_solution(&outcome.setup.instance, &outcome.timeline, out);
    let written = args.out.as_deref().map_or(Ok(()), write);
    let more = verdict.as_ref().map(challenge::Verdict::supplement).unwrap_or_default();
    result::print_outcome_with(&outcome, args.json, "the same as recorded", more)
        .and(written.map_err(Failure::from))
}
