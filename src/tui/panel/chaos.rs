//! The Chaos Edge through the run, and the floor at which it sets off a refill.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::course::{self, Course};
use super::period::Period;
use super::{Caption, Panel, Place, Scene, Shows};
use crate::engine::Sample;
use crate::tui::plot::{Axis, Scale};
use crate::tui::text::{self, put};
use crate::tui::theme::Ink;

const EDGE: Ink = Ink::VIOLET;
const HEAT: Ink = Ink::RED;
const FLOOR: Ink = Ink::MUTED;
/// A finer bend would blow the tremors of a dead population up into a recovery.
const LEAST_KNEE: f64 = 1e-4;

pub const PANEL: Panel = Panel {
    title: "Chaos Edge",
    gist: "how much costs differ; 0 is stuck",
    about: "CE is the standard deviation of the members' costs: how much they still differ. It falls as the \
            population converges. When it reaches the floor, fresh members refill the population and it leaps. \
            A CE that lies flat at zero is a search that has stagnated. Under annealing the members are the \
            recent states, and the temperature is drawn too. A long run shows its recent part, and key t all of it.",
    place: Place::UpperRow,
    shows: Shows::Curves,
    ink: EDGE,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let period = Period::of_saw_tooth(scene, area.width);
    let history = &scene.view.history;
    let samples = period.samples(history);
    let axis = Axis {
        scale: scale(&scene.for_axes(), period),
        names: ("standard deviation of cost", "CE"),
    };
    let Some(chart) = Course::begin(scene, period, axis, area, buffer) else {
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
    let mut legend = chart.compare(|sample| scene.real(sample.chaos_edge), buffer);
    if scene.lanes.is_empty() {
        let edge = chart.curve(history, |it| Some(scene.real_range(it.chaos_edge, it.chaos_range)));
        chart.paint(&edge.dots, EDGE, '*', buffer);
        let heat = chart.line(history, |sample| temperature(sample).map(|it| scene.real(it)));
        chart.paint(&heat, HEAT, 'T', buffer);
        legend.insert(0, course::entry(scene, &edge, "⠤", EDGE, "CE"));
    }
    let refills = chart.mark_refills(buffer);
    let now = samples.last().map_or(0.0, |sample| scene.real(sample.chaos_edge));
    let show = |value: f64| if value < 100.0 { format!("{value:.1}") } else { text::count(value) };
    let mut readings = vec![show(now)];
    if let Some(heat) = samples.last().and_then(temperature) {
        readings = vec![format!("T {}", show(scene.real(heat))), format!("CE {}", show(now))];
        legend.push(scene.entry("⠒", HEAT, "temperature"));
    }
    legend.push(refills);
    legend
        .extend(samples.iter().any(|it| it.floor > 0.0).then(|| scene.entry("╌", FLOOR, "floor")));
    chart.marks.label_edits(&mut legend, buffer);
    readings.extend(period.reading());
    Caption { readings, legend, ..Caption::default() }
}

fn temperature(sample: &Sample) -> Option<f64> {
    sample.heat.map(|heat| heat.temperature)
}

/// Logarithmic where the lower values would lie flat under the highest.
fn scale(scene: &Scene, period: Period) -> Scale {
    let peak = |it: &Sample| it.chaos_range.1.max(it.floor).max(temperature(it).unwrap_or(0.0));
    let peaks = period.all_samples(scene).map(|sample| scene.real(peak(sample)));
    let highest = peaks.filter(|peak| peak.is_finite()).fold(0.0, f64::max);
    let edges = period.all_samples(scene).map(|sample| scene.real(sample.chaos_edge));
    let mut edges: Vec<_> = edges.filter(|&edge| edge > 0.0).collect();
    let scale = Scale::new(0.0, highest).steadied_above();
    if edges.is_empty() {
        return scale;
    }
    let fifth = edges.len() / 5;
    let low = *edges.select_nth_unstable_by(fifth, f64::total_cmp).1;
    if 10.0 * low > highest {
        return scale;
    }
    // In powers of two, so that the bend seldom changes.
    scale.logarithmic(0.0, (low / 2.0).max(highest * LEAST_KNEE).log2().round().exp2())
}
