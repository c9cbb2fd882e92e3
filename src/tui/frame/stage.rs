//! Where the panels go, for one run and for a race.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use crate::engine::{Setup, Snapshot};
use crate::tui::controls::Controls;
use crate::tui::panel::{PanelId, Place, Scene, Shows, WHAT_IF};
use crate::tui::target::Targets;
use crate::tui::theme::Theme;

/// Draws the panel that is shown `alone`, or else those of the two rows.
pub fn draw(
    setup: &Setup,
    snapshot: &Snapshot,
    controls: &Controls,
    alone: Option<PanelId>,
    theme: &Theme,
    stage: Rect,
    buffer: &mut Buffer,
) -> Targets {
    let lanes = &snapshot.lanes;
    let cursor = controls.cursor();
    let scene = Scene {
        instance: &setup.instance,
        view: &snapshot.view,
        theme,
        across: controls.across,
        up: controls.up,
        extent: controls.extent,
        shows_attributes: controls.shows_attributes,
        lanes,
        lane: None,
        cursor,
        knob: controls.knob,
        birth: controls.birth.as_ref(),
        evidence: &controls.evidence,
        what_if: controls.what_if.as_ref(),
        par: controls.lesson.as_ref().and_then(|lesson| Some(lesson.challenge.as_ref()?.par)),
        end: controls.film_end.as_deref(),
    };
    let mut targets = Targets::new();
    for (id, area) in arrange(alone, !lanes.is_empty(), stage) {
        let shows_what_if = id == PanelId::Best && scene.what_if.is_some();
        let panel = if shows_what_if { &WHAT_IF } else { id.panel() };
        if lanes.is_empty() || panel.shows != Shows::State {
            targets.extend(panel.draw(id.key(), &scene, area, buffer));
            continue;
        }
        let columns = Layout::horizontal(vec![Fill(1); lanes.len()]).split(area);
        for (number, (lane, &area)) in lanes.iter().zip(columns.iter()).enumerate() {
            let scene = Scene {
                view: &lane.view,
                lane: Some(number),
                cursor: cursor.filter(|_| lane.has_focus),
                ..scene
            };
            let own = panel.draw(id.key(), &scene, area, buffer);
            targets.extend(own.into_iter().take(if lane.has_focus { usize::MAX } else { 1 }));
        }
    }
    targets
}

/// The panels in view, and their places.
fn arrange(alone: Option<PanelId>, is_race: bool, stage: Rect) -> Vec<(PanelId, Rect)> {
    if let Some(id) = alone {
        return vec![(id, stage)];
    }
    let upper = PanelId::all_where(|panel| panel.place == Place::UpperRow);
    let lower = PanelId::all_where(|panel| panel.place == Place::LowerRow);
    let mut rows = vec![upper];
    let mut heights = Vec::new();
    if is_race {
        // The lanes stand side by side, so each lower panel needs a row of its own.
        rows.extend(lower.into_iter().map(|id| vec![id]));
        heights.push(Fill(1));
        heights.resize(rows.len(), Length(stage.height / rows.len() as u16));
    } else {
        rows.push(lower);
        heights.extend([Length(stage.height / 2), Fill(1)]);
    }
    let mut places = Vec::new();
    for (ids, &row) in rows.into_iter().zip(Layout::vertical(heights).split(stage).iter()) {
        let columns = Layout::horizontal(vec![Fill(1); ids.len()]).split(row);
        places.extend(ids.into_iter().zip(columns.iter().copied()));
    }
    places
}
