//! Each piece of advice, on a run that earns it, and what comes of following it.

use super::knobs::ended;
use crate::engine::tests::setup;
use crate::engine::{Limits, Sample, Setup, Snapshot};
use crate::method::Credit;
use crate::tui::controls::Controls;
use crate::tui::diagnosis::{self, Remark};

/// A population that converges within a test's patience, and is never refilled.
const SMALL: [&str; 4] = ["population=16", "slots=12", "ce_floor=0", "patience=0"];
/// The generations that a turn is given to act.
const TRIAL: u64 = 40;
const PATIENCE: u64 = 600;

fn small(instance: &str, settings: &[&str]) -> Setup {
    setup(instance, "lab", &[&SMALL, settings].concat(), 0)
}

fn words(setup: &Setup, snapshot: &Snapshot) -> String {
    let controls = Controls::default();
    let remark = diagnosis::of(setup, snapshot);
    let words =
        remark.map(|it| it.words(controls.knobs(setup, &snapshot.view))).unwrap_or_default();
    assert!(words.chars().count() <= 78, "{words}");
    words
}

/// Runs until the advice says all that is `expected`, and from there without its turn and with it.
fn follow(mut setup: Setup, expected: &[&str]) -> [Snapshot; 2] {
    setup.limits = Limits::default();
    let mut said = String::new();
    let advised = (40..=PATIENCE).step_by(10).find_map(|generation| {
        setup.limits.generations = Some(generation);
        let snapshot = ended(&setup, &[]);
        setup.past = Some(snapshot.timeline.clone());
        said = words(&setup, &snapshot);
        expected.iter().all(|part| said.contains(part)).then_some(snapshot)
    });
    let advised = advised.unwrap_or_else(|| panic!("{}: {said:?}", setup.instance.name));
    let Some(Remark::Advice(advice)) = diagnosis::of(&setup, &advised) else { unreachable!() };
    let now = advised.view.generation;
    let edits: Vec<_> = advice.turn.iter().map(|setting| format!("{now}:{setting}")).collect();
    setup.limits.generations = Some(now + TRIAL);
    [ended(&setup, &[]), ended(&setup, &edits)]
}

/// Since the turn.
fn mean(snapshot: &Snapshot, figure: impl Fn(&Sample) -> f32) -> f32 {
    let samples = snapshot.view.history.samples().iter().rev().take(TRIAL as usize);
    samples.map(figure).sum::<f32>() / TRIAL as f32
}

fn fixed(snapshot: &Snapshot) -> f32 {
    mean(snapshot, |sample| sample.fixed_share)
}

fn diversity(snapshot: &Snapshot) -> f32 {
    mean(snapshot, |sample| sample.diversity.unwrap())
}

#[test]
fn raising_gamma_frees_a_run_that_fixes_too_much() {
    for instance in ["tsp-60", "tai20a"] {
        let run = small(instance, &["local_search=none", "phi=0.2", "gamma=0"]);
        let [left, turned] = follow(run, &["% is fixed", "Raise Γ to 0.30"]);
        assert!(fixed(&turned) < 0.7 * fixed(&left), "{instance}");
        assert!(turned.view.best.cost < left.view.best.cost, "{instance}");
    }
}

#[test]
fn a_rest_frees_the_papers_fixset_where_gamma_alone_would_not() {
    let run = setup("tai12a", "tflm", &["population=4", "phi=0.3"], 0);
    let [left, turned] = follow(run, &["Premature convergence", "rest=2"]);
    assert!(fixed(&turned) < 0.8 * fixed(&left) && diversity(&turned) > diversity(&left));
}

#[test]
fn lowering_phi_fixes_something() {
    let settings = ["local_search=none", "phi=1", "population=48", "slots=4", "voters=auto"];
    let [left, turned] = follow(small("tai20a", &settings), &["Nothing is fixed", "Lower Φ"]);
    assert!(fixed(&turned) > fixed(&left) + 0.02);
}

