//! A cost as a sum over the facts of one aspect, fitted to the moves that were evaluated.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::aspect::Aspect;
use crate::perm::{Element, Rearrangement};

/// The variance of what the model cannot explain, where that of a fact never met is 1.
const NOISE: f32 = 0.22;
/// A fact's worth depends on the rest of the order, so it is never known for certain.
const LEAST_VARIANCE: f32 = 0.017;

/// A value for each key. Where the keys are too many, several share an entry.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table<T>(Vec<T>);

impl<T: Clone> Table<T> {
    /// Every generation copies the tables, and every record holds them.
    const MOST_ENTRIES: u64 = 1 << 18;

    pub fn new(keys: u64, value: T) -> Self {
        Self(vec![value; keys.min(Self::MOST_ENTRIES) as usize])
    }
}

impl<T> Table<T> {
    pub fn values(&self) -> &[T] {
        &self.0
    }

    #[inline]
    fn place(&self, key: u64) -> usize {
        let entries = self.0.len() as u64;
        let scattered = || ((key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) * entries) >> 32;
        (if key < entries { key } else { scattered() }) as usize
    }
}

impl<T> Index<u64> for Table<T> {
    type Output = T;

    #[inline]
    fn index(&self, key: u64) -> &T {
        &self.0[self.place(key)]
    }
}

impl<T> IndexMut<u64> for Table<T> {
    #[inline]
    fn index_mut(&mut self, key: u64) -> &mut T {
        let place = self.place(key);
        &mut self.0[place]
    }
}

/// A Kalman filter that keeps only the diagonal of its covariance.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Model {
    aspect: Aspect,
    /// The mean and the variance of what each fact adds to the cost.
    beliefs: Table<[f32; 2]>,
}

impl Model {
    pub fn new(aspect: Aspect, n: usize) -> Self {
        Self { aspect, beliefs: Table::new(aspect.facts(n), [0.0, 1.0]) }
    }

    /// The rise in cost that it expects; `None` if the move alters too many facts.
    #[inline]
    pub fn predict(&self, order: &[Element], change: Rearrangement) -> Option<f32> {
        let mut rise = 0.0;
        let add = |fact, by: f32| rise += by * self.beliefs[fact][0];
        self.aspect.changes(order, change, add).then_some(rise)
    }

    /// Shares the error among the facts, by how unsure each is. Returns what it had expected.
    pub fn learn(&mut self, order: &[Element], change: Rearrangement, rise: f32) -> Option<f32> {
        let (mut expected, mut spread) = (0.0, NOISE);
        let add = |fact, by: f32| {
            let [mean, variance] = self.beliefs[fact];
            expected += by * mean;
            spread += by * by * variance;
        };
        self.aspect.changes(order, change, add).then_some(())?;
        let precision = spread.recip();
        self.aspect.changes(order, change, |fact, by| {
            let [mean, variance] = &mut self.beliefs[fact];
            let gain = by * *variance * precision;
            *mean += gain * (rise - expected);
            *variance = (*variance * (1.0 - gain * by)).max(LEAST_VARIANCE);
        });
        Some(expected)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.beliefs.values())
    }
}
