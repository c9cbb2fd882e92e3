mod births;
mod budgets;
mod courses;
mod curves;
mod external;
mod growing;
mod methods;
mod proofs;
mod rewinding;
mod spaces;
mod unfolding;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use super::runner::Runner;
use super::stepper::Watch;
use super::*;
use crate::format;
use crate::problem::Kind;

pub fn setup(instance: &str, preset: &str, settings: &[&str], generations: u64) -> Setup {
    let settings: Vec<_> = settings.iter().map(|text| text.parse().unwrap()).collect();
    let instance = format::open(instance, &Default::default()).unwrap();
    let mut setup = Setup::new(instance, &Preset::load(preset).unwrap(), &settings).unwrap();
    setup.limits = Limits { generations: Some(generations), ..Limits::default() };
    setup
}

pub fn finish(setup: Setup) -> Outcome {
    solve(setup, &AtomicBool::new(false), |_| {}).unwrap()
}

/// A built-in instance of a size that people watch.
pub fn usual(kind: Kind) -> format::Instance {
    let name = match kind {
        Kind::FlowShop | Kind::Blocking | Kind::NoWait => "ta011",
        Kind::JobShop => "ta01",
        Kind::Tardiness => "tardiness-30",
        Kind::Setups => "setups-25",
        Kind::Tsp => "tsp-30",
        Kind::Qap => "tai20a",
        Kind::Cvrp => "cvrp-40",
        Kind::Partition => "partition-60",
        Kind::Production => "production-30",
    };
    format::open(name, &format::ReadOptions { problem: Some(kind), ..Default::default() }).unwrap()
}

/// Each preset on each problem that it applies to.
fn every_pair() -> impl Iterator<Item = (Kind, String, Setup)> {
    Kind::all().flat_map(|kind| {
        let pair = move |preset: Preset| {
            Some((kind, preset.name.clone(), Setup::new(usual(kind), &preset, &[]).ok()?))
        };
        Preset::built_in().filter_map(pair)
    })
}

fn stored(outcome: &Outcome, change: impl Fn(String) -> String) -> Result<Record, EngineError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    Record::of(&outcome.setup.instance, &outcome.setup.inputs, &outcome.timeline)
        .save(file.path())
        .unwrap();
    Record::parse("run.ron", &change(std::fs::read_to_string(file.path()).unwrap()))
}

fn resumed(record: &Record, generations: u64) -> Outcome {
    finish(Setup {
        limits: Limits { generations: Some(generations), ..Limits::default() },
        ..record.resume().unwrap()
    })
}

#[test]
fn threads_do_not_change_a_run_but_the_seed_does() {
    let end = |threads, seed| {
        let mut setup = setup("ta011", "lab", &[], 30);
        setup.threads = Some(threads);
        setup.inputs.seed = seed;
        finish(setup).timeline.branch().tip.state.clone()
    };
    assert_eq!(end(1, 1), end(3, 1));
    assert_ne!(end(1, 1), end(1, 2));
}

#[test]
fn each_of_the_seven_knobs_changes_the_course_from_its_edit_on() {
    let means = |edit: Option<&str>| {
        let mut setup = setup("ta021", "lab", &[], 40);
        setup.inputs.edits.extend(edit.map(|text| format!("25:{text}").parse::<Edit>().unwrap()));
        finish(setup).view.history.samples().iter().map(|sample| sample.mean).collect::<Vec<_>>()
    };
    let untouched = means(None);
    for edit in ["phi=0.3", "gamma=0.5", "f=0.8", "cr=0.5", "path_length=1", "min_j=3", "max_j=2"] {
        let edited = means(Some(edit));
        assert_eq!(edited[..=25], untouched[..=25], "{edit}");
        assert_ne!(edited[26..], untouched[26..], "{edit}");
    }
}

#[test]
fn stopped_steps_leave_no_mark_even_on_searches_that_span_generations() {
    let setup = setup("ta011", "lab@0.2", &["slice=1", "start=neh"], 25);
    let mut run = Runner::begin(setup.stepper(), &setup.inputs, None, Watch::NONE);
    let mut stops = 0;
    while run.moment().generation < 25 {
        let checks = AtomicUsize::new(0);
        stops += usize::from(
            run.step(Watch::until(&|| checks.fetch_add(1, Ordering::Relaxed) > 20), || 0.0)
                .is_err(),
        );
        run.step(Watch::NONE, || 0.0).unwrap();
    }
    assert_eq!(stops, 25);
    let whole = finish(setup.clone()).timeline.branch().tip.clone();
    assert_eq!((&run.moment().state, run.moment().evaluations), (&whole.state, whole.evaluations));
}

#[test]
fn the_floor_brings_refills_and_without_it_there_are_none() {
    let refills = |floor| {
        finish(setup("ta001", "lab@0.2", &[floor], 150))
            .view
            .history
            .samples()
            .iter()
            .map(|sample| sample.refills)
            .sum::<u32>()
    };
    assert!(refills("ce_floor=0.5") > 1);
    assert_eq!(refills("ce_floor=0"), 0);
}

#[test]
fn a_run_steered_through_the_solver_thread_replays_from_its_record() {
    let mut solver =
        Solver::start(setup("ta011", "lab", &[], 20), None, Pace::UNPACED, true).unwrap();
    let wait_for = |solver: &Solver, done: &dyn Fn(&Snapshot) -> bool| {
        solver.snapshots().iter().find(done).unwrap()
    };
    solver.send(Command::Scrub(1));
    wait_for(&solver, &|snapshot| snapshot.view.generation == 1);
    let ticket = solver.send(Command::Edit(vec!["cr=0.9".parse().unwrap()]));
    assert_eq!(
        wait_for(&solver, &|snapshot| snapshot.commands_done >= ticket).view.params.operators.de.cr,
        0.9
    );
    solver.send(Command::Resume);
    wait_for(&solver, &|snapshot| snapshot.status == Status::Finished(Reason::Generations));
    let outcome = solver.finish().unwrap();
    assert_eq!(outcome.setup.inputs.edits, ["1:cr=0.9".parse().unwrap()]);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.ron");
    Record::of(&outcome.setup.instance, &outcome.setup.inputs, &outcome.timeline)
        .save(&path)
        .unwrap();
    let replay = |path| Record::load(path)?.replay(Some(1), &AtomicBool::new(false), |_| {});
    assert_eq!(replay(&path).unwrap().view.best, outcome.view.best);

    std::fs::write(&path, std::fs::read_to_string(&path).unwrap().replace("cr=0.9", "cr=0.2"))
        .unwrap();
    assert!(replay(&path).err().unwrap().to_string().contains("differs"));
}
