//! Searches on a part of the problem: what fixing leaves free (`shrink`), and parts that are
//! searched side by side and whose gains add up (`divide`).

use crate::method::algorithm::Step;
use crate::method::fixset::Shrink;
use crate::method::ledger::Effort;
use crate::method::operator::Pool;
use crate::method::params::Params;
use crate::method::runtime::{Candidate, Slots, Stopped, Task};
use crate::method::solution::Solution;
use crate::perm::{Element, Random};
use crate::problem::Tally;
use crate::problem::space::Settled;

/// Where nearly all is fixed, a search still gets about so many elements, drawn at random.
const FEWEST_FREE: usize = 10;

/// How the problem is shared among the searches that begin in a generation.
pub struct Parts {
    /// A child must know the parts that all others have taken, so under `divide` they begin one by one.
    pub most_new: usize,
    /// The elements that other searches are working on, sorted.
    taken: Vec<Element>,
}

impl Parts {
    pub fn beside(slots: &Slots, params: &Params) -> Self {
        if !params.ensemble.divide {
            return Self { most_new: usize::MAX, taken: Vec::new() };
        }
        let parts = slots.tasks().into_iter().flatten().filter_map(Task::free_elements);
        let mut taken: Vec<_> = parts.flatten().copied().collect();
        taken.sort_unstable();
        Self { most_new: 1, taken }
    }

    /// What is left of the problem for the search of a `child`, if fixing shrinks it.
    pub fn free_elements(
        &self,
        candidate: &Candidate,
        child: &[Element],
        params: &Params,
        pool: &Pool,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        let parent = &candidate.parent_at_birth()?.order;
        let shrinks = match params.fixset.shrink {
            Shrink::None => false,
            Shrink::FixSet => candidate.operator()?.as_str() == "fixset",
            Shrink::All | Shrink::Focus => true,
        };
        let has_search = params.fixset.fixing && params.ensemble.effort > 0.0;
        let space =
            pool.space.filter(|it| shrinks && has_search && it.kind() == pool.fixset.kind())?;
        tally.add(0, 40 * child.len() as u64);
        let fixed = &pool.fixset.sorted_attributes();
        let mut free =
            space.free_elements(child, Settled { parent, fixed, taken: &self.taken }, random);
        free.extend((free.len()..FEWEST_FREE).map(|_| random.below(child.len()) as Element));
        free.sort_unstable();
        free.dedup();
        (free.len() < child.len()).then_some(free)
    }
}

/// Under `divide`: the best member with the change that made `child` of its parent, if that parent
/// has gone meanwhile, the change still fits, and that is better. Else `child`.
pub fn carry_over(
    candidate: &Candidate,
    child: Solution,
    step: &mut Step,
) -> Result<Solution, Stopped> {
    let population = &step.common.population;
    let space = step.context.problem.space();
    if step.params.ensemble.divide
        && let Some((operator, parent)) = candidate.operator().zip(candidate.parent_at_birth())
        && population.members().iter().all(|member| member.solution != *parent)
        && let Some(order) =
            space.carry_over([&parent.order, &child.order], population.best().order())
    {
        let joined = step.context.evaluate(order, step.tally)?;
        let effort = Effort { child: Some([parent, &joined]), ..Effort::default() };
        step.common.credit_child(operator, effort, step.context);
        return Ok(joined.min(child));
    }
    Ok(child)
}
