//! The numbers of one machine's jobs, and the literature's ways to draw them.

use serde::{Deserialize, Serialize};

use crate::perm::{Element, Random};
use crate::problem::{Cost, DataError, MAX_DENSE, MAX_ELEMENTS, Units, name_or_number};

const MAX_DECIMALS: u8 = 9;

/// Jobs for one machine.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Jobs {
    pub times: Vec<Cost>,
    pub weights: Vec<Cost>,
    pub dues: Vec<Cost>,
    /// Empty, or a row of setups after each job, then a row for the idle machine.
    pub setups: Vec<Cost>,
    /// Of times, due dates and setups.
    pub time_decimals: u8,
    pub weight_decimals: u8,
    /// Empty if the jobs are numbered.
    pub names: Vec<String>,
}

impl Jobs {
    pub fn count(&self) -> usize {
        self.times.len()
    }

    pub fn has_setups(&self) -> bool {
        !self.setups.is_empty()
    }

    /// Stands for the machine before its first job and after its last.
    pub fn idle(&self) -> Element {
        self.count() as Element
    }

    /// The setup of `job` when it follows `before`, which may be [`idle`](Self::idle).
    #[inline]
    pub fn setup(&self, before: Element, job: Element) -> Cost {
        self.setups.get(before as usize * self.count() + job as usize).copied().unwrap_or(0)
    }

    /// The weighted tardiness of `job` if it ends at `end`.
    #[inline]
    pub fn penalty(&self, job: Element, end: Cost) -> Cost {
        self.weights[job as usize] * (end - self.dues[job as usize]).max(0)
    }

    /// Each job of `order` with its setup and its end, when the machine never waits.
    pub fn run(&self, order: &[Element]) -> impl Iterator<Item = (Element, Cost, Cost)> {
        order.iter().scan((self.idle(), 0), |(before, clock), &job| {
            let setup = self.setup(std::mem::replace(before, job), job);
            *clock += setup + self.times[job as usize];
            Some((job, setup, *clock))
        })
    }

    pub fn cost(&self, order: &[Element]) -> Cost {
        self.run(order).map(|(job, _, end)| self.penalty(job, end)).sum()
    }

    pub fn name(&self, job: Element) -> String {
        name_or_number(&self.names, job as usize)
    }

    pub fn time_units(&self) -> Units {
        Units::decimal(self.time_decimals)
    }

    pub fn cost_units(&self) -> Units {
        Units::decimal(self.time_decimals + self.weight_decimals)
    }

    pub(super) fn mean_setup(&self) -> f64 {
        self.setups.iter().map(|&setup| setup as f64).sum::<f64>() / self.count().pow(2) as f64
    }

    /// No sum of weights times earliness or tardiness exceeds this, and no time does.
    pub(super) fn cost_bound(&self) -> i128 {
        let sum = |values: &[Cost]| values.iter().copied().map(i128::from).sum::<i128>();
        let most = |values: &[Cost]| i128::from(values.iter().copied().max().unwrap_or(0));
        let span = sum(&self.times) + self.count() as i128 * most(&self.setups) + most(&self.dues);
        span.max(1).saturating_mul(sum(&self.weights).max(1))
    }

    pub(super) fn check(&self) -> Result<(), DataError> {
        let n = self.count();
        let limit = if self.has_setups() { MAX_DENSE } else { MAX_ELEMENTS };
        DataError::check_count(n, limit, "jobs")?;
        DataError::check_names(&self.names, n, "jobs")?;
        DataError::unless(self.weights.len() == n && self.dues.len() == n, || {
            format!("expected a weight and a due date for each of {n} jobs")
        })?;
        DataError::unless(!self.has_setups() || self.setups.len() == (n + 1) * n, || {
            format!("expected {} rows of {n} setups, found {} setups", n + 1, self.setups.len())
        })?;
        let lists = [&self.times, &self.weights, &self.dues, &self.setups];
        DataError::unless(lists.into_iter().flatten().all(|&value| value >= 0), || {
            "times, weights and due dates cannot be negative".into()
        })?;
        DataError::unless(self.time_decimals.max(self.weight_decimals) <= MAX_DECIMALS, || {
            format!("expected at most {MAX_DECIMALS} decimals")
        })?;
        DataError::check_cost_bound(self.cost_bound())
    }

    /// Potts and Van Wassenhove's generator, with tardiness factor 0.6 and due date range 0.4.
    pub fn random(n: usize, seed: u64) -> Self {
        let random = &mut Random::new(seed);
        let (times, weights) = (draw(n, 1, 100, random), draw(n, 1, 10, random));
        let total = times.iter().sum::<Cost>() as usize;
        Self { times, weights, dues: draw(n, total / 5, 3 * total / 5, random), ..Self::default() }
    }

    /// Lee, Bhaskaran and Pinedo's generator, with τ = 0.6, R = 0.75 and η = 0.75.
    pub fn random_with_setups(n: usize, seed: u64) -> Self {
        let random = &mut Random::new(seed);
        let (times, weights) = (draw(n, 50, 150, random), draw(n, 0, 10, random));
        let mut setups = draw((n + 1) * n, 0, 150, random);
        setups.iter_mut().step_by(n + 1).take(n).for_each(|own| *own = 0);
        // A good schedule's setups take about 0.3 of their mean.
        let makespan = n * (100 + 22);
        let mean = 2 * makespan / 5;
        let due = |_| match random.chance(0.6) {
            true => random.between(mean / 4, mean) as Cost,
            false => random.between(mean, mean + 3 * (makespan - mean) / 4) as Cost,
        };
        Self { times, weights, dues: (0..n).map(due).collect(), setups, ..Self::default() }
    }
}

fn draw(count: usize, low: usize, high: usize, random: &mut Random) -> Vec<Cost> {
    (0..count).map(|_| random.between(low, high) as Cost).collect()
}
