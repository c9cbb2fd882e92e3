use super::params::Release;
use super::vote::Agreement;
use super::*;
use crate::perm::{self, Element, Random};
use crate::problem::space::{Attribute, AttributeKind};

const ORDERS: [&[Element]; 5] =
    [&[0, 1, 2, 3], &[0, 1, 3, 2], &[0, 1, 2, 3], &[0, 2, 3, 1], &[1, 0, 2, 3]];

fn fix(set: &mut FixSet, params: &FixSetParams) {
    let agreements = set.vote_on_positions(&ORDERS, params);
    set.fix(agreements, 4, params);
}

fn fixed_at(phi: f64) -> FixSet {
    let mut set = FixSet::default();
    fix(&mut set, &FixSetParams { phi, ..FixSetParams::default() });
    set
}

fn pairs(set: &FixSet) -> Vec<(Element, Element)> {
    set.pairs.iter().map(|pair| (pair.element, pair.position)).collect()
}

#[test]
fn pairs_are_fixed_from_phi_on_and_the_higher_share_wins_a_contest() {
    assert_eq!(pairs(&fixed_at(0.8)), [(0, 0)]);
    assert_eq!(pairs(&fixed_at(0.2)), [(0, 0), (1, 1), (2, 2), (3, 3)]);
}

#[test]
fn worn_out_pairs_go_or_else_the_weakest_and_they_sit_a_generation_out() {
    let mut set = fixed_at(0.6);
    let mut params = FixSetParams::default();
    set.release(&params, 1);
    fix(&mut set, &params);
    assert_eq!(pairs(&set), [(0, 0), (2, 2), (3, 3)]);
    params.gamma = 0.6;
    set.release(&params, 2);
    fix(&mut set, &params);
    assert_eq!(pairs(&set), [(0, 0), (1, 1)]);
}

#[test]
fn by_age_a_pair_stays_for_two_generations() {
    let (mut set, params) =
        (fixed_at(0.6), FixSetParams { release: Release::Age, ..Default::default() });
    for expected in [4, 0] {
        set.pairs.iter_mut().for_each(|pair| pair.age += 1);
        set.release(&params, 1);
        assert_eq!(set.pairs.len(), expected);
    }
}

#[test]
fn a_self_tuning_phi_falls_until_something_is_fixed_and_rises_over_a_crowd() {
    for (phi, tuned) in [(1.0, 0.75), (0.2, 0.8)] {
        let mut set = FixSet::default();
        fix(&mut set, &FixSetParams { phi, self_tune: true, ..Default::default() });
        assert_eq!((pairs(&set), set.tuned_phi()), (vec![(0, 0)], Some(tuned)));
    }
}

#[test]
fn a_pinned_pair_ousts_its_rivals_and_outlasts_any_gamma() {
    let (mut set, params) = (fixed_at(0.6), FixSetParams { gamma: 0.2, ..Default::default() });
    assert_eq!(set.pairs[0].generations_left(&params), Some(3));
    set.pin(1, 0, 0.2);
    assert_eq!(pairs(&set), [(2, 2), (3, 3), (1, 0)]);
    (1..9).for_each(|generation| set.release(&params, generation));
    assert_eq!((pairs(&set), set.pairs[0].generations_left(&params)), (vec![(1, 0)], None));
    set.unpin(1, 0, 9);
    assert_eq!(pairs(&set), []);
}

#[test]
fn new_members_keep_the_fixed_pairs() {
    let set = fixed_at(0.8);
    assert_eq!(set.impose_on(&[3, 1, 0, 2]), [0, 3, 1, 2]);
    let drawn = set.fill_at_random(4, &mut Random::new(1));
    assert!(drawn[0] == 0 && perm::is_permutation(&drawn));
}

#[test]
fn a_city_gets_two_fixed_edges_and_the_depot_any_number() {
    let agreed = |(element, position), alpha| Agreement { element, position, alpha };
    let votes = [(0, 1), (0, 2), (0, 3), (1, 5), (2, 5), (3, 5), (2, 3)];
    let mut set = FixSet { kind: AttributeKind::Edge, ..FixSet::default() };
    set.fix(
        votes
            .into_iter()
            .zip((1..=7).rev())
            .map(|(edge, votes)| agreed(edge, f64::from(votes) / 7.0))
            .collect(),
        5,
        &FixSetParams { phi: 0.1, ..Default::default() },
    );
    assert_eq!(
        set.attributes(),
        [(0, 1), (0, 2), (1, 5), (2, 5), (3, 5)].map(|(one, other)| Attribute(one, other))
    );
}
