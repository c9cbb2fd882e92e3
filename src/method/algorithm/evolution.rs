//! The Thesis's template (§5.3) for DE, SOMA, P-SOMA and GA: each member in turn has one child,
//! which is offered to the population. Each of the four breeds it in its own file of `operator/`.

use serde::{Deserialize, Serialize};

use super::de::{self, ExchangeSearch, Stagnation};
use super::{Algorithm, Step, StepReport};
use crate::method::ledger::{ChildId, Effort};
use crate::method::operator::{GaWith, Offspring, Operator, Pool};
use crate::method::params::Method;
use crate::method::population::{Member, Population, PopulationParams};
use crate::method::runtime::{Context, Parallel, Prepaid, Stopped, Stream, Task, stored_as_tuple};
use crate::method::solution::Origin;
use crate::problem::Tally;

/// So many children are bred side by side before any of them is offered.
const CHILDREN_AT_ONCE: usize = 8;
const WORK_PER_STEP: u64 = 4_000_000;
/// Below this work for one evaluation, waking a thread costs more than it saves.
const WORTH_A_THREAD: u64 = 1000;

/// A child that is yet to be offered; none if it was discarded.
#[derive(Clone, Debug, PartialEq)]
struct WaitingChild {
    parent: u64,
    child: Option<Offspring>,
}

stored_as_tuple!(WaitingChild { parent, child });

/// The sub-population whose turn it is not.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Resting {
    members: Vec<Member>,
    standstill: Option<Stagnation>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Evolution {
    /// How many members have had their turn in this generation.
    turns: usize,
    /// The children of the last turns.
    #[serde(alias = "next_generation")]
    waiting: Vec<WaitingChild>,
    exchange: Option<ExchangeSearch>,
    #[serde(alias = "record")]
    standstill: Option<Stagnation>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    resting: Option<Resting>,
}

impl Algorithm for Evolution {
    fn step(&mut self, step: &mut Step) -> Result<StepReport, Stopped> {
        let params = step.params;
        if self.exchange.is_none()
            && let Some(operator) = params.operators.named(params.method().word())
        {
            let with_added = GaWith { ga: &params.operators.ga, added: &params.operators.added };
            let has_added = params.method() == Method::Ga && !with_added.added.is_empty();
            let operator = if has_added { &with_added } else { operator };
            if !self.take_turns(operator, step)? {
                return Ok(StepReport::MIDWAY);
            }
            let is_de = params.method() == Method::De;
            let patience = if is_de { params.operators.de.stagnation } else { 0 };
            self.exchange = ExchangeSearch::if_stagnant(&mut self.standstill, patience, step);
        }
        if let Some(exchange) = &mut self.exchange
            && !exchange.advance(step)?
        {
            return Ok(StepReport::MIDWAY);
        }
        self.exchange = None;
        step.recluster()?;
        Ok(StepReport::GENERATION)
    }

    fn tasks(&self) -> Vec<Option<&Task>> {
        self.exchange.as_ref().map_or_else(Vec::new, |exchange| exchange.batch.tasks())
    }
}

impl Evolution {
    /// Breeds and selects for one step, and says whether every member has now had its turn.
    fn take_turns(&mut self, operator: &dyn Operator, step: &mut Step) -> Result<bool, Stopped> {
        let rules = &step.params.population;
        if self.turns == 0 {
            let members = self.change_halves(rules, &mut step.common.population);
            step.resize(members)?;
            step.common.acceptance.fade();
        }
        let size = step.common.population.members().len();
        while self.turns < size && step.tally.work < step.context.slice(WORK_PER_STEP) {
            self.breed(operator, step)?;
            if self.turns == size || !rules.is_generational() {
                self.select(operator, step);
            }
        }
        self.turns %= size;
        Ok(self.turns == 0)
    }

