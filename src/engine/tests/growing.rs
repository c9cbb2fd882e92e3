//! Searches that grow with their work, and islands.

use super::*;
use crate::method::Origin;

#[test]
fn a_population_that_stalls_is_refilled_larger_and_keeps_its_best() {
    let settings = ["population=4", "growth=2", "patience=2", "ce_floor=0", "slots=8"];
    let view = finish(setup("tsp-30", "best", &settings, 60)).view;
    let refills: u32 = view.history.samples().iter().map(|it| it.refills).sum();
    assert!(refills >= 2);
    assert_eq!(view.members.len(), 4 << refills);
    assert_eq!(view.members.iter().map(|it| it.cost()).min(), Some(view.best.cost));
}

#[test]
fn deepening_makes_children_rarer_as_the_run_goes_on() {
    let children = |deepening| {
        let settings = ["effort=2", "slice=50", "slots=2", "population=3", "patience=0", deepening];
        let history = finish(setup("ta021", "best", &settings, 200)).view.history;
        history.samples()[100..].iter().map(|it| it.credit.children()).sum::<u64>()
    };
    assert!(4 * children("deepening=0.3") < children("deepening=0"));
}

#[test]
fn islands_exchange_members_and_their_gains_add_up_on_any_threads() {
    let settings =
        ["islands=3", "sojourn=0.5", "population=6", "slots=4", "effort=0.2", "ce_floor=0"];
    let run = |threads, generations| {
        finish(Setup { threads: Some(threads), ..setup("ta021", "lab", &settings, generations) })
            .view
    };
    let (one, three) = (run(1, 12), run(3, 12));
    assert_eq!((&one.members, one.evaluations), (&three.members, three.evaluations));
    let has_migrant = |view: View| view.members.iter().any(|it| it.origin == Origin::Migrant);
    assert!((1..=12).any(|generations| has_migrant(run(2, generations))));
    let credit = crate::method::Credit::sum(one.history.samples().iter().map(|it| &it.credit));
    let gains = credit.other_gain + credit.operators.iter().map(|it| it.gain()).sum::<i64>();
    assert_eq!(gains, one.history.samples()[0].best - one.best.cost);
}

#[test]
fn islands_keep_a_budget_and_resume_exactly() {
    let settings = ["islands=3", "population=4", "slots=2", "slice=100"];
    let mut within = setup("ta021", "lab", &settings, 1000);
    within.limits.evaluations = Some(100_000);
    let [one, two] =
        [1, 2].map(|threads| finish(Setup { threads: Some(threads), ..within.clone() }).view);
    assert_eq!((&one.best, one.evaluations), (&two.best, two.evaluations));
    assert!((95_000..=105_000).contains(&one.evaluations));

    let half = finish(setup("ta021", "lab", &settings, 10));
    let mut resumed =
        Record::of(&half.setup.instance, &half.setup.inputs, &half.timeline).resume().unwrap();
    resumed.limits.generations = Some(20);
    let resumed = finish(resumed).view;
    let whole = finish(setup("ta021", "lab", &settings, 20)).view;
    assert_eq!((resumed.members, resumed.evaluations), (whole.members, whole.evaluations));
}

#[test]
fn idle_threads_are_told_with_the_islands_that_would_use_them() {
    let Setup { inputs, instance, .. } = setup("ta021", "best", &["slots=2"], 1);
    let note = |threads| inputs.params.idle_threads(threads, &*instance.problem);
    assert_eq!(note(2), None);
    assert!(note(8).unwrap().contains("6 of 8 cores") && note(8).unwrap().contains("islands=4"));
}
