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
        self.paint_with_fixed(shares, &vec![0.0; shares.len()], buffer);
    }

    /// The same, in the colours of what is fixed wherever `fixed` is a half or more.
    pub fn paint_with_fixed(&self, shares: &[f64], fixed: &[f64], buffer: &mut Buffer) {
        let (across, down) = self.pixels();
        let per_row = down / usize::from(self.area.height).max(1);
        let pixel = |index: usize| Pixel { share: shares[index], is_fixed: fixed[index] >= 0.5 };
        for (cell, position) in self.area.positions().enumerate() {
            let upper = cell / across * per_row * across + cell % across;
            let shaded = shade(pixel(upper), pixel(upper + (per_row - 1) * across), self.theme);
            buffer[position].set_symbol(&shaded.content).set_style(shaded.style);
        }
    }

    /// For the legend: how a fixed pixel with this `share` looks.
    pub fn fixed_entry(&self, share: f64, meaning: &str) -> Line<'static> {
        let pixel = Pixel { share, is_fixed: true };
        let specimen = shade(pixel, pixel, self.theme);
        vec![specimen, self.theme.span(format!(" {meaning}"), Ink::MUTED)].into()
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
                None => {
                    let pixel = Pixel { share, is_fixed: false };
                    shade(pixel, pixel, theme)
                }
            }
        };
        let mut line = Line::from(theme.span(format!("{} ", ends[0]), Ink::MUTED));
        line.extend((0..cells).map(cell));
        line.push_span(theme.span(format!(" {}", ends[1]), Ink::MUTED));
        line
    }
}

#[derive(Clone, Copy)]
struct Pixel {
    share: f64,
    is_fixed: bool,
}

/// One character. The root lets a small share show, and only 0 has the first shade.
fn shade(upper: Pixel, lower: Pixel, theme: &Theme) -> Span<'static> {
    let level = |share: f64, levels: usize| {
        let level = (share.clamp(0.0, 1.0).sqrt() * (levels - 1) as f64).round() as usize;
        level.max((share > 0.0).into())
    };
    let colour = |Pixel { share, is_fixed }| match is_fixed {
        true => theme.fixed_heat(level(share, HEAT_SHADES)),
        false => theme.heat(level(share, HEAT_SHADES)),
    };
    match (colour(upper), colour(lower)) {
        (Some(upper), Some(lower)) if upper == lower => {
            Span::styled(" ", Style::new().fg(Color::Reset).bg(lower))
        }
        (Some(upper), Some(lower)) => Span::styled("▀", Style::new().fg(upper).bg(lower)),
        _ if upper.is_fixed => theme.span(if upper.share > 0.25 { "■" } else { "×" }, Ink::AMBER),
        _ => {
            let textures = if theme.ascii { ASCII_TEXTURES } else { TEXTURES };
            let ink = Ink::along(&[Ink::HAZE, Ink::ACCENT, Ink::TEAL], upper.share.sqrt());
            theme.span(textures[level(upper.share, textures.len())], ink)
        }
    }
}
