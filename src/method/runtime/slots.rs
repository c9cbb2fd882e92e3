//! The ensemble's candidates while local search improves them.
//!
//! A slot holds one at a time. Each generation gives every slot the same slice of work, and a
//! search that needs more goes on in the next. So generations are short and even, whatever the search.

use serde::{Deserialize, Serialize};

use super::candidate::Candidate;
use super::context::Stopped;
use super::search_cache::TaskStatus;
use super::stored::stored_as_tuple;
use super::task::Task;
use crate::method::algorithm::Step;
use crate::method::solution::Solution;

#[derive(Clone, Debug, PartialEq)]
struct Occupant {
    candidate: Candidate,
    task: Task,
}

stored_as_tuple!(Occupant { candidate, task });

/// A candidate that has left its slot.
pub struct Finished {
    pub slot: usize,
    pub candidate: Candidate,
    /// `None` if it was discarded.
    pub solution: Option<Solution>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Slots(Vec<Option<Occupant>>);

impl Slots {
    /// Makes them so many, and lists the free ones.
    pub fn free_of(&mut self, count: usize) -> Vec<usize> {
        self.0.resize(count, None);
        (0..count).filter(|&slot| self.0[slot].is_none()).collect()
    }

    pub fn occupy(&mut self, slot: usize, candidate: Candidate, task: Task) {
        self.0[slot] = Some(Occupant { candidate, task });
    }

    /// Gives each slot a slice of local search, and returns those that have finished, in slot order.
    /// `on_leaving` may still change a solution before the next slot is looked at.
    pub fn advance(
        &mut self,
        step: &mut Step,
        on_leaving: impl Fn(&Candidate, Solution, &mut Step) -> Result<Solution, Stopped>,
    ) -> Result<Vec<Finished>, Stopped> {
        let tasks = self.0.iter_mut().map(|it| it.as_mut().map(|it| &mut it.task));
        let work = step.context.slice(1000 * step.params.ensemble.slice as u64);
        let to_beat = step.common.best.cost;
        let mut finished = Vec::new();
        for slice in step.searches.advance(tasks, work, to_beat, step.context, step.tally)? {
            let slot = slice.place;
            let Some(Occupant { candidate, task }) = &self.0[slot] else { continue };
            let child = candidate.operator().zip(task.start());
            slice.enter(child, candidate.parent_at_birth(), step.common, step.context);
            if let TaskStatus::Done(solution) = slice.status
                && let Some(Occupant { candidate, .. }) = self.0[slot].take()
            {
                let solution = Some(on_leaving(&candidate, solution, step)?);
                finished.push(Finished { slot, candidate, solution });
            }
        }
        Ok(finished)
    }

    pub fn candidates(&self) -> impl Iterator<Item = &Candidate> {
        self.0.iter().flatten().map(|it| &it.candidate)
    }

    pub fn tasks(&self) -> Vec<Option<&Task>> {
        self.0.iter().map(|it| it.as_ref().map(|it| &it.task)).collect()
    }
}
