//! What enhanced DE adds to the Thesis's template (Fig. 2.6). Its mutation, crossover and repair
//! are in `operator/de.rs`.

use super::Step;
use crate::method::runtime::{
    Batch, Beginning, Context, Stopped, Stream, Task, Technique, stored_as_tuple,
};
use crate::method::solution::{Origin, Solution};
use crate::perm::{Move, MoveKind, Random};
use crate::problem::{Cost, Tally};

/// §2.1.6, the improvement strategies: one trial swap, and one trial insertion towards the end,
/// each kept if better.
pub fn improve(
    child: &Solution,
    context: &Context,
    random: &mut Random,
    tally: &mut Tally,
) -> Result<Solution, Stopped> {
    let mut order = child.order.to_vec();
    let mut cost = child.cost;
    for kind in [MoveKind::Swap, MoveKind::Insert] {
        let (from, to) = Move::random(kind, order.len(), random).span();
        let change = Move { kind, from, to };
        change.apply(&mut order);
        match context.cost(&order, tally)? {
            lower if lower < cost => cost = lower,
            _ => change.undo().apply(&mut order),
        }
    }
    Ok(Solution::canonical(context.problem, order, cost))
}

/// The best cost, and for how many generations it has stood.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stagnation {
    cost: Cost,
    generations: usize,
}

/// §2.1.7, the local search on the best member.
#[derive(Clone, Debug, PartialEq)]
pub struct ExchangeSearch {
    member: u64,
    pub batch: Batch,
}

stored_as_tuple!(Stagnation { cost, generations });
stored_as_tuple!(ExchangeSearch { member, batch });

impl ExchangeSearch {
    /// Counts a generation, and begins once the best has stood for `patience` of them, unless that is 0.
    pub fn if_stagnant(
        so_far: &mut Option<Stagnation>,
        patience: usize,
        step: &Step,
    ) -> Option<Self> {
        let best = step.common.population.best();
        let stood = so_far.filter(|it| it.cost <= best.cost()).map_or(0, |it| it.generations + 1);
        let is_stagnant = patience > 0 && stood >= patience;
        let generations = if is_stagnant { 0 } else { stood };
        *so_far = Some(Stagnation { cost: best.cost(), generations });
        is_stagnant.then(|| {
            let random = &mut step.context.random(Stream::Stagnation, 0);
            let start = Beginning::From(best.solution.clone());
            let task = Task::new(start, Technique::Exchange, u64::MAX, random);
            Self { member: best.id, batch: Batch::from_iter([task]) }
        })
    }

    /// Says whether it has ended.
    pub fn advance(&mut self, step: &mut Step) -> Result<bool, Stopped> {
        let Some(improved) = self.batch.advance(None, step)? else { return Ok(false) };
        for solution in improved {
            step.common.population.renew(self.member, solution, Origin::LocalMinimum);
        }
        Ok(true)
    }
}
