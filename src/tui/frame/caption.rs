//! A lesson's caption, in a box below the panels.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Stylize;

use crate::engine::{Setup, Snapshot, Status, View};
use crate::problem::Units;
use crate::study::whatif;
use crate::tui::controls::Controls;
use crate::tui::lesson::{Attempt, Challenge, Cue, Lesson, Standing};
use crate::tui::panel::{border, inscribe};
use crate::tui::text::{put, wrap};
use crate::tui::theme::{Ink, Theme};

/// The same for every caption of the lesson, so that the panels hold still.
pub fn height(lesson: &Lesson, theme: &Theme, screen: Rect) -> u16 {
    let lines = lesson.captions.iter().map(|caption| {
        wrap(&theme.plain(caption.stand_in()).content, screen.width.saturating_sub(4)).len()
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
    let hint = |key: &'static str| if controls.film_end.is_some() { "" } else { key };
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
                None => {
                    format!("Your run has gone another way{}.", hint("; r starts the lesson again"))
                }
            };
            foot.push((0, theme.span(why, Ink::PINK).into()));
        }
    }
    if snapshot.status == Status::Paused {
        foot.insert(0, (0, theme.strong("space goes on", Ink::AMBER).into()));
    }
    if let Some((challenge, standing)) = lesson.challenge.as_ref().zip(controls.standing.as_ref()) {
        let (words, key, ink) = verdict(challenge, standing, view, units);
        foot.push((0, theme.strong(words + hint(key), ink).into()));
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

/// The words, what to press, and their colour.
fn verdict(
    challenge: &Challenge,
    standing: &Standing,
    view: &View,
    units: Units,
) -> (String, &'static str, Ink) {
    let par = challenge.par;
    let left = challenge.evaluations.saturating_sub(view.evaluations);
    let share = (100.0 * left as f64 / challenge.evaluations.max(1) as f64).ceil();
    let show = |attempt: &Attempt| units.show(attempt.score.cost);
    let win = standing.best.as_ref().filter(|best| best.beats_par);
    match (&standing.current, win) {
        (Ok(current), Some(win)) if current.score.cost == win.score.cost => {
            (format!("{} beats par {par}!", show(win)), " :save FILE keeps the proof", Ink::GREEN)
        }
        (Ok(_), Some(win)) if left > 0 => {
            let words = format!("another try's {} beats par {par}; {share}% left", show(win));
            (words, "", Ink::GREEN)
        }
        (_, Some(win)) => (format!("another try's {} beats par {par}", show(win)), "", Ink::GREEN),
        (Err(cause), None) => (format!("does not count: {cause}"), "", Ink::PINK),
        (Ok(current), None) if left == 0 => {
            (format!("{} does not beat par {par}", show(current)), "; r tries again", Ink::PINK)
        }
        (Ok(_), None) => {
            let cost = units.show(view.best.cost);
            (format!("par {par}, you {cost}, {share}% of the budget left"), "", Ink::TEAL)
        }
    }
}
