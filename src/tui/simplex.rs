//! The tuner's simplex and its scores, as lines of text.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::Look;
use super::plot::{Axis, Dots, Plot, Scale};
use super::text::put;
use super::theme::Theme;
use crate::study::tune::{Standing, Tuning};

const HALF: (u16, u16) = (39, 15);

/// The simplex in its first two parameters, beside each point's cost. A single parameter is drawn
/// against the cost.
pub fn simplex_picture(tuning: &Tuning, Standing { simplex, points }: &Standing) -> String {
    let theme = Theme::detect(&Look::default(), |_| None);
    let mut buffer = Buffer::empty(Rect::new(0, 0, 2 * HALF.0, HALF.1));
    let percent = |ratio: f64| 100.0 * (ratio - 1.0);
    let costs = || Axis {
        scale: Scale::over(points.iter().map(|point| percent(point.1))).steadied(),
        names: ("cost, % over the start", ""),
    };
    let axis = |index: usize| {
        tuning.spans.get(index).map(|span| Axis {
            scale: Scale::new(span.low, span.high),
            names: (span.parameter.name, ""),
        })
    };
    let coordinates = |place: &[f64]| {
        let value = |index: usize| {
            tuning.spans.get(index).map(|span| span.low + place[index] * (span.high - span.low))
        };
        let cost =
            || points.iter().rfind(|point| point.0 == place).map_or(0.0, |point| percent(point.1));
        (value(0).unwrap_or_default(), value(1).unwrap_or_else(cost))
    };
    let halves = [0, HALF.0].map(|x| Rect::new(x, 0, HALF.0 - 1, HALF.1));

    if let Some(plot) = Plot::draw(
        axis(0).unwrap_or_else(costs),
        axis(1).unwrap_or_else(costs),
        false,
        halves[0],
        &theme,
        &mut buffer,
    ) {
        let mut dots = Dots::new(plot.area);
        let dot = |place: &[f64]| plot.dot(coordinates(place).0, coordinates(place).1);
        points.iter().for_each(|(place, _)| dots.set(dot(place)));
        simplex.iter().for_each(|from| simplex.iter().for_each(|to| dots.line(dot(from), dot(to))));
        dots.paint(&mut buffer, None, |_| Style::new());
        simplex
            .first()
            .map(|best| coordinates(best))
            .inspect(|&(x, y)| put(&mut buffer, plot.area, plot.column(x), plot.row(y), "★"));
    }
    let tried =
        Axis { scale: Scale::new(0.0, tuning.most_points as f64).whole(), names: ("points", "") };
    if let Some(plot) = Plot::draw(tried, costs(), false, halves[1], &theme, &mut buffer) {
        let mut dots = Dots::new(plot.area);
        let course =
            (1..).zip(points).map(|(count, point)| plot.dot(f64::from(count), percent(point.1)));
        course.clone().zip(course.skip(1)).for_each(|(from, to)| dots.line(from, to));
        dots.paint(&mut buffer, None, |_| Style::new());
    }
    let best: Vec<_> = simplex
        .iter()
        .take(1)
        .flat_map(|best| tuning.settings(best))
        .map(|setting| setting.to_string())
        .collect();
    let rows = buffer
        .content
        .chunks(buffer.area.width.into())
        .map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>() + "\n");
    rows.chain([format!("point {}, best corner: {}", points.len(), best.join(" "))]).collect()
}
