//! What an operator works with while it breeds one child.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::migration::Migration;
use crate::method::fixset::{FixSet, Heritage};
use crate::method::ledger::{BirthStep, Story};
use crate::method::params::Method;
use crate::method::population::{Member, Population};
use crate::method::runtime::{Context, Stopped};
use crate::method::solution::Solution;
use crate::perm::{Element, Random};
use crate::problem::space::Space;
use crate::problem::{Cost, Tally};

/// What an operator has bred.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offspring {
    pub solution: Solution,
    /// See [`Member::indices`].
    pub indices: Option<Arc<[Element]>>,
}

impl From<Solution> for Offspring {
    fn from(solution: Solution) -> Self {
        Self { solution, indices: None }
    }
}

/// The mating pool: all that the children of one generation are bred from.
pub struct Pool<'a, 'p> {
    pub context: &'a Context<'a, 'p>,
    pub population: &'a Population,
    pub fixset: &'a FixSet,
    pub best_member: &'a Member,
    pub is_clustered: bool,
    pub migration: Migration,
    /// If the operators work in the problem's own space, and not on labels.
    pub space: Option<&'p dyn Space>,
    pub method: Method,
    /// Whether every child keeps what is fixed.
    pub heeds: bool,
    pub gamma: f64,
}

impl Pool<'_, '_> {
    /// The most evaluations that it takes to make a candidate and to evaluate it. In a problem's own
    /// space, each place may be tried for each element that has to be put back.
    pub fn most_evaluations_a_candidate(&self) -> u64 {
        let problem = self.context.problem;
        if self.space.is_none() || problem.is_black_box() {
            1
        } else {
            100 + (problem.size() as u64).pow(2)
        }
    }

    /// The most leaders that one member travels towards.
    pub fn most_leaders(&self) -> u64 {
        let members = self.population.members().len() as u64;
        if self.migration == Migration::AllToAll { members } else { 1 }
    }
}

/// One child in the making.
pub struct Breeding<'a, 'p> {
    pub pool: &'a Pool<'a, 'p>,
    pub parent: &'a Member,
    pub random: &'a mut Random,
    pub tally: &'a mut Tally,
    story: Option<Story>,
    /// The first of the cheapest candidates so far.
    cheapest: Option<(Cost, Vec<Element>)>,
}

impl<'a, 'p> Breeding<'a, 'p> {
    pub(super) fn new(
        pool: &'a Pool<'a, 'p>,
        parent: &'a Member,
        random: &'a mut Random,
        tally: &'a mut Tally,
        story: Option<Story>,
    ) -> Self {
        Self { pool, parent, random, tally, story, cheapest: None }
    }

    pub(super) fn into_story(self) -> Option<Story> {
        self.story
    }

    /// Whether anyone listens to the child's story.
    pub fn is_telling(&self) -> bool {
        self.story.is_some()
    }

    /// Adds a step to the child's story. It is made only if anyone listens.
    pub fn tell(&mut self, step: impl FnOnce() -> BirthStep) {
        if let Some(story) = &mut self.story {
            story.add(step);
        }
    }

    /// Names a further parent in the child's story.
    pub fn take_as_parent(&mut self, name: &'static str, member: &Member) {
        if let Some(story) = &mut self.story {
            story.parents.push(member.solution.clone());
            story.add(|| BirthStep {
                cost: Some(member.cost()),
                ..BirthStep::new(name, member.order(), "")
            });
        }
    }

    /// Evaluates a candidate for the child, and says whether it is the cheapest so far. Under `heed`
    /// it first gets back what is fixed in its parent, and is dropped if that leaves only the parent.
    pub fn consider(
        &mut self,
        name: &'static str,
        order: Vec<Element>,
        note: impl FnOnce() -> String,
    ) -> Result<bool, Stopped> {
        let Pool { heeds, fixset, context, .. } = *self.pool;
        if !heeds || fixset.count() == 0 {
            return self.evaluate(name, order, note);
        }
        self.tell(|| BirthStep::new(name, &order, note()));
        let parent = self.parent.order();
        let kept = fixset.restore(
            Heritage::Fixed,
            order,
            parent,
            context.problem,
            self.random,
            self.tally,
        );
        if kept == parent {
            self.tell(|| BirthStep::new("heeded", &kept, "what is fixed leaves only the parent"));
            return Ok(false);
        }
        self.evaluate("heeded", kept, || "with what is fixed put back".into())
    }

    /// The same for a candidate that is to stay as it is.
    pub fn evaluate(
        &mut self,
        name: &'static str,
        order: Vec<Element>,
        note: impl FnOnce() -> String,
    ) -> Result<bool, Stopped> {
        if self.cheapest.is_some() {
            self.pool.context.check_stop()?;
        }
        let (cost, parent) = (self.pool.context.cost(&order, self.tally)?, self.parent.order());
        self.tell(|| {
            let changed = (0..order.len()).filter(|&position| order[position] != parent[position]);
            BirthStep { cost: Some(cost), ..BirthStep::new(name, &order, note()).marking(changed) }
        });
        let is_cheapest = self.cheapest.as_ref().is_none_or(|&(least, _)| cost < least);
        if is_cheapest {
            self.cheapest = Some((cost, order));
        }
        Ok(is_cheapest)
    }

    /// The cheapest candidate, or else a copy of the parent for the local search to carry on from.
    pub fn cheapest_or_copy(&mut self, why: &str) -> Option<Offspring> {
        self.cheapest().or_else(|| {
            let parent = self.parent;
            self.tell(|| BirthStep::new("copied", parent.order(), why));
            Some(parent.solution.clone().into())
        })
    }

    /// The first of the cheapest candidates that were considered, if any was.
    pub fn cheapest(&mut self) -> Option<Offspring> {
        let (cost, order) = self.cheapest.take()?;
        Some(Solution::canonical(self.pool.context.problem, order, cost).into())
    }

    /// A random member that is none of `taken`, as long as there is one.
    pub fn stranger(&mut self, taken: &[&Member]) -> &'a Member {
        let population = self.pool.population;
        loop {
            let member = population.any(self.random);
            if population.members().len() <= taken.len()
                || taken.iter().all(|other| other.id != member.id)
            {
                return member;
            }
        }
    }

    /// The members that the parent migrates towards. The best, having no leader, follows a random one.
    pub fn leaders(&mut self) -> Vec<&'a Member> {
        let (pool, traveller) = (self.pool, self.parent);
        match pool.migration {
            Migration::AllToOne if traveller.id != pool.best_member.id => vec![pool.best_member],
            Migration::AllToAll => {
                pool.population.members().iter().filter(|other| other.id != traveller.id).collect()
            }
            Migration::AllToOne | Migration::Random => vec![self.stranger(&[traveller])],
        }
    }
}
