//! The futures of all seeds, summed up as they come.

use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::question::Question;
use crate::engine::{Branch, BranchPoint, CurvePoint};
use crate::method::Stopped;
use crate::perm::Random;
use crate::problem::{Cost, Problem};

/// The points of a band, beside its start.
const MOST_POINTS: u64 = 40;

/// The best costs of all seeds so far at one point, in constant memory (Welford's method).
#[derive(Clone, Copy, Debug, Default)]
pub struct Spread {
    count: f64,
    pub mean: f64,
    squares: f64,
}

impl Spread {
    fn add(&mut self, value: f64) {
        let surprise = value - self.mean;
        self.count += 1.0;
        self.mean += surprise / self.count;
        self.squares += surprise * (value - self.mean);
    }

    pub fn deviation(self) -> f64 {
        (self.squares / (self.count - 1.0).max(1.0)).sqrt()
    }
}

/// What the seeds so far have made of one arm.
#[derive(Clone, Debug)]
pub struct Band {
    /// One for each of [`Findings::generations`].
    pub points: Vec<Spread>,
    /// The generation that it had reached at each. Dearer generations are fewer, at equal work.
    pub reached: Vec<Spread>,
    /// The last cost of each seed.
    pub finals: Vec<Cost>,
}

#[derive(Clone, Debug)]
pub struct Findings {
    pub question: Question,
    /// Counted from the parting, in the arm without the edit.
    pub generations: Vec<u64>,
    /// One for each arm.
    pub bands: Vec<Band>,
    /// At the pace of the seeds so far, once there are any.
    pub time_left: Option<Duration>,
}

impl Findings {
    /// Before the first seed.
    pub fn of(question: Question) -> Self {
        let points = question.generations.clamp(1, MOST_POINTS);
        let at = |point: u64| {
            (u128::from(question.generations) * u128::from(point) / u128::from(points)) as u64
        };
        let generations: Vec<_> = (0..=points).map(at).collect();
        let points = vec![Spread::default(); generations.len()];
        let band = Band { reached: points.clone(), points, finals: Vec::new() };
        Self { bands: vec![band; question.arms.len()], generations, question, time_left: None }
    }

    pub fn seeds_done(&self) -> usize {
        self.bands[0].finals.len()
    }

    pub fn is_complete(&self) -> bool {
        self.seeds_done() >= self.question.seeds
    }

    /// Runs the seeds that are left, one for each thread at a time, and shows `observe` each advance.
    pub fn complete(
        &mut self,
        problem: &dyn Problem,
        branch: &Branch,
        stop: &(dyn Fn() -> bool + Sync),
        mut observe: impl FnMut(&Self),
    ) -> Result<(), Stopped> {
        let branch_point = BranchPoint::at(self.question.after, problem, branch, stop)?;
        let start = Instant::now();
        let done_before = self.seeds_done();
        while !self.is_complete() {
            let end = self.question.seeds.min(self.seeds_done() + rayon::current_num_threads());
            let run = |number: usize| {
                let seed =
                    Random::derived(branch.start.seed, &[self.question.after, number as u64])
                        .bits();
                self.futures(&branch_point, seed)
            };
            let seeds: Vec<_> =
                (self.seeds_done()..end).into_par_iter().map(run).collect::<Result<_, _>>()?;
            for futures in seeds {
                for (band, future) in self.bands.iter_mut().zip(futures) {
                    for (index, point) in future.iter().enumerate() {
                        band.points[index].add(point.best as f64);
                        band.reached[index].add(point.generation as f64);
                    }
                    band.finals.extend(future.last().map(|end| end.best));
                }
            }
            let left = (self.question.seeds - end) as f64 / (end - done_before) as f64;
            self.time_left = Some(start.elapsed().mul_f64(left));
            observe(self);
        }
        Ok(())
    }

    /// One for each arm.
    fn futures(
        &self,
        branch_point: &BranchPoint,
        seed: u64,
    ) -> Result<Vec<Vec<CurvePoint>>, Stopped> {
        let arms = &self.question.arms;
        let mut futures =
            vec![branch_point.by_generations(&self.generations, seed, &arms[0].edits)?];
        for arm in &arms[1..] {
            futures.push(branch_point.level_with(&futures[0], seed, &arm.edits)?);
        }
        Ok(futures)
    }
}
