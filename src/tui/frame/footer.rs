//! The bottom lines: what the knob does and which keys work, or a message, or the line being typed.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;
use ratatui::widgets::{Clear, Widget};

use crate::engine::{Setup, Snapshot, Status};
use crate::method::{Circumstances, Level, Parameter, Params};
use crate::problem::Problem;
use crate::tui::controls::{Controls, Mode, Notice};
use crate::tui::diagnosis::{self, Remark};
use crate::tui::keys;
use crate::tui::knobs::LOCAL_SEARCH;
use crate::tui::prompt::Prompt;
use crate::tui::text::{fit, put, wrap};
use crate::tui::theme::{Ink, Theme};

/// Takes the last `usual` rows of `area`, and as many more as a message needs to be read in full.
pub fn draw(
    setup: &Setup,
    snapshot: &Snapshot,
    controls: &Controls,
    theme: &Theme,
    area: Rect,
    usual: u16,
    buffer: &mut Buffer,
) {
    let width = area.width.saturating_sub(2);
    let wrapped = |text: &str, ink| {
        wrap(&theme.plain(text).content, width)
            .into_iter()
            .map(|line| theme.strong(line, ink).into())
            .collect::<Vec<Line>>()
    };
    let mut lines = match (&controls.mode, &controls.notice) {
        (Mode::Typing(prompt), _) => typing(prompt, theme, width),
        (Mode::Asking { question, .. }, _) => {
            [question, "y overwrites, and any other key saves nothing."]
                .map(|text| wrapped(text, Ink::AMBER))
                .concat()
        }
        (_, Some(Notice::Error(error))) => wrapped(&format!("error: {error}"), Ink::RED),
        (_, Some(Notice::News(news))) => wrapped(news, Ink::ACCENT),
        _ if usual == 0 => return,
        (Mode::Help { .. }, _) => {
            let state = match snapshot.status {
                Status::Running | Status::Seeking { .. } => "goes on behind the help",
                Status::Paused => "is paused",
                Status::Finished(_) => "has finished",
            };
            vec![theme.span(format!("The run {state}."), Ink::MUTED).into()]
        }
        (Mode::Inspecting(cursor), _) => {
            wrapped(&cursor.reading(&snapshot.view, &*setup.instance.problem), Ink::TEAL)
        }
        _ if snapshot.is_catching_up => {
            wrapped("Catching up with the local searches that were under way here.", Ink::AMBER)
        }
        _ if let Some(birth) = &controls.birth => {
            let problem = &*setup.instance.problem;
            match birth.knob(controls.knob, problem) {
                Some(knob) => explanation(knob, &birth.turned_params(), problem, theme, width),
                None => vec![Line::default()],
            }
        }
        _ => match snapshot.status {
            Status::Seeking { from, to } => {
                let done = 100 * u128::from(snapshot.view.generation.saturating_sub(from))
                    / u128::from(to.saturating_sub(from).max(1));
                wrapped(&format!("Seeking generation {to}: {done}%. Esc cancels."), Ink::AMBER)
            }
            Status::Finished(reason) if snapshot.view.params.external.is_some() => {
                wrapped(&format!("Finished: {reason}. [ looks back, r restarts."), Ink::AMBER)
            }
            Status::Finished(reason) => {
                wrapped(&format!("Finished: {reason}. Space goes on, r restarts."), Ink::AMBER)
            }
            _ => explanation(
                controls.knob,
                &snapshot.view.params,
                &*setup.instance.problem,
                theme,
                width,
            ),
        },
    };
    if lines.len() < usual.into() && controls.film_end.is_none() {
        lines.push(last_line(setup, snapshot, controls, theme, width));
    }
    let height = lines.len().min(area.height.into()) as u16;
    let area = Rect { y: area.bottom() - height, height, ..area };
    Clear.render(area, buffer);
    for (row, line) in (0..height).zip(lines) {
        put(buffer, area.inner(Margin::new(1, 0)), 0, row, line);
    }
}

