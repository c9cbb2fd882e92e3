//! A parameter that moves by itself, as the TFLM paper's conclusion proposes for Φ and Γ.

use super::Domain;

/// From one value to another between two generations, written `0.9..0.3@10..200`, and with `:geo`
/// after it if it moves by equal ratios instead of equal steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ramp {
    values: (f64, f64),
    generations: (u64, u64),
    geometric: bool,
}

impl Ramp {
    pub const SYNTAX: &str = "FROM..TO@FIRST..LAST, with generation FIRST before LAST, \
                              and :geo after it for equal ratios between values above 0";

    pub fn parse(text: &str, domain: Domain) -> Option<Self> {
        let text = text.trim();
        let (text, geometric) =
            text.strip_suffix(":geo").map_or((text, false), |rest| (rest, true));
        let (values, generations) = text.split_once('@')?;
        let ((from, to), (first, last)) = (values.split_once("..")?, generations.split_once("..")?);
        let values = (domain.parse(from)?, domain.parse(to)?);
        let generations = (first.parse().ok()?, last.parse().ok()?);
        let valid = domain.words().is_none()
            && generations.0 < generations.1
            && (!geometric || values.0.min(values.1) > 0.0);
        valid.then_some(Self { values, generations, geometric })
    }

    pub fn text(self) -> String {
        let Self { values: (from, to), generations: (first, last), geometric } = self;
        format!("{from}..{to}@{first}..{last}{}", if geometric { ":geo" } else { "" })
    }

    pub fn at(self, generation: u64) -> f64 {
        let Self { values: (from, to), generations: (first, last), geometric } = self;
        let done = generation.saturating_sub(first) as f64 / (last - first) as f64;
        match (generation >= last, geometric) {
            (true, _) => to,
            (false, true) => from * libm::pow(to / from, done),
            (false, false) => from + (to - from) * done,
        }
    }

    pub fn last_generation(self) -> u64 {
        self.generations.1
    }

    /// The highest value on the way.
    pub fn peak(self) -> f64 {
        self.values.0.max(self.values.1)
    }
}
