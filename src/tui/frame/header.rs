//! The top line. Whatever else gives way, it holds `gen N` and `best COST`.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::{Line, Span};

use crate::engine::{Guarantee, Setup, Snapshot, Status};
use crate::tui::panel::{lane_ink, lane_name};
use crate::tui::text::{count, fit, put};
use crate::tui::theme::{Ink, Theme};

pub fn draw(setup: &Setup, snapshot: &Snapshot, theme: &Theme, area: Rect, buffer: &mut Buffer) {
    let instance = &setup.instance;
    let view = &snapshot.view;
    let units = instance.problem.units();
    let muted = |text: String| Line::from(theme.span(text, Ink::MUTED));
    let reading =
        |name: &str, value: Span<'static>| Line::from(vec![theme.span(name, Ink::MUTED), value]);
    let status = match (snapshot.status, snapshot.pace.rate()) {
        (Status::Running, Some(rate)) => theme.span(format!("▶ {rate}/s"), Ink::GREEN),
        (Status::Running, None) => theme.span("▶ unpaced", Ink::GREEN),
        (Status::Seeking { .. }, _) => theme.strong("▶ seeking", Ink::AMBER),
        (Status::Paused, _) => theme.strong("‖ paused", Ink::AMBER),
        (Status::Finished(_), _) => theme.strong("■ finished", Ink::AMBER),
    };
    let preset = match snapshot.lanes.iter().position(|lane| lane.has_focus) {
        Some(lane) => theme.strong(lane_name(&snapshot.lanes, lane), lane_ink(lane)),
        None => theme.plain(&setup.inputs.preset),
    };
    let mut generation = reading("gen ", theme.plain(view.generation.to_string()).bold());
    if view.generation < view.last_generation {
        generation.push_span(theme.span(format!(" of {}", view.last_generation), Ink::AMBER));
    }
    let mut parts = vec![
        (7, theme.strong(" permlab ", Ink::ACCENT).reversed().into()),
        (2, theme.plain(&instance.name).bold().into()),
        (5, muted(instance.problem.summary())),
        (4, preset.into()),
        (1, status.into()),
        (0, generation),
        (0, reading("best ", theme.strong(units.show(view.best.cost), Ink::GREEN))),
    ];
    if let (branch, branches @ 2..) = view.branch {
        parts.push((2, theme.span(format!("branch {branch}/{branches}"), Ink::AMBER).into()));
    }
    if let islands @ 2.. = view.params.islands(&*instance.problem) {
        parts.push((2, theme.span(format!("island 1 of {islands}"), Ink::AMBER).into()));
    }
    let guarantee = Guarantee::of(&view.best, snapshot.timeline.lower_bound, instance);
    if let Some(proof) = guarantee.filter(|it| it.is_proof()) {
        parts.push((2, theme.strong(proof.to_string(), Ink::GREEN).into()));
    } else if let Some(known) = &instance.best_known {
        let gap = known.cost.gap_percent(view.best.cost, units);
        parts.push(match gap {
            Some(gap) => (
                3,
                vec![
                    theme.plain(format!("{gap:+.2}%")),
                    theme.span(
                        format!(
                            " over {}{}",
                            if area.width >= 120 { "the known " } else { "" },
                            known.cost
                        ),
                        Ink::MUTED,
                    ),
                ]
                .into(),
            ),
            None => (3, muted(format!("known {}", known.cost))),
        });
    } else if let Some(guarantee) = guarantee {
        parts.push((5, muted(guarantee.to_string())));
    }
    parts.extend([
        (8, muted(format!("{} evals", count(view.evaluations as f64)))),
        (9, muted(format!("{:.1} s", view.seconds))),
        (6, muted(format!("seed {}", setup.inputs.seed))),
    ]);
    put(buffer, area, 0, 0, fit(parts, if area.width >= 140 { 3 } else { 2 }, area.width));
}
