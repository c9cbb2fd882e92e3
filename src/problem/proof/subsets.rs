//! Bellman's (1962) and Held and Karp's (1962) dynamic programme: the shortest path from a depot
//! through each set of nodes to each of its members. A set is a bit for each of the other nodes.

use crate::perm::Element;
use crate::problem::distances::Distances;
use crate::problem::{Cost, Tally};

const SETS_PER_MOVE: usize = 1000;

/// The positions of the bits of `set`, ascending.
pub fn members(mut set: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(member)
    })
}

pub struct SubsetPaths<'p> {
    distances: &'p Distances,
    depot: usize,
    /// For each set so far, where its lengths begin.
    offsets: Vec<u32>,
    /// Set by set, for each member as the path's end.
    lengths: Vec<Cost>,
}

impl<'p> SubsetPaths<'p> {
    pub fn new(distances: &'p Distances, depot: usize) -> Self {
        Self { distances, depot, offsets: Vec::new(), lengths: Vec::new() }
    }

    pub fn whole_set(&self) -> u64 {
        (1 << (self.distances.nodes() - 1)) - 1
    }

    pub fn is_complete(&self) -> bool {
        self.offsets.len() as u64 > self.whole_set()
    }

    /// Fills the next sets in.
    pub fn extend(&mut self, tally: &mut Tally) {
        for set in (self.offsets.len() as u64..=self.whole_set()).take(SETS_PER_MOVE) {
            self.offsets.push(self.lengths.len() as u32);
            for end in members(set) {
                let (length, _) = self.shortest(set ^ 1 << end, self.node(end));
                self.lengths.push(length);
            }
            tally.add(0, 10 + 3 * u64::from(set.count_ones().pow(2)));
        }
    }

    /// The length of the shortest round trip from the depot through `set`.
    pub fn round_trip(&self, set: u64) -> Cost {
        self.shortest(set, self.depot).0
    }

    /// The members of `set`, as that round trip visits them.
    pub fn route(&self, mut set: u64) -> Vec<Element> {
        let mut route = Vec::new();
        let mut next = self.depot;
        while let (_, Some(last)) = self.shortest(set, next) {
            route.push(last as Element);
            set ^= 1 << last;
            next = self.node(last);
        }
        route.reverse();
        route
    }

    /// From the depot through `set` to the node `goal`: the length, and the set's last member.
    fn shortest(&self, set: u64, goal: usize) -> (Cost, Option<usize>) {
        let lengths = &self.lengths[self.offsets[set as usize] as usize..];
        let by_way_of = |(last, length): (usize, &Cost)| {
            (length + self.distances.between(self.node(last), goal), Some(last))
        };
        let shortest = members(set).zip(lengths).map(by_way_of).min_by_key(|way| way.0);
        shortest.unwrap_or_else(|| (self.distances.between(self.depot, goal), None))
    }

    fn node(&self, member: usize) -> usize {
        member + usize::from(member >= self.depot)
    }
}
