use super::graph::Graph;
use super::*;
use crate::perm::Random;
use crate::problem::drawing::{Ink, Shape};
use crate::problem::{Depth, Tally, checks};

fn taillard(jobs: usize, machines: usize, seed: u64) -> JobShop {
    JobShop::new(Routes::taillard(jobs, machines, seed * 7919, seed * 104_729)).unwrap()
}

/// Jobs of uneven length that come back to machines, with many times of 0.
fn awkward(jobs: usize, random: &mut Random) -> JobShop {
    let mut route =
        |_| (0..random.between(1, 5)).map(|_| (random.below(3), random.below(3) as Cost)).collect();
    JobShop::new(Routes::new(3, (0..jobs).map(&mut route).collect())).unwrap()
}

#[test]
fn a_jobs_tokens_stand_for_its_operations_in_turn() {
    let jobs = vec![vec![(0, 3), (1, 2)], vec![(1, 4), (0, 1)]];
    let shop = JobShop::new(Routes::new(2, jobs)).unwrap();
    let mut order = [3, 1, 0, 2];
    assert_eq!((shop.starts(&order), shop.cost(&order)), (vec![0, 4, 0, 4], 6));
    assert_eq!(shop.cost(&[0, 1, 2, 3]), 10);
    shop.canonicalize(&mut order);
    assert_eq!(order, [0, 2, 1, 3]);
    assert_eq!(
        shop.draw(&order).unwrap().shapes[2..],
        [
            Shape::Bar((0.0, 1.0), (4.0, 2.0), Ink::Alert, "2".into()),
            Shape::Bar((4.0, 1.0), (6.0, 2.0), Ink::Alert, "1".into()),
        ]
    );
}

#[test]
fn hooks_agree_with_cost() {
    for (jobs, machines) in [(1, 1), (2, 1), (1, 3), (4, 2), (6, 5)] {
        checks::hooks_agree_with_cost(&taillard(jobs, machines, 3));
    }
    let mut random = Random::new(1);
    for jobs in (1..=6).cycle().take(30) {
        checks::hooks_agree_with_cost(&awkward(jobs, &mut random));
    }
}

#[test]
fn the_largest_times_overflow_nothing() {
    let time = crate::problem::MAX_COST / 6;
    let jobs = [[0, 1], [1, 0], [0, 1]].map(|route| route.map(|it| (it, time)).to_vec());
    checks::hooks_agree_with_cost(&JobShop::new(Routes::new(2, jobs.to_vec())).unwrap());
}

#[test]
fn every_listed_shift_leaves_a_schedule_with_true_heads_and_tails() {
    let mut random = Random::new(2);
    let mut path = vec![];
    let mut shifts = vec![];
    let mut made = 0;
    for _ in 0..200 {
        let shop = awkward(6, &mut random);
        let mut graph = Graph::new(&shop, &random.permutation(shop.size()));
        assert!(shop.lower_bound <= graph.makespan());
        for _ in 0..20 {
            graph.critical_path(&mut random, &mut path);
            blocks::list(&shop, &graph, &path, &mut shifts);
            let Some(&(_, shift)) = shifts.get(random.below(shifts.len())) else { break };
            graph.apply(shift);
            made += 1;
            assert_eq!(shop.sequence(graph.order()), graph.order());
            let fresh = Graph::new(&shop, graph.order());
            for (&at, side) in graph.order().iter().flat_map(|at| [(at, BEFORE), (at, AFTER)]) {
                assert_eq!(graph.reach(side, at), fresh.reach(side, at));
            }
        }
    }
    assert!(made > 1000);
}

#[test]
fn the_deep_search_reaches_the_optimum() {
    for (seed, (jobs, machines)) in (1..).zip([(3, 2), (2, 3), (3, 2), (4, 2)]) {
        let shop = taillard(jobs, machines, seed);
        let found = checks::search(&shop, Depth::Deep, &crate::perm::identity(shop.size()), 200);
        assert_eq!(shop.cost(&found), checks::brute_force(&shop));
    }
}

#[test]
fn a_child_lies_on_a_shortest_path_between_its_parents() {
    let shop = taillard(10, 6, 1);
    let mut random = Random::new(3);
    let [one, other] = [(); 2].map(|()| shop.sequence(&random.permutation(60)));
    let child = shop.crossover([&one, &other], &mut random, &mut Tally::default()).unwrap();
    let apart = |first, second| relink::opposed_arcs(&shop, first, second);
    assert_eq!(apart(&one, &child) + apart(&child, &other), apart(&one, &other));
    assert!((30..=50).contains(&(100 * apart(&one, &child) / apart(&one, &other))));
    assert_eq!(relink::opposed_arcs(&taillard(4, 1, 1), &[0, 1, 2, 3], &[3, 1, 2, 0]), 5);
}

#[test]
fn numbers_that_are_no_job_shop_are_refused() {
    for jobs in [vec![], vec![vec![(0, 1)], vec![]], vec![vec![(2, 1)]], vec![vec![(0, -1)]]] {
        assert!(JobShop::new(Routes::new(2, jobs)).is_err());
    }
}
