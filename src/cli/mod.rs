//! The `permlab` command: a file for each of its subcommands.

mod bench;
mod challenge;
mod eval;
mod explain;
mod export;
mod failure;
mod film;
mod generate;
mod inspect;
mod interrupt;
mod irace;
mod lab;
mod landscape;
mod list;
mod manual;
mod mark;
mod options;
mod outputs;
mod program;
mod progress;
mod replay;
mod report;
mod reproduce;
mod result;
mod running;
mod shell;
mod solve;
mod summary;
mod sweep;
mod tune;
mod warnings;
mod whatif;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use failure::Failure;

/// A terminal lab for population metaheuristics on permutation problems.
///
/// Without a command, opens the lab: a search runs while you watch it and turn its parameters.
#[derive(Parser)]
#[command(name = "permlab", version, args_conflicts_with_subcommands = true)]
struct Call {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    lab: lab::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Search without the screen
    Solve(Box<solve::Args>),
    /// Give the cost and the feasibility of a solution file
    Eval(Box<eval::Args>),
    /// Say how a file is read: its problem, each column's role and each assumption
    Inspect(Box<inspect::Args>),
    /// Repeat a recorded run, edits included, and fail if the outcome differs
    Replay(replay::Args),
    /// Score a folder of records of a challenge, as CSV
    Mark(mark::Args),
    /// Make a GIF or a web page of a recorded run
    Film(film::Args),
    /// Show how the children of one generation were born
    Explain(Box<explain::Args>),
    /// Test whether an edit helps, on many paired futures of a run
    Whatif(Box<whatif::Args>),
    /// Test whether what local minima agree on is right, and whether they lie in one valley
    Landscape(Box<landscape::Args>),
    /// Show the problems, instances, presets, parameters, lessons, experiments and versions
    List(list::Args),
    /// Write a random instance to standard output
    Generate(generate::Args),
    /// Write an instance to standard output, in its field's usual layout
    Export(Box<export::Args>),
    /// Run presets on many instances and seeds, into a folder
    Bench(Box<bench::Args>),
    /// Sum a study's folder up in tables, tests and plots
    Report(report::Args),
    /// Tune numeric parameters with the simplex method, and write a preset
    Tune(Box<tune::Args>),
    /// Run the papers' experiments, and set their figures beside ours
    Reproduce(reproduce::Args),
    /// Be irace's target runner, or write its parameter file
    Irace(Box<irace::Args>),
    /// Write a shell's completion script to standard output
    Completions { shell: clap_complete::Shell },
    /// Write the man page to standard output
    Man,
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    main_as(None, std::env::args_os().collect())
}

/// Runs the command in `words`, which begin with its name. If the process is an interpreter,
/// `program` is what a script must call.
pub(crate) fn main_as(program: Option<PathBuf>, words: Vec<OsString>) -> ExitCode {
    program.into_iter().for_each(shell::set_program);
    interrupt::survive_size_limits();
    if let Some(failure) = words.get(1).and_then(|word| misspelt_command(word.to_str()?)) {
        return failure.report();
    }
    let call = Call::parse_from(words);
    let done = match call.command {
        None => lab::run(call.lab),
        Some(Command::Solve(args)) => solve::run(*args),
        Some(Command::Eval(args)) => eval::run(*args),
        Some(Command::Inspect(args)) => inspect::run(*args),
        Some(Command::Replay(args)) => replay::run(args),
        Some(Command::Mark(args)) => mark::run(args),
        Some(Command::Film(args)) => film::run(args),
        Some(Command::Explain(args)) => explain::run(*args),
        Some(Command::Whatif(args)) => whatif::run(*args),
        Some(Command::Landscape(args)) => landscape::run(*args),
        Some(Command::List(args)) => list::run(args),
        Some(Command::Generate(args)) => generate::run(args),
        Some(Command::Export(args)) => export::run(*args),
        Some(Command::Bench(args)) => bench::run(*args),
        Some(Command::Report(args)) => report::run(args),
        Some(Command::Tune(args)) => tune::run(*args),
        Some(Command::Reproduce(args)) => reproduce::run(args),
        Some(Command::Irace(args)) => irace::run(*args),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man(),
    };
    done.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

/// The first word may be an instance, so clap takes no slip there for a command.
fn misspelt_command(word: &str) -> Option<Failure> {
    let call = Call::command();
    let names = call.get_subcommands().map(clap::Command::get_name);
    let (slips, meant) = names.map(|name| (strsim::damerau_levenshtein(word, name), name)).min()?;
    let is_slip = (1..=word.len() / 4).contains(&slips)
        && !word.starts_with('-')
        && !Path::new(word).exists();
    is_slip
        .then(|| Failure::WrongCall(format!("there is no command {word:?}; did you mean {meant}?")))
}
