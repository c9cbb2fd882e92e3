//! The panels. Each draws any [`Scene`] in any rectangle, and keeps no state.

mod best;
mod chaos;
mod deviation;
mod fixset;
mod sketch;
mod solution;
mod timeline;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Widget};

pub use deviation::Up;
pub use timeline::Across;

use super::text::{fit, put};
use super::theme::{Ink, Theme};
use crate::engine::View;
use crate::format::Instance;

/// In the order of their keys.
pub static PANELS: [Panel; 5] =
    [best::PANEL, chaos::PANEL, deviation::PANEL, fixset::PANEL, solution::PANEL];

/// One run at one moment, and how to show it.
pub struct Scene<'a> {
    pub instance: &'a Instance,
    pub view: &'a View,
    pub theme: &'a Theme,
    pub across: Across,
    pub up: Up,
}

pub struct Panel {
    pub title: &'static str,
    /// What it means, for a student.
    pub about: &'static str,
    ink: Ink,
    /// Draws inside the border.
    body: fn(&Scene, Rect, &mut Buffer) -> Caption,
}

/// What a panel writes on its border.
#[derive(Default)]
struct Caption {
    /// The present value, beside the title.
    reading: String,
    /// The last entries give way first.
    legend: Vec<Line<'static>>,
}

impl Panel {
    /// `key` is the one that zooms it.
    pub fn draw(&self, key: usize, scene: &Scene, area: Rect, buffer: &mut Buffer) {
        let theme = scene.theme;
        let Caption { reading, legend } = (self.body)(scene, border(area, theme, buffer), buffer);
        let title = vec![theme.strong(format!("{key} "), self.ink), theme.plain(self.title).bold()];
        let title = vec![(0, title.into()), (1, theme.span(reading, self.ink).into())];
        inscribe(title, area, 0, buffer);
        inscribe((1..).zip(legend).collect(), area, area.height.saturating_sub(1).max(1), buffer);
    }
}

impl Scene<'_> {
    /// A fixed-point cost in the instance's own units.
    fn real(&self, cost: f64) -> f64 {
        self.instance.problem.units().real(cost)
    }

    /// An entry of a legend.
    fn entry(&self, glyph: &str, ink: Ink, meaning: impl Into<String>) -> Line<'static> {
        vec![
            self.theme.span(glyph, ink),
            self.theme.span(format!(" {}", meaning.into()), Ink::MUTED),
        ]
        .into()
    }
}

/// Draws a border round `area`, and returns the room inside.
pub fn border(area: Rect, theme: &Theme, buffer: &mut Buffer) -> Rect {
    let block =
        Block::bordered().border_type(BorderType::Rounded).border_style(theme.style(Ink::FAINT));
    let inside = block.inner(area);
    block.render(area, buffer);
    inside
}

/// Writes on a border's `row` as many of the ranked `parts` as fit.
pub fn inscribe(mut parts: Vec<(u8, Line<'static>)>, area: Rect, row: u16, buffer: &mut Buffer) {
    parts.retain(|(_, part)| part.width() > 0);
    let area = area.inner(Margin::new(1, 0));
    let mut line = fit(parts, if area.width < 40 { 1 } else { 2 }, area.width.saturating_sub(2));
    if line.width() > 0 {
        line.spans.insert(0, " ".into());
        line.push_span(" ");
        // The words must not take the border's colour.
        for span in &mut line.spans {
            span.style.fg.get_or_insert_default();
        }
        put(buffer, area, 0, row, line);
    }
}

/// The middle one of `values`; NaN if there are none.
fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    let middle = values.len() / 2;
    if values.is_empty() {
        f64::NAN
    } else {
        *values.select_nth_unstable_by(middle, f64::total_cmp).1
    }
}
