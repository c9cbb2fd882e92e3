//! NEH (Nawaz, Enscore and Ham, 1983): longest job first, each into its best position.

use super::Shop;
use crate::perm::{self, Element, Random};
use crate::problem::{Construction, Cost, Neighbourhood, Tally};

/// Some of the jobs, in order.
pub trait Sequence: Neighbourhood {
    /// Puts `job` in the first of the positions that give the least makespan.
    fn insert_at_best(&mut self, job: Element, tally: &mut Tally);
}

pub struct Neh<S> {
    sequence: S,
    /// The next job is the last.
    waiting: Vec<Element>,
}

impl<S> Neh<S> {
    pub fn new(shop: &Shop, empty: S) -> Self {
        let mut waiting = perm::identity(shop.jobs());
        waiting.reverse();
        waiting.sort_by_cached_key(|&job| shop.times_of(job).iter().sum::<Cost>());
        Self { sequence: empty, waiting }
    }
}

impl<S: Sequence> Construction for Neh<S> {
    fn make_move(&mut self, _random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        let places = self.sequence.order().len() as u64 + 1;
        self.sequence.insert_at_best(self.waiting.pop_if(|_| tally.affords(places))?, tally);
        self.waiting.is_empty().then(|| self.sequence.order().to_vec())
    }

    fn conclude(&mut self) -> Option<Vec<Element>> {
        Some(self.sequence.order().iter().chain(self.waiting.iter().rev()).copied().collect())
    }
}
