//! What each format version stored still opens. The fixtures are never written again.

use crate::Desk;

const FORMAT_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1");

fn desk_with(name: &str) -> Desk {
    let desk = Desk::new();
    std::fs::copy(format!("{FORMAT_1}/{name}"), desk.path(name)).unwrap();
    desk
}

#[test]
fn a_record_replays_and_goes_on_with_its_edit() {
    let desk = desk_with("record.ron");
    let afresh = "solve ta001 --preset ede-clustered@0.1 --set population=16 --at 5:f=0.7";
    assert_eq!(desk.json("replay record.ron"), desk.json(&format!("{afresh} --generations 12")));
    assert_eq!(
        desk.json("solve --resume record.ron --generations 20"),
        desk.json(&format!("{afresh} --generations 20"))
    );
}

#[test]
fn each_record_of_format_1_opens_and_replays_unless_its_search_has_changed() {
    let desk = Desk::new();
    let versions = desk.out("list versions");
    let is_first = |search: &str| {
        let mut of_it =
            versions.lines().filter(|line| line.split_whitespace().next() == Some(search));
        of_it.all(|line| line.ends_with(" 1"))
    };
    for entry in std::fs::read_dir(format!("{FORMAT_1}/records")).unwrap() {
        std::fs::copy(entry.unwrap().path(), desk.path("run.ron")).unwrap();
        let (stored, replayed) =
            (desk.json("solve --resume run.ron --generations 0"), desk.run("replay run.ron"));
        if replayed.status == 0 {
            assert_eq!(desk.json("replay run.ron"), stored);
        } else {
            assert!(replayed.err.contains("since permlab 0.1.0"), "{}", replayed.err);
            assert!(!is_first(stored["problem"].as_str().unwrap()), "{}", replayed.err);
        }
        let further = stored["generations"].as_u64().unwrap() + 2;
        let later = desk.json(&format!("solve --resume run.ron --generations {further}"));
        assert!(later["cost"].as_f64() <= stored["cost"].as_f64());
    }
}

#[test]
fn a_study_takes_more_seeds_presets_and_instances() {
    let desk = Desk::new();
    let stored = format!("{FORMAT_1}/study-of-lab-and-best");
    let copied =
        std::process::Command::new("cp").args(["-r", &stored]).arg(desk.path("study")).status();
    assert!(copied.unwrap().success());
    let bench = |what: &str| format!("bench {what} --generations 3 --seeds 2 --out study");
    desk.assert_refused(&bench("--instances ta001 --presets ga"), 1, "name all its instances");
    desk.assert_refused(
        &bench("--instances ta001,tsp-30 --presets lab,best --set f=0.9"),
        1,
        "a different study",
    );
    desk.out(&bench("--instances ta001,tsp-30 --presets lab,best"));
    assert_eq!(desk.rows("study").len(), 9);
    assert!(desk.read("study/study.ron").contains("format: 2"));
    desk.out(&bench("--instances tsp-30,ta001 --presets ga,lab"));
    desk.out(&bench("--instances ta002 --presets lab"));
    let earlier = desk.json("solve ta002 --preset lab@0.1 --generations 3");
    let row = format!("ta002,flowshop,lab,1,{},{}", earlier["cost"], earlier["evaluations"]);
    assert!(desk.rows("study").contains(&row));
    let rows = desk.rows("study");
    assert_eq!(rows.len(), 15);
    for end in [",1,1286,39029", ",1,1278,3468401", ",1,4181,8096", ",1,4181,61450"] {
        assert!(rows.iter().any(|row| row.ends_with(end)), "{rows:?}");
    }
}

#[test]
fn runs_of_different_versions_are_kept_apart() {
    let desk = Desk::new();
    desk.out("bench --instances ta001 --presets ede,ga --generations 1 --seeds 2 --out study");
    let run = "study/runs/1-2-2.ron";
    desk.write(run, &desk.read(run).replace("\"ga\":1", "\"ga\":2"));
    let rows = desk.rows("study");
    let arms: Vec<_> = rows[1..].iter().map(|row| row.split(',').nth(2).unwrap()).collect();
    assert_eq!(arms, ["ede", "ede", "ga (ga 1)", "ga (ga 2)"]);
}

#[test]
fn a_tuned_preset_runs_as_it_did() {
    let run = desk_with("preset.ron").json("solve ta001 --preset preset.ron --generations 5");
    assert_eq!((&run["cost"], &run["evaluations"]), (&1351.into(), &3200.into()));
}

#[test]
fn a_study_gives_all_its_rows() {
    assert_eq!(
        Desk::new().rows(&format!("{FORMAT_1}/study"))[1..],
        [
            "ta001,flowshop,ede,1,1371,800",
            "ta001,flowshop,ede,2,1339,800",
            "ta001,flowshop,ga,1,1364,1400",
            "ta001,flowshop,ga,2,1349,1400",
        ]
    );
}

#[test]
fn a_study_file_plans_all_its_runs() {
    let desk = Desk::new();
    let made = desk.command("bench --out study").arg(format!("{FORMAT_1}/design.ron")).output();
    assert!(made.unwrap().status.success());
    let rows = desk.rows("study");
    assert!(rows.len() == 25 && rows[8].starts_with("ta001,blocking,steady cr=0.9,2,"), "{rows:?}");
}

#[test]
fn a_lesson_is_set_up_as_far_as_the_screen() {
    desk_with("lesson.ron").assert_refused(
        "--lesson lesson.ron",
        2,
        "solve ta001 --problem blocking",
    );
}

#[test]
fn a_record_and_a_study_of_format_2_open_whole() {
    let (desk, fixtures) = (Desk::new(), FORMAT_1.replace("format-1", "format-2"));
    for name in ["record.ron", "islands.ron"] {
        std::fs::copy(format!("{fixtures}/{name}"), desk.path(name)).unwrap();
        let stored = desk.json(&format!("solve --resume {name} --generations 0"));
        assert_eq!(stored["generations"], 6);
        assert_eq!(desk.json(&format!("replay {name}")), stored);
        let further = desk.json(&format!("solve --resume {name} --generations 9"));
        assert!(further["cost"].as_f64() <= stored["cost"].as_f64());
    }
    assert_eq!(desk.rows(&format!("{fixtures}/study")).len(), 5);
}

#[test]
fn a_record_of_format_3_goes_on_in_its_chapter() {
    let desk = Desk::new();
    let fixture = FORMAT_1.replace("format-1", "format-3/record.ron");
    std::fs::copy(fixture, desk.path("record.ron")).unwrap();
    let stored = desk.json("solve --resume record.ron --generations 0");
    assert_eq!(desk.json("replay record.ron"), stored);
    let afresh = "solve ta011 --preset lab@0.3 --set population=8 --set longest_chapter=4 --at 3:vote=random";
    let further = desk.json("solve --resume record.ron --generations 14");
    let whole = desk.json(&format!("{afresh} --generations 14"));
    assert_eq!(
        (&further["cost"], &further["evaluations"]),
        (&whole["cost"], &whole["evaluations"])
    );
}
