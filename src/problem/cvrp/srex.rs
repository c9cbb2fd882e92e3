//! Selective route exchange (Nagata and Kobayashi 2010): in one part of the map, a solution
//! takes over the routes of another.

use super::plan::Plan;
use super::split::giant_tour;
use super::{Cvrp, Node, node};
use crate::perm::{Element, Random};
use crate::problem::{Problem, Tally};

/// Customers left without a route are inserted one by one if they number at most this ÷ size.
const MOST_PLACES_TRIED: usize = 2_000_000;

pub fn cross(
    problem: &Cvrp,
    [receiver, donor]: [&[Element]; 2],
    random: &mut Random,
    tally: &mut Tally,
) -> Vec<Element> {
    tally.add(0, 8 * problem.cost_work());
    let (mut own, mut given) = (problem.node_routes(receiver), problem.node_routes(donor));
    let count = random.between(1, own.len().min(given.len()).div_ceil(2));
    let centre = node(random.below(problem.size()) as Element);
    given.sort_by_cached_key(|route| {
        route.iter().map(|&customer| problem.leg(centre, customer)).sum::<i64>()
            / route.len() as i64
    });
    given.truncate(count);

    let mut is_given = vec![false; problem.size() + 1];
    given.iter().flatten().for_each(|&customer| is_given[customer as usize] = true);
    let stays = |customer: &Node| !is_given[*customer as usize];
    // The routes that lose the largest share of their customers are those that are replaced.
    own.sort_by_cached_key(|route| {
        1000 * route.iter().copied().filter(stays).count() / route.len()
    });
    own.iter_mut().for_each(|route| route.retain(stays));

    let homeless: usize = own[..count].iter().map(Vec::len).sum();
    let dissolved = if homeless <= MOST_PLACES_TRIED / problem.size() { count } else { 0 };
    let mut absent: Vec<Node> = own.drain(..dissolved).flatten().collect();
    own.append(&mut given);
    let mut plan = Plan::new(problem, &own);
    random.shuffle(&mut absent);
    absent.into_iter().for_each(|customer| plan.insert(customer, false, tally));
    giant_tour(plan.routes())
}
