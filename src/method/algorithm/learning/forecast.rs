//! What a move is likely to cost: seven guesses, each trusted as far as it has proved right.
//!
//! All rises here are in the unit of the walk's [`Scale`](super::scale::Scale).

use serde::{Deserialize, Serialize};

use super::aspect::Aspect;
use super::model::{Model, Table};
use super::moves::Move;
use crate::perm::Element;

/// After a guess for each aspect come the move's own last rise, and the mean rise of its class.
const LAST_RISE: usize = Aspect::ALL.len();
const CLASS_MEAN: usize = LAST_RISE + 1;
const GUESSES: usize = CLASS_MEAN + 1;

/// A model that is trusted less is not worth the time that it takes to ask it.
const LEAST_TRUST: f32 = 0.08;
/// What the evidence so far still weighs after a review.
const MEMORY: f64 = 0.95;
const UNTRIED: f32 = 0.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Forecast {
    models: Vec<Model>,
    /// By the move's key.
    last_rises: Table<f32>,
    trust: [f32; GUESSES],
    /// The normal equations of the least-squares fit of `trust`, with their right-hand side.
    evidence: [[f64; GUESSES + 1]; GUESSES],
}

impl Forecast {
    pub fn new(n: usize) -> Self {
        let mut trust = [0.0; GUESSES];
        trust[CLASS_MEAN] = 1.0;
        Self {
            models: Aspect::ALL.map(|aspect| Model::new(aspect, n)).into(),
            last_rises: Table::new(4 * (n as u64).pow(2), UNTRIED),
            trust,
            evidence: Default::default(),
        }
    }

    /// What the move cost when it was last evaluated, if it ever was.
    #[inline]
    pub fn last_rise(&self, order: &[Element], step: Move) -> Option<f32> {
        Some(self.last_rises[step.key(order)]).filter(|&rise| rise != UNTRIED)
    }

    #[inline]
    pub fn rise(&self, order: &[Element], step: Move, class_mean: f32) -> f32 {
        let mut rise = self.trust[CLASS_MEAN] * class_mean
            + self.trust[LAST_RISE] * self.last_rise(order, step).unwrap_or(class_mean);
        for (model, &trust) in self.models.iter().zip(&self.trust) {
            if trust > LEAST_TRUST {
                rise += trust * model.predict(order, step.change()).unwrap_or(class_mean);
            }
        }
        rise
    }

    /// Takes in a move's true `rise`, where rises are usually about `typical`. Returns the error
    /// of the forecast.
    pub fn learn(
        &mut self,
        order: &[Element],
        step: Move,
        class_mean: f32,
        rise: f32,
        typical: f32,
    ) -> f32 {
        // A move that changes nothing is allowed, but is no reason to look for more like it.
        let target = if rise == 0.0 { 0.04 * typical } else { rise };
        let mut row = [class_mean; GUESSES + 1];
        for (guess, model) in row.iter_mut().zip(&mut self.models) {
            *guess = model.learn(order, step.change(), target).unwrap_or(class_mean);
        }
        row[LAST_RISE] = self.last_rise(order, step).unwrap_or(class_mean);
        row[GUESSES] = target;
        self.last_rises[step.key(order)] = if rise == UNTRIED { -1e-9 } else { rise };

        // The moves that matter are the cheap ones, so an error on a dear one counts for less.
        let weight = f64::from(typical * typical + 0.25 * target * target).recip();
        for (equation, &guess) in self.evidence.iter_mut().zip(&row) {
            let weighted = weight * f64::from(guess);
            equation
                .iter_mut()
                .zip(row)
                .for_each(|(sum, other)| *sum += weighted * f64::from(other));
        }
        let forecast: f32 = self.trust.iter().zip(row).map(|(trust, guess)| trust * guess).sum();
        (target - forecast).abs()
    }

    /// Fits the trust to the evidence, by a few sweeps of Gauss and Seidel, and keeps it positive.
    pub fn review(&mut self) {
        for _ in 0..10 {
            for (guess, equation) in self.evidence.iter().enumerate() {
                self.trust[guess] = 0.0;
                let others: f64 = equation
                    .iter()
                    .zip(self.trust)
                    .map(|(sum, trust)| sum * f64::from(trust))
                    .sum();
                let fitted = (equation[GUESSES] - others) / (equation[guess] + 1e-30);
                self.trust[guess] = fitted.clamp(0.0, 1.5) as f32;
            }
        }
        self.evidence.as_flattened_mut().iter_mut().for_each(|sum| *sum *= MEMORY);
    }

    pub fn trust_in(&self, aspect: Aspect) -> f32 {
        self.trust[aspect as usize]
    }

    /// The last rise of each move that made things worse.
    pub fn uphill_rises(&self) -> Vec<f32> {
        self.last_rises.values().iter().copied().filter(|&rise| rise > 0.0).collect()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.last_rises.values()) + self.models.iter().map(Model::bytes).sum::<usize>()
    }
}
