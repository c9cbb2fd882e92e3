//! The cursor, the mouse and the picture of the screen.

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::fixture::Fixture;
use crate::engine::Change;
use crate::tui::controls::Mode;
use crate::tui::cursor::Cursor;
use crate::tui::keys::Action;
use crate::tui::panel::PanelId;
use crate::tui::{mouse, shot};

/// Clicks so many columns to the right of where `text` is drawn.
fn click(fixture: &mut Fixture, text: &str, right: usize) -> Option<Action> {
    let screen = fixture.text(80, 24);
    let (row, line) = (0..).zip(screen.lines()).find(|(_, line)| line.contains(text)).unwrap();
    let column = (line[..line.find(text).unwrap()].chars().count() + right) as u16;
    let event = MouseEvent {
        kind: MouseEventKind::Down(MouseButton::Left),
        column,
        row,
        modifiers: KeyModifiers::NONE,
    };
    mouse::action(event, &fixture.controls, &fixture.snapshot, &*fixture.setup.instance.problem)
}

#[test]
fn clicks_find_titles_knobs_sliders_and_members() {
    let fixture = &mut Fixture::new(50);
    assert_eq!(click(fixture, "Chaos Edge", 0), Some(Action::Zoom(PanelId::ChaosEdge)));
    assert!(matches!(click(fixture, "CR  ", 0), Some(Action::Select(knob)) if knob.name == "cr"));
    assert_eq!(click(fixture, "CR  ", 20), Some(Action::Set(vec!["cr=1".parse().unwrap()])));
    assert!(matches!(click(fixture, "★", 0), Some(Action::Inspect(Some(Cursor::Member(_))))));
}

#[test]
fn the_cursor_reads_members_and_pairs_and_offers_to_pin_or_release() {
    let mut fixture = Fixture::new(50);
    let view = fixture.snapshot.view.clone();
    let member = Cursor::ON_BEST;
    let fixed = member.in_other_panel(&view).moved(1, 1, &view);
    for (cursor, reading) in [
        (member, "cost 3890, deviation 12.00, spread -49, life 0, offspring 0, by random start"),
        (fixed, "fixed, age 1, released by gen 304"),
    ] {
        fixture.controls.mode = Mode::Inspecting(cursor);
        assert!(fixture.text(80, 24).contains(reading), "{}", fixture.text(80, 24));
    }
    assert_eq!(fixed.pin_or_release(&view), Ok(Change::Unpin(48, 1)));
    assert_eq!(fixed.moved(1, 0, &view).pin_or_release(&view), Ok(Change::Pin(48, 2)));
    assert_eq!(
        Cursor::among(3..8, 3..8, &view, &*fixture.setup.instance.problem),
        Cursor::Pair { element: 42, position: 7 }
    );
}

#[test]
fn a_name_stays_text_in_a_picture() {
    let mut fixture = Fixture::new(50);
    fixture.setup.instance.name = "<b>&".into();
    let picture = shot::svg::picture(&fixture.buffer(80, 24), shot::Paper::new(false));
    assert!(
        picture.contains("&lt;b&gt;&amp;") && !picture.contains("<b>") && !picture.contains('⣿')
    );
}
