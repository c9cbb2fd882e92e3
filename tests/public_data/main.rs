//! Checks against the public benchmark files, which are not part of this repository.
//!
//! `PERMLAB_BENCHMARKS=FOLDER cargo test --test public_data -- --ignored`

mod bounds;
mod cvrp;
mod flowshop;
mod jobshop;
mod landscape;
mod partition;
mod qap;
mod tardiness;
mod tsp;

use std::path::{Path, PathBuf};

use permlab::internals::format::known::BestKnown;
use permlab::internals::format::{self, Instance, ReadOptions};
use permlab::internals::problem::Kind;

/// A file or folder of the benchmarks.
fn path(within: &str) -> PathBuf {
    let root = std::env::var_os("PERMLAB_BENCHMARKS").expect("PERMLAB_BENCHMARKS names a folder");
    Path::new(&root).join(within)
}

/// Every file in and below a `folder` of the benchmarks, as [`open`] takes it.
fn files(folder: &str) -> Vec<String> {
    let mut all = Vec::new();
    for entry in path(folder).read_dir().unwrap() {
        let name = format!("{folder}/{}", entry.unwrap().file_name().display());
        all.extend(if path(&name).is_dir() { files(&name) } else { vec![name] });
    }
    assert!(!all.is_empty(), "{folder} is empty");
    all.sort();
    all
}

/// Opens `FILE` or `FILE#K` of the benchmarks.
fn open(spec: &str, problem: Option<Kind>) -> Instance {
    let options = ReadOptions { problem, ..ReadOptions::default() };
    format::open(path(spec).to_str().unwrap(), &options).unwrap_or_else(|error| panic!("{error}"))
}

/// Holds our table for `kind` to the `best-known.csv` in `folder`, and prints the rows that it lacks.
/// `instance` opens what that file calls by a name, if the benchmarks have it. No lower bound
/// may exceed a cost of the table.
fn check_best_known(folder: &str, kind: Kind, instance: impl Fn(&str) -> Option<Instance>) {
    let mut published = csv::Reader::from_path(path(folder).join("best-known.csv")).unwrap();
    let (mut checked, mut lacking) = (0, String::new());
    for row in published.records().map(Result::unwrap).filter(|row| &row[1] == kind.name()) {
        let Some(instance) = instance(&row[0]) else { continue };
        let best = BestKnown { cost: row[2].parse().unwrap(), proven_optimal: &row[3] == "true" };
        assert_eq!(instance.kind(), Some(kind));
        if instance.best_known.as_ref() != Some(&best) {
            let status = if best.proven_optimal { "optimal" } else { "open" };
            let fingerprint = instance.fingerprint().unwrap();
            lacking += &format!("{},{fingerprint},{},{status}\n", &row[0], best.cost);
        }
        bounds::assert_bound_holds(&instance);
        checked += 1;
    }
    assert!(checked > 0, "no instance of {kind} was found");
    assert!(lacking.is_empty(), "instances/best-known/{kind}.csv lacks:\n{lacking}");
}
