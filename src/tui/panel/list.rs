//! The panels by name. Their keys, the help and the stage follow from this list.

use super::{Panel, best, birth, chaos, credit, deviation, evidence, fixset, solution};
use crate::tui::cursor::Cursor;

macro_rules! panels {
    ($($name:ident => $panel:path,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum PanelId {
            $($name,)+
        }

        impl PanelId {
            pub const ALL: &[Self] = &[$(Self::$name,)+];

            pub fn panel(self) -> &'static Panel {
                match self {
                    $(Self::$name => &$panel,)+
                }
            }
        }
    };
}

// In the order of their keys. Lessons and `film --panel` name those, so a new panel goes last.
panels! {
    Best => best::PANEL,
    ChaosEdge => chaos::PANEL,
    Deviation => deviation::PANEL,
    FixSet => fixset::PANEL,
    Solution => solution::PANEL,
    Birth => birth::PANEL,
    Credit => credit::PANEL,
    Evidence => evidence::PANEL,
}

const _: () = assert!(PanelId::ALL.len() <= 9, "each panel needs a digit for its key");

impl PanelId {
    /// The digit that shows it alone, from 1.
    pub fn key(self) -> usize {
        self as usize + 1
    }

    pub fn with_key(key: usize) -> Option<Self> {
        Self::ALL.get(key.checked_sub(1)?).copied()
    }

    /// The one that draws the `cursor`.
    pub fn under(cursor: Cursor) -> Self {
        match cursor {
            Cursor::Member(_) => Self::Deviation,
            Cursor::Pair { .. } => Self::FixSet,
        }
    }

    /// Those that pass a `test`, in the order of their keys.
    pub fn all_where(test: impl Fn(&Panel) -> bool) -> Vec<Self> {
        Self::ALL.iter().copied().filter(|id| test(id.panel())).collect()
    }

    /// Their keys in words: "5, 6 and 7".
    pub fn keys_where(test: impl Fn(&Panel) -> bool) -> String {
        let keys: Vec<_> = Self::all_where(test).iter().map(|id| id.key().to_string()).collect();
        match keys.split_last() {
            Some((last, others)) if !others.is_empty() => {
                format!("{} and {last}", others.join(", "))
            }
            _ => keys.concat(),
        }
    }
}
