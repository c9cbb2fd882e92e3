//! Every reader on damaged copies of its samples: a quick, seeded share of what `cargo fuzz` does.

mod findings;

use std::path::Path;

use permlab::internals::fuzz;
use permlab::internals::perm::Random;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/samples");
#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "0", "1", "2", "-1", "255", "5001", "100000", "4294967295", "100000000000000000", "9223372036854775807",
    "18446744073709551615", "1e18", "1e308", "0.000000001", "NaN", "inf", "1,250",
];
const MARKS: &[&str] = &["\n", " ", ",", ";", "\"", "#", ":", "..", "\x1b[2J", "é", "(", "]"];

fn damage(bytes: &mut Vec<u8>, random: &mut Random) {
    let start = random.below(bytes.len());
    let end = bytes.len().min(start + random.between(1, 30));
    match random.below(8) {
        0 => drop(bytes.drain(start..end)),
        1 => {
            let copy = bytes[start..end].to_vec();
            bytes.splice(start..start, copy);
        }
        2 => drop(bytes.splice(start..start, MARKS[random.below(MARKS.len())].bytes())),
        3 => bytes.truncate(start),
        // Another number in a number's place gets furthest.
        _ => {
            let first = start + bytes[start..].iter().take_while(|it| !it.is_ascii_digit()).count();
            let length = bytes[first..].iter().take_while(|it| it.is_ascii_digit()).count();
            bytes.splice(first..first + length, NUMBERS[random.below(NUMBERS.len())].bytes());
        }
    }
}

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
