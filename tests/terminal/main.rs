//! The lab as a user meets it.
#![cfg(unix)]

mod harness;
mod keeping;
mod library;
mod programs;
mod surroundings;
mod teaching;

use std::path::Path;
use std::process::Command;

use harness::{BINARY, DOWN, LEFT, Lab, RIGHT};

const PANELS: [&str; 4] = ["Best individual", "Chaos Edge", "Deviation space", "4 FixSet"];

fn assert_replays(record: &Path, threads: &str) {
    let replay = Command::new(BINARY)
        .arg("replay")
        .arg(record)
        .args(["--threads", threads])
        .output()
        .unwrap();
    assert!(replay.status.success(), "{}", String::from_utf8_lossy(&replay.stderr));
}

#[test]
fn everything_is_in_view_and_q_restores_the_terminal() {
    let mut lab = Lab::open(&["ta001"]);
    for text in PANELS.into_iter().chain([
        "▸ Φ",
        " Γ ",
        " F ",
        " CR ",
        "PathLength",
        "MinJ",
        "MaxJ",
        "best ",
    ]) {
        lab.expect(text);
    }
    assert_eq!(lab.run_on(2).press("q").end(), 0);
    assert!(lab.text().contains("ta001"), "{}", lab.text());
}

#[test]
fn knobs_turned_by_key_replay_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let record = folder.path().join("run.ron");
    let mut lab = Lab::open(&["ta011", "--record", record.to_str().unwrap()]);
    for turn in [LEFT, RIGHT, RIGHT, RIGHT, LEFT, RIGHT, RIGHT] {
        lab.press(turn).press(DOWN).run_on(2);
    }
    assert_eq!(lab.run_on(3).press("q").end(), 0);
    let saved = std::fs::read_to_string(&record).unwrap();
    for knob in ["phi", "gamma", "f", "cr", "path_length", "min_j", "max_j"] {
        assert!(saved.contains(&format!("\"{knob}=")), "no edit of {knob}");
    }
    assert_replays(&record, "1");
    assert_replays(&record, "2");
}

#[test]
fn a_wrong_value_is_explained_and_the_run_goes_on() {
    let mut lab = Lab::open(&["ta001"]);
    lab.press(":set phi=7\r").expect("phi cannot be").expect("to 1").run_on(2);
    lab.press("\r0.35\r").expect("Φ 0.35");
    lab.press(":set gam\t0.45\r").expect("Γ 0.45");
}

#[test]
fn a_finished_run_steps_restarts_and_goes_on() {
    let mut lab = Lab::open(&["ta001", "--generations", "3"]);
    lab.expect("Finished").expect("gen 3 ");
    lab.press(":seed 9\r").expect("Restarted with seed 9").expect("finished").expect("gen 3 ");
    lab.press("n").expect("gen 4 ");
    lab.press(" ").run_on(3).press(" ").expect("paused");
    lab.press("r").expect("gen 0 ").press("nn").expect("gen 2 ");
}

#[test]
fn panels_zoom_and_survive_resizing() {
    let mut lab = Lab::open(&["ta001"]);
    lab.press("3").until("one panel", |lab| !lab.text().contains(PANELS[0])).expect(PANELS[2]);
    lab.press("3?").expect("Lower is better").press(RIGHT).expect("restart, with the same seed");
    lab.press("?").expect("improving").expect(PANELS[0]);
    lab.resize(40, 12)
        .until("one panel", |lab| lab.text().contains("cost") && !lab.text().contains(PANELS[1]));
    lab.resize(160, 48).expect(PANELS[3]).expect("generations").press("x").expect("evaluations");
}

#[test]
fn a_signal_restores_the_terminal_and_saves_the_run() {
    for signal in ["TERM", "INT", "HUP"] {
        let folder = tempfile::tempdir().unwrap();
        let record = folder.path().join("run.ron");
        Lab::open(&["ta001", "--record", record.to_str().unwrap()]).run_on(2).signal(signal).end();
        assert_replays(&record, "1");
    }
}

