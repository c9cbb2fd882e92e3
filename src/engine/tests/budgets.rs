//! Budgets are kept, and a stop keeps what was found.

use std::sync::{Arc, Mutex};

use super::*;
use crate::format::Instance;
use crate::perm::Element;
use crate::problem::{Cost, Kind, Problem};

fn within(setup: &Setup, evaluations: u64, threads: usize) -> Outcome {
    let limits = Limits { evaluations: Some(evaluations), ..Limits::default() };
    finish(Setup { limits, threads: Some(threads), ..setup.clone() })
}

#[test]
fn every_preset_keeps_its_evaluations_on_every_problem_alike_on_one_thread_and_two() {
    for (kind, preset, setup) in every_pair() {
        let [one, two] = [1, 2].map(|threads| within(&setup, 20_000, threads));
        let (what, made) = (format!("{preset} on {kind}"), one.view.evaluations);
        assert!(made <= 21_000, "{what} made {made}");
        assert!(made >= 19_000 || one.reason == Reason::Method, "{what} made only {made}");
        assert_eq!((&one.view.best, made), (&two.view.best, two.view.evaluations), "{what}");
        assert_eq!(setup.instance.problem.cost(&one.view.best.order), one.view.best.cost, "{what}");
    }
}

/// Where one move of a search, or a construction, takes more than a small budget.
fn large(kind: Kind) -> Instance {
    let name = match kind {
        Kind::FlowShop | Kind::Blocking => "ta051",
        Kind::NoWait => "ta111",
        Kind::JobShop => "ta21",
        Kind::Tardiness => "tardiness-300",
        Kind::Setups => "setups-100",
        Kind::Tsp => "tsp-400",
        Kind::Qap => "tai100a",
        Kind::Cvrp => "cvrp-300",
        Kind::Partition => "partition-2000",
        Kind::Production => "production-30",
    };
    format::open(name, &format::ReadOptions { problem: Some(kind), ..Default::default() }).unwrap()
}

#[test]
fn a_small_budget_is_kept_and_buys_a_better_solution_that_replays() {
    for (kind, instance) in Kind::all().flat_map(|kind| [(kind, usual(kind)), (kind, large(kind))])
    {
        for (preset, budget) in [("best", 2000), ("best", 5100), ("lab", 2000), ("lab@0.2", 2000)] {
            let setup = Setup::new(instance.clone(), &Preset::load(preset).unwrap(), &[]).unwrap();
            let outcome = within(&setup, budget, 1);
            let View { best, evaluations, history, .. } = &outcome.view;
            let what = format!("{preset} on {kind} {}, {evaluations} of {budget}", instance.name);
            assert!(evaluations.abs_diff(budget) <= budget / 10, "{what}");
            assert!(best.cost < history.samples()[0].best, "{what}");
            assert_eq!(instance.problem.cost(&best.order), best.cost, "{what}");
            if budget > 2000 {
                let record = Record::of(&instance, &setup.inputs, &outcome.timeline);
                record.replay(None, &AtomicBool::new(false), |_| {}).unwrap();
            }
        }
    }
}

#[test]
fn a_replay_makes_no_more_of_a_long_step_than_it_needs() {
    let endless = setup("ta001", "lab@0.2", &["slice=100000", "effort=1000000", "search=deep"], 0);
    let outcome = within(&endless, 1000, 1);
    let as_stored: fn(String) -> String = |text| text;
    let as_by_the_clock: fn(String) -> String = |text| text.replace("StepWithin(1000)", "Step");
    for change in [as_stored, as_by_the_clock] {
        let checks = AtomicUsize::new(0);
        let stop = || checks.fetch_add(1, Ordering::Relaxed) > 10_000;
        let record = stored(&outcome, change).unwrap();
        assert_eq!(record.replay_until(None, &stop, |_| {}).unwrap().view.best, outcome.view.best);
    }
}

/// Notes the cost of every call.
#[derive(Default)]
pub struct Listener(Arc<Mutex<Vec<Cost>>>);

impl Problem for Listener {
    fn size(&self) -> usize {
        14
    }

    fn cost(&self, order: &[Element]) -> Cost {
        let cost = order
            .iter()
            .zip(1..)
            .map(|(&it, place)| (Cost::from(it) * 37 + place * place) * place % 101)
            .sum();
        self.0.lock().unwrap().push(cost);
        cost
    }
}

