//! A run between two steps.

use serde::{Deserialize, Serialize};

use super::Sample;
use crate::method::{Params, State};
use crate::problem::Units;

/// With the seed and the edits, it decides all that follows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    /// Generations completed.
    pub generation: u64,
    pub steps: u64,
    /// Whether the next generation has begun.
    pub midway: bool,
    /// Whether the last generation set off a refill.
    pub refilled: bool,
    /// How often the method's own stopping rule has been met.
    pub cycles: u64,
    /// The generation that found the best solution. Earlier formats do not say.
    #[serde(default)]
    pub improved_in: Option<u64>,
    pub evaluations: u64,
    pub seconds: f64,
    /// After the last generation, if it was measured.
    #[serde(default)]
    pub diversity: Option<f32>,
    /// Whether its costs stand for floats, which have to be read before they are averaged.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_float_costs: bool,
    /// As the last step read them.
    pub params: Params,
    pub state: State,
}

impl Moment {
    /// Before the first step.
    pub fn first(params: Params, state: State, evaluations: u64) -> Self {
        Self {
            generation: 0,
            steps: 0,
            midway: false,
            refilled: false,
            cycles: 0,
            improved_in: None,
            evaluations,
            seconds: 0.0,
            diversity: None,
            has_float_costs: false,
            params,
            state,
        }
    }

    pub fn sample(&self) -> Sample {
        let population = self.state.population();
        let units = if self.has_float_costs { Units::FLOAT } else { Units::WHOLE };
        let mean = units.of_amount(population.mean_cost(units));
        let chaos_edge = units.of_amount(population.chaos_edge(units));
        Sample {
            generation: self.generation,
            evaluations: self.evaluations,
            seconds: self.seconds,
            best: self.state.best().cost,
            mean,
            chaos_edge,
            mean_range: (mean, mean),
            chaos_range: (chaos_edge, chaos_edge),
            floor: units.of_amount(self.state.floor(&self.params)),
            refills: self.refilled.into(),
            fixed: self.state.fixset().count(),
            fixed_share: self.state.fixset().share(self.state.best().order.len()) as f32,
            local_search: self.state.level(&self.params).number(),
            clusters: population.occupied_clusters(&self.params.population) as u8,
            unique: population.unique(),
            diversity: self.diversity,
            acceptance: self.state.acceptance().rates(),
            credit: self.state.credit().clone(),
            heat: self.state.heat(),
        }
    }

    /// The generations completed since the one that found the best solution.
    pub fn stalled(&self) -> u64 {
        self.improved_in.map_or(0, |improved_in| self.generation.saturating_sub(improved_in))
    }

    /// The generation after which an edit made now takes effect.
    pub fn next_boundary(&self) -> u64 {
        self.generation + u64::from(self.midway)
    }

    /// About how much memory it holds, if it shares none.
    pub fn bytes(&self) -> usize {
        let (n, solutions) = (
            self.state.best().order.len(),
            self.state.members() + self.params.ensemble.slots * self.params.ensemble.islands,
        );
        1500 + 64 * n + solutions * (4 * n + 150) + self.state.learnt_bytes()
    }
}
