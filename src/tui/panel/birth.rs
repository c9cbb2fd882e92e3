//! One child, from its parents to its fate.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;

use super::birth_rows::Table;
use super::{Caption, Panel, Place, Scene, Shows, overlay, solution};
use crate::engine::Birth;
use crate::method::Parameter;
use crate::tui::birth_view::BirthView;
use crate::tui::text::{fit, put, wrap};
use crate::tui::theme::Ink;

/// A picture goes below the rows if they leave it so many.
const ROWS_FOR_A_PICTURE: u16 = 14;
/// A picture of routes goes beside the rows, with this share of the columns, and so many at least.
const PICTURE_SHARE: f64 = 0.45;
const LEAST_PICTURE: u16 = 22;

pub const PANEL: Panel = Panel {
    title: "Birth",
    gist: "one child, step by step",
    about: "One child of the last generation, from its parents to its fate, as the run really made it. A column is a \
            place in the order; long orders fold to the places that change. ←→ step through the rows, and ↑↓ choose \
            another child. Tab picks a knob and +- turn it: the same child is bred again from the same draws, and \
            enter makes that turn in the run. Otherwise enter goes back to the birth of the parent in the current \
            row. With a member inspected, 6 shows that member's birth.",
    place: Place::Offstage,
    shows: Shows::Child,
    ink: Ink::PINK,
    body,
};

fn body(scene: &Scene, area: Rect, buffer: &mut Buffer) -> Caption {
    let problem = &*scene.instance.problem;
    let theme = scene.theme;
    let shown = scene.birth.and_then(|view| Some((view, view.shown()?, view.rows(problem)?)));
    let Some((view, birth, (rows, last))) = shown else {
        let why = match scene.birth {
            None => "Breeding the children again…",
            Some(_) => "No child has been offered to the population yet. Press n for a generation.",
        };
        let inside = area.inner(Margin::new(1, 1));
        for (row, line) in (0..).zip(wrap(why, inside.width)) {
            put(buffer, inside, 0, row, theme.span(line, Ink::MUTED));
        }
        return Caption::default();
    };
    let [top, mut below] = Layout::vertical([Length(2), Fill(1)]).areas(area);
    put(buffer, top, 1, 0, knobs(view, scene, top.width.saturating_sub(2)));
    put(buffer, top, 1, 1, outcome(view, birth, scene));

    let order = rows[..=last].iter().rev().find_map(|row| row.order());
    let drawing = order.and_then(|order| problem.draw(&order));
    let mut legend = Vec::new();
    let (routes, other) = match drawing {
        Some(drawing) if overlay::has_routes(&drawing) => (Some(drawing), None),
        other => (None, other),
    };
    if let Some(routes) = routes {
        // The picture shrinks, if that lets every place be seen.
        let spare = below.width.saturating_sub(Table::full_width(&rows, scene));
        let usual = (f64::from(below.width) * PICTURE_SHARE).round() as u16;
        let width = if spare >= LEAST_PICTURE { spare.min(usual) } else { usual };
        let [left, right] = Layout::horizontal([Fill(1), Length(width)]).areas(below);
        let drawing = overlay::overlay(routes, &birth.story.parents, problem);
        below = left;
        legend = solution::picture(&drawing, scene, right, buffer).legend;
    }
    let table = Table::new(birth, &rows, scene, below);
    let used = table.draw(last, buffer) + 1;
    if let Some(drawing) = other.filter(|_| below.height >= used + ROWS_FOR_A_PICTURE) {
        let [_, rest] = Layout::vertical([Length(used), Fill(1)]).areas(below);
        solution::picture(&drawing, scene, rest, buffer);
    }
    legend.extend(table.legend());

    let noun = if view.title_of(birth) == "Annealing" { "trial" } else { "child" };
    let mut readings = vec![
        view.title_of(birth).into(),
        format!(
            "generation {}, {noun} {} of {}",
            view.generation,
            view.child + 1,
            view.births.len()
        ),
    ];
    readings.extend(view.preview.is_some().then(|| "preview".into()));
    Caption { readings, legend, ..Caption::default() }
}

/// The knobs of the child's operator, with the turns that are being tried.
fn knobs(view: &BirthView, scene: &Scene, width: u16) -> Line<'static> {
    let problem = &*scene.instance.problem;
    let theme = scene.theme;
    let params = view.turned_params();
    let selected = view.knob(scene.knob, problem);
    let part = |knob: &'static Parameter| {
        let [was, is] = [&view.params, &params].map(|params| knob.domain.show(params.value(knob)));
        let value = if was == is { is } else { format!("{was} → {is}") };
        match Some(knob) == selected {
            true => (0, theme.strong(format!("▸{} {value}", knob.symbol), Ink::ACCENT).into()),
            false => (
                1,
                vec![theme.span(format!("{} ", knob.symbol), Ink::MUTED), theme.plain(value)]
                    .into(),
            ),
        }
    };
    fit(view.knobs(problem).into_iter().map(part).collect(), 2, width)
}

/// Where the child landed; and in a preview, where it really did.
fn outcome(view: &BirthView, birth: &Birth, scene: &Scene) -> Line<'static> {
    let problem = &*scene.instance.problem;
    let theme = scene.theme;
    let figures = |birth: &Birth| {
        Some((birth.reach(problem)?, problem.units().show(birth.story.child.as_ref()?.cost)))
    };
    let Some((reach, cost)) = figures(birth) else { return Line::default() };
    let mut line = Line::from(
        theme.plain(format!("As bred: cost {cost}, distance {reach} from its parent.")).bold(),
    );
    if let Some((reach, cost)) = view.real().filter(|_| view.preview.is_some()).and_then(figures) {
        line.push_span(theme.span(format!(" In the run: {cost} and {reach}."), Ink::AMBER));
    }
    line
}
