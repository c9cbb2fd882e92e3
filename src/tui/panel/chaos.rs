//! The Chaos Edge through the run, and the floor at which it sets off a refill.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::course::{self, Course};
use super::{Caption, Panel, Place, Scene, Shows, median};
use crate::engine::Sample;
use crate::tui::plot::{Axis, Scale};
use crate::tui::text::{self, put};
use crate::tui::theme::Ink;

const EDGE: Ink = Ink::VIOLET;
const HEAT: Ink = Ink::RED;
const FLOOR: Ink = Ink::MUTED;

pub const PANEL: Panel = Panel {
    title: "Chaos Edge",
    gist: "how much costs differ; 0 is stuck",
    about: "CE is the standard deviation of the members' costs: how much they still differ. It falls as the \
            population converges. When it reaches the floor, fresh members refill the population and it leaps. \
            A CE that lies flat at zero is a search that has stagnated. Under annealing the members are the \
            recent states, and the temperature is drawn too.",
    place: Place::UpperRow,
    shows: Shows::Curves,
    ink: EDGE,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let samples = scene.view.history.samples();
    let temperature = |sample: &Sample| sample.heat.map(|heat| heat.temperature);
    let highest = course::all_samples(scene)
        .map(|sample| {
            sample.chaos_range.1.max(sample.floor).max(temperature(sample).unwrap_or(0.0))
        })
        .fold(0.0, |highest, edge| scene.real(edge).max(highest));
    // Favouring less than this would blow the tremors of a dead population up into a recovery.
    let usual =
        median(samples.iter().map(|sample| scene.real(sample.chaos_edge))).max(highest / 20.0);
    let scale = Scale::new(0.0, highest).steadied_above().favouring(1.5 * usual);
    let axis = Axis { scale, names: ("standard deviation of cost", "CE") };
    let Some(chart) = Course::begin(scene, axis, area, buffer) else {
        return Caption::default();
    };
    let plot = &chart.plot;
    let mut drawn = 0;
    for sample in samples {
        let reached = plot.column(scene.across.of(sample)) + 1;
        if sample.floor > 0.0 && reached > drawn {
            let level = scene.theme.span("╌".repeat((reached - drawn).into()), FLOOR);
            put(buffer, plot.area, drawn, plot.row(scene.real(sample.floor)), level);
        }
        drawn = reached;
    }
    let mut legend = chart.compare(|sample| sample.chaos_edge, buffer);
    if scene.lanes.is_empty() {
        let history = &scene.view.history;
        chart.paint(
            &chart.curve(history, |sample| Some((sample.chaos_edge, sample.chaos_range))),
            EDGE,
            '*',
            buffer,
        );
        chart.paint(
            &chart.curve(history, |sample| temperature(sample).map(|it| (it, (it, it)))),
            HEAT,
            'T',
            buffer,
        );
        legend.insert(0, scene.entry("⠤", EDGE, "CE"));
    }
    chart.mark_refills(buffer);
    chart.label_edits(buffer);
    let now = samples.last().map_or(0.0, |sample| scene.real(sample.chaos_edge));
    let show = |value: f64| if value < 100.0 { format!("{value:.1}") } else { text::count(value) };
    let (readings, level) = match samples.last().and_then(temperature) {
        Some(heat) => (
            vec![format!("T {}", show(scene.real(heat))), format!("CE {}", show(now))],
            scene.entry("⠒", HEAT, "temperature"),
        ),
        None => (vec![show(now)], scene.entry("╌", FLOOR, "floor")),
    };
    legend.extend([level, course::refill_entry(scene), course::edit_entry(scene)]);
    Caption { readings, legend, ..Caption::default() }
}
