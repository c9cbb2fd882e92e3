//! What a study is to run, as its file or the command line says it.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use crate::engine::{EngineError, Limits, Settings, Value};
use crate::format::{self, GenerateOptions, Instance, ReadOptions};
use crate::method::{Parameter, Setting};
use crate::problem::Kind;

/// The most instances that a range may stand for, and the most arms that a sweep may make.
const MOST: usize = 10_000;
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

impl Design {
    /// The files that it names are looked for beside it first.
    pub fn load(path: &Path) -> Result<Self, EngineError> {
        let text = format::read_text(path)?;
        let mut design: Self = format::from_ron(&text)
            .map_err(|cause| EngineError::bad_file(path.display(), cause))?;
        let presets = design
            .presets
            .iter_mut()
            .chain(design.variants.iter_mut().map(|variant| &mut variant.preset));
        design
            .instances
            .iter_mut()
            .chain(presets)
            .for_each(|name| *name = format::beside(path, name));
        Ok(design)
    }

    pub fn seeds(&self) -> u64 {
        self.seeds.unwrap_or(DEFAULT_SEEDS)
    }

    pub fn arms(&self) -> Result<Vec<Arm>, EngineError> {
        let short = |preset: &str| {
            Path::new(preset)
                .file_stem()
                .map_or(preset.into(), |stem| stem.to_string_lossy().into_owned())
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
        for (name, values) in &self.sweep {
            let parameter = Parameter::named(name)?;
            let settings: Vec<_> = values
                .iter()
                .map(|value| parameter.parse(&value.to_string()))
                .collect::<Result<_, _>>()?;
            if arms.len() * settings.len() > MOST {
                return Err(EngineError::WrongCall(format!(
                    "the sweep makes more than {MOST} combinations"
                )));
            }
            let with = |arm: &Arm, setting: &Setting| Arm {
                name: format!("{} {setting}", arm.name),
                settings: [&arm.settings[..], &[*setting]].concat(),
                ..arm.clone()
            };
            arms = arms
                .iter()
                .flat_map(|arm| settings.iter().map(move |setting| with(arm, setting)))
                .collect();
        }
        arms.iter_mut().for_each(|arm| arm.name = format::plain(&arm.name));
        match (1..arms.len())
            .find(|&index| arms[..index].iter().any(|other| other.name == arms[index].name))
        {
            Some(index) => {
                Err(EngineError::WrongCall(format!("the study has {:?} twice", arms[index].name)))
            }
            None if arms.is_empty() => Err(EngineError::WrongCall(
                "a study needs a preset: give --presets, such as ede,ede-clustered".into(),
            )),
            None => Ok(arms),
        }
    }
}

/// Opens every instance of `specs`, which may hold ranges.
pub fn open_all(specs: &[String], options: &ReadOptions) -> Result<Vec<Instance>, EngineError> {
    if specs.is_empty() {
        return Err(EngineError::WrongCall(
            "there is nothing to run on: give --instances, such as ta001..ta010".into(),
        ));
    }
    let open = |name: &String| match name.strip_prefix("random:") {
        Some(recipe) => random(name, recipe),
        None => Ok(format::open(name, options)?),
    };
    expand(specs).iter().map(open).collect()
}

/// With each range written out.
pub(super) fn expand(specs: &[String]) -> Vec<String> {
    specs
        .iter()
        .flat_map(|spec| {
            range(spec).filter(|_| !Path::new(spec).exists()).unwrap_or_else(|| vec![spec.clone()])
        })
        .collect()
}

/// What `permlab generate` makes of `flowshop:20x5#7`: the problem, the size, any machines, and the seed.
fn random(name: &str, recipe: &str) -> Result<Instance, EngineError> {
    let parse = || {
        let (problem, (sizes, seed)) = recipe
            .split_once(':')
            .and_then(|(problem, rest)| Some((problem.parse().ok()?, rest.split_once('#')?)))?;
        let (size, machines) =
            sizes.split_once('x').map_or((sizes, None), |(size, machines)| (size, Some(machines)));
        Some((
            problem,
            GenerateOptions {
                size: size.parse().ok()?,
                seed: seed.parse().ok()?,
                machines: machines.map(str::parse).transpose().ok()?,
            },
        ))
    };
    let (problem, options) = parse().ok_or_else(|| {
        EngineError::WrongCall(format!(
            "expected random:PROBLEM:SIZE#SEED, such as random:flowshop:20x5#1, found {name:?}"
        ))
    })?;
    let mut instance = format::parse(
        name,
        &format::generate(problem, &options)?,
        None,
        &ReadOptions { problem: Some(problem), ..ReadOptions::default() },
    )?;
    (instance.name, instance.notes) = (name.into(), Vec::new());
    Ok(instance)
}

/// What `ta001..ta010`, `wt40.txt#1..25` or `wt_sds_1..9.instance` stands for.
fn range(spec: &str) -> Option<Vec<String>> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    spec.match_indices("..").find_map(|(at, _)| {
        let (before, after) = (&spec[..at], &spec[at + 2..]);
        let (stem, first) = before.split_at(before.trim_end_matches(is_digit).len());
        let after = after.strip_prefix(stem).unwrap_or(after);
        let (last, ending) = after.split_at(after.len() - after.trim_start_matches(is_digit).len());
        let numbers = first.parse::<usize>().ok()?..=last.parse().ok()?;
        let is_range = numbers.end().checked_sub(*numbers.start()).is_some_and(|more| more < MOST);
        is_range.then(|| {
            numbers
                .map(|number| format!("{stem}{number:0width$}{ending}", width = first.len()))
                .collect()
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_keep_their_padding_and_paths_are_no_ranges() {
        assert_eq!(range("ta009..ta010").unwrap(), ["ta009", "ta010"]);
        assert_eq!(range("../a/wt40.txt#9..10").unwrap(), ["../a/wt40.txt#9", "../a/wt40.txt#10"]);
        for spec in ["../a1/../b2", "ta010..ta001", "ta1..la2", "a0..a99999999"] {
            assert_eq!(range(spec), None, "{spec}");
        }
    }

    #[test]
    fn a_sweep_multiplies_presets_and_variants() {
        let text = r#"(presets: ["ede"], variants: [(name: "steady", preset: "ede", set: {"replacement": "worst"})], sweep: {"f": [0.2, 1]})"#;
        let arms = format::from_ron::<Design>(text).unwrap().arms().unwrap();
        assert_eq!(
            arms.iter().map(|arm| &arm.name).collect::<Vec<_>>(),
            ["ede f=0.2", "ede f=1", "steady f=0.2", "steady f=1"]
        );
        assert_eq!(arms[3].settings.len(), 2);
    }
}
