//! All that the walk has learnt, and how that picks the next move to evaluate.

use serde::{Deserialize, Serialize};

use super::forecast::Forecast;
use super::moves::Move;
use super::repertoire::Repertoire;
use super::scale::Scale;
use crate::perm::{Element, Random};

const CALLS_BETWEEN_REVIEWS: u32 = 64;
/// Of so many moves that all look bad, the least bad is evaluated.
const MOST_LOOKS: usize = 9;
/// The chance that a move is evaluated however bad it looks, since forecasts grow stale.
const BENEFIT_OF_DOUBT: f32 = 0.035;
/// A forecast is lowered by so many of its usual errors, for a move that was tried before and for
/// one that never was.
const OPTIMISM: [f32; 2] = [0.27, 0.84];
/// A move has even chances if it looks as dear as so many temperatures plus so many errors.
const TOLERATED_TEMPERATURES: f32 = 2.7;
const TOLERATED_ERRORS: f32 = 0.37;
/// A move's payoff is how far it is expected to take the cost, up or down, in temperatures.
const HIGHEST_PAYOFF: f64 = 6.0;
const PLATEAU_PAYOFF: f64 = 0.008;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guide {
    n: usize,
    pub repertoire: Repertoire,
    pub forecast: Forecast,
    pub scale: Scale,
    /// The mean error of the latest hundred forecasts or so.
    error: f32,
    calls_to_review: u32,
}

impl Guide {
    pub fn new(n: usize) -> Self {
        Self {
            n,
            repertoire: Repertoire::new(n),
            forecast: Forecast::new(n),
            scale: Scale::default(),
            error: 0.0,
            calls_to_review: 0,
        }
    }

    /// Draws conclusions from the latest calls. Says whether it had to begin afresh, because the
    /// costs have turned out to have another scale.
    pub fn review_if_due(&mut self, random: &mut Random) -> bool {
        if self.calls_to_review > 0 {
            return false;
        }
        let is_void = self.scale.review();
        if is_void {
            *self = Self { scale: self.scale.clone(), ..Self::new(self.n) };
        }
        self.forecast.review();
        self.repertoire.review(random);
        // Nothing can be learnt without a scale, so the first is not long awaited.
        self.calls_to_review =
            if self.scale.typical().is_some() { CALLS_BETWEEN_REVIEWS } else { 8 };
        is_void
    }

    /// Draws moves until one looks worth a call.
    pub fn promising_move(&self, order: &[Element], temperature: f64, random: &mut Random) -> Move {
        let tolerance = TOLERATED_TEMPERATURES * (temperature / self.scale.unit()) as f32
            + TOLERATED_ERRORS * self.error;
        let mut least_bad: Option<(f32, Move)> = None;
        for _ in 0..MOST_LOOKS {
            let step = self.repertoire.draw(random);
            let account = self.repertoire.account(step.class);
            let is_untried = self.forecast.last_rise(order, step).is_none();
            let rise = self.forecast.rise(order, step, account.mean_rise)
                - OPTIMISM[usize::from(is_untried)] * account.error;
            let chance =
                || (1.0 + (rise / tolerance) * (rise / tolerance)).recip().max(BENEFIT_OF_DOUBT);
            if rise <= 0.0 || random.chance(chance().into()) {
                return step;
            }
            if least_bad.is_none_or(|(least, _)| rise < least) {
                least_bad = Some((rise, step));
            }
        }
        least_bad.map_or_else(|| self.repertoire.draw(random), |(_, step)| step)
    }

    /// Takes in what `step` on `order` came to. Returns its chance under Metropolis's rule.
    pub fn learn(&mut self, order: &[Element], step: Move, rise: f64, temperature: f64) -> f64 {
        self.calls_to_review = self.calls_to_review.saturating_sub(1);
        self.scale.note(rise);
        let chance = if rise <= 0.0 { 1.0 } else { libm::exp(-rise / temperature) };
        let typical = self.scale.typical().unwrap_or(1.0);
        let yardstick = if temperature > 0.0 { temperature } else { typical };
        let payoff = match rise == 0.0 {
            true => PLATEAU_PAYOFF,
            false => chance * (rise.abs() / yardstick).min(HIGHEST_PAYOFF),
        };
        let (rise, typical) = (self.scale.in_units(rise), self.scale.in_units(typical));
        let class_mean = self.repertoire.account(step.class).mean_rise;
        let error = self.forecast.learn(order, step, class_mean, rise, typical);
        self.repertoire.enter(step.class, payoff, rise, error);
        self.error += 0.01 * (error - self.error);
        chance
    }
}
