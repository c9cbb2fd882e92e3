//! For each job, the jobs that are quickest to set up after it.

use super::Jobs;
use crate::perm::Element;
use crate::problem::Cost;

const MOST: usize = 40;

/// The idle machine has a list too, and heads every list: to stop takes no setup.
#[derive(Default)]
pub struct Successors {
    lists: Vec<Vec<(Cost, Element)>>,
    pub mean_setup: f64,
}

impl Successors {
    pub fn new(jobs: &Jobs) -> Self {
        let list = |before: Element| {
            let due = jobs.dues.get(before as usize).copied().unwrap_or(0);
            let rank = |&(setup, job): &(Cost, Element)| {
                (setup, jobs.dues[job as usize].abs_diff(due), job)
            };
            let others = (0..jobs.idle()).filter(|&job| job != before);
            let mut all: Vec<_> = others.map(|job| (jobs.setup(before, job), job)).collect();
            if all.len() > MOST {
                all.select_nth_unstable_by_key(MOST, rank);
                all.truncate(MOST);
            }
            all.sort_unstable_by_key(rank);
            [&[(0, jobs.idle())], &all[..]].concat()
        };
        Self { lists: (0..=jobs.idle()).map(list).collect(), mean_setup: jobs.mean_setup() }
    }

    /// Setups and their jobs, the shortest first.
    #[inline]
    pub fn after(&self, job: Element) -> &[(Cost, Element)] {
        &self.lists[job as usize]
    }
}
