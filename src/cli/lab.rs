//! `permlab` with no command: the lab.

use std::io::{self, IsTerminal};

use super::Failure;
use super::failure::print;
use super::options::Running;
use super::result::Priced;
use crate::engine::{Outcome, Preset, Setup};
use crate::tui::{self, Look, ThemeChoice};

#[derive(clap::Args)]
pub struct Args {
    /// A built-in name, a file, FILE#K or FILE#NAME
    #[arg(default_value = "ta051")]
    instance: String,
    #[command(flatten)]
    running: Running,
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// The terminal's background: auto, dark or light
    #[arg(long, default_value = "auto")]
    theme: ThemeChoice,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let setup = args.running.setup(&args.instance, "lab")?;
    if !io::stdout().is_terminal() {
        let solve = shell_line(
            ["permlab", "solve"].into_iter().chain(setup.instance.call.iter().map(String::as_str)),
        );
        return Err(Failure::WrongCall(format!(
            "the lab needs a terminal; without one, use `{solve}`"
        )));
    }
    let outcome = tui::run(setup, Look { ascii: args.ascii, theme: args.theme })?;
    let written = args.running.files.write(&outcome);
    let priced = Priced::best_of(&outcome);
    let farewell = format!(
        "best {} after {} generations on {}\n",
        priced.verdict(),
        outcome.view.generation,
        priced.instance.name
    );
    let printed = print(&format!(
        "{farewell}To repeat this run:\n  {}\n",
        repeating_call(&outcome, &args.running)
    ));
    written.and(printed).and(priced.check())
}

/// The `solve` command that makes the same run.
fn repeating_call(Outcome { setup, view, .. }: &Outcome, running: &Running) -> String {
    let Setup { instance, inputs, .. } = setup;
    let mut words: Vec<String> = ["permlab", "solve"].map(String::from).into();
    words.extend(instance.call.iter().cloned());
    let mut option = |name: &str, value: String| words.extend([name.into(), value]);
    option("--preset", inputs.preset.clone());
    option("--seed", inputs.seed.to_string());
    let preset =
        Preset::load(&inputs.preset).and_then(|preset| preset.params(instance)).unwrap_or_default();
    inputs
        .params
        .changes_from(&preset)
        .iter()
        .for_each(|setting| option("--set", setting.to_string()));
    running
        .start
        .iter()
        .take(inputs.starts.len())
        .for_each(|path| option("--start", path.display().to_string()));
    inputs
        .edits
        .iter()
        .filter(|edit| edit.generation <= view.generation)
        .for_each(|edit| option("--at", edit.to_string()));
    // A run that ended in the middle of a generation is told by its evaluations.
    if view.history.samples().last().is_some_and(|sample| sample.evaluations == view.evaluations) {
        option("--generations", view.generation.to_string());
    } else {
        option("--evaluations", view.evaluations.to_string());
    }
    shell_line(words.iter().map(String::as_str))
}

fn shell_line<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let is_plain = |word: &str| {
        !word.is_empty()
            && word
                .chars()
                .all(|letter| letter.is_ascii_alphanumeric() || "-_=:./@".contains(letter))
    };
    let quote = |word: &str| {
        if is_plain(word) {
            word.into()
        } else {
            format!("'{}'", crate::format::plain(word).replace('\'', r"'\''"))
        }
    };
    words.map(quote).collect::<Vec<String>>().join(" ")
}