    /// The next few members have their children.
    fn breed(&mut self, operator: &dyn Operator, step: &mut Step) -> Result<(), Stopped> {
        let Step { params, context, .. } = *step;
        let improves = params.method() == Method::De && params.operators.de.improve;
        let (pool, tally) = step.pool();
        let members = pool.population.members();
        let mut turns =
            Vec::from_iter(self.turns..members.len().min(self.turns + CHILDREN_AT_ONCE));
        let is_quick = context.problem.cost_work() < WORTH_A_THREAD;
        let together = if is_quick { CHILDREN_AT_ONCE } else { 1 };
        let parallel = Parallel { most_each: operator.most_evaluations(&pool), together };
        let take_turn = |turn: usize, context: &Context, tally: &mut Tally| {
            let pool = Pool { context, ..pool };
            let random = &mut context.random(Stream::Slot, turn);
            let bred = operator.child_of(&members[turn], turn, &pool, random, tally)?;
            let trial = bred.as_ref().filter(|_| improves);
            let improved = trial.map(|it| de::improve(&it.solution, context, random, tally));
            Ok((bred, improved.transpose()?, tally.work))
        };
        // A rehearsal would call a user's crossover again, and SOMA's paths are too long for one.
        let takes_batches = context.problem.may_take_batches()
            && matches!(params.method(), Method::De | Method::Ga)
            && params.operators.added.is_empty()
            && tally.left() >= parallel.most_each.saturating_mul(turns.len() as u64);
        let first = self.turns;
        let rehearse =
            |index, context: &Context, tally: &mut Tally| take_turn(first + index, context, tally);
        let prepaid = match takes_batches {
            true => Prepaid::for_jobs(turns.len(), context, tally, rehearse)?,
            false => None,
        };
        let children = parallel.run(&mut turns, tally, |&mut turn, tally| match &prepaid {
            Some(all) => take_turn(turn, &all[turn - first].serving(context), tally),
            None => take_turn(turn, context, tally),
        })?;

        for (bred, improved, work) in children {
            let Member { id, solution: parent, .. } =
                step.common.population.members()[self.turns].clone();
            let child = bred
                .clone()
                .map(|it| Offspring { solution: improved.unwrap_or(it.solution), ..it });
            let stages = bred.as_ref().zip(child.as_ref()).map(|(a, b)| [&a.solution, &b.solution]);
            let effort = Effort { work, child: stages, parent: Some(&parent) };
            step.common.credit_child(&operator.name(), effort, context);
            self.waiting.push(WaitingChild { parent: id, child });
            self.turns += 1;
        }
        Ok(())
    }

    /// Offers the waiting children: each against its own parent, or by the population's rules.
    fn select(&mut self, operator: &dyn Operator, step: &mut Step) {
        let Step { params, context, .. } = *step;
        let name = operator.name();
        // Under SOMA a member moves only for a gain (Fig. 4.1).
        let wins_ties = params.method() != Method::Soma;
        let first_turn = self.turns - self.waiting.len();
        for (index, WaitingChild { parent, child }) in (first_turn..).zip(self.waiting.drain(..)) {
            let id = ChildId { generation: context.generation, index };
            let (solution, indices) = child.map(|child| (child.solution, child.indices)).unzip();
            step.common.offer_child(&name, id, solution, context, |population, child| {
                let origin = Origin::Operator(name.clone());
                let accepted = match params.population.is_generational() {
                    true => population.supplant(parent, child, origin, wins_ties),
                    false => {
                        population.offer(child, origin, parent, &params.population, context.problem)
                    }
                };
                if accepted {
                    population.give_newest(indices.flatten());
                }
                accepted
            });
        }
    }

    /// Before a generation: gives the other sub-population its turn, and returns the size that it should have.
    fn change_halves(&mut self, params: &PopulationParams, population: &mut Population) -> usize {
        if !(params.clustered && params.subpopulations) {
            if let Some(resting) = self.resting.take() {
                population.rejoin(resting.members, params);
            }
            return params.population;
        }
        match &mut self.resting {
            Some(resting) => {
                population.change_with(&mut resting.members, params);
                std::mem::swap(&mut self.standstill, &mut resting.standstill);
            }
            None => {
                let members = population.split_off_half(params);
                self.resting = Some(Resting { members, standstill: None });
            }
        }
        params.population.div_ceil(2)
    }
}
