//! What a paper claims, and the rule that gives each claim its verdict.

use serde::Deserialize;

use super::effects::{self, Effect, LEVEL};
use super::report::{Measure, Report, probability};
use super::statistics::{self, mean};

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Claim {
    /// The arm that it speaks of.
    pub preset: String,
    is: Relation,
    /// An arm that departs from the paper, tried where the claim does not hold as printed.
    #[serde(default)]
    pub changed: Option<String>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Relation {
    /// As good as the paper's figures for it.
    AsPublished,
    BetterThan(String),
    /// By Park and Kim's analysis of variance.
    NoDifferentFrom(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Held,
    HeldWithChange,
    NotHeld,
    NotTested,
}

impl Verdict {
    pub fn words(self) -> &'static str {
        match self {
            Self::Held => "held",
            Self::HeldWithChange => "held with a stated change",
            Self::NotHeld => "not held",
            Self::NotTested => "not tested",
        }
    }
}

/// Our runs and the paper's figures.
pub struct Evidence<'a> {
    pub report: &'a Report,
    pub measure: Measure,
    /// The paper's figure for an arm on an instance.
    pub paper: &'a dyn Fn(&str, usize) -> Option<f64>,
    /// A run that took this long was cut short.
    pub most_seconds: Option<f64>,
}

impl Claim {
    pub fn rival(&self) -> Option<&String> {
        match &self.is {
            Relation::AsPublished => None,
            Relation::BetterThan(other) | Relation::NoDifferentFrom(other) => Some(other),
        }
    }

    pub fn words(&self) -> String {
        let preset = &self.preset;
        match &self.is {
            Relation::AsPublished => format!("{preset} is as good as published"),
            Relation::BetterThan(other) => format!("{preset} beats {other}"),
            Relation::NoDifferentFrom(other) => format!("{preset} does not differ from {other}"),
        }
    }

    /// With its grounds.
    pub fn judge(&self, evidence: &Evidence) -> (Verdict, String) {
        let (verdict, grounds) = self.judge_arm(&self.preset, evidence);
        let Some(changed) = self.changed.as_ref().filter(|_| verdict == Verdict::NotHeld) else {
            return (verdict, grounds);
        };
        let (second, more) = self.judge_arm(changed, evidence);
        let verdict = if second == Verdict::Held { Verdict::HeldWithChange } else { verdict };
        (verdict, format!("{grounds}; as {changed}: {more}"))
    }

    fn judge_arm(&self, name: &str, evidence: &Evidence) -> (Verdict, String) {
        let judged = evidence.uncut(name).and_then(|arm| match &self.is {
            Relation::AsPublished => {
                let published = |instance| (evidence.paper)(&self.preset, instance);
                let figures = evidence.pairs(evidence.ours(arm), published)?;
                Ok(as_published(&figures, evidence.measure))
            }
            Relation::BetterThan(other) => {
                let figures =
                    evidence.pairs(evidence.ours(arm), evidence.ours(evidence.uncut(other)?))?;
                let paper = evidence.pairs(
                    |at| (evidence.paper)(&self.preset, at),
                    |at| (evidence.paper)(other, at),
                );
                let claimed = paper
                    .ok()
                    .map(|paper| Effect::of_pairs(&differences(&paper, evidence.measure)).estimate);
                Ok(better(&figures, claimed, evidence.measure))
            }
            Relation::NoDifferentFrom(other) => {
                let other = evidence.uncut(other)?;
                let figures = evidence.pairs(evidence.ours(arm), evidence.ours(other))?;
                let sources = evidence.report.variances(&[arm, other]);
                let p =
                    sources.first().and_then(|algorithm| algorithm.test).map_or(1.0, |test| test.1);
                let verdict = if p < LEVEL { Verdict::NotHeld } else { Verdict::Held };
                Ok((
                    verdict,
                    format!("{}, ANOVA p {}", summary(&figures, evidence.measure), probability(p)),
                ))
            }
        });
        judged.unwrap_or_else(|lack| (Verdict::NotTested, lack))
    }
}

impl Evidence<'_> {
    /// The arm of this name, or why its runs prove nothing.
    fn uncut(&self, name: &str) -> Result<usize, String> {
        let arm = self.report.arms().iter().position(|arm| arm == name);
        let arm = arm.ok_or_else(|| format!("there are no runs of one version of {name}"))?;
        match self.most_seconds.map(|seconds| self.report.lasting(arm, seconds)) {
            Some((cut, runs)) if cut > 0 => {
                Err(format!("{cut} of {runs} runs of {name} were cut short"))
            }
            _ => Ok(arm),
        }
    }

    fn ours(&self, arm: usize) -> impl Fn(usize) -> Option<f64> {
        move |instance| self.report.measure(self.measure, instance..instance + 1, arm)
    }

    /// Both figures of each instance that has both, if those are enough for a test.
    fn pairs(
        &self,
        first: impl Fn(usize) -> Option<f64>,
        second: impl Fn(usize) -> Option<f64>,
    ) -> Result<Vec<[f64; 2]>, String> {
        let instances = 0..self.report.instances().len();
        let pairs: Vec<_> = instances.filter_map(|at| Some([first(at)?, second(at)?])).collect();
        let needed = effects::size_needed(1, effects::least_signed_rank_p);
        match pairs.len() {
            count if count < needed => {
                Err(format!("a test takes {needed} instances, and there are {count}"))
            }
            _ => Ok(pairs),
        }
    }
}

