//! Whether a run is solved, busy or stuck.

use super::advice::{self, Advice};
use super::knobs::Knobs;
use crate::engine::{Guarantee, Setup, Snapshot};
use crate::format::Instance;
use crate::method::{Origin, UnderWay};

/// After this many generations in which no curve moves, the lab says what it is waiting for.
const STILL: usize = 5;

/// A line of at most 78 columns.
#[derive(Debug)]
pub enum Remark {
    /// There is nothing left to find, as far as anyone knows.
    Solved(&'static str),
    Note(String),
    Advice(Advice),
}

impl Remark {
    pub fn words(&self, knobs: Knobs) -> String {
        match self {
            Self::Solved(words) => (*words).into(),
            Self::Note(words) => words.clone(),
            Self::Advice(advice) => advice.words(knobs),
        }
    }
}

/// `None` while there is nothing to say, or nothing that would help.
pub fn of(setup: &Setup, snapshot: &Snapshot) -> Option<Remark> {
    let view = &snapshot.view;
    let params = &view.params;
    if params.external.is_some() && view.members.iter().all(|it| it.origin != Origin::External) {
        return Some(Remark::Note(
            "No generation has come yet. This order only holds its place.".into(),
        ));
    }
    if let Some(words) = solved(&setup.instance, snapshot) {
        return Some(Remark::Solved(words));
    }
    // The lab knows no cure for a user's algorithm.
    if params.external.is_some() {
        return None;
    }
    let obstacle = params.obstacles().first().map(|obstacle| format!("Stuck: {obstacle}."));
    if let Some(words) = obstacle.or_else(|| long_wait(snapshot)) {
        return Some(Remark::Note(words));
    }
    advice::of(setup, snapshot).map(Remark::Advice)
}

/// Only the screen reads the best known cost. The search never does.
fn solved(instance: &Instance, snapshot: &Snapshot) -> Option<&'static str> {
    const OPTIMAL: &str = "Solved: no solution costs less.";
    let best = &snapshot.view.best;
    if Guarantee::of(best, snapshot.timeline.lower_bound, instance).is_some_and(Guarantee::is_proof)
    {
        return Some(OPTIMAL);
    }
    let known = instance.best_known.as_ref()?;
    let gap = known.cost.gap_percent(best.cost, instance.problem.units());
    match gap.unwrap_or(best.cost as f64) {
        _ if instance.flaw(&best.order).is_some() => None,
        0.0 if known.proven_optimal => Some(OPTIMAL),
        0.0 => Some("This is the best known cost."),
        gap => (gap < 0.0).then_some("This is below the best known cost."),
    }
}

/// What a run that looks hung is busy with.
fn long_wait(Snapshot { view, pace, .. }: &Snapshot) -> Option<String> {
    let recent @ [first, .., last] = view.history.samples().last_chunk::<STILL>()?;
    let is_still =
        recent.iter().all(|sample| sample.credit.children() == 0 && sample.best == view.best.cost);
    let work = match view.under_way {
        _ if !is_still => return None,
        UnderWay { constructions: count @ 1.., .. } => {
            format!("building members ({count} under way)")
        }
        UnderWay { searches: count @ 1.., .. } => {
            format!("with long local searches ({count} under way)")
        }
        _ => return None,
    };
    let rate = (last.generation - first.generation) as f64 / (last.seconds - first.seconds);
    let keeps_pace = pace.rate().is_some_and(|wanted| rate > 0.9 * f64::from(wanted));
    Some(format!("Busy {work}.{}", if keeps_pace { " + quickens the pace." } else { "" }))
}