/// What the keys do now; or what is wrong with the run.
fn last_line(
    setup: &Setup,
    snapshot: &Snapshot,
    controls: &Controls,
    theme: &Theme,
    width: u16,
) -> Line<'static> {
    let hint = |(label, (word, rank)): (&str, (&str, u8))| {
        (
            rank,
            vec![theme.strong(label, Ink::ACCENT), theme.span(format!(" {word}"), Ink::MUTED)]
                .into(),
        )
    };
    let view = &snapshot.view;
    let remark = if view.generation < view.last_generation && snapshot.status == Status::Paused {
        Some(Remark::Note(match view.params.external {
            Some(_) => "In the past: space plays what was kept. This run cannot fork.".into(),
            None => {
                "In the past: space repeats the future, a turn of a knob begins a branch.".into()
            }
        }))
    } else {
        diagnosis::of(setup, snapshot).filter(|_| controls.lesson.is_none())
    };
    let usual = keys::bindings().map(|binding| match (binding.label, snapshot.status) {
        ("space", Status::Paused | Status::Finished(_)) => ("space", ("go on", binding.hint.1)),
        _ => (binding.label, binding.hint),
    });
    let parts = match (&controls.mode, remark) {
        (Mode::Inspecting(_), _) => [
            ("←→↑↓", "move"),
            ("tab", "other panel"),
            ("enter", "pin or release a pair"),
            ("esc", "done"),
        ]
        .map(|(key, word)| hint((key, (word, 1))))
        .into(),
        (Mode::Help { .. }, _) => {
            [("↑↓", "scroll"), ("←→", "turn the page"), ("esc", "close"), ("q", "quit")]
                .map(|(key, word)| hint((key, (word, 1))))
                .into()
        }
        _ if let Some(birth) = &controls.birth => {
            let (enter, esc) = if birth.turns.is_empty() {
                ("parent's birth", "back")
            } else {
                ("apply to run", "undo")
            };
            [
                ("←→", "step", 1),
                ("↑↓", "child", 1),
                ("+-", "turn", 1),
                ("tab", "knob", 2),
                ("enter", enter, 2),
                ("n", "next generation", 4),
                ("esc", esc, 1),
                ("?", "help", 3),
            ]
            .map(|(key, word, rank)| hint((key, (word, rank))))
            .into()
        }
        (_, Some(remark)) if controls.what_if.is_none() => {
            let ink = if matches!(remark, Remark::Solved(_)) { Ink::GREEN } else { Ink::AMBER };
            [(0, theme.span(remark.words(controls.knobs(setup, view)), ink).into())]
                .into_iter()
                .chain(usual.map(|(key, (word, rank))| hint((key, (word, rank + 1)))))
                .collect()
        }
        _ => {
            let is_apt = |key: &str| {
                (key == "esc" && controls.what_if.is_some())
                    || (key == "tab" && !snapshot.lanes.is_empty())
                    || (key == "b" && view.branch.1 > 1)
            };
            usual
                .map(|(key, (word, rank))| hint((key, (word, if is_apt(key) { 1 } else { rank }))))
                .collect()
        }
    };
    fit(parts, 2, width)
}

/// One line, or two where the screen is narrow.
fn explanation(
    knob: &'static Parameter,
    params: &Params,
    problem: &dyn Problem,
    theme: &Theme,
    width: u16,
) -> Vec<Line<'static>> {
    let dead = params.why_dead(knob, Circumstances::under_way(problem));
    let dead = dead.map(|need| format!("No effect on this run. It needs {need}."));
    let is_held = knob.name == LOCAL_SEARCH && params.ensemble.local_search != Level::Auto;
    let held = "Held at this level. To let it rise by itself: Enter and auto, or ← past none.";
    let help = theme.plain(dead.as_deref().unwrap_or(if is_held { held } else { knob.help }));
    let name = theme.strong(format!("{}:", knob.symbol), Ink::ACCENT);
    let domain =
        theme.span(format!("({}: {})", params.setting(knob), knob.domain.describe()), Ink::MUTED);
    if help.width() <= width.into() {
        // The knob panel points at the knob, so its name can give way.
        return vec![fit(vec![(1, name.into()), (0, help.into()), (2, domain.into())], 1, width)];
    }
    let mut lines: Vec<Line> =
        wrap(&format!("{name} {help}"), width).into_iter().map(Line::from).collect();
    lines.truncate(2);
    lines
}

fn typing(prompt: &Prompt, theme: &Theme, width: u16) -> Vec<Line<'static>> {
    let offers: Vec<Line> = prompt
        .completions()
        .iter()
        .map(|offer| theme.span(offer.trim_end(), Ink::MUTED).into())
        .collect();
    let advice = match prompt.knob {
        Some(knob) if offers.is_empty() => theme.span(knob.domain.describe(), Ink::MUTED).into(),
        _ if offers.is_empty() => theme.span("enter runs it, esc gives up", Ink::MUTED).into(),
        _ => {
            let tab = (0, theme.strong("tab", Ink::ACCENT).into());
            fit(
                [tab].into_iter().chain(offers.into_iter().map(|offer| (1, offer))).collect(),
                2,
                width,
            )
        }
    };
    let lead = theme
        .strong(prompt.knob.map_or(":".into(), |knob| format!("{} = ", knob.symbol)), Ink::ACCENT);
    let room = usize::from(width).saturating_sub(lead.width() + 1);
    let tail: String =
        prompt.line.chars().skip(prompt.line.chars().count().saturating_sub(room)).collect();
    vec![advice, vec![lead, tail.into(), " ".reversed()].into()]
}
