//! All that a search remembers, and the step from one state to the next.

use serde::{Deserialize, Serialize};

use super::algorithm::annealing::{Annealing, Heat};
use super::algorithm::construction::Opening;
use super::algorithm::ensemble::{Chapter, Ensemble};
use super::algorithm::evolution::Evolution;
use super::algorithm::external::External;
use super::algorithm::learning::{Finding, Learner, LearningWalk};
use super::algorithm::tflm::Tflm;
use super::algorithm::{Algorithm, Step, StepReport};
use super::common::Common;
use super::fixset::{FixSet, consensus};
use super::ledger::{Acceptance, Credit};
use super::params::{Level, Method, Params};
use super::population::{Member, Population};
use super::runtime::{Context, Islands, SearchCaches, Stopped, Task};
use super::solution::{Origin, Solution};
use crate::perm::{self, Element};
use crate::problem::{INFEASIBLE, Problem, Tally};

/// What only one method knows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum MethodState {
    Ensemble(Ensemble),
    #[serde(rename = "LocalMinima")]
    Tflm(Tflm),
    Evolution(Evolution),
    Annealing(Annealing),
    /// A construction is all there is to it.
    Baseline,
    /// A user's algorithm keeps its state to itself.
    External,
}

impl MethodState {
    fn new(method: Method) -> Self {
        match method {
            Method::Ensemble => Self::Ensemble(Ensemble::default()),
            Method::FixSet => Self::Tflm(Tflm::default()),
            Method::De | Method::Soma | Method::PSoma | Method::Ga => {
                Self::Evolution(Evolution::default())
            }
            Method::Anneal => Self::Annealing(Annealing::default()),
            Method::Neh | Method::Meta | Method::Atcs => Self::Baseline,
            Method::External => Self::External,
        }
    }

    fn step(&mut self, step: &mut Step) -> Result<StepReport, Stopped> {
        match self {
            Self::Ensemble(algorithm) => algorithm.step(step),
            Self::Tflm(algorithm) => algorithm.step(step),
            Self::Evolution(algorithm) => algorithm.step(step),
            Self::Annealing(algorithm) => algorithm.step(step),
            Self::Baseline => Ok(StepReport::GENERATION),
            Self::External => Err(Stopped),
        }
    }

    fn tasks(&self) -> Vec<Option<&Task>> {
        match self {
            Self::Ensemble(algorithm) => algorithm.tasks(),
            Self::Tflm(algorithm) => algorithm.tasks(),
            Self::Evolution(algorithm) => algorithm.tasks(),
            Self::Annealing(algorithm) => algorithm.tasks(),
            Self::Baseline | Self::External => Vec::new(),
        }
    }
}

/// The work that has outlasted a step.
#[derive(Clone, Copy, Debug, Default)]
pub struct UnderWay {
    pub constructions: usize,
    pub searches: usize,
}

/// A search between two steps. Cloning it copies no member's permutation.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    pub(super) common: Common,
    method: Method,
    /// Constructions to finish before the method begins.
    opening: Option<Opening>,
    pub(super) inner: MethodState,
    /// What has been learnt about a user's cost function. It outlasts a change of method.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    learner: Option<Box<Learner>>,
    #[serde(default, skip_serializing_if = "Islands::is_empty")]
    islands: Islands,
    /// `None` while local search has only been at its full level.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    chapter: Option<Chapter>,
}

impl State {
    /// Generation 0, which only evaluates the first population. It always has a member, so there
    /// is always an answer.
    pub fn begin(
        params: &Params,
        context: &Context,
        given: &[Vec<Element>],
        tally: &mut Tally,
    ) -> Self {
        let population = Population::first(&params.population_rules(), context, given, tally);
        let method = params.method();
        let (opening, inner) = match method {
            // It builds in its slots, beside its other work.
            Method::Ensemble => (None, MethodState::Ensemble(Ensemble::begin(&population, params))),
            _ => {
                let count = params.start.constructed.min(params.population.population);
                let starts = || Some(Opening::new(params.start.start.rule()?, count, context));
                (baseline(method, context).or_else(starts), MethodState::new(method))
            }
        };
        let best = population.best().solution.clone();
        let level = Some(params.first_level()).filter(|&level| level != Level::Full);
        Self {
            chapter: level.map(|level| Chapter::begin(level, best.cost)),
            common: Common::new(population, best),
            method,
            opening,
            inner,
            learner: None,
            islands: Islands::default(),
        }
    }

