//! The best cost over many seeds: for each lane a median, and a band for the middle half.

use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::text::Line;

use super::course::Course;
use super::period::{Across, Period};
use super::{Scene, lane_ink, lane_letter, lane_name};
use crate::engine::{History, Sample, View};
use crate::tui::plot::{Dot, Dots};
use crate::tui::text::put;
use crate::tui::theme::Ink;

/// More would not show.
const MOST_POINTS: usize = 256;
const QUARTILES: [f64; 3] = [0.25, 0.5, 0.75];

/// A lane's quartiles, as far as all its seeds have come.
pub struct Band {
    /// The place across, and the three costs there.
    points: Vec<(f64, [f64; 3])>,
    seeds: usize,
}

impl Band {
    /// One for each lane; none where only one seed runs.
    pub fn all(scene: &Scene, period: Period) -> Vec<Self> {
        let mut views: Vec<_> = scene.lanes.iter().map(|lane| &lane.view).collect();
        if views.is_empty() {
            views.push(scene.view);
        }
        if views.iter().all(|view| view.other_seeds.is_empty()) {
            return Vec::new();
        }
        views.into_iter().map(|view| Self::of(view, scene, period)).collect()
    }

    fn of(view: &View, scene: &Scene, period: Period) -> Self {
        let across = |sample: &Sample| scene.across.of(sample);
        let histories = || view.other_seeds.iter().chain([&view.history]);
        let courses: Vec<_> = histories().map(|history| history.samples()).collect();
        let end_of = |history: &History| history.samples().last().map_or(0.0, across);
        let longest = histories().max_by(|a, b| end_of(a).total_cmp(&end_of(b)));
        let longest = longest.unwrap_or(&view.history);
        // A seed that evaluates nothing any more keeps its cost, and holds no other up.
        let is_going = |history: &&Arc<History>| {
            scene.across != Across::Evaluations || !history.stands_still()
        };
        let end = histories().filter(is_going).map(|it| end_of(it)).fold(end_of(longest), f64::min);
        let mut places: Vec<_> = period.samples(longest).iter().map(across).collect();
        places.dedup();
        let stride = places.len().div_ceil(MOST_POINTS).max(1);
        let places = places.into_iter().step_by(stride);
        let point = |place: f64| {
            let best = |course: &&[Sample]| {
                let passed = course.partition_point(|sample| across(sample) <= place);
                scene.real(course[passed.saturating_sub(1)].best as f64)
            };
            (place, quartiles(courses.iter().map(best).collect()))
        };
        let points = places.filter(|&place| place < end).chain([end]).map(point).collect();
        Self { points, seeds: courses.len() }
    }

    pub fn costs(&self) -> impl Iterator<Item = f64> + Clone {
        self.points.iter().flat_map(|(_, costs)| *costs)
    }

    /// The latest.
    pub fn median(&self) -> f64 {
        self.points.last().map_or(f64::NAN, |(_, costs)| costs[1])
    }

    /// One of the three quartiles.
    fn course(&self, quartile: usize, chart: &Course) -> Vec<Dot> {
        self.points.iter().map(|(place, costs)| chart.plot.dot(*place, costs[quartile])).collect()
    }

    /// Sparse dots, through which the other lanes show.
    fn hatching(&self, chart: &Course) -> Dots {
        let mut dots = Dots::new(chart.plot.area);
        for (upper, lower) in self.course(2, chart).windows(2).zip(self.course(0, chart)) {
            let [(left, top), (right, _)] = [upper[0], upper[1]];
            for x in left..right {
                (top..=lower.1).filter(|y| (2 * x + y) % 4 == 0).for_each(|y| dots.set((x, y)));
            }
        }
        dots
    }

    /// Two dots thick.
    fn line(&self, chart: &Course) -> Dots {
        let mut dots = Dots::new(chart.plot.area);
        for pair in self.course(1, chart).windows(2) {
            for lift in [0, 1] {
                let [from, to] = [pair[0], pair[1]].map(|(x, y)| (x, y.saturating_sub(lift)));
                dots.line(from, to);
            }
        }
        dots
    }
}

/// Between two costs, by interpolation.
fn quartiles(mut costs: Vec<f64>) -> [f64; 3] {
    costs.sort_by(f64::total_cmp);
    QUARTILES.map(|share| {
        let rank = share * (costs.len() - 1) as f64;
        let [below, above] = [rank.floor(), rank.ceil()].map(|rank| costs[rank as usize]);
        if below == above { below } else { below + rank.fract() * (above - below) }
    })
}

/// Returns the legend.
pub fn draw(
    bands: &[Band],
    scene: &Scene,
    chart: &Course,
    buffer: &mut Buffer,
) -> Vec<Line<'static>> {
    let theme = scene.theme;
    let hatchings: Vec<_> = bands.iter().map(|band| band.hatching(chart)).collect();
    for (lane, dots) in Dots::in_turns(&hatchings).iter().enumerate() {
        chart.paint(dots, lane_ink(lane), '.', buffer);
    }
    let lines: Vec<_> = bands.iter().map(|band| band.line(chart)).collect();
    for (lane, dots) in Dots::in_turns(&lines).iter().enumerate() {
        chart.paint(dots, lane_ink(lane), lane_letter(lane).to_ascii_lowercase(), buffer);
    }
    let seeds = bands.first().map_or(0, |band| band.seeds);
    let mut legend = vec![scene.entry("⠶", Ink::MUTED, format!("median of {seeds} seeds"))];
    for (lane, band) in bands.iter().enumerate().take(scene.lanes.len()) {
        let end = band.points.last().map_or(0.0, |(place, _)| *place);
        let column = chart.plot.column(end).saturating_sub(lane as u16);
        let letter = theme.strong(lane_letter(lane), lane_ink(lane));
        put(buffer, chart.plot.area, column, chart.plot.row(band.median()), letter);
        legend.push(theme.span(lane_name(scene.lanes, lane), lane_ink(lane)).into());
    }
    legend.push(scene.entry("⠡", Ink::MUTED, "their middle half"));
    legend
}

#[cfg(test)]
mod tests {
    #[test]
    fn quartiles_lie_between_the_costs_beside_them() {
        assert_eq!(super::quartiles(vec![50.0, 10.0, 30.0, 20.0, 40.0]), [20.0, 30.0, 40.0]);
        assert_eq!(super::quartiles(vec![10.0, 30.0]), [15.0, 20.0, 25.0]);
    }
}
