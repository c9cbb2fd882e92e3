//! Where a run's tasks are worked on, side by side and a slice at a time.

use rayon::prelude::*;

use super::budget::Parallel;
use super::context::{Context, Stopped};
use super::task::{LiveTask, Task};
use crate::method::common::Common;
use crate::method::ledger::Effort;
use crate::method::solution::{OperatorName, Solution};
use crate::problem::{Cost, Problem, Tally};

/// Where a task stands after a slice of work.
pub enum TaskStatus {
    /// With its best solution so far, if that beats the cost that was asked about.
    Going(Option<Solution>),
    Done(Solution),
}

/// A slice of work on one task.
pub struct Slice {
    /// The task's place in the cache.
    pub place: usize,
    pub work: u64,
    pub status: TaskStatus,
}

impl Slice {
    /// Keeps a new best that it has found. A `child`, as bred, gives its operator the credit, and is
    /// compared with its `parent` once it is finished.
    pub(super) fn enter(
        &self,
        child: Option<(&OperatorName, &Solution)>,
        parent: Option<&Solution>,
        common: &mut Common,
        context: &Context,
    ) {
        let (found, parent) = match &self.status {
            TaskStatus::Going(best) => (best.as_ref(), None),
            TaskStatus::Done(solution) => (Some(solution), parent),
        };
        let Some((operator, bred)) = child else {
            return found.into_iter().for_each(|solution| common.note(solution));
        };
        let child = found.map(|found| [bred, found]);
        common.credit_child(operator, Effort { work: self.work, child, parent }, context);
    }
}

/// The live searches of a run, by place. They are only a cache: a run takes the same course without them.
#[derive(Default)]
pub struct SearchCache<'p> {
    places: Vec<Option<LiveTask<'p>>>,
}

/// A cache for each island, and at least one.
#[derive(Default)]
pub struct SearchCaches<'p>(Vec<SearchCache<'p>>);

impl<'p> SearchCaches<'p> {
    pub(in crate::method) fn of_islands(&mut self, islands: usize) -> &mut [SearchCache<'p>] {
        self.0.resize_with(islands, SearchCache::default);
        &mut self.0
    }

    /// Whether a search must be rebuilt before it can go on. `tasks` has a list for each island.
    pub(in crate::method) fn is_behind(&self, tasks: &[Vec<Option<&Task>>]) -> bool {
        let none = SearchCache::default();
        (0..tasks.len()).any(|island| self.0.get(island).unwrap_or(&none).is_behind(&tasks[island]))
    }

    /// Rebuilds those searches. If it is stopped, it goes on from there the next time.
    pub(in crate::method) fn catch_up(
        &mut self,
        tasks: &[Vec<Option<&Task>>],
        context: &Context<'_, 'p>,
    ) -> Result<(), Stopped> {
        let of_islands = self.of_islands(tasks.len()).par_iter_mut();
        of_islands.zip(tasks).try_for_each(|(cache, tasks)| cache.catch_up(tasks, context))
    }
}

/// A task whose slice is under way.
struct Job<'a, 'p> {
    task: &'a mut Task,
    live: &'a mut Option<LiveTask<'p>>,
    place: usize,
    work: u64,
    /// Once the slice has ended.
    status: Option<TaskStatus>,
}

