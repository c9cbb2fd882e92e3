//! The best cost and the population's mean through the run.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::timeline::{self, Timeline};
use super::{Caption, Panel, Scene, median};
use crate::tui::plot::{Axis, Scale};
use crate::tui::text::put;
use crate::tui::theme::Ink;

const BEST: Ink = Ink::GREEN;
const MEAN: Ink = Ink::ACCENT;

pub const PANEL: Panel = Panel {
    title: "Best individual",
    about: "The lowest cost so far (thick), the mean cost of the members (thin), and the best that anyone has \
            published (dashed). When the mean settles on the best, the members are all alike and progress stops. \
            If the first costs dwarf the rest, the axis turns logarithmic.",
    ink: BEST,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let known = scene.instance.best_known.as_ref().map(|known| known.cost.value());
    let axis = Axis { scale: scale(scene, known), names: ("cost", "cost") };
    let Some(timeline) = Timeline::begin(scene, axis, area, buffer) else {
        return Caption::default();
    };
    let mut legend = vec![scene.entry("⠶", BEST, "best"), scene.entry("⠒", MEAN, "mean")];
    if let Some(known) = known {
        let plot = &timeline.plot;
        let level = scene.theme.span("╌".repeat(plot.area.width.into()), Ink::MUTED);
        put(buffer, plot.area, 0, plot.row(known), level);
        legend.push(scene.entry("╌", Ink::MUTED, "known"));
    }
    timeline.mark_refills(buffer);
    timeline.paint(
        &timeline.curve(|sample| Some((sample.mean, sample.mean_range))),
        MEAN,
        '.',
        buffer,
    );
    timeline.paint(&timeline.staircase(|sample| sample.best as f64), BEST, '#', buffer);
    timeline.label_edits(buffer);
    legend.extend([timeline::refill_entry(scene), timeline::edit_entry(scene)]);
    Caption { reading: scene.instance.problem.units().show(scene.view.best.cost), legend }
}

/// Holds both curves whole, and favours the costs between the usual best and the usual mean.
fn scale(scene: &Scene, known: Option<f64>) -> Scale {
    let samples = scene.view.history.samples();
    let lowest = scene.real(scene.view.best.cost as f64).min(known.unwrap_or(f64::INFINITY));
    let highest = samples
        .iter()
        .map(|sample| scene.real(sample.mean_range.1))
        .chain(known)
        .fold(lowest, f64::max);
    let mean = scene.real(median(samples.iter().map(|sample| sample.mean))) - lowest;
    let early_best = samples
        .get(samples.len() / 10)
        .map_or(0.0, |sample| scene.real(sample.best as f64) - lowest);
    let focus = (mean * early_best).sqrt().max(mean / 4.0).max(early_best);
    Scale::new(lowest, highest).steadied_above().favouring(lowest + focus)
}
