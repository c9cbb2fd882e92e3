//! `permlab export`.

use super::Failure;
use super::failure::{print, tell};
use super::options::Reading;
use crate::format;

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name, a file, FILE#K, FILE#NAME, or - for standard input
    instance: String,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let instance = args.reading.open(&args.instance)?;
    let export = format::export(&instance).ok_or_else(|| {
        Failure::Other(format!("{} has no layout to be written in", instance.name))
    })?;
    export.omission.inspect(|omission| tell("warning", omission));
    print(&export.text)
}
