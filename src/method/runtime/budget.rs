//! Work side by side within one budget of evaluations. Who gets how much of the budget never
//! depends on the threads.

use rayon::prelude::*;

use super::context::Stopped;
use crate::problem::Tally;

/// How jobs are run side by side.
#[derive(Clone, Copy)]
pub struct Parallel {
    /// The most evaluations that one job can make.
    pub most_each: u64,
    /// So many jobs go to a thread together.
    pub together: usize,
}

impl Parallel {
    /// The results of `work` on each of `jobs`. As many run side by side as are sure to fit what is
    /// left, so the budget ends at the same evaluation as if they had run one after the other.
    pub fn run<Job: Send, Done: Send>(
        self,
        mut jobs: &mut [Job],
        tally: &mut Tally,
        work: impl Fn(&mut Job, &mut Tally) -> Result<Done, Stopped> + Sync,
    ) -> Result<Vec<Done>, Stopped> {
        let mut results = Vec::with_capacity(jobs.len());
        while !jobs.is_empty() {
            let count = (tally.left() / self.most_each.max(1)).clamp(1, jobs.len() as u64);
            let share = tally.left() / count;
            let (wave, later) = jobs.split_at_mut(count as usize);
            let wave = wave.par_iter_mut().with_min_len(self.together).with_max_len(self.together);
            let run_job = |job| {
                let mut spent = tally.part(share);
                (work(job, &mut spent), spent)
            };
            let ends: Vec<_> = wave.map(run_job).collect();
            ends.iter().for_each(|(_, spent)| *tally += spent);
            for (result, _) in ends {
                results.push(result?);
            }
            if tally.has_refused() {
                return Err(Stopped);
            }
            jobs = later;
        }
        Ok(results)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_budget_ends_where_it_would_for_one_job_after_the_other() {
        let (mut made, mut tally) = ([0; 6], Tally::up_to(17));
        let make_five = |made: &mut u64, tally: &mut Tally| {
            while *made < 5 && tally.affords(1) {
                tally.add(1, 0);
                *made += 1;
            }
            Ok(())
        };
        let ended = Parallel { most_each: 5, together: 1 }.run(&mut made, &mut tally, make_five);
        assert_eq!((ended, made, tally.evaluations), (Err(Stopped), [5, 5, 5, 2, 0, 0], 17));
    }
}
