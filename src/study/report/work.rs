//! The work that the runs really did, whatever they were asked to do.

use std::collections::BTreeSet;

use super::{Report, RunResult, Table, listed};
use crate::study::statistics::mean;

/// Work that differs by no more than this factor counts as equal.
const TOLERANCE: f64 = 1.1;
/// A run may take this much longer than its time limit, to end its step.
const SPARE_SECONDS: f64 = 0.1;

/// What work is measured in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effort {
    Evaluations,
    Seconds,
}

impl Effort {
    pub fn word(self) -> &'static str {
        match self {
            Self::Evaluations => "evaluations",
            Self::Seconds => "seconds",
        }
    }

    fn of(self, run: &RunResult) -> Option<f64> {
        match self {
            Self::Evaluations => run.evaluations.map(|count| count as f64),
            Self::Seconds => run.seconds,
        }
    }

    /// The budget of this kind among limits in words, such as "2 s or 900 evaluations".
    fn budget(self, limits: &str) -> Option<f64> {
        let unit = if self == Self::Seconds { " s" } else { " evaluation" };
        let number = |limit: &str| {
            limit
                .strip_suffix(unit)
                .or_else(|| limit.strip_suffix('s')?.strip_suffix(unit))?
                .parse()
                .ok()
        };
        limits.split(" or ").find_map(number)
    }

    fn show(self, amount: f64) -> String {
        format!("{amount:.*}", if self == Self::Seconds { 3 } else { 0 })
    }
}

impl Report {
    /// Whether this was the only budget of every run.
    pub(super) fn is_limited_by(&self, effort: Effort) -> bool {
        let limits = self.manifest.limits.iter().flat_map(|limits| limits.split(" or "));
        let mut budgets = limits.filter(|limit| !limit.starts_with("cost ")).peekable();
        budgets.peek().is_some() && budgets.all(|limit| effort.budget(limit).is_some())
    }

    /// Where an arm's runs were to stop, as far as the folder says.
    pub(super) fn limits_of(&self, arm: usize) -> Option<&BTreeSet<String>> {
        let name = &self.manifest.arms[arm];
        let shared = &self.manifest.limits;
        let own = self.manifest.recipes.get(name).map(|recipe| &recipe.limits);
        own.or((shared.len() == 1 && !self.rivals.contains_key(name)).then_some(shared))
    }

    pub(super) fn budget_in_words(&self) -> String {
        let limits = &self.manifest.limits;
        let whose = if self.rivals.is_empty() { "each run" } else { "each of our runs" };
        match limits.first().filter(|_| limits.len() == 1) {
            Some(limit) if self.overruns().is_empty() => format!("{whose} to {limit}"),
            Some(limit) => format!("with a limit of {limit} that was not kept"),
            None => format!("{whose} to its own limit"),
        }
    }

    /// `None` unless all of an arm's runs state it.
    fn efforts(&self, arm: usize, effort: Effort) -> Option<Vec<f64>> {
        let all: Option<Vec<_>> = self.runs_of(arm).map(|(_, run)| effort.of(run)).collect();
        all.filter(|all| !all.is_empty())
    }

    /// The study's own measure of work, and then the other.
    pub(super) fn measures(&self) -> [Effort; 2] {
        match self.is_limited_by(Effort::Seconds) {
            true => [Effort::Seconds, Effort::Evaluations],
            false => [Effort::Evaluations, Effort::Seconds],
        }
    }

    fn mean_effort(&self, instance: usize, arm: usize, effort: Effort) -> Option<f64> {
        let all: Option<Vec<_>> =
            self.runs[instance][arm].iter().map(|run| effort.of(run)).collect();
        Some(mean(&all.filter(|all| !all.is_empty())?).max(1e-6))
    }

    /// Why it would mislead to call `winner` better than `loser` on these `instances`, if it would.
    pub(super) fn advantage(
        &self,
        winner: usize,
        loser: usize,
        instances: &[usize],
    ) -> Option<String> {
        let ratio = |effort| {
            let of_instance = |&instance: &usize| {
                Some(
                    (self.mean_effort(instance, winner, effort)?
                        / self.mean_effort(instance, loser, effort)?)
                    .ln(),
                )
            };
            let logs: Option<Vec<_>> = instances.iter().map(of_instance).collect();
            Some((mean(&logs?).exp(), effort))
        };
        match self.measures().into_iter().find_map(ratio) {
            Some((ratio, _)) if ratio <= TOLERANCE => None,
            Some((ratio, effort)) => Some(format!("with {ratio:.1} times the {}", effort.word())),
            None => Some("at work that is not known to be equal".into()),
        }
    }

