//! The Evidence panel, on real runs.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::seat::Seat;
use crate::engine::evidence::{PrecisionCurve, Reference};
use crate::engine::tests::{finish, setup};
use crate::engine::{Preset, Record, Setup, Timeline};
use crate::format::Instance;
use crate::perm::{self, Element};
use crate::problem::{Access, Cost, Problem};

/// With the best of another run as its reference.
fn judged(instance: &str, generations: u64) -> Setup {
    let best = finish(setup(instance, "best", &[], 3)).view.best;
    let setup = setup(instance, "lab", &["phi=0.3"], generations);
    let reference = Reference::given(&*setup.instance.problem, best.order.to_vec(), "dir/good.txt");
    Setup { reference: Some(reference), ..setup }
}

#[test]
fn the_view_names_its_reference_and_judges_the_vote_at_any_size() {
    let mut seat = Seat::at(judged("tsp-30", 30));
    seat.press(" ").expect("gen 30").press("8").expect("Jury: 40.").expect("The vote knows much");
    assert!(seat.text().contains("from good.txt"));
    seat.press(":set phi=0.9\r").expect("at Φ 0.90");
    for width in [1, 2, 11, 19, 30, 59, 80, 200] {
        (1..20).chain([24, 60]).for_each(|height| drop(seat.text_at(width, height)));
    }
    seat.press("r").expect("from good.txt");
}

#[test]
fn what_is_fixed_but_wrong_is_marked_once_there_is_a_reference() {
    for instance in ["tsp-30", "ta01", "tardiness-30", "floor-50"] {
        let plain = setup(instance, "lab", &["phi=0.2"], 8);
        let problem = &*plain.instance.problem;
        let poor = perm::Random::new(1).permutation(problem.size());
        let reference = Some(Reference::given(problem, poor, "poor.txt"));
        let screens = |setup: Setup| {
            let mut seat = Seat::at(setup);
            seat.press(" ").expect("finished");
            ["4", "5"].map(|key| seat.press(key).text_at(120, 40))
        };
        let judged = screens(Setup { reference, ..plain.clone() });
        for (judged, plain) in judged.iter().zip(screens(plain)) {
            assert!(judged.contains(" wrong") && !plain.contains(" wrong"), "{judged}");
            assert!(judged.matches('×').count() > plain.matches('×').count() + 1, "{judged}");
        }
    }
}

#[test]
fn a_run_that_beats_its_reference_says_so() {
    let mut setup = setup("tsp-30", "lab", &[], 5);
    let problem = &*setup.instance.problem;
    let orders = (0..20).map(|seed| perm::Random::new(seed).permutation(30));
    let worst = orders.max_by_key(|order| problem.cost(order)).unwrap();
    setup.reference = Some(Reference::given(problem, worst, "poor.txt"));
    Seat::at(setup).press("8").expect("The run beats the reference");
}

#[test]
fn neither_a_reference_nor_the_view_changes_a_run() {
    let watched = judged("tsp-30", 25);
    let plain = finish(Setup { reference: None, measures_distances: true, ..watched.clone() });
    let mut seat = Seat::at(watched);
    seat.press("8").expect("Reference").press(" ").expect("finished  gen 25").expect("Jury: 40.");
    let tip = &seat.0.session.snapshot.timeline.branch().tip;
    let expected = &plain.timeline.branch().tip;
    assert_eq!((&tip.state, tip.evaluations), (&expected.state, expected.evaluations));
}

#[test]
fn a_stored_run_has_the_precision_that_it_had_in_every_generation() {
    let setup = judged("tsp-30", 60);
    let curve = |timeline: &Timeline| {
        let mut curve = PrecisionCurve::default();
        curve.extend(&setup, timeline, setup.reference.as_ref().unwrap(), &|| false).unwrap();
        curve.0
    };
    let timeline = finish(setup.clone()).timeline;
    let live = curve(&timeline);
    assert_eq!(live.len(), 61);
    assert!(live.values().any(|precision| precision.right.is_some()));
    let stored = Record::of(&setup.instance, &setup.inputs, &timeline).resume().unwrap();
    assert_eq!(curve(&stored.past.unwrap()), live);
}

/// It counts its calls.
#[derive(Default)]
struct Slow(AtomicU64);

impl Problem for Slow {
    fn size(&self) -> usize {
        6
    }

    fn cost(&self, order: &[Element]) -> Cost {
        self.0.fetch_add(1, Relaxed);
        perm::mismatches(order, &perm::identity(6)) as Cost
    }

    fn access(&self) -> Access<'_> {
        Access::BlackBox { is_slow: true, may_take_batches: false }
    }
}

#[test]
fn a_slow_cost_function_is_not_called_until_the_user_agrees() {
    let slow = Arc::new(Slow::default());
    let instance = Instance::custom("slow", slow.clone());
    let mut seat = Seat::at(Setup::new(instance, &Preset::load("lab").unwrap(), &[]).unwrap());
    let before = slow.0.load(Relaxed);
    seat.press("8").expect("Press y").press("\x1by8").expect("Press y");
    assert_eq!(slow.0.load(Relaxed), before);
    seat.press("y").expect("Reference 0, by a run of best. Jury: 20.");
    assert!(slow.0.load(Relaxed) > before);
}