#[test]
fn a_users_cost_is_called_at_most_n_times_and_the_answer_is_the_best_of_those() {
    for preset in Preset::built_in() {
        for budget in [1, 2, 13, 100, 777, 5000] {
            let calls = Arc::new(Mutex::new(Vec::new()));
            let instance = Instance::custom("listener", Arc::new(Listener(calls.clone())));
            let Ok(setup) = Setup::new(instance, &preset, &[]) else { continue };
            let view = within(&setup, budget, 2).view;
            let calls = calls.lock().unwrap();
            let what = format!("{} within {budget}", preset.name);
            assert!(calls.len() as u64 <= budget, "{what} made {}", calls.len());
            assert_eq!(Some(&view.best.cost), calls.iter().min(), "{what}");
        }
    }
}

#[test]
fn a_step_that_is_cut_short_keeps_its_best_and_the_run_still_replays_and_resumes() {
    let run = |generations| {
        setup("ta021", "best", &["slice=3000", "effort=100000", "start=random"], generations)
    };
    let cut = within(&run(1), 50_000, 1);
    let tip = &cut.timeline.branch().tip;
    assert!(tip.steps == 0 && cut.view.best.cost < tip.state.best().cost - 200);

    let record = stored(&cut, |text| text).unwrap();
    let replayed = record.replay(None, &AtomicBool::new(false), |_| {}).unwrap().view;
    assert_eq!(
        (replayed.best, replayed.evaluations),
        (cut.view.best.clone(), cut.view.evaluations)
    );
    let (later, in_one_go) = (resumed(&record, 2).view, finish(run(2)).view);
    assert_eq!((later.best, later.evaluations), (in_one_go.best, in_one_go.evaluations));
}

#[test]
fn a_solution_that_no_step_found_does_not_pass_a_replay() {
    let mut outcome = within(&setup("ta021", "ga", &[], 0), 300, 1);
    let solution = finish(setup("ta021", "neh", &[], 1)).view.best;
    let after_steps = outcome.timeline.branch().tip.steps;
    outcome.timeline.branch_mut().partial_step.keep(partial_step::Improvement {
        solution,
        after_steps,
        edits: Vec::new(),
        by: partial_step::Finder::Step,
    });
    let replayed =
        stored(&outcome, |text| text).unwrap().replay(None, &AtomicBool::new(false), |_| {});
    assert!(replayed.err().unwrap().to_string().contains("cut short"));
}

#[test]
fn a_stall_counts_from_the_last_better_solution_even_across_a_resume() {
    let limits = Limits { stall: Some(15), ..Limits::default() };
    let stalled = finish(Setup { limits, ..setup("ta011", "ga", &[], 0) }.bounded());
    let samples = stalled.view.history.samples();
    let last_gain = samples.iter().find(|sample| sample.best == stalled.view.best.cost).unwrap();
    assert_eq!((stalled.reason, stalled.setup.limits.seconds), (Reason::Stall, None));
    assert_eq!(stalled.view.generation, last_gain.generation + 15);
    assert!(samples.windows(16).rev().skip(1).all(|span| span[15].best < span[0].best));

    let earlier = finish(setup("ta011", "ga", &[], stalled.view.generation - 5));
    let record = stored(&earlier, |text| text).unwrap();
    let resumed = finish(Setup { limits, ..record.resume().unwrap() });
    assert_eq!(resumed.view.generation, stalled.view.generation);
}

#[test]
fn a_stall_waits_for_the_first_construction() {
    let limits = Limits { stall: Some(1), ..Limits::default() };
    let slow = setup("tsp-400", "best", &["slice=1", "effort=0"], 0);
    let samples = finish(Setup { limits, ..slow }).view.history.samples().to_vec();
    assert_eq!(samples[2].best, samples[0].best);
    assert!(samples[samples.len() - 1].best < samples[0].best / 2);
}

#[test]
fn a_method_that_evaluates_nothing_ends() {
    let idle = setup("ta011", "soma", &["path_length=1", "step=2", "population=8"], 0);
    assert_eq!(within(&idle, 3000, 1).reason, Reason::Standstill);
}

#[test]
fn the_gains_add_up_to_the_fall_of_the_best_cost() {
    for (kind, preset, setup) in
        every_pair().filter(|(kind, ..)| [Kind::FlowShop, Kind::Cvrp].contains(kind))
    {
        let history = finish(methods::lighter(setup, 8)).view.history;
        for pair in history.samples().windows(2) {
            let credit = &pair[1].credit;
            let gains =
                credit.operators.iter().map(|it| it.gain()).sum::<Cost>() + credit.other_gain;
            assert_eq!(gains, pair[0].best - pair[1].best, "{preset} on {kind}");
        }
    }
}
