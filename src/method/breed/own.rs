//! The problem's own crossover. Without one, the child is a copy for the local search to carry on from.

use super::{Brood, Child};
use crate::method::Member;
use crate::perm::Random;
use crate::problem::Tally;

pub fn breed(brood: &Brood, parent: &Member, random: &mut Random, tally: &mut Tally) -> Child {
    brood.context.check_stop()?;
    let mate = brood.stranger(&[parent], random);
    let child = brood.context.problem.crossover([parent.order(), mate.order()], random, tally);
    Ok(Some(
        child.map_or_else(|| parent.solution.clone(), |order| brood.context.solution(order, tally)),
    ))
}
