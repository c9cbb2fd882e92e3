//! A proof ends a run of `best`, and bounds change no course.

use super::partial_step::Finder;
use super::*;
use crate::format::{GenerateOptions, Instance, ReadOptions};

fn small(kind: Kind) -> Instance {
    let size = if kind == Kind::JobShop { 3 } else { 7 };
    let is_shop = [Kind::FlowShop, Kind::Blocking, Kind::NoWait, Kind::JobShop].contains(&kind);
    let options = GenerateOptions { size, seed: 4321, machines: is_shop.then_some(4) };
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, format::generate(kind, &options).unwrap()).unwrap();
    let options = ReadOptions { problem: Some(kind), ..ReadOptions::default() };
    format::open(file.path().to_str().unwrap(), &options).unwrap()
}

fn unlimited(instance: Instance, preset: &str, settings: &[&str]) -> Setup {
    let settings: Vec<_> = settings.iter().map(|text| text.parse().unwrap()).collect();
    let setup = Setup::new(instance, &Preset::load(preset).unwrap(), &settings).unwrap();
    Setup { seeks_bound: true, ..setup }
}

fn replayed(record: &Record) -> Result<Outcome, EngineError> {
    record.replay(None, &AtomicBool::new(false), |_| {})
}

#[test]
fn a_proof_ends_best_on_every_problem_and_the_record_replays() {
    for kind in Kind::all() {
        let outcome = finish(unlimited(small(kind), "best", &["slice=20"]));
        let again = replayed(&stored(&outcome, |text| text).unwrap()).unwrap();
        assert_eq!(outcome.reason, Reason::Proof, "{kind}");
        assert_eq!(outcome.timeline.lower_bound, Some(outcome.view.best.cost), "{kind}");
        assert_eq!(again.view.best, outcome.view.best, "{kind}");
        assert_eq!(again.timeline.lower_bound, outcome.timeline.lower_bound, "{kind}");
    }
}

#[test]
fn an_exact_solution_is_kept_beside_the_course_and_a_replay_checks_it() {
    let weak = || unlimited(small(Kind::Qap), "best", &["effort=0", "slots=1", "start=random"]);
    let outcome = finish(weak());
    let find = outcome.timeline.branch().partial_step.find.clone().unwrap();
    assert_eq!(find.by, Finder::Proof);
    let record = stored(&outcome, |text| text).unwrap();
    assert_eq!(replayed(&record).unwrap().view.best, find.solution);

    let limits = Limits { generations: Some(9), ..Limits::default() };
    let unobserved = finish(Setup { limits, seeks_bound: false, ..weak() });
    let tip = |outcome: &Outcome| outcome.timeline.branch().tip.state.clone();
    assert_eq!(tip(&resumed(&record, 9)), tip(&unobserved));

    let borrowed = stored(&outcome, |text| text.replace("\"best\"", "\"lab\"")).unwrap();
    assert!(replayed(&borrowed).err().unwrap().to_string().contains("no exact method"));
}

#[test]
fn a_count_is_run_out_and_other_presets_keep_their_own_answers() {
    let settings = ["effort=0", "slots=1", "start=random"];
    let limits = Limits { generations: Some(3), ..Limits::default() };
    let counted = finish(Setup { limits, ..unlimited(small(Kind::Qap), "best", &settings) });
    assert_eq!((counted.reason, counted.view.generation), (Reason::Generations, 3));
    assert!(counted.timeline.lower_bound.unwrap() < counted.view.best.cost);

    let baseline = finish(unlimited(small(Kind::FlowShop), "neh", &[]));
    assert!(baseline.reason != Reason::Proof && baseline.timeline.lower_bound.is_some());
}
