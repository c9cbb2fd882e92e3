use super::*;
use crate::perm::{self, Random};
use crate::problem::checks;
use crate::problem::distances::Geometry;
use crate::problem::tsp::{Cities, Tsp};

/// Symmetric and not, with each choice of ends.
fn tours(cities: usize) -> impl Iterator<Item = OpenTour> {
    let ends = [(None, None), (Some(2), None), (None, Some(0)), (Some(3), Some(1))];
    [true, false].into_iter().flat_map(move |is_symmetric| {
        let mut random = Random::new(3);
        let mut weights: Vec<_> =
            (0..cities * cities).map(|_| 1 + random.below(99) as Cost).collect();
        for (from, to) in (0..cities).flat_map(|from| (0..cities).map(move |to| (from, to))) {
            if from == to {
                weights[from * cities + to] = 0;
            } else if is_symmetric {
                weights[from * cities + to] = weights[to * cities + from];
            }
        }
        let geometry =
            Geometry::Matrix { nodes: cities, units: Units::WHOLE, weights, display: Vec::new() };
        ends.map(|(first, last)| {
            let open = Some(Ends { first, last });
            OpenTour::new(Cities { open, ..Cities::new(geometry.clone(), Vec::new()) }).unwrap()
        })
    })
}

#[test]
fn the_best_round_trip_is_the_best_path_between_the_ends() {
    for tour in tours(6) {
        let best_path = perm::all(6).iter().map(|order| tour.cost(order)).min();
        let geometry = tour.paths.distances().geometry().clone();
        let round_trip = Tsp::new(Cities::new(geometry, Vec::new())).unwrap();
        let best_trip = perm::all(7).into_iter().min_by_key(|it| round_trip.cost(it));
        assert_eq!(
            best_trip.map(|it| tour.cost(&tour.paths.open(it))),
            best_path,
            "{:?}",
            tour.ends()
        );
    }
}

#[test]
fn hooks_agree_with_the_cost() {
    tours(12).for_each(|tour| checks::hooks_agree_with_cost(&tour));
}
