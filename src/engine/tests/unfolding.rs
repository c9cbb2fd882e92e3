//! The run of `lab`: its chapters, and a FixSet that every operator heeds.

use super::*;
use crate::format::Instance;
use crate::problem::space::{Attribute, AttributeKind};

fn open(name: &str) -> Instance {
    format::open(name, &Default::default()).unwrap()
}

/// Each of the `words` is a setting, or an edit such as `30:phi=1`.
fn lab(instance: Instance, words: &str, generations: u64) -> Setup {
    let (edits, settings): (Vec<_>, Vec<_>) =
        words.split_whitespace().partition(|it| it.contains(':'));
    let settings: Vec<_> = settings.iter().map(|text| text.parse().unwrap()).collect();
    let mut setup = Setup::new(instance, &Preset::load("lab").unwrap(), &settings).unwrap();
    setup.inputs.edits = edits.iter().map(|text| text.parse().unwrap()).collect();
    Setup { limits: Limits { generations: Some(generations), ..Limits::default() }, ..setup }
}

fn samples(setup: Setup) -> Vec<Sample> {
    finish(setup).view.history.samples().to_vec()
}

fn levels(words: &str, generations: u64) -> Vec<u8> {
    let samples = samples(lab(open("ta011"), &format!("effort=0.5 {words}"), generations));
    samples.iter().map(|sample| sample.local_search).collect()
}

#[test]
fn the_level_rises_after_a_plateau_and_a_turn_holds_it() {
    let run = samples(lab(open("ta011"), "plateau=6 effort=0.5", 150));
    let rises: Vec<_> =
        (1..run.len()).filter(|&at| run[at].local_search != run[at - 1].local_search).collect();
    assert_eq!(Vec::from_iter(rises.iter().map(|&at| run[at].local_search)), [1, 2, 3]);
    let fall = |from: usize, to: usize| run[from].best - run[to].best;
    assert!(100 * fall(rises[0] - 7, rises[0] - 1) <= fall(0, rises[0] - 1));

    assert_eq!(levels("longest_chapter=2", 8), [0, 0, 0, 1, 1, 2, 2, 3, 3]);
    let turned = "longest_chapter=2 1:local_search=medium 5:local_search=auto";
    assert_eq!(levels(turned, 7), [0, 0, 2, 2, 2, 2, 3, 3]);
    assert_eq!(levels("local_search=full 2:local_search=none", 4), [3, 3, 3, 0, 0]);
}

#[test]
fn refills_wait_for_the_full_level_and_then_keep_their_distance() {
    let run =
        samples(lab(open("ta001"), "longest_chapter=30 respite=15 patience=1 effort=0.5", 170));
    let refills: Vec<_> = run.iter().filter(|it| it.refills > 0).map(|it| it.generation).collect();
    assert!(refills.len() >= 2 && refills[0] > 105, "{refills:?}");
    assert!(refills.windows(2).all(|pair| pair[1] - pair[0] >= 15));
}

#[test]
fn every_problem_has_clusters_something_fixed_and_seven_knobs_that_steer_it() {
    for kind in Kind::all() {
        let run = |edit: &str| samples(lab(usual(kind), &format!("population=16 {edit}"), 30));
        let course =
            |run: &[Sample]| Vec::from_iter(run.iter().map(|it| (it.evaluations, it.mean)));
        let untouched = run("");
        assert!(untouched.iter().filter(|it| it.clusters >= 3).count() >= 24, "{kind}");
        assert!(untouched.iter().any(|it| it.fixed > 0), "{kind}");
        for knob in
            ["phi=0.15", "gamma=0.9", "f=0.9", "cr=0.9", "path_length=2", "min_j=7", "max_j=1"]
        {
            assert_ne!(course(&run(&format!("3:{knob}"))), course(&untouched), "{knob} on {kind}");
        }
    }
}

#[test]
fn a_child_of_any_operator_keeps_what_is_fixed_in_its_parent() {
    for name in ["ta011", "ta01", "tsp-60", "tai20a", "setups-25"] {
        let broken = |words| {
            let before = finish(lab(open(name), words, 25)).view;
            let run = finish(lab(open(name), words, 26));
            let problem = &*run.setup.instance.problem;
            let kind = before.fixed_kind;
            let fixed_in = |order: &[u32]| {
                problem.space().held_by(kind, order, before.fixed_attributes.clone())
            };
            let births = births(problem, run.timeline.branch(), 26, &|| false).unwrap();
            // The FixSet's own child frees a few elements on purpose.
            let bred =
                births.iter().map(|it| &it.story).filter(|it| it.operator.as_str() != "fixset");
            let lost = |story: &crate::method::Story| {
                let kept: Vec<Attribute> = fixed_in(&story.child.as_ref().unwrap().order);
                fixed_in(&story.parents[0].order).iter().filter(|it| !kept.contains(it)).count()
            };
            bred.map(lost).sum::<usize>()
        };
        assert_eq!(broken("phi=0.3 gamma=0.05 f=1.5"), 0, "{name}");
        assert!(broken("phi=0.3 gamma=0.05 f=1.5 25:heed=false") > 0, "{name}");
    }
}

#[test]
fn fixing_too_much_ends_in_premature_convergence_and_gamma_frees_it() {
    let best = |words: &str| {
        let run = samples(lab(
            open("tsp-60"),
            &format!("local_search=none patience=0 ce_floor=0 {words}"),
            240,
        ));
        [run[120].best, run[240].best]
    };
    let [usual, frozen, freed] = ["", "phi=0.1 gamma=0", "phi=0.1 gamma=0 120:gamma=1"].map(best);
    assert!(frozen[1] as f64 > 1.2 * usual[1] as f64, "{frozen:?} {usual:?}");
    assert!((freed[1] as f64) < 0.9 * frozen[1] as f64, "{freed:?} {frozen:?}");
}

#[test]
fn the_control_fixes_as_much_as_the_vote_but_other_things() {
    for (name, kind) in [("tsp-60", AttributeKind::Edge), ("ta01", AttributeKind::Order)] {
        let [voted, drawn] = ["phi=0.3", "phi=0.3 40:vote=random"]
            .map(|words| finish(lab(open(name), words, 41)).view);
        assert_eq!((drawn.fixed_kind, &drawn.members), (kind, &voted.members));
        let count = voted.fixed_attributes.len();
        assert!(count > 0 && drawn.fixed_attributes.len().abs_diff(count) <= count / 5, "{name}");
        assert_ne!(drawn.fixed_attributes, voted.fixed_attributes);
    }
}

#[test]
fn a_run_resumes_in_the_midst_of_a_chapter_with_its_orders_and_its_control() {
    let run = |generations| {
        finish(lab(open("ta011"), "longest_chapter=7 vote=random effort=1", generations))
    };
    let whole = run(25);
    let halves = resumed(&stored(&run(10), |text| text).unwrap(), 25);
    assert_eq!(halves.timeline.branch().tip.state, whole.timeline.branch().tip.state);
}
