use permlab::internals::format::{self, ReadOptions};
use permlab::internals::problem::Kind;

use crate::{check_best_known, files, open};

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn the_seeds_give_taillards_instances() {
    for name in (1..=80).map(|number| format!("ta{number:02}")) {
        let read = open(&format!("jobshop/{name}"), None);
        assert_eq!(read.data(), format::open(&name, &ReadOptions::default()).unwrap().data());
        assert!(read.notes.is_empty(), "{name}");
    }
}

/// An instance gets its published name only if all its numbers match.
#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn every_dialect_gives_its_published_instance() {
    let names: Vec<_> = files("jobshop/dialects").iter().map(|it| open(it, None).name).collect();
    assert_eq!(names.join(" "), "abz5 ft06 ta01 ta11 ft06 la01 ta01");
    assert_eq!(open("jobshop/dialects/tai20_15.txt#10", None).name, "ta20");
    assert!(open("jobshop/dialects/jobshop1.txt#orb07", None).best_known.is_some());
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn best_known_costs_are_the_published_ones() {
    check_best_known("jobshop", Kind::JobShop, |name| Some(open(&format!("jobshop/{name}"), None)));
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn the_dmu_instances_have_their_published_costs() {
    let mut table = csv::Reader::from_path(crate::path("hard/instances.csv")).unwrap();
    let rows: Vec<_> =
        table.records().map(Result::unwrap).filter(|row| &row[0] == "jobshop").collect();
    assert!(!rows.is_empty());
    for row in rows {
        let known = open(&format!("hard/{}", &row[2]), None).best_known;
        assert_eq!(known.unwrap().cost.to_string(), row[3]);
    }
}
