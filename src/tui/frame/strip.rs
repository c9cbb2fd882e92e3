//! A strip under its slider: a bar for each place of the knob.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::tui::strips::{Gauge, Strip};
use crate::tui::text::{BARS, count, put, put_right};
use crate::tui::theme::{Ink, Theme};

pub fn ink(gauge: Gauge) -> Ink {
    match gauge {
        Gauge::Reach => Ink::VIOLET,
        Gauge::Improving => Ink::TEAL,
        Gauge::Fixed => Ink::AMBER,
    }
}

/// Its name and the height of a full bar stand to the left of the `track`. The bar under the knob,
/// which is at the place `present`, has the knob's own value and stands out.
pub fn draw(
    gauge: Gauge,
    strip: Option<&Strip>,
    present: f64,
    theme: &Theme,
    area: Rect,
    track: Rect,
    buffer: &mut Buffer,
) {
    put(buffer, area, 3, area.height - 1, theme.span(gauge.name(), Ink::MUTED));
    if let Some(strip) = strip.filter(|it| it.points.iter().any(|point| point.1.is_some())) {
        let top = match gauge {
            Gauge::Reach => count(strip.top),
            _ => format!("{:.0}%", 100.0 * strip.top),
        };
        let beside = Rect { width: track.x - area.x, ..area };
        put_right(buffer, beside, 0, theme.span(top + "┤", Ink::FAINT));
    }
    let last = f64::from(track.width.max(2) - 1);
    for column in 0..track.width {
        let is_under_knob = (present * last).round() == f64::from(column);
        let place = if is_under_knob { present } else { f64::from(column) / last };
        let Some((strip, estimate)) = strip.and_then(|it| Some((it, it.at(place)?))) else {
            put(buffer, track, column, track.height - 1, theme.span("·", Ink::FAINT));
            continue;
        };
        let eighths = estimate.height / strip.top * f64::from(8 * track.height);
        // The baseline of a bar of nothing must not read as a little.
        let is_faint = !estimate.is_fresh || eighths < 0.25;
        let ink = match (is_faint, is_under_knob) {
            (true, _) => Ink::FAINT,
            (false, true) => ink(gauge),
            (false, false) => theme.subdued(ink(gauge)),
        };
        let eighths = (eighths.round() as usize).max(1);
        for (storey, row) in (0..track.height).rev().enumerate() {
            if let Some(height) = eighths.checked_sub(8 * storey + 1) {
                put(buffer, track, column, row, theme.span(BARS[height.min(7)], ink));
            }
        }
    }
}
