//! The whole lab, with its solver thread, under random keys, clicks and resizes.

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::fixture::theme;
use super::seat::key;
use crate::engine::{Pace, Preset, Setup};
use crate::format;
use crate::perm::Random;
use crate::tui::events::Event;
use crate::tui::lab::Lab;
use crate::tui::session::Session;

/// None of them writes a file.
const PHRASES: [&str; 20] = [
    ":whatif phi=0.2,0.9\r",
    "6\t++\r",
    "i6\r",
    ":goto 9\r",
    ":race ga,lab,sa-kim\r",
    ":lesson temperature\r",
    ":open production-30\r",
    ":open ta01\r",
    ":open tsp-30\r",
    ":seed 5\r",
    ":back\r",
    ":set population=1\r",
    ":set phi=0.1..1@0..9\r",
    "ptflm\r",
    "pneh\r",
    "psoma-clu\r",
    "i\t\r",
    "{{l",
    "o\x1b",
    "\r7\r",
];

#[test]
fn a_thousand_random_keys_clicks_and_resizes_crash_nothing() {
    let letters: Vec<_> = "jjjkhl n+-1234567wmxyibr[]{}?\t\r\x1b\x1b\x1b".chars().collect();
    for seed in 0..3 {
        let setup = Setup::new(
            format::open("ta001", &Default::default()).unwrap(),
            &Preset::load("lab").unwrap(),
            &[],
        )
        .unwrap();
        let mut lab = Lab::new(
            Session::start(setup, Pace::default(), false).unwrap(),
            None,
            theme(seed == 1, &[]),
        );
        let mut random = Random::new(seed);
        let mut screen = Rect::new(0, 0, 80, 24);
        for _ in 0..1000 {
            let kinds = [
                MouseEventKind::Down(MouseButton::Left),
                MouseEventKind::Drag(MouseButton::Left),
                MouseEventKind::ScrollUp,
            ];
            let (column, row) = (
                random.below(screen.width.into()) as u16,
                random.below(screen.height.into()) as u16,
            );
            let events = match random.below(20) {
                0 => format!("\x1b{}", PHRASES[random.below(PHRASES.len())])
                    .chars()
                    .map(key)
                    .collect(),
                1 | 2 => {
                    let most = [3, 30, 130][random.below(3)];
                    screen = Rect::new(
                        0,
                        0,
                        random.between(1, most) as u16,
                        random.between(1, most / 3) as u16,
                    );
                    vec![Event::Resize]
                }
                3..=5 => vec![Event::Mouse(MouseEvent {
                    kind: kinds[random.below(3)],
                    column,
                    row,
                    modifiers: KeyModifiers::NONE,
                })],
                _ => vec![key(letters[random.below(letters.len())])],
            };
            for event in events {
                lab.handle(event);
            }
            if let Ok(snapshot) = lab.session.snapshots().try_recv() {
                lab.handle(Event::Snapshot(snapshot.into()));
            }
            lab.draw(&mut Buffer::empty(screen));
        }
        let ending = lab.close();
        assert!(ending.fault.is_none(), "{:?}", ending.fault);
        for runs in ending.all_runs() {
            let best = runs.timeline.best();
            assert_eq!(best.cost, runs.instance.problem.cost(&best.order));
        }
    }
}
