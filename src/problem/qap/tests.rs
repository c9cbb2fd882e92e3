use super::*;
use crate::perm::{Move, Random};
use crate::problem::drawing::{Ink, Shape};
use crate::problem::{Depth, SearchRequest, Tally, checks};

/// With diagonals, entries below `bound`, and each matrix symmetric or not.
fn drawn(size: usize, bound: usize, symmetric: [bool; 2]) -> Qap {
    let mut random = Random::new(size as u64);
    let [a, b] = symmetric.map(|symmetric| {
        let raw: Vec<_> = (0..size * size).map(|_| random.below(bound) as Cost).collect();
        let mirror = |at: usize| if symmetric { at.min(at % size * size + at / size) } else { at };
        (0..raw.len()).map(|at| raw[mirror(at)]).collect()
    });
    qap(size, a, b)
}

fn qap(size: usize, a: Vec<Cost>, b: Vec<Cost>) -> Qap {
    Qap::new(Matrices { size, a, b, units: Units::WHOLE }).unwrap()
}

fn assert_lanes_follow_the_plain_search(qap: &Qap) {
    assert!(qap.narrow.is_some());
    let start = Random::new(3).permutation(qap.size());
    let course = |mut search: Box<dyn crate::problem::Search + '_>| {
        let mut random = Random::new(1);
        let mut tally = Tally::default();
        let step = |_| (search.make_move(&mut random, &mut tally), search.best_cost());
        let costs: Vec<_> = (0..300).map(step).collect();
        assert_eq!(search.best_cost(), qap.cost(&search.best_order()));
        (costs, search.best_order(), tally, random.bits())
    };
    let vector = qap.search(SearchRequest::whole(Depth::Deep, &start, 300)).unwrap();
    assert_eq!(course(vector), course(qap.plain_search(&start)));
}

#[test]
fn a_worked_example() {
    let example = qap(3, vec![1, 2, 0, 0, 0, 3, 4, 0, 0], vec![0, 5, 6, 7, 8, 9, 1, 2, 0]);
    assert_eq!(example.cost(&[1, 2, 0]), 8 + 2 * 9 + 3 + 4 * 5);
    assert_eq!(example.summary(), "QAP 3, flow dominance 1.38");
}

#[test]
fn hooks_agree_with_cost_and_the_deep_search_finds_the_optimum() {
    for (size, bound) in [(1, 9), (2, 9), (3, 2), (7, 100), (7, 10_000_000)] {
        let qap = drawn(size, bound, [false; 2]);
        checks::hooks_agree_with_cost(&qap);
        let found = checks::search(&qap, Depth::Deep, &perm::identity(size), 400);
        assert_eq!(qap.cost(&found), checks::brute_force(&qap));
    }
}

#[test]
fn lanes_follow_the_plain_search_whatever_the_symmetry_and_the_padding() {
    for symmetric in [[true, true], [true, false], [false, true], [false, false]] {
        for (size, bound) in [(2, 50), (16, 3), (17, 50), (35, 3000)] {
            assert_lanes_follow_the_plain_search(&drawn(size, bound, symmetric));
        }
    }
}

#[test]
fn lanes_are_used_up_to_the_edge_of_32_bits_and_no_further() {
    let edge = |far| {
        let (mut a, mut b) = (vec![0; 16], vec![0; 16]);
        (a[1], a[11], b[1], b[11]) = (1, 1, far, far);
        qap(4, a, b)
    };
    assert_lanes_follow_the_plain_search(&edge((1 << 30) - 1));
    assert!(edge(1 << 30).narrow.is_none());
}

#[test]
fn costs_stay_right_when_the_delta_matrix_takes_over() {
    let qap = drawn(20, 100, [false; 2]);
    let mut random = Random::new(1);
    let mut order = perm::identity(20);
    let mut tally = Tally::default();
    let mut swaps = qap.neighbourhood(&order).unwrap();
    for _ in 0..200 {
        let change = Move::random(MoveKind::Swap, 20, &mut random);
        tally = Tally::default();
        let cost = swaps.evaluate(change, &mut tally);
        swaps.apply(change, cost, &mut Tally::default());
        change.apply(&mut order);
        assert_eq!(cost, qap.cost(&order));
    }
    assert!(tally.work < 20);
}

