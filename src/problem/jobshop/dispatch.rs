//! Non-delay schedules: a free machine takes the waiting job with the most work left after it.
//!
//! Where all jobs pass the machines in much the same order, a shop is like a flow shop, and local
//! search cannot mend a poor order of whole jobs. So a second schedule also favours the jobs whose
//! work lies late in their routes, as Johnson's rule does, and the shorter schedule is kept.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::JobShop;
use crate::perm::{self, Element, Random};
use crate::problem::{Construction, Cost, Tally};

const EVENTS_PER_MOVE: usize = 2000;
/// Later variants overrate the work left by up to this share, at random.
const NOISE: f64 = 0.5;
/// A job's lateness of work, which lies between -1 and 1, is blurred by up to so much.
const RANK_NOISE: f64 = 0.1;
/// What one rank is worth, in mean operations of work left.
const RANK_WORTH: f64 = 1.0;

/// Both schedules, one after the other.
pub struct Dispatching<'p> {
    dispatcher: Dispatcher<'p>,
    first: Option<(Cost, Vec<Element>)>,
}

impl<'p> Dispatching<'p> {
    pub fn new(shop: &'p JobShop, variant: usize) -> Self {
        let noise = if variant == 0 { 0.0 } else { NOISE };
        Self { dispatcher: Dispatcher::new(shop, noise, vec![0; shop.jobs()]), first: None }
    }
}

impl Construction for Dispatching<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        let built = self.dispatcher.advance(random, tally)?;
        let shop = self.dispatcher.shop;
        if let Some(first) = self.first.take() {
            return Some(first.min(built).1);
        }
        (self.first, self.dispatcher) =
            (Some(built), Dispatcher::new(shop, 0.0, leads(shop, random)));
        None
    }
}

/// For each job, what its rank adds to its priority.
fn leads(shop: &JobShop, random: &mut Random) -> Vec<Cost> {
    let lateness = |route: &Vec<(usize, Cost)>| {
        let work = |part: &[(usize, Cost)]| part.iter().map(|&(_, time)| time).sum::<Cost>() as f64;
        let (early, late) = (&route[..route.len() / 2], &route[route.len().div_ceil(2)..]);
        (work(late) - work(early)) / work(route).max(1.0) + RANK_NOISE * random.unit()
    };
    let latenesses: Vec<_> = shop.routes.jobs.iter().map(lateness).collect();
    let mut jobs = perm::identity(shop.jobs());
    jobs.sort_by(|&one, &other| latenesses[one as usize].total_cmp(&latenesses[other as usize]));
    let mean_time =
        shop.operations.iter().map(|it| it.time as f64).sum::<f64>() / shop.operations.len() as f64;
    perm::inverse(&jobs)
        .iter()
        .map(|&rank| (f64::from(rank) * RANK_WORTH * mean_time) as Cost)
        .collect()
}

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

struct Dispatcher<'p> {
    shop: &'p JobShop,
    noise: f64,
    leads: Vec<Cost>,
    makespan: Cost,
    events: BinaryHeap<Reverse<(Cost, Event)>>,
    machines: Vec<Machine>,
    order: Vec<Element>,
}

impl<'p> Dispatcher<'p> {
    fn new(shop: &'p JobShop, noise: f64, leads: Vec<Cost>) -> Self {
        let arrival = |(route, &operation): (&Vec<(usize, Cost)>, &usize)| {
            let work_left = route.iter().map(|&(_, time)| time).sum();
            Reverse((0, Event::Arrival { operation, work_left }))
        };
        Self {
            shop,
            noise,
            leads,
            makespan: 0,
            events: shop.routes.jobs.iter().zip(&shop.firsts).map(arrival).collect(),
            machines: vec![Machine::default(); shop.routes.machines],
            order: Vec::new(),
        }
    }

    fn arrive(&mut self, now: Cost, at: usize, work_left: Cost, random: &mut Random) {
        let operation = self.shop.operations[at];
        let machine = &mut self.machines[operation.machine];
        let after = work_left - operation.time;
        let priority =
            self.leads[operation.job] + after + (after as f64 * self.noise * random.unit()) as Cost;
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
        self.makespan = self.makespan.max(end);
        self.events.push(Reverse((end, Event::Choice { machine })));
        if self.shop.operations_of(operation.job).contains(&(at + 1)) {
            self.events.push(Reverse((end, Event::Arrival { operation: at + 1, work_left })));
        }
    }

    /// Once it is whole, the schedule with its makespan.
    fn advance(&mut self, random: &mut Random, tally: &mut Tally) -> Option<(Cost, Vec<Element>)> {
        for _ in 0..EVENTS_PER_MOVE {
            let Some(Reverse((now, event))) = self.events.pop() else {
                return Some((self.makespan, std::mem::take(&mut self.order)));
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
