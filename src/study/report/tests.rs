use super::*;
use crate::perm::Random;
use crate::study::manifest::Subject;

/// A study on ta001 and those after it, whose runs have the cost and the evaluations that `run` gives.
fn report(
    instances: usize,
    arms: &[&str],
    seeds: u64,
    run: impl Fn(Cell) -> (Cost, u64),
) -> Report {
    let mut manifest = Manifest::new(arms.iter().map(|&arm| arm.into()).collect(), seeds);
    let first = Subject::of(&format::open("ta001", &Default::default()).unwrap());
    let named = |number| Subject { name: format!("ta{number:03}"), ..first.clone() };
    manifest.instances = (1..=instances).map(named).collect();
    manifest.limits.insert("1000 evaluations".into());
    Report::of(manifest, |cell| {
        let (cost, evaluations) = run(cell);
        let solution = Vec::new();
        let improvements = vec![(1, 0.0, cost)];
        let versions = Default::default();
        let machine = Some("an abacus".into());
        Some(Finished {
            cost,
            generations: 1,
            evaluations,
            seconds: 1.0,
            solution,
            improvements,
            versions,
            machine,
        })
    })
}

/// Each arm is clearly better than the next.
fn graded(cell: Cell) -> Cost {
    1300 + 100 * cell.arm as Cost + cell.seed as Cost
}

#[track_caller]
fn assert_says(report: &Report, said: &[&str], unsaid: &str) {
    let text = report.tables(Style::Text);
    assert!(said.iter().all(|part| text.contains(part)) && !text.contains(unsaid), "{text}");
}

#[test]
fn two_presets_that_are_the_same_are_called_different_once_in_twenty_studies() {
    for (instances, seeds) in [(12, 2), (2, 8)] {
        let is_called_different = |&study: &u64| {
            let cost = |Cell { instance, arm, seed }| {
                1300 + Random::derived(study, &[instance as u64, arm as u64, seed]).below(200)
                    as Cost
            };
            let tables =
                report(instances, &["a", "b"], seeds, |cell| (cost(cell), 1000)).significance();
            tables[1].render(Style::Text).contains("significantly better")
        };
        let called = (0..600).filter(is_called_different).count();
        assert!((15..=45).contains(&called), "{called} of 600 with {instances} instances");
    }
}

#[test]
fn a_design_that_can_show_nothing_says_so() {
    let study =
        |instances, seeds| report(instances, &["a", "b", "c"], seeds, |cell| (graded(cell), 1000));
    let too_few = ["below 0.094. That takes 7 instances", "Too few seeds", "That takes 6 seeds"];
    assert_says(&study(6, 5), &too_few, "significantly");
    assert_says(
        &study(5, 6),
        &["Too few instances", "a is significantly better than b on ta001, ta002"],
        "chi-squared",
    );
    assert_says(
        &study(7, 1),
        &["a is significantly better than b and c", "-7.14 to -7.14"],
        "Too few",
    );
    assert_says(
        &report(9, &["a", "b"], 2, |_| (1300, 1000)),
        &["differ on more than 0 instances"],
        "significantly",
    );
}

#[test]
fn more_work_wins_nothing_but_less_work_may() {
    for instances in [1, 8] {
        let study = |work: [u64; 2]| {
            report(instances, &["a", "b"], 5, |cell| (graded(cell), work[cell.arm]))
        };
        let said = [
            "a limit of 1000 evaluations that was not kept",
            "a was to stop at 1000 evaluations, but took up to 90000",
            "(with 90.0 times the evaluations), which names no winner",
        ];
        assert_says(&study([90_000, 1000]), &said, "significantly");
        assert_says(
            &study([100, 1000]),
            &["b took 10.0 times the evaluations of a", "significantly better"],
            "not kept",
        );
        assert_says(
            &study([1020, 1000]),
            &["each run to 1000 evaluations", "on an abacus"],
            "Warning",
        );
    }
}