    /// A search that knows nothing but these `members`, of whom there is at least one.
    pub fn around(members: &[Member], best: Solution, params: &Params) -> Self {
        let common = Common::new(Population::of(members, &params.population_rules()), best);
        let method = params.method();
        Self {
            common,
            method,
            opening: None,
            inner: MethodState::new(method),
            chapter: None,
            learner: None,
            islands: Islands::default(),
        }
    }

    /// Generation 0 of a user's algorithm. One order holds the place of its first population.
    pub fn awaiting(params: &Params, problem: &dyn Problem) -> Self {
        let order = perm::identity(problem.size());
        let cost = if problem.is_black_box() { INFEASIBLE } else { problem.cost(&order) };
        let solution = Solution::canonical(problem, order, cost);
        Self::around(&[Member::new(1, solution.clone(), Origin::Random)], solution, params)
    }

    /// Whether it is still that: a user's algorithm has yet to come up with an order.
    pub fn is_awaiting(&self) -> bool {
        self.inner == MethodState::External && self.population().best().origin != Origin::External
    }

    pub fn pin(&mut self, element: Element, position: Element) {
        let alpha = consensus(self.common.population.members(), element, position);
        self.common.fixset.pin(element, position, alpha);
    }

    pub fn unpin(&mut self, element: Element, position: Element, generation: u64) {
        self.common.fixset.unpin(element, position, generation);
    }

    /// Opens a new generation's account.
    pub fn clear_credit(&mut self) {
        self.common.credit = Credit::default();
    }

