//! The house style of plots for a paper.

use std::ops::Range;
use std::path::Path;

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;

use crate::engine::{self, EngineError};

pub const FONT: (&str, u32) = ("serif", 17);
/// Roughly, in pixels.
pub const LETTER_WIDTH: i32 = 8;
const MARKER_SPACING: f64 = 96.0;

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
    engine::save(path, &text)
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

/// Draws the `index`th line of a `chart` on `page`. Its dashes and markers tell it apart in grey too.
pub fn line<T: CoordTranslate>(
    page: &Page,
    chart: &ChartContext<SVGBackend, T>,
    points: impl IntoIterator<Item = T::From>,
    index: usize,
) -> Drawn {
    // Lines that coincide have their markers in different places.
    let first_marker = MARKER_SPACING * (0.2 + 0.382 * index as f64).fract();
    stroke(page, &pixels(page, chart, points), index, first_marker)
}

/// The same without markers, which would pass for measured points.
pub fn plain_line<T: CoordTranslate>(
    page: &Page,
    chart: &ChartContext<SVGBackend, T>,
    points: impl IntoIterator<Item = T::From>,
    index: usize,
) -> Drawn {
    stroke(page, &pixels(page, chart, points), index, f64::INFINITY)
}

fn pixels<T: CoordTranslate>(
    page: &Page,
    chart: &ChartContext<SVGBackend, T>,
    points: impl IntoIterator<Item = T::From>,
) -> Vec<(i32, i32)> {
    let (left, top) = page.get_base_pixel();
    let pixels = points.into_iter().map(|point| chart.plotting_area().map_coordinate(&point));
    let mut pixels: Vec<_> = pixels.map(|(x, y)| (x - left, y - top)).collect();
    pixels.dedup();
    pixels
}

fn stroke(page: &Page, pixels: &[(i32, i32)], index: usize, first_marker: f64) -> Drawn {
    let style = colour(index).stroke_width(2);
    match [None, Some((9, 5)), Some((2, 4))][index % 3] {
        None => page.draw(&PathElement::new(pixels, style))?,
        Some((dash, gap)) => {
            page.draw(&DashedPathElement::new(pixels.to_vec(), dash, gap, style))?
        }
    }
    let mut next = first_marker;
    for ends in pixels.windows(2) {
        let (across, down) = (f64::from(ends[1].0 - ends[0].0), f64::from(ends[1].1 - ends[0].1));
        let length = across.hypot(down);
        while next < length {
            let share = next / length;
            marker(
                page,
                (ends[0].0 + (share * across) as i32, ends[0].1 + (share * down) as i32),
                index,
            )?;
            next += MARKER_SPACING;
        }
        next -= length;
    }
    Ok(())
}

/// A square, a triangle, a diamond or a triangle on its head; four filled, then four hollow.
fn marker(page: &Page, (x, y): (i32, i32), index: usize) -> Drawn {
    let shapes: [&[(i32, i32)]; 4] = [
        &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
        &[(0, -6), (5, 4), (-5, 4)],
        &[(0, -6), (6, 0), (0, 6), (-6, 0)],
        &[(0, 6), (5, -4), (-5, -4)],
    ];
    let shape = shapes[index % 4];
    let corners: Vec<_> =
        shape.iter().chain(&shape[..1]).map(|corner| (x + corner.0, y + corner.1)).collect();
    page.draw(&Polygon::new(corners.clone(), if index % 8 < 4 { colour(index) } else { WHITE }))?;
    page.draw(&PathElement::new(corners, colour(index)))
}

/// The names of some [`line`]s, under the chart, where they cover nothing.
pub struct Legend {
    /// Each with the index of its line.
    names: Vec<(usize, String)>,
    columns: usize,
    column_width: i32,
    /// How far along its sample a line has its marker.
    marker_at: f64,
}

impl Legend {
    const ROW: u32 = 22;
    const SAMPLE: i32 = 44;
    const INDENT: i32 = 92;

    /// For a page of this `width`.
    pub fn new(names: impl IntoIterator<Item = (usize, String)>, width: u32) -> Self {
        let names: Vec<_> = names.into_iter().collect();
        let longest =
            names.iter().map(|(_, name)| name.chars().count().min(200)).max().unwrap_or(0);
        let column_width = Self::SAMPLE + 24 + LETTER_WIDTH * longest as i32;
        let columns = ((width as i32 - Self::INDENT) / column_width).max(1) as usize;
        Self { names, columns, column_width, marker_at: f64::from(Self::SAMPLE / 2) }
    }

    /// For [`plain_line`]s.
    pub fn without_markers(self) -> Self {
        Self { marker_at: f64::INFINITY, ..self }
    }

    pub fn height(&self) -> u32 {
        6 + Self::ROW * self.names.len().div_ceil(self.columns) as u32
    }

    /// Draws it at the foot of `page`, and returns the rest.
    pub fn draw_below<'p>(
        &self,
        page: &Page<'p>,
    ) -> Result<Page<'p>, DrawingAreaErrorKind<std::io::Error>> {
        let (rest, foot) =
            page.split_vertically(page.dim_in_pixel().1.saturating_sub(self.height()));
        for (place, (index, name)) in self.names.iter().enumerate() {
            let x = Self::INDENT + self.column_width * (place % self.columns) as i32;
            let y = 11 + (Self::ROW as usize * (place / self.columns)) as i32;
            stroke(&foot, &[(x, y), (x + Self::SAMPLE, y)], *index, self.marker_at)?;
            foot.draw(&Text::new(name.as_str(), (x + Self::SAMPLE + 8, y - 6), FONT))?;
        }
        Ok(rest)
    }
}

/// Draws a chart's two axes with their names. A macro, since each kind of axis is another type.
macro_rules! axes {
    ($chart:expr, $across:expr, $up:expr) => {
        $chart
            .configure_mesh()
            .disable_mesh()
            .x_labels(6)
            .y_labels(6)
            .x_label_formatter(&$crate::chart::style::short)
            .y_label_formatter(&$crate::chart::style::short)
            .label_style($crate::chart::style::FONT)
            .x_desc($across)
            .y_desc($up)
            .draw()
    };
}
pub(crate) use axes;
