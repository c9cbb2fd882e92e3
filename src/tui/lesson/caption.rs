//! A lesson's captions, and when each of them comes.

use serde::Deserialize;

use super::measure::{self, Claim, Span};
use crate::engine::{Change, History, Settings};
use crate::problem::Units;

/// A caption, which stays until the next one.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Caption {
    /// The generation after which it appears, at the earliest.
    pub(super) at: u64,
    /// The least number of generations since the caption before. With 0 it is that one's next page.
    pub(super) after: Option<u64>,
    /// It waits until all of these hold.
    pub(super) when: Vec<Claim>,
    pub(super) say: String,
    pub pause: bool,
    /// Edits that the lesson makes itself.
    set: Settings,
    /// The knob to select.
    pub knob: Option<String>,
    /// The key of the view to show; 0 for the four panels.
    pub show: Option<usize>,
    /// The last row of a birth to show.
    pub row: Option<String>,
    /// What to ask, as after `:whatif`.
    pub whatif: Option<String>,
    /// What the caption says about the run, in numbers.
    claims: Vec<Claim>,
    /// Words that the notes of its birth must have, or the verdict of its what-if.
    pub finds: Option<String>,
}

/// A caption that has come.
#[derive(Clone, Copy)]
pub struct Cue<'a> {
    pub caption: &'a Caption,
    /// Its place in the lesson, from 0.
    pub index: usize,
    pub generation: u64,
    /// The generation of the last caption that came earlier.
    since: u64,
    /// The same, of those that made an edit.
    turned: u64,
}

impl Caption {
    pub fn changes(&self) -> impl Iterator<Item = Change> {
        self.set.iter().map(Change::Set)
    }

    /// With its `{measures}` unfilled.
    pub fn text(&self) -> &str {
        &self.say
    }

    /// About as long as it will be once they are filled.
    pub fn stand_in(&self) -> String {
        measure::fill(&self.say, |_| Some("000000".into()))
    }

    pub fn is_next_page(&self) -> bool {
        self.after == Some(0) && self.when.is_empty()
    }

    /// Whether it says anything that can be checked.
    #[cfg(test)]
    pub fn has_claims(&self) -> bool {
        !self.claims.is_empty() || !self.when.is_empty() || self.finds.is_some()
    }

    /// The first generation at which it may follow a caption of generation `previous`.
    pub(super) fn earliest(&self, previous: u64) -> u64 {
        let wait = self.after.unwrap_or(0).max((!self.when.is_empty()).into());
        self.at.max(previous.saturating_add(wait))
    }
}

/// Those of `captions` that have come in a run with this `history`.
pub fn cues<'a>(captions: &'a [Caption], history: &History, units: Units) -> Vec<Cue<'a>> {
    let samples = history.samples();
    let mut cues = Vec::<Cue>::new();
    for (index, caption) in captions.iter().enumerate() {
        let (previous, since) = cues.last().map_or((0, 0), |cue| (cue.generation, cue.since));
        let earliest = caption.earliest(previous);
        let is_due = |&generation: &u64| {
            generation >= earliest
                && caption
                    .when
                    .iter()
                    .all(|claim| claim.holds(generation, samples, units) == Some(true))
        };
        let Some(due) = samples.iter().map(|sample| sample.generation).find(is_due) else { break };
        // A thinned history may lack the very generation.
        let generation = if caption.when.is_empty() { earliest } else { due };
        let since = if generation > previous { previous } else { since };
        let has_turned = |cue: &&Cue| cue.generation < generation && !cue.caption.set.0.is_empty();
        let turned = cues.iter().rfind(has_turned).map_or(0, |cue| cue.generation);
        cues.push(Cue { caption, index, generation, since, turned });
    }
    cues
}

impl Cue<'_> {
    /// With the run's own figures.
    pub fn text(&self, history: &History, units: Units) -> String {
        self.quote(&self.caption.say, history, units)
    }

    /// Any `text`, with its `{measures}` as they stood then.
    pub fn quote(&self, text: &str, history: &History, units: Units) -> String {
        let span = Span {
            since: self.since,
            turned: self.turned,
            turns_now: !self.caption.set.0.is_empty(),
            last: self.generation,
        };
        measure::quote(text, span, history.samples(), units)
    }

    /// Whether what the caption claims is true of a run. It may not be, once the viewer has turned a knob.
    pub fn holds(&self, history: &History, units: Units) -> bool {
        let holds = |claim: &Claim| claim.holds(self.generation, history.samples(), units);
        self.caption.claims.iter().all(|claim| holds(claim) != Some(false))
    }
}
