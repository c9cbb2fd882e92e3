//! What the lab says on leaving: the best cost, and how to repeat the run.

use std::path::PathBuf;

use super::result::Evaluated;
use super::shell;
use crate::engine::{Branch, Preset};
use crate::format::{Instance, plain};
use crate::tui::{LabOutcome, Runs};

/// The instance that was open last comes last. `starts` are the files that `--start` named.
pub fn text(ending: &LabOutcome, starts: &[PathBuf]) -> String {
    let units = ending.last.instance.problem.units();
    let lanes = ending.lanes.iter().map(|lane| {
        let (_, branch) = lane.timeline.best_branch();
        format!(
            "{}: best {} after {} evaluations\n",
            lane.inputs.preset,
            units.show(branch.best().cost),
            branch.tip.evaluations
        )
    });
    let summary = |runs: &Runs| {
        let (_, branch) = runs.timeline.best_branch();
        let best = format!(
            "best {} after {} generations on {}\n",
            Evaluated::best_of(&runs.instance, &runs.timeline).verdict(),
            branch.tip.generation,
            runs.instance.name
        );
        let repeat = if branch.start.params.external.is_some() {
            String::new()
        } else if ending.opened.has_record_of(&runs.instance) {
            "To repeat a run that went on from a record, save it with :save or --record, and use `permlab replay`.\n".into()
        } else {
            format!("To repeat this run:\n  {}\n", repeating_call(&runs.instance, branch, starts))
        };
        best + &other_branch(runs) + &repeat
    };
    ending.others.iter().map(summary).chain(lanes).chain([summary(&ending.last)]).collect()
}

/// A line for when the best is not what the screen showed last.
fn other_branch(Runs { instance, timeline }: &Runs) -> String {
    let shown = timeline.branch().best().cost;
    if shown == timeline.best().cost {
        return String::new();
    }
    let shown = instance.problem.units().show(shown);
    format!("That is from another branch or run. The one on screen last reached {shown}.\n")
}

/// The `solve` command that makes the same run.
fn repeating_call(instance: &Instance, branch: &Branch, starts: &[PathBuf]) -> String {
    let inputs = branch.inputs();
    let tip = &branch.tip;
    let mut words = instance.call.clone();
    let mut option = |name: &str, value: String| words.extend([name.into(), value]);
    option("--preset", inputs.preset.clone());
    option("--seed", inputs.seed.to_string());
    let preset =
        Preset::load(&inputs.preset).map(|preset| preset.params(instance)).unwrap_or_default();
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
        .filter(|edit| edit.generation <= tip.generation)
        .for_each(|edit| option("--at", edit.to_string()));
    // A run that ended in the middle of a generation is told by its evaluations.
    if branch.history.samples().last().is_some_and(|sample| sample.evaluations == tip.evaluations) {
        option("--generations", tip.generation.to_string());
    } else {
        option("--evaluations", tip.evaluations.to_string());
    }
    solve_call(&words)
}

/// `permlab solve` with `arguments`, quoted for a shell.
pub fn solve_call(arguments: &[String]) -> String {
    plain(&format!("permlab solve {}", shell::line(arguments)))
}
