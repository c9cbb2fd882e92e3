//! The figures beside the knobs, the strips under them, and the level of local search.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::fixture::{Fixture, edits};
use super::seat::Seat;
use crate::engine::tests::{finish, setup};
use crate::engine::{Preset, Setup, Snapshot, Status};
use crate::format::Instance;
use crate::method::{Level, Parameter};
use crate::perm::Element;
use crate::problem::{Cost, Problem};
use crate::tui::figures::Figures;
use crate::tui::strips::{Gauge, surveyed};
use crate::tui::text::BARS;

const SEVEN: [&str; 7] = ["phi", "gamma", "f", "cr", "path_length", "min_j", "max_j"];

fn knob(name: &str) -> &'static Parameter {
    Parameter::named(name).unwrap()
}

/// Where `setup` ends, with these edits.
pub fn ended(setup: &Setup, edits: &[String]) -> Snapshot {
    let mut setup = Setup { measures_distances: true, ..setup.clone() };
    setup.inputs.edits = edits.iter().map(|edit| edit.parse().unwrap()).collect();
    let outcome = finish(setup);
    Snapshot::still(outcome.view, outcome.timeline, Status::Paused)
}

/// The knob panel's part of the line that holds `word`.
fn line_of(word: &str, text: &str) -> String {
    let line = text.lines().map(|line| line.chars().skip(54).collect::<String>());
    line.into_iter().find(|line| line.contains(word)).unwrap_or_else(|| panic!("{word}: {text}"))
}

/// On a screen of 160 columns: those whose baseline has no gap.
fn filled_strips(text: &str) -> usize {
    let lines = text.lines().map(|line| line.chars().skip(122).collect::<String>());
    lines
        .filter(|line| line.matches(BARS).count() >= 18 && line.contains(char::is_alphabetic))
        .count()
}

#[test]
fn all_eight_knobs_fit_the_smallest_full_screen() {
    let text = Fixture::new(50).text(80, 24);
    for word in ["Φ", "Γ", " F ", "CR", "PathLength", "MinJ", "MaxJ", "Local search", "medium"] {
        line_of(word, &text);
    }
}

#[test]
fn a_turn_shows_before_and_after_beside_its_own_operator_only() {
    let mut fixture = Fixture::new(50);
    fixture.snapshot.view.edits = edits(&[(270, "cr=0.5"), (272, "cr=0.9")]);
    let text = fixture.text(80, 24);
    assert_eq!(line_of(" DE ", &text).matches('→').count(), 2, "{text}");
    assert!(!line_of(" SOMA ", &text).contains('→') && !line_of("  fixed", &text).contains('→'));

    fixture.snapshot.view.edits = edits(&[(300, "phi=0.5")]);
    assert!(line_of("  fixed", &fixture.text(80, 24)).contains("20→…"));
    fixture.snapshot.view.edits = edits(&[(50, "cr=0.9")]);
    assert!(!line_of(" DE ", &fixture.text(80, 24)).contains('→'));
}

#[test]
fn the_figures_of_a_turn_are_those_of_the_children_on_either_side_of_it() {
    let run = |generations| setup("ta011", "lab", &["local_search=none"], generations);
    let de = run(0).inputs.params.operators.named("de").unwrap().profile();
    let before = Figures::of(&ended(&run(8), &[])).reach(de).now;
    let turned = ended(&run(12), &["8:cr=0.6".into(), "9:cr=1".into()]);
    let reach = Figures::of(&turned).reach(de);
    assert_eq!(reach.before, before);
    assert!(reach.now.unwrap() > 1.5 * before.unwrap(), "{reach:?}");
}

#[test]
fn a_strip_foretells_the_figure_that_a_turn_brings() {
    for level in ["local_search=none", "local_search=light"] {
        let settings = [level, "slots=100", "share_de=1", "population=300"];
        let run = |generations| setup("ta001", "lab", &settings, generations);
        let instance = run(0).instance;
        let strips = surveyed(vec![knob("cr")], &*instance.problem, &ended(&run(2), &[])).unwrap();
        let de = run(0).inputs.params.operators.named("de").unwrap().profile();
        for value in [0.1, 1.0] {
            let turned = ended(&run(3), &[format!("2:cr={value}")]);
            let figures = Figures::of(&turned);
            let foretold = |gauge| {
                strips.iter().find(|strip| strip.gauge == gauge).unwrap().at(value).unwrap().height
            };
            let reach = figures.reach(de).now.unwrap() / foretold(Gauge::Reach);
            let improving = figures.improving(de).now.unwrap() - foretold(Gauge::Improving);
            assert!((0.7..1.3).contains(&reach), "{level} {value}: {reach}");
            assert!(improving.abs() < 0.2, "{level} {value}: {improving}");
        }
    }
}

#[test]
fn a_paused_lab_fills_its_strips_in_and_the_run_takes_no_notice() {
    let run = setup("tai10a", "lab", &["local_search=none", "improve_start=false", "slots=8"], 12);
    let mut seat = Seat::at(run.clone());
    seat.press(":goto 6\r").expect("gen 6");
    seat.expect_at((160, 48), "strips", |text| filled_strips(text) >= 10)
        .press(" ")
        .expect("finished");
    let watched = &seat.0.session.snapshot.timeline.branch().tip;
    let alone = ended(&run, &[]).timeline.branch().tip.clone();
    assert_eq!((&watched.state, watched.evaluations), (&alone.state, alone.evaluations));
}

#[test]
fn strips_never_call_a_users_cost_function() {
    struct Counted(AtomicU64);
    impl Problem for Counted {
        fn size(&self) -> usize {
            12
        }

        fn cost(&self, order: &[Element]) -> Cost {
            self.0.fetch_add(1, Ordering::Relaxed);
            (0..).zip(order).map(|(place, &element)| (place - Cost::from(element)).abs()).sum()
        }
    }
    let problem = Arc::new(Counted(AtomicU64::new(0)));
    let instance = Instance::custom("own", problem.clone());
    let mut seat = Seat::at(Setup::new(instance, &Preset::load("lab").unwrap(), &[]).unwrap());
    seat.press(":goto 8\r").expect("gen 8");
    let calls = problem.0.load(Ordering::Relaxed);
    seat.expect_at((160, 48), "strips", |text| filled_strips(text) >= 2);
    assert_eq!(problem.0.load(Ordering::Relaxed), calls);
    assert_eq!(seat.text_at(160, 48).matches("   reach ").count(), 1, "only the column's name");
}

#[test]
fn each_of_the_seven_knobs_has_strips() {
    let run = setup("ta001", "lab", &[], 0);
    for name in SEVEN {
        assert!(!Gauge::of(knob(name), &run.inputs.params, &*run.instance.problem).is_empty());
    }
}

#[test]
fn local_search_turns_from_the_level_in_force_and_goes_back_to_auto() {
    let mut seat = Seat::at(setup("ta001", "lab", &["local_search=auto", "first_level=2"], 5));
    seat.press("jjjjjjj").expect("▸ Local search");
    let mut after = |keys| seat.press(keys).0.session.snapshot.view.params.ensemble.local_search;
    assert_eq!(after("h"), Level::Light);
    assert_eq!(after("lll"), Level::Full);
    assert_eq!(after("hhh"), Level::None);
    assert_eq!(after("h"), Level::Auto);
    assert_eq!(after("l"), Level::Full);
    assert_eq!(after("\rauto\r"), Level::Auto);
}
