//! The example program in C, in the lab.

use std::process::Command;

use crate::harness::{Lab, RIGHT};

#[test]
fn a_program_is_turned_raced_and_looked_back_through_and_its_record_starts_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let [program, record] = ["climbers", "run.ron"].map(|it| folder.path().join(it));
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/climbers.c");
    assert!(Command::new("cc").arg(source).arg("-o").arg(&program).status().unwrap().success());
    let words = format!("'{}' {{instance}} {{seed}}", program.display());
    let record = record.to_str().unwrap();

    let mut lab = Lab::open(&["ta001", "--program", &words, "--record", record]);
    lab.expect("▸ swaps").run_on(3).press(RIGHT).expect("swaps 2").run_on(3);
    lab.press("w").expect("cannot be forked").press(":goto 2\r").expect("gen 2 of");
    lab.press(RIGHT).expect("cannot be forked").press(" ").run_on(10);
    assert_eq!(lab.press("q").end(), 0);

    let mut race = Lab::open(&["ta001", "--program", &words, "--race", "ga"]);
    race.expect("climbers").run_on(5);
    assert_eq!(race.press("q").end(), 0);

    // Were it started, the lab would say that it cannot be.
    std::fs::remove_file(program).unwrap();
    let mut lab = Lab::open(&[record]);
    lab.expect("finished").press(":goto 2\r").expect("gen 2 of");
    lab.press("r").expect("never starts it");
    assert_eq!(lab.press("q").end(), 0);
}