/// Of gaps in percentage points, and of costs in percent.
fn differences(figures: &[[f64; 2]], measure: Measure) -> Vec<f64> {
    let difference = |&[a, b]: &[f64; 2]| match measure {
        Measure::Gap | Measure::BestGap => a - b,
        Measure::Cost | Measure::Ratio => 100.0 * statistics::relative_difference(a, b),
    };
    figures.iter().map(difference).collect()
}

fn means(figures: &[[f64; 2]]) -> [f64; 2] {
    [0, 1].map(|side| mean(&Vec::from_iter(figures.iter().map(|pair| pair[side]))))
}

fn summary(figures: &[[f64; 2]], measure: Measure) -> String {
    let [first, second] = means(figures).map(|figure| measure.show(figure));
    let count = |is_it: fn(&f64, &f64) -> bool| figures.iter().filter(|[a, b]| is_it(a, b)).count();
    format!(
        "{first} against {second}, lower on {} and higher on {} of {}",
        count(f64::lt),
        count(f64::gt),
        figures.len()
    )
}

/// It fails only where our figures are higher on average, and significantly so.
fn as_published(figures: &[[f64; 2]], measure: Measure) -> (Verdict, String) {
    let differences = differences(figures, measure);
    let [ours, theirs] = means(figures);
    let (_, p) = statistics::wilcoxon(&differences);
    let falls_short = ours > theirs && p < LEVEL && !statistics::leans_below_zero(&differences);
    let verdict = if falls_short { Verdict::NotHeld } else { Verdict::Held };
    (verdict, format!("{}, p {}", summary(figures, measure), probability(p)))
}

/// To find no gain is not yet to refute one: the interval must rule the `claimed` difference out.
fn better(figures: &[[f64; 2]], claimed: Option<f64>, measure: Measure) -> (Verdict, String) {
    let differences = differences(figures, measure);
    let (_, p) = statistics::wilcoxon(&differences);
    let grounds = format!("{}, p {}", summary(figures, measure), probability(p));
    let interval = Effect::of_pairs(&differences).interval;
    match claimed.zip(interval) {
        _ if p < LEVEL && statistics::leans_below_zero(&differences) => (Verdict::Held, grounds),
        _ if p < LEVEL => (Verdict::NotHeld, grounds),
        Some((claimed, (low, high))) if claimed < low => (
            Verdict::NotHeld,
            format!(
                "{grounds}; the paper's difference of {claimed:.2} is outside {low:.2} to {high:.2}"
            ),
        ),
        _ => (Verdict::NotTested, format!("{grounds}; too few runs to tell")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn against_five(ours: [f64; 8]) -> Vec<[f64; 2]> {
        ours.map(|ours| [ours, 5.0]).into()
    }

    const LOWER: [f64; 8] = [4.0, 4.1, 4.2, 4.3, 4.4, 4.5, 4.6, 4.7];
    const HIGHER: [f64; 8] = [5.1, 5.2, 5.3, 5.4, 5.5, 5.6, 5.7, 5.8];
    const MIXED: [f64; 8] = [4.5, 5.6, 4.7, 5.4, 4.9, 5.2, 4.3, 5.8];

    #[test]
    fn published_figures_fail_only_where_ours_are_significantly_higher() {
        let verdicts =
            [LOWER, MIXED, HIGHER].map(|ours| as_published(&against_five(ours), Measure::Gap).0);
        assert_eq!(verdicts, [Verdict::Held, Verdict::Held, Verdict::NotHeld]);
    }

    #[test]
    fn a_gain_is_refuted_only_if_it_would_have_shown() {
        let verdict = |ours, claimed| better(&against_five(ours), Some(claimed), Measure::Gap).0;
        assert_eq!(
            [verdict(LOWER, -2.0), verdict(HIGHER, -0.1)],
            [Verdict::Held, Verdict::NotHeld]
        );
        assert_eq!(
            [verdict(MIXED, -2.0), verdict(MIXED, -0.1)],
            [Verdict::NotHeld, Verdict::NotTested]
        );
    }
}
