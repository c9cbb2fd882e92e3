//! The annealing walk, a batch at a time: propose, evaluate, learn, move.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::calls::{Calls, Origin};
use super::cooling::Cooling;
use super::guide::Guide;
use super::moves::{Kind, Move, NamedMove};
use super::reheating::Reheating;
use crate::method::common::Common;
use crate::method::params::LearningParams;
use crate::method::runtime::{Context, Stopped};
use crate::method::runtime::{Seen, fingerprint};
use crate::method::solution::Solution;
use crate::perm::{Element, Random};
use crate::problem::{Cost, Tally, Units};

/// So many draws for each order of a batch may turn out to be orders that were seen.
const DRAWS: usize = 8;
/// A joint move is judged more strictly than a single one, at this share of the temperature.
const JOINT_TOLERANCE: f64 = 0.7;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Walk {
    order: Vec<Element>,
    /// Of `order`; or of `fallback`, while there is one.
    cost: Cost,
    /// Where the best move of the last batch led by itself, if `order` has further moves of that
    /// batch and is yet to be evaluated.
    fallback: Option<Vec<Element>>,
    /// Moves that improved, but lost to a better one that they overlap.
    retries: VecDeque<NamedMove>,
    cooling: Cooling,
    #[serde(default)]
    reheating: Reheating,
    pub guide: Guide,
    pub seen: Seen,
    /// The places in all batches so far, filled or not: the walk's clock.
    pub calls: u64,
}

/// A move that Metropolis's rule has accepted.
struct Accepted {
    step: Move,
    cost: Cost,
    rise: f64,
}

impl Walk {
    pub fn new(start: &Solution) -> Self {
        let n = start.order.len();
        Self {
            order: start.order.to_vec(),
            cost: start.cost,
            fallback: None,
            retries: VecDeque::new(),
            cooling: Cooling::DESCENT,
            reheating: Reheating::default(),
            guide: Guide::new(n),
            seen: Seen::new(n),
            calls: 0,
        }
    }

    /// The last order that it is known to have reached, and its cost.
    pub fn place(&self) -> (&[Element], Cost) {
        (self.fallback.as_ref().unwrap_or(&self.order), self.cost)
    }

