//! How many of each breeder's recent children were accepted.

use serde::{Deserialize, Serialize};

use super::BREEDERS;

/// What a child weighs one generation later.
const MEMORY: f64 = 0.9;
/// Below this weight of children a breeder counts as idle.
const IDLE: f64 = 1e-4;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Acceptance {
    /// (accepted, offered)
    weights: [(f64, f64); BREEDERS.len()],
}

impl Acceptance {
    pub fn count(&mut self, breeder: u8, accepted: bool) {
        let weights = &mut self.weights[usize::from(breeder)];
        *weights = (weights.0 + f64::from(accepted), weights.1 + 1.0);
    }

    pub fn fade(&mut self) {
        self.weights =
            self.weights.map(|(accepted, offered)| (accepted * MEMORY, offered * MEMORY));
    }

    pub fn rates(&self) -> [Option<f32>; BREEDERS.len()] {
        self.weights
            .map(|(accepted, offered)| (offered > IDLE).then(|| (accepted / offered) as f32))
    }
}
