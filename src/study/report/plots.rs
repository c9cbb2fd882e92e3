//! Convergence with quartile bands, box plots, and time to target. Each pools all instances by their gaps.

use std::path::{Path, PathBuf};

use plotters::prelude::*;

use super::Report;
use super::work::Effort;
use crate::chart::style::{self, Drawn, FONT, Legend, Page, colour, short};
use crate::engine::{self, EngineError};
use crate::problem::Cost;
use crate::study::folder::Finished;
use crate::study::statistics::quantile;

const SIZE: (u32, u32) = (720, 490);
const TITLE_HEIGHT: u32 = 36;
const POINTS: u32 = 100;

impl Report {
    /// Returns the files written. A run's target lies `target_gap` percent above its instance's
    /// reference, or else at the median of the instance's runs.
    pub fn plot(
        &self,
        folder: &Path,
        target_gap: Option<f64>,
    ) -> Result<Vec<PathBuf>, EngineError> {
        engine::make_folder(folder)?;
        let mut files = Vec::new();
        let mut save = |name: &str, size, draw: &dyn Fn(&Page) -> Drawn| {
            files.push(folder.join(name));
            style::save(&folder.join(name), size, |page| {
                draw(&page.margin(6, 0, 0, 0).titled(&self.about(), FONT)?)
            })
        };
        let legend =
            Legend::new(self.own_arms().map(|arm| (arm, self.manifest.arms[arm].clone())), SIZE.0);
        let with_legend = (SIZE.0, SIZE.1 + legend.height());
        save("convergence.svg", with_legend, &|page| self.convergence(&legend.draw_below(page)?))?;
        save("boxes.svg", SIZE, &|page| self.boxes(page))?;
        save("time-to-target.svg", with_legend, &|page| {
            self.time_to_target(&legend.draw_below(page)?, target_gap)
        })?;
        let diagram = "critical-difference.svg";
        if let Some(ranking) = self.ranking() {
            let (width, height) = ranking.size();
            save(diagram, (width, height + TITLE_HEIGHT), &|page| ranking.draw(page))?;
        } else {
            // One from an earlier report would pass for this one's.
            std::fs::remove_file(folder.join(diagram)).ok();
        }
        Ok(files)
    }

    /// The arms whose runs have a course to draw.
    fn own_arms(&self) -> impl Iterator<Item = usize> {
        (0..self.manifest.arms.len())
            .filter(|&arm| !self.rivals.contains_key(&self.manifest.arms[arm]))
    }

    /// Each with its instance.
    fn courses_of(&self, arm: usize) -> impl Iterator<Item = (usize, &Finished)> {
        self.runs_of(arm).filter_map(|(instance, run)| Some((instance, run.own.as_ref()?)))
    }

    /// The least, the quartiles and the greatest of the gaps of `costs`, each with its instance.
    fn spread(&self, costs: impl Iterator<Item = (usize, Cost)>) -> Option<[f64; 5]> {
        let mut gaps: Vec<_> =
            costs.filter_map(|(instance, cost)| self.gap(instance, cost)).collect();
        gaps.sort_by(f64::total_cmp);
        (!gaps.is_empty()).then(|| [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| quantile(&gaps, share)))
    }

    fn spread_after(&self, arm: usize, evaluations: f64) -> Option<[f64; 5]> {
        self.spread(self.courses_of(arm).map(|(instance, run)| {
            let reached =
                run.improvements.partition_point(|point| point.0 as f64 <= evaluations).max(1);
            (instance, run.improvements[reached - 1].2)
        }))
    }

