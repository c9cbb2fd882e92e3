//! The trials of annealing.
//!
//! A generation is a fixed number of trials, and the population shows the states that recent
//! generations ended in. When its stopping rule is met, the schedule begins again from where it stands.

use serde::{Deserialize, Serialize};

use super::schedule::{Lengths, Schedule, Trial};
use super::telling::Decision;
use super::walks;
use crate::method::algorithm::{Algorithm, Step, StepReport};
use crate::method::runtime::{Context, Stopped, Stream, stored_as_tuple};
use crate::method::solution::{Origin, Solution};
use crate::perm::Random;
use crate::problem::{Cost, Place, Tally, Walk};

const WORK_PER_STEP: u64 = 4_000_000;
const WORK_PER_TRIAL: u64 = 20;
const WORK_BETWEEN_STOP_CHECKS: u64 = 50_000;

/// What the lab shows of an annealing run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heat {
    /// In the problem's fixed-point units.
    pub temperature: f64,
    /// The share of the last generation's trials that were accepted.
    pub accepted: f64,
}

/// Where the walk stood at the end of a step.
#[derive(Clone, Debug, PartialEq)]
struct PausedWalk {
    /// The choice of moves that can read `state`, as an index.
    moves: usize,
    state: Vec<u32>,
}

/// The state of least energy in a schedule.
#[derive(Clone, Debug, PartialEq)]
struct Lowest {
    energy: f64,
    /// Kept only if it is no solution, to be repaired at the end.
    state: Option<Vec<u32>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct TrialCount {
    trials: u64,
    accepted: u64,
}

stored_as_tuple!(PausedWalk { moves, state });
stored_as_tuple!(Lowest { energy, state });
stored_as_tuple!(TrialCount { trials, accepted });

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Annealing {
    #[serde(alias = "state")]
    paused: Option<PausedWalk>,
    /// Of the paused walk, so that taking it up costs no evaluation.
    #[serde(default)]
    paused_cost: Option<Cost>,
    schedule: Option<Schedule>,
    /// The least cost of a solution met in this schedule: Johnson's incumbent.
    incumbent: Option<Cost>,
    lowest: Option<Lowest>,
    /// In this generation.
    made: TrialCount,
    heat: Option<Heat>,
}

impl Algorithm for Annealing {
    fn step(&mut self, step: &mut Step) -> Result<StepReport, Stopped> {
        let Step { params, context, .. } = *step;
        let random = &mut context.random(Stream::Slot, self.made.trials as usize);
        let (mut walk, mut schedule) = self.take_up(step, random)?;
        let trials = match params.anneal.generation_trials {
            0 => (2 * context.problem.size()).max(100),
            trials => trials,
        } as u64;
        let lengths = Lengths::new(&*walk, &params.anneal, context.problem);
        let mut stop_checks = context.stop_checks(WORK_BETWEEN_STOP_CHECKS);
        let mut is_frozen = false;
        while self.made.trials < trials && step.tally.work < WORK_PER_STEP && !is_frozen {
            stop_checks(step.tally)?;
            if !step.tally.affords(1) {
                return Err(Stopped);
            }
            let trial = self.trial(&mut *walk, schedule.temperature(), random, step);
            is_frozen = schedule.count(trial, &lengths, &params.anneal);
        }

        self.paused = Some(PausedWalk { moves: params.moves.moves as usize, state: walk.state() });
        self.paused_cost = walk.cost();
        let temperature = schedule.temperature();
        self.schedule = (!is_frozen).then_some(schedule);
        if self.made.trials < trials && !is_frozen {
            return Ok(StepReport::MIDWAY);
        }
        self.end_generation(&*walk, temperature, random, step)?;
        Ok(StepReport { ends_cycle: is_frozen, ..StepReport::GENERATION })
    }
}

impl Annealing {
    pub fn heat(&self) -> Option<Heat> {
        self.heat
    }

