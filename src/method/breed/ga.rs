//! Two-point crossover with six children (Thesis §5.2.1).

use super::{Brood, Child};
use crate::method::Member;
use crate::method::population::CLUSTERS;
use crate::perm::{self, Element, Keep, Move, MoveKind, Random};
use crate::problem::Tally;

/// How often a mate with the parent's spread is drawn again.
const TRIES_FOR_ANOTHER_SPREAD: usize = 10;

pub fn breed(brood: &Brood, parent: &Member, random: &mut Random, tally: &mut Tally) -> Child {
    let (mate, mutation) = (mate(brood, parent, random), brood.context.params.mutation);
    let (first, second) = random.pair(parent.order().len() - 1);
    let cuts = (first.min(second) + 1, first.max(second) + 1);
    let children = six_children([parent.order(), mate.order()], cuts).map(|mut child| {
        perm::repair(&mut child, Keep::Random, random);
        if mutation > 0.0 && random.chance(mutation) {
            Move::random(MoveKind::Swap, child.len(), random).apply(&mut child);
        }
        child
    });
    brood.context.cheapest(children, tally)
}

/// Any other member; in a clustered population, one of another cluster and another spread.
fn mate<'a>(brood: &Brood<'a, '_>, parent: &Member, random: &mut Random) -> &'a Member {
    if !brood.context.params.clustered {
        return brood.stranger(&[parent], random);
    }
    let own = brood.population.clusters().of(parent.deviation);
    let mut draw = || {
        brood.population.any_of_cluster((own + random.between(1, CLUSTERS - 1)) % CLUSTERS, random)
    };
    let unlike =
        (0..TRIES_FOR_ANOTHER_SPREAD).map(|_| draw()).find(|mate| mate.spread != parent.spread);
    unlike.unwrap_or_else(draw)
}

/// Table 5.6: every mix of the three regions but the parents themselves.
fn six_children(
    parents: [&[Element]; 2],
    (first, second): (usize, usize),
) -> impl Iterator<Item = Vec<Element>> {
    (1..7).map(move |mix: usize| {
        [
            &parents[mix >> 2][..first],
            &parents[mix >> 1 & 1][first..second],
            &parents[mix & 1][second..],
        ]
        .concat()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thesis_table_5_6() {
        let children: Vec<_> =
            six_children([&[2, 5, 4, 3, 1, 6], &[3, 4, 1, 2, 6, 5]], (2, 4)).collect();
        let table = [
            [2, 5, 4, 3, 6, 5],
            [2, 5, 1, 2, 1, 6],
            [2, 5, 1, 2, 6, 5],
            [3, 4, 4, 3, 1, 6],
            [3, 4, 4, 3, 6, 5],
            [3, 4, 1, 2, 1, 6],
        ];
        assert_eq!(children, table);
    }
}
