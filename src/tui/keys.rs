//! The one table that binds keys to actions. The help and the footer are written from it.

use std::path::PathBuf;
use std::sync::LazyLock;

use crossterm::event::KeyCode::{self, Char, Down, Enter, Esc, Left, Right, Tab, Up};
use crossterm::event::{KeyEvent, KeyModifiers};

use super::cursor::Cursor;
use super::panel::{Across, PanelId, Place};
use crate::engine::Change;
use crate::method::{Parameter, Setting};
use crate::problem::Kind;

/// How far a page key moves.
pub const PAGE: isize = 15;

/// What a key or a command asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Down the knobs, or the help, by so many.
    Move(isize),
    Turn {
        up: bool,
    },
    /// Shows the further knobs, or folds them away.
    Unfold,
    TypeValue,
    Set(Vec<Setting>),
    Pause,
    /// So many generations on, then pause.
    Scrub(i64),
    /// The same, by so many leaps.
    Leap(i64),
    Goto(u64),
    NextBranch,
    NextLane,
    Race(Vec<String>),
    Lesson(String),
    /// `None` begins or ends it.
    Inspect(Option<Cursor>),
    Select(&'static Parameter),
    /// Asks first if the file exists.
    Save(Saved, PathBuf),
    /// The answer yes.
    Overwrite(Saved, PathBuf),
    Suspend,
    Faster,
    Slower,
    Restart {
        seed: Option<u64>,
    },
    PreviousRun,
    PickInstance,
    PickPreset,
    Preset(String),
    Open(String, Option<Kind>),
    Zoom(PanelId),
    /// The changes of each future; none for the last turn.
    WhatIf(Vec<Vec<Change>>),
    Back,
    /// `None` for the next one.
    Across(Option<Across>),
    SwitchUp,
    SwitchExtent,
    SwitchFixSet,
    TypeCommand,
    Help,
    Quit,
}

/// What can be written to a file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Saved {
    Record,
    Preset,
    Solution,
    Curves,
    Screen,
}

/// Keys that are explained together.
pub struct Binding {
    pub label: &'static str,
    pub help: &'static str,
    /// A word for the footer, and how soon it gives way on a narrow screen (0 is last).
    pub hint: (&'static str, u8),
    keys: &'static [(KeyCode, Action)],
}

/// In the order of the help.
pub fn bindings() -> impl Iterator<Item = &'static Binding> {
    STEERING.iter().chain([&*VIEWS]).chain(OTHERS)
}

static STEERING: &[Binding] = &[
    Binding {
        label: "↑↓",
        help: "select a knob (or k j)",
        hint: ("select", 1),
        keys: &[
            (Up, Action::Move(-1)),
            (Char('k'), Action::Move(-1)),
            (Down, Action::Move(1)),
            (Char('j'), Action::Move(1)),
            (KeyCode::PageUp, Action::Move(-PAGE)),
            (KeyCode::PageDown, Action::Move(PAGE)),
        ],
    },
    Binding {
        label: "←→",
        help: "turn the knob (or h l)",
        hint: ("adjust", 1),
        keys: &[
            (Left, Action::Turn { up: false }),
            (Char('h'), Action::Turn { up: false }),
            (Right, Action::Turn { up: true }),
            (Char('l'), Action::Turn { up: true }),
        ],
    },
    Binding {
        label: "space",
        help: "pause, or go on",
        hint: ("pause", 1),
        keys: &[(Char(' '), Action::Pause)],
    },
    Binding {
        label: "enter",
        help: "type a value for the knob",
        hint: ("type", 6),
        keys: &[(Enter, Action::TypeValue)],
    },
    Binding {
        label: "m",
        help: "more knobs, or fewer",
        hint: ("more", 8),
        keys: &[(Char('m'), Action::Unfold)],
    },
    Binding {
        label: "n",
        help: "run one generation",
        hint: ("step", 3),
        keys: &[(Char('n'), Action::Scrub(1))],
    },
    Binding {
        label: "+-",
        help: "faster or slower, from one generation a second to unpaced",
        hint: ("pace", 4),
        keys: &[
            (Char('+'), Action::Faster),
            (Char('='), Action::Faster),
            (Char('-'), Action::Slower),
        ],
    },
    Binding {
        label: "[]",
        help: "a generation back or forth; { } leap. Turning a knob in the past begins a branch",
        hint: ("rewind", 3),
        keys: &[
            (Char('['), Action::Scrub(-1)),
            (Char(']'), Action::Scrub(1)),
            (Char('{'), Action::Leap(-1)),
            (Char('}'), Action::Leap(1)),
        ],
    },
    Binding {
        label: "b",
        help: "go to the next branch",
        hint: ("branch", 9),
        keys: &[(Char('b'), Action::NextBranch)],
    },
    Binding {
        label: "i",
        help: "inspect a member or a pair (or click it): arrows move, tab changes panel, enter pins",
        hint: ("inspect", 5),
        keys: &[(Char('i'), Action::Inspect(None))],
    },
    Binding {
        label: "tab",
        help: "in a race, give the knobs to the next preset",
        hint: ("lane", 9),
        keys: &[(Tab, Action::NextLane)],
    },
    Binding {
        label: "r",
        help: "restart, with the same seed and the knobs as they stand",
        hint: ("restart", 5),
        keys: &[(Char('r'), Action::Restart { seed: None })],
    },
];

