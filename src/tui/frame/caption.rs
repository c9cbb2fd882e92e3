//! A lesson's caption, in a box below the panels.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Stylize;

use crate::engine::{Setup, Snapshot, Status, View};
use crate::problem::Units;
use crate::study::whatif;
use crate::tui::controls::Controls;
use crate::tui::lesson::{Challenge, Cue, Lesson};
use crate::tui::panel::{border, inscribe};
use crate::tui::text::{put, wrap};
use crate::tui::theme::{Ink, Theme};

/// The same for every caption of the lesson, so that the panels hold still.
pub fn height(lesson: &Lesson, theme: &Theme, screen: Rect) -> u16 {
    let lines = lesson.captions.iter().map(|caption| {
        wrap(&theme.plain(caption.text()).content, screen.width.saturating_sub(4)).len()
    });
    (lines.max().unwrap_or(0) + 2).min(usize::from(screen.height / 3)) as u16
}

pub fn draw(
    lesson: &Lesson,
    controls: &Controls,
    snapshot: &Snapshot,
    setup: &Setup,
    theme: &Theme,
    area: Rect,
    buffer: &mut Buffer,
) {
    let inside = border(area, theme, buffer).inner(Margin::new(1, 0));
    let mut title = vec![(0, theme.strong(&lesson.title, Ink::AMBER).into())];
    let mut foot = Vec::new();
    let view = &snapshot.view;
    let units = setup.instance.problem.units();
    let pages = lesson.pages(&view.history, units);
    if let Some(cue) = pages.get(controls.page).or(pages.last()) {
        let text = theme.plain(cue.text(&view.history, units));
        for (row, line) in (0..inside.height).zip(wrap(&text.content, inside.width)) {
            put(buffer, inside, 0, row, line.bold());
        }
        title.push((
            1,
            theme
                .span(format!("{} of {}", cue.index + 1, lesson.captions.len()), Ink::MUTED)
                .into(),
        ));
        if view.generation > cue.generation && text.content != cue.caption.text() {
            title.push((
                1,
                theme.span(format!("as of generation {}", cue.generation), Ink::MUTED).into(),
            ));
        }
        if !cue.holds(&view.history, units) || finds_otherwise(cue, controls) {
            let why = match lesson.change(setup) {
                Some(change) => format!("No longer so: {change}."),
                None => "Your run has gone another way; r starts the lesson again.".into(),
            };
            foot.push((0, theme.span(why, Ink::PINK).into()));
        }
    }
    if snapshot.status == Status::Paused {
        foot.insert(0, (0, theme.strong("space goes on", Ink::AMBER).into()));
    }
    if let Some(challenge) = &lesson.challenge {
        let (words, ink) = standing(challenge, view, units);
        foot.push((0, theme.strong(words, ink).into()));
    }
    inscribe(title, area, 0, buffer);
    inscribe(foot, area, area.height.saturating_sub(1), buffer);
}

/// Whether the birth or the what-if that the caption speaks of is on screen, and belies it.
fn finds_otherwise(cue: &Cue, controls: &Controls) -> bool {
    let Some(words) = &cue.caption.finds else { return false };
    if cue.caption.whatif.is_some() {
        let findings =
            controls.what_if.as_ref().filter(|it| it.is_complete() && controls.is_lessons_what_if);
        return findings
            .is_some_and(|it| whatif::leading(&whatif::compare(it)).verdict.word() != words);
    }
    let view = controls.birth.as_ref().filter(|view| view.generation == cue.generation);
    let birth = view.and_then(|view| view.births.first());
    birth.is_some_and(|birth| !birth.story.steps.iter().any(|step| step.note.contains(words)))
}

fn standing(challenge: &Challenge, view: &View, units: Units) -> (String, Ink) {
    let score = challenge.score(view);
    let par = challenge.par;
    let left = challenge.evaluations.saturating_sub(view.evaluations);
    let shown = units.show(score);
    let share = (100.0 * left as f64 / challenge.evaluations.max(1) as f64).ceil();
    match challenge.is_won_by(score, units) {
        true => (format!("{shown} beats par {par}! :save FILE keeps the proof"), Ink::GREEN),
        false if left == 0 => {
            (format!("{shown} does not beat par {par}; r tries again"), Ink::PINK)
        }
        false => (format!("par {par}, you {shown}, {share}% of the budget left"), Ink::TEAL),
    }
}
