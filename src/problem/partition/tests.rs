use super::*;
use crate::perm::{self, Random};
use crate::problem::drawing::{Ink, Shape};
use crate::problem::{Depth, Tally, checks};

fn grid(rows: Element, columns: Element) -> Partition {
    let n = rows * columns;
    let across = (0..n).filter(|at| at % columns > 0).map(|at| (at - 1, at));
    let down = (columns..n).map(|at| (at - columns, at));
    Partition::new(Graph::new(n as usize, across.chain(down).collect())).unwrap()
}

fn canonical(problem: &Partition, mut order: Vec<Element>) -> Vec<Element> {
    problem.canonicalize(&mut order);
    order
}

#[test]
fn the_first_side_of_an_odd_path_has_the_extra_vertex() {
    let path = grid(1, 5);
    assert_eq!([[2, 0, 1, 4, 3], [0, 2, 4, 1, 3]].map(|order| path.cost(&order)), [1, 4]);
    let drawing = path.draw(&[2, 0, 1, 4, 3]).unwrap();
    assert_eq!(
        drawing.shapes.iter().filter(|it| matches!(it, Shape::Path(_, Ink::Alert))).count(),
        1
    );
}

#[test]
fn hooks_agree_with_cost_and_the_deep_search_finds_the_optimum() {
    for size in [1, 2, 3, 7, 8] {
        for graph in
            [Graph::random(size, 3.0, 5), Graph::geometric(size, 4.0, 5), Graph::new(size, vec![])]
        {
            let problem = Partition::new(graph).unwrap();
            checks::hooks_agree_with_cost(&problem);
            let found = checks::search(&problem, Depth::Deep, &perm::identity(size), 200);
            assert_eq!(problem.cost(&found), checks::brute_force(&problem));
        }
    }
}

#[test]
fn no_exchange_improves_on_the_end_of_a_descent() {
    let problem = Partition::new(Graph::random(31, 6.0, 2)).unwrap();
    let end = checks::search(&problem, Depth::Descent, &perm::identity(31), 10_000);
    for (one, other) in (0..16).flat_map(|one| (16..31).map(move |other| (one, other))) {
        let mut exchanged = end.clone();
        exchanged.swap(one, other);
        assert!(problem.cost(&exchanged) >= problem.cost(&end));
    }
}

#[test]
fn the_levels_cut_a_long_grid_across() {
    let grid = grid(6, 60);
    assert_eq!(grid.cost(&checks::construct(&grid, Rule::Own, 0).unwrap()), 6);
    checks::search(&grid, Depth::Deep, &Random::new(1).permutation(360), 500);
}

#[test]
fn swapped_or_shuffled_sides_have_one_canonical_form() {
    let problem = grid(4, 5);
    let mut random = Random::new(1);
    let order = random.permutation(20);
    let mut other: Vec<_> = order.iter().rev().copied().collect();
    random.shuffle(&mut other[..10]);
    assert_eq!(problem.distance(&order, &other), 0);
    assert_eq!(canonical(&problem, order), canonical(&problem, other));
}

#[test]
fn an_exchange_shifts_few_positions_of_the_canonical_form() {
    let problem = grid(20, 20);
    let mut random = Random::new(1);
    let shifted = |_| {
        let mut order = random.permutation(400);
        let before = canonical(&problem, order.clone());
        order.swap(0, 399);
        before.iter().zip(canonical(&problem, order)).filter(|(old, new)| *old != new).count()
    };
    // Sorting each side would shift about 130.
    let mean = (0..50).map(shifted).sum::<usize>() / 50;
    assert!(mean < 40, "{mean}");
}

#[test]
fn a_child_keeps_what_its_parents_agree_on_though_their_sides_are_swapped() {
    let problem = grid(4, 5);
    let first = perm::identity(20);
    let mut second = first.clone();
    second[7..13].reverse();
    second.reverse();
    let child = problem.crossover([&first, &second], &mut Random::new(1), &mut Tally::default());
    let sides = sides_of(&child.unwrap());
    assert_eq!((&sides[..7], &sides[13..]), (&[false; 7][..], &[true; 7][..]));
}

#[test]
fn generated_graphs_have_about_the_degree_asked_for() {
    for graph in [Graph::random(2000, 5.0, 1), Graph::geometric(2000, 5.0, 1)] {
        assert!((4600..5300).contains(&graph.edges.len()), "{}", graph.edges.len());
    }
}

#[test]
fn stored_edges_are_checked() {
    for edges in [vec![(0, 3)], vec![(1, 1)], vec![(0, 1), (0, 1)]] {
        assert!(Partition::new(Graph { vertices: 3, edges, names: Vec::new() }).is_err());
    }
}