fn with_rivals(text: &str) -> Result<(Report, Vec<String>), String> {
    let report = report(2, &["a"], 1, |_| (1300, 1000));
    let mut rivals = Rivals::default();
    rivals.parse("theirs.csv", text, &report.manifest)?;
    Ok((report.with(&rivals), rivals.warnings))
}

#[test]
fn rivals_come_in_as_people_save_them() {
    let text = "Our runs, by instance\nSeed;Cost;Instance;Preset;Seconds;note\n7;1290,0;data/TA001.txt;ils;0,5;x\n\n;;;;;\n7.0;1200;ta002;ils;NA;\n1;5;ta099;ils;1;\n";
    let (report, warnings) = with_rivals(text).unwrap();
    assert!(report.csv().contains("ta001,flowshop,ils,7,1290,,0.5000\n"), "{}", report.csv());
    let warnings = [warnings, report.warnings()].concat().join("\n");
    for part in [
        "\"note\" is not read",
        "lacks: \"ta099\"",
        "below the best known on ta002",
        "work of ils is not known",
    ] {
        assert!(warnings.contains(part), "{warnings}");
    }
}

#[test]
fn a_faulty_row_is_refused_with_its_line() {
    for (rows, cause) in [
        ("ta001,ils,1,NaN", "line 2: expected a number under cost"),
        ("ta001,ils,1,1290.4", "is it a mean"),
        ("ta001,ils,1,1,290", "expected 4 cells, found 5"),
        ("ta001,ils,-1,1290", "under seed"),
        ("ta001,ils,1", "under cost"),
        ("ta001,,1,1290", "under preset"),
        ("ta001,a,1,1290", "runs of its own under the name a"),
        ("ta001,ils,1,1290\nta001,ils,1,1291", "line 3: ils has seed 1 on ta001 twice"),
        ("ta001,ils,1,1290\nta001,ils,1,1290", "each row of a curve states its work"),
        ("la01,ils,1,666", "which are ta001 and ta002"),
    ] {
        let refusal = with_rivals(&format!("instance,preset,seed,cost\n{rows}\n")).err().unwrap();
        assert!(refusal.contains(cause), "{refusal}");
    }
    let titled = with_rivals("A title\ninstance,preset,seed,cost\nta001,ils,1,x\n");
    assert!(titled.err().unwrap().starts_with("line 3"));
    assert!(with_rivals("instance,preset,cost\n").err().unwrap().contains("no column seed"));
}

#[test]
fn a_quoted_heading_may_hold_another_separator() {
    let text = "instance,preset,seed,cost,\"note; free\"\nta001,ils,1,1290,x\n";
    assert!(with_rivals(text).unwrap().0.csv().contains("ils,1,1290"));
}

#[test]
fn the_rows_of_a_run_are_its_curve_in_any_order() {
    let read = |rows| with_rivals(&format!("instance,preset,seed,cost,evaluations\n{rows}"));
    let (report, _) =
        read("ta001,ils,1,1290,90\nta001,ils,1,1400,5\nta001,ils,1,1290,40\nta001,ils,1,1290,90")
            .unwrap();
    assert!(report.csv().contains("ils,1,1290,90,\n") && !report.csv().contains("1400"));
    let run = &report.runs[0][1][0];
    let best_after = |evaluations| run.best_after(work::Effort::Evaluations, evaluations);
    assert_eq!([4.0, 39.0, 40.0].map(best_after), [None, Some(1400), Some(1290)]);
    assert!(!report.curve_warnings().concat().contains("ils"));
    assert!(read("ta001,ils,1,1290,5\nta001,ils,1,1300,9").err().unwrap().contains("rises"));
    assert!(read("ta001,ils,1,1290,5\nta001,ils,1,1280,5").err().unwrap().contains("twice"));
    let (report, _) = read("ta001,ils,1,1290,90").unwrap();
    assert!(report.curve_warnings()[0].contains("leave out ils"));
}
