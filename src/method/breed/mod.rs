//! The ways to make a child. Each breeder is a file, and a line in [`BREEDERS`].

mod de;
mod fixset;
mod ga;
mod own;
mod psoma;
mod soma;

use super::fixset::FixSet;
use super::population::Population;
use super::state::Common;
use super::{Context, Member, Params, Solution, Stopped};
use crate::perm::Random;
use crate::problem::{Cost, Tally};

/// A priced child, or none if the breeder discarded it.
type Child = Result<Option<Solution>, Stopped>;

/// A way to make a child.
pub struct Breeder {
    /// Also the group of its parameters.
    pub name: &'static str,
    /// Its weight among the ensemble's slots.
    pub share: fn(&Params) -> f64,
    pub(super) breed: fn(&Brood, &Member, &mut Random, &mut Tally) -> Child,
}

/// Records name a breeder by its index, so a new one goes last.
pub const BREEDERS: [Breeder; 6] = [
    Breeder { name: "FixSet", share: |params| params.share_fixset, breed: fixset::breed },
    Breeder { name: "DE", share: |params| params.share_de, breed: de::breed },
    Breeder { name: "SOMA", share: |params| params.share_soma, breed: soma::breed },
    Breeder { name: "P-SOMA", share: |params| params.share_psoma, breed: psoma::breed },
    Breeder { name: "GA", share: |params| params.share_ga, breed: ga::breed },
    Breeder { name: "Own", share: |params| params.share_own, breed: own::breed },
];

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

    /// The member that `traveller` migrates towards: the best, who itself follows a random one.
    fn leader_for(&self, traveller: &Member, random: &mut Random) -> &'a Member {
        if traveller.id == self.best_member.id {
            self.stranger(&[traveller], random)
        } else {
            self.best_member
        }
    }
}
