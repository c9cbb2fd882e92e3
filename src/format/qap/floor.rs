//! A factory to lay out: sites on a grid, and products that pass from facility to facility.

use crate::perm::Random;
use crate::problem::qap::Matrices;
use crate::problem::{Cost, Units};

/// Facilities that share most of their products.
const DEPARTMENT: usize = 7;
/// The chance that a product's next stop is in another department.
const STRAYING: f64 = 0.2;

/// The floor is about twice as wide as it is deep, and distances run along its aisles.
pub fn floor(size: usize, seed: u64) -> Matrices {
    let mut random = Random::new(seed);
    // A facility's number must not tell its department.
    let facilities = random.permutation(size);
    let mut flows = vec![0; size * size];
    for _ in 0..2 * size {
        // A few products make most of the traffic.
        let volume = (60 / random.between(1, 30)) as Cost;
        let mut here = random.below(size);
        for _ in 0..random.between(2, 4) {
            let first = here - here % DEPARTMENT;
            let next = match random.chance(STRAYING) {
                true => random.below(size),
                false => first + random.below(DEPARTMENT.min(size - first)),
            };
            let [from, to] = [here, next].map(|stop| facilities[stop] as usize);
            if from != to {
                flows[from * size + to] += volume;
                flows[to * size + from] += volume;
            }
            here = next;
        }
    }
    let width = size.div_ceil((size / 2).isqrt().max(1));
    let apart = |one: usize, other: usize| {
        ((one % width).abs_diff(other % width) + (one / width).abs_diff(other / width)) as Cost
    };
    let distances = (0..size * size).map(|at| apart(at / size, at % size)).collect();
    Matrices { size, a: flows, b: distances, units: Units::WHOLE }
}
