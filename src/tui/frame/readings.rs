//! The lines of the knob panel that say how the search is doing.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::Line;

use super::strip::ink;
use crate::method::Profile;
use crate::tui::figures::{Figure, Figures, show_reach, show_share};
use crate::tui::strips::Gauge;
use crate::tui::text::{BARS, put, put_right};
use crate::tui::theme::{Ink, Theme};

/// From this width on, a turn is written with spaces round its arrow.
const ROOMY: u16 = 34;
/// How many generations a bar of annealing's sparkline stands for.
const BAR_GENERATIONS: u64 = 5;

/// What is left of a line for the reach, which stands before the improving share.
fn before_improving(line: Rect) -> Rect {
    let taken = if line.width >= ROOMY { 14 } else { 10 };
    Rect { width: line.width.saturating_sub(taken), ..line }
}

pub fn columns(theme: &Theme, line: Rect, buffer: &mut Buffer) {
    let name = |gauge: Gauge| theme.span(gauge.name(), ink(gauge));
    put_right(buffer, before_improving(line), 0, name(Gauge::Reach));
    put_right(buffer, line, 0, name(Gauge::Improving));
}

/// Without `figures` it is off.
pub fn operator(
    profile: &Profile,
    figures: Option<Figures>,
    theme: &Theme,
    line: Rect,
    buffer: &mut Buffer,
) {
    let name = theme.plain(profile.title).bold();
    let name_end = 1 + name.width() as u16;
    put(buffer, line, 1, 0, name);
    let Some(figures) = figures else {
        return put_right(buffer, line, 0, theme.span("off", Ink::MUTED));
    };
    let reach = written(figures.reach(profile), Gauge::Reach, theme, line);
    // A long figure moves to the right, where the other leaves room, before it covers the name.
    let end = before_improving(line).width.max(name_end + 1 + reach.width() as u16);
    put_right(buffer, Rect { width: end.min(line.width), ..line }, 0, reach);
    put_right(buffer, line, 0, written(figures.improving(profile), Gauge::Improving, theme, line));
}

pub fn fixed(figures: Figures, theme: &Theme, line: Rect, buffer: &mut Buffer) {
    put(buffer, line, 2, 0, theme.span(Gauge::Fixed.name(), ink(Gauge::Fixed)));
    put_right(buffer, line, 0, written(figures.fixed(), Gauge::Fixed, theme, line));
}

/// A sparkline of the share of the moves that were taken, from 0 to 100%.
pub fn annealing(figures: Figures, theme: &Theme, line: Rect, buffer: &mut Buffer) {
    put(buffer, line, 1, 0, theme.plain("Anneal").bold());
    let samples = figures.samples();
    let Some(heat) = samples.last().and_then(|sample| sample.heat) else { return };
    let now = theme.strong(format!("{:4.0}%", 100.0 * heat.accepted), Ink::TEAL);
    let spans =
        samples.chunk_by(|a, b| a.generation / BAR_GENERATIONS == b.generation / BAR_GENERATIONS);
    let recent: Vec<_> = spans.rev().take(line.width.saturating_sub(19).into()).collect();
    let top = (BARS.len() - 1) as f64;
    let bar = |rate: f64| BARS[(rate * top).ceil().min(top) as usize];
    let rates = recent.iter().rev().map(|span| Some(span.last()?.heat?.accepted));
    let bars: String = rates.map(|rate| rate.map_or(' ', bar)).collect();
    let parts = vec![theme.span(bars, Ink::TEAL), now, theme.span(" moves", Ink::MUTED)];
    put_right(buffer, line, 0, parts);
}

/// "19", or after a turn "6 → 19".
fn written(figure: Figure, gauge: Gauge, theme: &Theme, line: Rect) -> Line<'static> {
    let is_roomy = line.width >= ROOMY;
    let unit = if gauge == Gauge::Reach { "" } else { "%" };
    let now = match figure.now {
        Some(now) => theme.strong(number(now, gauge) + unit, ink(gauge)),
        None => theme.span(if figure.before.is_some() { "…" } else { "-" }, Ink::MUTED),
    };
    let Some(before) = figure.before.map(|before| number(before, gauge)) else { return now.into() };
    let before = if is_roomy { format!("{before}{unit} → ") } else { format!("{before}→") };
    vec![theme.span(before, Ink::MUTED), now].into()
}

fn number(value: f64, gauge: Gauge) -> String {
    if gauge == Gauge::Reach { show_reach(value) } else { show_share(value) }
}
