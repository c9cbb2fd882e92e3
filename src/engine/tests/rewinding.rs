//! Rewind, fork, race and resume.

use super::*;
use crate::method::Member;

/// Sends `command`, and waits until the solver is at rest again.
fn after(solver: &mut Solver, command: Command) -> Snapshot {
    let ticket = solver.send(command);
    let is_done = |snapshot: &Snapshot| {
        snapshot.commands_done >= ticket
            && matches!(snapshot.status, Status::Paused | Status::Finished(_))
    };
    solver.snapshots().iter().find(is_done).unwrap()
}

fn essence(view: &View) -> (u64, u64, Vec<Member>, i64, usize) {
    (view.generation, view.evaluations, view.members.clone(), view.best.cost, view.fixed.len())
}

#[test]
fn a_rewind_shows_that_moment_and_an_edit_there_forks_while_the_old_future_stays() {
    let run = |generations| {
        setup("ta001", "lab@0.2", &["slice=2", "population=12", "slots=6"], generations)
    };
    let (early, late) = (finish(run(7)).view, finish(run(30)).view);
    let mut solver = Solver::start(run(30), None, Pace::UNPACED, true).unwrap();
    after(&mut solver, Command::Resume);
    let rewound = after(&mut solver, Command::Seek(7)).view;
    assert_eq!(
        (essence(&rewound), rewound.history.samples().len(), rewound.last_generation),
        (essence(&early), 8, 30)
    );
    assert_eq!(essence(&after(&mut solver, Command::Resume).view), essence(&late));

    after(&mut solver, Command::Scrub(-23));
    after(
        &mut solver,
        Command::Edit(["cr=0.9", "pin=3@5"].map(|text| text.parse().unwrap()).into()),
    );
    let forked = after(&mut solver, Command::Resume).view;
    assert_eq!(
        (forked.branch, &forked.ghosts[0].samples()[30].mean),
        ((2, 2), &late.history.samples()[30].mean)
    );
    assert!(
        forked.members != late.members
            && forked.fixed.iter().any(|pair| (pair.element, pair.position) == (2, 4))
    );
    assert_eq!(essence(&after(&mut solver, Command::NextBranch).view), essence(&late));

    after(&mut solver, Command::NextBranch);
    let record = stored(&solver.finish().unwrap(), |text| text).unwrap();
    assert_eq!(
        essence(&record.replay(None, &AtomicBool::new(false), |_| {}).unwrap().view),
        essence(&forked)
    );
    let mut reopened = Solver::start(record.resume().unwrap(), None, Pace::UNPACED, true).unwrap();
    assert_eq!(essence(&after(&mut reopened, Command::Seek(7)).view).2, early.members);
    assert_eq!(essence(&after(&mut reopened, Command::NextBranch).view), essence(&late));
}

#[test]
fn a_saved_and_resumed_run_equals_one_in_one_go_for_every_method() {
    for preset in
        Preset::built_in().filter(|preset| !["meta", "atcs"].contains(&preset.name.as_str()))
    {
        let run = |generations| {
            setup(
                "ta001",
                &preset.name,
                &["population=6", "slice=3", "effort=1", "trials=700", "stagnation=2"],
                generations,
            )
        };
        let record = stored(&finish(run(5)), |text| text).unwrap();
        assert_eq!(
            resumed(&record, 10).timeline.branch().tip.state,
            finish(run(10)).timeline.branch().tip.state,
            "{}",
            preset.name
        );
    }
}

#[test]
fn a_run_stopped_within_a_generation_resumes_there() {
    let run = || setup("ta011", "tflm", &["population=40"], 2);
    let whole = finish(run()).view.evaluations;
    let limits = Limits { evaluations: Some(whole / 3), ..Limits::default() };
    let stopped = finish(Setup { limits, ..run() });
    assert!(stopped.timeline.branch().tip.midway);
    assert_eq!(
        essence(&resumed(&stored(&stopped, |text| text).unwrap(), 2).view),
        essence(&finish(run()).view)
    );
}

#[test]
fn a_record_of_a_changed_search_goes_on_from_its_population_and_a_damaged_one_is_refused() {
    let mut pinned = setup("ta001", "lab", &[], 4);
    pinned.inputs.edits.push("1:pin=3@5".parse().unwrap());
    let outcome = finish(pinned);
    let record =
        stored(&outcome, |text| text.replace("\"flowshop\": ", "\"flowshop\": 7")).unwrap();
    let change =
        format!("the flowshop search has changed since permlab {}", env!("CARGO_PKG_VERSION"));
    assert!(
        record
            .replay(None, &AtomicBool::new(false), |_| {})
            .err()
            .unwrap()
            .to_string()
            .contains(&change)
    );
    let foreign = resumed(&record, 6);
    assert!(
        foreign.setup.instance.notes[0].contains(&change)
            && foreign.view.best.cost <= outcome.view.best.cost
    );
    assert!(foreign.view.fixed.iter().any(|pair| (pair.element, pair.position) == (2, 4)));
    assert_eq!(foreign.view.history.samples().len(), 7);
    assert!(
        stored(&foreign, |text| text)
            .unwrap()
            .replay(None, &AtomicBool::new(false), |_| {})
            .is_err()
    );

    for (from, to, cause) in [
        ("births:", "births:1", "checksum"),
        ("(cost: ", "(cost: 1", "stated cost"),
        ("current: 0", "current: 1", "branch is missing"),
    ] {
        let refusal = stored(&outcome, |text| text.replace(from, to))
            .and_then(|record| record.resume())
            .err()
            .unwrap();
        assert!(refusal.to_string().contains(cause), "{refusal}");
    }
}

#[test]
fn the_lanes_of_a_race_stay_level_and_each_is_the_run_that_it_would_be_alone() {
    let alone = setup("ta001", "ga", &[], 20);
    let race = Setup::race(alone.instance.clone(), &["ga", "sa-kim", "neh"].map(String::from), &[])
        .unwrap();
    let mut solver = Solver::start(race, None, Pace::UNPACED, true).unwrap();
    for goal in [30, 20] {
        let lanes = after(&mut solver, Command::Seek(goal)).lanes;
        assert!((0..1300).contains(&(lanes[1].view.evaluations - lanes[0].view.evaluations)));
        assert_eq!((lanes[0].view.generation, lanes[2].view.best.cost), (goal, 1286));
    }
    assert_eq!(essence(&after(&mut solver, Command::Pause).view), essence(&finish(alone).view));
}
