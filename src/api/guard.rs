//! A user's own code, watched for answers that the search cannot use.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::error::{Error, ErrorKind};
use crate::engine::Halt;
use crate::perm::{Element, Rearrangement};
use crate::problem::{Access, Cost, Drawing, INFEASIBLE, MAX_COST, NOT_A_NUMBER, Problem, Units};

/// Below this time for a call, waking a thread costs more than it saves.
const WORTH_A_THREAD: Duration = Duration::from_micros(20);

/// Ends a run, and keeps the first cause.
#[derive(Clone, Default)]
pub struct Alarm {
    pub halt: Halt,
    cause: Arc<Mutex<Option<Error>>>,
}

impl Alarm {
    pub fn raise(&self, error: Error) {
        self.cause.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error);
        self.halt.set();
    }

    pub fn take(&self) -> Option<Error> {
        self.cause.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

pub struct Guarded {
    problem: Arc<dyn Problem>,
    alarm: Alarm,
    calls: AtomicU64,
    quick_calls: AtomicU64,
    is_slow: AtomicBool,
    has_declined_a_batch: AtomicBool,
}

/// The first calls, and then a few.
fn is_spot_check(counter: &AtomicU64) -> bool {
    // Threads may lose a count between them, which does no harm and takes no lock.
    let count = counter.load(Relaxed);
    counter.store(count + 1, Relaxed);
    count < 32 || count.is_multiple_of(256)
}

impl Guarded {
    pub fn new(problem: Arc<dyn Problem>, alarm: Alarm) -> Self {
        Self {
            problem,
            alarm,
            calls: 0.into(),
            quick_calls: 0.into(),
            is_slow: false.into(),
            has_declined_a_batch: false.into(),
        }
    }

    fn refuse(&self, cause: String) -> Cost {
        self.alarm.raise(Error::new(ErrorKind::Cost, cause));
        INFEASIBLE
    }

    fn checked(&self, cost: Cost) -> Cost {
        match cost {
            INFEASIBLE | Cost::MAX => INFEASIBLE,
            _ if (-MAX_COST..=MAX_COST).contains(&cost) => cost,
            NOT_A_NUMBER => self.refuse("a cost is NaN or minus infinity".into()),
            _ => self.refuse(format!(
                "the cost {cost} is too large: a cost must lie within ±2^60, or be INFEASIBLE"
            )),
        }
    }
}

impl Problem for Guarded {
    fn size(&self) -> usize {
        self.problem.size()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        let began = is_spot_check(&self.calls).then(Instant::now);
        let cost = self.problem.cost(order);
        began.inspect(|began| self.is_slow.store(began.elapsed() > WORTH_A_THREAD, Relaxed));
        self.checked(cost)
    }

    fn cost_after(&self, order: &[Element], cost: Cost, change: Rearrangement) -> Option<Cost> {
        let quick = self.checked(self.problem.cost_after(order, cost, change)?);
        if is_spot_check(&self.quick_calls) {
            let mut changed = order.to_vec();
            change.apply(&mut changed);
            let full = self.cost(&changed);
            let units = self.units();
            // Floats that are updated move by move drift a little.
            let slack = if units.is_float() { 1 << 20 } else { 0 };
            if full.abs_diff(quick) > slack {
                let (quick, full) = (units.value(quick), units.value(full));
                return Some(self.refuse(format!(
                    "cost_after gives {quick} for {change:?}, but cost gives {full} for the changed order"
                )));
            }
        }
        Some(quick)
    }

    fn batch_costs(&self, orders: &[Vec<Element>]) -> Option<Vec<Cost>> {
        let Some(costs) = self.problem.batch_costs(orders) else {
            self.has_declined_a_batch.store(true, Relaxed);
            return None;
        };
        if costs.len() != orders.len() {
            let cause =
                format!("batch_costs gave {} costs for {} orders", costs.len(), orders.len());
            return Some(vec![self.refuse(cause); orders.len()]);
        }
        Some(costs.into_iter().map(|cost| self.checked(cost)).collect())
    }

    /// A problem with quick moves is better served by those, so they are tried first.
    fn access(&self) -> Access<'_> {
        let is_slow = self.is_slow.load(Relaxed)
            && self.quick_calls.load(Relaxed) == 0
            && self.calls.load(Relaxed) > 24;
        Access::BlackBox { is_slow, may_take_batches: !self.has_declined_a_batch.load(Relaxed) }
    }

    fn units(&self) -> Units {
        self.problem.units()
    }

    fn summary(&self) -> String {
        self.problem.summary()
    }

    fn label(&self, element: Element) -> String {
        self.problem.label(element)
    }

    fn canonicalize(&self, order: &mut [Element]) {
        self.problem.canonicalize(order);
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        self.problem.draw(order)
    }

    fn cost_work(&self) -> u64 {
        self.problem.cost_work()
    }
}
