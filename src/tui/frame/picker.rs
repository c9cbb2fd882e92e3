//! A picker, in a box over the panels.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Margin, Rect};
use ratatui::style::Stylize;
use ratatui::widgets::{Clear, Widget};
use unicode_width::UnicodeWidthStr;

use crate::format::plain;
use crate::tui::panel::{border, inscribe};
use crate::tui::picker::Picker;
use crate::tui::text::put;
use crate::tui::theme::{Ink, Theme};

pub fn draw(picker: &Picker, theme: &Theme, area: Rect, buffer: &mut Buffer) {
    let area = area.centered(Constraint::Max(96), Constraint::Max(30));
    Clear.render(area, buffer);
    let inside = border(area, theme, buffer).inner(Margin::new(1, 0));
    let hint = if picker.filter.is_empty() { " type to filter, or a path" } else { "" };
    let typed = vec![
        theme.strong("> ", Ink::ACCENT),
        theme.plain(plain(&picker.filter)),
        " ".reversed(),
        theme.span(hint, Ink::MUTED),
    ];
    put(buffer, inside, 0, 0, typed);

    let height = usize::from(inside.height.saturating_sub(2));
    let first =
        picker.selected.saturating_sub(height / 2).min(picker.shown.len().saturating_sub(height));
    let in_view = || picker.shown.iter().enumerate().skip(first).take(height);
    let width = in_view().map(|(_, entry)| entry.name.width()).max().unwrap_or(0);
    for (row, (index, entry)) in (2..).zip(in_view()) {
        let name = format!("{:width$}  ", plain(&entry.name));
        let name = if index == picker.selected {
            theme.strong(format!("▸ {name}"), Ink::ACCENT)
        } else {
            theme.plain(format!("  {name}"))
        };
        put(buffer, inside, 0, row, vec![name, theme.span(&entry.detail, Ink::MUTED)]);
    }
    if picker.shown.is_empty() {
        put(
            buffer,
            inside,
            2,
            2,
            theme.span("Nothing matches. Enter tries it as typed.", Ink::MUTED),
        );
    }
    let count = theme.span(format!("{} to choose from", picker.shown.len()), Ink::ACCENT);
    inscribe(
        vec![(0, theme.plain(picker.title).bold().into()), (1, count.into())],
        area,
        0,
        buffer,
    );
    let keys = theme.span("↑↓ select  enter choose  tab complete  esc close", Ink::MUTED);
    inscribe(vec![(1, keys.into())], area, area.height.saturating_sub(1), buffer);
}
