//! The FixSet's child: the fixed pairs, with the free elements in a parent's order.
//!
//! NewPopul would draw the free elements at random, but such a child is hardly ever good enough
//! to join a population that persists.

use super::breeding::{Breeding, Offspring, Pool};
use super::definition::{Operator, Profile};
use crate::method::ledger::BirthStep;
use crate::method::ledger::ballot;
use crate::method::params::{Domain, parameters, used_by};
use crate::method::runtime::Stopped;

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
    /// A FixSet child strays up to so many random steps an element, where it is free.
    redraw: f64 = 0.0, "Redraw", Domain::SHARE;
}

impl Operator for FixSetChild {
    fn profile(&self) -> &'static Profile {
        &PROFILE
    }

    fn advice(&self) -> Option<&'static str> {
        Some("Raise Φ, or give it more Effort")
    }

    fn most_evaluations(&self, pool: &Pool) -> u64 {
        pool.most_evaluations_a_candidate()
    }

    fn breed(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        let (fixset, parent) = (breeding.pool.fixset, breeding.parent.order());
        if self.redraw > 0.0 {
            return self.redraw_free_part(breeding);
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
    /// Between NewPopul and a mutation: the parent strays, and then gets back all that is fixed.
    /// Each order of magnitude of steps is as likely as any other.
    fn redraw_free_part(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped> {
        let context = breeding.pool.context;
        let parent = breeding.parent.order();
        let most = (self.redraw * parent.len() as f64).max(1.0);
        let steps = libm::pow(most, breeding.random.unit()).round() as usize;
        let strayed = context.problem.space().stray(parent, steps, breeding.random, breeding.tally);
        breeding.consider("strayed", strayed, || format!("{steps} steps at random"))?;
        Ok(breeding.cheapest_or_copy("what is fixed leaves only the parent"))
    }
}
