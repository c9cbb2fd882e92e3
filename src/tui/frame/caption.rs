//! A lesson's caption, in a box below the panels.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Stylize;

use crate::engine::{Lesson, Snapshot, Status};
use crate::problem::Units;
use crate::tui::panel::{border, inscribe};
use crate::tui::text::{put, wrap};
use crate::tui::theme::{Ink, Theme};

/// The same for every caption of the lesson, so that the panels hold still.
pub fn height(lesson: &Lesson, theme: &Theme, screen: Rect) -> u16 {
    let lines = lesson
        .steps
        .iter()
        .map(|step| wrap(&theme.plain(&step.say).content, screen.width.saturating_sub(4)).len());
    (lines.max().unwrap_or(0) + 2).min(usize::from(screen.height / 3)) as u16
}

pub fn draw(
    lesson: &Lesson,
    snapshot: &Snapshot,
    units: Units,
    theme: &Theme,
    area: Rect,
    buffer: &mut Buffer,
) {
    let inside = border(area, theme, buffer).inner(Margin::new(1, 0));
    let mut title = vec![(0, theme.strong(&lesson.title, Ink::AMBER).into())];
    let mut foot = Vec::new();
    if let Some(index) = lesson.step_at(snapshot.view.generation) {
        let step = &lesson.steps[index];
        for (row, line) in
            (0..inside.height).zip(wrap(&theme.plain(&step.say).content, inside.width))
        {
            put(buffer, inside, 0, row, line.bold());
        }
        title.push((
            1,
            theme.span(format!("{} of {}", index + 1, lesson.steps.len()), Ink::MUTED).into(),
        ));
        if !step.holds(&snapshot.view.history, units) {
            foot.push((
                1,
                theme
                    .span("Your run has gone another way; r starts the lesson again.", Ink::PINK)
                    .into(),
            ));
        }
    }
    if snapshot.status == Status::Paused {
        foot.insert(0, (0, theme.strong("space goes on", Ink::AMBER).into()));
    }
    inscribe(title, area, 0, buffer);
    inscribe(foot, area, area.height.saturating_sub(1), buffer);
}
