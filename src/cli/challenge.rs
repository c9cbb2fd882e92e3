//! Whether a replayed run has won a challenge.

use serde_json::{Map, json};

use super::Failure;
use super::failure::tell;
use super::result::{Supplement, json_number};
use crate::engine::Outcome;
use crate::format::plain;
use crate::problem::{Cost, Units};
use crate::tui::lesson::{Challenge, Lesson};

pub struct Verdict {
    name: String,
    challenge: Challenge,
    score: Cost,
    turns: usize,
    units: Units,
}

/// The best of the `attempts` that keep the rules. The rules are never taken from the record, which
/// its player could have edited: they are those that were `asked` for, or else built in.
pub fn judge<'a>(
    asked: Option<Lesson>,
    attempts: impl Iterator<Item = &'a Outcome> + Clone,
) -> Result<Option<Verdict>, Failure> {
    let played = attempts.clone().filter_map(|attempt| Lesson::of(&attempt.setup.inputs));
    let name = played.filter(|lesson| lesson.challenge.is_some()).map(|lesson| lesson.name).next();
    let is_required = asked.is_some();
    let Some(lesson) =
        asked.or_else(|| Lesson::built_in().find(|it| Some(&it.name) == name.as_ref()))
    else {
        name.inspect(|name| {
            tell("note", format!("to judge the challenge {name}, give its file to --challenge"))
        });
        return Ok(None);
    };
    let mut verdicts = Vec::new();
    let mut breach = String::new();
    for Outcome { setup, view, .. } in attempts {
        match (lesson.breach(&setup.instance, &setup.inputs)?, &lesson.challenge) {
            (None, Some(challenge)) => verdicts.push(Verdict {
                name: plain(&lesson.name),
                challenge: challenge.clone(),
                score: challenge.score(view),
                turns: setup.inputs.edits.len(),
                units: setup.instance.problem.units(),
            }),
            (cause, _) => {
                breach = format!(
                    "the run does not count for {}: {}",
                    lesson.name,
                    cause.unwrap_or_default()
                )
            }
        }
    }
    match verdicts.into_iter().min_by_key(|verdict| verdict.score) {
        None if is_required => Err(Failure::Other(breach)),
        None => {
            tell("warning", breach);
            Ok(None)
        }
        verdict => Ok(verdict),
    }
}

impl Verdict {
    pub fn supplement(&self) -> Supplement {
        let Self { name, challenge: Challenge { evaluations, par, .. }, turns, .. } = self;
        let won = self.challenge.is_won_by(self.score, self.units);
        let score = self.units.show(self.score);
        let beats = if won { "beats" } else { "does not beat" };
        let number = json_number(&score);
        let object =
            json!({ "name": name, "score": number, "par": par, "won": won, "turns": turns });
        Supplement {
            text: format!(
                "challenge {name}: {score} within {evaluations} evaluations {beats} par {par} (turns: {turns})\n"
            ),
            fields: Map::from_iter([("challenge".into(), object)]),
        }
    }
}
