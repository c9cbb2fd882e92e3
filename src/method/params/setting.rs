//! Changes to parameters, as `--set`, presets and records write them.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Parameter;
use super::all::{PARAMETERS, Params};
use super::knob::{self, Declaration};
use super::ramp::Ramp;

/// Why parameters were refused, with the valid choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ParamError(pub String);

impl Parameter {
    /// By name, or by a symbol that stands for nothing else, such as Φ.
    pub fn named(name: &str) -> Result<&'static Self, ParamError> {
        if let Some(own) = name.trim().strip_prefix(knob::PREFIX) {
            return knob::undeclared(own);
        }
        let wanted = name.trim().to_lowercase().replace('-', "_");
        let by_symbol = || {
            PARAMETERS
                .iter()
                .find(|row| row.symbol != row.group && row.symbol.to_lowercase() == wanted)
        };
        PARAMETERS.iter().find(|row| row.name == wanted).or_else(by_symbol).ok_or_else(|| {
            let names: Vec<_> = PARAMETERS.iter().map(|row| row.name).collect();
            let guess = names
                .iter()
                .find(|name| wanted.len() > 3 && strsim::damerau_levenshtein(&wanted, name) == 1);
            ParamError(format!(
                "there is no parameter {name:?}{}; choose from {}",
                guess.map(|guess| format!(" (did you mean {guess}?)")).unwrap_or_default(),
                names.join(", ")
            ))
        })
    }

    /// The setting for the valid value that is nearest to `value`.
    pub fn at(&'static self, value: f64) -> Setting {
        Setting { parameter: self, value: Value::Steady(self.domain.nearest(value)) }
    }

    /// The setting that `text` names: a value or a ramp.
    pub fn parse(&'static self, text: &str) -> Result<Setting, ParamError> {
        let (value, expected) = if text.contains("..") && self.domain.words().is_none() {
            let expected = format!(
                "a ramp is written {}; each value is {}",
                Ramp::SYNTAX,
                self.domain.describe()
            );
            (Ramp::parse(text, self.domain).map(Value::Ramp), expected)
        } else {
            (
                self.domain.parse(text).map(Value::Steady),
                format!("expected {}", self.domain.describe()),
            )
        };
        let value = value
            .ok_or_else(|| ParamError(format!("{} cannot be {text:?}: {expected}", self.name)))?;
        Ok(Setting { parameter: self, value })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Value {
    Steady(f64),
    Ramp(Ramp),
}

/// A valid value for one parameter, written `NAME=VALUE`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Setting {
    pub parameter: &'static Parameter,
    value: Value,
}

impl Setting {
    /// The value as text that reads back exactly.
    pub fn text(self) -> String {
        match self.value {
            Value::Steady(value) => self.parameter.domain.text(value),
            Value::Ramp(ramp) => ramp.text(),
        }
    }

    /// A mark for a curve, such as "Φ 0.40".
    pub fn label(self) -> String {
        match self.value {
            Value::Steady(value) => {
                format!("{} {}", self.parameter.symbol, self.parameter.domain.show(value))
            }
            Value::Ramp(ramp) => format!("{} {}", self.parameter.symbol, ramp.text()),
        }
    }

    /// The value, or the highest of a ramp.
    pub(super) fn peak(self) -> f64 {
        match self.value {
            Value::Steady(value) => value,
            Value::Ramp(ramp) => ramp.peak(),
        }
    }
}

impl PartialEq for Setting {
    fn eq(&self, other: &Self) -> bool {
        (self.parameter.name, self.value) == (other.parameter.name, other.value)
    }
}

impl FromStr for Setting {
    type Err = ParamError;

    fn from_str(text: &str) -> Result<Self, ParamError> {
        let (name, value) = text.split_once('=').ok_or_else(|| {
            ParamError(format!("expected NAME=VALUE, such as phi=0.4, found {text:?}"))
        })?;
        Parameter::named(name)?.parse(value)
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}={}", self.parameter.name, self.text())
    }
}

impl TryFrom<String> for Setting {
    type Error = ParamError;

