//! A non-delay schedule: a free machine takes the waiting job with the most work left after it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::JobShop;
use crate::perm::{Element, Random};
use crate::problem::{Construction, Cost, Tally};

const EVENTS_PER_STEP: usize = 2000;
/// Later variants overrate the work left by up to this share, at random.
const NOISE: f64 = 0.5;

/// At one instant, all jobs arrive before any machine chooses.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Arrival { operation: usize, work_left: Cost },
    Choice { machine: usize },
}

#[derive(Clone, Default)]
struct Machine {
    /// The priority, the operation, and its job's work after it.
    queue: BinaryHeap<(Cost, usize, Cost)>,
    will_choose: bool,
}

pub struct Dispatcher<'p> {
    shop: &'p JobShop,
    noise: f64,
    events: BinaryHeap<Reverse<(Cost, Event)>>,
    machines: Vec<Machine>,
    order: Vec<Element>,
}

impl<'p> Dispatcher<'p> {
    pub fn new(shop: &'p JobShop, variant: usize) -> Self {
        let arrival = |(route, &operation): (&Vec<(usize, Cost)>, &usize)| {
            let work_left = route.iter().map(|&(_, time)| time).sum();
            Reverse((0, Event::Arrival { operation, work_left }))
        };
        Self {
            shop,
            noise: if variant == 0 { 0.0 } else { NOISE },
            events: shop.routes.jobs.iter().zip(&shop.firsts).map(arrival).collect(),
            machines: vec![Machine::default(); shop.routes.machines],
            order: Vec::new(),
        }
    }

    fn arrive(&mut self, now: Cost, at: usize, work_left: Cost, random: &mut Random) {
        let operation = self.shop.operations[at];
        let (machine, after) = (&mut self.machines[operation.machine], work_left - operation.time);
        let priority = after + (after as f64 * self.noise * random.unit()) as Cost;
        machine.queue.push((priority, at, after));
        if !std::mem::replace(&mut machine.will_choose, true) {
            self.events.push(Reverse((now, Event::Choice { machine: operation.machine })));
        }
    }

    fn choose(&mut self, now: Cost, machine: usize) {
        let Some((_, at, work_left)) = self.machines[machine].queue.pop() else {
            self.machines[machine].will_choose = false;
            return;
        };
        let operation = self.shop.operations[at];
        let end = now + operation.time;
        self.order.push(at as Element);
        self.events.push(Reverse((end, Event::Choice { machine })));
        if self.shop.operations_of(operation.job).contains(&(at + 1)) {
            self.events.push(Reverse((end, Event::Arrival { operation: at + 1, work_left })));
        }
    }
}

impl Construction for Dispatcher<'_> {
    fn step(&mut self, random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        for _ in 0..EVENTS_PER_STEP {
            let Some(Reverse((now, event))) = self.events.pop() else {
                return Some(std::mem::take(&mut self.order));
            };
            tally.add(0, 60);
            match event {
                Event::Arrival { operation, work_left } => {
                    self.arrive(now, operation, work_left, random);
                }
                Event::Choice { machine } => self.choose(now, machine),
            }
        }
        None
    }
}
