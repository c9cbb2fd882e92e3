//! The ensemble: the FixSet and the clustered population in one loop, with every breeder.

use std::collections::VecDeque;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::breed::{self, BREEDERS, Brood};
use super::context::Stream;
use super::population::Population;
use super::state::Common;
use super::task::{Beginning, Report, Task, Technique, Worker};
use super::{Context, Origin, Params, Solution, Stopped, Stride, Workbench};
use crate::perm::Random;
use crate::problem::{Rule, Tally};

/// What a slot is working on. Members are named by their ids.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Duty {
    Child {
        breeder: u8,
        parent: u64,
    },
    /// A solution that takes a member's place, whatever it costs.
    Renew {
        member: u64,
        source: Source,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Source {
    Itself,
    Construction(Rule, usize),
    NewPopul,
}

type Slot = Option<(Duty, Task)>;

/// What became of a slot's generation.
enum Yield {
    Nothing,
    /// A search that goes on has found a new best.
    News(Solution),
    /// No solution if the breeder discarded its child.
    Finished(Duty, Option<Solution>),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Ensemble {
    slots: Vec<Slot>,
    /// Renewals waiting for a slot. They go before any child.
    waiting: VecDeque<Duty>,
    /// The Chaos Edge just after the last refill; unknown while one is under way.
    fresh_edge: Option<f64>,
}

impl Ensemble {
    pub fn begin(population: &Population, params: &Params) -> Self {
        let (given, drawn): (Vec<_>, Vec<_>) =
            population.members().iter().partition(|member| member.origin == Origin::Given);
        let built = |index: usize| params.start.rule().filter(|_| index < params.constructed);
        let polish = params.improve_start.then_some(Source::Itself);
        let drawn = drawn.iter().enumerate().map(|(index, member)| {
            (member, built(index).map(|rule| Source::Construction(rule, index)).or(polish))
        });
        let sources = given.iter().map(|member| (member, polish)).chain(drawn);
        let waiting = sources
            .filter_map(|(member, source)| Some(Duty::Renew { member: member.id, source: source? }))
            .collect();
        Self { waiting, ..Self::default() }
    }

    pub fn floor(&self, params: &Params) -> f64 {
        self.fresh_edge.unwrap_or(0.0) * params.ce_floor
    }

    pub fn generation<'p>(
        &mut self,
        common: &mut Common,
        context: &Context<'_, 'p>,
        workbench: &mut Workbench<'p>,
    ) -> Result<Stride, Stopped> {
        let mut tally = Tally::default();
        self.measure_fresh_edge(&common.population);
        common.population.resize(context, &mut tally)?;
        common.acceptance.fade();
        for (harvest, spent) in self.work_slots(common, context, workbench)? {
            tally += spent;
            merge(harvest, common, context);
        }
        common.population.end_generation(context, &mut tally)?;
        common.fixset.update(&common.population, context);
        self.measure_fresh_edge(&common.population);
        let refilled = self.refill_if_collapsed(&common.population, context.params);
        Ok(Stride { refilled, ..Stride::generation(tally) })
    }

    /// Gives each free slot a duty, and each slot its slice of work.
    fn work_slots<'p>(
        &mut self,
        common: &Common,
        context: &Context<'_, 'p>,
        workbench: &mut Workbench<'p>,
    ) -> Result<Vec<(Yield, Tally)>, Stopped> {
        self.slots.resize(context.searches_at_once(context.params.slots), None);
        let renewals: Vec<_> = self
            .slots
            .iter()
            .map(|slot| if slot.is_none() { self.waiting.pop_front() } else { None })
            .collect();
        let brood = Brood::new(context, common);
        let workers = workbench.workers(self.slots.len());
        let slots =
            self.slots.par_iter_mut().zip(workers).zip(renewals).enumerate().with_max_len(1);
        slots
            .map(|(index, ((slot, worker), renewal))| {
                let (mut random, mut tally) =
                    (context.random(Stream::Slot, index), Tally::default());
                let harvest = work_slot(slot, worker, renewal, &brood, &mut random, &mut tally)?;
                Ok((harvest, tally))
            })
            .collect()
    }

    fn measure_fresh_edge(&mut self, population: &Population) {
        let renewing = |slot: &Slot| matches!(slot, Some((Duty::Renew { .. }, _)));
        if self.fresh_edge.is_none() && self.waiting.is_empty() && !self.slots.iter().any(renewing)
        {
            self.fresh_edge = Some(population.chaos_edge());
        }
    }

    /// Keeps the best member, and has the rest drawn anew around the fixed pairs, or built anew.
    fn refill_if_collapsed(&mut self, population: &Population, params: &Params) -> bool {
        let collapsed = params.ce_floor > 0.0
            && population.members().len() > 1
            && self.fresh_edge.is_some()
            && population.chaos_edge() <= self.floor(params);
        if collapsed {
            let best = population.best().id;
            let others = population.members().iter().filter(|member| member.id != best);
            let rule = params.start.rule().filter(|_| params.rebuild);
            let source =
                |variant| rule.map_or(Source::NewPopul, |rule| Source::Construction(rule, variant));
            self.waiting = others
                .enumerate()
                .map(|(variant, member)| Duty::Renew { member: member.id, source: source(variant) })
                .collect();
            self.fresh_edge = None;
        }
        collapsed
    }
}

