//! Convergence with quartile bands, box plots, and time to target. Each pools all instances by their gaps.

use std::path::{Path, PathBuf};

use plotters::prelude::*;

use super::Report;
use crate::engine::chart::{self, Drawn, FONT, Page, colour, short};
use crate::engine::{self, EngineError};
use crate::study::folder::Finished;
use crate::study::statistics::quantile;

const SIZE: (u32, u32) = (720, 490);
const POINTS: u32 = 100;

type Plot = fn(&Report, &Page) -> Drawn;

impl Report {
    /// Returns the files written.
    pub fn plot(&self, folder: &Path) -> Result<Vec<PathBuf>, EngineError> {
        engine::make_folder(folder)?;
        let plots: [(&str, Plot); 3] = [
            ("convergence.svg", Self::convergence),
            ("boxes.svg", Self::boxes),
            ("time-to-target.svg", Self::time_to_target),
        ];
        plots
            .into_iter()
            .map(|(name, draw)| {
                chart::save(&folder.join(name), SIZE, |page| {
                    draw(self, &page.margin(6, 0, 0, 0).titled(&self.about(), FONT)?)
                })
                .map(|()| folder.join(name))
            })
            .collect()
    }

    /// Each with its instance.
    fn runs_of(&self, arm: usize) -> impl Iterator<Item = (usize, &Finished)> {
        self.runs
            .iter()
            .enumerate()
            .flat_map(move |(instance, arms)| arms[arm].iter().map(move |(_, run)| (instance, run)))
    }

    /// The least, the quartiles and the greatest of an arm's gaps after so many `evaluations`.
    fn spread(&self, arm: usize, evaluations: f64) -> Option<[f64; 5]> {
        let gap = |(instance, run): (usize, &Finished)| {
            let reached =
                run.improvements.partition_point(|point| point.0 as f64 <= evaluations).max(1);
            self.gap(instance, run.improvements[reached - 1].2)
        };
        let mut gaps: Vec<_> = self.runs_of(arm).filter_map(gap).collect();
        gaps.sort_by(f64::total_cmp);
        (!gaps.is_empty()).then(|| [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| quantile(&gaps, share)))
    }

    fn convergence(&self, page: &Page) -> Drawn {
        let arms = 0..self.manifest.arms.len();
        let last = arms
            .clone()
            .flat_map(|arm| self.runs_of(arm))
            .map(|(_, run)| run.evaluations as f64)
            .fold(10.0, f64::max);
        let first = (last / 1e3).max(1.0);
        let grid = || {
            (0..=POINTS)
                .map(|point| first * (last / first).powf(f64::from(point) / f64::from(POINTS)))
        };
        let curves: Vec<Vec<_>> = arms
            .map(|arm| grid().filter_map(|at| Some((at, self.spread(arm, at)?))).collect())
            .collect();
        let gaps = chart::range(
            curves.iter().flatten().flat_map(|(_, spread)| [spread[1], spread[3], 0.0]),
        );
        let mut chart = chart::frame(page).build_cartesian_2d((first..last).log_scale(), gaps)?;
        chart::axes!(chart, "evaluations", "gap, %: median and quartiles")?;
        for (arm, curve) in curves.iter().enumerate() {
            let edge =
                |quartile: usize| curve.iter().map(move |(at, spread)| (*at, spread[quartile]));
            chart.draw_series([Polygon::new(
                edge(1).chain(edge(3).rev()).collect::<Vec<_>>(),
                colour(arm).mix(0.18),
            )])?;
            let style = colour(arm).stroke_width(2);
            chart
                .draw_series(LineSeries::new(edge(2), style))?
                .label(&self.manifest.arms[arm])
                .legend(move |at| chart::key(at, style));
        }
        chart::legend(&mut chart, SeriesLabelPosition::UpperRight)
    }

