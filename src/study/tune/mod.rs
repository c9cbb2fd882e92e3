//! Tuning numeric parameters with Park and Kim's simplex procedure.

mod simplex;
mod span;
mod trials;

use std::sync::atomic::AtomicBool;

use rayon::prelude::*;
pub use simplex::Coefficients;
use simplex::{Landscape, Vertex};
pub use span::Span;
use trials::Trials;

use super::plan::finish;
use super::statistics::{self, mean};
use crate::engine::{self, EngineError, Setup};
use crate::method::Setting;

/// The first simplex's edges, as a share of each range.
const FIRST_EDGE: f64 = 0.35;
/// The comparison's seeds begin here, far from any that tuning uses.
const FRESH_SEEDS: u64 = 1 << 32;

/// How a point's results on several instances become one score.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Combine {
    /// The mean ratio to its rivals' average
    Ratio,
    /// The sum of its ranks among its rivals
    Ranks,
}

pub struct Tuning {
    /// A run for each instance, with the starting values.
    pub setups: Vec<Setup>,
    pub spans: Vec<Span>,
    /// Runs for each point and instance.
    pub seeds: u64,
    /// From 0, which scores the mean cost, to 1, which scores its variance.
    pub variance_weight: f64,
    pub combine: Combine,
    /// So many of the instances, and new seeds, are drawn afresh for each simplex.
    pub sample: Option<usize>,
    pub coefficients: Coefficients,
    pub most_points: usize,
    pub threads: Option<usize>,
}

/// Where tuning stands.
#[derive(Clone, Debug, Default)]
pub struct Standing {
    /// In the unit cube, the best first.
    pub simplex: Vec<Vec<f64>>,
    /// Every point so far, with its mean cost as a ratio to the first point's.
    pub points: Vec<(Vec<f64>, f64)>,
}

/// The starting and the tuned values, on fresh seeds.
pub struct Comparison {
    pub runs: usize,
    pub wins: usize,
    pub losses: usize,
    /// The mean change in cost, in percent.
    pub change: f64,
    /// Of Wilcoxon's signed-rank test.
    pub p: f64,
}

impl Tuning {
    pub fn settings(&self, place: &[f64]) -> Vec<Setting> {
        self.spans.iter().zip(place).map(|(span, &share)| span.at(share)).collect()
    }

    /// Moves the simplex until it is within the tolerances, or the points are used up.
    pub fn run(
        &self,
        interrupt: &AtomicBool,
        mut observe: impl FnMut(&Standing),
    ) -> Result<Standing, EngineError> {
        let mut trials = Trials::new(self, interrupt, &mut observe);
        let share = |span: &Span| {
            ((self.setups[0].inputs.params.value(span.parameter) - span.low)
                / (span.high - span.low))
                .clamp(0.0, 1.0)
        };
        let origin: Vec<_> = self.spans.iter().map(share).collect();
        let mut simplex = Vec::new();
        let mut step = |simplex: &mut Vec<Vertex<_>>| {
            if simplex.len() <= origin.len() {
                let mut place = origin.clone();
                if let Some(share) = simplex.len().checked_sub(1).map(|axis| &mut place[axis]) {
                    *share += if *share > 0.5 { -FIRST_EDGE } else { FIRST_EDGE };
                }
                simplex.push(trials.vertex(place)?);
            } else if self.has_converged(simplex) {
                return Err(None);
            } else {
                trials.resample(simplex)?;
                simplex::iterate(simplex, self.coefficients, &mut trials)
                    .inspect_err(|_| trials.settle(simplex))?;
            }
            trials.settle(simplex);
            Ok(())
        };
        match std::iter::repeat_with(|| step(&mut simplex)).find_map(Result::err).flatten() {
            Some(error) => Err(error),
            None => Ok(trials.standing),
        }
    }

    fn has_converged<T>(&self, simplex: &[Vertex<T>]) -> bool {
        let are_near = |a: &Vertex<T>, b: &Vertex<T>| {
            (a.place.iter().zip(&b.place).zip(&self.spans))
                .all(|((a, b), span)| (a - b).abs() * (span.high - span.low) <= span.tolerance)
        };
        simplex.iter().all(|a| simplex.iter().all(|b| are_near(a, b)))
    }

    /// For each of `instances`, the cost of a run with each of `seeds`.
    fn costs(
        &self,
        settings: &[Setting],
        instances: &[usize],
        seeds: std::ops::Range<u64>,
        interrupt: &AtomicBool,
    ) -> Result<Vec<Vec<f64>>, EngineError> {
        let run = |instance: usize, seed| {
            let mut setup = Setup { threads: Some(1), ..self.setups[instance].clone() };
            setup.inputs.params = setup.inputs.params.with(settings.iter().copied());
            setup.inputs.seed = seed;
            let units = setup.instance.problem.units();
            finish(setup, interrupt).map(|(run, _)| units.real(run.cost as f64))
        };
        let of_instance = |&instance: &usize| {
            seeds.clone().into_par_iter().map(|seed| run(instance, seed)).collect()
        };
        engine::pool(self.threads)?.install(|| instances.par_iter().map(of_instance).collect())
    }

    pub fn compare(
        &self,
        tuned: &[Setting],
        interrupt: &AtomicBool,
    ) -> Result<Comparison, EngineError> {
        let instances: Vec<_> = (0..self.setups.len()).collect();
        let seeds =
            FRESH_SEEDS..FRESH_SEEDS + self.seeds.max(30_u64.div_ceil(instances.len() as u64));
        let [before, after] =
            [&[], tuned].map(|settings| self.costs(settings, &instances, seeds.clone(), interrupt));
        let changes: Vec<_> = before?
            .concat()
            .into_iter()
            .zip(after?.concat())
            .map(|(before, after)| ratio(after, before) - 1.0)
            .collect();
        let count = |sign: f64| changes.iter().filter(|&&change| change * sign > 0.0).count();
        Ok(Comparison {
            runs: changes.len(),
            wins: count(-1.0),
            losses: count(1.0),
            change: 100.0 * mean(&changes),
            p: statistics::wilcoxon(&changes).1,
        })
    }
}

/// `value` ÷ `yardstick`, and still in the right order where that is 0 or negative.
fn ratio(value: f64, yardstick: f64) -> f64 {
    1.0 + (value - yardstick)
        / if yardstick == 0.0 { value.abs().max(1.0) } else { yardstick.abs() }
}
