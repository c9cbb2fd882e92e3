//! What a study is to run, as its file or the command line says it.

use std::collections::{BTreeMap, HashSet};
use std::fmt;
use std::path::Path;
use std::str::FromStr;

use serde::Deserialize;

use super::brought::{Brought, OwnArm};
use crate::engine::{EngineError, Limits, Preset, Release, Settings, Value};
use crate::format;
use crate::method::{Parameter, Setting};
use crate::problem::Kind;

const MOST_ARMS: usize = 10_000;
const DEFAULT_SEEDS: u64 = 10;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Study")]
pub struct Design {
    /// Names, files, and ranges of either.
    pub instances: Vec<String>,
    pub problem: Option<Kind>,
    pub presets: Vec<String>,
    /// Presets with changes of their own.
    variants: Vec<Variant>,
    /// For every arm.
    pub set: Settings,
    /// Each preset and variant runs with every combination of these values.
    sweep: BTreeMap<String, Vec<Value>>,
    pub seeds: Option<u64>,
    pub limit: Limits,
    /// Cuts every run short, whatever its other limits.
    #[serde(skip)]
    pub most_seconds: Option<f64>,
    /// The arms whose built-in presets are those of an earlier release, as in a study that began then.
    #[serde(skip)]
    pub(super) earlier_releases: BTreeMap<String, Release>,
    /// Those that a file named, which may have been written for an earlier release.
    #[serde(skip)]
    stored_presets: Vec<String>,
    #[serde(skip)]
    pub brought: Brought,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Variant {
    name: String,
    preset: String,
    #[serde(default)]
    set: Settings,
    /// Instead of the study's.
    #[serde(default)]
    limit: Limits,
}

/// One of the things that a study compares.
#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    pub name: String,
    pub preset: String,
    pub settings: Vec<Setting>,
    pub limit: Limits,
}

/// Several values of one parameter, written `phi=0.2,0.4,0.8`.
#[derive(Clone, Debug)]
pub struct Variation {
    pub parameter: &'static Parameter,
    values: Vec<String>,
}

impl FromStr for Variation {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, values) =
            text.split_once('=').ok_or("expected NAME=VALUE,VALUE, such as phi=0.2,0.4,0.8")?;
        let parameter = Parameter::named(name.trim()).map_err(|cause| cause.to_string())?;
        let values = values.split(',').map(|value| parameter.parse(value).map(Setting::text));
        let values = values.collect::<Result<_, _>>().map_err(|cause| cause.to_string())?;
        Ok(Self { parameter, values })
    }
}

impl fmt::Display for Variation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}={}", self.parameter.name, self.values.join(","))
    }
}

impl Design {
    pub fn load(path: &Path) -> Result<Self, EngineError> {
        Self::parse(path, &format::read_text(path)?)
    }

    /// The files that it names are looked for beside `path` first.
    pub fn parse(path: &Path, text: &str) -> Result<Self, EngineError> {
        let mut design: Self = format::from_short_ron(text)
            .map_err(|cause| EngineError::bad_file(path.display(), cause))?;
        let presets = design
            .presets
            .iter_mut()
            .chain(design.variants.iter_mut().map(|variant| &mut variant.preset));
        presets.for_each(|name| *name = Preset::beside(path, name));
        design.instances.iter_mut().for_each(|name| *name = format::beside(path, name));
        let of_variants = design.variants.iter().map(|variant| &variant.preset);
        design.stored_presets = design.presets.iter().chain(of_variants).cloned().collect();
        Ok(design)
    }

    /// A study's file does not say which release it was written for.
    pub(super) fn note_of_change(&self, preset: &str) -> Option<String> {
        let stored = self.stored_presets.iter().find(|stored| *stored == preset)?;
        let name = Preset::split(stored).0;
        let former = Release::earlier().filter(|release| release.has_another(name));
        let former: Vec<_> = former.map(|release| format!("{name}@{release}")).collect();
        (!former.is_empty()).then(|| {
            format!(
                "the preset {name} has changed, and runs as it is today; in the study's file, write {} for what it was, or {name}@{} to hold it as it is",
                former.join(" or "),
                Release::CURRENT
            )
        })
    }

