//! From one moment of a run to the next.

use super::Inputs;
use super::diversity::Diversity;
use super::edit::Edit;
use super::extras::Extras;
use super::leftover;
use super::moment::Moment;
use crate::format::Instance;
use crate::method::{
    BestSeen, Context, External, Journal, Meter, Params, SearchCaches, Solution, State, Stopped,
};
use crate::method::{Method, Origin};
use crate::perm::Random;
use crate::problem::{Cost, Problem, Tally};

/// What may cut a step short, and who listens to it.
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    pub stop: &'a (dyn Fn() -> bool + Sync),
    /// The most that the whole run may make.
    pub evaluations: Option<u64>,
    pub journal: Option<&'a Journal>,
    /// Is told each new best of a step, after the run's evaluations up to the one that found it.
    pub on_new_best: Option<&'a (dyn Fn(u64, Cost) + Sync)>,
}

impl<'a> Watch<'a> {
    pub const NONE: Self = Self::until(&|| false);

    pub const fn until(stop: &'a (dyn Fn() -> bool + Sync)) -> Self {
        Self { stop, evaluations: None, journal: None, on_new_best: None }
    }

    fn tally(self, spent: u64) -> Tally {
        Tally::up_to(self.evaluations.map_or(u64::MAX, |most| most.saturating_sub(spent)))
    }
}

/// What a step came to.
pub struct Attempt {
    /// `None` if it was cut short.
    pub next: Option<Moment>,
    pub tally: Tally,
    /// The best solution that it met, if that beats the best before it.
    pub found: Option<Solution>,
}

/// Makes steps on one problem. It remembers nothing that decides them, but for a user's algorithm.
pub struct Stepper<'p> {
    problem: &'p dyn Problem,
    caches: SearchCaches<'p>,
    /// If diversity and reach are measured, which takes time.
    diversity: Option<Diversity>,
    extras: Extras,
    /// What a user's algorithm would be started on.
    instance: Option<&'p Instance>,
    external: Option<External>,
}

impl<'p> Stepper<'p> {
    pub fn new(problem: &'p dyn Problem, measures_distances: bool) -> Self {
        let diversity = measures_distances.then(|| Diversity::on(problem));
        Self {
            problem,
            caches: SearchCaches::default(),
            diversity,
            extras: Extras::default(),
            instance: None,
            external: None,
        }
    }

    pub fn with(self, extras: &Extras, instance: &'p Instance) -> Self {
        Self { extras: extras.clone(), instance: Some(instance), ..self }
    }

    /// Starts the user's algorithm that `inputs` name, if the caller has brought it.
    pub(super) fn launch(&mut self, inputs: &Inputs) {
        let Some((launcher, instance)) = self.extras.launcher(&inputs.params).zip(self.instance)
        else {
            return;
        };
        match (launcher.start)(instance, inputs) {
            Ok(source) => {
                self.external = Some(External::new(source, Meter::new(instance.problem.clone())));
            }
            Err(cause) => self.note_fault(&inputs.params, &cause),
        }
    }

    /// Whether a user's algorithm is running, and can be asked for another generation.
    pub(super) fn has_live_algorithm(&self) -> bool {
        self.external.as_ref().is_some_and(|external| !external.has_ended())
    }

    fn note_fault(&self, params: &Params, cause: &str) {
        let name = params.external.as_ref().map_or("", |declaration| &declaration.name);
        self.extras.fault.set(Some(crate::format::plain(&format!("{name} {cause}"))));
    }

