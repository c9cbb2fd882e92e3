//! What the last frame drew where.

use ratatui::layout::Rect;

use crate::method::{Parameter, Setting};

/// Something on the screen that answers to the mouse.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// A panel's title, by the panel's key.
    Title(usize),
    Knob(&'static Parameter),
    Slider(&'static Parameter),
    Strip(&'static Parameter),
    /// A word that stands for a value of a knob.
    Value(Setting),
    /// The line that stands for the knobs that are folded away.
    Fold,
    Member(u64),
    HeatMap,
}

/// Later targets cover earlier ones.
pub type Targets = Vec<(Rect, Target)>;