impl<'p> SearchCache<'p> {
    /// Does about `work` more on each task. There is an entry in `tasks` for each place.
    pub(in crate::method) fn advance<'a>(
        &mut self,
        tasks: impl ExactSizeIterator<Item = Option<&'a mut Task>>,
        work: u64,
        to_beat: Cost,
        context: &Context<'_, 'p>,
        tally: &mut Tally,
    ) -> Result<Vec<Slice>, Stopped> {
        self.places.resize_with(tasks.len(), || None);
        let job = |(place, (task, live)): (usize, (Option<&'a mut Task>, _))| {
            let task = task?;
            let status = task.ready_result().cloned().map(TaskStatus::Done);
            Some(Job { task, live, place, work: 0, status })
        };
        let mut jobs: Vec<_> = tasks.zip(&mut self.places).enumerate().filter_map(job).collect();
        let most_a_move = most_evaluations_a_move(context.problem);
        loop {
            let mut going: Vec<_> = jobs.iter_mut().filter(|job| job.status.is_none()).collect();
            let Some(share) = tally.left().checked_div(going.len() as u64) else { break };
            // Each job pauses a move short of its share of the budget, and what is left is dealt
            // again. When the shares are too small for that, the jobs take the rest in turn.
            let (most_each, pause_at) = match share >= 2 * most_a_move {
                true => (share, share - most_a_move),
                false => (u64::MAX, u64::MAX),
            };
            Parallel { most_each, together: 1 }.run(&mut going, tally, |job, tally| {
                job.go_on(work, pause_at, to_beat, context, tally)
            })?;
        }
        let slice = |Job { place, work, status, .. }| Some(Slice { place, work, status: status? });
        Ok(jobs.into_iter().filter_map(slice).collect())
    }

    fn is_behind(&self, tasks: &[Option<&Task>]) -> bool {
        tasks.iter().enumerate().any(|(place, task)| {
            let live = self.places.get(place).and_then(Option::as_ref);
            task.is_some_and(|task| {
                task.has_begun() && !live.is_some_and(|live| live.is_level_with(task))
            })
        })
    }

    fn catch_up(
        &mut self,
        tasks: &[Option<&Task>],
        context: &Context<'_, 'p>,
    ) -> Result<(), Stopped> {
        self.places.resize_with(tasks.len(), || None);
        self.places.par_iter_mut().zip(tasks).with_max_len(1).try_for_each(|(live, task)| {
            let begun = task.filter(|task| task.has_begun());
            begun.map_or(Ok(()), |task| revive(live, task, context).map(drop))
        })
    }
}

impl<'p> Job<'_, 'p> {
    /// Until the slice has had its `work`, or this call has made `pause_at` evaluations.
    fn go_on(
        &mut self,
        work: u64,
        pause_at: u64,
        to_beat: Cost,
        context: &Context<'_, 'p>,
        tally: &mut Tally,
    ) -> Result<(), Stopped> {
        let (live, work_left) = (revive(self.live, self.task, context)?, work - self.work);
        let far_enough = |spent: &Tally| spent.work >= work_left || spent.evaluations >= pause_at;
        let advanced = live.advance(self.task, context, tally, far_enough);
        self.work += tally.work;
        self.status = match live.result() {
            Some(solution) => Some(TaskStatus::Done(solution.clone())),
            None => (self.work >= work)
                .then(|| TaskStatus::Going(live.best_below(to_beat, context.problem))),
        };
        // A move that the budget cut short is not the move that the task stands for.
        if advanced.is_err() || live.result().is_some() {
            *self.live = None;
        }
        advanced
    }
}

/// The search of `task`, as far as the task has come.
fn revive<'a, 'p>(
    live: &'a mut Option<LiveTask<'p>>,
    task: &Task,
    context: &Context<'_, 'p>,
) -> Result<&'a mut LiveTask<'p>, Stopped> {
    live.take_if(|live| !live.leads_to(task));
    if live.is_none() {
        context.check_stop()?;
    }
    let live = live.get_or_insert_with(|| LiveTask::begin(context.problem, task));
    live.catch_up(task, context).map(|()| live)
}

/// A generous bound. A move of a general search looks at one element, in each kind of move; one of
/// a problem's own search may look at all pairs, or at as many as it can in a millisecond.
fn most_evaluations_a_move(problem: &dyn Problem) -> u64 {
    let n = problem.size() as u64;
    if problem.is_black_box() { 3 * n } else { 2 * n * n.min(1000) + 100_000 }
}