fn work_slot<'p>(
    slot: &mut Slot,
    worker: &mut Worker<'p>,
    renewal: Option<Duty>,
    brood: &Brood<'_, 'p>,
    random: &mut Random,
    tally: &mut Tally,
) -> Result<Yield, Stopped> {
    let (context, params) = (brood.context, brood.context.params);
    let (duty, mut task) = match slot.take() {
        Some(under_way) => under_way,
        None => {
            let Some(duty) = renewal.or_else(|| draw_child(brood, random)) else {
                return Ok(Yield::Nothing);
            };
            let Some(beginning) = conceive(duty, brood, random, tally)? else {
                return Ok(Yield::Finished(duty, None));
            };
            let horizon = (params.effort * context.problem.size() as f64).ceil() as u64;
            (
                duty,
                Task::new(beginning, Technique::Problems(params.search.depth()), horizon, random),
            )
        }
    };
    Ok(
        match worker.advance(
            &mut task,
            1000 * params.slice as u64,
            brood.best_cost,
            context,
            tally,
        )? {
            Report::Done(solution) => Yield::Finished(duty, Some(solution)),
            Report::Going(news) => {
                *slot = Some((duty, task));
                news.map_or(Yield::Nothing, Yield::News)
            }
        },
    )
}

fn draw_child(brood: &Brood, random: &mut Random) -> Option<Duty> {
    let breeder = breed::draw_by_share(brood.context.params, random)?;
    Some(Duty::Child { breeder, parent: brood.population.any(random).id })
}

/// What a duty's local search begins from.
fn conceive(
    duty: Duty,
    brood: &Brood,
    random: &mut Random,
    tally: &mut Tally,
) -> Result<Option<Beginning>, Stopped> {
    let solution = match duty {
        Duty::Renew { source: Source::Construction(rule, variant), .. } => {
            return Ok(Some(Beginning::Build(rule, variant)));
        }
        Duty::Renew { source: Source::Itself, member } => {
            brood.population.find(member).map(|member| member.solution.clone())
        }
        Duty::Renew { source: Source::NewPopul, .. } => Some(
            brood
                .context
                .solution(brood.fixset.new_popul(brood.context.problem.size(), random), tally),
        ),
        Duty::Child { breeder, parent } => match brood.population.find(parent) {
            Some(parent) => (BREEDERS[usize::from(breeder)].breed)(brood, parent, random, tally)?,
            None => None,
        },
    };
    Ok(solution.map(Beginning::From))
}

fn merge(harvest: Yield, common: &mut Common, context: &Context) {
    if let Yield::News(solution) | Yield::Finished(_, Some(solution)) = &harvest {
        common.note(solution);
    }
    match harvest {
        Yield::Finished(Duty::Child { breeder, parent }, child) => {
            let accepted = child.is_some_and(|child| {
                common.population.offer(child, Origin::Breeder(breeder), parent, context)
            });
            common.acceptance.count(breeder, accepted);
        }
        Yield::Finished(Duty::Renew { member, source }, Some(solution)) => {
            let origin = match source {
                Source::Itself => {
                    common.population.find(member).map_or(Origin::Random, |member| member.origin)
                }
                Source::Construction(..) => Origin::Construction,
                Source::NewPopul => Origin::Refill,
            };
            common.population.renew(member, solution, origin);
        }
        _ => {}
    }
}
