//! The FixSet's child: the fixed pairs, with the free elements in a parent's order.
//!
//! NewPopul would draw the free elements at random, but such a child is hardly ever good enough
//! to join a population that persists.

use super::{Brood, Child};
use crate::method::Member;
use crate::perm::Random;
use crate::problem::Tally;

pub fn breed(brood: &Brood, parent: &Member, _random: &mut Random, tally: &mut Tally) -> Child {
    Ok(Some(brood.context.solution(brood.fixset.impose_on(parent.order()), tally)))
}