    /// The paused walk and its schedule; or steps 1 and 2 of the paper's procedure, from the best member.
    fn take_up<'p>(
        &mut self,
        step: &mut Step<'_, 'p>,
        random: &mut Random,
    ) -> Result<(Box<dyn Walk + 'p>, Schedule), Stopped> {
        let params = &step.params.anneal;
        let moves = step.params.moves.moves;
        let paused = self.paused.take().filter(|paused| paused.moves == moves as usize);
        let best = step.common.population.best();
        let (place, cost) = match &paused {
            Some(paused) => (Place::State(&paused.state), self.paused_cost),
            None => (Place::Order(best.order()), Some(best.cost())),
        };
        let mut walk = walks::begin(place, cost, moves, params.tau, step.context.problem, random);
        let goes_on = |schedule: &Schedule| paused.is_some() && schedule.was_heated_by(params);
        let schedule = match self.schedule.take().filter(goes_on) {
            Some(schedule) => schedule,
            None => {
                (self.incumbent, self.lowest) = (None, None);
                Schedule::begin(&mut *walk, params, step.context, random, step.tally)?
            }
        };
        Ok((walk, schedule))
    }

    /// The walk's place joins the population. At the end of a schedule its lowest state is repaired.
    fn end_generation(
        &mut self,
        walk: &dyn Walk,
        temperature: f64,
        random: &mut Random,
        step: &mut Step,
    ) -> Result<(), Stopped> {
        let Step { params, context, .. } = *step;
        let TrialCount { trials, accepted } = std::mem::take(&mut self.made);
        self.heat = Some(Heat { temperature, accepted: accepted as f64 / trials as f64 });
        if let (Some(Lowest { state: Some(lowest), .. }), None) = (&self.lowest, &self.schedule) {
            let place = Place::State(lowest);
            let tau = params.anneal.tau;
            let lowest =
                walks::begin(place, None, params.moves.moves, tau, context.problem, random);
            step.common.note(&solution(&*lowest, context, step.tally)?);
        }
        let here = solution(walk, context, step.tally)?;
        step.common.population.push_recent(here, Origin::Annealing, &params.population_rules());
        Ok(())
    }

    /// Step 3 of the paper's procedure.
    fn trial(
        &mut self,
        walk: &mut dyn Walk,
        temperature: f64,
        random: &mut Random,
        Step { common, context, tally, .. }: &mut Step,
    ) -> Trial {
        tally.add(0, WORK_PER_TRIAL);
        let energy = walk.propose(random, tally);
        let rise = energy - walk.energy();
        let listener = context.journal.map(|it| (it, random.clone()));
        let accepted = random.metropolis(rise, temperature);
        if let Some((journal, mut same_chance)) = listener {
            let decision = Decision { rise, temperature, draw: same_chance.unit(), accepted };
            decision.tell(self.made.trials as usize, walk, journal, context);
        }
        self.made.trials += 1;
        self.made.accepted += u64::from(accepted);
        if !accepted {
            return Trial { energy, accepted, is_incumbent: false };
        }
        walk.accept(tally);
        if self.lowest.as_ref().is_none_or(|lowest| energy < lowest.energy) {
            self.lowest =
                Some(Lowest { energy, state: walk.cost().is_none().then(|| walk.state()) });
        }
        let record =
            walk.cost().filter(|&cost| self.incumbent.is_none_or(|incumbent| cost < incumbent));
        self.incumbent = record.or(self.incumbent);
        if let Some(cost) = record.filter(|&cost| cost < common.best.cost) {
            tally.add(0, context.problem.cost_work());
            let best = Solution::canonical(context.problem, walk.order(), cost);
            tally.note(|| cost);
            context.best_seen.report(cost, || best.clone());
            common.note(&best);
        }
        Trial { energy, accepted, is_incumbent: record.is_some() }
    }
}

fn solution(walk: &dyn Walk, context: &Context, tally: &mut Tally) -> Result<Solution, Stopped> {
    match walk.cost() {
        Some(cost) => Ok(Solution::canonical(context.problem, walk.order(), cost)),
        None => context.evaluate(walk.order(), tally),
    }
}