#[test]
fn a_shorter_reach_makes_a_straying_operator_improve() {
    for (operator, settings, turn) in [
        ("de", &["f=2", "cr=1"][..], ":set f=0.3 cr=0.3"),
        ("soma", &["path_length=5"], "Lower PathLength to 0.5"),
    ] {
        let run = setup("tsp-60", "lab", &[settings, &["local_search=none"]].concat(), 0);
        let [left, turned] = follow(run, &["all exploration", turn]);
        let [left, turned] = [left, turned].map(|snapshot| {
            let since = snapshot.view.history.samples().iter().rev().take(TRIAL as usize);
            Credit::sum(since.map(|sample| &sample.credit)).of(operator).cloned().unwrap()
        });
        assert!(turned.reach() < left.reach(), "{operator}");
        assert!(turned.improving_share() > left.improving_share(), "{operator}");
    }
}

#[test]
fn local_search_that_is_let_go_ends_a_stall() {
    let run = small("tai20a", &["local_search=none", "plateau=15"]);
    let [left, turned] = follow(run, &["held low", "local_search=auto"]);
    assert!(turned.view.best.cost < left.view.best.cost);
}

#[test]
fn a_floor_refills_an_ensemble_that_has_converged() {
    let settings = ["local_search=full", "effort=0", "clustered=false", "population=8"];
    let [left, turned] = follow(small("tsp-30", &settings), &["diversity 0.", "ce_floor=0.3"]);
    assert!(diversity(&turned) > diversity(&left));
}

#[test]
fn mutation_and_then_clusters_revive_a_converged_ga() {
    let run = setup("ta011", "ga", &["population=12"], 0);
    let [left, turned] = follow(run, &["Premature convergence:", "Raise Mutation"]);
    assert!(turned.view.best.cost < left.view.best.cost);
    let run = setup("ta011", "ga", &["population=12", "mutation=0.5"], 0);
    let [left, turned] = follow(run, &["Premature convergence:", "clustered=true"]);
    assert!(diversity(&turned) > diversity(&left) + 0.1);
}

#[test]
fn clusters_make_a_wandering_soma_converge() {
    let run = setup("tai20a", "soma", &["population=16"], 0);
    let [left, turned] = follow(run, &["no exploitation", "clustered=true"]);
    assert!(diversity(&turned) < diversity(&left));
    assert!(turned.view.best.cost < left.view.best.cost);
}

#[test]
fn a_turn_reheats_a_frozen_walk() {
    let run = setup("tai20a", "lab", &["method=anneal", "stop=time", "alpha=0.7"], 0);
    let [left, turned] = follow(run, &["Frozen", "Raise P₁"]);
    let taken = |snapshot| mean(snapshot, |sample| sample.heat.unwrap().accepted as f32);
    assert!(taken(&turned) > taken(&left) + 0.02);
}

#[test]
fn the_same_figures_mean_solved_or_stuck_by_what_is_known() {
    let mut run = setup("ta011", "ga", &["population=12"], 100);
    let mut snapshot = ended(&run, &[]);
    let best = snapshot.view.best.cost;
    assert!(words(&run, &snapshot).starts_with("Premature convergence: "));

    let known = run.instance.best_known.as_mut().unwrap();
    known.cost = best.to_string().parse().unwrap();
    known.proven_optimal = false;
    assert_eq!(words(&run, &snapshot), "This is the best known cost.");

    run.instance.best_known = None;
    assert!(words(&run, &snapshot).starts_with("Premature convergence? "));
    snapshot.timeline.lower_bound = Some(best);
    assert!(words(&run, &snapshot).starts_with("Solved"));
}

#[test]
fn a_run_that_unfolds_by_itself_gets_no_advice() {
    for instance in ["tsp-30", "tai20a", "ta011"] {
        let mut run = setup(instance, "lab", &[], 0);
        for generation in [45, 70, 95] {
            run.limits.generations = Some(generation);
            let snapshot = ended(&run, &[]);
            let remark = diagnosis::of(&run, &snapshot);
            assert!(matches!(remark, None | Some(Remark::Solved(_))), "{instance}: {remark:?}");
            run.past = Some(snapshot.timeline);
        }
    }
}
