//! The lab as a user meets it.
#![cfg(unix)]

mod harness;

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
        " GA ",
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
    lab.press("3?").expect("restart, with the same seed").press("?").expect(PANELS[0]);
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
