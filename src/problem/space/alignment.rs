//! Writing a solution as much like another as its symmetries allow.

use crate::perm::{self, Element};

/// The start of a round trip, and its direction unless it `is_directed`, at which the most cities
/// stand where they do in `reference`.
pub fn round_trip(tour: &[Element], reference: &[Element], is_directed: bool) -> Vec<Element> {
    let n = tour.len();
    let places = perm::inverse(reference);
    let turned = |mut tour: Vec<Element>| {
        let mut votes = vec![0_usize; n];
        for (position, &city) in tour.iter().enumerate() {
            votes[(places[city as usize] as usize + n - position) % n] += 1;
        }
        let shift = (0..n).rev().max_by_key(|&shift| votes[shift]).unwrap_or(0);
        tour.rotate_right(shift);
        (votes[shift], tour)
    };
    let forwards = turned(tour.to_vec());
    let backwards = (!is_directed).then(|| turned(tour.iter().rev().copied().collect()));
    backwards.filter(|backwards| backwards.0 > forwards.0).unwrap_or(forwards).1
}

/// A `path` in the direction in which its elements' `places` mostly rise.
pub fn rising(path: &[Element], places: &[Element]) -> Vec<Element> {
    let from_middle = |position: usize| 2 * position as i64 + 1 - path.len() as i64;
    let weighted = |(position, &element): (usize, &Element)| {
        from_middle(position) * i64::from(places[element as usize])
    };
    let mut path_in_turn = path.to_vec();
    if path.iter().enumerate().map(weighted).sum::<i64>() < 0 {
        path_in_turn.reverse();
    }
    path_in_turn
}

/// The `routes` one after another, each where most of its stops stand in `reference`.
pub fn routes(routes: &[&[Element]], reference: &[Element]) -> Vec<Element> {
    let places = perm::inverse(reference);
    let mut routes: Vec<_> = routes.iter().map(|route| rising(route, &places)).collect();
    routes.sort_by_cached_key(|route| {
        let mut own: Vec<_> = route.iter().map(|&stop| places[stop as usize]).collect();
        *own.select_nth_unstable(route.len() / 2).1
    });
    routes.concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tour_begins_and_runs_as_the_reference_does() {
        let reference = [0, 1, 2, 3, 4, 5];
        assert_eq!(round_trip(&[2, 1, 0, 5, 4, 3], &reference, false), reference);
        assert_eq!(round_trip(&[3, 4, 5, 0, 1, 2], &reference, true), reference);
        assert_eq!(round_trip(&[2, 1, 0, 5, 4, 3], &reference, true), [2, 1, 0, 5, 4, 3]);
        // One city out of place shifts only those that it passes.
        assert_eq!(round_trip(&[0, 2, 3, 4, 5, 1], &reference, false), [1, 0, 2, 3, 4, 5]);
    }

    #[test]
    fn routes_take_the_order_and_the_direction_of_the_reference() {
        assert_eq!(routes(&[&[5, 4, 0], &[3, 2, 1]], &[0, 1, 2, 3, 4, 5]), [1, 2, 3, 0, 4, 5]);
    }
}
