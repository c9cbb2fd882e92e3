use super::*;
use crate::perm::Random;

fn points(metric: Metric, exact: bool, places: &[Place]) -> Distances {
    Distances::new(Geometry::Points { metric, exact, places: places.to_vec() }).unwrap()
}

fn matrix(nodes: usize, weights: &[Cost]) -> Result<Distances, DataError> {
    let weights = weights.to_vec();
    Distances::new(Geometry::Matrix { nodes, units: Units::WHOLE, weights, display: Vec::new() })
}

#[test]
fn each_metric_measures_and_rounds_in_its_own_way() {
    use Metric::*;
    let places = [[0.0; 3], [3.0, 4.2, 1.0]];
    let lengths = [Euclidean, Ceiling, Manhattan, Maximum, Att, Xray1, Xray2]
        .map(|metric| points(metric, false, &places).between(0, 1));
    assert_eq!(lengths, [5, 6, 8, 4, 2, 420, 280]);
    assert_eq!(points(Euclidean, true, &[[0.0; 3], [1.0, 1.0, 0.0]]).between(1, 0), 1_414_214);
    // Half a degree along the equator.
    assert_eq!(points(Geo, false, &[[0.0; 3], [0.0, 0.30, 0.0]]).between(0, 1), 56);
    assert_eq!(points(Globe, false, &[[0.0; 3], [90.0, 0.0, 0.0]]).between(0, 1), 10_008);
}

#[test]
fn the_tree_finds_what_a_scan_finds() {
    let mut random = Random::new(1);
    for metric in [Metric::Euclidean, Metric::Manhattan, Metric::Maximum, Metric::Globe] {
        for nodes in [1, 2, 7, 200] {
            let mut place = |_| [random.below(30) as f64, random.below(30) as f64, 0.0];
            let distances = points(metric, false, &(0..nodes).map(&mut place).collect::<Vec<_>>());
            let scanned = Neighbours::by(nodes, 6, |a, b| distances.between(a, b));
            let lengths = |lists: &Neighbours| -> Vec<_> {
                (0..nodes).flat_map(|node| lists.of(node)).map(|it| it.1).collect()
            };
            assert_eq!(lengths(&distances.nearest(6)), lengths(&scanned));
        }
    }
}

#[test]
fn a_flat_matrix_is_drawn_to_scale() {
    let drawn = matrix(3, &[0, 3, 4, 3, 0, 5, 4, 5, 0]).unwrap().positions();
    let apart = |a: usize, b: usize| (drawn[a].0 - drawn[b].0).hypot(drawn[a].1 - drawn[b].1);
    assert!((apart(0, 1) - 3.0).abs() + (apart(1, 2) - 5.0).abs() < 1e-9);
}

#[test]
fn faulty_numbers_are_refused() {
    assert!(!matrix(2, &[0, 1, 2, 0]).unwrap().is_symmetric());
    for weights in [&[0, 1, 1][..], &[0, -1, 1, 0], &[1, 1, 1, 0], &[0, Cost::MAX, 1, 0]] {
        assert!(matrix(2, weights).is_err(), "{weights:?}");
    }
    let places = vec![[f64::NAN; 3]];
    assert!(Distances::new(Geometry::Points { metric: Metric::Att, exact: true, places }).is_err());
}
