//! The curves of one run or several, as CSV and as a plot for a paper.

use std::path::{Path, PathBuf};

use plotters::coord::Shift;
use plotters::prelude::*;

use super::{EngineError, History, Sample, trace};
use crate::format::{Instance, csv_cell};

const SIZE: (u32, u32) = (720, 600);
/// Okabe and Ito's colours, which stay apart for the colour-blind.
const COLOURS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(0, 158, 115), RGBColor(204, 121, 167)];
const GREY: RGBColor = RGBColor(110, 110, 110);
const FONT: (&str, u32) = ("serif", 17);

/// What is to be exported.
pub struct Curves<'a> {
    pub instance: &'a Instance,
    /// Each with its name.
    pub runs: Vec<(String, &'a History)>,
    /// What runs across, and how it is read.
    pub across: (&'a str, &'a dyn Fn(&Sample) -> f64),
}

type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;
type Line = (String, Vec<(f64, f64)>, ShapeStyle);

impl Curves<'_> {
    /// Writes `path` with the endings `.csv` and `.svg`, and returns those two.
    pub fn save(&self, path: &Path) -> Result<[PathBuf; 2], EngineError> {
        let has_ending = path.extension().is_some_and(|ending| ending == "csv" || ending == "svg");
        let paths = ["csv", "svg"].map(|ending| {
            if has_ending { path.with_extension(ending) } else { path.with_added_extension(ending) }
        });
        let mut plot = String::new();
        self.draw(SVGBackend::with_string(&mut plot, SIZE).into_drawing_area())
            .map_err(|cause| EngineError::Failed(format!("cannot draw the plot: {cause}")))?;
        super::save(&paths[0], &self.csv())?;
        super::save(&paths[1], &plot)?;
        Ok(paths)
    }

    fn csv(&self) -> String {
        let units = self.instance.problem.units();
        let rows = self.runs.iter().flat_map(|(name, history)| {
            history
                .samples()
                .iter()
                .map(move |sample| format!("{},{}\n", trace::row(sample, units), csv_cell(name)))
        });
        [format!("{},run\n", trace::COLUMNS)].into_iter().chain(rows).collect()
    }

    fn draw(&self, page: DrawingArea<SVGBackend, Shift>) -> Drawn {
        page.fill(&WHITE)?;
        let (upper, lower) =
            page.titled(&self.instance.name, FONT)?.split_vertically(SIZE.1 * 3 / 5);
        let mut costs = self.lines(2, |sample| sample.best as f64);
        if let [(_, history)] = self.runs[..] {
            costs[0].0 = "best".into();
            costs.push((
                "mean".into(),
                self.points(history, |sample| sample.mean),
                COLOURS[1].stroke_width(1),
            ));
        }
        if let Some(known) = &self.instance.best_known {
            let end =
                costs.iter().flat_map(|line| &line.1).map(|point| point.0).fold(1.0, f64::max);
            costs.push((
                "best known".into(),
                vec![(0.0, known.cost.value()), (end, known.cost.value())],
                GREY.stroke_width(1),
            ));
        }
        self.chart(&upper, "cost", &costs, true)?;
        self.chart(&lower, "Chaos Edge", &self.lines(1, |sample| sample.chaos_edge), false)?;
        page.present()
    }

    fn lines(&self, width: u32, read: fn(&Sample) -> f64) -> Vec<Line> {
        let line = |((name, history), colour): (&(String, &History), &RGBColor)| {
            (name.clone(), self.points(history, read), colour.stroke_width(width))
        };
        self.runs.iter().zip(COLOURS.iter().cycle()).map(line).collect()
    }

    fn points(&self, history: &History, read: fn(&Sample) -> f64) -> Vec<(f64, f64)> {
        let units = self.instance.problem.units();
        history
            .samples()
            .iter()
            .map(|sample| ((self.across.1)(sample), units.real(read(sample))))
            .collect()
    }

    fn chart(
        &self,
        area: &DrawingArea<SVGBackend, Shift>,
        name: &str,
        lines: &[Line],
        has_legend: bool,
    ) -> Drawn {
        let points = || lines.iter().flat_map(|line| &line.1);
        let end = points().map(|point| point.0).fold(1e-3, f64::max);
        let (low, high) = points()
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), point| {
                (low.min(point.1), high.max(point.1))
            });
        let margin = (0.04 * (high - low)).max(1e-6 * high.abs()).max(1e-3);
        let mut chart = ChartBuilder::on(area)
            .margin(8)
            .margin_right(30)
            .x_label_area_size(42)
            .y_label_area_size(84)
            .build_cartesian_2d(0.0..end, low - margin..high + margin)?;
        let short = |value: &f64| ((value * 1e6).round() / 1e6).to_string();
        chart
            .configure_mesh()
            .disable_mesh()
            .x_labels(6)
            .y_labels(6)
            .x_label_formatter(&short)
            .y_label_formatter(&short)
            .label_style(FONT)
            .x_desc(self.across.0)
            .y_desc(name)
            .draw()?;
        for (name, points, style) in lines {
            chart
                .draw_series(LineSeries::new(points.iter().copied(), *style))?
                .label(name)
                .legend(|(x, y)| PathElement::new([(x, y), (x + 20, y)], *style));
        }
        if has_legend {
            chart
                .configure_series_labels()
                .position(SeriesLabelPosition::UpperRight)
                .label_font(FONT)
                .background_style(WHITE.mix(0.8))
                .draw()?;
        }
        Ok(())
    }
}
