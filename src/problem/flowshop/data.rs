//! The processing times that all three kinds of flow shop share.

use serde::{Deserialize, Serialize};

use crate::perm::Element;
use crate::problem::taillard::Lehmer;
use crate::problem::{Cost, DataError, MAX_DENSE, MAX_ELEMENTS, ShopSize, Units, name_or_number};

/// Jobs × machines.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shop {
    pub machines: usize,
    /// A row of `machines` times for each job.
    pub times: Vec<Cost>,
    pub units: Units,
    /// Empty if the jobs are only numbered.
    pub job_names: Vec<String>,
    /// Empty if the machines are only numbered.
    pub machine_names: Vec<String>,
}

impl Shop {
    /// Whole times and no names.
    pub fn new(machines: usize, times: Vec<Cost>) -> Self {
        Self {
            machines,
            times,
            units: Units::WHOLE,
            job_names: Vec::new(),
            machine_names: Vec::new(),
        }
    }

    /// Taillard's instance for `seed`: times of 1 to 99, drawn machine by machine.
    pub fn taillard(jobs: usize, machines: usize, seed: u64) -> Self {
        let mut generator = Lehmer::new(seed);
        let mut times = vec![0; jobs * machines];
        for machine in 0..machines {
            for job in 0..jobs {
                times[job * machines + machine] = generator.between(1, 99) as Cost;
            }
        }
        Self::new(machines, times)
    }

    /// A shop may be long and narrow, but has no more times than a dense matrix.
    pub fn check_size(jobs: usize, machines: usize) -> Result<(), DataError> {
        DataError::check_count(machines, MAX_DENSE, "machines")?;
        DataError::check_count(jobs, MAX_ELEMENTS, "jobs")?;
        DataError::check_count(jobs * machines, MAX_DENSE * MAX_DENSE, "times (jobs × machines)")
    }

    pub fn check(&self) -> Result<(), DataError> {
        Self::check_size(self.times.len() / self.machines.max(1), self.machines)?;
        DataError::unless(self.times.len().is_multiple_of(self.machines), || {
            "the last job lacks some of its times".into()
        })?;
        DataError::unless(self.times.iter().all(|&time| time >= 0), || {
            "a processing time is negative".into()
        })?;
        DataError::check_names(&self.job_names, self.jobs(), "jobs")?;
        DataError::check_names(&self.machine_names, self.machines, "machines")?;
        DataError::check_cost_bound(self.times.iter().map(|&time| i128::from(time)).sum())
    }

    pub fn size(&self) -> ShopSize {
        ShopSize {
            machines: self.machines,
            mean_time: self.times.iter().sum::<Cost>() as f64 / self.times.len() as f64,
        }
    }

    pub fn jobs(&self) -> usize {
        self.times.len() / self.machines
    }

    #[inline]
    pub fn times_of(&self, job: Element) -> &[Cost] {
        &self.times[job as usize * self.machines..][..self.machines]
    }

    pub fn job_name(&self, job: Element) -> String {
        name_or_number(&self.job_names, job as usize)
    }

    pub fn machine_name(&self, machine: usize) -> String {
        name_or_number(&self.machine_names, machine)
    }
}
