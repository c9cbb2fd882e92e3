//! `permlab` with no command: the lab.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::failure::print;
use super::result::Priced;
use super::running::Running;
use super::{Failure, farewell};
use crate::engine::{Lesson, Record};
use crate::tui::{self, Look, ThemeChoice};

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name, a file, FILE#K, FILE#NAME, or a record
    #[arg(default_value = "ta051", conflicts_with = "lesson")]
    instance: String,
    /// Run two to four presets side by side, level in evaluations
    #[arg(long, value_name = "PRESET,PRESET", value_delimiter = ',', conflicts_with_all = ["preset", "lesson"])]
    race: Vec<String>,
    /// Play a lesson; `permlab list lessons` shows them
    #[arg(long, value_name = "NAME_OR_FILE", conflicts_with = "preset")]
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
    let (running, lesson) = (&args.running, args.lesson.as_deref().map(Lesson::load).transpose()?);
    let setup = match &lesson {
        Some(lesson) => running.adjust(lesson.setup()?)?,
        None if !args.race.is_empty() => running.race(&args.instance, &args.race)?,
        None if Record::is_at(Path::new(&args.instance)) => {
            running.resume(Path::new(&args.instance))?
        }
        None => running.setup(&args.instance, "lab")?,
    };
    if !io::stdout().is_terminal() {
        let solve = farewell::solve_call(&if setup.past.is_some() {
            vec!["--resume".into(), args.instance]
        } else {
            setup.instance.call
        });
        return Err(Failure::WrongCall(format!(
            "the lab needs a terminal; without one, use `{solve}`"
        )));
    }
    let outcome = tui::run(setup, lesson, Look { ascii: args.ascii, theme: args.theme })?;
    let written = running.files.write(&outcome);
    // After a hang-up there is nobody left to tell.
    let printed = if io::stdout().is_terminal() {
        print(&farewell::text(&outcome, &running.start))
    } else {
        Ok(())
    };
    written.and(printed).and(Priced::best_of(&outcome).check())
}
