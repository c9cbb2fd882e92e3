//! The runs behind the simplex: what a point scores.

use std::sync::atomic::AtomicBool;

use super::simplex::{Landscape, Vertex};
use super::{Combine, Standing, Tuning, ratio};
use crate::engine::EngineError;
use crate::perm::Random;
use crate::study::statistics::{self, mean, variance};

/// A halt without an error means that tuning is over.
pub struct Trials<'a> {
    tuning: &'a Tuning,
    interrupt: &'a AtomicBool,
    observe: &'a mut dyn FnMut(&Standing),
    /// Decides the instances and the seeds. All points of a round share them.
    round: u64,
    pub standing: Standing,
    /// The first mean cost measured on each instance.
    yardsticks: Vec<Option<f64>>,
}

impl<'a> Trials<'a> {
    pub fn new(
        tuning: &'a Tuning,
        interrupt: &'a AtomicBool,
        observe: &'a mut dyn FnMut(&Standing),
    ) -> Self {
        let yardsticks = vec![None; tuning.setups.len()];
        Self { tuning, interrupt, observe, round: 0, standing: Standing::default(), yardsticks }
    }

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

    pub fn resample(
        &mut self,
        simplex: &mut Vec<Vertex<Vec<f64>>>,
    ) -> Result<(), Option<EngineError>> {
        if self.tuning.sample.is_some() {
            self.round += 1;
            for vertex in simplex.iter_mut() {
                vertex.measured = self.values(&vertex.place)?.0;
            }
            self.sort(simplex);
        }
        Ok(())
    }

    pub fn settle(&mut self, simplex: &mut Vec<Vertex<Vec<f64>>>) {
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
