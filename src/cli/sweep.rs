//! `permlab explain --sweep`.

use serde_json::{Value, json};

use super::Failure;
use super::failure::{print, tell};
use crate::engine::{self, Outcome, Sweep, SweepPoint};
use crate::method::{Circumstances, Parameter};

/// Sweeps `knob` after `generation` of a run that has come so far, with so many `children` a value.
pub fn run(
    Outcome { setup, timeline, .. }: &Outcome,
    generation: u64,
    knob: &'static Parameter,
    children: u64,
    as_json: bool,
    stop: &(dyn Fn() -> bool + Sync),
) -> Result<(), Failure> {
    let problem = &*setup.instance.problem;
    let sweep = || {
        let sweep = Sweep::at(generation, problem, timeline.branch(), stop)?;
        if let Some(warning) = sweep.params().dead_warning(knob, Circumstances::under_way(problem))
        {
            tell("warning", warning);
        }
        sweep.over(knob, children, stop)
    };
    let points = engine::pool(setup.threads)?
        .install(sweep)
        .map_err(|_| Failure::Other("interrupted".into()))?;
    print(&if as_json {
        let points: Vec<_> = points.iter().map(|point| json_of(knob, point)).collect();
        format!("{}\n", json!({ "generation": generation, "knob": knob.name, "sweep": points }))
    } else {
        table(knob, &points)
    })
}

fn json_of(knob: &Parameter, SweepPoint { value, children, fixed }: &SweepPoint) -> Value {
    json!({
        "value": knob.domain.words().map_or(json!(value), |_| json!(knob.domain.text(*value))),
        "reach": children.reach(),
        "improving": children.improving(),
        "fixed": fixed.count,
        "fixed_share": fixed.share,
        "children": children.children(),
    })
}

fn table(knob: &Parameter, points: &[SweepPoint]) -> String {
    let values: Vec<_> = points.iter().map(|point| knob.domain.show(point.value)).collect();
    let width = values.iter().map(String::len).fold(knob.name.len(), usize::max);
    let percent = |share: f64| format!("{:.1}%", 100.0 * share);
    let row = |(value, SweepPoint { children, fixed, .. }): (&String, &SweepPoint)| {
        let reach = children.reach().map_or("-".into(), |reach| format!("{reach:.1}"));
        let improving = children.improving().map_or("-".into(), percent);
        format!("{value:>width$}  {reach:>8}  {improving:>9}  {:>6}\n", percent(fixed.share))
    };
    let rows: String = values.iter().zip(points).map(row).collect();
    format!("{:>width$}  {:>8}  {:>9}  {:>6}\n{rows}", knob.name, "reach", "improving", "fixed")
}
