//! Shares from 0 to 1 as shaded cells, and the scale that reads them.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};

use crate::tui::theme::{HEAT_SHADES, Ink, Theme};

/// For terminals with few colours or none.
const TEXTURES: [&str; 5] = [" ", "·", "░", "▒", "▓"];
const ASCII_TEXTURES: [&str; 5] = [" ", ".", ":", "+", "%"];

/// A heat map's pixels. Where there are colours enough, a character holds two, one above the other.
pub struct Heat<'a> {
    area: Rect,
    theme: &'a Theme,
}

impl<'a> Heat<'a> {
    pub fn new(area: Rect, theme: &'a Theme) -> Self {
        Self { area, theme }
    }

    /// How many there are across and down.
    pub fn pixels(&self) -> (usize, usize) {
        let per_row = if self.theme.heat(0).is_some() { 2 } else { 1 };
        (self.area.width.into(), per_row * usize::from(self.area.height))
    }

    /// `shares` has one for each pixel, row by row.
    pub fn paint(&self, shares: &[f64], buffer: &mut Buffer) {
        let (across, down) = self.pixels();
        let per_row = down / usize::from(self.area.height).max(1);
        for (cell, position) in self.area.positions().enumerate() {
            let upper = cell / across * per_row * across + cell % across;
            let shaded = shade(shares[upper], shares[upper + (per_row - 1) * across], self.theme);
            buffer[position].set_symbol(&shaded.content).set_style(shaded.style);
        }
    }

    /// The shades from 0 to 1 in so many `cells`, between the words for its `ends`. A `mark` is a
    /// letter at a share.
    pub fn scale(&self, cells: usize, ends: [&str; 2], mark: Option<(&str, f64)>) -> Line<'static> {
        let theme = self.theme;
        let last = (cells - 1) as f64;
        let cell = |index: usize| {
            let share = index as f64 / last;
            match mark.filter(|(_, at)| (at * last).round() as usize == index) {
                Some((letter, _)) => {
                    Span::styled(letter.to_owned(), theme.style(Ink::AMBER).bold())
                }
                None => shade(share, share, theme),
            }
        };
        let mut line = Line::from(theme.span(format!("{} ", ends[0]), Ink::MUTED));
        line.extend((0..cells).map(cell));
        line.push_span(theme.span(format!(" {}", ends[1]), Ink::MUTED));
        line
    }
}

/// One character. The root lets a small share show, and only 0 has the first shade.
fn shade(upper: f64, lower: f64, theme: &Theme) -> Span<'static> {
    let level = |share: f64, levels: usize| {
        let level = (share.clamp(0.0, 1.0).sqrt() * (levels - 1) as f64).round() as usize;
        level.max((share > 0.0).into())
    };
    let colour = |share| theme.heat(level(share, HEAT_SHADES));
    match (colour(upper), colour(lower)) {
        (Some(upper), Some(lower)) if upper == lower => {
            Span::styled(" ", Style::new().fg(Color::Reset).bg(lower))
        }
        (Some(upper), Some(lower)) => Span::styled("▀", Style::new().fg(upper).bg(lower)),
        _ => {
            let textures = if theme.ascii { ASCII_TEXTURES } else { TEXTURES };
            let ink = Ink::along(&[Ink::HAZE, Ink::ACCENT, Ink::TEAL], upper.sqrt());
            theme.span(textures[level(upper, textures.len())], ink)
        }
    }
}