    fn boxes(&self, page: &Page) -> Drawn {
        let arms = &self.manifest.arms;
        let spreads: Vec<_> = (0..arms.len())
            .filter_map(|arm| Some((arm, self.spread(arm, f64::INFINITY)?)))
            .collect();
        let gaps = chart::range(spreads.iter().flat_map(|(_, spread)| *spread));
        let longest =
            arms.iter().map(|name| name.chars().count().min(30)).max().unwrap_or(0) as u32;
        let mut chart = chart::frame(page)
            .y_label_area_size(20 + 8 * longest)
            .build_cartesian_2d(gaps, arms.len() as f64 - 0.5..-0.5)?;
        chart
            .configure_mesh()
            .disable_mesh()
            .x_labels(6)
            .y_labels(0)
            .x_label_formatter(&short)
            .label_style(FONT)
            .x_desc("final gap, %: least, quartiles and greatest")
            .draw()?;
        for &(arm, [least, low, median, high, greatest]) in &spreads {
            let (row, ink) = (arm as f64, colour(arm));
            let corners = [(low, row - 0.25), (high, row + 0.25)];
            chart.draw_series([
                Rectangle::new(corners, ink.mix(0.25).filled()),
                Rectangle::new(corners, ink.stroke_width(1)),
            ])?;
            let strokes = [
                [(least, row), (low, row)],
                [(high, row), (greatest, row)],
                [(median, row - 0.25), (median, row + 0.25)],
            ];
            chart.draw_series(strokes.map(|ends| PathElement::new(ends, ink.stroke_width(2))))?;
            page.draw(&Text::new(
                arms[arm].as_str(),
                (8, chart.backend_coord(&(least, row)).1 - page.get_base_pixel().1 - 8),
                FONT,
            ))?;
        }
        Ok(())
    }

    /// An instance's target is the median of all its runs' final costs.
    fn time_to_target(&self, page: &Page) -> Drawn {
        let target = |arms: &Vec<Vec<(u64, Finished)>>| {
            let mut costs: Vec<_> = arms.iter().flatten().map(|(_, run)| run.cost).collect();
            costs.sort_unstable();
            costs.get(costs.len() / 2).copied().unwrap_or_default()
        };
        let targets: Vec<_> = self.runs.iter().map(target).collect();
        // Evaluations repeat on any machine, so they count where they were the limit.
        let limits = &self.manifest.limits;
        let by_evaluations = !limits.is_empty()
            && limits.iter().all(|limit| limit.ends_with("evaluations") && !limit.contains(" s "));
        let effort = |evaluations: u64, seconds: f64| {
            if by_evaluations { evaluations as f64 } else { seconds }
        };
        let ends = (0..self.manifest.arms.len()).flat_map(|arm| self.runs_of(arm));
        let last = ends.map(|(_, run)| effort(run.evaluations, run.seconds)).fold(1e-3, f64::max);
        let mut chart = chart::frame(page).build_cartesian_2d(0.0..last, 0.0..102.0)?;
        chart::axes!(
            chart,
            if by_evaluations { "evaluations" } else { "seconds" },
            "runs at their instance's median cost, %"
        )?;
        for (arm, name) in self.manifest.arms.iter().enumerate() {
            let reached = |(instance, run): (usize, &Finished)| {
                run.improvements
                    .iter()
                    .find(|point| point.2 <= targets[instance])
                    .map(|point| effort(point.0, point.1).min(last))
            };
            let mut times: Vec<_> = self.runs_of(arm).filter_map(reached).collect();
            times.sort_by(f64::total_cmp);
            let runs = self.runs_of(arm).count().max(1);
            let share = |count: usize| 100.0 * count as f64 / runs as f64;
            let steps = times
                .iter()
                .enumerate()
                .flat_map(|(count, &time)| [(time, share(count)), (time, share(count + 1))]);
            let (points, style) = (
                [(0.0, 0.0)].into_iter().chain(steps).chain([(last, share(times.len()))]),
                colour(arm).stroke_width(2),
            );
            chart
                .draw_series(LineSeries::new(points, style))?
                .label(name)
                .legend(move |at| chart::key(at, style));
        }
        chart::legend(&mut chart, SeriesLabelPosition::LowerRight)
    }
}
