//! Bounds on a flow shop's makespan: from each job, each machine (Taillard, 1993) and each pair of
//! machines (Lageweg, Lenstra and Rinnooy Kan, 1978).

use super::Shop;
use crate::problem::proof::Bounding;
use crate::problem::{Cost, Progress, Tally};

/// For each machine, the least time before it can begin, its load, and the least time after its end.
pub fn machine_spans(shop: &Shop) -> [Vec<Cost>; 3] {
    let mut heads = vec![Cost::MAX; shop.machines];
    let mut loads = vec![0; shop.machines];
    let mut tails = heads.clone();
    for times in shop.times.chunks_exact(shop.machines) {
        let total: Cost = times.iter().sum();
        let mut before = 0;
        for (machine, &time) in times.iter().enumerate() {
            heads[machine] = heads[machine].min(before);
            loads[machine] += time;
            before += time;
            tails[machine] = tails[machine].min(total - before);
        }
    }
    [heads, loads, tails]
}

/// A job passes all machines. Each other job holds up the first machine before it, or the last after it.
fn job_bound(shop: &Shop) -> Cost {
    let jobs = || shop.times.chunks_exact(shop.machines);
    let hindrance = |times: &[Cost]| times[0].min(times[times.len() - 1]);
    let own = jobs().map(|times| times.iter().sum::<Cost>() - hindrance(times)).max();
    own.unwrap_or(0) + jobs().map(hindrance).sum::<Cost>()
}

pub struct MachineBounds<'p> {
    shop: &'p Shop,
    heads: Vec<Cost>,
    tails: Vec<Cost>,
    /// The next pair of machines, and each job's time between them.
    pair: (usize, usize),
    lags: Vec<Cost>,
    lower_bound: Option<Cost>,
}

impl<'p> MachineBounds<'p> {
    pub fn new(shop: &'p Shop) -> Self {
        let lags = vec![0; shop.jobs()];
        Self { shop, heads: Vec::new(), tails: Vec::new(), pair: (0, 1), lags, lower_bound: None }
    }

    fn of_single_machines(&mut self, tally: &mut Tally) -> Cost {
        let [heads, loads, tails] = machine_spans(self.shop);
        let spans = (0..loads.len()).map(|at| heads[at] + loads[at] + tails[at]);
        let bound = spans.fold(job_bound(self.shop), Cost::max);
        self.heads = heads;
        self.tails = tails;
        tally.add(0, 4 * self.shop.times.len() as u64);
        bound
    }

    /// If the machines between the two never make a job wait, Johnson's rule gives the best order.
    fn of_next_pair(&mut self, tally: &mut Tally) -> Cost {
        let (first, second) = self.pair;
        let rows = || self.shop.times.chunks_exact(self.shop.machines);
        let mut jobs: Vec<_> = rows()
            .zip(&self.lags)
            .map(|(times, &lag)| (times[first], lag, times[second]))
            .collect();
        jobs.sort_unstable_by_key(|&(early, lag, late)| match early < late {
            true => (false, early + lag),
            false => (true, -(lag + late)),
        });
        let mut ends = [self.heads[first], self.heads[second]];
        for &(early, lag, late) in &jobs {
            ends[0] += early;
            ends[1] = ends[1].max(ends[0] + lag) + late;
        }
        tally.add(0, 50 + 40 * jobs.len() as u64);

        if second + 1 < self.shop.machines {
            self.pair = (first, second + 1);
            self.lags.iter_mut().zip(rows()).for_each(|(lag, times)| *lag += times[second]);
        } else {
            self.pair = (first + 1, first + 2);
            self.lags.fill(0);
        }
        ends[1] + self.tails[second]
    }
}

impl Bounding for MachineBounds<'_> {
    fn make_move(&mut self, _upper: Cost, tally: &mut Tally) -> Progress {
        let bound = match self.lower_bound {
            None => self.of_single_machines(tally),
            Some(so_far) => so_far.max(self.of_next_pair(tally)),
        };
        self.lower_bound = Some(bound);
        if self.pair.1 < self.shop.machines { Progress::Going } else { Progress::Finished }
    }

    fn lower_bound(&self) -> Option<Cost> {
        self.lower_bound
    }
}
