//! `permlab generate`.

use super::Failure;
use super::failure::print;
use crate::format::{self, GenerateOptions, Pattern};
use crate::problem::Kind;

#[derive(clap::Args)]
pub struct Args {
    /// The problem
    #[arg(value_parser = super::options::problem(), ignore_case = true)]
    problem: Kind,
    /// The number of jobs, cities, facilities, customers, vertices or items
    #[arg(long, value_name = "N", default_value_t = 20)]
    size: usize,
    /// The seed of the generator
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// The number of machines, for a shop
    #[arg(long, value_name = "M")]
    machines: Option<usize>,
    /// A structure, in place of uniform numbers
    #[arg(long, value_enum)]
    pattern: Option<Pattern>,
}

pub fn run(Args { problem, size, seed, machines, pattern }: Args) -> Result<(), Failure> {
    let options = GenerateOptions { size, seed, machines };
    print(&match pattern {
        Some(pattern) => format::generate_like(problem, pattern, &options)?,
        None => format::generate(problem, &options)?,
    })
}
