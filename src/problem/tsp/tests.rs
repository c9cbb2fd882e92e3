use super::*;
use crate::perm::{self, Random};
use crate::problem::distances::Metric;
use crate::problem::{Depth, Tally, checks};

/// Random distances below `range`; a small range gives many ties.
fn random_tsp(nodes: usize, symmetric: bool, range: usize) -> Tsp {
    let mut random = Random::new((nodes * range) as u64);
    let mut weights = vec![0; nodes * nodes];
    for (a, b) in (0..nodes).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let [there, back] = [(); 2].map(|()| random.below(range) as Cost);
        weights[a * nodes + b] = there;
        weights[b * nodes + a] = if symmetric { there } else { back };
    }
    let geometry = Geometry::Matrix { nodes, units: Units::WHOLE, weights, display: Vec::new() };
    Tsp::new(Cities::new(geometry, Vec::new())).unwrap()
}

fn every_kind(sizes: &[usize]) -> impl Iterator<Item = Tsp> {
    let kinds = [(true, 3), (true, 1000), (false, 3), (false, 1000)];
    sizes.iter().flat_map(move |&n| kinds.map(|(symmetric, range)| random_tsp(n, symmetric, range)))
}

#[test]
fn hooks_agree_with_cost() {
    every_kind(&[1, 2, 3, 4, 5, 8, 30]).for_each(|tsp| checks::hooks_agree_with_cost(&tsp));
}

#[test]
fn the_deep_search_finds_the_shortest_tour() {
    for tsp in every_kind(&[3, 4, 5, 6, 7]) {
        let found = checks::search(&tsp, Depth::Deep, &perm::identity(tsp.size()), 100);
        assert_eq!(tsp.cost(&found), checks::brute_force(&tsp));
    }
}

#[test]
fn a_child_is_a_tour_no_longer_than_its_first_parent() {
    let mut random = Random::new(1);
    for tsp in every_kind(&[3, 4, 6, 12, 60]) {
        let mut tour = random.permutation(tsp.size());
        let start = tsp.cost(&tour);
        for _ in 0..40 {
            let mate = random.permutation(tsp.size());
            let child =
                tsp.space().crossover([&tour, &mate], &mut random, &mut Tally::default()).unwrap();
            assert!(perm::is_permutation(&child) && tsp.cost(&child) <= tsp.cost(&tour));
            tour = child;
        }
        assert!(tsp.size() < 60 || tsp.cost(&tour) < start);
    }
}

#[test]
fn only_a_symmetric_tour_is_the_same_backward() {
    for (symmetric, canonical, apart) in [(true, [0, 1, 2, 3, 4], 0), (false, [0, 4, 3, 2, 1], 5)] {
        let tsp = random_tsp(5, symmetric, 100);
        let mut order = [2, 1, 0, 4, 3];
        tsp.canonicalize(&mut order);
        assert_eq!((order, tsp.space().distance(&order, &[0, 1, 2, 3, 4])), (canonical, apart));
    }
}

#[test]
fn a_first_tour_of_very_many_cities_is_short_and_takes_about_linear_work() {
    let n = 40_000;
    let mut random = Random::new(1);
    let places = (0..n).map(|_| [1e6 * random.unit(), 1e6 * random.unit(), 0.0]).collect();
    let geometry = Geometry::Points { metric: Metric::Euclidean, exact: false, places };
    let tsp = Tsp::new(Cities::new(geometry, Vec::new())).unwrap();
    let mut construction = tsp.construction(Rule::Own, 0).unwrap();
    let mut tally = Tally::default();
    let tour = std::iter::repeat_with(|| construction.make_move(&mut random, &mut tally))
        .flatten()
        .next()
        .unwrap();
    // The optimum is near 0.7124 √(n × area).
    assert!(perm::is_permutation(&tour) && (tsp.cost(&tour) as f64) < 1.5 * 0.7124 * 2e8);
    assert!(tally.work < 1500 * n, "{}", tally.work);
}
