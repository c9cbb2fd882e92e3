//! Fitting words and numbers into little room.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The heights of a sparkline.
pub const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

/// Writes `line` from `column` and `row` of `area`, and nothing outside it.
pub fn put<'a>(buffer: &mut Buffer, area: Rect, column: u16, row: u16, line: impl Into<Line<'a>>) {
    if column < area.width && row < area.height {
        line.into()
            .render(Rect::new(area.x + column, area.y + row, area.width - column, 1), buffer);
    }
}

/// Writes `line` so that it ends at the right of `area`.
pub fn put_right<'a>(buffer: &mut Buffer, area: Rect, row: u16, line: impl Into<Line<'a>>) {
    let line = line.into();
    put(buffer, area, area.width.saturating_sub(line.width() as u16), row, line);
}

/// Joins `parts` with `gap` spaces, dropping those of the highest rank until they fit `width`.
pub fn fit(mut parts: Vec<(u8, Line<'static>)>, gap: usize, width: u16) -> Line<'static> {
    let needed =
        |parts: &[(u8, Line)]| parts.iter().map(|(_, part)| part.width() + gap).sum::<usize>();
    while needed(&parts) > usize::from(width) + gap {
        let least =
            parts.iter().enumerate().filter(|(_, part)| part.0 > 0).max_by_key(|(_, part)| part.0);
        let Some((index, _)) = least else { break };
        parts.remove(index);
    }
    let spans = parts
        .into_iter()
        .flat_map(|(_, part)| [" ".repeat(gap).into()].into_iter().chain(part.spans));
    spans.skip(1).collect()
}

/// Breaks `text` into lines of at most `width`, between words where it can.
pub fn wrap(text: &str, width: u16) -> Vec<String> {
    let width = usize::from(width).max(1);
    let mut lines = Vec::new();
    let mut line = String::new();
    for word in text.split_whitespace() {
        if !line.is_empty() && line.width() + 1 + word.width() > width {
            lines.push(std::mem::take(&mut line));
        } else if !line.is_empty() {
            line.push(' ');
        }
        for letter in word.chars() {
            if line.width() + letter.width().unwrap_or(0) > width {
                lines.push(std::mem::take(&mut line));
            }
            line.push(letter);
        }
    }
    lines.push(line);
    lines
}

/// A count to three figures or so: 950, 12.3k, 2.1M.
pub fn count(value: f64) -> String {
    let (unit, suffix) = magnitude(value);
    let decimals = usize::from(unit > 1.0 && value.abs() / unit < 100.0);
    format!("{:.decimals$}{suffix}", value / unit)
}

/// The unit in which a number of this size is shortest, and its suffix.
pub fn magnitude(value: f64) -> (f64, &'static str) {
    let units = [(1e15, "P"), (1e12, "T"), (1e9, "G"), (1e6, "M"), (1e4, "k")];
    let unit = units.into_iter().find(|&(from, _)| value.abs() >= from);
    unit.map_or((1.0, ""), |(from, suffix)| (if suffix == "k" { 1e3 } else { from }, suffix))
}
