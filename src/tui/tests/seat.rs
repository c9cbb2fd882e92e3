//! The whole lab with its threads, and someone at its keyboard.

use std::time::{Duration, Instant};

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::fixture::theme;
use crate::engine::{Pace, Setup};
use crate::tui::events::Event;
use crate::tui::lab::Lab;
use crate::tui::session::Session;

const PATIENCE: Duration = Duration::from_secs(120);

pub fn key(letter: char) -> Event {
    let code = match letter {
        '\r' => KeyCode::Enter,
        '\t' => KeyCode::Tab,
        '\x1b' => KeyCode::Esc,
        _ => KeyCode::Char(letter),
    };
    Event::Key(code.into())
}

pub struct Seat(pub Lab);

impl Seat {
    /// Paused, and unpaced once it goes on.
    pub fn at(setup: Setup) -> Self {
        let session = Session::start(setup, Pace::UNPACED, true).unwrap();
        Self(Lab::new(session, None, theme(false, &[])))
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        keys.chars().for_each(|letter| self.0.handle(key(letter)));
        self
    }

    pub fn text_at(&mut self, width: u16, height: u16) -> String {
        let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.0.draw(&mut buffer);
        let rows = buffer.content.chunks(width.into());
        rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>() + "\n").collect()
    }

    pub fn text(&mut self) -> String {
        self.text_at(80, 24)
    }

    /// Waits until the solver has heard every key, and the screen shows `words`.
    pub fn expect(&mut self, words: &str) -> &mut Self {
        self.expect_at((80, 24), words, |text| text.contains(words))
    }

    /// The same until a screen of this size `shows` what is `wanted`.
    pub fn expect_at(
        &mut self,
        (width, height): (u16, u16),
        wanted: &str,
        shows: impl Fn(&str) -> bool,
    ) -> &mut Self {
        let began = Instant::now();
        while !(self.0.session.is_settled() && shows(&self.text_at(width, height))) {
            assert!(
                began.elapsed() < PATIENCE,
                "no {wanted:?} in\n{}",
                self.text_at(width, height)
            );
            let snapshot = self.0.session.snapshots().recv_timeout(Duration::from_millis(20));
            self.0.handle(snapshot.map_or(Event::Bell, |it| Event::Snapshot(it.into())));
        }
        self
    }
}
