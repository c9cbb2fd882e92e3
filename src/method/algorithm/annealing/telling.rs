//! A trial as a story: the move, its Δ, the temperature and the draw.

use crate::method::ledger::{BirthStep, ChildId, Fate, Journal, Story};
use crate::method::params::Method;
use crate::method::runtime::Context;
use crate::method::solution::{OperatorName, Solution};
use crate::problem::Walk;

/// Of a generation, only the first trials are told.
const MOST_TRIALS: usize = 100;

/// What Metropolis's rule made of a move. Costs are fixed-point.
pub struct Decision {
    pub rise: f64,
    pub temperature: f64,
    /// It counts only if the move is uphill.
    pub draw: f64,
    pub accepted: bool,
}

impl Decision {
    /// The `walk` has proposed the move, and not yet made it.
    pub fn tell(&self, index: usize, walk: &dyn Walk, journal: &Journal, context: &Context) {
        if index >= MOST_TRIALS {
            return;
        }
        let (problem, order) = (context.problem, walk.order());
        let cost = walk.cost().unwrap_or_else(|| problem.cost(&order));
        let moved = walk.proposed().map(|(order, cost)| Solution { order: order.into(), cost });
        let step = match &moved {
            Some(moved) => {
                BirthStep::of_solution("moved", moved, walk.describe()).marking_changes(&order)
            }
            None => BirthStep::new("moved", &[], walk.describe()),
        };
        let state = Solution { order: order.into(), cost };
        let mut story = Story::new(OperatorName::new(Method::Anneal.word()), state);
        story.steps.push(step);
        let [rise, temperature] = [self.rise, self.temperature].map(|it| problem.units().real(it));
        let mut say = |name, note: String| story.steps.push(BirthStep::new(name, &[], note));
        say(
            "Δ",
            format!("{:+}, at the temperature T = {temperature:.3}", (rise * 1e4).round() / 1e4),
        );
        if rise > 0.0 {
            let side = if self.accepted { "below" } else { "not below" };
            say("chance", format!("exp(−Δ/T) = {:.4}", libm::exp(-rise / temperature)));
            say("draw", format!("{:.4}, which is {side} that chance", self.draw));
        } else {
            say("draw", "none: a move that is not uphill is always taken".into());
        }
        story.child.clone_from(&moved);
        let (child, accepted) = (ChildId { generation: context.generation, index }, self.accepted);
        journal.bred(child, story);
        let refusal = (!accepted).then_some("the walk stays where it was");
        journal.offered(Fate { child, solution: moved, accepted, replaced: None, refusal });
    }
}
