//! The values that a parameter can take. Every value is held as one number: a flag as 0 or 1,
//! a choice as its index.

/// A parameter's range, and how a knob moves through it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Domain {
    /// From `min` to `max`. A `step` of 0 moves along the ladder 1, 2, 5, 10, ….
    Real {
        min: f64,
        max: f64,
        step: f64,
    },
    /// The same, in whole numbers.
    Whole {
        min: f64,
        max: f64,
        step: f64,
    },
    /// A whole number from 1 to `max`, or 0, written `auto`, to leave it to the method.
    Auto {
        max: f64,
    },
    Flag,
    Choice(&'static [&'static str]),
}

const FLAG: &[&str] = &["false", "true"];
const LOWEST_RUNG: i32 = -6;

impl Domain {
    /// From 0 to 1.
    pub const SHARE: Self = Self::real(0.0, 1.0, 0.05);

    pub const fn real(min: f64, max: f64, step: f64) -> Self {
        Self::Real { min, max, step }
    }

    pub const fn whole(min: u32, max: u32, step: u32) -> Self {
        Self::Whole { min: min as f64, max: max as f64, step: step as f64 }
    }

    /// The least and the greatest value.
    pub fn bounds(self) -> (f64, f64) {
        match self {
            Self::Real { min, max, .. } | Self::Whole { min, max, .. } => (min, max),
            Self::Auto { max } => (0.0, max),
            Self::Flag => (0.0, 1.0),
            Self::Choice(words) => (0.0, words.len() as f64 - 1.0),
        }
    }

    /// The words for a flag or a choice; `None` for a number.
    pub fn words(self) -> Option<&'static [&'static str]> {
        match self {
            Self::Flag => Some(FLAG),
            Self::Choice(words) => Some(words),
            _ => None,
        }
    }

    /// The valid values, for a message.
    pub fn describe(self) -> String {
        match self {
            Self::Real { min, max, .. } => format!("a number from {min} to {max}"),
            Self::Whole { min, max, .. } => format!("a whole number from {min} to {max}"),
            Self::Auto { max } => format!("auto, or a whole number from 1 to {max}"),
            Self::Flag => "true or false".into(),
            Self::Choice(words) => format!("one of {}", words.join(", ")),
        }
    }

    /// The value that `text` names, if it is in the domain.
    pub fn parse(self, text: &str) -> Option<f64> {
        let text = text.trim();
        if let Some(words) = self.words() {
            return words
                .iter()
                .position(|word| word.eq_ignore_ascii_case(text))
                .map(|index| index as f64);
        }
        if matches!(self, Self::Auto { .. }) && text.eq_ignore_ascii_case("auto") {
            return Some(0.0);
        }
        text.parse().ok().filter(|&value| self.nearest(value) == value)
    }

    /// The text that [`parse`](Self::parse) reads back exactly.
    pub fn text(self, value: f64) -> String {
        match (self, self.words()) {
            (_, Some(words)) => words[self.nearest(value) as usize].into(),
            (Self::Auto { .. }, _) if value == 0.0 => "auto".into(),
            _ => value.to_string(),
        }
    }

    /// The value as a knob shows it: to the step's decimals, or up to four if it lies between steps.
    pub fn show(self, value: f64) -> String {
        let Self::Real { step, .. } = self else { return self.text(value) };
        if value > 0.0 && value < 1e-4 {
            return format!("{value:.0e}");
        }
        let decimals = |number: f64| {
            (0..4).find(|&digits| round_to(number, digits) == number).unwrap_or(4) as usize
        };
        format!("{value:.*}", decimals(step).max(decimals(round_to(value, 4))))
    }

    /// The valid value that is nearest to `value`.
    pub fn nearest(self, value: f64) -> f64 {
        let (min, max) = self.bounds();
        let value = if matches!(self, Self::Real { .. }) { value } else { value.round() };
        value.max(min).min(max)
    }

    /// The value one notch up or down. Flags and choices wrap round.
    pub fn nudge(self, value: f64, up: bool) -> f64 {
        let sign = if up { 1.0 } else { -1.0 };
        match self {
            Self::Auto { max } if max > 1000.0 => {
                Self::Whole { min: 0.0, max, step: 0.0 }.nudge(value, up)
            }
            Self::Real { step: 0.0, .. } | Self::Whole { step: 0.0, .. } => {
                let rungs = (LOWEST_RUNG..12).flat_map(|power| {
                    [1.0, 2.0, 5.0].map(|rung| round_to(rung * 10_f64.powi(power), 9))
                });
                let mut rungs =
                    rungs.map(|rung| self.nearest(rung)).filter(|rung| (rung - value) * sign > 0.0);
                let (min, max) = self.bounds();
                if up { rungs.next().unwrap_or(max) } else { rungs.next_back().unwrap_or(min) }
            }
            Self::Real { step, .. } | Self::Whole { step, .. } => {
                self.nearest(round_to(value + sign * step, 9))
            }
            Self::Auto { .. } => self.nearest(value + sign),
            Self::Flag | Self::Choice(_) => (value + sign).rem_euclid(self.bounds().1 + 1.0),
        }
    }

    /// Where `value` sits on a slider, from 0 to 1. Wide ranges are logarithmic.
    pub fn fraction(self, value: f64) -> f64 {
        let (min, max) = self.bounds();
        match self {
            Self::Real { step, .. } | Self::Whole { step, .. }
                if step > 0.0 && max - min <= 200.0 * step =>
            {
                (value - min) / (max - min)
            }
            Self::Flag | Self::Choice(_) => value / max.max(1.0),
            _ => libm::log1p(value - min) / libm::log1p(max - min),
        }
    }

    /// The round value whose place on a slider is nearest to `fraction`.
    pub fn at_fraction(self, fraction: f64) -> f64 {
        let notches = std::iter::successors(Some(self.bounds().0), |&value| {
            Some(self.nudge(value, true)).filter(|&next| next > value)
        });
        let miss = |value: &f64| (self.fraction(*value) - fraction).abs();
        notches.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or_default()
    }
}

