//! One level of coarsening: vertices are matched along heavy edges, and each pair becomes one.

use super::adjacency::{Adjacency, Link};
use crate::perm::{self, Element, HOLE, Random};
use crate::problem::Tally;

/// A coarse graph, and the vertex of it that each vertex of the finer one went into.
pub struct Level {
    pub graph: Adjacency,
    pub merged_into: Vec<Element>,
}

pub struct Coarsening {
    level: Level,
    unvisited: Vec<Element>,
    /// The pair that each coarse vertex is made of. One without a mate is paired with itself.
    pairs: Vec<[Element; 2]>,
    /// The links of the coarse vertex being built, and where among them each neighbour is.
    links: Vec<Link>,
    places: Vec<usize>,
}

impl Coarsening {
    pub fn new(fine: &Adjacency) -> Self {
        let n = fine.size();
        Self {
            level: Level { graph: Adjacency::empty(), merged_into: vec![HOLE; n] },
            unvisited: perm::identity(n),
            pairs: Vec::new(),
            links: Vec::new(),
            places: vec![0; n],
        }
    }

    /// Matches or builds one vertex, and returns the level once it is whole. No pair spans
    /// the `sides`.
    pub fn advance(
        &mut self,
        fine: &Adjacency,
        sides: &[bool],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Level> {
        let vertex = if !self.unvisited.is_empty() {
            let vertex = self.unvisited.swap_remove(random.below(self.unvisited.len()));
            self.find_mate(fine, sides, vertex, random);
            vertex
        } else if let Some(&pair) = self.pairs.get(self.level.graph.size()) {
            self.contract(fine, pair);
            pair[0]
        } else {
            let graph = std::mem::replace(&mut self.level.graph, Adjacency::empty());
            return Some(Level { graph, merged_into: std::mem::take(&mut self.level.merged_into) });
        };
        tally.add(0, 30 + 10 * fine.links(vertex).len() as u64);
        None
    }

    fn find_mate(
        &mut self,
        fine: &Adjacency,
        sides: &[bool],
        vertex: Element,
        random: &mut Random,
    ) {
        let merged_into = &mut self.level.merged_into;
        if merged_into[vertex as usize] != HOLE {
            return;
        }
        let is_eligible = |link: &&Link| {
            merged_into[link.to as usize] == HOLE
                && sides[link.to as usize] == sides[vertex as usize]
        };
        // Light mates keep the coarse vertices even. Ties fall at random.
        let rating = |link: &&Link| {
            let weight = link.weight as u64;
            (weight * weight * 256 / fine.weights()[link.to as usize] as u64, random.bits())
        };
        let mate = fine.links(vertex).iter().filter(is_eligible).max_by_key(rating);
        let pair = [vertex, mate.map_or(vertex, |link| link.to)];
        pair.iter().for_each(|&end| merged_into[end as usize] = self.pairs.len() as Element);
        self.pairs.push(pair);
    }

    fn contract(&mut self, fine: &Adjacency, pair: [Element; 2]) {
        let ends = &pair[..1 + usize::from(pair[0] != pair[1])];
        let own = self.level.graph.size() as Element;
        self.links.clear();
        for link in ends.iter().flat_map(|&end| fine.links(end)) {
            let to = self.level.merged_into[link.to as usize];
            match self.links.get_mut(self.places[to as usize]).filter(|known| known.to == to) {
                Some(known) => known.weight += link.weight,
                None if to == own => {}
                None => {
                    self.places[to as usize] = self.links.len();
                    self.links.push(Link { to, ..*link });
                }
            }
        }
        let weight = ends.iter().map(|&end| fine.weights()[end as usize]).sum();
        self.level.graph.push(weight, &self.links);
    }
}
