//! Fiduccia and Mattheyses's gain buckets: the free vertices of one side, by gain.

use crate::perm::{Element, Random};

/// Which of several vertices with the same gain moves first.
#[derive(Clone, Copy)]
pub enum Ties {
    /// A recent arrival, so that a cluster that has begun to move goes on.
    Recent,
    Random,
}

pub struct Buckets {
    /// Gains lie in `-reach..=reach`.
    reach: i32,
    buckets: Vec<Vec<Element>>,
    /// No bucket above this one holds a vertex.
    top: usize,
    /// Each vertex's index in its bucket.
    places: Vec<u32>,
}

impl Buckets {
    pub fn new(vertices: usize, reach: i32) -> Self {
        Self {
            reach,
            buckets: vec![Vec::new(); 2 * reach as usize + 1],
            top: 0,
            places: vec![0; vertices],
        }
    }

    #[inline]
    pub fn insert(&mut self, vertex: Element, gain: i32) {
        let index = (gain + self.reach) as usize;
        self.places[vertex as usize] = self.buckets[index].len() as u32;
        self.buckets[index].push(vertex);
        self.top = self.top.max(index);
    }

    #[inline]
    pub fn remove(&mut self, vertex: Element, gain: i32) {
        let bucket = &mut self.buckets[(gain + self.reach) as usize];
        let place = self.places[vertex as usize];
        bucket.swap_remove(place as usize);
        if let Some(&moved) = bucket.get(place as usize) {
            self.places[moved as usize] = place;
        }
    }

    /// A vertex with the highest gain.
    #[inline]
    pub fn best(&mut self, ties: Ties, random: &mut Random) -> Option<Element> {
        while self.top > 0 && self.buckets[self.top].is_empty() {
            self.top -= 1;
        }
        let bucket = &self.buckets[self.top];
        match ties {
            Ties::Recent => bucket.last().copied(),
            Ties::Random => bucket.get(random.below(bucket.len())).copied(),
        }
    }
}
