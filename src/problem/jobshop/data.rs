//! The jobs of a job shop, as files and records give them.

use serde::{Deserialize, Serialize};

use crate::problem::taillard::Lehmer;
use crate::problem::{Cost, DataError, MAX_ELEMENTS, Units, name_or_number};

/// Jobs may differ in length, and may come back to a machine.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Routes {
    pub machines: usize,
    /// Each job's operations in order, as (machine, time).
    pub jobs: Vec<Vec<(usize, Cost)>>,
    pub units: Units,
    /// Empty if the jobs are only numbered.
    pub job_names: Vec<String>,
    /// Empty if the machines are only numbered.
    pub machine_names: Vec<String>,
}

impl Routes {
    /// Whole times and no names.
    pub fn new(machines: usize, jobs: Vec<Vec<(usize, Cost)>>) -> Self {
        Self { machines, jobs, units: Units::WHOLE, job_names: vec![], machine_names: vec![] }
    }

    /// Taillard's instance for two seeds: times of 1 to 99, and every route shuffled.
    pub fn taillard(jobs: usize, machines: usize, time_seed: u64, machine_seed: u64) -> Self {
        let (mut times, mut swaps) = (Lehmer::new(time_seed), Lehmer::new(machine_seed));
        let job = |_| {
            let mut route: Vec<_> = (0..machines).collect();
            for stage in 0..machines {
                route.swap(stage, swaps.between(stage as u64, machines as u64 - 1) as usize);
            }
            route.into_iter().map(|machine| (machine, times.between(1, 99) as Cost)).collect()
        };
        Self::new(machines, (0..jobs).map(job).collect())
    }

    pub(super) fn check(&self) -> Result<(), DataError> {
        let operations = || self.jobs.iter().flatten();
        DataError::check_count(self.machines, MAX_ELEMENTS, "machines")?;
        DataError::check_count(operations().count(), MAX_ELEMENTS, "operations")?;
        DataError::unless(!self.jobs.iter().any(Vec::is_empty), || {
            "a job has no operation".into()
        })?;
        DataError::unless(operations().all(|&(machine, _)| machine < self.machines), || {
            format!("an operation needs a machine beyond the {} that there are", self.machines)
        })?;
        DataError::unless(operations().all(|&(_, time)| time >= 0), || {
            "a processing time is negative".into()
        })?;
        DataError::check_names(&self.job_names, self.jobs.len(), "jobs")?;
        DataError::check_names(&self.machine_names, self.machines, "machines")?;
        DataError::check_cost_bound(operations().map(|&(_, time)| i128::from(time)).sum())
    }

    pub fn job_name(&self, job: usize) -> String {
        name_or_number(&self.job_names, job)
    }

    pub fn machine_name(&self, machine: usize) -> String {
        name_or_number(&self.machine_names, machine)
    }

    /// No schedule is shorter than a job, or than a machine's load with the least work before
    /// and after it.
    pub(super) fn lower_bound(&self) -> Cost {
        let mut longest = 0;
        let mut machines = vec![None; self.machines];
        for job in &self.jobs {
            let mut before = 0;
            let total = job.iter().map(|&(_, time)| time).sum::<Cost>();
            longest = longest.max(total);
            for &(machine, time) in job {
                let (head, load, tail) = machines[machine].unwrap_or((Cost::MAX, 0, Cost::MAX));
                machines[machine] =
                    Some((head.min(before), load + time, tail.min(total - before - time)));
                before += time;
            }
        }
        let spans = machines.into_iter().flatten().map(|(head, load, tail)| head + load + tail);
        spans.fold(longest, Cost::max)
    }
}
