//! Warnings about settings that will not do what their user expects.

use std::collections::BTreeSet;

use super::failure::tell;
use crate::engine::{Edit, Inputs, Setup};
use crate::method::{Circumstances, Parameter, Params};
use crate::problem::Problem;

/// Of parameters that are set at the start, or by `edits`, and stay dead from then on in every lane.
pub fn warn_of_dead<'a>(
    setup: &Setup,
    at_start: impl IntoIterator<Item = &'static Parameter>,
    edits: impl IntoIterator<Item = &'a Edit>,
) {
    let later = edits
        .into_iter()
        .filter_map(|edit| Some((edit.change.setting()?.parameter, Some(edit.generation))));
    let mut said = BTreeSet::new();
    for (parameter, after) in at_start.into_iter().map(|parameter| (parameter, None)).chain(later) {
        let in_lane = |inputs| dead_warning(parameter, after, inputs, &*setup.instance.problem);
        let warnings: Option<Vec<_>> = setup.lanes().map(in_lane).collect();
        if let Some(warning) = warnings.filter(|_| said.insert(parameter.name)) {
            tell("warning", &warning[0]);
        }
    }
    let obstacles: BTreeSet<_> =
        setup.lanes().flat_map(Inputs::stages).flat_map(|params| params.obstacles()).collect();
    obstacles.iter().for_each(|obstacle| tell("warning", obstacle));
}

/// Of parameters that are dead in all of `runs`, which are each the start of one.
pub fn warn_of_dead_in_all(
    parameters: impl IntoIterator<Item = &'static Parameter>,
    runs: &[Setup],
) {
    for parameter in parameters {
        let in_run =
            |run: &Setup| dead_warning(parameter, None, &run.inputs, &*run.instance.problem);
        let warnings: Option<Vec<_>> = runs.iter().map(in_run).collect();
        warnings.iter().flatten().take(1).for_each(|warning| tell("warning", warning));
    }
}

/// If the search cannot keep its threads busy, and islands could.
pub fn note_idle_cores(setup: &Setup) {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let threads = setup.threads.unwrap_or(cores).min(cores);
    let params = &setup.inputs.params;
    if let Some(note) = params.idle_threads(threads, &*setup.instance.problem) {
        tell("note", &note);
    }
}

/// `None` if the parameter is live at the start, where it is set there, or at any stage `after` a generation.
fn dead_warning(
    parameter: &Parameter,
    after: Option<u64>,
    inputs: &Inputs,
    problem: &dyn Problem,
) -> Option<String> {
    let stage = |generation: u64| -> Params {
        let edits = inputs.sorted_edits().into_iter().filter(|edit| edit.generation <= generation);
        inputs.params.with(edits.filter_map(|edit| edit.change.setting()))
    };
    let is_live_later = (inputs.edits.iter().map(|edit| edit.generation))
        .filter(|&generation| Some(generation) >= after)
        .any(|generation| stage(generation).is_live(parameter, Circumstances::under_way(problem)));
    let warning = match after {
        None => inputs.params.dead_warning(parameter, Circumstances::at_start(problem)),
        Some(generation) => {
            stage(generation).dead_warning(parameter, Circumstances::under_way(problem))
        }
    };
    warning.filter(|_| !is_live_later)
}