fn round_to(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals);
    (value * scale).round() / scale
}

/// A field type of the parameter table.
pub trait AsNumber: Copy {
    fn to_number(self) -> f64;
    fn from_number(number: f64) -> Self;
}

impl AsNumber for f64 {
    fn to_number(self) -> f64 {
        self
    }

    fn from_number(number: f64) -> Self {
        number
    }
}

impl AsNumber for usize {
    fn to_number(self) -> f64 {
        self as f64
    }

    fn from_number(number: f64) -> Self {
        number as usize
    }
}

impl AsNumber for bool {
    fn to_number(self) -> f64 {
        self.into()
    }

    fn from_number(number: f64) -> Self {
        number != 0.0
    }
}

/// Declares an enum whose variants are typed as words. One after `and` cannot be chosen.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $word:literal,)+ }
        $(and $(#[$unlisted_doc:meta])* $unlisted:ident = $unlisted_word:literal)?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)+
            $($(#[$unlisted_doc])* $unlisted,)?
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),+];
            const WORDS: &[&str] = &[$($word),+];
            pub const DOMAIN: $crate::method::params::Domain =
                $crate::method::params::Domain::Choice(Self::WORDS);

            pub fn word(self) -> &'static str {
                [$($word,)+ $($unlisted_word)?][self as usize]
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.pad(self.word())
            }
        }

        impl $crate::method::params::AsNumber for $name {
            fn to_number(self) -> f64 {
                self as usize as f64
            }

            fn from_number(number: f64) -> Self {
                Self::ALL[number as usize]
            }
        }
    };
}
pub(in crate::method) use choice;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knobs_move_in_clean_steps_and_stop_at_the_ends() {
        let tenths = Domain::Real { min: 0.0, max: 1.0, step: 0.05 };
        assert_eq!(tenths.nudge(0.1, true), 0.15);
        assert_eq!(tenths.nudge(1.0, true), 1.0);
        assert_eq!(tenths.show(0.6), "0.60");
        let ladder = Domain::Whole { min: 1.0, max: 300.0, step: 0.0 };
        assert_eq!(
            [ladder.nudge(60.0, true), ladder.nudge(60.0, false), ladder.nudge(200.0, true)],
            [100.0, 50.0, 300.0]
        );
        assert_eq!(ladder.nudge(1.0, false), 1.0);
    }

    #[test]
    fn only_values_of_the_domain_parse() {
        let whole = Domain::Whole { min: 1.0, max: 9.0, step: 1.0 };
        assert_eq!(whole.parse(" 3 "), Some(3.0));
        for text in ["0", "10", "2.5", "NaN", "inf", "three", ""] {
            assert_eq!(whole.parse(text), None, "{text}");
        }
    }
}
