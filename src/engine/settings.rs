//! Values for parameters, as presets, lessons and studies write them.

use std::fmt;

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::method::{PARAMETERS, Parameter, Setting};

/// A map from names to values, each checked as it is read so that a fault has a line.
#[derive(Clone, Debug, Default)]
pub struct Settings(pub Vec<Setting>);

impl Settings {
    pub fn extend(&mut self, more: &[Setting]) {
        self.0.extend(more);
    }

    pub fn iter(&self) -> impl Iterator<Item = Setting> {
        self.0.iter().copied()
    }
}

/// A value as a file gives it.
#[derive(Clone, Debug, Deserialize)]
#[serde(untagged, expecting = "expected a number, true, false or a word in double quotes")]
pub enum Value {
    Flag(bool),
    Number(f64),
    Word(String),
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(flag) => flag.fmt(out),
            Self::Number(number) => number.fmt(out),
            Self::Word(word) => word.fmt(out),
        }
    }
}

impl<'de> Deserialize<'de> for Settings {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Settings {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a map such as { \"phi\": 0.6 }")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((name, value)) = map.next_entry::<String, Value>()? {
            if self.0.len() == 2 * PARAMETERS.len() {
                return Err(A::Error::custom("it sets more values than there are parameters"));
            }
            let text = value.to_string();
            self.0.push(
                Parameter::named(&name)
                    .and_then(|parameter| parameter.parse(&text))
                    .map_err(A::Error::custom)?,
            );
        }
        Ok(self)
    }
}
