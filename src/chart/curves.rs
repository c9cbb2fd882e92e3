//! The curves of one run or several, as CSV and as a plot for a paper.

use std::path::{Path, PathBuf};

use plotters::prelude::{Color, LineSeries, RGBColor, Text};

use super::style::{self, Drawn, FONT, Legend, Page};
use crate::engine::{self, Edit, EngineError, History, Sample, trace};
use crate::format::{Instance, csv_cell};

const EDIT: RGBColor = RGBColor(110, 110, 110);
const SIZE: (u32, u32) = (720, 600);

/// What is to be exported.
pub struct Curves<'a> {
    pub instance: &'a Instance,
    /// Each with its name.
    pub runs: Vec<(String, &'a History)>,
    /// Of the first run.
    pub edits: &'a [Edit],
    /// Whether the runs are lanes of a race, and not one run with its ghosts.
    pub is_race: bool,
    /// What runs across, and how it is read.
    pub across: (&'a str, &'a dyn Fn(&Sample) -> f64),
}

/// Its name and its points. Its place in the chart gives it its look.
type Line = (String, Vec<(f64, f64)>);

impl Curves<'_> {
    /// `path` with the endings `.csv` and `.svg`.
    pub fn files(path: &Path) -> [PathBuf; 2] {
        let has_ending = path.extension().is_some_and(|ending| ending == "csv" || ending == "svg");
        ["csv", "svg"].map(|ending| {
            if has_ending { path.with_extension(ending) } else { path.with_added_extension(ending) }
        })
    }

    /// Writes the two [`files`](Self::files) of `path`, and returns them.
    pub fn save(&self, path: &Path) -> Result<[PathBuf; 2], EngineError> {
        let paths = Self::files(path);
        paths.iter().try_for_each(|path| self.instance.check_spared(path))?;
        engine::save(&paths[0], &self.csv())?;
        style::save(&paths[1], SIZE, |page| self.draw(page))?;
        Ok(paths)
    }

    fn csv(&self) -> String {
        let units = self.instance.problem.units();
        let mut text = trace::header("run") + ",edits\n";
        for (index, (name, history)) in self.runs.iter().enumerate() {
            for (place, sample) in history.samples().iter().enumerate() {
                let edits = if index == 0 { self.edits_after(place) } else { Vec::new() };
                let edits: Vec<_> = edits.iter().map(|edit| edit.change.to_string()).collect();
                let row = trace::row(sample, units, &csv_cell(name));
                text += &format!("{row},{}\n", csv_cell(&edits.join(" ")));
            }
        }
        text
    }

    /// Those that were made between a sample of the first run and the next.
    fn edits_after(&self, place: usize) -> Vec<&Edit> {
        let samples = self.runs[0].1.samples();
        let first = samples[place].generation;
        let end = samples.get(place + 1).map_or(first + 1, |next| next.generation);
        self.edits.iter().filter(|edit| (first..end).contains(&edit.generation)).collect()
    }

    fn draw(&self, page: &Page) -> Drawn {
        let mut costs = self.lines(|sample| sample.best as f64);
        if let Some((_, history)) = self.runs.first().filter(|_| !self.is_race) {
            costs[0].0 = "best".into();
            costs.push(("mean".into(), self.points(history, |sample| sample.mean)));
        }
        if let Some(known) = &self.instance.best_known {
            let end =
                costs.iter().flat_map(|line| &line.1).map(|point| point.0).fold(1.0, f64::max);
            costs.push((
                "best known".into(),
                vec![(0.0, known.cost.value()), (end, known.cost.value())],
            ));
        }
        let legend = Legend::new(costs.iter().map(|line| line.0.clone()).enumerate(), SIZE.0);
        let page = legend.draw_below(&page.titled(&self.instance.name, FONT)?)?;
        let (upper, lower) = page.split_vertically(page.dim_in_pixel().1 * 3 / 5);
        self.chart(&upper, "cost", &costs)?;
        self.chart(&lower, "Chaos Edge", &self.lines(|sample| sample.chaos_edge))
    }

    fn lines(&self, read: fn(&Sample) -> f64) -> Vec<Line> {
        self.runs.iter().map(|(name, history)| (name.clone(), self.points(history, read))).collect()
    }

    fn points(&self, history: &History, read: fn(&Sample) -> f64) -> Vec<(f64, f64)> {
        let units = self.instance.problem.units();
        history
            .samples()
            .iter()
            .map(|sample| ((self.across.1)(sample), units.real(read(sample))))
            .collect()
    }

    fn chart(&self, area: &Page, name: &str, lines: &[Line]) -> Drawn {
        let points = || lines.iter().flat_map(|line| &line.1);
        let end = points().map(|point| point.0).fold(1e-3, f64::max);
        let mut chart = style::frame(area)
            .build_cartesian_2d(0.0..end, style::range(points().map(|point| point.1)))?;
        style::axes!(chart, self.across.0, name)?;
        let heights = chart.y_range();
        let mut marks = 0;
        for (place, sample) in self.runs[0].1.samples().iter().enumerate() {
            let Some(edit) = self.edits_after(place).pop() else { continue };
            let x = (self.across.1)(sample);
            chart.draw_series(LineSeries::new(
                [(x, heights.start), (x, heights.end)],
                EDIT.mix(0.5),
            ))?;
            // Neighbouring labels take turns at several heights.
            let y =
                heights.end - (heights.end - heights.start) * (0.3 + 0.08 * f64::from(marks % 6));
            let label = Text::new(format!(" {}", edit.change.label()), (x, y), FONT);
            chart.draw_series([label])?;
            marks += 1;
        }
        // The first line is the one that matters, so it goes on top.
        for (index, (_, points)) in lines.iter().enumerate().rev() {
            style::line(area, &chart, points.iter().copied(), index)?;
        }
        Ok(())
    }
}
