//! The FixSet's child: the fixed pairs, with the free elements in a parent's order.
//!
//! NewPopul would draw the free elements at random, but such a child is hardly ever good enough
//! to join a population that persists.

use super::breeding::{Breeding, Offspring, Pool};
use super::definition::{Operator, Profile};
use crate::method::fixset::Heritage;
use crate::method::ledger::BirthStep;
use crate::method::ledger::ballot;
use crate::method::params::{Domain, parameters, used_by};
use crate::method::runtime::{Context, Stopped};

/// At Γ = 1, a drawn child frees up to this share of its elements.
const FREED: f64 = 0.25;

pub const PROFILE: Profile = Profile {
    name: "fixset",
    title: "FixSet",
    about: "Gives a parent all that is fixed: positions, or in the problem's own space its edges, precedences or sides.",
    share: 0.2,
    share_help: "The weight of FixSet children among the slots.",
};

parameters! {
    /// Φ, Γ and the rest belong to the FixSet itself, which a refill uses too.
    FixSetChild in "FixSet", by used_by::ENSEMBLE, if [Need::Breeds("fixset")];
    /// How often a FixSet child draws its free part. With 0 it keeps the parent's.
    draws: usize = 0, "Draws", Domain::whole(0, 1000, 0);
}

impl Operator for FixSetChild {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn most_evaluations(&self, pool: &Pool) -> u64 {
        self.draws.max(1) as u64 * pool.most_evaluations_a_candidate()
    }

    fn breed(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        let (fixset, parent) = (breeding.pool.fixset, breeding.parent.order());
        if self.draws > 0 {
            return self.draw_free_part(breeding);
        } else if breeding.pool.space.is_some() {
            let child = fixset.impose_in_own_space(
                parent,
                breeding.pool.context.problem,
                breeding.random,
                breeding.tally,
            );
            let note = || {
                format!(
                    "the {} fixed {}, and the rest as in the parent",
                    fixset.of_kind().count(),
                    fixset.kind().name()
                )
            };
            breeding.evaluate("imposed", child, note)?;
            return Ok(breeding.cheapest());
        }
        if breeding.is_telling() {
            let vote = ballot::steps(breeding.pool.population.members());
            vote.into_iter().for_each(|step| breeding.tell(|| step));
        }
        breeding.tell(|| {
            let note = format!(
                "the vote has fixed {} of {} places",
                fixset.positions().count(),
                parent.len()
            );
            let fixed = fixset.positions().map(|pair| pair.position as usize);
            BirthStep::new("fixed", &fixset.frame(parent.len()), note).marking(fixed)
        });
        breeding.evaluate("filled", fixset.impose_on(parent), || {
            "the rest in the parent's order".into()
        })?;
        Ok(breeding.cheapest())
    }
}

impl FixSetChild {
    /// NewPopul around the parent's own share of what is agreed on. Γ then frees a few elements,
    /// with each order of magnitude as likely as any other.
    fn draw_free_part(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        let Pool { fixset, context: &Context { problem, .. }, gamma, .. } = *breeding.pool;
        let parent = breeding.parent.order();
        let most_freed = (gamma * FREED * parent.len() as f64).ceil();
        for _ in 0..self.draws {
            let random = &mut *breeding.random;
            let drawn = random.permutation(parent.len());
            let drawn =
                fixset.restore(Heritage::Agreed, drawn, parent, problem, random, breeding.tally);
            let freed = libm::pow(most_freed + 1.0, random.unit()).min(most_freed) as usize;
            let child = problem.space().stray(&drawn, freed, random, breeding.tally);
            let note = "what is agreed on stays, and the rest is random";
            breeding.tell(|| BirthStep::new("drawn", &drawn, note).marking_changes(parent));
            if child != parent {
                let note = || format!("{freed} of the {most_freed} random steps that Γ allows");
                breeding.evaluate("freed", child, note)?;
            }
        }
        Ok(breeding.cheapest_or_copy("what is fixed leaves only the parent"))
    }
}
