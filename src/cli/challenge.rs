//! Whether a record has won a challenge, for `replay` and `mark`.

use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::{Map, json};

use super::Failure;
use super::failure::tell;
use super::result::{Supplement, json_number};
use crate::engine::{self, Branch, Record, Release};
use crate::format::plain;
use crate::tui::lesson::{Attempt, Challenge, Lesson, Rules};

/// A challenge's rules in each release. They are never taken from a record, which its player could
/// have edited.
pub struct Judge {
    name: String,
    /// The current release first.
    editions: Vec<(Release, Lesson, Rules)>,
    threads: Option<usize>,
}

pub struct Verdict {
    name: String,
    challenge: Challenge,
    pub attempt: Attempt,
    /// The attempt's cost, as people are shown it.
    pub score: String,
    /// The release whose challenge it was judged by, if that has changed since.
    pub former: Option<Release>,
}

impl Judge {
    /// Of a built-in challenge or a file.
    pub fn new(name: &str, threads: Option<usize>) -> Result<Self, Failure> {
        let mut editions = Vec::new();
        for release in [Release::CURRENT].into_iter().chain(Release::earlier()) {
            let lesson = Lesson::load_from(release, name)?;
            let rules = lesson.rules()?;
            editions.push((release, lesson, rules));
            // A file is the same in every release, and may be a pipe.
            if std::path::Path::new(name).exists() && !is_built_in(name) {
                break;
            }
        }
        Ok(Self { name: plain(name), editions, threads })
    }

    /// Repeats the record's best attempt as far as the budget goes. No other is run.
    pub fn judge(&self, record: &Record, interrupt: &AtomicBool) -> Result<Verdict, Failure> {
        let (instance, branches) = record.courses()?;
        let played = challenges(&branches).map(|lesson| lesson.release()).max();
        let played = played.unwrap_or(record.release());
        let today = &self.editions[0];
        let (_, lesson, rules) =
            self.editions.iter().find(|(release, ..)| *release == played).unwrap_or(today);
        let attempt = rules.verdict(&instance, &branches).map_err(|cause| {
            Failure::Other(format!("the run does not count for {}: {cause}", self.name))
        })?;
        if let Some(cause) = record.why_unrepeatable(&instance) {
            return Err(Failure::Other(cause));
        }
        let budget = rules.challenge.evaluations;
        let stop = || interrupt.load(Ordering::Relaxed);
        engine::pool(self.threads)?
            .install(|| attempt.branch.verify_score(&instance, budget, &stop))?;
        Ok(Verdict {
            name: self.name.clone(),
            challenge: rules.challenge.clone(),
            score: instance.problem.units().show(attempt.score.cost),
            attempt,
            former: Some(lesson.release()).filter(|&release| release != today.1.release()),
        })
    }
}

fn is_built_in(name: &str) -> bool {
    Lesson::built_in().any(|lesson| lesson.name == name)
}

/// Those that `branches` were begun with.
fn challenges(branches: &[Branch]) -> impl Iterator<Item = Lesson> {
    let lessons = branches.iter().filter_map(|branch| Lesson::of(&branch.start));
    lessons.filter(|lesson| lesson.challenge.is_some())
}

/// The verdict by the built-in challenge that a record was played as, if there is one and it counts.
pub fn judge_as_played(
    record: &Record,
    threads: Option<usize>,
    interrupt: &AtomicBool,
) -> Result<Option<Verdict>, Failure> {
    let Some(Lesson { name, .. }) = challenges(&record.courses()?.1).last() else {
        return Ok(None);
    };
    if !is_built_in(&name) {
        tell("note", format!("to judge the challenge {name}, give its file to --challenge"));
        return Ok(None);
    }
    let verdict = Judge::new(&name, threads).and_then(|judge| judge.judge(record, interrupt));
    Ok(verdict.map_err(|failure| tell("warning", failure.cause())).ok())
}

impl Verdict {
    pub fn supplement(&self) -> Supplement {
        let Self { name, challenge: Challenge { evaluations, par, .. }, score, attempt, .. } = self;
        let won = attempt.beats_par;
        let turns = attempt.turns.len();
        let seed = attempt.branch.start.seed;
        let beats = if won { "beats" } else { "does not beat" };
        let release = self.former.map(|release| format!("@{release}")).unwrap_or_default();
        let object = json!({
            "name": name, "score": json_number(score), "par": par, "won": won, "turns": turns, "seed": seed,
        });
        Supplement {
            text: format!(
                "challenge {name}{release}: {score} within {evaluations} evaluations {beats} par {par} (turns: {turns}, seed {seed})\n"
            ),
            fields: Map::from_iter([("challenge".into(), object)]),
        }
    }
}
