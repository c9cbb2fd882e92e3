//! Each operator's work, reach and gains, and the population's diversity through the run.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::course::Course;
use super::credit_table::{self, operators};
use super::period::Period;
use super::{Caption, Panel, Place, Scene, Shows};
use crate::engine::Sample;
use crate::method::OperatorCredit;
use crate::tui::plot::{Axis, Scale};
use crate::tui::text::put;
use crate::tui::theme::Ink;

const DIVERSITY: Ink = Ink::VIOLET;
/// With so many rows below the table, reach gets a plot too.
const ROWS_FOR_TWO_PLOTS: u16 = 26;

pub const PANEL: Panel = Panel {
    title: "Credit",
    gist: "who earns the gains",
    about: "For each operator, lately: its share of the work, its reach (how far a child lands from its parent, as \
            bred), and how many of its children beat their parent after local search. For the latest chapter with a gain: how far its \
            children lowered the best cost as they were bred, and how much further their local search did. Then, for \
            each chapter, how far the best fell and whose share that was. A run at one level has two: its first \
            descent, and all since. Below is the diversity: 1 for random orders, 0 for copies of one.",
    place: Place::Offstage,
    shows: Shows::State,
    ink: Ink::OLIVE,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let samples = scene.view.history.samples();
    let table = credit_table::lines(scene, area.width);
    let [top, below] = Layout::vertical([Length(table.len() as u16 + 1), Fill(1)]).areas(area);
    for (row, line) in (0..).zip(table) {
        put(buffer, top, 1, row, line);
    }
    let has_reach =
        samples.iter().any(|sample| sample.credit.operators.iter().any(|it| it.reach().is_some()));
    let reach_height =
        if has_reach && below.height >= ROWS_FOR_TWO_PLOTS { below.height / 2 } else { 0 };
    let [middle, bottom] = Layout::vertical([Length(reach_height), Fill(1)]).areas(below);
    draw_reach(scene, middle, buffer);

    let axis = Axis { scale: Scale::new(0.0, 1.05), names: ("diversity", "div") };
    let mut marks = Vec::new();
    if let Some(chart) = Course::begin(scene, Period::of(scene, area.width), axis, bottom, buffer) {
        let diversity = chart.line(&scene.view.history, |sample| sample.diversity.map(f64::from));
        chart.paint(&diversity, DIVERSITY, '*', buffer);
        marks.push(chart.mark_refills(buffer));
        chart.marks.label_edits(&mut marks, buffer);
        chart.marks.label_chapters(buffer);
    }
    let best = samples.last().map(|sample| sample.best);
    let gained =
        samples.iter().find(|sample| Some(sample.best) == best).map_or(0, |it| it.generation);
    let since = match scene.view.generation.saturating_sub(gained) {
        0 if gained == 0 => "no gain yet".into(),
        _ if gained == 0 => "the best dates from generation 0".into(),
        0 => "a gain just now".into(),
        1 => "last gain 1 generation ago".into(),
        generations => format!("last gain {generations} generations ago"),
    };
    let now = samples.last().and_then(|sample| sample.diversity);
    let now = now.map_or("diversity".into(), |now| format!("diversity {now:.2}"));
    let mut legend = vec![
        scene.entry("⠤", DIVERSITY, now),
        scene.entry("█", Ink::MUTED, "bred"),
        scene.entry("░", Ink::MUTED, "search"),
    ];
    legend.extend(marks);
    Caption { readings: vec![since], legend, ..Caption::default() }
}

/// Each operator's reach through the run, smoothed over a few generations.
fn draw_reach(scene: &Scene, area: Rect, buffer: &mut Buffer) {
    const SMOOTHED: usize = 5;
    let samples = scene.view.history.samples();
    let period = Period::of(scene, area.width);
    let reach = |sample: &Sample, name: &str| {
        let end = samples.partition_point(|other| other.generation <= sample.generation);
        let reaches = samples[end.saturating_sub(SMOOTHED)..end]
            .iter()
            .filter_map(|it| it.credit.of(name)?.reach());
        let (count, total) =
            reaches.fold((0.0, 0.0), |(count, total), reach| (count + 1.0, total + reach));
        (count > 0.0).then(|| total / count)
    };
    let all = period
        .samples(&scene.for_axes().view.history)
        .iter()
        .flat_map(|sample| &sample.credit.operators)
        .filter_map(OperatorCredit::reach);
    let axis = Axis {
        scale: Scale::new(0.0, all.fold(1.0, f64::max)).steadied_above(),
        names: ("reach", ""),
    };
    let Some(chart) = Course::begin(scene, period, axis, area, buffer) else { return };
    let mut labels = Vec::new();
    for (profile, ink) in operators(scene) {
        let line = chart.line(&scene.view.history, |sample| reach(sample, profile.name));
        chart.paint(&line, ink, '*', buffer);
        labels.extend(
            samples
                .last()
                .and_then(|now| reach(now, profile.name))
                .map(|now| (now, profile.title, ink)),
        );
    }
    // Each name stands at its curve's end, or to the left of another that is there.
    let mut taken = vec![0; chart.plot.area.height.into()];
    for (now, title, ink) in labels {
        let row = chart.plot.row(now);
        let label = scene.theme.strong(format!(" {title}"), ink);
        taken[usize::from(row)] += label.width() as u16;
        put(
            buffer,
            chart.plot.area,
            chart.plot.area.width.saturating_sub(taken[usize::from(row)]),
            row,
            label,
        );
    }
}
