//! The levels of local search, side by side under their knob.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Stylize;

use crate::engine::View;
use crate::method::{Level, Parameter};
use crate::tui::knobs::{LEVELS, level_in_force};
use crate::tui::target::{Target, Targets};
use crate::tui::text::{put, put_right};
use crate::tui::theme::{Ink, Theme};

/// The knob's own line, which says who chooses the level. A click on "held" lets go of it.
pub fn draw_knob(
    knob: &'static Parameter,
    view: &View,
    is_selected: bool,
    theme: &Theme,
    line: Rect,
    buffer: &mut Buffer,
) -> Targets {
    let styled =
        |text: &str| if is_selected { theme.strong(text, Ink::ACCENT) } else { theme.plain(text) };
    put(buffer, line, 0, 0, styled(if is_selected { "▸ Local search" } else { "  Local search" }));
    let is_auto = view.params.ensemble.local_search == Level::Auto;
    put_right(buffer, line, 0, styled(if is_auto { " auto" } else { " held" }));
    let word = Rect { x: line.right().saturating_sub(4), width: 4, ..line }.intersection(line);
    let other = if is_auto { level_in_force(view) } else { Level::Auto };
    vec![(line, Target::Knob(knob)), (word, Target::Value(knob.at(other.number().into())))]
}

pub fn draw(
    knob: &'static Parameter,
    view: &View,
    theme: &Theme,
    line: Rect,
    buffer: &mut Buffer,
) -> Targets {
    let letters: usize = LEVELS.iter().map(|level| level.word().len()).sum();
    let gap = (line.width.saturating_sub(letters as u16 + 3) / 3).max(1);
    let mut column = line.width.saturating_sub(letters as u16 + 3 * gap);
    let mut targets = Targets::new();
    for level in LEVELS {
        let word = match level == level_in_force(view) {
            true => theme.strong(level.word(), Ink::GREEN).reversed(),
            false => theme.span(level.word(), Ink::MUTED),
        };
        let width = word.width() as u16;
        put(buffer, line, column, 0, word);
        let place = Rect { x: line.x + column, width, ..line }.intersection(line);
        targets.push((place, Target::Value(knob.at(level.number().into()))));
        column += width + gap;
    }
    targets
}