#[test]
fn the_picker_opens_by_filter_and_a_bad_file_leaves_the_run_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let bad = folder.path().join("bad.txt");
    std::fs::write(&bad, "3 2\n1 2 3\n4 -5 6\n").unwrap();
    let mut lab = Lab::open(&["ta001", "--generations", "3"]);
    lab.expect("gen 3 ").press(&format!("o{}/ba\r", folder.path().display()));
    lab.expect("line 3").expect("ta001").expect("gen 3 ");
    lab.press("oprod 30\r").expect("production-30").press("5").expect("machining");
}

#[test]
fn a_preset_switched_mid_run_keeps_the_run_and_replays() {
    let folder = tempfile::tempdir().unwrap();
    let record = folder.path().join("run.ron");
    let mut lab = Lab::open(&["ta001", "--preset", "ga", "--record", record.to_str().unwrap()]);
    lab.expect("n/a").run_on(2).press("patcs\r").expect("does not apply");
    lab.press("pga-clu\r").expect("ga-clustered").run_on(2);
    lab.press("psa-kim\r").expect("Anneal").expect("temperature").run_on(2).press("q").end();
    assert_replays(&record, "2");
}

#[test]
fn a_run_is_rewound_forked_saved_and_opened_again() {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str| folder.path().join(name).display().to_string();
    let mut lab = Lab::open(&["ta001", "--generations", "12", "--trace", &file("trace.csv")]);
    lab.expect("Finished")
        .press(":goto 5\r")
        .expect("gen 5 of 12")
        .press("[")
        .expect("gen 4 of 12");
    let shown = lab.text();
    lab.press(LEFT).expect("branch 2/2").press("]]").expect("gen 6 ").press("b").expect("gen 12 ");
    lab.press(&format!(":save {}\r", file("no/folder.ron"))).expect("cannot write");
    for (command, name, news) in [
        ("save", "run.ron", "the run"),
        ("save-preset", "mine.ron", "the knobs"),
        ("shot", "screen.svg", "the screen"),
        ("export", "curves", "the curves"),
    ] {
        lab.press(&format!(":{command} {}\r", file(name))).expect(&format!("Saved {news}"));
    }
    lab.press("q").end();
    let read = |name| std::fs::read_to_string(file(name)).unwrap();
    assert!(shown.contains(&format!(
        "best {}",
        read("trace.csv").lines().nth(5).unwrap().split(',').nth(3).unwrap()
    )));
    assert!(read("screen.svg").contains("ta001") && read("curves.svg").contains("Chaos Edge"));
    assert_eq!(read("curves.csv").lines().count(), 1 + 13 + 7);

    let mut lab = Lab::open(&[&file("run.ron")]);
    lab.expect("gen 12 ").expect("branch 1/2").press("b").expect("gen 6 ").expect("Φ 0.70");
    lab.press(&format!(":preset {}\r:goto 2\r", file("mine.ron"))).expect("gen 2 of 6");
}

#[test]
fn a_race_shows_each_lane_and_a_pair_is_pinned_by_key() {
    let mut lab = Lab::open(&["ta001", "--race", "lab@0.2,ga-clustered"]);
    lab.expect("A lab").expect("B ga-clustered").run_on(2);
    lab.press("i")
        .expect("offspring")
        .press("\t")
        .expect("position 1")
        .press(RIGHT)
        .press("\r")
        .expect("pinned");
    lab.press("q").end();
    assert!(
        lab.text().contains("ga-clustered: best") && lab.text().contains("pin="),
        "{}",
        lab.text()
    );
}

#[test]
fn a_lesson_pauses_at_its_captions() {
    let mut lab = Lab::open(&["--lesson", "temperature"]);
    lab.expect("1 of").expect("space goes on").press(" ++++").expect("2 of").expect("paused");
}

#[test]
fn ctrl_z_gives_the_terminal_back_until_the_lab_is_continued() {
    let mut lab = Lab::open(&["ta001"]);
    lab.press("\x1a").until("the shell's screen", |lab| !lab.text().contains(PANELS[0]));
    assert!(!lab.marks_pastes());
    // A continue that comes before the stop is lost.
    while !lab.signal("CONT").shows_within(PANELS[0], std::time::Duration::from_millis(200)) {}
    assert!(lab.marks_pastes());
    assert_eq!(lab.run_on(2).press("q").end(), 0);
}
