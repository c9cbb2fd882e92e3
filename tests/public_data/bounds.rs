use permlab::internals::format::Instance;
use permlab::internals::problem::proof::Prover;
use permlab::internals::problem::{Cost, Kind};

use crate::{files, open, path};

/// Roughly a second's search on one core.
const A_SECOND: u64 = 1_000_000_000;

/// The bound after so much `work` of a search that is a little above the `best` known cost.
fn lower_bound(instance: &Instance, best: Cost, work: u64) -> Option<Cost> {
    let mut prover = Prover::new(&*instance.problem);
    prover.earn(work);
    prover.advance(best + best / 500 + 1, &|| false);
    prover.lower_bound()
}

fn best_known(instance: &Instance) -> Option<Cost> {
    Some(instance.problem.units().cost(instance.best_known.as_ref()?.cost.value()))
}

/// `check_best_known` calls it on every instance of every table.
pub fn assert_bound_holds(instance: &Instance) {
    let Some((known, best)) = instance.best_known.as_ref().zip(best_known(instance)) else {
        return;
    };
    if let Some(bound) = lower_bound(instance, best, A_SECOND / 2) {
        let holds = known.cost.compare(bound, instance.problem.units()).is_le();
        assert!(holds, "{}: a bound of {bound} beside {}", instance.name, known.cost);
    }
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn no_bound_exceeds_the_best_known_cost_of_a_hard_instance() {
    let mut table = csv::Reader::from_path(path("hard/instances.csv")).unwrap();
    for row in table.records().map(Result::unwrap) {
        let kind: Kind = row[0].parse().unwrap();
        let best = row[3].parse().unwrap();
        let instance = open(&format!("hard/{}", &row[2]), Some(kind));
        assert!(lower_bound(&instance, best, 10 * A_SECOND) <= Some(best), "{}", &row[1]);
    }
}

#[test]
#[ignore = "needs PERMLAB_BENCHMARKS"]
fn the_bound_on_a_tour_of_up_to_a_thousand_cities_is_close() {
    let mut gaps = Vec::new();
    for file in files("tsp").iter().filter(|it| it.ends_with("tsp") && !it.contains("linhp")) {
        let instance = open(file, None);
        let best = best_known(&instance).unwrap();
        if instance.problem.size() <= 1000 {
            let bound = lower_bound(&instance, best, 5 * A_SECOND).unwrap();
            assert!(bound <= best, "{file}");
            gaps.push(100.0 * (best - bound) as f64 / best as f64);
            println!("{file}: {bound}, {:.2}% below", gaps[gaps.len() - 1]);
        }
    }
    let mean = gaps.iter().sum::<f64>() / gaps.len() as f64;
    println!("a mean of {mean:.2}% on {} tours", gaps.len());
    assert!(mean <= 1.5);
}
