//! The kernel: what a stretch of jobs costs when all of it moves in time.

use std::ops::Range;

use multiversion::multiversion;

use crate::problem::Cost;

const LANES: usize = 16;

/// The highest cost bound at which 32 bits hold every sum.
pub const NARROW_BOUND: i128 = i32::MAX as i128;

/// Each position's lateness and weight.
#[derive(Clone)]
pub enum Lateness {
    /// Padded, so that a whole vector can be read at any position.
    Narrow(Vec<i32>, Vec<i32>),
    Wide(Vec<Cost>, Vec<Cost>),
}

impl Lateness {
    pub fn new(n: usize, is_narrow: bool) -> Self {
        match is_narrow {
            true => Self::Narrow(vec![0; n + LANES], vec![0; n + LANES]),
            false => Self::Wide(vec![0; n], vec![0; n]),
        }
    }

    #[inline]
    pub fn set(&mut self, at: usize, lateness: Cost, weight: Cost) {
        match self {
            Self::Narrow(late, weights) => {
                (late[at], weights[at]) = (lateness as i32, weight as i32);
            }
            Self::Wide(late, weights) => (late[at], weights[at]) = (lateness, weight),
        }
    }

    /// The weighted tardiness of the positions in `stretch` if each ends later by `shift`.
    #[inline]
    pub fn cost(&self, stretch: Range<usize>, shift: Cost) -> Cost {
        match self {
            Self::Narrow(late, weights) => in_lanes(late, weights, stretch, shift as i32).into(),
            Self::Wide(late, weights) => {
                stretch.map(|at| weights[at] * (late[at] + shift).max(0)).sum()
            }
        }
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl+avx512bw", "x86_64+avx2", "aarch64+neon"))]
fn in_lanes(late: &[i32], weights: &[i32], stretch: Range<usize>, shift: i32) -> i32 {
    /// Read at an offset, it keeps the lanes that lie within the stretch.
    static KEEP: [[i32; LANES]; 2] = [[-1; LANES], [0; LANES]];
    let mut sums = [0_i32; LANES];
    let mut at = stretch.start;
    while at < stretch.end {
        let keep = &KEEP.as_flattened()[LANES.saturating_sub(stretch.end - at)..][..LANES];
        let (late, weights) = (&late[at..at + LANES], &weights[at..at + LANES]);
        for lane in 0..LANES {
            let tardiness = late[lane].wrapping_add(shift).max(0) & keep[lane];
            sums[lane] = sums[lane].wrapping_add(tardiness.wrapping_mul(weights[lane]));
        }
        at += LANES;
    }
    sums.into_iter().fold(0, i32::wrapping_add)
}
