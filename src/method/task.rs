//! Work that outlasts a step: a construction, a local search, or one after the other.
//!
//! A [`Task`] is plain data: how the work began, and how many steps of it are done. The live
//! search sits apart in a [`Worker`]. One that is missing, after a rewind or in a resumed run, is
//! rebuilt by repeating those steps.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::descents::{Exchange, Steepest};
use super::params::Moves;
use super::{Context, Solution, Stopped};
use crate::perm::{Element, Random};
use crate::problem::{Construction, Cost, Depth, Problem, Progress, Rule, Search, Tally};

/// Added to each step's work, so that even steps that report none use a slice up.
const WORK_PER_STEP: u64 = 20;
const WORK_BETWEEN_STOP_CHECKS: u64 = 20_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Beginning {
    From(Solution),
    /// A rule and its variant. A problem that lacks the rule begins at random.
    Build(Rule, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Technique {
    Problems(Depth),
    Steepest(Moves),
    Exchange,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Task {
    beginning: Beginning,
    technique: Technique,
    /// The most steps that the search may make.
    horizon: u64,
    seed: u64,
    steps: u64,
}

impl Task {
    pub fn new(
        beginning: Beginning,
        technique: Technique,
        horizon: u64,
        random: &mut Random,
    ) -> Self {
        Self { beginning, technique, horizon, seed: random.bits(), steps: 0 }
    }
}

/// Where a task stands after a slice of work.
pub enum Report {
    /// With the best solution so far, if that beats the cost that was asked about.
    Going(Option<Solution>),
    Done(Solution),
}

enum Stage<'p> {
    Building(Box<dyn Construction + 'p>),
    /// With the steps that it has left.
    Searching(Box<dyn Search + 'p>, u64),
    Done(Solution),
}

struct Live<'p> {
    task: Task,
    stage: Stage<'p>,
    random: Random,
}

impl<'p> Live<'p> {
    fn begin(problem: &'p dyn Problem, task: &Task) -> Self {
        let mut random = Random::new(task.seed);
        let stage = match &task.beginning {
            Beginning::From(start) if task.horizon == 0 => Stage::Done(start.clone()),
            Beginning::From(start) => Self::search(problem, task, &start.order),
            Beginning::Build(rule, variant) => Stage::Building(
                problem
                    .construction(*rule, *variant)
                    .unwrap_or_else(|| Box::new(Ready(random.permutation(problem.size()).into()))),
            ),
        };
        Self { task: Task { steps: 0, ..task.clone() }, stage, random }
    }

    fn search(problem: &'p dyn Problem, task: &Task, start: &[Element]) -> Stage<'p> {
        let search: Box<dyn Search> = match task.technique {
            Technique::Steepest(moves) => {
                Box::new(Steepest::new(problem.moves_on(start), moves.kinds(problem)))
            }
            Technique::Exchange => Box::new(Exchange::new(problem.moves_on(start))),
            Technique::Problems(depth) => problem.search_from(depth, start, task.horizon),
        };
        Stage::Searching(search, task.horizon)
    }

    fn step(&mut self, problem: &'p dyn Problem, tally: &mut Tally) {
        self.task.steps += 1;
        tally.add(0, WORK_PER_STEP);
        match &mut self.stage {
            Stage::Building(construction) => {
                let Some(order) = construction.step(&mut self.random, tally) else { return };
                let cost = problem.price(&order, tally);
                self.stage = match self.task.horizon {
                    0 => Stage::Done(Solution::canonical(problem, order, cost)),
                    _ => Self::search(problem, &self.task, &order),
                };
            }
            Stage::Searching(search, left) => {
                *left -= 1;
                if search.step(&mut self.random, tally) == Progress::Finished || *left == 0 {
                    self.stage = Stage::Done(Solution::canonical(
                        problem,
                        search.best_order(),
                        search.best_cost(),
                    ));
                }
            }
            Stage::Done(_) => {}
        }
    }

    /// Steps until the task is done or has gone `far_enough`.
    fn run(
        &mut self,
        context: &Context<'_, 'p>,
        far_enough: impl Fn(&Task, &Tally) -> bool,
    ) -> Result<Tally, Stopped> {
        let (mut tally, mut next_check) = (Tally::default(), 0);
        while !matches!(self.stage, Stage::Done(_)) && !far_enough(&self.task, &tally) {
            if tally.work >= next_check {
                context.check_stop()?;
                next_check = tally.work + WORK_BETWEEN_STOP_CHECKS;
            }
            self.step(context.problem, &mut tally);
        }
        Ok(tally)
    }
}

struct Ready(Arc<[Element]>);

impl Construction for Ready {
    fn step(&mut self, _random: &mut Random, _tally: &mut Tally) -> Option<Vec<Element>> {
        Some(self.0.to_vec())
    }
}

/// Keeps one task's search alive from step to step.
#[derive(Default)]
pub struct Worker<'p>(Option<Live<'p>>);

impl<'p> Worker<'p> {
    /// Does about `work` more of `task`. An unfinished search reports a solution below `to_beat`.
    pub fn advance(
        &mut self,
        task: &mut Task,
        work: u64,
        to_beat: Cost,
        context: &Context<'_, 'p>,
        tally: &mut Tally,
    ) -> Result<Report, Stopped> {
        let mut live = self
            .0
            .take()
            .filter(|live| live.task == *task)
            .unwrap_or_else(|| Live::begin(context.problem, task));
        live.run(context, |caught_up, _| caught_up.steps >= task.steps)?;
        *tally += live.run(context, |_, spent| spent.work >= work)?;
        task.steps = live.task.steps;
        let news = match &live.stage {
            Stage::Done(solution) => return Ok(Report::Done(solution.clone())),
            Stage::Searching(search, _) if search.best_cost() < to_beat => {
                Some(Solution::canonical(context.problem, search.best_order(), search.best_cost()))
            }
            _ => None,
        };
        self.0 = Some(live);
        Ok(Report::Going(news))
    }
}

/// The workers of a run. They are only a cache: a run takes the same course without them.
#[derive(Default)]
pub struct Workbench<'p>(Vec<Worker<'p>>);

impl<'p> Workbench<'p> {
    pub(super) fn workers(&mut self, count: usize) -> &mut [Worker<'p>] {
        self.0.resize_with(count, Worker::default);
        &mut self.0
    }
}