    fn convergence(&self, page: &Page) -> Drawn {
        let arms = 0..self.manifest.arms.len();
        let last = arms
            .clone()
            .flat_map(|arm| self.courses_of(arm))
            .map(|(_, run)| run.evaluations as f64)
            .fold(10.0, f64::max);
        let first = (last / 1e3).max(1.0);
        let grid = || {
            (0..=POINTS)
                .map(|point| first * (last / first).powf(f64::from(point) / f64::from(POINTS)))
        };
        let curves: Vec<Vec<_>> = arms
            .map(|arm| grid().filter_map(|at| Some((at, self.spread_after(arm, at)?))).collect())
            .collect();
        let gaps = style::range(
            curves.iter().flatten().flat_map(|(_, spread)| [spread[1], spread[3], 0.0]),
        );
        let mut chart = style::frame(page).build_cartesian_2d((first..last).log_scale(), gaps)?;
        style::axes!(chart, "evaluations", "gap, %: median and quartiles")?;
        for (arm, curve) in curves.iter().enumerate() {
            let edge =
                |quartile: usize| curve.iter().map(move |(at, spread)| (*at, spread[quartile]));
            let band: Vec<_> = edge(1).chain(edge(3).rev()).collect();
            chart.draw_series([Polygon::new(band, colour(arm).mix(0.14))])?;
        }
        for (arm, curve) in curves.iter().enumerate() {
            style::line(page, &chart, curve.iter().map(|(at, spread)| (*at, spread[2])), arm)?;
        }
        Ok(())
    }

    fn boxes(&self, page: &Page) -> Drawn {
        let arms = &self.manifest.arms;
        let spreads: Vec<_> = (0..arms.len())
            .filter_map(|arm| {
                Some((
                    arm,
                    self.spread(self.runs_of(arm).map(|(instance, run)| (instance, run.cost)))?,
                ))
            })
            .collect();
        let gaps = style::range(spreads.iter().flat_map(|(_, spread)| *spread));
        let longest =
            arms.iter().map(|name| name.chars().count().min(30)).max().unwrap_or(0) as u32;
        let mut chart = style::frame(page)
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
            let row = arm as f64;
            let ink = colour(arm);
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

    fn time_to_target(&self, page: &Page, target_gap: Option<f64>) -> Drawn {
        let median = |instance: usize| {
            let mut costs: Vec<_> =
                self.runs[instance].iter().flatten().map(|run| run.cost).collect();
            costs.sort_unstable();
            costs.get(costs.len() / 2).copied().unwrap_or_default()
        };
        let medians: Vec<_> = (0..self.runs.len()).map(median).collect();
        let is_on_target = |instance: usize, cost| match target_gap {
            Some(most) => self.gap(instance, cost).map_or(cost <= 0, |gap| gap <= most),
            None => cost <= medians[instance],
        };
        // Evaluations repeat on any machine, so they count where they were the limit.
        let unit = if self.is_limited_by(Effort::Evaluations) {
            Effort::Evaluations
        } else {
            Effort::Seconds
        };
        let effort = |evaluations: u64, seconds: f64| {
            if unit == Effort::Evaluations { evaluations as f64 } else { seconds }
        };
        let ends = self.own_arms().flat_map(|arm| self.courses_of(arm));
        let last = ends.map(|(_, run)| effort(run.evaluations, run.seconds)).fold(1e-3, f64::max);
        let mut chart = style::frame(page).build_cartesian_2d(0.0..last, 0.0..102.0)?;
        let target = target_gap.map_or("their instance's median cost".into(), |gap| {
            format!("a gap of {gap}% or less")
        });
        style::axes!(chart, unit.word(), format!("runs at {target}, %"))?;
        for arm in self.own_arms() {
            let reached = |(instance, run): (usize, &Finished)| {
                let point =
                    run.improvements.iter().find(|point| is_on_target(instance, point.2))?;
                Some(effort(point.0, point.1).min(last))
            };
            let mut times: Vec<_> = self.courses_of(arm).filter_map(reached).collect();
            times.sort_by(f64::total_cmp);
            let runs = self.courses_of(arm).count().max(1);
            let share = |count: usize| 100.0 * count as f64 / runs as f64;
            let steps = times
                .iter()
                .enumerate()
                .flat_map(|(count, &time)| [(time, share(count)), (time, share(count + 1))]);
            let points = [(0.0, 0.0)].into_iter().chain(steps).chain([(last, share(times.len()))]);
            style::line(page, &chart, points, arm)?;
        }
        Ok(())
    }
}
