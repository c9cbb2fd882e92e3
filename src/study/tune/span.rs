//! A parameter to tune, with its bounds.

use std::str::FromStr;

use crate::method::{Parameter, Setting};

/// The default tolerance, as a share of the range.
const TOLERANCE: f64 = 0.02;

/// Written `NAME=LOW..HIGH`, with `:TOLERANCE` after it if wanted.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub parameter: &'static Parameter,
    pub low: f64,
    pub high: f64,
    pub(super) tolerance: f64,
}

impl FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let syntax = || {
            format!(
                "expected NAME=LOW..HIGH or NAME=LOW..HIGH:TOLERANCE, such as f=0.1..1, found {text:?}"
            )
        };
        let (name, range) = text.split_once('=').ok_or_else(syntax)?;
        let (range, tolerance) = range
            .split_once(':')
            .map_or((range, None), |(range, tolerance)| (range, Some(tolerance)));
        let parameter = Parameter::named(name).map_err(|error| error.0)?;
        let (low, high) = range.split_once("..").ok_or_else(syntax)?;
        if parameter.domain.words().is_some() {
            return Err(format!(
                "{} is not a number, and the simplex tunes only numbers",
                parameter.name
            ));
        }
        let bound = |text| {
            parameter.domain.parse(text).ok_or_else(|| {
                format!(
                    "a bound of {} is {}, not {text:?}",
                    parameter.name,
                    parameter.domain.describe()
                )
            })
        };
        let (low, high) = (bound(low)?, bound(high)?);
        let tolerance = tolerance.map_or(Some(TOLERANCE * (high - low)), |text| text.parse().ok());
        tolerance
            .filter(|&tolerance| tolerance >= 0.0 && low < high)
            .map(|tolerance| Self { parameter, low, high, tolerance })
            .ok_or_else(syntax)
    }
}

impl Span {
    /// The value `share` of the way through, to a thousandth of the range or so.
    pub fn at(&self, share: f64) -> Setting {
        let scale = libm::pow(10.0, 3.0 - libm::log10(self.high - self.low).floor());
        self.parameter.at((((self.low + share * (self.high - self.low)) * scale).round() / scale)
            .clamp(self.low, self.high))
    }
}
