//! Whether a run is stuck, why, and what to try.

use crate::engine::{Sample, View};
use crate::method::{Method, Operator, Origin, UnderWay};

/// A state must have lasted this many generations to be a diagnosis.
const LASTING: u64 = 30;
/// The members count as alike when the Chaos Edge is below this share of its peak.
const ALIKE: f64 = 0.02;
/// After this many generations in which no curve moves, the lab says what it is waiting for.
const STILL: usize = 5;
const HARDLY_EVER: f32 = 0.002;

/// Fits 78 columns.
pub fn of(view: &View) -> Option<String> {
    let samples = view.history.samples();
    let params = &view.params;
    let n = view.best.order.len();
    // The lab knows no cure for a user's algorithm.
    if params.external.is_some() {
        let is_waiting = view.members.iter().all(|member| member.origin != Origin::External);
        return is_waiting
            .then(|| "No generation has come yet. This order only holds its place.".into());
    }
    if let Some(wait) = long_wait(view) {
        return Some(wait);
    }
    // A FixSet generation is a whole round of descents.
    let lasting = if params.method() == Method::FixSet { 8 } else { LASTING };
    let last_edit = view
        .edits
        .iter()
        .rfind(|edit| edit.generation <= view.generation)
        .map_or(0, |edit| edit.generation);
    let since = view.generation.checked_sub(lasting).filter(|&since| since >= last_edit)?;
    let recent = &samples[samples.partition_point(|sample| sample.generation < since)..];
    let always = |holds: &dyn Fn(&Sample) -> bool| recent.iter().all(holds);
    let peak = samples.iter().map(|sample| sample.chaos_range.1).fold(0.0, f64::max);
    let fixes =
        params.fixset.fixing && matches!(params.method(), Method::Ensemble | Method::FixSet);

    if view.members.len() > 1
        && always(&|sample| {
            sample.best == view.best.cost
                && sample.chaos_range.1 <= ALIKE * peak
                && sample.refills == 0
        })
    {
        let cure = match params.method() {
            Method::Ensemble => "Raise CE floor, to refill the population",
            Method::Anneal => "It is frozen: raise T₁ or P₁ to reheat it",
            Method::FixSet => "Raise Φ or Γ, to free more positions",
            _ if params.population.clustered => "Raise CA, or try :preset lab",
            _ => "Try :set clustered=true",
        };
        return Some(format!("Stuck: all members are alike. {cure}."));
    }
    if fixes && always(&|sample| 10 * sample.fixed >= 9 * n) {
        return Some(
            "Stuck: nearly everything is fixed. Raise Γ to release pairs, or raise Φ.".into(),
        );
    }
    if fixes && since >= 2 * lasting && always(&|sample| sample.fixed == 0) {
        return Some("Nothing is fixed: too few members agree on any pair. Lower Φ.".into());
    }
    if let Some(obstacle) = params.obstacles().first() {
        return Some(format!("Stuck: {obstacle}."));
    }
    let fails = |operator: &&dyn Operator| {
        let name = operator.profile().name;
        params.breeds(name)
            && always(&|sample| sample.acceptance.of(name).is_some_and(|rate| rate < HARDLY_EVER))
    };
    let operator = params.operators.iter().find(fails)?;
    let cure = operator.advice().unwrap_or(match params.method() {
        Method::Ensemble => "Give it more Effort, or lower its share",
        _ => "Try :preset lab",
    });
    Some(format!("{} never succeeds. {cure}.", operator.profile().title))
}

/// What a run that looks hung is busy with.
fn long_wait(view: &View) -> Option<String> {
    let recent = view.history.samples().last_chunk::<STILL>()?;
    let is_still = recent.iter().all(|sample| {
        let has_children = sample.credit.operators.iter().any(|credit| credit.children > 0);
        !has_children && sample.best == view.best.cost
    });
    match view.under_way {
        _ if !is_still => None,
        UnderWay { constructions: count @ 1.., .. } => {
            Some(format!("Busy building members ({count} under way). + quickens the pace."))
        }
        UnderWay { searches: count @ 1.., .. } => {
            Some(format!("Busy with long local searches ({count} under way). + quickens the pace."))
        }
        _ => None,
    }
}
