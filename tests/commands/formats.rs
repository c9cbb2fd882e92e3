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
    let afresh = "solve ta001 --preset ede-clustered --set population=16 --at 5:f=0.7";
    assert_eq!(desk.json("replay record.ron"), desk.json(&format!("{afresh} --generations 12")));
    assert_eq!(
        desk.json("solve --resume record.ron --generations 20"),
        desk.json(&format!("{afresh} --generations 20"))
    );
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
