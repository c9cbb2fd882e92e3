//! What the lab says on leaving: the best cost, and how to repeat the run.

use std::path::PathBuf;

use super::result::Priced;
use super::shell;
use crate::engine::{Outcome, Preset};
use crate::format::plain;

/// `starts` are the files that `--start` named.
pub fn text(outcome: &Outcome, starts: &[PathBuf]) -> String {
    let (priced, units) = (Priced::best_of(outcome), outcome.setup.instance.problem.units());
    let lanes = outcome.lanes.iter().map(|lane| {
        format!(
            "{}: best {} after {} evaluations\n",
            lane.inputs.preset,
            units.show(lane.view.best.cost),
            lane.view.evaluations
        )
    });
    let best = format!(
        "best {} after {} generations on {}\n",
        priced.verdict(),
        outcome.view.generation,
        priced.instance.name
    );
    let repeat = match outcome.setup.past {
        Some(_) => "To repeat a run that went on from a record, save it with :save or --record, and use `permlab replay`.\n".into(),
        None => format!("To repeat this run:\n  {}\n", repeating_call(outcome, starts)),
    };
    lanes.chain([best, repeat]).collect()
}

/// The `solve` command that makes the same run.
fn repeating_call(Outcome { setup, view, .. }: &Outcome, starts: &[PathBuf]) -> String {
    let (inputs, mut words) = (&setup.inputs, setup.instance.call.clone());
    let mut option = |name: &str, value: String| words.extend([name.into(), value]);
    option("--preset", inputs.preset.clone());
    option("--seed", inputs.seed.to_string());
    let preset = Preset::load(&inputs.preset)
        .map(|preset| preset.params(&setup.instance))
        .unwrap_or_default();
    inputs
        .params
        .changes_from(&preset)
        .iter()
        .for_each(|setting| option("--set", setting.to_string()));
    starts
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
    solve_call(&words)
}

/// `permlab solve` with `arguments`, quoted for a shell.
pub fn solve_call(arguments: &[String]) -> String {
    plain(&format!("permlab solve {}", shell::line(arguments)))
}
