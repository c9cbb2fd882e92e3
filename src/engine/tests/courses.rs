//! The course of each search is pinned beside its version, in `courses.txt`. A pin is never
//! rewritten: whoever changes a course must raise the version, so that stored runs are not taken
//! for today's, and `PERMLAB_UPDATE=1 cargo test courses` then adds the new pins.

use std::sync::{Arc, Mutex};

use super::budgets::Listener;
use super::*;
use crate::format::Instance;
use crate::method::Method;

const PINS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/engine/tests/courses.txt");

/// A checksum of the evaluations, the best and the mean after each generation.
fn checksum(history: &History) -> u32 {
    let points: Vec<_> =
        history.samples().iter().map(|it| (it.evaluations, it.best, it.mean)).collect();
    format::checksum(&points, &[])
}

/// Runs `setup`, and holds its course to the pin for `name` and the versions that it uses.
fn pinned(name: &str, setup: Setup) -> View {
    static FILE: Mutex<()> = Mutex::new(());
    let versions = Versions::of(&setup.instance, [&setup.inputs]);
    let version = |search| format!("{search} {}", versions.of_search(search).unwrap());
    let key = format!("{name} [{}]: ", Vec::from_iter(versions.searches().map(version)).join(", "));
    let view = finish(setup).view;
    let course = checksum(&view.history).to_string();

    let _alone = FILE.lock();
    let text = std::fs::read_to_string(PINS).unwrap();
    match text.lines().find_map(|line| line.strip_prefix(&key)) {
        Some(pin) => assert_eq!(course, pin, "{key}the course has changed, so raise its version"),
        None => {
            assert!(std::env::var_os("PERMLAB_UPDATE").is_some(), "{key}it has no pin yet");
            let mut lines: Vec<_> = text.lines().map(String::from).collect();
            lines.push(key + &course);
            lines.sort();
            std::fs::write(PINS, lines.join("\n") + "\n").unwrap();
        }
    }
    view
}

fn with(instance: Instance, preset: &Preset, settings: &str, generations: u64) -> Setup {
    let settings: Vec<_> = settings.split_whitespace().map(|text| text.parse().unwrap()).collect();
    let setup = Setup::new(instance, preset, &settings).unwrap();
    Setup { limits: Limits { generations: Some(generations), ..Limits::default() }, ..setup }
}

/// With the default values, which never change, and the settings given.
fn plain(instance: Instance, settings: &str, generations: u64) -> Setup {
    with(instance, &Preset::parse("plain", "()").unwrap(), settings, generations)
}

#[test]
fn each_method_takes_the_course_of_its_version() {
    for method in Method::ALL {
        let kind = match method {
            Method::Meta => Kind::Tardiness,
            Method::Atcs => Kind::Setups,
            _ => Kind::FlowShop,
        };
        for clustered in [false, true] {
            let name = format!("method={method} clustered={clustered}");
            pinned(&name, plain(usual(kind), &format!("{name} population=12 effort=0"), 12));
        }
    }
}

#[test]
fn each_problems_search_takes_the_course_of_its_version() {
    for kind in Kind::all() {
        for search in ["descent", "deep"] {
            let settings = format!("search={search} population=6 slots=4 effort=3 share_own=1");
            pinned(&format!("{kind} {search}"), plain(usual(kind), &settings, 10));
        }
        let settings =
            "space=own shrink=all min_distance=0.3 search=deep population=6 slots=4 effort=1";
        pinned(&format!("{kind} in its own space"), plain(usual(kind), settings, 10));
    }
}

#[test]
fn each_problems_construction_takes_the_course_of_its_version() {
    for kind in Kind::all() {
        let settings = "start=own constructed=3 population=3 slots=3 effort=0 slice=20000";
        pinned(&format!("{kind} built"), plain(usual(kind), settings, 1));
    }
}

/// The runs of a built-in preset on each problem, and last on a user's cost function.
fn pinned_preset(
    name: &str,
    settings: &str,
    generations: impl Fn(Option<Kind>) -> u64,
) -> Vec<View> {
    let preset = Preset::load(name).unwrap();
    let own = Instance::custom("own", Arc::new(Listener::default()));
    let run = |instance: Instance| {
        let kind = instance.kind();
        let name = format!("{name} on {}", kind.map_or("a cost function", Kind::name));
        pinned(&name, with(instance, &preset, settings, generations(kind)))
    };
    Kind::all().map(usual).chain([own]).map(run).collect()
}

fn has_refilled(view: &View) -> bool {
    view.history.samples().iter().any(|sample| sample.refills > 0)
}

#[test]
fn best_of_release_0_2_keeps_its_course_through_refills_growth_and_wider_beams() {
    let generations = |kind| match kind {
        Some(Kind::JobShop | Kind::Cvrp) => 120,
        Some(Kind::Tsp | Kind::NoWait) | None => 60,
        _ => 24,
    };
    let views = pinned_preset("best@0.2", "", generations);
    let has_grown = |view: &&View| view.members.len() > view.params.population.population;
    assert!(views.iter().filter(has_grown).count() >= 3);
    assert!(views.iter().filter(|view| has_refilled(view)).count() >= 5);

    // Only a wider beam search gains outside the operators once the first members are built.
    let shop = format::open("ta041", &Default::default()).unwrap();
    let view = pinned("best@0.2 on ta041", with(shop, &Preset::load("best@0.2").unwrap(), "", 20));
    assert!(view.history.samples()[4..].iter().any(|sample| sample.credit.other_gain > 0));
}

#[test]
fn lab_of_release_0_2_keeps_its_course_through_refills() {
    let views = pinned_preset("lab@0.2", "", |_| 30);
    assert!(views.iter().filter(|view| has_refilled(view)).count() >= 3);
}

#[test]
fn lab_keeps_its_course_through_its_chapters() {
    let views = pinned_preset("lab@0.3", "longest_chapter=8 slice=100", |_| 30);
    assert!(views.iter().all(|view| view.history.samples()[30].local_search == 3));
}
