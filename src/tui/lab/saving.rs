//! The files that the lab writes when asked. A failure is told, and the run goes on.

use std::path::Path;

use ratatui::buffer::Buffer;

use super::Lab;
use crate::engine::{self, Curves, EngineError, Preset, Record};
use crate::format::plain;
use crate::tui::keys::Saved;
use crate::tui::{frame, shot};

impl Lab {
    /// Returns what to tell the user.
    pub(super) fn save(&mut self, what: Saved, path: &Path) -> Result<String, String> {
        let (setup, snapshot) = (&self.session.setup, &self.session.snapshot);
        let (file, view) = (path.display(), &snapshot.view);
        setup.instance.check_spared(path).map_err(|error| error.to_string())?;
        let news = match what {
            Saved::Record => {
                let inputs = snapshot
                    .lanes
                    .iter()
                    .find(|lane| lane.has_focus)
                    .map_or(&setup.inputs, |lane| &lane.inputs);
                Record::of(&setup.instance, inputs, &snapshot.timeline)
                    .save(path)
                    .map(|()| format!("Saved the run. `permlab {file}` opens it."))
            }
            Saved::Preset => engine::save(path, &Preset::text_of(&view.params))
                .map(|()| format!("Saved the knobs. `--preset {file}` brings them back.")),
            Saved::Solution => {
                engine::save(path, &setup.instance.write_solution(&view.best.order, path))
                    .map(|()| format!("Saved the best solution to {file}."))
            }
            Saved::Curves => self.export(path),
            Saved::Screen => {
                let (mut buffer, theme) = (Buffer::empty(self.screen), self.theme.for_pictures());
                frame::draw(setup, snapshot, &mut self.controls, &theme, &mut buffer);
                engine::save(path, &shot::picture(&[buffer], theme.is_light()))
                    .map(|()| format!("Saved the screen to {file}."))
            }
        };
        news.map(|news| plain(&news)).map_err(|error| plain(&error.to_string()))
    }

    fn export(&self, path: &Path) -> Result<String, EngineError> {
        let (setup, snapshot, across) =
            (&self.session.setup, &self.session.snapshot, self.controls.across);
        let runs = if snapshot.lanes.is_empty() {
            let ghosts = (1..)
                .zip(&snapshot.view.ghosts)
                .map(|(number, ghost)| (format!("ghost {number}"), &**ghost));
            [(setup.inputs.preset.clone(), &*snapshot.view.history)]
                .into_iter()
                .chain(ghosts)
                .collect()
        } else {
            snapshot
                .lanes
                .iter()
                .map(|lane| (lane.inputs.preset.clone(), &*lane.view.history))
                .collect()
        };
        let [table, plot] = Curves {
            instance: &setup.instance,
            runs,
            across: (across.name(), &|sample| across.of(sample)),
        }
        .save(path)?;
        Ok(format!("Saved the curves to {} and {}.", table.display(), plot.display()))
    }
}
