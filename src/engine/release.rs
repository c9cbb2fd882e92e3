//! The releases, and the built-in presets as each of them had them.

use std::fmt;

/// The names and texts of some presets.
type Presets = &'static [(&'static str, &'static str)];

/// Each earlier release, oldest first, with those of its presets that the next one changed.
#[rustfmt::skip]
const EARLIER: &[(&str, Presets)] = &[
    ("0.1", super::built_in!("presets/0.1":
        "lab", "best", "tflm", "soma", "ede-clustered", "soma-clustered", "psoma-clustered", "ga-clustered",
    )),
    ("0.2", super::built_in!("presets/0.2": "lab", "best")),
];

const CURRENT_NAME: &str =
    concat!(env!("CARGO_PKG_VERSION_MAJOR"), ".", env!("CARGO_PKG_VERSION_MINOR"));

/// The release whose built-in presets a name stands for, written as in `best@0.1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Release(usize);

impl Release {
    pub const FIRST: Self = Self(0);
    pub const CURRENT: Self = Self(EARLIER.len());

    /// All but the current one, newest first.
    pub fn earlier() -> impl Iterator<Item = Self> {
        (0..EARLIER.len()).rev().map(Self)
    }

    /// The one that a version such as "0.2.0" belongs to. An unknown one is taken for the current.
    pub fn of_version(version: &str) -> Self {
        let has_it = |release: &Self| version.starts_with(&format!("{release}."));
        Self::earlier().find(has_it).unwrap_or(Self::CURRENT)
    }

    /// A built-in name without its release, and that release; this one if it names none.
    pub fn split(self, name: &str) -> (&str, Self) {
        let named = |(bare, number)| {
            let mut all = Self::earlier().chain([Self::CURRENT]);
            Some((bare, all.find(|release| release.name() == number)?))
        };
        name.rsplit_once('@').and_then(named).unwrap_or((name, self))
    }

    /// Whether a built-in preset was not yet in this release what it is today.
    pub fn has_another(self, preset: &str) -> bool {
        self.former_text(preset).is_some()
    }

    /// The text that a built-in preset had in this release, unless it is still the same.
    pub(super) fn former_text(self, preset: &str) -> Option<&'static str> {
        let mut since = EARLIER[self.0..].iter().flat_map(|(_, presets)| *presets);
        since.find(|(name, _)| *name == preset).map(|(_, text)| *text)
    }

    fn name(self) -> &'static str {
        EARLIER.get(self.0).map_or(CURRENT_NAME, |(name, _)| name)
    }
}

impl fmt::Display for Release {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}
