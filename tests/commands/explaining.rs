//! `explain`, `whatif`, and the replay of a challenge.

use serde_json::Value;

use crate::Desk;

const DE: &str = "ta011 --preset ede --set population=16 --set stagnation=0 --set improve=false";

fn object(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn explain_shows_the_children_of_several_operators() {
    let told = object(&Desk::new().out("explain ta011 --generation 3 --json"));
    let children = told["children"].as_array().unwrap();
    let operators: std::collections::BTreeSet<_> =
        children.iter().map(|it| it["operator"].as_str()).collect();
    assert!(operators.len() >= 4, "{operators:?}");
    assert!(
        children
            .iter()
            .all(|it| it["parents"][0].as_array().unwrap().len() == 20 && it["cost"].is_i64())
    );
}

#[test]
fn a_sweep_tells_what_each_value_of_a_knob_would_do() {
    let desk = Desk::new();
    let ends = |knob: &str, field: &str| {
        let line = format!("explain ta011 --generation 20 --sweep {knob} --children 30 --json");
        let sweep = serde_json::from_str::<serde_json::Value>(&desk.out(&line)).unwrap()["sweep"]
            .as_array()
            .unwrap()
            .clone();
        assert_eq!(sweep.last().unwrap()["value"], 1.0);
        assert!(sweep.iter().all(|it| (0.0..=1.0).contains(&it["improving"].as_f64().unwrap())));
        [sweep.first(), sweep.last()].map(|end| end.unwrap()[field].as_f64().unwrap())
    };
    let [least, most] = ends("cr", "reach");
    assert!(most > 2.0 * least, "{least} {most}");
    for knob in ["phi", "gamma"] {
        let [most, least] = ends(knob, "fixed");
        assert!(most > least, "{knob}: {most} {least}");
    }
    desk.assert_refused("explain ta011 --generation 2 --sweep fi", 2, "there is no parameter");
}

#[test]
fn whatif_gives_both_sides_and_a_verdict() {
    let desk = Desk::new();
    let found = object(&desk.out(&format!(
        "whatif {DE} --after 3 --try population=1 --seeds 10 --generations 40 --json"
    )));
    let lengths = ["with", "without"].map(|side| found[side].as_array().unwrap().len());
    assert_eq!((lengths, found["verdict"].as_str()), ([10, 10], Some("worse")));
    assert_eq!(
        desk.out(&format!("whatif {DE} --try f=0.1,0.9 --seeds 7 --generations 3")).lines().count(),
        2
    );
    desk.assert_refused(&format!("whatif {DE} --try cr=0.5 --time 1"), 2, "--generations alone");
    desk.assert_refused(&format!("whatif {DE} --try method=atcs"), 2, "does not apply");
}

#[test]
fn a_replay_judges_a_challenge_by_the_teachers_own_file() {
    let desk = Desk::new();
    let lesson = r#"(title: "t", instance: "ta011", preset: "ga", set: {"population": 10},
        challenge: (evaluations: 600, par: 1900, knobs: ["mutation"]), steps: [])"#;
    desk.write("task.ron", lesson);
    let judge = "replay run.ron --challenge task.ron";
    let record = |options: &str| {
        desk.out(&format!(
            "solve ta011 --preset ga --set population=10 --record run.ron --json {options}"
        ))
    };

    let within = object(&record("--at 1:mutation=1 --generations 9"))["cost"].clone();
    let beyond = object(&record("--at 1:mutation=1 --generations 200"))["cost"].clone();
    let verdict = &object(&desk.out(&format!("{judge} --json")))["challenge"];
    assert!(beyond != within && verdict["score"] == within && verdict["won"] == true, "{verdict}");
    for (options, cause) in [
        ("--seed 2", "its seed is 2"),
        ("--at 1:tournament=2", "allows only"),
        ("--set mutation=1", "other parameters"),
    ] {
        record(&format!("--generations 3 {options}"));
        desk.assert_refused(judge, 1, cause);
    }
}