/// A digit for each panel.
static VIEWS: LazyLock<Binding> = LazyLock::new(|| {
    let further = PanelId::keys_where(|panel| panel.place == Place::Offstage);
    let keys = ('1'..).zip(PanelId::ALL).map(|(digit, &id)| (Char(digit), Action::Zoom(id)));
    Binding {
        label: format!("1-{}", PanelId::ALL.len()).leak(),
        help: format!("show one panel alone; {further} are further views").leak(),
        hint: ("views", 2),
        keys: Vec::from_iter(keys).leak(),
    }
});

static OTHERS: &[Binding] = &[
    Binding {
        label: "w",
        help: "what if: did the last turn help, or was it luck? Esc cancels",
        hint: ("what if", 2),
        keys: &[(Char('w'), Action::WhatIf(Vec::new()))],
    },
    Binding {
        label: "o",
        help: "open a built-in instance or a file",
        hint: ("open", 3),
        keys: &[(Char('o'), Action::PickInstance)],
    },
    Binding {
        label: "p",
        help: "switch to another preset, and keep the population",
        hint: ("preset", 3),
        keys: &[(Char('p'), Action::PickPreset)],
    },
    Binding { label: "esc", help: "go back", hint: ("back", 8), keys: &[(Esc, Action::Back)] },
    Binding {
        label: "t",
        help: "curves of the recent part, or of the whole run",
        hint: ("recent", 6),
        keys: &[(Char('t'), Action::SwitchExtent)],
    },
    Binding {
        label: "x",
        help: "curves by generations, evaluations or seconds",
        hint: ("axis", 7),
        keys: &[(Char('x'), Action::Across(None))],
    },
    Binding {
        label: "y",
        help: "cost, spread or true distance up panel 3",
        hint: ("spread", 7),
        keys: &[(Char('y'), Action::SwitchUp)],
    },
    Binding {
        label: "a",
        help: "panel 4 by edges, orders or sides, or by position",
        hint: ("attributes", 7),
        keys: &[(Char('a'), Action::SwitchFixSet)],
    },
    Binding {
        label: ":",
        help: "type a command; tab completes it",
        hint: ("command", 3),
        keys: &[(Char(':'), Action::TypeCommand)],
    },
    Binding {
        label: "?",
        help: "this help",
        hint: ("help", 0),
        keys: &[(Char('?'), Action::Help)],
    },
    Binding {
        label: "q",
        help: "quit (or ctrl-c); ctrl-z suspends",
        hint: ("quit", 0),
        keys: &[(Char('q'), Action::Quit)],
    },
];

pub fn action(key: KeyEvent) -> Option<Action> {
    let mut bound = bindings().flat_map(|binding| binding.keys);
    bound
        .find(|(code, _)| *code == key.code && control(key).is_none())
        .map(|(_, action)| action.clone())
}

/// The letter pressed with Ctrl. Windows reports AltGr, which types plain characters, as Ctrl and Alt.
pub fn control(key: KeyEvent) -> Option<char> {
    let held = key.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT);
    key.code.as_char().filter(|_| held == KeyModifiers::CONTROL)
}