    /// Evaluates a batch of orders, and moves on.
    pub fn advance(
        &mut self,
        params: &LearningParams,
        batch: &mut Calls,
        common: &mut Common,
        context: &Context,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Result<(), Stopped> {
        let size = params.batch;
        let units = context.problem.units();
        if self.guide.review_if_due(random) {
            self.cooling = Cooling::DESCENT;
        }
        if self.cooling.has_ended(self.calls) {
            self.go_on(&common.best, params.reheat, units);
        }
        let temperature = self.cooling.temperature(self.calls);
        let known = match self.fallback {
            Some(_) => self.seen.cost_of(fingerprint(&self.order)),
            None => Some(self.cost),
        };
        self.propose(size, known.is_none(), temperature, batch, random);
        let costs = batch.evaluate(&self.order, known, context, tally)?;
        self.calls += size as u64;

        let here = known.unwrap_or_else(|| costs[0]);
        let mut accepted = Vec::new();
        for (index, (origin, &cost)) in batch.origins.iter().zip(&costs).enumerate() {
            self.seen.note(origin.fingerprint, cost);
            if cost < common.best.cost {
                common.note(&Solution::canonical(context.problem, batch.order(index).into(), cost));
            }
            let Some(step) = origin.step else { continue };
            let rise = units.rise(here, cost);
            let chance = self.guide.learn(&self.order, step, rise, temperature);
            if params.reheat > 0.0 {
                self.reheating.note(here, rise);
            }
            self.cooling.note(rise < 0.0, self.order.len());
            if random.chance(chance) {
                accepted.push(Accepted { step, cost, rise });
            }
        }

        if let Some(fallback) = self.fallback.take()
            && accepted.iter().all(|it| units.rise(self.cost, it.cost) > 0.0)
            && !random.metropolis(units.rise(self.cost, here), JOINT_TOLERANCE * temperature)
        {
            self.order = fallback;
        } else if batch.origins.is_empty() {
            self.cost = here;
            self.wander(random);
        } else {
            self.cost = here;
            self.make(accepted, size);
        }
        Ok(())
    }

    /// Once the cooling has ended. Each round begins at the best solution, whether the walk found it
    /// or an operator did, and after a stall a share of it is a `reheat`.
    fn go_on(&mut self, best: &Solution, reheat: f64, units: Units) {
        if let Some(rest) = self.cooling.rest_of_round() {
            self.cooling = rest;
            if self.reheating.has_gone_astray(units.rise(best.cost, self.cost)) {
                self.return_to(best);
            }
            return;
        }
        let (rises, unit) = (self.guide.forecast.uphill_rises(), self.guide.scale.unit());
        self.cooling = Cooling::round(self.calls, self.order.len(), rises, unit);
        let usual = self.cooling.temperature(self.calls);
        if reheat > 0.0
            && let Some(heat) = self.reheating.heat(best.cost, usual, units)
        {
            self.cooling = self.cooling.reheated(heat, reheat);
        }
        // On a plateau, the walk's own place is as good and is newer.
        if best.cost < self.cost {
            self.return_to(best);
        }
    }

    fn return_to(&mut self, best: &Solution) {
        self.order = best.order.to_vec();
        self.cost = best.cost;
        self.fallback = None;
    }

    /// Fills `batch` with orders that were not seen, as far as it finds any.
    fn propose(
        &mut self,
        size: usize,
        includes_here: bool,
        temperature: f64,
        batch: &mut Calls,
        random: &mut Random,
    ) {
        batch.origins.clear();
        if includes_here {
            let fingerprint = fingerprint(batch.draft(&self.order, None));
            batch.origins.push(Origin { step: None, fingerprint });
        }
        for draw in 0..DRAWS * size {
            if batch.origins.len() == size {
                break;
            }
            let retry = self.retries.pop_front().and_then(|named| named.on(&self.order));
            let step = retry.unwrap_or_else(|| match draw < DRAWS * size / 2 {
                true => self.guide.promising_move(&self.order, temperature, random),
                // The promising moves seem to be used up.
                false => self.guide.repertoire.draw(random),
            });
            let fingerprint = fingerprint(batch.draft(&self.order, Some(step)));
            let is_new = self.seen.cost_of(fingerprint).is_none()
                && batch.origins.iter().all(|other| other.fingerprint != fingerprint);
            if is_new {
                batch.origins.push(Origin { step: Some(step), fingerprint });
            }
        }
    }

    /// Makes the best of the accepted moves, and as many of the others as go with it. That way a
    /// batch gets nearly as far as its moves would one by one.
    fn make(&mut self, mut accepted: Vec<Accepted>, most_retries: usize) {
        // Gains go first, and moves that change nothing last.
        accepted
            .sort_by(|a, b| (a.rise == 0.0).cmp(&(b.rise == 0.0)).then(a.rise.total_cmp(&b.rise)));
        let names: Vec<_> = accepted.iter().map(|it| it.step.named(&self.order)).collect();
        let mut spans: Vec<(usize, usize)> = Vec::new();
        for (Accepted { step, cost, rise }, named) in accepted.into_iter().zip(names) {
            let (first, last) = step.change().span();
            let is_apart = spans.iter().all(|&(from, to)| last + 1 < from || to + 1 < first);
            let is_small = matches!(step.class.kind, Kind::Swap | Kind::Insertion);
            let made = match is_apart {
                true => Some(step),
                false if is_small && rise <= 0.0 => named.on(&self.order),
                false => None,
            };
            let Some(made) = made else {
                if rise < 0.0 && self.retries.len() < most_retries {
                    self.retries.push_back(named);
                }
                continue;
            };
            if spans.is_empty() {
                self.cost = cost;
            } else {
                self.fallback.get_or_insert_with(|| self.order.clone());
            }
            made.change().apply(&mut self.order);
            spans.push((first, last));
        }
    }

    /// The orders nearby have all been seen, so it strolls among those, at no call, to their edge.
    fn wander(&mut self, random: &mut Random) {
        for _ in 0..DRAWS {
            let mut next = self.order.clone();
            self.guide.repertoire.draw(random).change().apply(&mut next);
            let Some(cost) = self.seen.cost_of(fingerprint(&next)) else { return };
            (self.order, self.cost) = (next, cost);
        }
    }
}
