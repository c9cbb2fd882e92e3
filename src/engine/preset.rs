//! Named sets of parameter values, compiled in or read from a RON file.

use std::fmt;
use std::path::Path;

use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::{EngineError, Limits};
use crate::format::{self, Instance};
use crate::method::{Parameter, Params, Setting};
use crate::problem::Kind;

macro_rules! built_in {
    ($($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../../presets/", $name, ".ron")))),+]
    };
}

const BUILT_IN: &[(&str, &str)] = built_in![
    "lab",
    "best",
    "tflm",
    "pbm",
    "pbh",
    "ede",
    "ede-clustered",
    "soma",
    "soma-clustered",
    "psoma-static",
    "psoma-dynamic",
    "psoma-clustered",
    "ga",
    "ga-clustered",
    "sa-johnson",
    "sa-osman-potts",
    "sa-kim",
    "neh",
    "meta",
    "atcs"
];

/// Values for the parameters, which may differ by problem and by size.
#[derive(Clone, Debug)]
pub struct Preset {
    /// A built-in name, or the file as the user named it.
    pub name: String,
    pub about: String,
    /// Later cases override earlier ones.
    cases: Vec<Case>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Preset")]
struct PresetFile {
    about: String,
    /// A built-in preset to begin from.
    base: Option<String>,
    set: Settings,
    limit: Option<Limits>,
    cases: Vec<Case>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Case {
    /// Empty for every problem.
    problems: Vec<Kind>,
    from_size: usize,
    set: Settings,
    limit: Option<Limits>,
}

impl Preset {
    pub fn built_in() -> impl Iterator<Item = Self> {
        BUILT_IN.iter().filter_map(|(name, text)| Self::parse(name, text).ok())
    }

    /// A built-in preset, or else a file.
    pub fn load(name: &str) -> Result<Self, EngineError> {
        let (is_built_in, path) =
            (BUILT_IN.iter().any(|(known, _)| *known == name), Path::new(name));
        if is_built_in || !(path.exists() || path.extension().is_some()) {
            return Self::named(name);
        }
        Self::parse(
            name,
            &format::read_text(path).map_err(|fault| EngineError::Failed(fault.to_string()))?,
        )
    }

    fn named(name: &str) -> Result<Self, EngineError> {
        let (_, text) = BUILT_IN.iter().find(|(known, _)| *known == name).ok_or_else(|| {
            let names: Vec<_> = BUILT_IN.iter().map(|(name, _)| *name).collect();
            EngineError::WrongCall(format!(
                "there is no preset {name:?}; choose from {}, or name a file",
                names.join(", ")
            ))
        })?;
        Self::parse(name, text)
    }

    pub fn parse(name: &str, text: &str) -> Result<Self, EngineError> {
        let file: PresetFile =
            format::from_ron(text).map_err(|cause| EngineError::bad_file(name, cause))?;
        let base = file
            .base
            .as_deref()
            .map(Self::named)
            .transpose()
            .map_err(|cause| EngineError::bad_file(name, cause))?;
        let mut cases = base.map_or_else(Vec::new, |base| base.cases);
        cases.push(Case { set: file.set, limit: file.limit, ..Case::default() });
        cases.extend(file.cases);
        Ok(Self { name: format::plain(name), about: format::plain(&file.about), cases })
    }

    pub fn params(&self, instance: &Instance) -> Result<Params, EngineError> {
        let params = Params::default()
            .with(self.cases_for(instance).flat_map(|case| case.set.0.iter().copied()));
        params.check(&*instance.problem)?;
        Ok(params)
    }

    pub fn limits(&self, instance: &Instance) -> Limits {
        self.cases_for(instance).filter_map(|case| case.limit).last().unwrap_or_default()
    }

    fn cases_for(&self, instance: &Instance) -> impl Iterator<Item = &Case> {
        let (kind, size) = (instance.kind(), instance.problem.size());
        let is_for_problem = move |case: &Case| {
            case.problems.is_empty() || kind.is_some_and(|kind| case.problems.contains(&kind))
        };
        self.cases.iter().filter(move |case| is_for_problem(case) && size >= case.from_size)
    }
}

/// A map from names to values, each checked as it is read so that a fault has a line.
#[derive(Clone, Debug, Default)]
struct Settings(Vec<Setting>);

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a number, true, false or a word in double quotes")]
enum Value {
    Flag(bool),
    Number(f64),
    Word(String),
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
            let text = match value {
                Value::Flag(flag) => flag.to_string(),
                Value::Number(number) => number.to_string(),
                Value::Word(word) => word,
            };
            self.0.push(
                Parameter::named(&name)
                    .and_then(|parameter| parameter.parse(&text))
                    .map_err(A::Error::custom)?,
            );
        }
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_preset_parses() {
        for (name, _) in BUILT_IN {
            assert!(!Preset::load(name).unwrap().about.is_empty());
        }
    }

    #[test]
    fn a_file_overrides_its_base_and_cases_follow_problem_and_size() {
        let text = r#"(base: "lab", set: {"phi": 0.3}, limit: (generations: 7), cases: [
            (problems: [flowshop], from_size: 50, set: {"phi": 0.9}), (problems: [qap], set: {"phi": 1})])"#;
        let preset = Preset::parse("mine.ron", text).unwrap();
        let open = |name| format::open(name, &Default::default()).unwrap();
        let (small, large) =
            (preset.params(&open("ta001")).unwrap(), preset.params(&open("ta051")).unwrap());
        assert_eq!((small.phi, large.phi, small.clustered), (0.3, 0.9, true));
        assert_eq!(preset.limits(&open("ta001")).generations, Some(7));
    }

    #[test]
    fn a_faulty_file_is_refused_with_its_line_and_cause() {
        let refusal = |text| Preset::parse("mine.ron", text).unwrap_err().to_string();
        assert_eq!(
            refusal("(\nset: {\"phi\": 7})"),
            "mine.ron: line 2: phi cannot be \"7\": expected a number from 0.05 to 1"
        );
        assert!(refusal("(sett: {})").contains("sett"));
        assert!(refusal("(base: \"nope\")").contains("choose from lab"));
    }
}
