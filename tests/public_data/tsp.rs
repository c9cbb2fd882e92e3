use permlab::internals::format::{self, ReadOptions};
use permlab::internals::problem::Kind;

use crate::{check_best_known, files, open, path};

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn best_known_costs_are_the_published_ones() {
    check_best_known("tsp", Kind::Tsp, |name| {
        let specs = ["tsp", "atsp"].map(|ending| format!("tsp/{name}.{ending}"));
        let spec = specs.iter().find(|spec| name != "linhp318" && path(spec).exists())?;
        Some(open(spec, None))
    });
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn published_tours_have_the_optimal_length() {
    for tour in files("tsp").iter().filter(|file| file.ends_with(".opt.tour")) {
        let instance = open(&tour.replace(".opt.tour", ".tsp"), None);
        let cost = instance.read_solution(&path(tour)).unwrap().cost;
        assert_eq!(cost.to_string(), instance.best_known.unwrap().cost.to_string(), "{tour}");
    }
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn fixed_edges_are_refused_by_name() {
    let opened = format::open(path("tsp/linhp318.tsp").to_str().unwrap(), &ReadOptions::default());
    assert!(opened.err().unwrap().to_string().contains("fixed edges"));
}
