//! `vote=random`, the control that tells a wise vote from merely keeping part of a good solution.

use super::pair::FixedPair;
use super::set::{FixSet, RestingPair, Room};
use super::vote;
use crate::method::population::Population;
use crate::method::runtime::{Context, Stream};
use crate::problem::space::Attribute;

impl FixSet {
    /// As much as the members have `voted` for, but drawn at random from one of the best quarter.
    pub(super) fn fix_as_much_as(
        &mut self,
        voted: Box<Self>,
        population: &Population,
        context: &Context,
    ) {
        let random = &mut context.random(Stream::Control, 0);
        let space = context.problem.space();
        let good = vote::voters(population, &self.elders, population.members().len().div_ceil(4));
        let member = good[random.below(good.len())];
        let mut drawn = space.attributes_of(voted.kind, member, population.best().order());
        random.shuffle(&mut drawn);
        let mut drawn = drawn.into_iter();

        self.kind = voted.kind;
        self.pairs.retain(|pair| pair.pinned);
        let mut room = Room::new(self.kind, member.len());
        self.of_kind().for_each(|pair| room.take(pair));
        let fixed = voted.pairs.iter().filter(|pair| !pair.pinned).zip(&mut drawn);
        let fixed =
            fixed.map(|(it, Attribute(element, position))| FixedPair { element, position, ..*it });
        self.pairs.extend(fixed.filter(|pair| room.has(pair)));
        let resting = voted.resting.iter().zip(drawn);
        let resting = resting.map(|(it, Attribute(element, position))| RestingPair {
            element,
            position,
            ..*it
        });
        self.resting = resting.collect();
        self.orders = voted.orders.as_ref().map(|it| it.as_many_of(member, space, random));
        self.voted = Some(voted);
    }
}
