//! The ways to make a child. Each breeder is a file, and a line in [`BREEDERS`].

mod de;
mod fixset;
mod ga;
mod own;
mod psoma;
mod soma;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::fixset::FixSet;
use super::params::{Migration, SetHandling};
use super::population::Population;
use super::state::Common;
use super::{Context, Member, Method, Params, Solution, Stopped};
use crate::perm::{Element, Random};
use crate::problem::{Cost, Tally};

/// A priced child, or none if the breeder discarded it.
type Child = Result<Option<Solution>, Stopped>;

/// A way to make a child.
pub struct Breeder {
    /// Also the group of its parameters.
    pub name: &'static str,
    /// How it makes a child, for a student.
    pub about: &'static str,
    /// The method that consists of this breeder.
    pub method: Option<Method>,
    /// Its weight among the ensemble's slots.
    pub share: fn(&Params) -> f64,
    pub(super) breed: fn(&Brood, &Member, &mut Random, &mut Tally) -> Child,
}

/// Records name a breeder by its index, so a new one goes last.
pub const BREEDERS: [Breeder; 6] = [
    Breeder {
        name: "FixSet",
        about: "Puts the fixed elements in their positions, and the others in a parent's order.",
        method: Some(Method::FixSet),
        share: |params| params.share_fixset,
        breed: fixset::breed,
    },
    Breeder {
        name: "DE",
        about: "Differential evolution. A mutant is one member plus F times the differences between others. A child takes a share CR of its positions from the mutant.",
        method: Some(Method::De),
        share: |params| params.share_de,
        breed: de::breed,
    },
    Breeder {
        name: "SOMA",
        about: "Self-organising migrating algorithm. A member travels towards a leader, usually the best. The cheapest point on its path is the child.",
        method: Some(Method::Soma),
        share: |params| params.share_soma,
        breed: soma::breed,
    },
    Breeder {
        name: "P-SOMA",
        about: "SOMA for permutations. A member jumps through the values that lie between its own and the leader's.",
        method: Some(Method::PSoma),
        share: |params| params.share_psoma,
        breed: psoma::breed,
    },
    Breeder {
        name: "GA",
        about: "Genetic algorithm. Two parents are cut in three, and the cheapest mix of their parts is the child.",
        method: Some(Method::Ga),
        share: |params| params.share_ga,
        breed: ga::breed,
    },
    Breeder {
        name: "Own",
        about: "A crossover made for this one problem, if it has one.",
        method: None,
        share: |params| params.share_own,
        breed: own::breed,
    },
];

impl Breeder {
    /// Whether it has children under these parameters.
    pub fn is_on(&self, params: &Params) -> bool {
        if params.method == Method::Ensemble {
            (self.share)(params) > 0.0
        } else {
            self.method == Some(params.method)
        }
    }
}

/// The breeder of a method that has one.
pub(super) fn index_of(method: Method) -> u8 {
    BREEDERS.iter().position(|breeder| breeder.method == Some(method)).unwrap_or_default() as u8
}

/// The child of a stand-alone method.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Offspring {
    pub solution: Solution,
    /// See [`Member::indices`].
    pub indices: Option<Arc<[Element]>>,
}

/// A child by the current method's breeder, with what its paper adds to that.
pub(super) fn as_published(
    brood: &Brood,
    parent: &Member,
    random: &mut Random,
    tally: &mut Tally,
) -> Result<Option<Offspring>, Stopped> {
    let params = brood.context.params;
    brood.context.check_stop()?;
    if params.method == Method::Soma && params.set_handling == SetHandling::Discrete {
        return soma::breed_discrete(brood, parent, random, tally);
    }
    let mut child =
        (BREEDERS[usize::from(index_of(params.method))].breed)(brood, parent, random, tally)?;
    if params.method == Method::De && params.improve {
        child = child.map(|child| de::improve(&child, brood, random, tally));
    }
    Ok(child.map(|solution| Offspring { solution, indices: None }))
}

/// A breeder, each as likely as its share; none if all shares are 0.
pub(super) fn draw_by_share(params: &Params, random: &mut Random) -> Option<u8> {
    let shares = BREEDERS.map(|breeder| (breeder.share)(params));
    let mut left = random.unit() * shares.iter().sum::<f64>();
    let index = shares.iter().position(|share| {
        left -= share;
        left < 0.0
    })?;
    Some(index as u8)
}

/// What a breeder may look at.
pub(super) struct Brood<'a, 'p> {
    pub context: &'a Context<'a, 'p>,
    pub population: &'a Population,
    pub fixset: &'a FixSet,
    pub best_member: &'a Member,
    /// The best cost ever seen.
    pub best_cost: Cost,
}

impl<'a, 'p> Brood<'a, 'p> {
    pub fn new(context: &'a Context<'a, 'p>, common: &'a Common) -> Self {
        let Common { population, fixset, best, .. } = common;
        Self { context, population, fixset, best_member: population.best(), best_cost: best.cost }
    }

    /// A random member that is none of `taken`, as long as there is one.
    fn stranger(&self, taken: &[&Member], random: &mut Random) -> &'a Member {
        loop {
            let member = self.population.any(random);
            if self.population.members().len() <= taken.len()
                || taken.iter().all(|other| other.id != member.id)
            {
                return member;
            }
        }
    }

    /// The members that `traveller` migrates towards. The best, having no leader, follows a random one.
    fn leaders_for(&self, traveller: &Member, random: &mut Random) -> Vec<&'a Member> {
        match self.context.params.migration {
            Migration::AllToOne if traveller.id != self.best_member.id => vec![self.best_member],
            Migration::AllToAll => {
                self.population.members().iter().filter(|other| other.id != traveller.id).collect()
            }
            Migration::AllToOne | Migration::Random => vec![self.stranger(&[traveller], random)],
        }
    }

    /// The best of what `migrate` finds on the way to each leader.
    fn best_migration(
        &self,
        traveller: &Member,
        random: &mut Random,
        mut migrate: impl FnMut(&Member, &mut Random) -> Child,
    ) -> Child {
        let mut best: Option<Solution> = None;
        for leader in self.leaders_for(traveller, random) {
            best = best
                .into_iter()
                .chain(migrate(leader, random)?)
                .min_by_key(|solution| solution.cost);
        }
        Ok(best)
    }
}
