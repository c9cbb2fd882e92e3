//! The best cost and the population's mean through the run.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::course::{self, Course};
use super::period::{self, Period};
use super::seeds::{self, Band};
use super::{Caption, Panel, Place, Scene, Shows, lane_ink, lane_letter, median};
use crate::engine::{Sample, View};
use crate::problem::Figure;
use crate::tui::plot::{Axis, Scale};
use crate::tui::text::{put, put_right};
use crate::tui::theme::Ink;

const BEST: Ink = Ink::GREEN;
const MEAN: Ink = Ink::ACCENT;
const PAR: Ink = Ink::TEAL;
/// The columns of the short title. A race's costs that do not fit beside it go into the plot.
const TITLE: usize = 8;
/// A logarithmic axis tells no finer share of its range apart.
const LEAST_KNEE: f64 = 1e-4;

pub const PANEL: Panel = Panel {
    title: "Best individual",
    gist: "lowest and mean cost so far",
    about: "The lowest cost so far (thick), the mean cost of the members (thin), and the best that anyone has \
            published (dashed). When the mean settles on the best, the members are all alike and progress stops. \
            An upright line begins a chapter with a stronger local search, and short chapters are widened. If the \
            first costs dwarf the rest, the axis shows the logarithm of the distance to the best, and a small \
            panel says logΔ. Key t shows the recent part.",
    place: Place::UpperRow,
    shows: Shows::Curves,
    ink: BEST,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let figure = scene.instance.best_known.as_ref().map(|known| known.cost);
    let period = Period::of(scene, area.width);
    let scale = scale(&scene.for_axes(), period, figure.map(Figure::value));
    let Some(chart) =
        Course::begin(scene, period, Axis { scale, names: ("cost", "cost") }, area, buffer)
    else {
        return Caption::default();
    };
    let levels = [
        figure.map(|figure| (figure.value(), figure.to_string(), Ink::MUTED, "known")),
        scene.par.map(|par| (par, par.to_string(), PAR, "par")),
    ];
    let mut legend = Vec::new();
    for (cost, label, ink, name) in levels.into_iter().flatten().filter(|it| it.0 >= scale.low()) {
        let plot = &chart.plot;
        let level = scene.theme.span("╌".repeat(plot.area.width.into()), ink);
        put(buffer, plot.area, 0, plot.row(cost), level);
        // A row spans many costs, and a round tick beside the line would be read as its value.
        plot.label_row(cost, scene.theme.span(label, ink), area, buffer);
        legend.insert(0, scene.entry("╌", ink, name));
    }
    let bands = Band::all(scene, period);
    let curves = match bands.is_empty() {
        true => draw_curves(scene, &chart, buffer),
        false => seeds::draw(&bands, scene, &chart, buffer),
    };
    legend.splice(..0, curves);
    legend.push(chart.marks.chapter_entry());
    chart.marks.label_edits(&mut legend, buffer);
    chart.marks.label_chapters(buffer);
    let units = scene.instance.problem.units();
    let show = |view: &View| units.show(view.best.cost);
    let mut bests: Vec<_> = match (scene.lanes, &bands[..]) {
        ([], []) => vec![show(scene.view)],
        (lanes, []) => lanes.iter().map(|lane| show(&lane.view)).collect(),
        _ => bands.iter().map(|band| format!("{:.*}", units.decimals(), band.median())).collect(),
    };
    let needed = bests.iter().map(|cost| cost.len() + 2).sum::<usize>() + TITLE;
    if !scene.lanes.is_empty() && needed > area.width.into() {
        for (lane, cost) in bests.drain(..).enumerate() {
            let reading =
                scene.theme.strong(format!(" {} {cost}", lane_letter(lane)), lane_ink(lane));
            put_right(buffer, chart.plot.area, lane as u16, reading);
        }
    }
    bests.extend((!bands.is_empty()).then(|| "in the median".into()));
    bests.extend(period.reading());
    Caption { readings: bests, legend, ..Caption::default() }
}

/// Of one seed. Returns the legend.
fn draw_curves(scene: &Scene, chart: &Course, buffer: &mut Buffer) -> Vec<Line<'static>> {
    let best = |sample: &Sample| scene.real(sample.best as f64);
    let mut legend = chart.compare(best, buffer);
    if scene.lanes.is_empty() {
        let history = &scene.view.history;
        let mean =
            chart.curve(history, |sample| Some(scene.real_range(sample.mean, sample.mean_range)));
        chart.paint(&mean.dots, MEAN, '.', buffer);
        chart.paint(&chart.staircase(history, best), BEST, '#', buffer);
        legend.splice(
            ..0,
            [scene.entry("⠶", BEST, "best"), course::entry(scene, &mean, "⠒", MEAN, "mean")],
        );
    }
    legend
}

/// Holds both curves whole, and favours the costs between the usual best and the usual mean; or,
/// in a run of several chapters, those that the later chapters have passed through.
fn scale(scene: &Scene, period: Period, known: Option<f64>) -> Scale {
    let samples = period.samples(&scene.view.history);
    let real = |sample: &Sample| scene.real(sample.best as f64);
    let bands = Band::all(scene, period);
    let bests = period.all_samples(scene).map(real).chain(bands.iter().flat_map(Band::costs));
    let best = bests.clone().fold(f64::INFINITY, f64::min);
    let means = samples
        .iter()
        .filter(|_| scene.lanes.is_empty() && bands.is_empty())
        .map(|sample| scene.real(sample.mean_range.1));
    // While no order is feasible, the costs are infinite.
    let finite = bests.chain(means).chain(known).chain(scene.par).filter(|cost| cost.is_finite());
    let highest = finite.fold(f64::NEG_INFINITY, f64::max);
    let lowest = known.into_iter().chain(scene.par).fold(best, f64::min);
    let origin = match Some(lowest) {
        low if low == known => "the best known",
        low if low == scene.par => "the par",
        _ => "the best",
    };
    let scale = Scale::new(lowest, highest).steadied_above();
    let scale = if scene.instance.problem.units().decimals() == 0 { scale.whole() } else { scale };
    let fall = match period.is_recent() {
        true => samples.first().map(|first| real(first) - best),
        false => least_later_fall(samples, real),
    };
    let is_dwarfed = |&fall: &f64| fall > 0.0 && 8.0 * fall < highest - lowest;
    if let Some(fall) = fall.filter(is_dwarfed).filter(|_| scene.lanes.is_empty()) {
        // In powers of two, so that the bend seldom changes.
        let knee = (fall / 2.0).max((highest - lowest) * LEAST_KNEE).log2().round().exp2();
        return match best - lowest > fall {
            true => scale.logarithmic(best, knee).starting_at("the best"),
            false => scale.logarithmic(lowest, knee).starting_at(origin),
        };
    }
    let mean = scene.real(median(samples.iter().map(|sample| sample.mean))) - lowest;
    let early_best = samples.get(samples.len() / 10).map_or(0.0, |sample| real(sample) - lowest);
    let focus = (mean * early_best).sqrt().max(mean / 4.0).max(early_best);
    scale.favouring(lowest + focus).starting_at(origin)
}

/// The least that the best has fallen by in any chapter but the first, of those in which it fell.
fn least_later_fall(samples: &[Sample], best: impl Fn(&Sample) -> f64) -> Option<f64> {
    let ends: Vec<_> = period::chapters(samples).filter_map(<[Sample]>::last).map(best).collect();
    let falls = ends.windows(2).map(|pair| pair[0] - pair[1]).filter(|&fall| fall > 0.0);
    falls.min_by(f64::total_cmp)
}
