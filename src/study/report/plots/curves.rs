//! The plots of what runs had reached after so much work.

use std::ops::Range;

use plotters::prelude::*;

use super::super::{Report, RunResult};
use crate::chart::style::{self, Drawn, Page, colour};
use crate::problem::Cost;

const POINTS: u32 = 200;
/// A logarithmic axis spans at most this factor.
const WIDEST_SPAN: f64 = 1e4;

impl Report {
    /// From the work after which the first arm has a cost in every run, to the end of the last run.
    fn span(&self) -> Range<f64> {
        let effort = self.effort_across();
        let arms = self.arms_with_curves(effort);
        let latest = |arm: usize, place: fn(&RunResult) -> usize| {
            let amounts =
                self.runs_of(arm).filter_map(|(_, run)| run.curve[place(run)].after(effort));
            amounts.fold(0.0, f64::max)
        };
        let last = arms.iter().map(|&arm| latest(arm, |run| run.curve.len() - 1));
        let last = last.fold(1e-3, f64::max);
        let first = arms.iter().map(|&arm| latest(arm, |_| 0)).fold(last, f64::min);
        first.clamp(last / WIDEST_SPAN, last / 10.0)..last
    }

    /// Evenly spaced on a logarithmic axis over the span.
    fn grid(&self) -> Vec<f64> {
        let Range { start, end } = self.span();
        let at = |point| end * (start / end).powf(f64::from(point) / f64::from(POINTS));
        (0..=POINTS).rev().map(at).collect()
    }

    pub(super) fn convergence(&self, page: &Page) -> Drawn {
        let effort = self.effort_across();
        let grid = self.grid();
        // A median of only the runs that have begun would flatter an arm.
        let spread_after = |arm: usize, amount: f64| {
            let best = |(instance, run): (usize, &RunResult)| {
                Some((instance, run.best_after(effort, amount)?))
            };
            self.spread(self.runs_of(arm).map(best).collect::<Option<Vec<_>>>()?.into_iter())
        };
        let curve =
            |arm| grid.iter().filter_map(|&at| Some((at, spread_after(arm, at)?))).collect();
        let curves: Vec<(usize, Vec<_>)> =
            self.arms_with_curves(effort).into_iter().map(|arm| (arm, curve(arm))).collect();
        let spreads = curves.iter().flat_map(|(_, curve)| curve);
        let gaps = style::range(spreads.flat_map(|(_, spread)| [spread[1], spread[3], 0.0]));
        let mut chart = style::frame(page).build_cartesian_2d(self.span().log_scale(), gaps)?;
        style::axes!(chart, effort.word(), "gap, %: median and quartiles")?;
        for (arm, curve) in &curves {
            let edge =
                |quartile: usize| curve.iter().map(move |(at, spread)| (*at, spread[quartile]));
            let band: Vec<_> = edge(1).chain(edge(3).rev()).collect();
            chart.draw_series([Polygon::new(band, colour(*arm).mix(0.14))])?;
        }
        for (arm, curve) in &curves {
            style::line(page, &chart, curve.iter().map(|(at, spread)| (*at, spread[2])), *arm)?;
        }
        Ok(())
    }

    pub(super) fn time_to_target(&self, page: &Page, target_gap: Option<f64>) -> Drawn {
        let median = |instance: usize| {
            let mut costs: Vec<_> =
                self.runs[instance].iter().flatten().map(|run| run.cost).collect();
            costs.sort_unstable();
            costs.get(costs.len() / 2).copied().unwrap_or_default()
        };
        let medians: Vec<_> = (0..self.runs.len()).map(median).collect();
        let is_on_target = |instance: usize, cost| match target_gap {
            Some(most) => self.is_within(instance, cost, most),
            None => cost <= medians[instance],
        };
        let effort = self.effort_across();
        let last = self.span().end;
        let mut chart = style::frame(page).build_cartesian_2d(0.0..last, 0.0..102.0)?;
        let target = target_gap.map_or("their instance's median cost".into(), |gap| {
            format!("a gap of {gap}% or less")
        });
        style::axes!(chart, effort.word(), format!("runs at {target}, %"))?;
        for arm in self.arms_with_curves(effort) {
            let times = self.runs_of(arm).map(|(instance, run)| {
                run.effort_until(effort, |cost| is_on_target(instance, cost))
            });
            style::line(page, &chart, staircase(times.collect(), 0.0..last), arm)?;
        }
        Ok(())
    }

    /// The empirical distribution of the work that it takes to reach each of the `gaps`.
    pub(super) fn ecdf(&self, page: &Page, gaps: &[f64]) -> Drawn {
        let effort = self.effort_across();
        let mut chart =
            style::frame(page).build_cartesian_2d(self.span().log_scale(), 0.0..102.0)?;
        let ends = [f64::min, f64::max].map(|end| gaps.iter().copied().reduce(end).unwrap_or(0.0));
        let targets = format!("{} gaps from {}% to {}%", gaps.len(), ends[0], ends[1]);
        style::axes!(chart, effort.word(), format!("targets reached, %: {targets}"))?;
        for arm in self.arms_with_curves(effort) {
            let steps = staircase(self.times_to_gaps(arm, gaps), self.span());
            style::line(page, &chart, steps, arm)?;
        }
        Ok(())
    }

    /// For each run of an arm and each of the `gaps`, the work after which it was reached.
    fn times_to_gaps(&self, arm: usize, gaps: &[f64]) -> Vec<Option<f64>> {
        let effort = self.effort_across();
        let of_run = self.runs_of(arm).flat_map(|(instance, run)| {
            gaps.iter().map(move |&gap| {
                run.effort_until(effort, |cost| self.is_within(instance, cost, gap))
            })
        });
        of_run.collect()
    }

    /// Where the reference is 0, only that itself is near enough.
    fn is_within(&self, instance: usize, cost: Cost, most: f64) -> bool {
        self.gap(instance, cost).map_or(self.real(instance, cost) <= 0.0, |gap| gap <= most)
    }
}

/// The percentage of `times` that have come, across `span`. Those that are `None` never come.
fn staircase(times: Vec<Option<f64>>, span: Range<f64>) -> Vec<(f64, f64)> {
    let share = |count: usize| 100.0 * count as f64 / times.len().max(1) as f64;
    let mut reached: Vec<_> = times.iter().flatten().map(|time| time.min(span.end)).collect();
    reached.sort_by(f64::total_cmp);
    let at_once = reached.partition_point(|&time| time <= span.start);
    let mut points = vec![(span.start, share(at_once))];
    for (count, &time) in reached.iter().enumerate().skip(at_once) {
        points.extend([(time, share(count)), (time, share(count + 1))]);
    }
    points.push((span.end, share(reached.len())));
    points
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_staircase_counts_what_came_before_the_span_and_never_what_did_not_come() {
        let steps = staircase(vec![Some(50.0), None, Some(1.0), None], 10.0..100.0);
        assert_eq!(steps, [(10.0, 25.0), (50.0, 25.0), (50.0, 50.0), (100.0, 50.0)]);
    }
}
