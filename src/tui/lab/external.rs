//! What the lab cannot do with a run of a user's algorithm, and why.

use super::Lab;
use crate::engine::why_no_fork;
use crate::tui::keys::{Action, Saved};
use crate::tui::panel::PanelId;

impl Lab {
    pub(super) fn why_not_for_external(&self, action: &Action) -> Option<String> {
        let view = &self.session.snapshot.view;
        let name = &view.params.external.as_ref()?.name;
        match action {
            Action::WhatIf(_) => why_no_fork(&view.params),
            Action::NextBranch if view.branch.1 == 1 => why_no_fork(&view.params),
            Action::Zoom(PanelId::Birth) => {
                Some(format!("{name} reports its populations, and not how they were born"))
            }
            Action::PickPreset | Action::Preset(_) | Action::Save(Saved::Preset, _) => {
                Some(format!("{name} is no preset; `:race {name},lab` runs it beside one"))
            }
            Action::Restart { .. } => self.session.setup.why_no_start(),
            _ => None,
        }
    }

    /// A turn in the past would fork the run.
    pub(super) fn why_no_turn(&self) -> Option<String> {
        let view = &self.session.snapshot.view;
        why_no_fork(&view.params).filter(|_| view.generation < view.last_generation)
    }
}
