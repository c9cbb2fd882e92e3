//! Path relinking (Peng, Lü and Cheng 2015), and the distance that it walks: the pairs of
//! operations on one machine that two schedules have in opposite order.

use super::JobShop;
use crate::perm::{Element, Random};
use crate::problem::Tally;

/// The most neighbours that one walk compares.
const MAX_COMPARISONS: usize = 1_000_000;
/// Parents that differ in under one arc in so many have nothing new between them.
pub const TOO_CLOSE: u64 = 100;

/// Scaled to the number of operations, which stands for a quarter of all arcs or more:
/// even unrelated schedules agree on most of them.
pub fn scaled_distance(shop: &JobShop, first: &[Element], second: &[Element]) -> usize {
    let size = first.len() as u64;
    let opposed = opposed_arcs(shop, first, second);
    (4 * size * opposed).div_ceil(shop.arcs.max(1)).min(size) as usize
}

/// A schedule about half way from one parent to the other, with every arc that they share.
/// If they are too close for that, it is a step in a random direction.
pub fn child(
    shop: &JobShop,
    parents: [&[Element]; 2],
    random: &mut Random,
    tally: &mut Tally,
) -> Vec<Element> {
    let [mut order, mut guide] = parents.map(|parent| shop.sequence(parent));
    let apart = opposed_arcs(shop, &order, &guide);
    let least = shop.arcs.div_ceil(TOO_CLOSE);
    let mut length = apart * random.between(35, 50) as u64 / 100;
    if apart < least {
        (guide, length) = (shop.sequence(&random.permutation(order.len())), least);
    }
    let comparisons = walk(shop, &mut order, &guide, length, random);
    tally.add(0, (30 * order.len() + 4 * comparisons) as u64);
    order
}

/// Swaps neighbours that `guide` has the other way round, until `length` arcs are reversed.
/// Both keep each job in order, so no swap can make a cycle. Returns the comparisons made.
pub fn walk(
    shop: &JobShop,
    order: &mut [Element],
    guide: &[Element],
    mut length: u64,
    random: &mut Random,
) -> usize {
    let mut places = vec![0; guide.len()];
    guide.iter().enumerate().for_each(|(place, &at)| places[at as usize] = place);
    let mut comparisons = 0;
    while length > 0 && comparisons < MAX_COMPARISONS && order != guide {
        for _ in 0..order.len() {
            let at = random.below(order.len() - 1);
            let (one, next) = (order[at] as usize, order[at + 1] as usize);
            if length > 0 && places[one] > places[next] {
                order.swap(at, at + 1);
                length -= u64::from(shop.operations[one].machine == shop.operations[next].machine);
            }
        }
        comparisons += order.len();
    }
    comparisons
}

/// Counts inversions, with a Fenwick tree for each machine. Both orders hold operations.
pub fn opposed_arcs(shop: &JobShop, first: &[Element], second: &[Element]) -> u64 {
    let mut trees = vec![Vec::<u32>::new(); shop.routes.machines];
    let mut ranks = vec![0; first.len()];
    for &at in first {
        let tree = &mut trees[shop.operations[at as usize].machine];
        ranks[at as usize] = tree.len();
        tree.push(0);
    }
    let mut opposed = 0;
    for &at in second.iter().rev() {
        let tree = &mut trees[shop.operations[at as usize].machine];
        let (mut below, mut above) = (ranks[at as usize], ranks[at as usize]);
        while below > 0 {
            opposed += u64::from(tree[below - 1]);
            below &= below - 1;
        }
        while above < tree.len() {
            tree[above] += 1;
            above |= above + 1;
        }
    }
    opposed
}
