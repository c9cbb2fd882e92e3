//! The best cost and the population's mean through the run.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::course::{self, Course};
use super::{Caption, Panel, Place, Scene, Shows, lane_ink, lane_letter, median};
use crate::engine::View;
use crate::problem::Figure;
use crate::tui::plot::{Axis, Scale};
use crate::tui::text::{put, put_right};
use crate::tui::theme::Ink;

const BEST: Ink = Ink::GREEN;
const MEAN: Ink = Ink::ACCENT;
/// The columns of the short title. A race's costs that do not fit beside it go into the plot.
const TITLE: usize = 8;

pub const PANEL: Panel = Panel {
    title: "Best individual",
    gist: "lowest and mean cost so far",
    about: "The lowest cost so far (thick), the mean cost of the members (thin), and the best that anyone has \
            published (dashed). When the mean settles on the best, the members are all alike and progress stops. \
            If the first costs dwarf the rest, the axis shows the logarithm of the distance to its lowest \
            cost, and a small panel says logΔ.",
    place: Place::UpperRow,
    shows: Shows::Curves,
    ink: BEST,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let figure = scene.instance.best_known.as_ref().map(|known| known.cost);
    let axis = Axis { scale: scale(scene, figure.map(Figure::value)), names: ("cost", "cost") };
    let Some(chart) = Course::begin(scene, axis, area, buffer) else {
        return Caption::default();
    };
    let mut legend = Vec::new();
    if let Some(figure) = figure {
        let plot = &chart.plot;
        let known = figure.value();
        let level = scene.theme.span("╌".repeat(plot.area.width.into()), Ink::MUTED);
        put(buffer, plot.area, 0, plot.row(known), level);
        // A row spans many costs, and a round tick beside the line would be read as its value.
        plot.label_row(known, scene.theme.span(figure.to_string(), Ink::MUTED), area, buffer);
        legend.push(scene.entry("╌", Ink::MUTED, "known"));
    }
    chart.mark_refills(buffer);
    legend.splice(..0, chart.compare(|sample| sample.best as f64, buffer));
    if scene.lanes.is_empty() {
        let history = &scene.view.history;
        chart.paint(
            &chart.curve(history, |sample| Some((sample.mean, sample.mean_range))),
            MEAN,
            '.',
            buffer,
        );
        chart.paint(&chart.staircase(history, |sample| sample.best as f64), BEST, '#', buffer);
        legend.splice(..0, [scene.entry("⠶", BEST, "best"), scene.entry("⠒", MEAN, "mean")]);
    }
    chart.label_edits(buffer);
    legend.extend([course::refill_entry(scene), course::edit_entry(scene)]);
    let show = |view: &View| scene.instance.problem.units().show(view.best.cost);
    let mut bests: Vec<_> = scene.lanes.iter().map(|lane| show(&lane.view)).collect();
    if scene.lanes.is_empty() {
        bests.push(show(scene.view));
    } else if bests.iter().map(|cost| cost.len() + 2).sum::<usize>() + TITLE > area.width.into() {
        for (lane, cost) in bests.drain(..).enumerate() {
            let reading =
                scene.theme.strong(format!(" {} {cost}", lane_letter(lane)), lane_ink(lane));
            put_right(buffer, chart.plot.area, lane as u16, reading);
        }
    }
    Caption { readings: bests, legend, ..Caption::default() }
}

/// Holds both curves whole, and favours the costs between the usual best and the usual mean.
fn scale(scene: &Scene, known: Option<f64>) -> Scale {
    let samples = scene.view.history.samples();
    let bests =
        course::all_samples(scene).map(|sample| scene.real(sample.best as f64)).chain(known);
    let lowest = bests.clone().fold(f64::INFINITY, f64::min);
    let means = samples
        .iter()
        .filter(|_| scene.lanes.is_empty())
        .map(|sample| scene.real(sample.mean_range.1));
    // While no order is feasible, the costs are infinite.
    let highest = bests.chain(means).filter(|cost| cost.is_finite()).fold(lowest, f64::max);
    let mean = scene.real(median(samples.iter().map(|sample| sample.mean))) - lowest;
    let early_best = samples
        .get(samples.len() / 10)
        .map_or(0.0, |sample| scene.real(sample.best as f64) - lowest);
    let focus = (mean * early_best).sqrt().max(mean / 4.0).max(early_best);
    let origin = if known == Some(lowest) { "the best known" } else { "the best" };
    Scale::new(lowest, highest).steadied_above().favouring(lowest + focus).starting_at(origin)
}
