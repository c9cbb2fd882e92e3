//! A real run with captions, written as a RON file.

mod caption;
mod challenge;
mod measure;

use std::path::Path;

use serde::Deserialize;

use caption::Caption;
pub use caption::Cue;
pub use challenge::{Attempt, Challenge, Rules, Standing};

use crate::engine::{
    self, Due, Edit, EngineError, History, Inputs, LessonFile, Limits, Preset, Release, Script,
    Settings, Setup, Versions,
};
use crate::format::{self, Instance, ReadOptions};
use crate::method::Parameter;
use crate::problem::{Kind, Units};
use crate::tui::panel::PanelId;

#[rustfmt::skip]
const BUILT_IN: &[(&str, &str)] = engine::built_in!("presets/lessons":
    "exploration", "stagnation", "clustering", "phi-gamma", "fixing", "f-cr", "paths", "temperature",
    "de-by-hand", "crossover", "labels", "luck",
    "challenge-de", "challenge-tour", "challenge-heat",
);

/// The challenges that have changed since release 0.2, as it had them. Its records are judged by these.
const FORMER: &[(&str, &str)] =
    engine::built_in!("presets/lessons/0.2": "challenge-de", "challenge-tour", "challenge-heat");

/// A run to be watched, and what to say about it.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    /// A built-in name, or the file as the user named it.
    #[serde(skip)]
    pub name: String,
    #[serde(skip)]
    text: String,
    pub title: String,
    /// A built-in name, or a file beside the lesson.
    instance: String,
    problem: Option<Kind>,
    preset: Option<String>,
    seed: Option<u64>,
    #[serde(default)]
    set: Settings,
    /// Of the searches with which its claims came true.
    #[serde(default)]
    versions: Versions,
    pub challenge: Option<Challenge>,
    /// In the order in which they come.
    #[serde(rename = "steps")]
    pub captions: Vec<Caption>,
}

impl Lesson {
    pub fn built_in() -> impl Iterator<Item = Self> {
        BUILT_IN.iter().filter_map(|(name, text)| Self::parse(name, text).ok())
    }

    /// A built-in lesson, or else a file.
    pub fn load(name: &str) -> Result<Self, EngineError> {
        Self::load_from(Release::CURRENT, name)
    }

    /// The same, where a built-in challenge without a release, such as `@0.2`, is as this `release` had it.
    pub fn load_from(release: Release, name: &str) -> Result<Self, EngineError> {
        let (bare, release) = release.split(name);
        let former = FORMER.iter().filter(|_| release < Release::CURRENT);
        match former.chain(BUILT_IN).find(|(known, _)| *known == bare) {
            Some((_, text)) => Self::parse(bare, text),
            None => Self::parse(name, &engine::built_in_or_file("lesson", BUILT_IN, name)?),
        }
    }

    /// The one that a run was begun with, if any.
    pub fn of(inputs: &Inputs) -> Option<Self> {
        let LessonFile { name, text, .. } = inputs.lesson.as_ref()?;
        Self::parse(name, text).ok()
    }

    /// The same, for the solver thread to follow.
    pub fn script_of(inputs: &Inputs) -> Option<Box<dyn Script>> {
        Some(Box::new(Self::of(inputs)?))
    }

    pub fn parse(name: &str, text: &str) -> Result<Self, EngineError> {
        let mut lesson: Self =
            format::from_short_ron(text).map_err(|cause| EngineError::bad_file(name, cause))?;
        lesson.name = name.into();
        lesson.title = format::plain(&lesson.title);
        if [Some(&lesson.instance), lesson.preset.as_ref()].contains(&Some(&"-".into())) {
            return Err(EngineError::bad_file(
                name,
                "a lesson cannot read standard input, which is the lab's keyboard",
            ));
        }
        lesson.text = text.into();
        if lesson.captions.iter().all(|caption| caption.when.is_empty() && caption.after.is_none())
        {
            lesson.captions.sort_by_key(|caption| caption.at);
        }
        for caption in &mut lesson.captions {
            caption.say =
                format::plain(&caption.say.split_whitespace().collect::<Vec<_>>().join(" "));
            let last = PanelId::ALL.len();
            if let Some(view) = caption.show.filter(|&view| view > last) {
                return Err(EngineError::bad_file(
                    name,
                    format!("show cannot be {view}: expected 0 to {last}"),
                ));
            }
        }
        let selected = lesson.captions.iter().filter_map(|caption| caption.knob.as_ref());
        for knob in selected.chain(lesson.challenge.iter().flat_map(|challenge| &challenge.knobs)) {
            Parameter::named(knob).map_err(|cause| EngineError::bad_file(name, cause))?;
        }
        Ok(lesson)
    }

    /// The run, with the edits whose generations are known. It has no limit but a challenge's budget.
    pub fn setup(&self) -> Result<Setup, EngineError> {
        self.setup_on(self.instance()?)
    }

    fn instance(&self) -> Result<Instance, EngineError> {
        let options = ReadOptions { problem: self.problem, ..ReadOptions::default() };
        format::open(&format::beside(Path::new(&self.name), &self.instance), &options)
            .map_err(|cause| EngineError::bad_file(&self.name, cause))
    }