    /// The arms whose runs went well past their budget.
    pub(super) fn overruns(&self) -> Vec<String> {
        let overrun = |arm: usize, effort: Effort| {
            let budgets = self.limits_of(arm)?.iter().map(|limits| effort.budget(limits));
            let budget = budgets.collect::<Option<Vec<_>>>()?.into_iter().reduce(f64::max)?;
            let most = self.efforts(arm, effort)?.into_iter().reduce(f64::max)?;
            let spare = if effort == Effort::Seconds { SPARE_SECONDS } else { 0.0 };
            let name = &self.manifest.arms[arm];
            let word = effort.word();
            (most > TOLERANCE * budget + spare).then(|| {
                format!(
                    "{name} was to stop at {budget} {word}, but took up to {}",
                    effort.show(most)
                )
            })
        };
        let of_arm =
            |arm| self.measures().into_iter().filter_map(move |effort| overrun(arm, effort));
        (0..self.manifest.arms.len()).flat_map(of_arm).collect()
    }

    /// The widest difference in work between two arms on one instance, if it is too wide.
    fn inequality(&self) -> Option<String> {
        let arms = || 0..self.manifest.arms.len();
        let stating = |effort| arms().filter(|&arm| self.efforts(arm, effort).is_some()).count();
        let [own, other] = self.measures();
        let widest = |effort: Effort| {
            let of_instance = |instance| {
                let means = || {
                    arms().filter_map(|arm| Some((self.mean_effort(instance, arm, effort)?, arm)))
                };
                let most = means().max_by(|a, b| a.0.total_cmp(&b.0))?;
                let least = means().min_by(|a, b| a.0.total_cmp(&b.0))?;
                Some((most.0 / least.0, instance, [most.1, least.1]))
            };
            let (ratio, instance, pair) =
                (0..self.runs.len()).filter_map(of_instance).max_by(|a, b| a.0.total_cmp(&b.0))?;
            let [more, less] = pair.map(|arm| &self.manifest.arms[arm]);
            let name = &self.manifest.instances[instance].name;
            (ratio > TOLERANCE).then(|| {
                format!(
                    "the work is unequal: on {name}, {more} took {ratio:.1} times the {} of {less}",
                    effort.word()
                )
            })
        };
        widest(own).or_else(|| widest(other).filter(|_| stating(other) > stating(own)))
    }

    pub(super) fn work_warnings(&self) -> Vec<String> {
        let is_silent = |&arm: &usize| {
            self.runs_of(arm).next().is_some()
                && self.measures().iter().all(|&effort| self.efforts(arm, effort).is_none())
        };
        let silent = (0..self.manifest.arms.len()).filter(is_silent);
        let silent = listed(silent.map(|arm| &self.manifest.arms[arm]));
        let unknown = (!silent.is_empty()).then(|| {
            format!("the work of {silent} is not known: give evaluations or seconds for every run")
        });
        let others = [self.inequality(), unknown, self.unfinished_generations()];
        self.overruns().into_iter().chain(others.into_iter().flatten()).collect()
    }

    /// Runs that stopped within their first generation say nothing of what a method does after it.
    fn unfinished_generations(&self) -> Option<String> {
        let generations =
            |arm| self.runs_of(arm).filter_map(|(_, run)| Some(run.own.as_ref()?.generations));
        let cut = |arm| generations(arm).filter(|&ended| ended == 0).count();
        let arms: Vec<_> = (0..self.manifest.arms.len()).filter(|&arm| cut(arm) > 0).collect();
        (!arms.is_empty()).then(|| {
            format!(
                "no generation ended in {} of the {} runs of {}, so what acts between generations, as selection and fixing do, never acted there: raise the limit",
                arms.iter().map(|&arm| cut(arm)).sum::<usize>(),
                arms.iter().map(|&arm| generations(arm).count()).sum::<usize>(),
                listed(arms.iter().map(|&arm| &self.manifest.arms[arm]))
            )
        })
    }

    pub fn work(&self) -> Table {
        let mut table = Table::new(
            "Work done",
            &["preset", "limit"],
            &["runs", "mean evaluations", "least", "most", "mean seconds", "least", "most"],
        );
        for (arm, name) in self.manifest.arms.iter().enumerate() {
            let limit = self
                .limits_of(arm)
                .map_or("-".into(), |limits| Vec::from_iter(limits.clone()).join("; "));
            let figures = |effort: Effort| match self.efforts(arm, effort) {
                Some(all) => {
                    let (least, most) = (
                        all.iter().copied().fold(f64::MAX, f64::min),
                        all.iter().copied().fold(0.0, f64::max),
                    );
                    [mean(&all), least, most].map(|amount| effort.show(amount))
                }
                None => ["-"; 3].map(String::from),
            };
            let words = [name.clone(), limit, self.runs_of(arm).count().to_string()];
            table
                .rows
                .push([words, figures(Effort::Evaluations), figures(Effort::Seconds)].concat());
        }
        table.remarks =
            self.work_warnings().iter().map(|warning| format!("Warning: {warning}.")).collect();
        table
    }
}
