//! The instances of a study: names, files, ranges of either, and recipes for random ones.

use std::path::Path;

use crate::engine::EngineError;
use crate::format::{self, GenerateOptions, Instance, ReadOptions};

const MOST_INSTANCES: usize = 10_000;

/// `specs`, with each range written out.
pub fn expand(specs: &[String]) -> Result<Vec<String>, EngineError> {
    let mut names = Vec::new();
    for spec in specs {
        match range(spec).filter(|_| !Path::new(spec).exists()) {
            Some(range) => names.extend(range.take(MOST_INSTANCES + 1)),
            None => names.push(spec.clone()),
        }
        if names.len() > MOST_INSTANCES {
            return Err(EngineError::WrongCall(format!(
                "a study has at most {MOST_INSTANCES} instances"
            )));
        }
    }
    if names.is_empty() {
        return Err(EngineError::WrongCall(
            "there is nothing to run on: give --instances, such as ta001..ta010".into(),
        ));
    }
    Ok(names)
}

/// One of the names that [`expand`] gives.
pub fn open(name: &str, options: &ReadOptions) -> Result<Instance, EngineError> {
    match name.strip_prefix("random:") {
        Some(recipe) => random(name, recipe),
        None => Ok(format::open(name, options)?),
    }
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
    instance.name = name.into();
    instance.notes = Vec::new();
    Ok(instance)
}

/// What `ta001..ta010`, `wt40.txt#1..25` or `wt_sds_1..9.instance` stands for.
fn range(spec: &str) -> Option<impl Iterator<Item = String>> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    spec.match_indices("..").find_map(|(at, _)| {
        let (before, after) = (&spec[..at], &spec[at + 2..]);
        let (stem, first) = before.split_at(before.trim_end_matches(is_digit).len());
        let after = after.strip_prefix(stem).unwrap_or(after);
        let (last, ending) = after.split_at(after.len() - after.trim_start_matches(is_digit).len());
        let numbers = first.parse::<usize>().ok()?..=last.parse().ok()?;
        let name = move |number| format!("{stem}{number:0width$}{ending}", width = first.len());
        (!numbers.is_empty() && first.len() <= 20).then(|| numbers.map(name))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_keep_their_padding_and_paths_are_no_ranges() {
        let expanded = |spec: &str| expand(&[spec.into()]);
        assert_eq!(expanded("ta009..ta010").unwrap(), ["ta009", "ta010"]);
        assert_eq!(
            expanded("../a/wt40.txt#9..10").unwrap(),
            ["../a/wt40.txt#9", "../a/wt40.txt#10"]
        );
        for spec in ["../a1/../b2", "ta010..ta001", "ta1..la2"] {
            assert_eq!(expanded(spec).unwrap(), [spec]);
        }
        assert!(expanded("a0..a99999999").unwrap_err().to_string().contains("at most 10000"));
    }
}
