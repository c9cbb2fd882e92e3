use super::*;
use crate::perm::Random;
use crate::problem::distances::{Geometry, Metric};
use crate::problem::{Depth, checks};

fn instance(geometry: Geometry, demands: Vec<Cost>, capacity: Cost, limit: Option<Cost>) -> Cvrp {
    let terms = Terms {
        demands,
        capacity,
        load_units: Units::WHOLE,
        limit,
        service: 1,
        names: vec![],
        missing_road: None,
    };
    Cvrp::new(Deliveries { geometry, terms }).unwrap()
}

/// On a map, too wide for a table of distances or not, and on a matrix that breaks the triangle
/// inequality; each with a route limit and without.
fn samples(customers: usize) -> Vec<Cvrp> {
    let nodes = customers + 1;
    let mut random = Random::new(customers as u64);
    let mut weights = vec![0; nodes * nodes];
    for (a, b) in (0..nodes).flat_map(|a| (0..a).map(move |b| (a, b))) {
        weights[a * nodes + b] = random.below(40) as Cost;
        weights[b * nodes + a] = weights[a * nodes + b];
    }
    let demands: Vec<_> = (0..nodes).map(|node| random.below(7 * node.min(1)) as Cost).collect();
    let mut map = |scale: Cost| {
        let mut coordinate = || (random.below(28) as Cost * scale) as f64;
        let places = (0..nodes).map(|_| [coordinate(), coordinate(), 0.0]).collect();
        (Geometry::Points { metric: Metric::Euclidean, exact: false, places }, 80 * scale)
    };
    let matrix = Geometry::Matrix { nodes, units: Units::WHOLE, weights, display: vec![] };
    let both = |(geometry, limit): (Geometry, Cost)| {
        [(12, None), (20, Some(limit))]
            .map(|it| instance(geometry.clone(), demands.clone(), it.0, it.1))
    };
    [map(1), map(1 << 32), (matrix, 80)].into_iter().flat_map(both).collect()
}

/// Customers at 1, 10 and 11 along a road from the depot, with a demand of 1 each.
fn road(capacity: Cost, limit: Option<Cost>) -> Cvrp {
    let places = [0.0, 1.0, 10.0, 11.0].map(|x| [x, 0.0, 0.0]).to_vec();
    let geometry = Geometry::Points { metric: Metric::Euclidean, exact: false, places };
    instance(geometry, vec![0, 1, 1, 1], capacity, limit)
}

#[test]
fn a_vehicle_leaves_half_empty_where_that_is_shorter() {
    assert_eq!(road(2, None).split(&[0, 1, 2]), [&[0][..], &[1, 2]]);
    assert_eq!(road(2, None).cost(&[0, 1, 2]), 2 + 22);
}

#[test]
fn service_counts_towards_the_limit_but_not_the_cost() {
    assert_eq!([25, 24, 23].map(|limit| road(3, Some(limit)).cost(&[0, 1, 2])), [22, 24, 42]);
}

#[test]
fn the_split_is_the_best_of_all_cuts() {
    for problem in [5, 12, 40].into_iter().flat_map(samples) {
        let order = Random::new(2).permutation(problem.size());
        let mut least = vec![0];
        for end in 1..=order.len() {
            let starts = (0..end).filter(|&at| problem.infeasibility(&order[at..end]).is_none());
            least.push(starts.map(|at| least[at] + problem.length(&order[at..end])).min().unwrap());
        }
        let routes = problem.split(&order);
        assert_eq!(problem.cost(&order), least[order.len()]);
        assert_eq!(routes.iter().map(|it| problem.length(it)).sum::<Cost>(), least[order.len()]);
        assert!(routes.iter().all(|route| problem.infeasibility(route).is_none()));
    }
}

#[test]
fn the_order_and_direction_of_routes_make_no_difference() {
    let problem = road(2, None);
    let mut order = [2, 1, 0];
    assert_eq!(problem.distance(&order, &[0, 1, 2]), 0);
    assert_eq!(problem.distance(&order, &[1, 0, 2]), 1);
    problem.canonicalize(&mut order);
    assert_eq!(order, [0, 1, 2]);
}

#[test]
fn hooks_agree_with_cost() {
    for problem in [1, 2, 3, 8, 35].into_iter().flat_map(samples) {
        checks::hooks_agree_with_cost(&problem);
    }
}

#[test]
fn the_deep_search_finds_the_optimum() {
    for problem in samples(7) {
        let found = checks::search(&problem, Depth::Deep, &crate::perm::identity(7), 1500);
        assert_eq!(problem.cost(&found), checks::brute_force(&problem));
    }
}

#[test]
fn savings_and_the_descent_beat_a_random_tour_by_far() {
    let problem = samples(40).remove(0);
    let start = crate::perm::identity(40);
    let built = checks::construct(&problem, Rule::Own, 0).unwrap();
    for order in [built, checks::search(&problem, Depth::Descent, &start, 1000)] {
        assert!(4 * problem.cost(&order) < 3 * problem.cost(&start));
    }
}

#[test]
fn a_change_carries_over_only_where_its_routes_are_untouched() {
    let places = [0.0, 1.0, 2.0, 3.0, -1.0, -2.0, -3.0].map(|x| [x, 0.0, 0.0]).to_vec();
    let geometry = Geometry::Points { metric: Metric::Euclidean, exact: false, places };
    let problem = instance(geometry, vec![0, 1, 1, 1, 1, 1, 1], 3, None);
    let (parent, child) = ([0, 2, 1, 3, 5, 4], [0, 1, 2, 3, 5, 4]);
    let joined = problem.carry_over([&parent, &child], &[0, 2, 1, 3, 4, 5]).unwrap();
    assert_eq!(problem.distance(&joined, &[0, 1, 2, 3, 4, 5]), 0);
    assert_eq!(problem.carry_over([&parent, &child], &[1, 0, 2, 3, 4, 5]), None);
}
