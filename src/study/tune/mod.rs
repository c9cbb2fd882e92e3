//! Tuning numeric parameters with Park and Kim's simplex procedure.

mod simplex;

use std::str::FromStr;
use std::sync::atomic::AtomicBool;

use rayon::prelude::*;
pub use simplex::Coefficients;
use simplex::{Landscape, Vertex};

use super::plan::finish;
use super::statistics::{self, mean, variance};
use crate::engine::{self, EngineError, Setup};
use crate::method::{Parameter, Setting};
use crate::perm::Random;

/// The first simplex's edges, and the default tolerance, as shares of each range.
const FIRST_EDGE: f64 = 0.35;
const TOLERANCE: f64 = 0.02;
/// The comparison's seeds begin here, far from any that tuning uses.
const FRESH_SEEDS: u64 = 1 << 32;

/// A parameter to tune, written `NAME=LOW..HIGH`, with `:TOLERANCE` after it if wanted.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub parameter: &'static Parameter,
    pub low: f64,
    pub high: f64,
    tolerance: f64,
}

impl FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let syntax = || {
            format!(
                "expected NAME=LOW..HIGH or NAME=LOW..HIGH:TOLERANCE, such as f=0.1..1, found {text:?}"
            )
        };
        let (name, range) = text.split_once('=').ok_or_else(syntax)?;
        let (range, tolerance) = range
            .split_once(':')
            .map_or((range, None), |(range, tolerance)| (range, Some(tolerance)));
        let (parameter, (low, high)) = (
            Parameter::named(name).map_err(|error| error.0)?,
            range.split_once("..").ok_or_else(syntax)?,
        );
        if parameter.domain.words().is_some() {
            return Err(format!(
                "{} is not a number, and the simplex tunes only numbers",
                parameter.name
            ));
        }
        let bound = |text| {
            parameter.domain.parse(text).ok_or_else(|| {
                format!(
                    "a bound of {} is {}, not {text:?}",
                    parameter.name,
                    parameter.domain.describe()
                )
            })
        };
        let (low, high) = (bound(low)?, bound(high)?);
        let tolerance = tolerance.map_or(Some(TOLERANCE * (high - low)), |text| text.parse().ok());
        tolerance
            .filter(|&tolerance| tolerance >= 0.0 && low < high)
            .map(|tolerance| Self { parameter, low, high, tolerance })
            .ok_or_else(syntax)
    }
}

impl Span {
    /// The value `share` of the way through, to a thousandth of the range or so.
    pub fn at(&self, share: f64) -> Setting {
        let scale = libm::pow(10.0, 3.0 - libm::log10(self.high - self.low).floor());
        self.parameter.at((((self.low + share * (self.high - self.low)) * scale).round() / scale)
            .clamp(self.low, self.high))
    }
}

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
        let mut trials = Trials {
            tuning: self,
            interrupt,
            observe: &mut observe,
            round: 0,
            standing: Standing::default(),
            yardsticks: vec![None; self.setups.len()],
        };
        let share = |span: &Span| {
            ((span.parameter.value(&self.setups[0].inputs.params) - span.low)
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
            (setup.inputs.params, setup.inputs.seed) =
                (setup.inputs.params.with(settings.iter().copied()), seed);
            let units = setup.instance.problem.units();
            finish(setup, interrupt).map(|run| units.real(run.cost as f64))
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

/// The runs behind the simplex. A halt without an error means that tuning is over.
struct Trials<'a> {
    tuning: &'a Tuning,
    interrupt: &'a AtomicBool,
    observe: &'a mut dyn FnMut(&Standing),
    /// Decides the instances and the seeds. All points of a round share them.
    round: u64,
    standing: Standing,
    /// The first mean cost measured on each instance.
    yardsticks: Vec<Option<f64>>,
}

impl Trials<'_> {
    /// A value for each of the round's instances, and the mean ratio to the yardsticks.
    fn values(&mut self, place: &[f64]) -> Result<(Vec<f64>, f64), EngineError> {
        let Tuning { setups, seeds, sample, variance_weight: weight, .. } = self.tuning;
        let mut instances: Vec<_> = Random::new(self.round)
            .permutation(setups.len())
            .into_iter()
            .map(|index| index as usize)
            .collect();
        instances.truncate(sample.unwrap_or(usize::MAX));
        let first = 1 + self.round * seeds;
        let costs = self.tuning.costs(
            &self.tuning.settings(place),
            &instances,
            first..first + seeds,
            self.interrupt,
        )?;
        let ratios: Vec<_> = instances
            .iter()
            .zip(&costs)
            .map(|(&instance, costs)| {
                ratio(mean(costs), *self.yardsticks[instance].get_or_insert(mean(costs)))
            })
            .collect();
        Ok((
            costs
                .iter()
                .map(|costs| (1.0 - weight) * mean(costs) + weight * variance(costs))
                .collect(),
            mean(&ratios),
        ))
    }

    fn resample(&mut self, simplex: &mut Vec<Vertex<Vec<f64>>>) -> Result<(), Option<EngineError>> {
        if self.tuning.sample.is_some() {
            self.round += 1;
            for vertex in simplex.iter_mut() {
                vertex.measured = self.values(&vertex.place)?.0;
            }
            self.sort(simplex);
        }
        Ok(())
    }

    fn settle(&mut self, simplex: &mut Vec<Vertex<Vec<f64>>>) {
        self.sort(simplex);
        self.standing.simplex = simplex.iter().map(|vertex| vertex.place.clone()).collect();
        (self.observe)(&self.standing);
    }
}

impl Landscape for Trials<'_> {
    type Measured = Vec<f64>;
    type Halt = Option<EngineError>;

    fn measure(&mut self, place: &[f64]) -> Result<Vec<f64>, Self::Halt> {
        if self.standing.points.len() >= self.tuning.most_points {
            return Err(None);
        }
        let (values, ratio) = self.values(place)?;
        self.standing.points.push((place.to_vec(), ratio));
        (self.observe)(&self.standing);
        Ok(values)
    }

    fn scores(&self, rivals: &[&Vec<f64>]) -> Vec<f64> {
        let mut scores = vec![0.0; rivals.len()];
        for instance in 0..rivals[0].len() {
            let values: Vec<_> = rivals.iter().map(|values| values[instance]).collect();
            let relative = match self.tuning.combine {
                Combine::Ranks => statistics::ranks(&values),
                Combine::Ratio => values.iter().map(|&value| ratio(value, mean(&values))).collect(),
            };
            scores.iter_mut().zip(relative).for_each(|(score, part)| *score += part);
        }
        scores
    }
}
