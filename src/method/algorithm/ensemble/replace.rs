//! How what has left the slots joins the population.

use super::Ensemble;
use crate::method::algorithm::Step;
use crate::method::ledger::ChildId;
use crate::method::population::Population;
use crate::method::runtime::{Candidate, Finished, Source};
use crate::method::solution::{OperatorName, Origin, Solution};

impl Ensemble {
    /// In slot order, each child is offered to the population, and each renewal takes its member's place.
    pub(super) fn replace(&mut self, mut finished: Vec<Finished>, step: &mut Step) {
        finished.retain(|it| it.solution.is_some() || it.candidate.operator().is_some());
        finished.sort_by_key(|it| it.slot);
        step.common.acceptance.fade();
        let children = finished.len();
        for Finished { slot, candidate, solution } in finished {
            match (candidate, solution) {
                (Candidate::Child { operator, parent, birth }, solution) => {
                    let id =
                        ChildId { generation: birth.map_or(0, |it| it.generation), index: slot };
                    self.offer(&operator, id, parent, solution, step);
                }
                (Candidate::Renew { member, source }, Some(solution)) => {
                    self.wider_beams.follow(source, &solution, step);
                    let population = &mut step.common.population;
                    let origin = source.origin(population.find(member));
                    match source {
                        Source::Larger(_) => population.displace_worst(solution, origin),
                        _ => population.renew(member, solution, origin),
                    }
                }
                (Candidate::Renew { .. }, None) => {}
            }
        }
        if self.fresh_edge.is_some() {
            let mean = step.common.population.mean_cost(step.context.problem.units());
            self.growth.count_children(children, mean);
        }
        if let Some(beam) = self.wider_beams.take_due(step) {
            self.waiting.push_front(beam);
        }
    }

    fn offer(
        &mut self,
        operator: &OperatorName,
        id: ChildId,
        parent: u64,
        child: Option<Solution>,
        step: &mut Step,
    ) {
        let least = self.fresh_edge.and_then(|_| self.least_distance.next(step));
        let Step { params, context, .. } = *step;
        let admit = |population: &mut Population, child: Solution| {
            let origin = Origin::Operator(operator.clone());
            let apart =
                least.and_then(|it| population.offer_apart(&child, &origin, it, context.problem));
            apart.unwrap_or_else(|| {
                population.offer(child, origin, parent, &params.population, context.problem)
            })
        };
        step.common.offer_child(operator, id, child, context, admit);
    }
}
