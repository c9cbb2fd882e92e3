//! A whole frame: where each part goes.

mod footer;
mod header;
mod help;
mod parameters;
mod picker;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::controls::{Controls, Mode};
use super::panel::{PANELS, Scene};
use super::theme::Theme;
use crate::engine::{Setup, Snapshot};

/// Below this many columns or rows, one panel is shown.
const FULL: (u16, u16) = (80, 24);
/// Below this many columns, that panel has the screen to itself.
const WITH_KNOBS: u16 = 60;

/// `controls` changes only in that the help's scrolling is held to its length.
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
        help::draw(scroll, theme, body, buffer);
    } else {
        let knobs_width =
            if screen.width >= WITH_KNOBS { (screen.width / 5).clamp(26, 40) } else { 0 };
        let [stage, side] = Layout::horizontal([Fill(1), Length(knobs_width)]).areas(body);
        let small = screen.width < FULL.0 || screen.height < FULL.1;
        let scene = Scene {
            instance: &setup.instance,
            view: &snapshot.view,
            theme,
            across: controls.across,
            up: controls.up,
        };
        for (index, area) in arrange(controls.zoom.or(small.then_some(0)), stage) {
            PANELS[index].draw(index + 1, &scene, area, buffer);
        }
        parameters::draw(&snapshot.view, controls.knob, theme, side, buffer);
    }
    if let Mode::Picking(picker) = &controls.mode {
        picker::draw(picker, theme, body, buffer);
    }
    footer::draw(
        snapshot,
        controls,
        theme,
        Rect { y: body.y, height: body.height + footer_height, ..screen },
        footer_height,
        buffer,
    );
    theme.finish(buffer);
}

/// The panels in view, by index, and their places.
fn arrange(alone: Option<usize>, stage: Rect) -> Vec<(usize, Rect)> {
    if let Some(index) = alone {
        return vec![(index, stage)];
    }
    let rows: [Rect; 2] = Layout::vertical([Length(stage.height / 2), Fill(1)]).areas(stage);
    rows.into_iter()
        .flat_map(|row| Layout::horizontal([Fill(1); 2]).areas::<2>(row))
        .enumerate()
        .collect()
}
