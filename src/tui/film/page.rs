//! A film as one web page, which needs nothing beside it.

use quick_xml::escape::escape;

use super::camera::Still;
use crate::engine::Setup;
use crate::tui::shot::{Paper, hex, svg};

pub struct Page {
    title: String,
    paper: Paper,
    frames: String,
    /// The list of edits and captions.
    events: String,
    count: usize,
}

impl Page {
    pub fn new(Setup { instance, inputs, .. }: &Setup, presets: &[&str], paper: Paper) -> Self {
        let name = &instance.name;
        let summary = instance.problem.summary();
        let title =
            format!("{name} ({summary}), {}, seed {}", presets.join(" against "), inputs.seed);
        Self { title, paper, frames: String::new(), events: String::new(), count: 0 }
    }

    pub fn add(&mut self, still: &Still) {
        let generation = still.generation;
        let frame = self.count;
        self.frames += &format!(
            "<template data-generation=\"{generation}\" data-stay=\"{}\">{}</template>\n",
            still.stay.as_millis(),
            svg::picture(&still.frame, self.paper)
        );
        let edits = still.edits.as_ref().map(|edits| format!("Set: {edits}"));
        for words in edits.iter().chain(&still.caption) {
            self.events += &format!(
                "<li><button data-frame=\"{frame}\"><b>gen {generation}</b> <span>{}</span></button></li>\n",
                escape(words)
            );
        }
        self.count += 1;
    }

    pub fn finish(self) -> String {
        let value = |name| match name {
            "title" => escape(&self.title).into(),
            "ink" => hex(self.paper.ink),
            "ground" => hex(self.paper.ground),
            "events" => self.events.clone(),
            _ => self.frames.clone(),
        };
        // In one pass, so that a name from a file is never taken for a blank to fill.
        let parts = include_str!("page.html").split('§').enumerate();
        parts
            .map(|(index, part)| if index % 2 == 0 { part.into() } else { value(part) })
            .collect::<Vec<String>>()
            .concat()
    }
}
