//! The calibration of the vote, and cost against distance, as a plot for a paper.

use std::path::Path;

use plotters::prelude::{BLACK, Circle, Color, Cross, Text};

use super::measures::Landscape;
use crate::chart::style::{self, Drawn, FONT, Legend, Page};
use crate::engine::EngineError;
use crate::format::Instance;
use crate::problem::Problem;

const SIZE: (u32, u32) = (1040, 460);

impl Landscape {
    pub fn save_plot(&self, instance: &Instance, path: &Path) -> Result<(), EngineError> {
        style::save(path, SIZE, |page| {
            let title = format!("{}: {} independent minima", instance.name, self.minima.len());
            let (left, right) = page.titled(&title, FONT)?.split_horizontally(SIZE.0 / 2);
            self.plot_calibration(&left)?;
            self.plot_valley(&right, &*instance.problem)
        })
    }

    fn plot_calibration(&self, page: &Page) -> Drawn {
        let names = ["right", "fixed", "chance"].map(String::from);
        let page = Legend::new(names.into_iter().enumerate(), SIZE.0 / 2).draw_below(page)?;
        let mut chart = style::frame(&page).build_cartesian_2d(0.0..1.0, -0.02..1.02)?;
        style::axes!(
            chart,
            "least share of the vote, Φ",
            format!("share of {}", self.kind.name())
        )?;
        let outcomes = || self.calibration.iter().flat_map(|jury| jury.curve());
        style::line(&page, &chart, [(0.0, self.chance), (1.0, self.chance)], 2)?;
        style::line(&page, &chart, outcomes().map(|it| (it.share, it.fixed_share.min(1.0))), 1)?;
        style::line(&page, &chart, outcomes().filter_map(|it| Some((it.share, it.precision?))), 0)
    }

    fn plot_valley(&self, page: &Page, problem: &dyn Problem) -> Drawn {
        let (page, foot) = page.split_vertically(page.dim_in_pixel().1 - 28);
        let points: Vec<_> = self.minima.iter().filter_map(|it| it.point(problem)).collect();
        let cost = problem.units().value(self.reference.solution.cost);
        let reference = cost.is_finite().then_some((0.0, cost));
        let all = || points.iter().copied().chain(reference);
        let mut chart = style::frame(&page).build_cartesian_2d(
            style::range(all().map(|point| point.0)),
            style::range(all().map(|point| point.1)),
        )?;
        style::axes!(chart, "distance from the reference", "cost")?;
        let dot = |&point: &(f64, f64)| Circle::new(point, 3, style::colour(0).mix(0.7).filled());
        chart.draw_series(points.iter().map(dot))?;
        chart.draw_series(reference.map(|point| Cross::new(point, 5, BLACK.stroke_width(2))))?;
        let correlation = self.correlation.map(|it| format!(", correlation {it:.2}"));
        let key = format!("× reference, • minima{}", correlation.unwrap_or_default());
        foot.draw(&Text::new(key, (92, 5), FONT))
    }
}
