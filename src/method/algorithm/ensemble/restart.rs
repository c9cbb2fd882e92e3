//! The ensemble's start, and the refills by which it begins again around its best member.

use super::Ensemble;
use crate::method::algorithm::Step;
use crate::method::params::Params;
use crate::method::population::Population;
use crate::method::runtime::{Candidate, Source};
use crate::method::solution::Origin;
use crate::problem::Cost;

impl Ensemble {
    /// The first members wait to be replaced by constructions, or improved.
    pub fn begin(population: &Population, params: &Params) -> Self {
        let (given, drawn): (Vec<_>, Vec<_>) =
            population.members().iter().partition(|member| member.origin == Origin::Given);
        let built =
            |index: usize| params.start.start.rule().filter(|_| index < params.start.constructed);
        let polish = params.ensemble.improve_start.then_some(Source::Itself);
        let drawn = drawn.iter().enumerate().map(|(index, member)| {
            (member, built(index).map(|rule| Source::Construction(rule, index)).or(polish))
        });
        let sources = given.iter().map(|member| (member, polish)).chain(drawn);
        let waiting = sources
            .filter_map(|(it, source)| Some(Candidate::Renew { member: it.id, source: source? }))
            .collect();
        Self { waiting, ..Self::default() }
    }

    /// Says whether it has set off a refill.
    pub(super) fn restart_if_stuck(&mut self, best_before: Cost, step: &mut Step) -> bool {
        self.measure_fresh_edge(step);
        let params = &step.params.ensemble;
        let now = step.context.generation;
        let is_stuck = (self.has_collapsed(step)
            || self.growth.has_stalled(params, &step.common.population))
            && (params.respite == 0
                || step.common.best.cost == best_before
                    && now >= self.last_event + params.respite as u64);
        if params.respite > 0 && (is_stuck || step.common.best.cost < best_before) {
            self.last_event = now;
        }
        if is_stuck {
            self.refill(step);
        }
        is_stuck
    }

    /// Whether the Chaos Edge has fallen below `ce_floor` × its value just after the last refill.
    fn has_collapsed(&self, step: &Step) -> bool {
        let ce_floor = step.params.ensemble.ce_floor;
        let population = &step.common.population;
        ce_floor > 0.0
            && population.members().len() > 1
            && self.fresh_edge.is_some()
            && population.chaos_edge(step.context.problem.units()) <= self.floor(ce_floor)
    }

    /// Keeps the best member. The rest wait to be replaced by NewPopul, or built anew, and improved.
    fn refill(&mut self, step: &mut Step) {
        self.growth.widen(&step.params.ensemble);
        let members = self.growth.members(step);
        let population = &mut step.common.population;
        population.widen_to(members);
        let best = population.best().id;
        let others = population.members().iter().filter(|member| member.id != best);
        let rule = step.params.start.start.rule().filter(|_| step.params.ensemble.rebuild);
        let source =
            |variant| rule.map_or(Source::NewPopul, |rule| Source::Construction(rule, variant));
        self.waiting.retain(|candidate| !candidate.renews());
        self.waiting.extend(others.enumerate().map(|(variant, member)| Candidate::Renew {
            member: member.id,
            source: source(variant),
        }));
        self.fresh_edge = None;
        self.least_distance.begin_again();
    }

    /// Another level of local search begins in `generation`, and gets its respite too.
    pub fn begin_chapter(&mut self, generation: u64) {
        self.last_event = generation;
    }

    /// Whether a start or a refill is under way.
    pub(super) fn is_renewing(&self) -> bool {
        self.slots.candidates().chain(&self.waiting).any(Candidate::renews)
    }

    pub(super) fn measure_fresh_edge(&mut self, step: &Step) {
        if self.fresh_edge.is_none() && !self.is_renewing() {
            self.fresh_edge = Some(step.common.population.chaos_edge(step.context.problem.units()));
        }
    }

    /// The Chaos Edge that would set off a refill.
    pub fn floor(&self, ce_floor: f64) -> f64 {
        self.fresh_edge.unwrap_or(0.0) * ce_floor
    }
}