#[test]
fn twins_have_one_canonical_form() {
    let twins = qap(3, vec![1, 0, 1, 0, 0, 0, 1, 0, 1], (0..9).collect());
    let mut order = [2, 1, 0];
    twins.canonicalize(&mut order);
    assert_eq!(order, [0, 1, 2]);
    checks::hooks_agree_with_cost(&twins);
}

#[test]
fn a_child_keeps_what_its_parents_share() {
    let qap = drawn(20, 100, [true; 2]);
    let mut random = Random::new(1);
    let (first, mut second) = (perm::identity(20), perm::identity(20));
    second[8..].rotate_left(1);
    let child = qap.crossover([&first, &second], &mut random, &mut Tally::default()).unwrap();
    assert_eq!(child[..8], first[..8]);
}

#[test]
fn the_beam_lays_a_grid_of_flows_out_on_a_grid_of_sites() {
    let side = 5;
    let n = 25;
    let steps = |a: usize, b: usize| {
        ((a / side).abs_diff(b / side) + (a % side).abs_diff(b % side)) as Cost
    };
    let names = Random::new(3).permutation(n);
    let cells = || (0..n).flat_map(|a| (0..n).map(move |b| (a, b)));
    let flow =
        |(a, b): (usize, usize)| Cost::from(steps(names[a] as usize, names[b] as usize) == 1);
    let flows: Vec<_> = cells().map(flow).collect();
    let links = flows.iter().sum::<Cost>();
    let grid = qap(n, flows, cells().map(|(a, b)| steps(a, b)).collect());
    assert_eq!(grid.cost(&checks::construct(&grid, Rule::Own, 0).unwrap()), links);
    assert!(drawn(20, 100, [true; 2]).construction(Rule::Own, 0).is_none());
}

/// Four sites across and three deep.
fn grid() -> Vec<Cost> {
    let apart = |one: usize, other: usize| {
        ((one % 4).abs_diff(other % 4) + (one / 4).abs_diff(other / 4)) as Cost
    };
    (0..144).map(|at| apart(at / 12, at % 12)).collect()
}

#[test]
fn a_grid_is_drawn_from_its_distances_with_the_long_flows_picked_out() {
    let mut flows = vec![0; 144];
    flows[1] = 5;
    flows[11] = 9;
    let drawing = qap(12, flows, grid()).draw(&perm::identity(12)).unwrap();
    let mut expected = vec![
        Shape::Path(vec![(0.0, 0.0), (3.0, 2.0)], Ink::Alert),
        Shape::Path(vec![(0.0, 0.0), (1.0, 0.0)], Ink::Series(2)),
    ];
    let place = |site: u32| (f64::from(site % 4), f64::from(site / 4));
    expected.extend((0..12).map(|it| Shape::Dot(place(it), Ink::Plain, (it + 1).to_string())));
    assert_eq!(drawing.shapes, expected);
    assert_eq!(drawing.caption, "the 2 heaviest flows, 100% of all flow");
}

#[test]
fn a_mirror_image_is_aligned_whichever_matrix_holds_the_floor() {
    let floor = grid();
    let flows: Vec<_> = (0..144).map(|at| if at % 7 == 1 { at } else { 0 }).collect();
    let sites = Random::new(1).permutation(12);
    let mirrored: Vec<_> = sites.iter().map(|site| site / 4 * 4 + 3 - site % 4).collect();
    let plain = qap(12, flows.clone(), floor.clone());
    assert_eq!(plain.symmetries().len(), 3);
    assert_eq!(plain.aligned(&mirrored, &sites), sites);
    let [facilities, mirrored] = [sites, mirrored].map(|order| perm::inverse(&order));
    assert_eq!(qap(12, floor, flows).aligned(&mirrored, &facilities), facilities);
}
