//! `mark`, on what a class might hand in.

use std::collections::BTreeMap;

use crate::Desk;

const TASK: &str = r#"(title: "t", instance: "ta011", preset: "ga:population=10", steps: [],
    challenge: (evaluations: 610, par: 1760, knobs: ["mutation", "tournament"], any_seed: true))"#;

type Row = BTreeMap<String, String>;

fn class() -> Desk {
    let desk = Desk::new();
    desk.write("task.ron", TASK);
    std::fs::create_dir_all(desk.path("class/late")).unwrap();
    desk
}

/// Returns the cost that the run ended with.
fn hand_in(desk: &Desk, file: &str, options: &str) -> String {
    let call = format!("solve --preset ga:population=10 --record class/{file} {options}");
    desk.json(&call)["cost"].to_string()
}

/// By file.
fn marks(desk: &Desk, challenge: &str) -> BTreeMap<String, Row> {
    let csv = desk.out(&format!("mark class --challenge {challenge}"));
    assert!(csv.starts_with("file,cost,beats_par,turns,same_as,fault\n"), "{csv}");
    let rows = csv::Reader::from_reader(csv.as_bytes()).into_deserialize::<Row>();
    rows.map(Result::unwrap).map(|row| (row["file"].replace('\\', "/"), row)).collect()
}

fn cells(row: &Row) -> [&str; 5] {
    ["cost", "beats_par", "turns", "same_as", "fault"].map(|column| row[column].as_str())
}

#[test]
fn each_of_thirty_records_gets_its_row() {
    let desk = class();
    let play = |seed| format!("ta011 --seed {seed} --at 1:mutation=1 --generations 10");
    let costs: Vec<_> =
        (10..32).map(|seed| hand_in(&desk, &format!("{seed}.ron"), &play(seed))).collect();
    desk.write("class/copy.ron", &desk.read("class/10.ron"));
    desk.write("class/cut.ron", &desk.read("class/11.ron")[..2000]);
    desk.write("class/=1+1.ron", "my homework");
    desk.write("class/.hidden", "");
    hand_in(&desk, "knob.ron", "ta011 --at 1:crossover=ox --generations 3");
    hand_in(&desk, "instance.ron", "ta012 --generations 3");
    hand_in(&desk, "start.ron", "ta011 --set mutation=1 --generations 3");
    // The same play as another's, which then goes on past the budget and turns a knob there.
    let beyond = hand_in(
        &desk,
        "late/on.ron",
        "ta011 --seed 12 --at 1:mutation=1 --at 20:tournament=2 --generations 90",
    );
    desk.write("class/forged.ron", &desk.read("class/13.ron").replacen("seed: 13", "seed: 14", 1));

    let marks = marks(&desk, "task.ron");
    assert_eq!(marks.len(), 30);
    let wins = |cost: &str| (cost.parse::<u32>().unwrap() < 1760).to_string();
    for (seed, cost) in (10..).zip(&costs) {
        assert_eq!(cells(&marks[&format!("{seed}.ron")]), [cost, &wins(cost), "1", "", ""]);
    }
    assert!(["true", "false"].iter().all(|it| costs.iter().any(|cost| wins(cost) == *it)));
    assert_eq!(cells(&marks["copy.ron"]), [&costs[0], &wins(&costs[0]), "1", "10.ron", ""]);
    assert_eq!(cells(&marks["late/on.ron"]), [&costs[2], &wins(&costs[2]), "1", "12.ron", ""]);
    assert_ne!(beyond, costs[2]);
    for (file, cause) in [
        ("cut.ron", "a damaged one"),
        ("'=1+1.ron", "not a record"),
        ("knob.ron", "allows only turns of Mutation, Tournament"),
        ("instance.ron", "its instance is not ta011"),
        ("start.ron", "other parameters"),
        ("forged.ron", "the replay differs"),
    ] {
        let [cost, beats_par, .., fault] = cells(&marks[file]);
        assert!(
            cost.is_empty() && beats_par == "false" && fault.contains(cause),
            "{file}: {fault}"
        );
    }
}

#[test]
fn a_record_that_claims_endless_work_is_refused_without_it() {
    let desk = class();
    hand_in(&desk, "a.ron", "ta011 --generations 3");
    let record = desk.read("class/a.ron");
    desk.write("class/a.ron", &record.replacen("steps: 3,", "steps: 1000000000000,", 1));
    desk.write(
        "class/b.ron",
        &record.replacen("generations: 3,", "generations: 1000000000000,", 1).replacen(
            "evaluations: 190,",
            "evaluations: 1000000000000,",
            1,
        ),
    );
    let marks = marks(&desk, "task.ron");
    assert!(marks["a.ron"]["fault"].contains("more than the budget"), "{marks:?}");
    assert!(marks["b.ron"]["fault"].contains("do not end where its run does"), "{marks:?}");
}

#[test]
fn a_step_that_the_budget_cuts_short_counts() {
    let desk = class();
    desk.write("task.ron", &TASK.replace("610", "60"));
    let cost = hand_in(&desk, "a.ron", "ta011 --evaluations 60");
    assert!(desk.read("class/a.ron").contains("find: Some"));
    assert_eq!(marks(&desk, "task.ron")["a.ron"]["cost"], cost);
}

#[test]
fn a_record_of_release_0_2_is_judged_by_the_challenge_as_it_was() {
    let desk = class();
    let record = include_str!("../fixtures/format-2/challenge-de.ron");
    desk.write("class/old.ron", record);
    let ended = desk.run("mark class --challenge challenge-de");
    assert!(ended.err.contains("as permlab 0.2 had it"), "{}", ended.err);
    let verdict = desk.json("replay class/old.ron --challenge challenge-de")["challenge"].clone();
    assert_eq!((verdict["par"].as_f64(), verdict["won"].as_bool()), (Some(3180.0), Some(false)));
    assert!(ended.out.ends_with("old.ron,3325,false,2,,\n"));
    assert!(marks(&desk, "challenge-de@0.3")["old.ron"]["fault"].contains("does not count"));
}

#[test]
fn what_cannot_be_marked_at_all_is_refused() {
    let desk = class();
    desk.assert_refused("mark class --challenge task.ron", 1, "holds no file");
    desk.assert_refused("mark nowhere --challenge task.ron", 1, "cannot read the folder nowhere");
    desk.assert_refused("mark class --challenge luck", 1, "has no challenge");
}
