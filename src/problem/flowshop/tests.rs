use super::*;
use crate::perm::{self, Random};
use crate::problem::drawing::{Ink, Shape};
use crate::problem::{Depth, checks};

fn both_kinds(shop: Shop) -> [FlowShop; 2] {
    [FlowShop::new(shop.clone()).unwrap(), FlowShop::blocking(shop).unwrap()]
}

fn ta001() -> Shop {
    Shop::taillard(20, 5, 873_654_221)
}

#[test]
fn hooks_agree_with_cost() {
    let sizes = [(1, 1), (2, 3), (3, 1), (8, 4)].map(|(n, m)| Shop::taillard(n, m, 5));
    let huge = Shop::new(2, (1..=10).map(|time| (time * 7 % 11) << 53).collect());
    for shop in sizes.into_iter().chain([huge, Shop::new(2, vec![0; 8])]) {
        both_kinds(shop).iter().for_each(|problem| checks::hooks_agree_with_cost(problem));
    }
}

#[test]
fn a_job_that_cannot_move_on_blocks_its_machine() {
    let [buffered, blocking] = both_kinds(Shop::new(2, vec![1, 6, 1, 1, 5, 1]));
    assert_eq!((buffered.cost(&[0, 1, 2]), blocking.cost(&[0, 1, 2])), (9, 13));
    let blocked = |problem: &FlowShop| {
        let mut shapes = problem.draw(&[0, 1, 2]).unwrap().shapes;
        shapes.retain(|shape| matches!(shape, Shape::Bar(_, _, Ink::Muted, _)));
        shapes
    };
    assert_eq!(blocked(&buffered), []);
    assert_eq!(blocked(&blocking), [Shape::Bar((2.0, 0.0), (7.0, 1.0), Ink::Muted, String::new())]);
}

#[test]
fn the_cost_is_the_end_of_the_timetable() {
    for problem in both_kinds(ta001()) {
        let order = Random::new(1).permutation(20);
        let starts = earliest_starts(&problem.shop, problem.waiting(), &order);
        let ends = starts.iter().zip(&problem.shop.times).map(|(start, time)| start + time);
        assert_eq!(ends.max(), Some(problem.cost(&order)));
    }
}

#[test]
fn neh_gives_1286_on_ta001() {
    let ta001 = FlowShop::new(ta001()).unwrap();
    assert_eq!(ta001.cost(&checks::construct(&ta001, Rule::Neh, 0).unwrap()), 1286);
}

#[test]
fn the_first_beam_beats_neh() {
    for problem in both_kinds(Shop::taillard(40, 10, 3)) {
        let cost = |rule| problem.cost(&checks::construct(&problem, rule, 0).unwrap());
        assert!(cost(Rule::Own) < cost(Rule::Neh));
    }
}

#[test]
fn the_deep_search_finds_the_optimum_of_a_small_shop() {
    for problem in both_kinds(Shop::taillard(7, 5, 11)) {
        let found = checks::search(&problem, Depth::Deep, &perm::identity(7), 600);
        assert_eq!(problem.cost(&found), checks::brute_force(&problem));
    }
}
