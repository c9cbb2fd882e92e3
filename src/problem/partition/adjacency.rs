//! Each vertex's neighbours. Weights are all 1, except in the coarse graphs of a multilevel search.

use super::Graph;
use crate::perm::Element;
use crate::problem::Cost;

/// An edge, seen from one end.
#[derive(Clone, Copy)]
pub struct Link {
    pub to: Element,
    pub weight: i32,
}

#[derive(Clone)]
pub struct Adjacency {
    /// Where each vertex's links begin, and where the last one's end.
    starts: Vec<usize>,
    links: Vec<Link>,
    weights: Vec<i32>,
}

impl Adjacency {
    pub fn empty() -> Self {
        Self { starts: vec![0], links: Vec::new(), weights: Vec::new() }
    }

    /// Neighbours come in ascending order.
    pub fn of(graph: &Graph) -> Self {
        let mut lists = vec![Vec::new(); graph.vertices];
        for &(low, high) in &graph.edges {
            lists[low as usize].push(Link { to: high, weight: 1 });
            lists[high as usize].push(Link { to: low, weight: 1 });
        }
        let mut adjacency = Self::empty();
        lists.iter().for_each(|links| adjacency.push(1, links));
        adjacency
    }

    /// Adds a vertex.
    pub fn push(&mut self, weight: i32, links: &[Link]) {
        self.weights.push(weight);
        self.links.extend_from_slice(links);
        self.starts.push(self.links.len());
    }

    pub fn size(&self) -> usize {
        self.weights.len()
    }

    pub fn weights(&self) -> &[i32] {
        &self.weights
    }

    #[inline]
    pub fn links(&self, vertex: Element) -> &[Link] {
        &self.links[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }

    /// The work of looking at every vertex and edge once.
    pub fn sweep_work(&self) -> u64 {
        (8 * self.size() + self.links.len()) as u64
    }

    /// By how much the cut falls if `vertex` changes sides. `sides` is true on the second side.
    #[inline]
    pub fn gain(&self, sides: &[bool], vertex: Element) -> i32 {
        let side = sides[vertex as usize];
        let of_link =
            |link: &Link| if sides[link.to as usize] == side { -link.weight } else { link.weight };
        self.links(vertex).iter().map(of_link).sum()
    }

    /// The weight of the edges between the `sides`.
    pub fn cut(&self, sides: &[bool]) -> Cost {
        let first = (0..).zip(sides).filter(|(_, side)| !**side);
        let links = first.flat_map(|(vertex, _)| self.links(vertex));
        links.map(|link| Cost::from(link.weight) * Cost::from(sides[link.to as usize])).sum()
    }
}
