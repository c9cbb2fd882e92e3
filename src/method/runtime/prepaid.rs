//! Costs in batches, for jobs that ask for them one by one.
//!
//! Each job is rehearsed up to the first cost that it lacks. Those orders make a batch, and the
//! jobs are rehearsed again, until none lacks a cost. Then they run as ever, and take the same course.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::context::{Context, Stopped};
use crate::perm::Element;
use crate::problem::{Cost, Tally};

/// The costs that one job will ask for, in that order.
#[derive(Default)]
pub struct Prepaid {
    costs: Vec<Cost>,
    asked: AtomicUsize,
    /// The order that it asked for when they ran out.
    lacking: OnceLock<Vec<Element>>,
}

impl Prepaid {
    /// For each of `count` jobs, all of whose evaluations must fit the budget. `None` if the problem
    /// takes no batches. If it is stopped, `tally` is charged with the calls so far.
    pub(in crate::method) fn for_jobs<Done>(
        count: usize,
        context: &Context,
        tally: &mut Tally,
        job: impl Fn(usize, &Context, &mut Tally) -> Result<Done, Stopped>,
    ) -> Result<Option<Vec<Self>>, Stopped> {
        let mut all: Vec<_> = (0..count).map(|_| Self::default()).collect();
        let mut spent = tally.part(u64::MAX);
        let unheard = Context { journal: None, ..*context };
        loop {
            let mut waiting = Vec::new();
            let mut orders = Vec::new();
            for (index, prepaid) in all.iter_mut().enumerate() {
                job(index, &prepaid.serving(&unheard), &mut Tally::default()).ok();
                *prepaid.asked.get_mut() = 0;
                if let Some(order) = prepaid.lacking.take() {
                    orders.push(order);
                    waiting.push(prepaid);
                }
            }
            if orders.is_empty() {
                return Ok(Some(all));
            }
            context.check_stop().inspect_err(|_| *tally += &spent)?;
            let Some(costs) = context.problem.batch_costs(&orders) else {
                *tally += &spent;
                return Ok(None);
            };
            for ((prepaid, order), cost) in waiting.into_iter().zip(orders).zip(costs) {
                prepaid.costs.push(cost);
                spent.add(1, 0);
                spent.note(|| cost);
                context.report(cost, || order);
            }
        }
    }

    /// For its job, which is not stopped any more: its calls have been made, and are yet to be counted.
    pub(in crate::method) fn serving<'a, 'p>(
        &'a self,
        context: &Context<'a, 'p>,
    ) -> Context<'a, 'p> {
        Context { prepaid: Some(self), stop: &|| false, ..*context }
    }

    pub(super) fn next_cost(&self, order: &[Element]) -> Result<Cost, Stopped> {
        let cost = self.costs.get(self.asked.fetch_add(1, Ordering::Relaxed)).copied();
        if cost.is_none() {
            self.lacking.get_or_init(|| order.into());
        }
        cost.ok_or(Stopped)
    }
}
