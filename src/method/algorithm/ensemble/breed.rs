//! What begins in each free slot: a child or a renewal, and the local search that improves it.

use super::Ensemble;
use super::decomposition::Parts;
use crate::method::algorithm::Step;
use crate::method::fixset::Shrink;
use crate::method::ledger::Effort;
use crate::method::operator::Pool;
use crate::method::params::Params;
use crate::method::population::Member;
use crate::method::runtime::{
    Beginning, BirthRecord, Candidate, Finished, Parallel, Source, Stopped, Stream, Task, Technique,
};
use crate::perm::Random;
use crate::problem::{Rule, Tally};

/// A free slot, and what is to begin in it.
struct FreeSlot {
    slot: usize,
    candidate: Candidate,
    random: Random,
}

impl Ensemble {
    /// Fills each free slot: with a waiting renewal, or else with the child of a random parent, by
    /// an operator that is drawn by its share. Returns the children that their operator discarded.
    pub(super) fn breed(&mut self, step: &mut Step) -> Result<Vec<Finished>, Stopped> {
        let Step { params, context, .. } = *step;
        let free = self.slots.free_of(context.searches_at_once(params.ensemble.slots));
        let horizon = self.growth.horizon(&params.ensemble, context.problem.size());
        let parts = Parts::beside(&self.slots, params);
        let (pool, tally) = step.pool();

        let mut turns = params.ensemble.in_turn.then(|| self.parents_in_turn(&pool));
        let must_wait = params.ensemble.divide && self.is_renewing();
        let assign = |slot| {
            let mut random = context.random(Stream::Slot, slot);
            let child =
                || (!must_wait).then(|| draw_child(turns.as_mut(), params, &pool, &mut random))?;
            let candidate = self.waiting.pop_front().or_else(child)?;
            Some(FreeSlot { slot, candidate, random })
        };
        let mut free: Vec<_> = free.into_iter().filter_map(assign).take(parts.most_new).collect();

        let operators =
            free.iter().map(|it| params.operators.named(it.candidate.operator()?.as_str()));
        let most_each = operators.flatten().map(|it| it.most_evaluations(&pool)).max().unwrap_or(1);
        // Imposing what is fixed may take an evaluation of its own.
        let most_each = most_each * (1 + u64::from(pool.heeds));
        let tasks = Parallel { most_each, together: 1 }.run(&mut free, tally, |free, tally| {
            Ok((free.begin_search(horizon, &parts, params, &pool, tally)?, tally.work))
        })?;

        let mut discarded = Vec::new();
        for (FreeSlot { slot, candidate, .. }, (task, work)) in free.into_iter().zip(tasks) {
            if let Some(operator) = candidate.operator() {
                step.common.credit_child(operator, Effort { work, ..Effort::default() }, context);
            }
            task.iter().for_each(|task| self.growth.count_moves(task.horizon()));
            match task {
                Some(task) => self.slots.occupy(slot, candidate, task),
                None => discarded.push(Finished { slot, candidate, solution: None }),
            }
        }
        Ok(discarded)
    }

    /// The members who have no child under way, in a random order. None while any is being renewed.
    fn parents_in_turn<'a>(&self, pool: &Pool<'a, '_>) -> Vec<&'a Member> {
        if self.is_renewing() {
            return Vec::new();
        }
        let is_busy = |member: &Member| self.slots.candidates().any(|it| it.is_child_of(member));
        let mut free: Vec<_> = pool.population.members().iter().filter(|it| !is_busy(it)).collect();
        pool.context.random(Stream::Turns, 0).shuffle(&mut free);
        free
    }
}

/// Of the next parent whose turn it is, if members take `turns`, or else of any.
fn draw_child(
    turns: Option<&mut Vec<&Member>>,
    params: &Params,
    pool: &Pool,
    random: &mut Random,
) -> Option<Candidate> {
    let operator = params.operators.draw(random)?;
    let parent = match turns {
        Some(turns) => turns.pop()?,
        None => pool.population.any(random),
    };
    let birth =
        BirthRecord { generation: pool.context.generation, parent: parent.solution.clone() };
    Some(Candidate::Child { operator: operator.name(), parent: parent.id, birth: Some(birth) })
}

impl FreeSlot {
    /// A local search of `horizon` moves on the whole problem. `None` if there is nothing to begin from.
    fn begin_search(
        &mut self,
        horizon: u64,
        parts: &Parts,
        params: &Params,
        pool: &Pool,
        tally: &mut Tally,
    ) -> Result<Option<Task>, Stopped> {
        let Some(beginning) = self.beginning(params, pool, tally)? else { return Ok(None) };
        // The next wider beam waits for this one.
        let is_beam = matches!(self.candidate, Candidate::Renew { source: Source::Larger(_), .. });
        let horizon = if is_beam { 0 } else { horizon };
        let search = Technique::Own(params.ensemble.search.depth());
        let task = Task::new(beginning, search, horizon, &mut self.random);
        let free = task.start().and_then(|child| {
            parts.free_elements(
                &self.candidate,
                &child.order,
                params,
                pool,
                &mut self.random,
                tally,
            )
        });
        Ok(Some(match free {
            Some(free) if params.fixset.shrink == Shrink::Focus => task.focused_on(free),
            Some(free) => task.shrunk_to(free, pool.context.problem.size()),
            None => task,
        }))
    }

    fn beginning(
        &mut self,
        params: &Params,
        pool: &Pool,
        tally: &mut Tally,
    ) -> Result<Option<Beginning>, Stopped> {
        let context = pool.context;
        let (member, source) = match &self.candidate {
            &Candidate::Renew { member, source } => (member, source),
            Candidate::Child { operator, parent, .. } => {
                let operator = params.operators.named(operator.as_str());
                let Some((operator, parent)) = operator.zip(pool.population.find(*parent)) else {
                    return Ok(None);
                };
                let child = operator.child_of(parent, self.slot, pool, &mut self.random, tally)?;
                return Ok(child.map(|child| Beginning::From(child.solution)));
            }
        };
        Ok(match source {
            Source::Construction(rule, variant) => Some(Beginning::Build(rule, variant)),
            Source::Larger(variant) => Some(Beginning::Build(Rule::Own, variant)),
            Source::Itself => {
                pool.population.find(member).map(|it| Beginning::From(it.solution.clone()))
            }
            Source::NewPopul => {
                context.check_stop()?;
                let order = pool.fixset.new_popul(context.problem, &mut self.random, tally);
                Some(Beginning::From(context.evaluate(order, tally)?))
            }
        })
    }
}
