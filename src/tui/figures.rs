//! The figures beside the knobs: how things stand lately, and how they stood before a turn.

use super::text::count;
use crate::engine::{Edit, Sample, Snapshot, Status, View};
use crate::method::{Credit, OperatorCredit, Parameter, Profile};

/// A figure stands for so many samples: generations, unless the run is very long.
pub const WINDOW: u64 = 20;
/// While an operator has had fewer children than this, its window widens.
const FEW_CHILDREN: u64 = 20;
pub const WIDEST_WINDOW: u64 = 5 * WINDOW;
/// An operator's figures on either side of a turn are of so many samples next to it. Further off,
/// the population's own drift would pass for the turn's effect.
pub const BESIDE_TURN: u64 = 8;
/// A turn is shown for so many generations.
pub const TURN_SHOWN: u64 = 100;
/// Presses of one knob that are no further apart than this make one turn.
const ONE_TURN: u64 = 30;
/// While the run goes on, the figures change so often a second, but lag by no more than so many samples.
const CHANGES_A_SECOND: f64 = 2.0;
const MOST_LAG: usize = 10;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Figure {
    /// Unless its knobs were left alone lately.
    pub before: Option<f64>,
    /// Lately, or just after that turn. `None` while there is nothing to measure.
    pub now: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct Figures<'a> {
    view: &'a View,
    /// Up to the last that the figures take in.
    samples: &'a [Sample],
}

impl<'a> Figures<'a> {
    pub fn of(snapshot: &'a Snapshot) -> Self {
        let all = Self::exact(&snapshot.view);
        let tick = |sample: &Sample| (sample.seconds * CHANGES_A_SECOND).floor();
        let Some(last) = all.samples.last().filter(|_| snapshot.status == Status::Running) else {
            return all;
        };
        let in_this_tick = all.samples.iter().rev().take_while(|it| tick(it) == tick(last));
        let lag = in_this_tick.take(MOST_LAG + 1).count().saturating_sub(1);
        Self { samples: &all.samples[..all.samples.len() - lag], ..all }
    }

    /// With every generation of `view`.
    fn exact(view: &'a View) -> Self {
        Self { view, samples: view.history.samples() }
    }

    /// As they stood one window ago.
    pub fn earlier(self) -> Self {
        let count = self.samples.len().saturating_sub(WINDOW as usize);
        Self { samples: &self.samples[..count], ..self }
    }

    pub fn samples(self) -> &'a [Sample] {
        self.samples
    }

    /// The mean distance from a parent to its child as bred.
    pub fn reach(self, operator: &Profile) -> Figure {
        self.of_operator(operator, OperatorCredit::reach)
    }

    /// The share of the children that took the place of a dearer member.
    pub fn improving(self, operator: &Profile) -> Figure {
        self.of_operator(operator, OperatorCredit::improving_share)
    }

    /// What is fixed, as a share of what could be.
    pub fn fixed(self) -> Figure {
        let (before, after) = self.around_turn(|knob| knob.group == "FixSet");
        Figure { before: before.and_then(fixed_share), now: fixed_share(after) }
    }

    fn of_operator(
        self,
        operator: &Profile,
        measure: fn(&OperatorCredit) -> Option<f64>,
    ) -> Figure {
        let operators = &self.view.params.operators;
        // What is no operator's own bears on all of them. The vote has a figure for itself.
        let bears_on_it = |knob: &Parameter| {
            knob.group == operator.title
                || (knob.group != "FixSet" && operators.turned_by(knob).is_none())
        };
        let (before, after) = self.around_turn(bears_on_it);
        let of = |account: Option<OperatorCredit>| measure(&account?);
        let Some(before) = before else {
            return Figure { before: None, now: of(account(after.iter().rev(), WINDOW, operator)) };
        };
        Figure {
            before: of(account(before.iter().rev(), BESIDE_TURN, operator)),
            now: of(account(self.without_those_under_way(after).iter(), BESIDE_TURN, operator)),
        }
    }

    /// The samples before the last turn of a knob that `counts`, if that was lately, and those since.
    fn around_turn(
        self,
        counts: impl Fn(&Parameter) -> bool,
    ) -> (Option<&'a [Sample]>, &'a [Sample]) {
        let view = self.view;
        let turn = |edit: &Edit| {
            let knob = edit.change.setting()?.parameter;
            (edit.generation <= view.generation && counts(knob)).then_some((edit.generation, knob))
        };
        let mut turns = view.edits.iter().rev().filter_map(turn);
        let Some((latest, knob)) = turns.next() else { return (None, self.samples) };
        let mut first = latest;
        for (generation, other) in turns {
            if generation < first && (other != knob || generation + ONE_TURN < first) {
                break;
            }
            first = generation;
        }
        let until = |samples: &[Sample], end| samples.partition_point(|it| it.generation <= end);
        let all = view.history.samples();
        let is_shown = first > 0 && view.generation < latest + TURN_SHOWN;
        (is_shown.then(|| &all[..until(all, first)]), &self.samples[until(self.samples, latest)..])
    }

    /// Where searches outlast a generation, the first children after a turn were bred before it.
    fn without_those_under_way(self, after: &'a [Sample]) -> &'a [Sample] {
        let under_way = self.view.under_way.searches as u64;
        let mut offered = 0;
        let stale = after.iter().take_while(|sample| {
            let is_stale = offered < under_way;
            offered += sample.credit.children();
            is_stale
        });
        &after[stale.count()..]
    }
}

fn last(samples: &[Sample], count: u64) -> &[Sample] {
    &samples[samples.len().saturating_sub(count as usize)..]
}

/// In three characters or so.
pub fn show_reach(reach: f64) -> String {
    match reach {
        ..9.95 => format!("{reach:.1}"),
        ..999.5 => count(reach),
        _ => format!("{:.0}k", reach / 1000.0),
    }
}

/// In percent, without the sign. Only nothing is written as 0.
pub fn show_share(share: f64) -> String {
    if share > 0.0 && share < 0.005 { "<1".into() } else { format!("{:.0}", 100.0 * share) }
}

/// The mean of the last of `samples`.
pub fn fixed_share(samples: &[Sample]) -> Option<f64> {
    let recent = last(samples, WINDOW);
    let sum: f64 = recent.iter().map(|sample| f64::from(sample.fixed_share)).sum();
    (!recent.is_empty()).then(|| sum / recent.len() as f64)
}

/// Of the first `least` of `samples`, and of more while the children are few.
pub fn account<'a>(
    samples: impl Iterator<Item = &'a Sample>,
    least: u64,
    operator: &Profile,
) -> Option<OperatorCredit> {
    let mut sum = Credit::default();
    for (count, sample) in (1..=WIDEST_WINDOW).zip(samples) {
        sum.absorb(&sample.credit);
        if count >= least && sum.of(operator.name).is_some_and(|it| it.children >= FEW_CHILDREN) {
            break;
        }
    }
    sum.of(operator.name).cloned()
}
