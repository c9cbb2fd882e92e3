use permlab::internals::problem::Kind;

use crate::{check_best_known, files, open};

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn every_graph_opens_without_a_doubt() {
    let is_graph = |file: &String| !file.ends_with(".md") && !file.ends_with(".csv");
    for file in files("partition").into_iter().filter(is_graph) {
        let instance = open(&file, None);
        assert_eq!((instance.kind(), instance.notes), (Some(Kind::Partition), vec![]), "{file}");
    }
    assert_eq!(open("partition/G500.005", None).problem.size(), 500);
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn best_known_costs_are_the_published_ones() {
    check_best_known("partition", Kind::Partition, |name| {
        Some(open(&format!("partition/{name}.graph"), None))
    });
}