    pub fn problem(&self) -> &'p dyn Problem {
        self.problem
    }

    /// Generation 0. The `inputs` must have been checked.
    pub fn origin(&self, inputs: &Inputs, watch: Watch) -> Moment {
        // Only a user's own cost function may be too slow, or too dear, for a whole population.
        let watch = if self.problem.is_black_box() { watch } else { Watch::NONE };
        let (problem, halt) = (self.problem, &self.extras.halt);
        let stop = || (watch.stop)() || problem.is_black_box() && halt.is_set();
        let watch = Watch { stop: &stop, ..watch };
        let (best_seen, mut tally) = (BestSeen::below(Cost::MIN), watch.tally(0));
        let context = self.context(inputs.seed, 0, &best_seen, watch);
        let state = match inputs.params.external {
            Some(_) => State::awaiting(&inputs.params, problem),
            None => State::begin(&inputs.params, &context, &inputs.starts, &mut tally),
        };
        let diversity = self.diversity_of(&state);
        let mut first = Moment::first(inputs.params.clone(), state, tally.evaluations);
        self.equip(&mut first);
        Moment { diversity, ..first }
    }

    /// Gives `moment` what only the caller knows, and no record holds.
    fn equip(&self, moment: &mut Moment) {
        if moment.params.operators.added.is_empty() {
            moment.params.add_operators(&self.extras.operators);
        }
        moment.improved_in.get_or_insert(moment.generation);
        moment.has_float_costs = self.problem.units().is_float();
    }

    /// The step after `from`, in a run with this `seed` and these `edits`.
    pub fn step(&mut self, from: &Moment, seed: u64, edits: &[Edit], watch: Watch) -> Attempt {
        let is_ensemble = from.params.method() == Method::Ensemble && self.external.is_none();
        let Some(budget) =
            watch.evaluations.filter(|_| is_ensemble && !self.problem.is_black_box())
        else {
            return self.attempt(from, seed, edits, watch);
        };
        // Its first searches begin at poor members, and may use a small budget up to no avail.
        let is_starting =
            from.improved_in == Some(0) && from.state.population().best().origin != Origin::Given;
        let reserve = if is_starting { leftover::reserve(budget) } else { 0 };
        let evaluations = Some(budget - reserve);
        let mut attempt = self.attempt(from, seed, edits, Watch { evaluations, ..watch });
        if reserve > 0 && attempt.tally.has_refused() && attempt.found.is_some() {
            // A search cannot go on from within a move, so the same evaluations are made again.
            attempt = self.attempt(from, seed, edits, watch);
        }
        let left = budget.saturating_sub(from.evaluations + attempt.tally.evaluations);
        let is_barren = reserve > 0 && attempt.found.is_none();
        if attempt.tally.has_refused() && (is_barren || leftover::is_worth_spending(left, budget)) {
            let start = attempt.found.as_ref().unwrap_or(from.state.best());
            let random = &mut Random::derived(seed, &[from.steps]);
            let mut spent = Tally::up_to(left);
            let end = leftover::descend(self.problem, start, random, watch.stop, &mut spent);
            attempt.tally.add(spent.evaluations, spent.work);
            attempt.found = (end.cost < start.cost).then_some(end).or(attempt.found);
        }
        attempt
    }

    fn attempt(&mut self, from: &Moment, seed: u64, edits: &[Edit], watch: Watch) -> Attempt {
        let mut next = from.clone();
        self.equip(&mut next);
        let halt = &self.extras.halt;
        let stop = || (watch.stop)() || halt.is_set();
        let watch = Watch { stop: &stop, ..watch };
        if !next.midway {
            apply_due(edits, from.generation, &mut next.params, &mut next.state);
            next.state.clear_credit();
        }
        let best_seen = BestSeen::below(from.state.best().cost);
        let to_beat = if from.state.is_awaiting() { Cost::MAX } else { from.state.best().cost };
        let mut tally =
            watch.tally(from.evaluations).noting_below(watch.on_new_best.map(|_| to_beat));
        let context = self.context(seed, from.generation + 1, &best_seen, watch);
        let report = match &mut self.external {
            Some(external) => {
                // A program declares its knobs in a step, which may be one that was cut short.
                external.update(&mut next.params).ok();
                let report = next.state.step_by(external, &next.params, &context, &mut tally);
                external.update(&mut next.params).ok();
                external.take_fault().inspect(|cause| self.note_fault(&next.params, cause));
                report.ok()
            }
            None => {
                let report = next.state.step(&next.params, &context, &mut self.caches, &mut tally);
                // After a halt the step may hold costs that no function gave.
                report.ok().filter(|_| !halt.is_set())
            }
        };
        for &(evaluations, cost) in tally.new_bests() {
            watch.on_new_best.inspect(|tell| tell(from.evaluations + evaluations, cost));
        }
        let next = report.map(|report| {
            next.steps += 1;
            if next.state.best().cost < from.state.best().cost || from.state.is_awaiting() {
                next.improved_in = Some(from.generation + 1);
            }
            next.generation += u64::from(report.ends_generation);
            (next.midway, next.refilled) = (!report.ends_generation, report.refilled);
            next.cycles += u64::from(report.ends_cycle);
            next.evaluations += tally.evaluations;
            if report.ends_generation {
                next.diversity = self.diversity_of(&next.state);
            }
            next
        });
        Attempt { next, tally, found: best_seen.into_solution() }
    }

    /// Rebuilds the searches that are under way at `moment`. If stopped, it goes on the next time.
    pub fn catch_up(
        &mut self,
        moment: &Moment,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), Stopped> {
        if !moment.state.must_catch_up(&self.caches) {
            return Ok(());
        }
        // Each search has a seed of its own, so the run's is not read.
        let best_seen = BestSeen::below(Cost::MIN);
        let context = self.context(0, moment.generation + 1, &best_seen, Watch::until(stop));
        moment.state.catch_up(&context, &mut self.caches)
    }

    fn context<'a>(
        &self,
        seed: u64,
        generation: u64,
        best_seen: &'a BestSeen,
        watch: Watch<'a>,
    ) -> Context<'a, 'p> {
        let (Watch { stop, journal, .. }, measures_reach) = (watch, self.diversity.is_some());
        Context {
            problem: self.problem,
            seed,
            generation,
            stop,
            best_seen,
            measures_reach,
            journal,
            recall: None,
            prepaid: None,
        }
    }

    fn diversity_of(&self, state: &State) -> Option<f32> {
        Some(self.diversity.as_ref()?.of(state.population().members(), self.problem))
    }
}

/// Those of the sorted `edits` that take effect after `generation`.
pub fn due(edits: &[Edit], generation: u64) -> &[Edit] {
    let later = &edits[edits.partition_point(|edit| edit.generation < generation)..];
    &later[..later.partition_point(|edit| edit.generation == generation)]
}

/// Makes `params` and `state` those with which the generation after `generation` begins.
pub fn apply_due(edits: &[Edit], generation: u64, params: &mut Params, state: &mut State) {
    for edit in due(edits, generation) {
        edit.change.setting().into_iter().for_each(|setting| params.set(setting));
        edit.apply_pin(state);
    }
    params.follow_ramps(generation + 1);
}
