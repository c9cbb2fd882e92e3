//! Tasks that must all finish before a generation can end, however many steps that takes.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::state::Common;
use super::task::{Report, Task};
use super::{Context, Solution, Stopped, Workbench};
use crate::problem::Tally;

/// How many tasks advance in one step, and by how much work each.
const AT_ONCE: usize = 16;
const SLICE: u64 = 400_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Job {
    Going(Task),
    Done(Solution),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Batch(Vec<Job>);

impl FromIterator<Task> for Batch {
    fn from_iter<T: IntoIterator<Item = Task>>(tasks: T) -> Self {
        Self(tasks.into_iter().map(Job::Going).collect())
    }
}

impl Batch {
    /// One step. Once all tasks are done, returns their solutions in order.
    pub fn advance<'p>(
        &mut self,
        common: &mut Common,
        context: &Context<'_, 'p>,
        workbench: &mut Workbench<'p>,
        tally: &mut Tally,
    ) -> Result<Option<Vec<Solution>>, Stopped> {
        let (workers, to_beat) = (workbench.workers(self.0.len()), common.best.cost);
        let going: Vec<_> = self
            .0
            .iter_mut()
            .zip(workers)
            .filter(|(job, _)| matches!(job, Job::Going(_)))
            .take(context.searches_at_once(AT_ONCE))
            .collect();
        let reports = going.into_par_iter().with_max_len(1).map(|(job, worker)| {
            let mut spent = Tally::default();
            let Job::Going(task) = job else { return Ok((None, spent)) };
            Ok(match worker.advance(task, SLICE, to_beat, context, &mut spent)? {
                Report::Going(news) => (news, spent),
                Report::Done(solution) => {
                    *job = Job::Done(solution.clone());
                    (Some(solution), spent)
                }
            })
        });
        for (news, spent) in reports.collect::<Result<Vec<_>, _>>()? {
            *tally += spent;
            news.inspect(|solution| common.note(solution));
        }
        Ok(self
            .0
            .iter()
            .map(|job| if let Job::Done(solution) = job { Some(solution.clone()) } else { None })
            .collect())
    }
}
