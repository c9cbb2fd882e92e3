//! A curve that stays a line, however often it swings.

use ratatui::layout::Rect;

use super::dots::{Dot, Dots};

/// With more dots than this to a column, beyond two sweeps of the whole height, a curve is a band.
const THICKEST: usize = 4;

/// A point of a curve, and the highest and the lowest row of the values that it stands for.
#[derive(Clone, Copy)]
pub struct Reading {
    pub at: Dot,
    pub rows: (usize, usize),
}

pub struct Curve {
    pub dots: Dots,
    /// Whether it shows a moving average, since the readings would have made a band.
    pub is_smoothed: bool,
}

impl Curve {
    /// Through the `readings`, from left to right. It breaks where there is none. If its swings are
    /// known to be `spaced` some columns apart, they may take the whole height.
    pub fn through(readings: &[Option<Reading>], spaced: bool, area: Rect) -> Self {
        let mut dots = Dots::new(area);
        let mut previous = None;
        for reading in readings {
            if let Some(Reading { at, rows }) = *reading {
                dots.line(previous.unwrap_or(at), at);
                dots.line((at.0, rows.0), (at.0, rows.1));
            }
            previous = reading.map(|reading| reading.at);
        }
        let points: Vec<_> = readings.iter().flatten().map(|reading| reading.at).collect();
        let width = points.last().zip(points.first()).map_or(0, |(to, from)| to.0.abs_diff(from.0));
        let sweeps = 2 * usize::from(area.height) * Dots::DOWN;
        let thickest = if spaced { THICKEST.max(sweeps / 8) } else { THICKEST };
        if dots.count() <= thickest * width + sweeps {
            return Self { dots, is_smoothed: false };
        }
        let mean_row = |column: &[Dot]| {
            (column[0].0, column.iter().map(|it| it.1 as f64).sum::<f64>() / column.len() as f64)
        };
        let columns: Vec<_> = points.chunk_by(|a, b| a.0 == b.0).map(mean_row).collect();
        for radius in [1, 2, 4, 8] {
            dots = averaged(&columns, radius, area);
            if dots.count() <= 3 * width / 2 + sweeps / 2 {
                break;
            }
        }
        Self { dots, is_smoothed: true }
    }
}

/// The window narrows towards a start that is the highest point, so that the first fall keeps its place.
fn averaged(columns: &[(usize, f64)], radius: usize, area: Rect) -> Dots {
    let mut dots = Dots::new(area);
    let mut previous = None;
    let begins_high = columns.iter().all(|it| it.1 >= columns[0].1);
    for (index, &(x, _)) in columns.iter().enumerate() {
        let radius = if begins_high { radius.min(index / 2) } else { radius };
        let window = &columns[index.saturating_sub(radius)..columns.len().min(index + radius + 1)];
        let mean = window.iter().map(|it| it.1).sum::<f64>() / window.len() as f64;
        let here = (x, mean.round() as usize);
        dots.line(previous.replace(here).unwrap_or(here), here);
    }
    dots
}
