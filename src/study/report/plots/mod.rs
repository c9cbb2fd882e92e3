//! A report's plots. Each pools all instances by their gaps.

mod curves;
mod sweep;

use std::path::{Path, PathBuf};

use plotters::prelude::*;

use self::sweep::Sweep;
use super::Report;
use crate::chart::style::{self, Drawn, FONT, Legend, Page, colour, short};
use crate::engine::{self, EngineError};
use crate::format::slugs;
use crate::problem::Cost;
use crate::study::statistics::quantile;

const SIZE: (u32, u32) = (720, 490);
const TITLE_HEIGHT: u32 = 36;
const OF_CURVES: [&str; 3] = ["convergence.svg", "time-to-target.svg", "ecdf.svg"];
const DIAGRAM: &str = "critical-difference.svg";
const OF_SWEEPS: &str = "gap-by-";

/// What runs are to reach, as gaps in percent.
#[derive(Clone, Debug)]
pub struct Targets {
    /// For the time to target. Without one, it is the median cost of each instance's runs.
    pub single: Option<f64>,
    /// For the ECDF.
    pub several: Vec<f64>,
}

impl Default for Targets {
    fn default() -> Self {
        Self { single: None, several: vec![0.0, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0] }
    }
}

impl Report {
    /// Returns the files written.
    pub fn plot(&self, folder: &Path, targets: &Targets) -> Result<Vec<PathBuf>, EngineError> {
        engine::make_folder(folder)?;
        let mut files = Vec::new();
        let mut save = |name: &str,
                        size: (u32, u32),
                        legend: &Legend,
                        draw: &dyn Fn(&Page) -> Drawn| {
            files.push(folder.join(name));
            style::save(&folder.join(name), (size.0, size.1 + legend.height()), |page| {
                draw(&legend.draw_below(&page.margin(6, 0, 0, 0).titled(&self.about(), FONT)?)?)
            })
        };
        let no_legend = Legend::new([], SIZE.0);
        save("boxes.svg", SIZE, &no_legend, &|page| self.boxes(page))?;
        let arms = self.arms_with_curves(self.effort_across());
        if !arms.is_empty() {
            let names = arms.iter().map(|&arm| (arm, self.manifest.arms[arm].clone()));
            let legend = Legend::new(names, SIZE.0);
            let [convergence, time_to_target, ecdf] = OF_CURVES;
            save(convergence, SIZE, &legend, &|page| self.convergence(page))?;
            save(time_to_target, SIZE, &legend, &|page| self.time_to_target(page, targets.single))?;
            save(ecdf, SIZE, &legend, &|page| self.ecdf(page, &targets.several))?;
        }
        let sweeps = Sweep::all_among(&self.manifest.arms);
        for (sweep, slug) in sweeps.iter().zip(slugs(sweeps.iter().map(|it| &it.parameter))) {
            let legend = Legend::new(sweep.lines.keys().cloned().enumerate(), SIZE.0);
            let name = format!("{OF_SWEEPS}{slug}.svg");
            save(&name, SIZE, &legend.without_markers(), &|page| self.gap_by_value(page, sweep))?;
        }
        if let Some(ranking) = self.ranking() {
            let (width, height) = ranking.size();
            save(DIAGRAM, (width, height + TITLE_HEIGHT), &no_legend, &|page| ranking.draw(page))?;
        }
        remove_others(folder, &files);
        Ok(files)
    }

    fn final_spread(&self, arm: usize) -> Option<[f64; 5]> {
        self.spread(self.runs_of(arm).map(|(instance, run)| (instance, run.cost)))
    }

    /// The least, the quartiles and the greatest of the gaps of `costs`, each with its instance.
    fn spread(&self, costs: impl Iterator<Item = (usize, Cost)>) -> Option<[f64; 5]> {
        let mut gaps: Vec<_> =
            costs.filter_map(|(instance, cost)| self.gap(instance, cost)).collect();
        gaps.sort_by(f64::total_cmp);
        (!gaps.is_empty()).then(|| [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| quantile(&gaps, share)))
    }

    fn boxes(&self, page: &Page) -> Drawn {
        let arms = &self.manifest.arms;
        let spreads: Vec<_> =
            (0..arms.len()).filter_map(|arm| Some((arm, self.final_spread(arm)?))).collect();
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
}

/// A plot of an earlier report would pass for this one's.
fn remove_others(folder: &Path, written: &[PathBuf]) {
    for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_ours = name == DIAGRAM
            || OF_CURVES.contains(&name.as_str())
            || name.starts_with(OF_SWEEPS) && name.ends_with(".svg");
        if is_ours && !written.contains(&entry.path()) {
            std::fs::remove_file(entry.path()).ok();
        }
    }
}
