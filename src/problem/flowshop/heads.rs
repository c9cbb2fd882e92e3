//! Heads and tails, with and without blocking: how the machines' times move on by one job.

use super::FlowShop;
use crate::perm::Element;
use crate::problem::Cost;

/// Takes a job through the machines after those that freed them at `ahead`, and tells `left` when
/// it frees each. Given the machines backwards, it lengthens a tail instead.
#[inline(always)]
fn pass<'a, T>(
    blocking: bool,
    ahead: impl Iterator<Item = &'a Cost>,
    stages: impl Iterator<Item = (&'a Cost, T)>,
    mut left: impl FnMut(T, Cost),
) {
    let mut ahead = ahead;
    let mut stages = stages;
    let mut clock = 0;
    if blocking {
        clock = ahead.next().copied().unwrap_or(0);
        for (&next_free, (time, stage)) in ahead.zip(&mut stages) {
            clock = next_free.max(clock + time);
            left(stage, clock);
        }
        stages.for_each(|(time, last)| left(last, clock + time));
    } else {
        for (&free, (time, stage)) in ahead.zip(stages) {
            clock = clock.max(free) + time;
            left(stage, clock);
        }
    }
}

impl FlowShop {
    /// When each machine is free, if `job` follows the jobs that freed them at `heads`.
    #[inline]
    pub(super) fn append(&self, heads: &[Cost], job: Element, new: &mut [Cost]) {
        let stages = self.shop.times_of(job).iter().zip(new);
        pass(self.blocking, heads.iter(), stages, |new, clock| *new = clock);
    }

    /// The mirror image of [`append`](Self::append): one more job in front of a tail.
    #[inline]
    pub(super) fn prepend(&self, tails: &[Cost], job: Element, new: &mut [Cost]) {
        let stages = self.shop.times_of(job).iter().zip(new).rev();
        pass(self.blocking, tails.iter().rev(), stages, |new, clock| *new = clock);
    }

    /// The makespan of a head, then at least one job, then a tail. `rows` is working memory.
    #[inline(always)]
    pub(super) fn join(
        &self,
        heads: &[Cost],
        jobs: &[Element],
        tails: &[Cost],
        rows: &mut [Vec<Cost>; 2],
    ) -> Cost {
        let last = jobs.len() - 1;
        let mut makespan = 0;
        for (index, &job) in jobs[..last].iter().enumerate() {
            let [old, new] = rows;
            self.append(if index == 0 { heads } else { old }, job, new);
            rows.swap(0, 1);
        }
        let heads = if last == 0 { heads } else { &rows[0] };
        let stages = self.shop.times_of(jobs[last]).iter().zip(tails);
        pass(self.blocking, heads.iter(), stages, |tail, clock| {
            makespan = makespan.max(clock + tail)
        });
        makespan
    }
}
