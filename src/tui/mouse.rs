//! What the mouse asks for, by what the last frame drew under it.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::controls::{Controls, Mode};
use super::cursor::Cursor;
use super::keys::Action;
use super::knobs::turned;
use super::panel::PanelId;
use super::plot::stretch;
use super::target::Target;
use crate::engine::Snapshot;
use crate::problem::Problem;

pub fn action(
    event: MouseEvent,
    controls: &Controls,
    snapshot: &Snapshot,
    problem: &dyn Problem,
) -> Option<Action> {
    use MouseEventKind::{Down, Drag, ScrollDown, ScrollUp};
    match (&controls.mode, event.kind) {
        (Mode::Help { .. }, ScrollUp) => return Some(Action::Move(-1)),
        (Mode::Help { .. }, ScrollDown) => return Some(Action::Move(1)),
        (Mode::Watching | Mode::Inspecting(_), _) => {}
        _ => return None,
    }
    let at = Position::new(event.column, event.row);
    let view = &snapshot.view;
    let &(area, target) = controls.targets.iter().rev().find(|(area, _)| area.contains(at))?;
    let (column, row) = (usize::from(at.x - area.x), usize::from(at.y - area.y));
    Some(match (target, event.kind) {
        (Target::Knob(knob) | Target::Slider(knob), ScrollUp | ScrollDown) => {
            Action::Set(vec![turned(knob, event.kind == ScrollUp, view)])
        }
        (Target::Value(setting), Down(MouseButton::Left)) => Action::Set(vec![setting]),
        // A drag that strays from its slider must not turn the one beside it.
        (
            Target::Slider(knob) | Target::Strip(knob),
            Down(MouseButton::Left) | Drag(MouseButton::Left),
        ) if event.kind == Down(MouseButton::Left) || knob == controls.knob => Action::Set(vec![
            knob.at(knob.domain.at_fraction(column as f64 / f64::from(area.width.max(2) - 1))),
        ]),
        (Target::Knob(knob), Down(MouseButton::Left)) => Action::Select(knob),
        (Target::Fold, Down(MouseButton::Left)) => Action::Unfold,
        (Target::Title(key), Down(MouseButton::Left)) => Action::Zoom(PanelId::with_key(key)?),
        (Target::Member(id), Down(MouseButton::Left) | Drag(MouseButton::Left)) => {
            Action::Inspect(Some(Cursor::Member(id)))
        }
        (Target::HeatMap, Down(MouseButton::Left) | Drag(MouseButton::Left)) => {
            let n = view.best.order.len();
            Action::Inspect(Some(Cursor::among(
                stretch(row, area.height.into(), n),
                stretch(column, area.width.into(), n),
                view,
                problem,
            )))
        }
        _ => return None,
    })
}
