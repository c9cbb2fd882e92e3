//! Damage of the kind that files come by. Most of it keeps their shape, and so reaches far into a reader.

use crate::perm::Random;

#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "0", "1", "2", "-1", "255", "5001", "100000", "4294967295", "100000000000000000", "9223372036854775807",
    "18446744073709551615", "1e18", "1e308", "0.000000001", "NaN", "inf", "1,250",
];
const MARKS: &[&str] = &["\n", " ", ",", ";", "\"", "#", ":", "..", "\x1b[2J", "é", "(", "]"];

pub fn damage(bytes: &mut Vec<u8>, random: &mut Random) {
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
