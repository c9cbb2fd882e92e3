//! A line being typed: a command, or a value for a knob.

use crossterm::event::{KeyCode, KeyEvent};

use super::commands;
use super::keys::{self, Action};
use crate::method::{Parameter, Params};

pub struct Prompt {
    /// The knob whose value is being typed; `None` for a command.
    pub knob: Option<&'static Parameter>,
    pub line: String,
    /// The completions that Tab is going through, the next one first.
    cycle: Vec<String>,
}

impl Prompt {
    pub fn new(knob: Option<&'static Parameter>) -> Self {
        Self { knob, line: String::new(), cycle: Vec::new() }
    }

    /// Edits the line. Once it is finished or given up, returns what that asks for.
    pub fn press(&mut self, key: KeyEvent, params: &Params) -> Option<Result<Action, String>> {
        if key.code != KeyCode::Tab {
            self.cycle.clear();
        }
        match (key.code, keys::control(key)) {
            (KeyCode::Esc, _) => return Some(Ok(Action::Back)),
            (KeyCode::Enter | KeyCode::Backspace, _) if self.line.trim().is_empty() => {
                return Some(Ok(Action::Back));
            }
            (KeyCode::Enter, _) => return Some(self.submit(params)),
            (KeyCode::Tab, _) => self.complete(),
            (KeyCode::Backspace, _) | (_, Some('h')) => drop(self.line.pop()),
            (_, Some('u')) => self.line.clear(),
            (KeyCode::Char(letter), None) if !letter.is_control() => self.line.push(letter),
            _ => {}
        }
        None
    }

    pub fn paste(&mut self, text: &str) {
        self.cycle.clear();
        self.line.push_str(text);
    }

    /// What the last word could become.
    pub fn completions(&self) -> Vec<String> {
        if !self.cycle.is_empty() {
            return self.cycle.clone();
        }
        let mut offers = match self.knob {
            Some(knob) => {
                knob.domain.words().unwrap_or_default().iter().map(|&word| word.into()).collect()
            }
            None => commands::offers(&self.line),
        };
        offers.retain(|offer| offer.starts_with(&self.line[self.last_word()..]));
        offers
    }

    fn last_word(&self) -> usize {
        self.line.rfind(' ').map_or(0, |space| space + 1)
    }

    fn complete(&mut self) {
        let mut offers = self.completions();
        let Some(first) = offers.first() else { return };
        // While there are others to go through, the word is left open.
        let word = if offers.len() > 1 { first.trim_end() } else { first };
        self.line.replace_range(self.last_word().., word);
        if offers.len() > 1 {
            offers.rotate_left(1);
            self.cycle = offers;
        }
    }

    fn submit(&self, params: &Params) -> Result<Action, String> {
        match self.knob {
            Some(knob) => {
                Ok(Action::Set(vec![knob.parse(&self.line).map_err(|error| error.to_string())?]))
            }
            None => {
                let words: Vec<_> = self.line.split(' ').map(|word| params.in_full(word)).collect();
                commands::parse(&words.join(" "))
            }
        }
    }
}
