//! The evidence in plain words.

use super::calibration::{Calibration, Outcome};
use super::measures::Landscape;
use crate::problem::{Cost, Units};

/// Fewer minima agree by accident.
const FEWEST_MINIMA: usize = 10;
/// The share of a solution that the majority must know, beyond chance, to know anything, or much.
const ANYTHING: f64 = 0.02;
const MUCH: f64 = 0.15;
/// By how much a population must be less often right than the jury.
const OVERCONFIDENCE: f64 = 0.05;
/// Fixing less than this share of a solution hardly narrows the search.
const TOO_FEW: f64 = 0.1;
const WEAKEST_CORRELATION: f64 = 0.2;

pub const CAVEAT: &str = "Other equally good solutions make precision look lower than it is.";

pub const OWN_REFERENCE: &str = "the best of an independent run of best";

/// A few words, and the figures behind them.
#[derive(Clone, Debug, PartialEq)]
pub struct Verdict {
    pub claim: &'static str,
    pub grounds: String,
    /// Whether it speaks for fixing; `None` if it is undecided.
    pub is_good: Option<bool>,
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}: {}.", self.claim, self.grounds)
    }
}

pub fn percent(share: f64) -> String {
    // Only all is 100%, and only none is 0%.
    match 100.0 * share {
        percent if 0.0 < percent && percent < 1.0 => format!("{:.1}%", percent.max(0.1)),
        percent if percent < 100.0 => format!("{:.0}%", percent.min(99.0)),
        _ => "100%".into(),
    }
}

fn jury(landscape: &Landscape) -> Option<&Calibration> {
    landscape.calibration.as_ref().filter(|jury| jury.voters() >= FEWEST_MINIMA)
}

/// "agree on 56% of the edges, 90% of them right"
fn agreement(outcome: Outcome, landscape: &Landscape) -> String {
    let kind = landscape.kind.name();
    match outcome.precision {
        None => format!("agree on no {kind}"),
        Some(precision) => format!(
            "agree on {} of the {kind}, {} of them right",
            percent(outcome.fixed_share),
            percent(precision)
        ),
    }
}

/// What independent minima know: at `phi`, or else by their majority.
pub fn of_vote(landscape: &Landscape, phi: Option<f64>) -> Verdict {
    let Some(jury) = jury(landscape) else {
        let grounds = format!("it takes {FEWEST_MINIMA} independent minima");
        return Verdict { claim: "No verdict", grounds, is_good: None };
    };
    let majority = jury.of_majority();
    let chance = landscape.chance;
    let beyond_chance = (majority.precision.unwrap_or(0.0) - chance) / (1.0 - chance).max(1e-9);
    let (claim, is_good) = match beyond_chance * majority.fixed_share.min(1.0) {
        known if known < ANYTHING => ("The vote knows nothing", Some(false)),
        known if known < MUCH => ("The vote knows little", None),
        _ => ("The vote knows much", Some(true)),
    };
    let outcome = phi.filter(|_| is_good == Some(true)).map_or(majority, |phi| jury.at(phi));
    let voters = match phi.filter(|_| is_good == Some(true)) {
        Some(phi) => format!("at Φ {phi:.2} independent minima"),
        None => "most independent minima".into(),
    };
    let baseline = outcome.precision.map(|_| format!(" (by chance {})", percent(chance)));
    let grounds =
        format!("{voters} {}{}", agreement(outcome, landscape), baseline.unwrap_or_default());
    Verdict { claim, grounds, is_good }
}

/// Whether the members' vote at `phi` is as good as the jury's.
pub fn of_population(landscape: &Landscape, population: &Calibration, phi: f64) -> Verdict {
    let outcome = population.at(phi);
    // Where the jury agrees on nothing, a share of the votes should be as good a chance of being right.
    let due = jury(landscape).map(|jury| jury.at(phi).precision.unwrap_or(phi));
    let (claim, is_good) = match (outcome.precision, due) {
        (None, _) => ("The population is undecided", None),
        (Some(_), None) => ("The population", None),
        (Some(precision), Some(due)) if precision < due - OVERCONFIDENCE => {
            ("The population is overconfident", Some(false))
        }
        _ if outcome.fixed_share > 1.0 && phi <= 0.5 => ("Φ is too low", Some(false)),
        _ if outcome.fixed_share < TOO_FEW => ("The population agrees on little", None),
        _ => ("The population is as right as the jury", Some(true)),
    };
    let mut grounds = format!("at Φ {phi:.2} its members {}", agreement(outcome, landscape));
    if outcome.fixed_share > 1.0 && phi <= 0.5 {
        grounds = format!(
            "at Φ {phi:.2} rival {} both pass its vote, and {} are right",
            landscape.kind.name(),
            percent(outcome.precision.unwrap_or(0.0))
        );
    }
    Verdict { claim, grounds, is_good }
}

/// Whether cheaper minima lie nearer to the reference. `None` on too few.
pub fn of_valley(landscape: &Landscape) -> Option<Verdict> {
    let minima = jury(landscape)?.voters() as f64;
    let Some(correlation) = landscape.correlation else {
        let grounds = "the minima do not differ in both cost and distance".into();
        return Some(Verdict { claim: "No correlation", grounds, is_good: None });
    };
    // Two standard errors of a correlation that is truly 0.
    let is_clear = correlation.abs() >= WEAKEST_CORRELATION.max(2.0 / minima.sqrt());
    let (claim, grounds, is_good) = match is_clear {
        true if correlation > 0.0 => ("One big valley", "better minima lie nearer", Some(true)),
        true => ("Cost misleads", "better minima lie further off", Some(false)),
        false => ("No clear valley", "a minimum's cost says little of its distance", None),
    };
    Some(Verdict { claim, grounds: format!("{grounds} (r = {correlation:.2})"), is_good })
}

/// All that can be said without a run.
pub fn in_words(landscape: &Landscape) -> String {
    let verdicts = [Some(of_vote(landscape, None)), of_valley(landscape)];
    verdicts.iter().flatten().map(Verdict::to_string).collect::<Vec<_>>().join(" ")
}

/// What should make a reader doubt the figures. `run` is the best cost of the run that is judged.
pub fn doubts(landscape: &Landscape, run: Option<Cost>, units: Units) -> Vec<String> {
    let jury = landscape.minima.iter().map(|minimum| minimum.solution.cost).min();
    let beats = |who: &str, cost: Option<Cost>| {
        let cost =
            cost.filter(|&cost| units.rise(cost, landscape.reference.solution.cost) > 0.0)?;
        Some(format!("{who} beats the reference, with {}.", units.show(cost)))
    };
    let cut_short = (landscape.cut_short > 0)
        .then(|| format!("{} of the descents were cut short.", landscape.cut_short));
    [beats("The run", run), beats("A minimum", jury), cut_short].into_iter().flatten().collect()
}
