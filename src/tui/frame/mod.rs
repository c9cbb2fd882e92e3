//! A whole frame: where each part goes.

mod caption;
mod finding;
mod footer;
mod header;
mod help;
mod ladder;
mod parameters;
mod picker;
mod readings;
mod stage;
mod strip;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::controls::{Controls, Mode};
use super::panel::{PanelId, WHAT_IF};
use super::theme::Theme;
use crate::engine::{Setup, Snapshot};

/// Below this many columns or rows, one panel is shown.
const FULL: (u16, u16) = (80, 24);
/// The knobs are shown if the panels keep this many columns, and in a race so many for each lane.
const BESIDE_KNOBS: (u16, u16) = (34, 24);

/// Of `controls` it changes only the mouse's targets, and holds the help's scrolling to its length.
pub fn draw(
    setup: &Setup,
    snapshot: &Snapshot,
    controls: &mut Controls,
    theme: &Theme,
    buffer: &mut Buffer,
) {
    let screen = buffer.area;
    let footer_height = if screen.height >= 8 { 2 } else { 0 };
    let [top, body, _] =
        Layout::vertical([Length(1), Fill(1), Length(footer_height)]).areas(screen);
    header::draw(setup, snapshot, theme, top, buffer);
    if let Mode::Help { scroll } = &mut controls.mode {
        let panel = controls.zoom.map(|id| match id {
            PanelId::Best if controls.what_if.is_some() => &WHAT_IF,
            _ => id.panel(),
        });
        help::draw(setup, &snapshot.view, panel, scroll, theme, body, buffer);
    } else {
        draw_run(setup, snapshot, controls, theme, body, buffer);
    }
    if let Mode::Picking(picker) = &controls.mode {
        picker::draw(picker, theme, body, buffer);
    }
    let reach = Rect { y: body.y, height: body.height + footer_height, ..screen };
    footer::draw(setup, snapshot, controls, theme, reach, footer_height, buffer);
    theme.finish(buffer);
}

/// The top line, the zoomed panel and a lesson's caption, without knobs or keys.
#[cfg(feature = "cli")]
pub fn draw_panel_alone(
    setup: &Setup,
    snapshot: &Snapshot,
    controls: &mut Controls,
    theme: &Theme,
    buffer: &mut Buffer,
) {
    let [top, body] = Layout::vertical([Length(1), Fill(1)]).areas(buffer.area);
    header::draw(setup, snapshot, theme, top, buffer);
    let body = draw_caption(setup, snapshot, controls, theme, body, buffer);
    stage::draw(setup, snapshot, controls, controls.zoom, theme, body, buffer);
}

/// Returns what is left of `body`.
fn draw_caption(
    setup: &Setup,
    snapshot: &Snapshot,
    controls: &Controls,
    theme: &Theme,
    body: Rect,
    buffer: &mut Buffer,
) -> Rect {
    let Some(lesson) = &controls.lesson else { return body };
    let height = caption::height(lesson, theme, buffer.area);
    let [body, below] = Layout::vertical([Fill(1), Length(height)]).areas(body);
    caption::draw(lesson, controls, snapshot, setup, theme, below, buffer);
    body
}

fn draw_run(
    setup: &Setup,
    snapshot: &Snapshot,
    controls: &mut Controls,
    theme: &Theme,
    body: Rect,
    buffer: &mut Buffer,
) {
    let screen = buffer.area;
    let body = draw_caption(setup, snapshot, controls, theme, body, buffer);
    let finding_height = finding::height(setup, &snapshot.view, screen);
    let [body, below] = Layout::vertical([Fill(1), Length(finding_height)]).areas(body);
    finding::draw(setup, &snapshot.view, theme, below, buffer);
    let knobs_width = (screen.width / 6 + 13).clamp(26, 46);
    let needed = BESIDE_KNOBS.0.max(BESIDE_KNOBS.1 * snapshot.lanes.len() as u16);
    let [panels, side] = Layout::horizontal([
        Fill(1),
        // The Birth panel has a line of knobs of its own.
        Length(if screen.width >= needed + knobs_width && controls.zoom != Some(PanelId::Birth) {
            knobs_width
        } else {
            0
        }),
    ])
    .areas(body);
    let inspected = controls.cursor().map_or(PanelId::Best, PanelId::under);
    let alone =
        controls.zoom.or((screen.width < FULL.0 || screen.height < FULL.1).then_some(inspected));
    controls.targets = stage::draw(setup, snapshot, controls, alone, theme, panels, buffer);
    let targets = parameters::draw(setup, snapshot, controls, theme, side, buffer);
    controls.targets.extend(targets);
}