    fn try_from(text: String) -> Result<Self, ParamError> {
        text.parse()
    }
}

impl From<Setting> for String {
    fn from(setting: Setting) -> Self {
        setting.to_string()
    }
}

impl Params {
    /// A steady value ends the parameter's ramp.
    pub fn set(&mut self, setting: Setting) {
        let Setting { parameter, value } = setting;
        let parameter = self.as_declared(parameter);
        self.ramps.retain(|&(ramped, _)| ramped != parameter);
        match value {
            Value::Steady(value) => self.put(parameter, value),
            Value::Ramp(ramp) => {
                self.put(parameter, parameter.domain.nearest(ramp.at(0)));
                self.ramps.push((parameter, ramp));
            }
        }
    }

    /// These parameters with `settings` applied in order.
    pub fn with(&self, settings: impl IntoIterator<Item = Setting>) -> Self {
        let mut params = self.clone();
        settings.into_iter().for_each(|setting| params.set(setting));
        params
    }

    /// A parameter's value, or its ramp.
    pub fn setting(&self, parameter: &'static Parameter) -> Setting {
        let ramp = self.ramps.iter().find(|&&(ramped, _)| ramped == parameter);
        Setting {
            parameter,
            value: ramp
                .map_or(Value::Steady(self.value(parameter)), |&(_, ramp)| Value::Ramp(ramp)),
        }
    }

    /// The settings that turn `other` into these parameters.
    pub fn changes_from(&self, other: &Self) -> Vec<Setting> {
        PARAMETERS
            .iter()
            .map(|row| self.setting(row))
            .filter(|ours| *ours != other.setting(ours.parameter))
            .collect()
    }

    /// Those of a user's knobs.
    pub fn knob_settings(&self) -> impl Iterator<Item = Setting> {
        self.knobs.iter().map(|&(knob, _)| self.setting(knob))
    }

    /// Whether a ramp will move a parameter after `generation`.
    pub fn moves_after(&self, generation: u64) -> bool {
        self.ramps.iter().any(|(_, ramp)| ramp.last_generation() > generation)
    }

    /// Moves every ramped parameter to its value in `generation`.
    pub fn follow_ramps(&mut self, generation: u64) {
        for index in 0..self.ramps.len() {
            let (parameter, ramp) = self.ramps[index];
            self.put(parameter, parameter.domain.nearest(ramp.at(generation)));
        }
    }
}

/// The key under which a user's algorithm is stored among the parameters.
const ALGORITHM: &str = "algorithm";

/// Stored by name, so that a record outlives changes to the table's order and defaults.
impl Serialize for Params {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entries = PARAMETERS.iter().map(|row| (row.name, self.setting(row).text()));
        let declaration = self.external.as_ref().map(serde_json::to_string).transpose();
        let declaration = declaration.map_err(serde::ser::Error::custom)?;
        let knobs = self.knob_settings().map(|setting| (setting.parameter.name, setting.text()));
        serializer.collect_map(entries.chain(declaration.map(|it| (ALGORITHM, it))).chain(knobs))
    }
}

impl<'de> Deserialize<'de> for Params {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut entries = BTreeMap::<String, String>::deserialize(deserializer)?;
        let mut params = Self::default();
        if let Some(text) = entries.remove(ALGORITHM) {
            let mut declaration: Declaration =
                serde_json::from_str(&text).map_err(serde::de::Error::custom)?;
            declaration.name.retain(|letter| !letter.is_control());
            params.declare(declaration).map_err(serde::de::Error::custom)?;
        }
        // An operator's share has the same range whoever the operator is.
        let shares = entries.keys().filter_map(|name| name.strip_prefix("knob.share_"));
        for operator in shares.filter(|_| params.external.is_none()).collect::<Vec<_>>() {
            params.declare_share(operator, 0.0);
        }
        let settings: Result<Vec<_>, _> =
            entries.iter().map(|(name, text)| Parameter::named(name)?.parse(text)).collect();
        Ok(params.with(settings.map_err(serde::de::Error::custom)?))
    }
}
