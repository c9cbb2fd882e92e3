//! Every method, through whole runs.

use super::*;
use crate::format::{self, GenerateOptions, Instance, ReadOptions};
use crate::method::Params;
use crate::perm;
use crate::problem::Kind;

fn generated(kind: Kind, size: usize) -> Instance {
    let text = format::generate(kind, &GenerateOptions { size, seed: 3, machines: None }).unwrap();
    format::parse(
        &format!("wt{size}"),
        &text,
        None,
        &ReadOptions { problem: Some(kind), ..Default::default() },
    )
    .unwrap()
}

pub fn lighter(mut setup: Setup, generations: u64) -> Setup {
    let Params { population, ensemble, .. } = &mut setup.inputs.params;
    population.population = population.population.min(10);
    ensemble.effort = ensemble.effort.min(1.0);
    ensemble.slice = ensemble.slice.min(20);
    Setup { limits: Limits { generations: Some(generations), ..Limits::default() }, ..setup }
}

#[test]
fn every_preset_runs_alike_on_one_thread_and_two_on_every_problem_that_it_applies_to() {
    let mut refused = 0;
    for instance in Kind::all().flat_map(|kind| [1, 2, 5, 17].map(|size| generated(kind, size))) {
        for preset in Preset::built_in() {
            let Some(setup) =
                Setup::new(instance.clone(), &preset, &[]).ok().map(|it| lighter(it, 2))
            else {
                assert!(["neh", "meta", "atcs", "sa-osman-potts"].contains(&preset.name.as_str()));
                refused += 1;
                continue;
            };
            let [one, two] = [1, 2]
                .map(|threads| finish(Setup { threads: Some(threads), ..setup.clone() }).view);
            assert_eq!(
                (&one.best, &one.members, one.evaluations),
                (&two.best, &two.members, two.evaluations)
            );
            for solution in one.members.iter().map(|member| &member.solution).chain([&one.best]) {
                assert!(perm::is_permutation(&solution.order));
                assert_eq!(
                    solution.cost,
                    instance.problem.cost(&solution.order),
                    "{} on {:?}",
                    preset.name,
                    instance.kind()
                );
            }
        }
    }
    assert_eq!(refused, 4 * (8 + 9 + 9 + 8));
}

#[test]
fn every_ingredient_changes_the_run() {
    let cases = [
        ("tflm", "release=age rest=2 fixing=false moves=2-opt moves=insert phi=0.9..0.1@1..4"),
        (
            "ede",
            "strategy=rand/1/exp repair=front repair=back repair=discard improve=false stagnation=1 replacement=worst clustered=true start=neh",
        ),
        ("soma", "migration=all-to-all migration=random set_handling=discrete prt=0.6 step=0.5"),
        ("psoma-static", "jumps=dynamic keep_agreed=true min_j=2 max_j=1"),
        (
            "ga-clustered",
            "mutation=1 selection=strict selection=figures ca=0.6 subpopulations=true",
        ),
        (
            "sa-osman-potts",
            "q=1 cooling=derived cooling=laarhoven heat=acceptance moves=priority moves=swap trials=300",
        ),
    ];
    for (preset, switches) in cases {
        let end = |switch| {
            let run = setup(
                "ta011",
                preset,
                &["population=9", "phi=0.4", "rest=1", "selection=thesis", switch],
                8,
            );
            let history = finish(run).view.history;
            history
                .samples()
                .iter()
                .map(|sample| (sample.evaluations, sample.mean))
                .collect::<Vec<_>>()
        };
        let plain = end("population=9");
        switches
            .split(' ')
            .for_each(|switch| assert_ne!(end(switch), plain, "{preset} with {switch}"));
    }
}

#[test]
fn sub_populations_take_turns_and_rejoin() {
    let members = |generations| {
        let settings = ["population=20", "subpopulations=true"];
        let mut setup = setup("ta011", "ga-clustered", &settings, generations);
        setup.inputs.edits = vec!["3:subpopulations=false".parse().unwrap()];
        finish(setup).view.members.iter().map(|member| member.id).collect::<Vec<_>>()
    };
    let [first, second, third, joined] = [1, 2, 3, 4].map(members);
    assert_eq!([&first, &second, &joined].map(Vec::len), [10, 10, 20]);
    assert!(second.iter().all(|id| !first.contains(id) && !third.contains(id)));
    assert!(third.iter().any(|id| first.contains(id)));
}

#[test]
fn a_pruned_scan_takes_the_same_course_with_fewer_evaluations_and_keeps_a_budget() {
    for (instance, preset) in [("tsp-30", "pbm"), ("ta011", "tflm"), ("setups-25", "pbm")] {
        let run = |scan| setup(instance, preset, &["population=6", scan], 3);
        let [full, pruned] = ["scan=full", "scan=pruned"].map(|scan| finish(run(scan)).view);
        assert_eq!(full.members, pruned.members);
        assert!(pruned.evaluations < full.evaluations);
        let limits = Limits { evaluations: Some(300), ..Limits::default() };
        let made = finish(Setup { limits, ..run("scan=pruned") }).view.evaluations;
        assert!((298..=320).contains(&made), "{instance}: {made}");
    }
}

#[test]
fn any_method_takes_the_population_over_from_any_other() {
    let methods = ["ensemble", "fixset", "de", "soma", "psoma", "ga", "anneal", "neh"];
    let mut setup = setup("ta001", "lab", &["population=6", "slots=3"], 130);
    let switches = methods.iter().flat_map(|from| methods.iter().flat_map(move |to| [from, to]));
    setup.inputs.edits = (1..)
        .zip(switches)
        .map(|(at, method)| format!("{at}:method={method}").parse().unwrap())
        .collect();
    let view = finish(setup).view;
    assert_eq!((view.generation, view.members.len()), (129, 6));
    assert!(view.history.samples().is_sorted_by(|a, b| a.best >= b.best));
}

#[test]
fn clustering_revives_a_collapsed_population() {
    let mut setup = setup("ta021", "ga", &["population=20"], 420);
    setup.inputs.edits = vec!["400:clustered=true".parse().unwrap()];
    let history = finish(setup).view.history;
    let (before, after) = (&history.samples()[400], &history.samples()[420]);
    assert!(
        before.chaos_edge < 1.0 && after.chaos_edge > 3.0 && after.unique == 20,
        "{before:?} {after:?}"
    );
}

#[test]
fn a_papers_preset_stops_where_the_paper_stops() {
    let end = |preset| {
        let outcome = finish(
            Setup::new(
                setup("ta001", preset, &[], 0).instance,
                &Preset::load(preset).unwrap(),
                &[],
            )
            .unwrap(),
        );
        (outcome.reason, outcome.view.best.cost, outcome.view.evaluations)
    };
    assert!(matches!(end("neh"), (Reason::Method, 1286, _)));
    // 3300 ln 20 + 7500 ln 5 − 18250 trials, after the first members.
    assert!(matches!(end("sa-osman-potts"), (Reason::Method, _, 3736)));
}
