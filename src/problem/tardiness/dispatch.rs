//! Dispatching rules: whenever the machine is free, it takes the job of the highest priority.

use super::Jobs;
use crate::perm::{self, Element, Random};
use crate::problem::{Construction, Cost, Rule, Tally};

/// The look-ahead k of AU and COVERT.
const LOOK_AHEAD: f64 = 2.0;
/// Without setups, a rule chooses among this many jobs, those due first, so as to stay linear.
const POOL: usize = 1000;
const WORK_PER_MOVE: u64 = 500_000;

#[derive(Clone, Copy)]
enum Priority {
    /// Shortest weighted processing time.
    Swpt,
    /// Earliest due date.
    Edd,
    /// Cost over time: w/p × (1 − slack / kp), but not below 0.
    Covert,
    /// w/p × exp(−slack × `per_slack` − setup × `per_setup`): AU, and with setups ATCS.
    Urgency { per_slack: f64, per_setup: f64 },
}

/// The cheapest of the orders that some rules give.
pub struct Dispatch<'p> {
    jobs: &'p Jobs,
    /// The last one is at work.
    rules: Vec<Priority>,
    /// Each job's w/p, and its logarithm.
    ratios: Vec<(f64, f64)>,
    /// The first `placed` are dispatched. The rest are in order of due date.
    order: Vec<Element>,
    placed: usize,
    clock: Cost,
    best: Option<(Cost, Vec<Element>)>,
}

impl<'p> Dispatch<'p> {
    pub fn new(jobs: &'p Jobs, mean_setup: f64, rule: Rule, variant: usize) -> Option<Self> {
        let mean_time = mean(&jobs.times).max(f64::MIN_POSITIVE);
        let urgency = |[k1, k2]: [f64; 2]| Priority::Urgency {
            per_slack: 1.0 / (k1 * mean_time),
            per_setup: if mean_setup > 0.0 { 1.0 / (k2 * mean_setup) } else { 0.0 },
        };
        let au = urgency([LOOK_AHEAD, f64::INFINITY]);
        let meta = [Priority::Covert, au, Priority::Edd, Priority::Swpt];
        let scales = atcs_scales(jobs, mean_time, mean_setup);
        let rules = match rule {
            Rule::Neh => return None,
            Rule::Meta => meta.to_vec(),
            Rule::Atcs => vec![urgency(scales)],
            Rule::Own if variant == 0 => [&[urgency(scales)], &meta[..]].concat(),
            Rule::Own => {
                let mut random = Random::new(variant as u64);
                vec![urgency(scales.map(|k| k * libm::exp(3.0 * random.unit() - 1.5)))]
            }
        };
        let ratio = |(&weight, &time): (&Cost, &Cost)| {
            let ratio = if time == 0 { f64::MAX } else { weight as f64 / time as f64 };
            (ratio, libm::log(ratio))
        };
        let ratios = jobs.weights.iter().zip(&jobs.times).map(ratio).collect();
        Some(Self { jobs, rules, ratios, order: Vec::new(), placed: 0, clock: 0, best: None })
    }

    /// Sorts the jobs, which is all that the two static rules do.
    fn begin(&mut self, rule: Priority, tally: &mut Tally) {
        let jobs = self.jobs;
        let n = self.jobs.count();
        self.order = perm::identity(n);
        self.order.sort_by_cached_key(|&job| {
            // The bits of a float that is not negative sort as it does.
            let ratio = self.ratios[job as usize].0.to_bits();
            (if matches!(rule, Priority::Swpt) { !ratio } else { 0 }, jobs.dues[job as usize])
        });
        let is_static = matches!(rule, Priority::Swpt | Priority::Edd);
        (self.placed, self.clock) = (if is_static { n } else { 0 }, 0);
        tally.work += 50 * n as u64;
    }

    /// Of equal priorities, the earliest due date wins.
    fn dispatch_one(&mut self, rule: Priority, tally: &mut Tally) {
        let jobs = self.jobs;
        let before = self.order[..self.placed].last().copied().unwrap_or(jobs.idle());
        let rest = &mut self.order[self.placed..];
        let pool = if jobs.has_setups() { rest.len() } else { rest.len().min(POOL) };
        let mut chosen = 0;
        let mut highest = f64::NEG_INFINITY;
        for (at, &job) in rest[..pool].iter().enumerate() {
            let time = jobs.times[job as usize];
            let (ratio, log_ratio) = self.ratios[job as usize];
            let slack = (jobs.dues[job as usize] - time - self.clock).max(0) as f64;
            let priority = match rule {
                Priority::Urgency { per_slack, per_setup } => {
                    log_ratio - slack * per_slack - jobs.setup(before, job) as f64 * per_setup
                }
                _ => ratio * (1.0 - slack / (LOOK_AHEAD * time.max(1) as f64)).max(0.0),
            };
            if priority > highest {
                (chosen, highest) = (at, priority);
            }
        }
        rest[..=chosen].rotate_right(1);
        self.clock += jobs.setup(before, rest[0]) + jobs.times[rest[0] as usize];
        self.placed += 1;
        tally.work += 4 * pool as u64;
    }
}

fn mean(values: &[Cost]) -> f64 {
    values.iter().sum::<Cost>() as f64 / values.len() as f64
}

/// Lee, Bhaskaran and Pinedo's k₁ and k₂, from the due dates' tightness τ and range R and the
/// setups' severity η. The floors keep them positive where due dates lie beyond the makespan.
fn atcs_scales(jobs: &Jobs, mean_time: f64, mean_setup: f64) -> [f64; 2] {
    /// The share of the mean setup that a good schedule pays.
    const BETA: f64 = 0.3;
    let makespan = jobs.count() as f64 * (mean_time + BETA * mean_setup);
    let dues = jobs.dues.iter().map(|&due| due as f64);
    let tau = 1.0 - dues.clone().sum::<f64>() / jobs.count() as f64 / makespan;
    let range = (dues.clone().fold(0.0, f64::max) - dues.fold(f64::MAX, f64::min)) / makespan;
    let k1 = if range <= 0.5 { 4.5 + range } else { 6.0 - 2.0 * range };
    [k1.max(1.0), (tau / (2.0 * (mean_setup / mean_time).sqrt())).max(0.01)]
}

impl Construction for Dispatch<'_> {
    fn make_move(&mut self, _random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        let n = self.jobs.count();
        let pause = tally.work + WORK_PER_MOVE;
        while let Some(&rule) = self.rules.last() {
            if tally.work >= pause {
                return None;
            } else if self.order.is_empty() {
                self.begin(rule, tally);
            } else if self.placed < n {
                self.dispatch_one(rule, tally);
            } else {
                let built = (self.jobs.cost(&self.order), std::mem::take(&mut self.order));
                self.best = self.best.take().into_iter().chain([built]).min_by_key(|it| it.0);
                self.rules.pop();
                tally.add(1, 4 * n as u64);
            }
        }
        self.best.take().map(|(_, order)| order)
    }
}
