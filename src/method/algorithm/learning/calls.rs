//! A batch of orders, and the ways to get their costs. All ways give the same run.

use rayon::prelude::*;

use super::moves::Move;
use crate::method::runtime::Fingerprint;
use crate::method::runtime::{Context, Stopped};
use crate::perm::Element;
use crate::problem::{Cost, INFEASIBLE, Tally};

/// How an order of the batch came about.
#[derive(Clone, Copy)]
pub struct Origin {
    /// From the walk's order. `None` for that order itself, which then comes first.
    pub step: Option<Move>,
    pub fingerprint: Fingerprint,
}

/// Its memory is used again for the next batch.
#[derive(Default)]
pub struct Calls {
    pub origins: Vec<Origin>,
    orders: Vec<Vec<Element>>,
}

impl Calls {
    pub fn order(&self, index: usize) -> &[Element] {
        &self.orders[index]
    }

    /// Where the next order is built. It joins the batch once it has an origin.
    pub fn draft(&mut self, base: &[Element], step: Option<Move>) -> &[Element] {
        let index = self.origins.len();
        self.orders.resize_with(self.orders.len().max(index + 1), Vec::new);
        let order = &mut self.orders[index];
        base.clone_into(order);
        step.inspect(|step| step.change().apply(order));
        order
    }

    /// The cost of each order. If the batch is cut short, what it found is reported all the same.
    pub fn evaluate(
        &self,
        base: &[Element],
        base_cost: Option<Cost>,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<Vec<Cost>, Stopped> {
        context.check_stop()?;
        let (problem, wanted) = (context.problem, self.origins.len());
        let orders = &self.orders[..(wanted as u64).min(tally.left()) as usize];
        let costs: Vec<Option<Cost>> = if orders.is_empty() {
            Vec::new()
        } else if let Some(costs) = problem.batch_costs(orders) {
            costs.into_iter().map(Some).collect()
        } else if problem.is_slow() {
            let cost = |order: &Vec<Element>| (!(context.stop)()).then(|| problem.cost(order));
            orders.par_iter().with_max_len(1).map(cost).collect()
        } else {
            self.one_by_one(orders, base, base_cost, context)
        };
        for (order, cost) in orders.iter().zip(&costs) {
            let Some(cost) = *cost else { continue };
            tally.add(1, problem.cost_work());
            tally.note(|| cost);
            context.report(cost, || order.clone());
        }
        if orders.len() < wanted && !tally.affords((wanted - orders.len()) as u64) {
            return Err(Stopped);
        }
        costs.into_iter().collect::<Option<Vec<_>>>().filter(|it| it.len() == wanted).ok_or(Stopped)
    }

    fn one_by_one(
        &self,
        orders: &[Vec<Element>],
        base: &[Element],
        mut base_cost: Option<Cost>,
        context: &Context,
    ) -> Vec<Option<Cost>> {
        let cost = |(order, origin): (&Vec<Element>, &Origin)| {
            context.check_stop().ok()?;
            let known = origin.step.zip(base_cost.filter(|&cost| cost != INFEASIBLE));
            let quick = known
                .and_then(|(step, cost)| context.problem.cost_after(base, cost, step.change()));
            let cost = quick.unwrap_or_else(|| context.problem.cost(order));
            base_cost.get_or_insert(cost);
            Some(cost)
        };
        orders.iter().zip(&self.origins).map(cost).collect()
    }
}
