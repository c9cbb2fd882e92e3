//! What is filmed, and how.

use std::time::Duration;

use crate::tui::panel::PanelId;
use crate::tui::theme::Look;

#[derive(Clone, Copy)]
pub enum FilmFormat {
    /// With so many pixels for each unit of a cell.
    Gif {
        scale: u8,
    },
    Page,
}

pub struct FilmOptions {
    pub format: FilmFormat,
    /// Columns and rows.
    pub size: (u16, u16),
    /// `None` for the whole screen.
    pub panel: Option<PanelId>,
    /// At evenly spaced generations. Those of edits and captions come on top.
    pub frames: u64,
    pub frame_time: Duration,
    pub look: Look,
    /// Whether the run is repeated, or only its stored curves are drawn.
    pub repeats: bool,
}
