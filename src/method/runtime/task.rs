//! Work that outlasts a step: a construction, a local search, or one after the other.
//!
//! A [`Task`] is plain data: how the work began, and how many moves of it are done. The search
//! itself is a [`LiveTask`]. One that is missing, after a rewind or in a resumed run, is rebuilt by
//! repeating those moves.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::context::{Context, Stopped};
use crate::method::operator::local_opt::{Exchange, Steepest};
use crate::method::params::{Moves, Scan};
use crate::method::solution::Solution;
use crate::perm::{Element, Random};
use crate::problem::{
    Construction, Cost, Depth, Problem, Progress, Rule, Search, SearchRequest, Tally,
};

/// Added to each move's work, so that even moves that report none use a slice up.
const WORK_PER_MOVE: u64 = 20;
const WORK_BETWEEN_STOP_CHECKS: u64 = 20_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Beginning {
    From(Solution),
    /// A rule and its variant. A problem that lacks the rule begins at random.
    Build(Rule, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Technique {
    /// The problem's own local search.
    #[serde(alias = "Problems")]
    Own(Depth),
    Steepest(Moves),
    /// The same descent, which skips the moves that cannot be the best.
    PrunedSteepest(Moves),
    Exchange,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Task {
    beginning: Beginning,
    technique: Technique,
    /// The most moves that the search may make.
    horizon: u64,
    seed: u64,
    /// If the problem is shrunk, the elements that are left.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    free: Option<Arc<[Element]>>,
    #[serde(alias = "steps")]
    moves_made: u64,
}

impl Task {
    pub fn new(
        beginning: Beginning,
        technique: Technique,
        horizon: u64,
        random: &mut Random,
    ) -> Self {
        Self { beginning, technique, horizon, seed: random.bits(), free: None, moves_made: 0 }
    }

    /// The same search on the `free` of `n` elements, with their share of the horizon.
    pub fn shrunk_to(self, free: Vec<Element>, n: usize) -> Self {
        let horizon = self.horizon.saturating_mul(free.len() as u64).div_ceil(n as u64);
        Self { horizon, ..self }.focused_on(free)
    }

    /// The same search, with all its moves spent on the `free` elements.
    pub fn focused_on(self, free: Vec<Element>) -> Self {
        Self { free: Some(free.into()), ..self }
    }

    /// The solution that the search begins from, unless that is yet to be built.
    pub fn start(&self) -> Option<&Solution> {
        if let Beginning::From(start) = &self.beginning { Some(start) } else { None }
    }

    pub fn horizon(&self) -> u64 {
        self.horizon
    }

    pub fn free_elements(&self) -> Option<&[Element]> {
        self.free.as_deref()
    }

    pub fn has_begun(&self) -> bool {
        self.moves_made > 0
    }

    /// The result, if there is nothing to do for it.
    pub fn ready_result(&self) -> Option<&Solution> {
        self.start().filter(|_| self.horizon == 0)
    }
}

enum Stage<'p> {
    Building(Box<dyn Construction + 'p>),
    Searching { search: Box<dyn Search + 'p>, moves_left: u64 },
    Done(Solution),
}

/// A task with its search alive.
pub struct LiveTask<'p> {
    task: Task,
    stage: Stage<'p>,
    random: Random,
}

impl<'p> LiveTask<'p> {
    /// Before the task's first move.
    pub fn begin(problem: &'p dyn Problem, task: &Task) -> Self {
        let mut random = Random::new(task.seed);
        let stage = match &task.beginning {
            Beginning::From(start) if task.horizon == 0 => Stage::Done(start.clone()),
            Beginning::From(start) => Self::search(problem, task, &start.order, start.cost),
            Beginning::Build(rule, variant) => Stage::Building(
                problem
                    .construction(*rule, *variant)
                    .unwrap_or_else(|| Box::new(Ready(random.permutation(problem.size())))),
            ),
        };
        Self { task: Task { moves_made: 0, ..task.clone() }, stage, random }
    }

    fn search(problem: &'p dyn Problem, task: &Task, start: &[Element], cost: Cost) -> Stage<'p> {
        let steepest = |moves: Moves, scan| {
            Box::new(Steepest::new(problem.moves_on(start, cost), moves.kinds(problem), scan))
        };
        let search: Box<dyn Search> = match task.technique {
            Technique::Steepest(moves) => steepest(moves, Scan::Full),
            Technique::PrunedSteepest(moves) => steepest(moves, Scan::Pruned),
            Technique::Exchange => Box::new(Exchange::new(problem.moves_on(start, cost))),
            Technique::Own(depth) => {
                let free = task.free.as_deref();
                problem.search(SearchRequest { depth, start, free, horizon: task.horizon }, cost)
            }
        };
        Stage::Searching { search, moves_left: task.horizon }
    }

    /// Whether it is the same work as `task`, and has come no further.
    pub fn leads_to(&self, task: &Task) -> bool {
        self.task.moves_made <= task.moves_made
            && self.task == Task { moves_made: self.task.moves_made, ..task.clone() }
    }

    pub fn is_level_with(&self, task: &Task) -> bool {
        self.task == *task
    }

    /// Repeats the moves that `task` has behind it. They were counted when they were first made.
    pub fn catch_up(&mut self, task: &Task, context: &Context<'_, 'p>) -> Result<(), Stopped> {
        self.run(context, &mut Tally::default(), |live, _| live.moves_made >= task.moves_made)
    }

    /// Makes moves until the work is done or has gone `far_enough`, and enters them in `task`.
    pub fn advance(
        &mut self,
        task: &mut Task,
        context: &Context<'_, 'p>,
        tally: &mut Tally,
        far_enough: impl Fn(&Tally) -> bool,
    ) -> Result<(), Stopped> {
        let ended = self.run(context, tally, |_, tally| far_enough(tally));
        task.moves_made = self.task.moves_made;
        if tally.has_refused()
            && task.has_begun()
            && let Stage::Building(construction) = &mut self.stage
            && let Some(order) = construction.conclude()
        {
            context.report(context.problem.evaluate(&order, tally), || order);
        }
        self.report_best(context);
        ended
    }

    pub fn result(&self) -> Option<&Solution> {
        if let Stage::Done(solution) = &self.stage { Some(solution) } else { None }
    }

    /// The best solution of a search that goes on, if it costs less than `cost`.
    pub fn best_below(&self, cost: Cost, problem: &dyn Problem) -> Option<Solution> {
        let Stage::Searching { search, .. } = &self.stage else { return None };
        (search.best_cost() < cost)
            .then(|| Solution::canonical(problem, search.best_order(), search.best_cost()))
    }

    fn run(
        &mut self,
        context: &Context<'_, 'p>,
        tally: &mut Tally,
        far_enough: impl Fn(&Task, &Tally) -> bool,
    ) -> Result<(), Stopped> {
        let mut stop_checks = context.stop_checks(WORK_BETWEEN_STOP_CHECKS);
        while self.result().is_none() && !far_enough(&self.task, tally) && tally.affords(1) {
            stop_checks(tally)?;
            self.make_move(context.problem, tally);
            tally.note(|| self.least_cost());
        }
        if tally.has_refused() { Err(Stopped) } else { Ok(()) }
    }

    fn make_move(&mut self, problem: &'p dyn Problem, tally: &mut Tally) {
        self.task.moves_made += 1;
        tally.add(0, WORK_PER_MOVE);
        match &mut self.stage {
            Stage::Building(construction) => {
                let Some(order) = construction.make_move(&mut self.random, tally) else { return };
                let cost = problem.evaluate(&order, tally);
                self.stage = match self.task.horizon {
                    0 => Stage::Done(Solution::canonical(problem, order, cost)),
                    _ => Self::search(problem, &self.task, &order, cost),
                };
            }
            Stage::Searching { search, moves_left } => {
                *moves_left -= 1;
                if search.make_move(&mut self.random, tally) == Progress::Finished
                    || *moves_left == 0
                {
                    let (order, cost) = (search.best_order(), search.best_cost());
                    self.stage = Stage::Done(Solution::canonical(problem, order, cost));
                }
            }
            Stage::Done(_) => {}
        }
    }

    /// Of all solutions that it has met.
    fn least_cost(&self) -> Cost {
        match &self.stage {
            Stage::Building(_) => Cost::MAX,
            Stage::Searching { search, .. } => {
                search.pending_move().map_or_else(|| search.best_cost(), |(_, cost)| cost)
            }
            Stage::Done(solution) => solution.cost,
        }
    }

    fn report_best(&self, context: &Context) {
        match &self.stage {
            Stage::Building(_) => {}
            Stage::Searching { search, .. } => match search.pending_move() {
                Some((change, cost)) => context.report(cost, || {
                    let mut order = search.best_order();
                    change.apply(&mut order);
                    order
                }),
                None => context.report(search.best_cost(), || search.best_order()),
            },
            Stage::Done(solution) => context.best_seen.report(solution.cost, || solution.clone()),
        }
    }
}

struct Ready(Vec<Element>);

impl Construction for Ready {
    fn make_move(&mut self, _random: &mut Random, _tally: &mut Tally) -> Option<Vec<Element>> {
        Some(self.0.clone())
    }
}
