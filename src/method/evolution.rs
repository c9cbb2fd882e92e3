//! The Thesis's template (§5.3) for DE, SOMA, P-SOMA and GA: each member in turn has one child.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::batch::Batch;
use super::breed::{self, Brood, Offspring};
use super::context::Stream;
use super::params::Replacement;
use super::state::Common;
use super::task::{Beginning, Task, Technique};
use super::{Context, Method, Origin, Stopped, Stride, Workbench};
use crate::problem::{Cost, Tally};

/// So many children are bred side by side before any of them is offered.
const LITTER: usize = 8;
const WORK_PER_STEP: u64 = 4_000_000;
/// Below this work for one evaluation, waking a thread costs more than it saves.
const WORTH_A_THREAD: u64 = 1000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Evolution {
    /// How many members have had their turn in this generation.
    turns: usize,
    /// In a generational population, the children so far, each with its parent's id.
    next_generation: Vec<(u64, Option<Offspring>)>,
    /// DE's local search on the best member, with that member's id.
    exchange: Option<(u64, Batch)>,
    /// The best cost, and for how many generations it has stood.
    record: Option<(Cost, usize)>,
}

impl Evolution {
    pub fn step<'p>(
        &mut self,
        common: &mut Common,
        context: &Context<'_, 'p>,
        workbench: &mut Workbench<'p>,
    ) -> Result<Stride, Stopped> {
        let mut tally = Tally::default();
        if self.exchange.is_none() {
            if !self.take_turns(common, context, &mut tally)? {
                return Ok(Stride::partway(tally));
            }
            self.exchange = self.exchange_if_stagnant(common, context);
        }
        if let Some((member, batch)) = &mut self.exchange {
            let Some(mut improved) = batch.advance(common, context, workbench, &mut tally)? else {
                return Ok(Stride::partway(tally));
            };
            improved.pop().into_iter().for_each(|solution| {
                common.population.renew(*member, solution, Origin::LocalMinimum)
            });
            self.exchange = None;
        }
        common.population.end_generation(context, &mut tally)?;
        Ok(Stride::generation(tally))
    }

    /// Breeds for one step, and says whether every member has now had its turn.
    fn take_turns(
        &mut self,
        common: &mut Common,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<bool, Stopped> {
        let params = context.params;
        if self.turns == 0 {
            common.population.resize(context, tally)?;
            common.acceptance.fade();
        }
        let size = common.population.members().len();
        while self.turns < size && tally.work < WORK_PER_STEP {
            let litter = self.litter(common, context, tally)?;
            self.turns += litter.len();
            litter
                .iter()
                .filter_map(|(_, child)| child.as_ref())
                .for_each(|child| common.note(&child.solution));
            self.next_generation.extend(litter);
            if self.turns == size || params.clustered || params.replacement != Replacement::Parent {
                self.next_generation
                    .drain(..)
                    .for_each(|(parent, child)| select(parent, child, common, context));
            }
        }
        self.turns %= size;
        Ok(self.turns == 0)
    }

    /// The next few members' children.
    fn litter(
        &self,
        common: &Common,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<Vec<(u64, Option<Offspring>)>, Stopped> {
        let brood = Brood::new(context, common);
        let members = common.population.members();
        let turns = self.turns..members.len().min(self.turns + LITTER);
        let together = if context.problem.cost_work() < WORTH_A_THREAD { LITTER } else { 1 };
        let births = turns.into_par_iter().with_min_len(together).map(|turn| {
            let (parent, mut spent) = (&members[turn], Tally::default());
            let child = breed::as_published(
                &brood,
                parent,
                &mut context.random(Stream::Slot, turn),
                &mut spent,
            )?;
            Ok(((parent.id, child), spent))
        });
        let births: Vec<_> = births.collect::<Result<_, _>>()?;
        births.iter().for_each(|&(_, spent)| *tally += spent);
        Ok(births.into_iter().map(|(birth, _)| birth).collect())
    }

    /// Thesis §2.1.7.
    fn exchange_if_stagnant(&mut self, common: &Common, context: &Context) -> Option<(u64, Batch)> {
        let (params, best) = (context.params, common.population.best());
        let stood =
            self.record.filter(|&(cost, _)| cost <= best.cost()).map_or(0, |(_, stood)| stood + 1);
        let is_stagnant =
            params.method == Method::De && params.stagnation > 0 && stood >= params.stagnation;
        self.record = Some((best.cost(), if is_stagnant { 0 } else { stood }));
        let task = || {
            Task::new(
                Beginning::From(best.solution.clone()),
                Technique::Exchange,
                u64::MAX,
                &mut context.random(Stream::Stagnation, 0),
            )
        };
        is_stagnant.then(|| (best.id, Batch::from_iter([task()])))
    }
}

fn select(parent: u64, child: Option<Offspring>, common: &mut Common, context: &Context) {
    let (params, breeder) = (context.params, breed::index_of(context.params.method));
    let accepted = child.is_some_and(|Offspring { solution, indices }| {
        let origin = Origin::Breeder(breeder);
        let accepted = if params.clustered || params.replacement != Replacement::Parent {
            common.population.offer(solution, origin, parent, context)
        } else {
            // A SOMA member moves only for a gain (Fig. 4.1); the others also on a tie (Fig. 2.1).
            common.population.supplant(parent, solution, origin, params.method != Method::Soma)
        };
        if accepted {
            common.population.give_newest(indices);
        }
        accepted
    });
    common.acceptance.count(breeder, accepted);
}
