//! The facts that a move is said to alter are those that it alters.

use std::collections::BTreeMap;

use super::aspect::Aspect;
use super::repertoire::Repertoire;
use crate::method::runtime::{Seen, fingerprint};
use crate::perm::{self, Element, Random};

/// The plain version: all the facts of a whole order.
fn facts(aspect: Aspect, order: &[Element]) -> Vec<(u64, f32)> {
    let n = order.len();
    let pair = |a: Element, b: Element| u64::from(a) * (n as u64 + 1) + u64::from(b);
    let framed = [&[n as Element], order, &[n as Element]].concat();
    let (links, placed) = (framed.windows(2), (0..).zip(order.iter().copied()));
    match aspect {
        Aspect::Neighbours => {
            links.map(|it| (pair(it[0].min(it[1]), it[0].max(it[1])), 1.0)).collect()
        }
        Aspect::Successors => links.map(|it| (pair(it[0], it[1]), 1.0)).collect(),
        Aspect::Precedences => (0..n)
            .flat_map(|late| (0..late).map(move |early| (order[early], order[late])))
            .filter(|(early, late)| early > late)
            .map(|(early, late)| (pair(late, early), 1.0))
            .collect(),
        Aspect::Positions => placed.map(|(at, it)| (pair(it, at), 1.0)).collect(),
        Aspect::Lateness => {
            placed.map(|(at, it)| (it.into(), 4.0 * at as f32 / n as f32)).collect()
        }
    }
}

#[test]
fn each_aspect_tells_the_difference_between_the_facts_before_and_after_a_move() {
    let random = &mut Random::new(1);
    for n in [2, 3, 5, 9, 20] {
        let mut repertoire = Repertoire::new(n);
        repertoire.review(random);
        for aspect in Aspect::ALL.repeat(100) {
            let (before, change) = (random.permutation(n), repertoire.draw(random).change());
            let mut after = before.clone();
            change.apply(&mut after);
            assert_ne!(before, after);
            let mut balance = BTreeMap::new();
            let mut add = |fact, by: f32| *balance.entry(fact).or_insert(0.0) += by;
            if aspect.changes(&before, change, &mut add) {
                facts(aspect, &before).into_iter().for_each(|(fact, by)| add(fact, by));
                facts(aspect, &after).into_iter().for_each(|(fact, by)| add(fact, -by));
                assert!(balance.values().all(|it| it.abs() < 1e-4), "{aspect:?} {change:?}");
            }
        }
    }
}

#[test]
fn every_order_of_seven_elements_is_remembered() {
    let (mut seen, orders) = (Seen::new(7), perm::all(7));
    for (cost, order) in (0..).zip(&orders) {
        assert!(!seen.is_complete());
        seen.note(fingerprint(order), cost);
        seen.note(fingerprint(order), cost);
    }
    assert!(seen.is_complete());
    assert!((0..).zip(&orders).all(|(cost, it)| seen.cost_of(fingerprint(it)) == Some(cost)));
}
