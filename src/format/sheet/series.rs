//! Labels that count: `M1, M2, M3`, `Job A, Job B`, or `0, 1, 2`.

use super::headings::words;
use crate::format::role::Role;
use crate::format::text::Column;

/// Beside the headings of their roles.
const MACHINE_STEMS: Column =
    &["m", "mc", "mac", "mq", "maq", "ws", "wc", "processor", "etapa", "estacion", "м"];
const JOB_STEMS: Column = &["j", "job", "order", "product", "lot"];
/// These may be jobs, or the steps of one.
const STEP_STEMS: Column = &["task", "part", "item", "id", "no", "nr", "number", "name"];

/// What some labels seem to stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Labelled {
    /// `M1`, which may as well be a model or a month.
    Ms,
    Machines,
    Jobs,
    /// `Time 1`, `p2`.
    Times,
    /// Bare numbers or letters that count.
    Counted,
    /// They count, under a word that says nothing.
    Series,
    Freely,
}

impl Labelled {
    pub fn of<'a>(labels: impl Iterator<Item = &'a str>) -> Self {
        let all: Vec<_> = labels.take(50).map(words).collect();
        let all_have = |is_stem: &dyn Fn(&str) -> bool| {
            let is_tagged = |label: &[String]| {
                label.len() > 1 && label.iter().any(|word| tag(word).is_some() && !is_stem(word))
            };
            let is_lettered =
                |label: &[String]| matches!(label, [stem, tag] if stem.len() > 1 && tag.len() == 1);
            !all.is_empty()
                && all.iter().all(|label| {
                    (is_tagged(label) || is_lettered(label))
                        && (0..).zip(label).any(|(at, word)| {
                            is_stem(word) && (at == 0 || word.len() > 1 || word == "m")
                        })
                })
        };
        let is_word_of = |role: Role, word: &str| {
            role.headings().contains(&word) || role.synonyms().contains(&word)
        };
        if all_have(&|word| is_word_of(Role::Machine, word)) {
            Self::Machines
        } else if all_have(&|word| MACHINE_STEMS.contains(&word)) {
            Self::Ms
        } else if all_have(&|word| {
            JOB_STEMS.contains(&word) || is_word_of(Role::Job, word) && !STEP_STEMS.contains(&word)
        }) {
            Self::Jobs
        } else if all_have(&|word| word == "t" || is_word_of(Role::Time, word)) {
            Self::Times
        } else if all.len() < 2 || !all.windows(2).all(|pair| is_next(&pair[0], &pair[1])) {
            Self::Freely
        } else if all[0].len() == 1 {
            Self::Counted
        } else {
            Self::Series
        }
    }

    pub fn are_machines(self) -> bool {
        matches!(self, Self::Ms | Self::Machines)
    }
}

/// A whole number, or the code of a single letter. Roman numerals are tags too, but are not counted.
fn tag(word: &str) -> Option<u64> {
    let mut letters = word.chars();
    let roman = || ["ii", "iii", "iv", "vi"].contains(&word).then_some(0);
    word.parse()
        .ok()
        .or_else(|| letters.next().filter(|_| letters.next().is_none()).map(u64::from))
        .or_else(roman)
}

/// Whether two labels differ in one word, which counts on.
fn is_next(one: &[String], next: &[String]) -> bool {
    let mut differences = one.iter().zip(next).filter(|(one, next)| one != next);
    let counts_on = differences
        .next()
        .is_some_and(|(one, next)| tag(one).is_some_and(|it| it.checked_add(1) == tag(next)));
    one.len() == next.len() && counts_on && differences.next().is_none()
}

/// The same for two labels as they are written.
pub fn follows(one: &str, next: &str) -> bool {
    is_next(&words(one), &words(next))
}

/// Whether the cells count from 0 or from 1.
pub fn is_count<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    [0_usize, 1].iter().any(|&first| {
        cells
            .clone()
            .zip(first..)
            .all(|(cell, count)| cell.trim_end_matches(".0").parse() == Ok(count))
    })
}
