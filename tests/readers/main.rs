//! Every reader on damaged copies of its samples: a quick, seeded share of what `cargo fuzz` does.

mod findings;
mod layouts;
mod own_files;
mod workbooks;

use std::path::Path;

use permlab::internals::perm::Random;
use permlab::internals::{damage, fuzz};

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/samples");

fn survives(target: &str, read: fn(&[u8]) -> Option<()>, copies: u64) {
    let copies = std::env::var("PERMLAB_COPIES").map_or(copies, |text| text.parse().unwrap());
    let mut outcomes = [0; 2];
    for entry in Path::new(SAMPLES).join(target).read_dir().unwrap() {
        let path = entry.unwrap().path();
        let sample = std::fs::read(&path).unwrap();
        assert!(read(&sample).is_some(), "{path:?} is refused");
        for seed in 0..copies {
            let (mut bytes, mut random) =
                (sample.clone(), Random::derived(seed, &[sample.len() as u64]));
            (0..random.between(1, 3)).for_each(|_| damage(&mut bytes, &mut random));
            let outcome = std::panic::catch_unwind(|| read(&bytes));
            let outcome =
                outcome.unwrap_or_else(|_| panic!("on\n{}", String::from_utf8_lossy(&bytes)));
            outcomes[usize::from(outcome.is_some())] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 0), "refused and accepted: {outcomes:?}");
}

#[test]
fn instances() {
    survives("instance", fuzz::instance, 150);
}

#[test]
fn sheets() {
    survives("sheet", fuzz::sheet, 150);
}

#[test]
fn workbooks() {
    survives("workbook", fuzz::workbook, 300);
}

#[test]
fn solutions() {
    survives("solution", fuzz::solution, 150);
}

#[test]
fn presets() {
    survives("preset", fuzz::preset, 200);
}

#[test]
fn lessons() {
    survives("lesson", fuzz::lesson, 200);
}

#[test]
fn studies() {
    survives("study", fuzz::study, 200);
}

#[test]
fn results() {
    survives("results", fuzz::results, 200);
}

#[test]
fn records() {
    survives("record", fuzz::record, 100);
}
