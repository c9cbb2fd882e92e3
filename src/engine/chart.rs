//! The house style of plots for a paper.

use std::ops::Range;
use std::path::Path;

use plotters::coord::Shift;
use plotters::prelude::*;

use super::EngineError;

pub const FONT: (&str, u32) = ("serif", 17);

pub type Page<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// Okabe and Ito's colours, which stay apart for the colour-blind.
pub fn colour(index: usize) -> RGBColor {
    let colours = [
        (0, 114, 178),
        (213, 94, 0),
        (0, 158, 115),
        (204, 121, 167),
        (230, 159, 0),
        (86, 180, 233),
        (0, 0, 0),
    ];
    let (red, green, blue) = colours[index % colours.len()];
    RGBColor(red, green, blue)
}

pub fn save(
    path: &Path,
    size: (u32, u32),
    draw: impl FnOnce(&Page) -> Drawn,
) -> Result<(), EngineError> {
    let mut text = String::new();
    let drawn = {
        let page = SVGBackend::with_string(&mut text, size).into_drawing_area();
        page.fill(&WHITE).and_then(|()| draw(&page)).and_then(|()| page.present())
    };
    drawn
        .map_err(|cause| EngineError::Failed(format!("cannot draw {}: {cause}", path.display())))?;
    super::save(path, &text)
}

/// With room for the axes' labels.
pub fn frame<'a, 'p>(page: &'a Page<'p>) -> ChartBuilder<'a, 'static, SVGBackend<'p>> {
    let mut chart = ChartBuilder::on(page);
    chart.margin(8).margin_right(36).x_label_area_size(42).y_label_area_size(84);
    chart
}

/// Holds `values` with a margin, and is never empty.
pub fn range(values: impl Iterator<Item = f64>) -> Range<f64> {
    let ends = values.filter(|value| value.is_finite()).map(|value| (value, value));
    let (low, high) = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 1.0));
    let margin = (0.04 * (high - low)).max(1e-6 * high.abs()).max(1e-3);
    low - margin..high + margin
}

/// A tick's label.
pub fn short(value: &f64) -> String {
    ((value * 1e6).round() / 1e6 + 0.0).to_string()
}

/// A line's sample in a legend.
pub fn key((x, y): (i32, i32), style: ShapeStyle) -> PathElement<(i32, i32)> {
    PathElement::new([(x, y), (x + 20, y)], style)
}

/// Draws the legend of the lines that were given a label.
pub fn legend<'a, 'p: 'a, T: CoordTranslate>(
    chart: &mut ChartContext<'a, SVGBackend<'p>, T>,
    corner: SeriesLabelPosition,
) -> Drawn {
    chart
        .configure_series_labels()
        .position(corner)
        .label_font(FONT)
        .background_style(WHITE.mix(0.8))
        .draw()
}

/// Draws a chart's two axes with their names. A macro, since each kind of axis is another type.
macro_rules! axes {
    ($chart:expr, $across:expr, $up:expr) => {
        $chart
            .configure_mesh()
            .disable_mesh()
            .x_labels(6)
            .y_labels(6)
            .x_label_formatter(&$crate::engine::chart::short)
            .y_label_formatter(&$crate::engine::chart::short)
            .label_style($crate::engine::chart::FONT)
            .x_desc($across)
            .y_desc($up)
            .draw()
    };
}
pub(crate) use axes;
