//! The problem's own crossover. Without one, the child is a copy for the local search to carry on from.

use super::breeding::{Breeding, Offspring, Pool};
use super::definition::{Operator, Profile};
use crate::method::ledger::BirthStep;
use crate::method::params::parameters;
use crate::method::runtime::Stopped;

pub const PROFILE: Profile = Profile {
    name: "own",
    title: "Own",
    about: "A crossover made for this one problem, if it has one.",
    share: 0.0,
    share_help: "The weight of children by the problem's own crossover; without one, copies.",
};

parameters! {
    Own;
}

impl Operator for Own {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    /// A crossover may try each place for each element that it has to put back.
    fn most_evaluations(&self, pool: &Pool) -> u64 {
        let problem = pool.context.problem;
        if problem.is_black_box() { 1 } else { 100 + (problem.size() as u64).pow(2) }
    }

    fn breed(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        let (problem, parent) = (breeding.pool.context.problem, breeding.parent);
        let mate = breeding.stranger(&[parent]);
        let parents = [parent.order(), mate.order()];
        let Some(crossed) = problem.crossover(parents, breeding.random, breeding.tally) else {
            breeding
                .tell(|| BirthStep::new("copied", parent.order(), "the problem has no crossover"));
            return Ok(Some(parent.solution.clone().into()));
        };
        breeding.take_as_parent("mate", mate);
        breeding.consider("crossed", crossed, || "by the problem's own crossover".into())?;
        Ok(breeding.cheapest())
    }
}
