//! What an operator must say about itself, and do.

use super::breeding::{Breeding, Offspring, Pool};
use crate::method::ledger::{ChildId, Story};
use crate::method::params::Component;
use crate::method::params::SpaceParams;
use crate::method::population::Member;
use crate::method::runtime::Stopped;
use crate::method::solution::OperatorName;
use crate::perm::Random;
use crate::problem::Tally;

/// How an operator is presented.
pub struct Profile {
    /// Its key, which is also its file's name, and its method's if it has one.
    pub name: &'static str,
    /// As the screen calls it, and the group of its parameters.
    pub title: &'static str,
    /// How it makes a child, for a student.
    pub about: &'static str,
    /// Its weight among the ensemble's slots, unless a preset gives one. A new operator's is 0, so
    /// that stored presets keep their meaning.
    pub share: f64,
    /// The line of help for that weight.
    pub share_help: &'static str,
}

/// A way to make a child. Its fields are its parameters.
pub trait Operator: Component + Sync {
    fn profile(&self) -> &'static Profile;

    /// Why it has no children at all with these values, if that is so.
    fn obstacle(&self, _: SpaceParams) -> Option<String> {
        None
    }

    /// The most evaluations that one child takes, with what its paper's loop adds.
    fn most_evaluations(&self, pool: &Pool) -> u64;

    /// A child of `breeding.parent`, or none if it was discarded.
    fn breed(&self, breeding: &mut Breeding) -> Result<Option<Offspring>, Stopped>;
}

impl dyn Operator + '_ {
    pub fn name(&self) -> OperatorName {
        OperatorName::new(self.profile().name)
    }

    /// Breeds the child of one slot or turn, and tells its story if anyone listens.
    pub(in crate::method) fn child_of(
        &self,
        parent: &Member,
        index: usize,
        pool: &Pool,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Result<Option<Offspring>, Stopped> {
        let context = pool.context;
        context.check_stop()?;
        let story = context.journal.map(|_| Story::new(self.name(), parent.solution.clone()));
        let mut breeding = Breeding::new(pool, parent, random, tally, story);
        let bred = self.breed(&mut breeding)?;
        if let Some((journal, story)) = context.journal.zip(breeding.into_story()) {
            let child = bred.as_ref().map(|bred| bred.solution.clone());
            journal
                .bred(ChildId { generation: context.generation, index }, Story { child, ..story });
        }
        Ok(bred)
    }
}
