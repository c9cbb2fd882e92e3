//! Tasks that must all finish before a generation can end, however many steps that takes.

use serde::{Deserialize, Serialize};

use super::context::Stopped;
use super::search_cache::TaskStatus;
use super::task::Task;
use crate::method::algorithm::Step;
use crate::method::solution::{OperatorName, Solution};

/// How many tasks advance in one step, and by how much work each.
const AT_ONCE: usize = 16;
const SLICE: u64 = 400_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Entry {
    Going(Task),
    Done(Solution),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Batch(Vec<Entry>);

impl FromIterator<Task> for Batch {
    fn from_iter<T: IntoIterator<Item = Task>>(tasks: T) -> Self {
        Self(tasks.into_iter().map(Entry::Going).collect())
    }
}

impl Batch {
    /// One step. Once all tasks are done, returns their solutions in order. If the tasks begin from
    /// children, their `operator` has the credit.
    pub fn advance(
        &mut self,
        operator: Option<&OperatorName>,
        step: &mut Step,
    ) -> Result<Option<Vec<Solution>>, Stopped> {
        let mut room = step.context.searches_at_once(AT_ONCE);
        let tasks = self.0.iter_mut().map(|entry| match entry {
            Entry::Going(task) if room > 0 => {
                room -= 1;
                Some(task)
            }
            _ => None,
        });
        let work = step.context.slice(SLICE);
        let to_beat = step.common.best.cost;
        for slice in step.searches.advance(tasks, work, to_beat, step.context, step.tally)? {
            let entry = &mut self.0[slice.place];
            let Entry::Going(task) = entry else { continue };
            slice.enter(operator.zip(task.start()), None, step.common, step.context);
            if let TaskStatus::Done(solution) = slice.status {
                *entry = Entry::Done(solution);
            }
        }
        let solution = |entry: &Entry| match entry {
            Entry::Done(solution) => Some(solution.clone()),
            Entry::Going(_) => None,
        };
        Ok(self.0.iter().map(solution).collect())
    }

    pub fn tasks(&self) -> Vec<Option<&Task>> {
        self.0
            .iter()
            .map(|entry| if let Entry::Going(task) = entry { Some(task) } else { None })
            .collect()
    }
}
