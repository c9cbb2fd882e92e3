//! The annealing schedule (Park and Kim §2): first temperature, cooling, epoch length and stopping.

use serde::{Deserialize, Serialize};

use crate::method::params::annealing::{
    AnnealParams, Cooling, EpochLength, FirstTemperature, StopRule,
};
use crate::method::runtime::{Context, Stopped};
use crate::perm::Random;
use crate::problem::{Problem, Tally, Walk};

/// The moves that are sampled for Δ̄, unless they are too dear.
const SAMPLED_MOVES: u64 = 500;
const WORK_FOR_SAMPLING: u64 = 20_000_000;

/// What became of one move.
#[derive(Clone, Copy)]
pub struct Trial {
    pub energy: f64,
    pub accepted: bool,
    pub is_incumbent: bool,
}

/// The paper's L, M and K, and the cost that stands for a temperature of 1.
#[derive(Debug, PartialEq)]
pub struct Lengths {
    pub epoch: u64,
    pub epochs: u64,
    pub trials: u64,
    pub scale: f64,
}

impl Lengths {
    pub fn new(walk: &dyn Walk, params: &AnnealParams, problem: &dyn Problem) -> Self {
        let (n, machines) =
            (problem.size() as f64, problem.shop_size().map_or(1, |shop| shop.machines) as f64);
        // Osman and Potts's regression. Park and Kim print its floor as 20000.
        let by_formula =
            (3300.0 * libm::log(n) + 7500.0 * libm::log(machines) - 18250.0).max(2000.0);
        let trials = if params.trials > 0 { params.trials as u64 } else { by_formula as u64 };
        let base = match params.epoch {
            EpochLength::Fixed => 1.0,
            EpochLength::Size => n,
            EpochLength::Neighbourhood => walk.neighbours() as f64,
            EpochLength::Trials => trials as f64,
        };
        let epoch = ((params.size_factor * base).round() as u64).max(1);
        let epochs = if params.epochs > 0 { params.epochs as u64 } else { trials.div_ceil(epoch) };
        Self { epoch, epochs, trials, scale: problem.units().scale() as f64 }
    }
}

/// The trials of one epoch. Welford's sums give the spread of their energies.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Epoch {
    trials: u64,
    accepted: u64,
    mean: f64,
    squares: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Schedule {
    /// The values that decided T₁. Turning one of them begins a new schedule.
    heated_by: [f64; 4],
    first: f64,
    temperature: f64,
    epoch: Epoch,
    epochs: u64,
    trials: u64,
    johnsons_counter: usize,
}

impl Schedule {
    /// §2.1.
    pub fn begin(
        walk: &mut dyn Walk,
        params: &AnnealParams,
        context: &Context,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Result<Self, Stopped> {
        let scale = context.problem.units().scale() as f64;
        let first = match params.heat {
            FirstTemperature::Given => params.t1 * scale,
            FirstTemperature::Acceptance => {
                -mean_rise(walk, context, random, tally)?.unwrap_or(scale) / libm::log(params.p1)
            }
            FirstTemperature::Shop => {
                context.problem.shop_size().map_or(scale, |shop| shop.mean_time / params.q)
            }
        };
        Ok(Self::at(first.max(f64::MIN_POSITIVE), params))
    }

    pub fn at(first: f64, params: &AnnealParams) -> Self {
        Self {
            heated_by: heat_inputs(params),
            first,
            temperature: first,
            epoch: Epoch::default(),
            epochs: 0,
            trials: 0,
            johnsons_counter: 0,
        }
    }

    pub fn was_heated_by(&self, params: &AnnealParams) -> bool {
        self.heated_by == heat_inputs(params)
    }

    pub fn temperature(&self) -> f64 {
        self.temperature
    }

    /// Counts a trial, cools at the end of an epoch, and says whether the stopping rule (§2.4) is met.
    pub fn count(&mut self, trial: Trial, lengths: &Lengths, params: &AnnealParams) -> bool {
        let epoch = &mut self.epoch;
        (self.trials, epoch.trials, epoch.accepted) =
            (self.trials + 1, epoch.trials + 1, epoch.accepted + u64::from(trial.accepted));
        let from_mean = trial.energy - epoch.mean;
        epoch.mean += from_mean / epoch.trials as f64;
        epoch.squares += from_mean * (trial.energy - epoch.mean);
        if trial.is_incumbent {
            self.johnsons_counter = 0;
        }
        if epoch.trials >= lengths.epoch {
            self.johnsons_counter +=
                usize::from((epoch.accepted as f64) < params.f_min * epoch.trials as f64);
            self.temperature = self.cooled(lengths, params).max(f64::MIN_POSITIVE);
            (self.epochs, self.epoch) = (self.epochs + 1, Epoch::default());
        }
        match params.stop {
            StopRule::Epochs => self.epochs >= lengths.epochs,
            StopRule::Trials => self.trials >= lengths.trials,
            StopRule::Time => false,
            StopRule::Temperature => self.temperature <= params.t_final * lengths.scale,
            StopRule::Johnson => {
                self.johnsons_counter >= params.i_m || self.is_frozen_on_a_plateau()
            }
        }
    }

    /// Moves that change nothing are always accepted. Where they are many, the acceptance rate
    /// never falls to F_min, and Johnson's counter alone would never stop.
    fn is_frozen_on_a_plateau(&self) -> bool {
        self.temperature < 1e-4 * self.first && self.temperature < 0.02
    }

    /// §2.2.
    fn cooled(&self, lengths: &Lengths, params: &AnnealParams) -> f64 {
        let (now, first, last) =
            (self.temperature, self.first, (params.t_final * lengths.scale).min(self.first));
        let coolings = lengths.epochs.saturating_sub(1).max(1) as f64;
        let beta = match params.cooling {
            Cooling::Proportional => return params.alpha * now,
            Cooling::Derived => return libm::pow(last / first, 1.0 / coolings) * now,
            Cooling::LundyMees => params.beta / lengths.scale,
            Cooling::Connolly => (1.0 / last - 1.0 / first) / coolings,
            Cooling::Laarhoven => {
                // An epoch whose costs are all equal would freeze the run at once.
                let sigma = (self.epoch.squares / self.epoch.trials as f64).sqrt().max(1.0);
                libm::log1p(params.delta) / (3.0 * sigma)
            }
        };
        now / (1.0 + beta * now)
    }
}

fn heat_inputs(params: &AnnealParams) -> [f64; 4] {
    [params.heat as usize as f64, params.t1, params.p1, params.q]
}

/// Δ̄: the mean rise of the uphill moves among a sample, if any was uphill.
fn mean_rise(
    walk: &mut dyn Walk,
    context: &Context,
    random: &mut Random,
    tally: &mut Tally,
) -> Result<Option<f64>, Stopped> {
    let mut rises = Vec::new();
    let before = tally.clone();
    while tally.evaluations - before.evaluations < SAMPLED_MOVES
        && tally.work - before.work < WORK_FOR_SAMPLING
    {
        context.check_stop()?;
        if !tally.affords(1) {
            return Err(Stopped);
        }
        rises.extend(Some(walk.propose(random, tally) - walk.energy()).filter(|&rise| rise > 0.0));
        // Each call of a user's function counts towards the answer. The papers only sample.
        if context.problem.is_black_box()
            && let Some((order, cost)) = walk.proposed()
        {
            tally.note(|| cost);
            context.report(cost, || order);
        }
    }
    // The sample takes nothing from the step's work.
    tally.work = before.work;
    Ok((!rises.is_empty()).then(|| rises.iter().sum::<f64>() / rises.len() as f64))
}
