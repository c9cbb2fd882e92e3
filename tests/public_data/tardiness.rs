use permlab::internals::problem::Kind;

use crate::{check_best_known, open};

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn best_known_costs_without_setups_are_the_published_ones() {
    check_best_known("tardiness", Kind::Tardiness, |name| {
        Some(open(&format!("tardiness/{}", name.replace('#', ".txt#")), None))
    });
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn best_known_costs_with_setups_are_the_published_ones() {
    check_best_known("setups", Kind::Setups, |name| {
        Some(open(&format!("setups/{name}.instance"), None))
    });
}
