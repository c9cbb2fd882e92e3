//! A list to choose from, narrowed by typing.

use std::fs;

use crossterm::event::{KeyCode, KeyEvent};

use super::keys::{self, Action};
use crate::engine::Preset;
use crate::format;
use crate::problem::Kind;

/// A folder with more files than this is listed in part; any of them can still be typed.
const MOST_FILES: usize = 5000;
const PAGE: usize = 10;

#[derive(Clone)]
pub struct Entry {
    pub name: String,
    pub detail: String,
    /// `None` for a folder, which is entered.
    action: Option<Action>,
}

pub struct Picker {
    pub title: &'static str,
    pub filter: String,
    /// What the filter leaves.
    pub shown: Vec<Entry>,
    pub selected: usize,
    built_in: Vec<Entry>,
    /// The ending of the files that are listed; empty for all.
    ending: &'static str,
    /// What to do with a file, or with typed text that matches nothing.
    on_file: fn(String) -> Action,
}

impl Picker {
    pub fn instances() -> Self {
        let entry = |entry: format::CatalogueEntry| Entry {
            detail: format!("{:10}  {}", entry.kind, entry.summary),
            action: Some(Action::Open(entry.name.clone(), Some(entry.kind))),
            name: entry.name,
        };
        let mut entries: Vec<_> = Kind::all().flat_map(format::catalogue_of).collect();
        // The few named for their problem would be lost among Taillard's hundreds.
        entries.sort_by_key(|entry| !entry.name.starts_with(entry.kind.name()));
        Self::new("Open an instance", entries.into_iter().map(entry).collect(), "", |file| {
            Action::Open(file, None)
        })
    }

    pub fn presets() -> Self {
        let entry = |Preset { name, about, .. }| Entry {
            action: Some(Action::Preset(name.clone())),
            name,
            detail: about,
        };
        Self::new(
            "Switch the preset, and keep the population",
            Preset::built_in().map(entry).collect(),
            ".ron",
            Action::Preset,
        )
    }

    fn new(
        title: &'static str,
        built_in: Vec<Entry>,
        ending: &'static str,
        on_file: fn(String) -> Action,
    ) -> Self {
        let mut picker = Self {
            title,
            filter: String::new(),
            shown: Vec::new(),
            selected: 0,
            built_in,
            ending,
            on_file,
        };
        picker.narrow();
        picker
    }

    /// Once something is chosen or the list is given up, returns what that asks for.
    pub fn press(&mut self, key: KeyEvent) -> Option<Action> {
        let last = self.shown.len().saturating_sub(1);
        let before = self.filter.clone();
        match (key.code, keys::control(key), self.shown.get(self.selected)) {
            (KeyCode::Esc, ..) => return Some(Action::Back),
            (KeyCode::Enter, _, None) => return Some((self.on_file)(self.filter.trim().into())),
            (KeyCode::Enter, _, Some(Entry { action: Some(action), .. })) => {
                return Some(action.clone());
            }
            (KeyCode::Enter | KeyCode::Tab, _, Some(entry)) => self.filter.clone_from(&entry.name),
            (KeyCode::Up, ..) => self.selected = self.selected.saturating_sub(1),
            (KeyCode::Down, ..) => self.selected = last.min(self.selected + 1),
            (KeyCode::PageUp, ..) => self.selected = self.selected.saturating_sub(PAGE),
            (KeyCode::PageDown, ..) => self.selected = last.min(self.selected + PAGE),
            (KeyCode::Backspace, ..) | (_, Some('h'), _) => drop(self.filter.pop()),
            (_, Some('u'), _) => self.filter.clear(),
            (KeyCode::Char(letter), None, _) if !letter.is_control() => self.filter.push(letter),
            _ => {}
        }
        if self.filter != before {
            self.narrow();
        }
        None
    }

    pub fn paste(&mut self, text: &str) {
        self.filter.push_str(text);
        self.narrow();
    }

    /// Keeps the built-in entries that hold every typed word, and the files of the typed folder
    /// that hold the rest of the path. An exact name comes first.
    fn narrow(&mut self) {
        let typed = self.filter.to_lowercase();
        let matches = |entry: &&Entry| {
            let text = format!("{} {}", entry.name, entry.detail).to_lowercase();
            typed.split_whitespace().all(|word| text.contains(word))
        };
        self.shown = self.built_in.iter().filter(matches).cloned().chain(self.files()).collect();
        self.shown.sort_by_key(|entry| entry.name != self.filter.trim());
        self.selected = 0;
    }

    fn files(&self) -> Vec<Entry> {
        let (folder, wanted) =
            self.filter.split_at(self.filter.rfind(std::path::is_separator).map_or(0, |at| at + 1));
        let listing = fs::read_dir(if folder.is_empty() { "." } else { folder })
            .into_iter()
            .flatten()
            .flatten();
        let entry = |file: fs::DirEntry| {
            let name = file
                .file_name()
                .into_string()
                .ok()
                .filter(|name| name.to_lowercase().contains(&wanted.to_lowercase()))?;
            let path = format!("{folder}{name}");
            let kind = fs::metadata(file.path()).ok()?;
            match (kind.is_dir(), kind.is_file()) {
                _ if name.starts_with('.') && !wanted.starts_with('.') => None,
                (true, _) => {
                    Some(Entry { name: format!("{path}/"), detail: "folder".into(), action: None })
                }
                (_, true) if name.ends_with(self.ending) => Some(Entry {
                    name: path.clone(),
                    detail: "file".into(),
                    action: Some((self.on_file)(path)),
                }),
                _ => None,
            }
        };
        let mut files: Vec<_> = listing.take(MOST_FILES).filter_map(entry).collect();
        files.sort_by(|a, b| a.name.cmp(&b.name));
        files
    }
}
