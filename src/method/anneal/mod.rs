//! Simulated annealing (Park and Kim §1 and §2), on any problem.
//!
//! A generation is a fixed number of trials, and the population shows the states that recent
//! generations ended in. When its stopping rule is met, the schedule begins again from where it stands.

mod schedule;
#[cfg(test)]
mod tests;
mod walks;

use serde::{Deserialize, Serialize};

use super::context::Stream;
use super::state::Common;
use super::{Context, Origin, Solution, Stopped, Stride};
use crate::perm::Random;
use crate::problem::{Cost, Place, Tally, Walk};
use schedule::{Schedule, Trial};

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

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Annealing {
    /// The walk's state, and the index of the kind of move that can read it.
    state: Option<(usize, Vec<u32>)>,
    schedule: Option<Schedule>,
    /// The least cost of a solution met in this schedule: Johnson's incumbent.
    incumbent: Option<Cost>,
    /// The state of least energy in this schedule, if that is no solution, to be repaired at the end.
    lowest: Option<(f64, Option<Vec<u32>>)>,
    /// In this generation: (trials, accepted).
    made: (u64, u64),
    heat: Option<Heat>,
}

impl Annealing {
    pub fn heat(&self) -> Option<Heat> {
        self.heat
    }

    pub fn step(&mut self, common: &mut Common, context: &Context) -> Result<Stride, Stopped> {
        let (params, mut tally) = (context.params, Tally::default());
        let random = &mut context.random(Stream::Slot, self.made.0 as usize);
        let state = self.state.take().filter(|(moves, _)| *moves == params.moves as usize);
        if state.is_none() {
            self.schedule = None;
        }
        let place =
            state.as_ref().map_or(Place::Order(common.population.best().order()), |(_, state)| {
                Place::State(state)
            });
        let walk = &mut *walks::begin(place, context, random);
        let mut schedule =
            match self.schedule.take().filter(|schedule| schedule.was_heated_by(params)) {
                Some(schedule) => schedule,
                None => {
                    (self.incumbent, self.lowest) = (None, None);
                    Schedule::begin(walk, context, random, &mut tally)?
                }
            };

        let trials = if params.generation_trials > 0 {
            params.generation_trials
        } else {
            (2 * context.problem.size()).max(100)
        } as u64;
        let (lengths, mut next_check, mut is_over) =
            (schedule::Lengths::new(walk, context), 0, false);
        while self.made.0 < trials && tally.work < WORK_PER_STEP && !is_over {
            if tally.work >= next_check {
                context.check_stop()?;
                next_check = tally.work + WORK_BETWEEN_STOP_CHECKS;
            }
            let trial =
                self.trial(walk, schedule.temperature(), common, context, random, &mut tally);
            is_over = schedule.count(trial, &lengths, params);
        }

        self.state = Some((params.moves as usize, walk.state()));
        let temperature = schedule.temperature();
        self.schedule = (!is_over).then_some(schedule);
        if self.made.0 < trials && !is_over {
            return Ok(Stride::partway(tally));
        }
        let (trials, accepted) = std::mem::take(&mut self.made);
        self.heat = Some(Heat { temperature, accepted: accepted as f64 / trials as f64 });
        if let Some((_, Some(lowest))) = self.lowest.as_ref().filter(|_| is_over) {
            common.note(&solution(
                &*walks::begin(Place::State(lowest), context, random),
                context,
                &mut tally,
            ));
        }
        common.population.push_recent(
            solution(walk, context, &mut tally),
            Origin::Annealing,
            params,
        );
        Ok(Stride { ends_cycle: is_over, ..Stride::generation(tally) })
    }

    /// Step 3 of the paper's procedure.
    fn trial(
        &mut self,
        walk: &mut dyn Walk,
        temperature: f64,
        common: &mut Common,
        context: &Context,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Trial {
        tally.add(0, WORK_PER_TRIAL);
        let energy = walk.propose(random, tally);
        let accepted = random.metropolis(energy - walk.energy(), temperature);
        self.made = (self.made.0 + 1, self.made.1 + u64::from(accepted));
        if !accepted {
            return Trial { energy, accepted, is_incumbent: false };
        }
        walk.accept(tally);
        if self.lowest.as_ref().is_none_or(|(lowest, _)| energy < *lowest) {
            self.lowest = Some((energy, walk.cost().is_none().then(|| walk.state())));
        }
        let record =
            walk.cost().filter(|&cost| self.incumbent.is_none_or(|incumbent| cost < incumbent));
        self.incumbent = record.or(self.incumbent);
        if record.is_some_and(|cost| cost < common.best.cost) {
            tally.add(0, context.problem.cost_work());
            common.note(&solution(walk, context, tally));
        }
        Trial { energy, accepted, is_incumbent: record.is_some() }
    }
}

fn solution(walk: &dyn Walk, context: &Context, tally: &mut Tally) -> Solution {
    match walk.cost() {
        Some(cost) => Solution::canonical(context.problem, walk.order(), cost),
        None => context.solution(walk.order(), tally),
    }
}