    fn setup_on(&self, instance: Instance) -> Result<Setup, EngineError> {
        let faulty = |cause: &dyn std::error::Error| EngineError::bad_file(&self.name, cause);
        let preset = Preset::beside(Path::new(&self.name), self.preset.as_deref().unwrap_or("lab"));
        // Opening a record must not wait for a pipe that its lesson names.
        let file = Preset::split(&preset).0;
        if file == "-" || format::is_stream(Path::new(file)) {
            return Err(EngineError::bad_file(&self.name, "its preset is a stream, and no file"));
        }
        let preset = Preset::load_from(self.release(), &preset).map_err(|cause| faulty(&cause))?;
        let mut inputs = Setup::new(instance.clone(), &preset, &self.set.0)
            .map_err(|cause| faulty(&cause))?
            .inputs;
        inputs.seed = self.seed.unwrap_or(inputs.seed);
        let budget = self.challenge.as_ref().map(|challenge| challenge.evaluations);
        inputs.lesson =
            Some(LessonFile { name: self.name.clone(), text: self.text.as_str().into(), budget });
        // Those that wait are checked with the rest, and then left to the run.
        let mut generation = 0;
        let mut known = 0;
        for (index, caption) in self.captions.iter().enumerate() {
            generation = caption.earliest(generation);
            inputs.edits.extend(caption.changes().map(|change| Edit { generation, change }));
            known = if self.has_to_wait(index) { known } else { inputs.edits.len() };
        }
        inputs.check(&*instance.problem).map_err(|cause| faulty(&cause))?;
        inputs.edits.truncate(known);
        let limits = Limits { evaluations: budget, ..Limits::default() };
        Ok(Setup { limits, ..Setup::with_inputs(instance, inputs) })
    }

    /// Whether the generation of a caption depends on the run.
    fn has_to_wait(&self, caption: usize) -> bool {
        self.captions[..=caption].iter().any(|caption| !caption.when.is_empty())
    }

    /// Of its challenge.
    pub fn rules(&self) -> Result<Rules, EngineError> {
        self.rules_on(self.instance()?)
    }

    /// The same where it is being played, if it has a challenge; or why they cannot be set up.
    pub fn rules_in(&self, setup: &Setup) -> Option<Result<Rules, String>> {
        self.challenge.as_ref()?;
        Some(self.rules_on(setup.instance.clone()).map_err(|fault| fault.to_string()))
    }

    fn rules_on(&self, instance: Instance) -> Result<Rules, EngineError> {
        let lacking = || EngineError::bad_file(&self.name, "the lesson has no challenge");
        let challenge = self.challenge.clone().ok_or_else(lacking)?;
        let Setup { instance, inputs, .. } = self.setup_on(instance)?;
        Ok(Rules { challenge, instance, inputs })
    }

    /// The release that it was written for.
    pub fn release(&self) -> Release {
        self.versions.presets()
    }

    /// Which searches of its run have changed since it was written, in words, if any has.
    pub fn change(&self, setup: &Setup) -> Option<String> {
        self.versions.change(&Versions::of(&setup.instance, [&setup.inputs]))
    }

    /// The captions that have come in a run with this `history`.
    pub fn cues(&self, history: &History, units: Units) -> Vec<Cue<'_>> {
        caption::cues(&self.captions, history, units)
    }

    /// The latest caption, with the pages before it.
    pub fn pages(&self, history: &History, units: Units) -> Vec<Cue<'_>> {
        let mut cues = self.cues(history, units);
        cues.split_off(cues.iter().rposition(|cue| !cue.caption.is_next_page()).unwrap_or(0))
    }
}

impl Script for Lesson {
    fn begins_paused(&self) -> bool {
        let mut first = self.captions.iter().take_while(|caption| caption.earliest(0) == 0);
        first.any(|caption| caption.pause)
    }

    /// The edits of captions that need not wait are among the run's inputs.
    fn due(&self, generation: u64, history: &History, units: Units) -> Due {
        let mut cues = self.cues(history, units);
        cues.retain(|cue| cue.generation == generation);
        let waiting = cues.iter().filter(|cue| self.has_to_wait(cue.index));
        Due {
            edits: waiting.map(|cue| cue.caption.changes().collect()).collect(),
            pauses: cues.iter().any(|cue| cue.caption.pause),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::tests::finish;

    #[test]
    fn every_built_in_lesson_is_read() {
        BUILT_IN.iter().for_each(|(name, _)| drop(Lesson::load(name).unwrap().setup().unwrap()));
    }

    #[test]
    fn a_false_claim_does_not_hold_and_a_faulty_file_is_refused() {
        let text = r#"(title: "t", instance: "ta001", steps: [(at: 2, say: "s", claims: [(of: best, below: 1278)])])"#;
        let lesson = Lesson::parse("mine.ron", text).unwrap();
        let mut setup = lesson.setup().unwrap();
        setup.limits.generations = Some(2);
        let history = finish(setup).view.history;
        assert!(!lesson.cues(&history, Units::WHOLE)[0].holds(&history, Units::WHOLE));
        let refusal = Lesson::parse("mine.ron", &text.replace("say", "knob")).unwrap_err();
        assert!(refusal.to_string().starts_with("mine.ron: there is no parameter"));
    }

    #[test]
    fn a_caption_waits_for_its_condition_and_quotes_that_moment() {
        let text = r#"(title: "t", instance: "ta011", preset: "ga", set: {"population": 10}, steps: [
            (say: "a"), (when: [(of: unique, below: 5)], say: "{best} is {gain} less {sic} {"), (when: [(of: best, below: 1)])])"#;
        let lesson = Lesson::parse("mine.ron", text).unwrap();
        let mut setup = lesson.setup().unwrap();
        setup.limits.generations = Some(60);
        let history = finish(setup).view.history;
        let samples = history.samples();
        let cues = lesson.cues(&history, Units::WHOLE);
        let then = samples.iter().find(|sample| sample.unique < 5).unwrap();
        assert_eq!((cues.len(), cues[1].generation), (2, then.generation));
        let quoted = format!("{} is {} less {{sic}} {{", then.best, samples[0].best - then.best);
        assert_eq!(cues[1].text(&history, Units::WHOLE), quoted);
    }
}
