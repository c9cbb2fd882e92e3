//! The generator of E. Taillard, "Benchmarks for basic scheduling problems", EJOR 64 (1993).

const MODULUS: u64 = 2_147_483_647;

/// The Lehmer generator x ← 16807 x mod (2³¹ − 1).
pub struct Lehmer(u64);

impl Lehmer {
    /// The published seeds are taken as they are. Any other number maps to a valid state.
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_sub(1) % (MODULUS - 1) + 1)
    }

    /// Uniform in `low..=high`.
    pub fn between(&mut self, low: u64, high: u64) -> u64 {
        self.0 = self.0 * 16_807 % MODULUS;
        low + self.0 * (high - low + 1) / MODULUS
    }
}
