//! The files that the lab writes when asked. A failure is told, and the run goes on.

use std::path::{Path, PathBuf};

use ratatui::buffer::Buffer;

use super::Lab;
use crate::chart::Curves;
use crate::engine::{self, EngineError, Preset};
use crate::format::{self, plain};
use crate::tui::controls::Mode;
use crate::tui::frame;
use crate::tui::keys::{Action, Saved};
use crate::tui::shot::{Paper, png, svg};

impl Lab {
    /// Asks before it replaces a file, and never replaces an instance that was opened.
    pub(super) fn save_or_ask(&mut self, what: Saved, path: PathBuf) {
        let is_picture =
            path.extension().is_none() || ends_in(&path, "svg") || ends_in(&path, "png");
        if what == Saved::Screen && !is_picture {
            return self.tell(Err("a picture's file must end in .png or .svg".into()));
        }
        let files = match what {
            Saved::Curves => Curves::files(&path).into(),
            _ => vec![path.clone()],
        };
        if let Some(refusal) = files.iter().find_map(|file| self.refusal(file)) {
            return self.tell(Err(plain(&refusal)));
        }
        let existing: Vec<_> = (files.iter())
            .filter(|file| file.is_file())
            .map(|file| plain(&file.to_string_lossy()))
            .collect();
        let question = match &existing[..] {
            [] => return self.save(what, &path),
            [file] => format!("{file} exists. Overwrite it?"),
            files => format!("{} exist. Overwrite them?", files.join(" and ")),
        };
        self.controls.mode = Mode::Asking { question, action: Action::Overwrite(what, path) };
    }

    /// Why `file` is not to be written, whatever the user would answer.
    fn refusal(&self, file: &Path) -> Option<String> {
        let name = file.display();
        if self.opened.has_instance_at(file) {
            Some(format!("{name} holds an instance, and would be lost; choose another name"))
        } else if format::is_own_terminal(file) {
            Some(format!("{name} is the terminal that the lab is drawn on; name a file"))
        } else {
            engine::check_writable(file).err().map(|error| error.to_string())
        }
    }

    pub(super) fn save(&mut self, what: Saved, path: &Path) {
        let news = self.write(what, path);
        self.tell(news.map(|news| plain(&news)).map_err(|error| plain(&error.to_string())));
    }

    /// Returns what to tell the user.
    fn write(&mut self, what: Saved, path: &Path) -> Result<String, EngineError> {
        let setup = &self.session.setup;
        let snapshot = &self.session.snapshot;
        let file = path.display();
        let runs = self.archive.with_earlier(self.session.runs());
        match what {
            Saved::Record => runs.record().save(path).map(|()| match setup.instance.kind() {
                Some(_) => format!("Saved the run. `permlab {file}` opens it."),
                None => format!(
                    "Saved the run to {file}, as text to read. It cannot be opened again, since a record cannot hold this program's cost function."
                ),
            }),
            Saved::Preset => engine::save(path, &Preset::text_of(&snapshot.view.params))
                .map(|()| match setup.instance.kind() {
                    Some(_) => format!("Saved the knobs. `--preset {file}` brings them back."),
                    None => format!("Saved the knobs. `:preset {file}` brings them back."),
                }),
            Saved::Solution => {
                crate::format::check_solution_name(path)?;
                let best = runs.timeline.best();
                let cost = setup.instance.problem.units().show(best.cost);
                engine::save_bytes(path, &setup.instance.solution_file(&best.order, path))
                    .map(|()| format!("Saved the best solution of all branches, {cost}, to {file}."))
            }
            Saved::Curves => self.export(path),
            Saved::Screen => {
let mut buffer = Buffer::empty(self.screen);
let theme = self.theme.for_pictures();
                frame::draw(setup, snapshot, &mut self.controls, &theme, &mut buffer);
                let paper = Paper::new(theme.is_light());
                let picture = match ends_in(path, "png") {
                    true => png::picture(&buffer, paper)
                        .map_err(|cause| EngineError::Failed(format!("cannot draw {file}: {cause}")))?,
                    false => svg::picture(&buffer, paper).into_bytes(),
                };
                engine::save_bytes(path, &picture)
                    .map(|()| format!("Saved the screen to {file}."))
            }
        }
    }

    fn export(&self, path: &Path) -> Result<String, EngineError> {
        let setup = &self.session.setup;
        let snapshot = &self.session.snapshot;
        let across = self.controls.across;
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
            edits: snapshot.lanes.first().map_or(&snapshot.view.edits, |lane| &lane.view.edits),
            is_race: !snapshot.lanes.is_empty(),
            across: (across.name(), &|sample| across.of(sample)),
        }
        .save(path)?;
        Ok(format!("Saved the curves to {} and {}.", table.display(), plot.display()))
    }
}

fn ends_in(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(ending))
}