    /// Sweeps these parameters, in place of any values that the study's file has for them.
    pub fn vary(&mut self, variations: &[Variation]) {
        self.sweep.retain(|name, _| variations.iter().all(|it| it.parameter.name != name));
        for Variation { parameter, values } in variations {
            let swept = self.sweep.entry(parameter.name.into()).or_default();
            swept.extend(values.iter().cloned().map(Value::Word));
        }
    }

    pub fn add_preset(&mut self, name: &str, preset: &str) {
        let set = Settings::default();
        self.variants.push(Variant {
            name: name.into(),
            preset: preset.into(),
            set,
            limit: Limits::default(),
        });
    }

    pub fn add_arm(&mut self, name: &str, arm: OwnArm) {
        let key = format!("brought:{name}");
        self.add_preset(name, &key);
        self.brought.arms.insert(key, arm);
    }

    /// Of a user's own problem, the `version` stands for its numbers.
    #[cfg(feature = "python")]
    pub fn add_instance(&mut self, instance: format::Instance, version: String) {
        let key = format!("brought:{}", self.instances.len());
        self.instances.push(key.clone());
        self.brought.instances.insert(key, (instance, version));
    }

    pub fn seeds(&self) -> u64 {
        self.seeds.unwrap_or(DEFAULT_SEEDS)
    }

    pub fn arms(&self) -> Result<Vec<Arm>, EngineError> {
        if self.presets.len() + self.variants.len() > MOST_ARMS {
            return Err(EngineError::WrongCall(format!("a study has at most {MOST_ARMS} presets")));
        }
        let short = |preset: &str| {
            let (preset, settings) = Preset::split(preset);
            let stem = Path::new(preset)
                .file_stem()
                .filter(|_| !preset.contains('@') || preset.ends_with(".ron"));
            stem.map_or(preset.into(), |stem| stem.to_string_lossy().into_owned()) + settings
        };
        let plain = self.presets.iter().map(|preset| Arm {
            name: short(preset),
            preset: preset.clone(),
            settings: self.set.iter().collect(),
            limit: self.limit,
        });
        let varied = self.variants.iter().map(|variant| Arm {
            name: variant.name.clone(),
            preset: variant.preset.clone(),
            settings: self.set.iter().chain(variant.set.iter()).collect(),
            limit: variant.limit.or(self.limit),
        });
        let mut arms: Vec<_> = plain.chain(varied).collect();
        for Arm { settings, preset, .. } in &mut arms {
            settings.retain(|setting| self.brought.applies(setting.parameter, preset));
        }
        for (name, values) in &self.sweep {
            let parameter = Parameter::named(name)?;
            let settings: Vec<_> = values
                .iter()
                .map(|value| parameter.parse(&value.to_string()))
                .collect::<Result<_, _>>()?;
            if arms.len() * settings.len() > MOST_ARMS {
                return Err(EngineError::WrongCall(format!(
                    "the sweep makes more than {MOST_ARMS} combinations"
                )));
            }
            let with = |arm: &Arm, setting: &Setting| Arm {
                name: format!("{} {setting}", arm.name),
                settings: [&arm.settings[..], &[*setting]].concat(),
                ..arm.clone()
            };
            let varied = |arm: &Arm| match self.brought.applies(parameter, &arm.preset) {
                true => settings.iter().map(|setting| with(arm, setting)).collect(),
                false => vec![arm.clone()],
            };
            arms = arms.iter().flat_map(varied).collect();
        }
        arms.iter_mut().for_each(|arm| arm.name = format::plain(&arm.name));
        let mut seen = HashSet::new();
        match arms.iter().find(|arm| !seen.insert(&arm.name)) {
            Some(arm) => Err(EngineError::WrongCall(format!("the study has {:?} twice", arm.name))),
            None if arms.is_empty() => Err(EngineError::WrongCall(
                "a study needs a preset: give --presets, such as ede,ede-clustered".into(),
            )),
            None => Ok(arms),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sweep_multiplies_presets_and_variants() {
        let text = r#"(presets: ["ede"], variants: [(name: "steady", preset: "ede", set: {"replacement": "worst"})], sweep: {"f": [0.2, 1]})"#;
        let arms = format::from_short_ron::<Design>(text).unwrap().arms().unwrap();
        assert_eq!(
            arms.iter().map(|arm| &arm.name).collect::<Vec<_>>(),
            ["ede f=0.2", "ede f=1", "steady f=0.2", "steady f=1"]
        );
        assert_eq!(arms[3].settings.len(), 2);
    }
}
