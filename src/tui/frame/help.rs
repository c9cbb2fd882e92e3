//! The help, written from the tables of keys, commands and panels.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;

use crate::tui::commands::COMMANDS;
use crate::tui::keys::BINDINGS;
use crate::tui::panel::{PANELS, border, inscribe};
use crate::tui::text::{put, wrap};
use crate::tui::theme::{Ink, Theme};

const KEY_WIDTH: u16 = 19;
const TWO_COLUMNS: u16 = 120;
const KNOBS: &str = "Several breeders make the children. Beside each is the share of its recent children that the \
                     population accepted, so a knob's effect shows next to the knob. A turn takes effect after the \
                     generation under way, and is marked on the curves.";

pub fn draw(scroll: &mut usize, theme: &Theme, area: Rect, buffer: &mut Buffer) {
    let inside = border(area, theme, buffer).inner(Margin::new(1, 0));
    let columns = if inside.width >= TWO_COLUMNS {
        let [left, right] = Layout::horizontal([Constraint::Max(80); 2]).spacing(3).areas(inside);
        vec![(left, keys(theme, left.width)), (right, panels(theme, right.width))]
    } else {
        vec![(inside, [keys(theme, inside.width), panels(theme, inside.width)].concat())]
    };
    let hidden = columns
        .iter()
        .map(|(_, lines)| lines.len())
        .max()
        .unwrap_or(0)
        .saturating_sub(inside.height.into());
    *scroll = hidden.min(*scroll);
    for (column, lines) in columns {
        for (row, line) in (0..column.height).zip(lines.into_iter().skip(*scroll)) {
            put(buffer, column, 0, row, line);
        }
    }
    inscribe(vec![(0, theme.plain("Help").bold().into())], area, 0, buffer);
    if *scroll < hidden {
        let more = theme.strong("↓ more: what the panels mean", Ink::ACCENT);
        inscribe(vec![(1, more.into())], area, area.height.saturating_sub(1), buffer);
    }
}

fn keys(theme: &Theme, width: u16) -> Vec<Line<'static>> {
    let keys = BINDINGS.iter().map(|binding| (binding.label.to_string(), binding.help));
    let commands = COMMANDS
        .iter()
        .map(|command| (format!(":{} {}", command.name, command.argument), command.help));
    let mut lines = Vec::new();
    for (mut key, help) in keys.chain(commands) {
        for text in wrap(help, width.saturating_sub(KEY_WIDTH).max(12)) {
            let key = format!("{:1$}", std::mem::take(&mut key), KEY_WIDTH.into());
            lines.push(vec![theme.strong(key, Ink::ACCENT), theme.plain(text)].into());
        }
    }
    lines
}

fn panels(theme: &Theme, width: u16) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for (title, about) in
        PANELS.iter().map(|panel| (panel.title, panel.about)).chain([("Parameters", KNOBS)])
    {
        lines.extend([Line::default(), theme.strong(title, Ink::ACCENT).into()]);
        lines.extend(wrap(&theme.plain(about).content, width).into_iter().map(Line::from));
    }
    lines
}
