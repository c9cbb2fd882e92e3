//! Selective route exchange (Nagata and Kobayashi 2010): in one part of the map, a solution
//! takes over the routes of another.

use super::plan::Plan;
use super::split::giant_tour;
use super::{Cvrp, Node, node};
use crate::perm::{Element, Random};
use crate::problem::{Cost, Problem, Tally};

/// Customers left without a route are inserted one by one if they number at most this ÷ size.
const MOST_PLACES_TRIED: usize = 2_000_000;

pub fn cross(
    problem: &Cvrp,
    [receiver, donor]: [&[Element]; 2],
    random: &mut Random,
    tally: &mut Tally,
) -> Vec<Element> {
    let own = problem.node_routes(receiver);
    let mut given = problem.node_routes(donor);
    let count = random.between(1, own.len().min(given.len()).div_ceil(2));
    let centre = node(random.below(problem.size()) as Element);
    given.sort_by_cached_key(|route| mean_leg(problem, centre, route));
    given.truncate(count);
    take_over(problem, own, given, random, tally)
}

pub fn mean_leg(problem: &Cvrp, from: Node, route: &[Node]) -> Cost {
    route.iter().map(|&customer| problem.leg(from, customer)).sum::<Cost>() / route.len() as Cost
}

/// The `given` routes take the place of as many of the `own`.
pub fn take_over(
    problem: &Cvrp,
    mut own: Vec<Vec<Node>>,
    mut given: Vec<Vec<Node>>,
    random: &mut Random,
    tally: &mut Tally,
) -> Vec<Element> {
    tally.add(0, 8 * problem.cost_work());
    let count = given.len().min(own.len());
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
    plan.stand_in = Some(0);
    random.shuffle(&mut absent);
    absent.reverse();
    while let Some(customer) = absent.pop_if(|_| tally.affords(1)) {
        plan.insert(customer, tally);
    }
    giant_tour(plan.routes().chain([absent]))
}
