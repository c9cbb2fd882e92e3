//! The first population (Thesis §5.1.1).

use super::clusters::Clusters;
use super::members::Population;
use super::params::PopulationParams;
use crate::method::runtime::{Context, Stream};
use crate::method::solution::{Origin, Solution};
use crate::perm::{self, Element};
use crate::problem::Tally;

impl Population {
    /// The `given` solutions, then random ones; if clustered, up to half are structured.
    ///
    /// A stop or the end of the budget leaves it smaller, but never empty.
    pub(in crate::method) fn first(
        params: &PopulationParams,
        context: &Context,
        given: &[Vec<Element>],
        tally: &mut Tally,
    ) -> Self {
        let (n, size) = (context.problem.size(), params.population);
        let room = size.saturating_sub(given.len());
        let structured: Vec<_> =
            structured(n).take(if params.clustered { room / 2 } else { 0 }).collect();
        let random = (0..room - structured.len())
            .map(|index| context.random(Stream::Newcomers, index).permutation(n));
        let orders = (given.iter().map(|order| (order.clone(), Origin::Given)))
            .chain(random.map(|order| (order, Origin::Random)))
            .chain(structured.into_iter().map(|order| (order, Origin::Structured)));

        let mut population = Self { members: Vec::new(), clusters: Clusters::default(), births: 0 };
        let (orders, origins): (Vec<_>, Vec<_>) = orders.unzip();
        let affordable = (orders.len() as u64).min(tally.left().max(1)) as usize;
        let costs = context.problem.batch_costs(&orders[..affordable]).unwrap_or_default();
        tally.add(costs.len() as u64, 0);
        for (index, (order, origin)) in orders.into_iter().zip(origins).enumerate() {
            let cost = match costs.get(index) {
                Some(&cost) => cost,
                None if index > 0 && (tally.left() == 0 || (context.stop)()) => break,
                None => context.problem.evaluate(&order, tally),
            };
            let solution = Solution::canonical(context.problem, order, cost);
            let member = population.new_member(solution, origin);
            population.members.push(member);
        }
        population.clusters = Clusters::cut(&population.members, params);
        population
    }
}

/// Fig. 5.4: the ascending and the descending order, cut into 1, 2, 3, … blocks, in every
/// arrangement of the blocks but the one that changes nothing.
fn structured(n: usize) -> impl Iterator<Item = Vec<Element>> {
    const MOST_BLOCKS: usize = 8;
    (1..=n.min(MOST_BLOCKS)).flat_map(move |blocks| {
        let arrangements = usize::from(blocks > 1)..(1..=blocks).product();
        arrangements.flat_map(move |rank| {
            let block = |index: Element| {
                (index as usize * n / blocks) as Element
                    ..((index as usize + 1) * n / blocks) as Element
            };
            let ascending: Vec<_> = arrangement(blocks, rank).into_iter().flat_map(block).collect();
            let descending = ascending.iter().map(|element| n as Element - 1 - element).collect();
            [ascending, descending]
        })
    })
}

/// A different permutation of `0..n` for each `rank` below n!, and the identity for 0.
fn arrangement(n: usize, mut rank: usize) -> Vec<Element> {
    let mut left = perm::identity(n);
    let mut take = |choices: usize| {
        let index = rank % choices;
        rank /= choices;
        left.remove(index)
    };
    (1..=n).rev().map(&mut take).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn structured_members_are_blocks_of_the_sorted_orders() {
        let first: Vec<_> = structured(6).take(5).collect();
        assert_eq!(
            first,
            [
                [0, 1, 2, 3, 4, 5],
                [5, 4, 3, 2, 1, 0],
                [3, 4, 5, 0, 1, 2],
                [2, 1, 0, 5, 4, 3],
                [2, 3, 0, 1, 4, 5]
            ]
        );
        assert!(structured(50).take(500).all(|order| perm::is_permutation(&order)));
    }
}