    /// One step, within the budget of `tally`. If it is stopped, the state is half changed and must be dropped.
    pub fn step<'p>(
        &mut self,
        params: &Params,
        context: &Context<'_, 'p>,
        caches: &mut SearchCaches<'p>,
        tally: &mut Tally,
    ) -> Result<StepReport, Stopped> {
        if self.method != params.method() {
            self.hand_over(params.method(), context);
        }
        let at_level = self.follow_level(params, context.generation);
        let params = at_level.as_ref().unwrap_or(params);
        let common = &mut self.common;
        let report = match &mut self.inner {
            MethodState::Ensemble(first)
                if self.opening.is_none() && !params.is_learning(context.problem) =>
            {
                self.islands.generation(first, params, common, context, caches, tally)?
            }
            inner => {
                self.islands = Islands::default();
                let searches = &mut caches.of_islands(1)[0];
                let step = &mut Step { params, common, context, searches, tally };
                match (&mut self.opening, inner) {
                    (Some(opening), inner) => {
                        let report = opening.step(step)?;
                        self.opening.take_if(|_| report.ends_generation);
                        // A method's first generation only begins with its constructions.
                        if *inner == MethodState::Baseline { report } else { StepReport::MIDWAY }
                    }
                    (None, MethodState::Ensemble(operators)) => {
                        let new = || Learner::new(step.common).into();
                        LearningWalk { learner: self.learner.get_or_insert_with(new), operators }
                            .step(step)?
                    }
                    (None, inner) => inner.step(step)?,
                }
            }
        };
        self.common.note_best_member();
        if let Some(chapter) = &mut self.chapter {
            chapter.count(self.common.best.cost, context.problem.units());
        }
        Ok(report)
    }

    /// Begins a chapter if the level of local search changes. Below the full level, returns the values at it.
    pub(super) fn follow_level(&mut self, params: &Params, generation: u64) -> Option<Params> {
        let MethodState::Ensemble(ensemble) = &mut self.inner else { return None };
        let best = self.common.best.cost;
        let chapter = self.chapter.unwrap_or(Chapter::begin(Level::Full, best));
        let level = chapter.next_level(params);
        if level != chapter.level {
            self.chapter = Some(Chapter::begin(level, best));
            ensemble.begin_chapter(generation);
        }
        (level != Level::Full).then(|| params.at_level(level))
    }

    /// The level of local search in the last generation. A method other than the ensemble has none.
    pub fn level(&self, params: &Params) -> Level {
        let searches = params.ensemble.effort > 0.0 || self.learner.is_some();
        match (&self.inner, self.chapter) {
            (MethodState::Ensemble(_), Some(chapter)) => chapter.level,
            (MethodState::Ensemble(_), None) if searches => Level::Full,
            _ => Level::None,
        }
    }

    /// The same step, by a user's `algorithm`.
    pub fn step_by(
        &mut self,
        algorithm: &mut External,
        params: &Params,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<StepReport, Stopped> {
        let searches = &mut Default::default();
        algorithm.step(&mut Step { params, common: &mut self.common, context, searches, tally })
    }

    /// Another method takes the population over as it stands.
    fn hand_over(&mut self, method: Method, context: &Context) {
        self.method = method;
        self.opening = baseline(method, context);
        self.inner = MethodState::new(method);
        self.common.acceptance = Acceptance::default();
        if !matches!(method, Method::Ensemble | Method::FixSet) {
            self.common.fixset = FixSet::default();
        }
    }

    /// Whether searches that are under way must be rebuilt before the next step.
    pub fn must_catch_up(&self, caches: &SearchCaches) -> bool {
        caches.is_behind(&self.tasks_by_island())
    }

    /// Rebuilds them. A step would do so too, but on its own time.
    pub fn catch_up<'p>(
        &self,
        context: &Context<'_, 'p>,
        caches: &mut SearchCaches<'p>,
    ) -> Result<(), Stopped> {
        caches.catch_up(&self.tasks_by_island(), context)
    }

    pub fn has_work_under_way(&self) -> bool {
        self.tasks().iter().any(Option::is_some)
    }

    /// How many constructions are under way, and how many local searches.
    pub fn under_way(&self) -> UnderWay {
        let tasks = self.tasks().into_iter().flatten();
        let constructions = tasks.clone().filter(|task| task.start().is_none()).count();
        UnderWay { constructions, searches: tasks.count() - constructions }
    }

    fn tasks_by_island(&self) -> Vec<Vec<Option<&Task>>> {
        std::iter::once(self.tasks()).chain(self.islands.ensembles().map(Ensemble::tasks)).collect()
    }

    /// On all islands.
    pub fn members(&self) -> usize {
        self.common.population.members().len() + self.islands.members()
    }

    fn tasks(&self) -> Vec<Option<&Task>> {
        self.opening.as_ref().map_or_else(|| self.inner.tasks(), Opening::tasks)
    }

    /// Whether further generations would change nothing.
    pub fn is_exhausted(&self) -> bool {
        self.inner == MethodState::Baseline && self.opening.is_none()
    }

    /// Whether the cost of every order is known, so that the best is the optimum.
    pub fn has_seen_all(&self) -> bool {
        self.learner.as_ref().is_some_and(|learner| learner.has_seen_all())
    }

    pub fn finding(&self) -> Option<Finding> {
        self.learner.as_ref()?.finding()
    }

    /// About how much memory the learning search and the fixed orders hold.
    pub fn learnt_bytes(&self) -> usize {
        self.learner.as_ref().map_or(0, |learner| learner.bytes()) + self.common.fixset.bytes()
    }

    pub fn best(&self) -> &Solution {
        &self.common.best
    }

    pub fn population(&self) -> &Population {
        &self.common.population
    }

    pub fn fixset(&self) -> &FixSet {
        &self.common.fixset
    }

    pub fn acceptance(&self) -> &Acceptance {
        &self.common.acceptance
    }

    pub fn credit(&self) -> &Credit {
        &self.common.credit
    }

    /// The Chaos Edge that would set off a refill; 0 if none would.
    pub fn floor(&self, params: &Params) -> f64 {
        match &self.inner {
            MethodState::Ensemble(ensemble) => ensemble.floor(
                params.at_level(self.chapter.map_or(Level::Full, |it| it.level)).ensemble.ce_floor,
            ),
            _ => 0.0,
        }
    }

    pub fn heat(&self) -> Option<Heat> {
        if let MethodState::Annealing(annealing) = &self.inner { annealing.heat() } else { None }
    }
}

/// The construction that `method` consists of, if it is a baseline.
fn baseline(method: Method, context: &Context) -> Option<Opening> {
    Some(Opening::new(method.rule()?, 1, context))
}
