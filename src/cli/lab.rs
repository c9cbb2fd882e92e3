//! `permlab` with no command: the lab.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::failure::print;
use super::result::Evaluated;
use super::running::Running;
use super::{Failure, summary};
use crate::engine::{Record, Setup};
use crate::format::is_own_terminal;
use crate::tui::lesson::Lesson;
use crate::tui::{self, Look, ThemeChoice};

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name, a file, FILE#K, FILE#NAME, or a record
    #[arg(default_value = "ta051", conflicts_with = "lesson")]
    instance: String,
    /// Run two to four presets side by side, level in evaluations, such as ede:f=0.1,ede:f=0.9
    #[arg(long, value_name = "PRESET,PRESET", value_delimiter = ',', conflicts_with_all = ["preset", "lesson"])]
    race: Vec<String>,
    /// Run so many seeds, from --seed on, and draw their median and their middle half
    #[arg(long, value_name = "N", conflicts_with = "lesson")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=Setup::MOST_SEEDS))]
    seeds: Option<u64>,
    /// Play a lesson; `permlab list lessons` shows them
    #[arg(long, value_name = "NAME_OR_FILE", conflicts_with_all = ["preset", "program"])]
    lesson: Option<String>,
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// The terminal's background
    #[arg(long, default_value = "auto", ignore_case = true)]
    theme: ThemeChoice,
    #[command(flatten)]
    running: Running,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let running = &args.running;
    let lesson = args.lesson.as_deref().map(Lesson::load).transpose()?;
    let mut setup = match &lesson {
        Some(lesson) => running.adjust(lesson.setup()?)?,
        None if !args.race.is_empty() => running.race(&args.instance, &args.race)?,
        None if Record::is_at(Path::new(&args.instance)) => {
            running.resume(Path::new(&args.instance))?
        }
        None => running.setup(&args.instance, "lab")?,
    };
    if args.seeds.is_some() && setup.past.is_some() {
        return Err(Failure::WrongCall("a record has its own seed: leave out --seeds".into()));
    }
    setup.seeds = args.seeds.unwrap_or(1);
    if !io::stdout().is_terminal() {
        let solve = summary::solve_call(&if setup.past.is_some() {
            vec!["--resume".into(), args.instance]
        } else {
            setup.instance.call
        });
        return Err(Failure::WrongCall(format!(
            "the lab needs a terminal; without one, use `{solve}`"
        )));
    }
    if let Some(trace) = setup.trace.as_deref().filter(|path| is_own_terminal(path)) {
        return Err(Failure::WrongCall(format!(
            "{} is the terminal that the lab is drawn on; give --trace a file",
            trace.display()
        )));
    }
    let look = Look { ascii: args.ascii, theme: args.theme };
    let fault = setup.extras.fault.clone();
    let ending = tui::run(setup, Some(Path::new(&args.instance)), look)?;
    if ending.all_runs().all(|runs| runs.timeline.is_awaiting()) {
        let cause = fault.get().unwrap_or("no generation was reported".into());
        return Err(Failure::Other(cause));
    }
    let mut printed = Ok(());
    let written = running.files.write_after_lab(&ending, || {
        // After a hang-up there is nobody left to tell.
        if io::stdout().is_terminal() {
            printed = print(&summary::text(&ending, &running.start));
        }
    });
    let checked = ending
        .all_runs()
        .try_for_each(|runs| Evaluated::best_of(&runs.instance, &runs.timeline).check());
    written.and(printed).and(checked).and(fault.get().map(Failure::Other).map_or(Ok(()), Err))
}
