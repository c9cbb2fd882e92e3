//! Lanes of narrow numbers, as plain arrays that the compiler turns into vector code.

use crate::problem::Cost;

pub const LANES: usize = 32;

/// What a lane holds.
pub trait Word: Copy + Ord + Into<Cost> {
    const MAX: Self;
    fn of(cost: Cost) -> Self;
    /// Only lanes whose result is not used can wrap.
    fn plus(self, other: Self) -> Self;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            const MAX: Self = Self::MAX;
            #[inline(always)]
            fn of(cost: Cost) -> Self {
                cost as Self
            }
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
        }
    )*};
}
words!(u16, u32);

/// A number for each lane, on a cache line of its own.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Vector<W>(pub [W; LANES]);

impl<W: Word> Vector<W> {
    #[inline(always)]
    pub fn all(cost: Cost) -> Self {
        Self([W::of(cost); LANES])
    }

    #[inline(always)]
    pub fn with(mut self, other: Self, operation: impl Fn(W, W) -> W) -> Self {
        for lane in 0..LANES {
            self.0[lane] = operation(self.0[lane], other.0[lane]);
        }
        self
    }

    #[inline(always)]
    pub fn plus(self, other: Self) -> Self {
        self.with(other, W::plus)
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.with(other, W::max)
    }

    /// Per lane, `then` if `self ≤ limit`, or else `otherwise`.
    #[inline(always)]
    pub fn if_at_most(self, limit: Self, then: Self, mut otherwise: Self) -> Self {
        for lane in 0..LANES {
            let (yes, no) = (then.0[lane], otherwise.0[lane]);
            otherwise.0[lane] = if self.0[lane] <= limit.0[lane] { yes } else { no };
        }
        otherwise
    }
}
