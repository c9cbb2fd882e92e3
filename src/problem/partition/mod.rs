//! Graph bisection: the first ⌈n/2⌉ vertices are one side, and the cost is the number of edges cut.

mod adjacency;
mod buckets;
mod coarsen;
mod crossover;
mod descent;
mod exact;
mod exchanges;
mod graph;
mod johnson;
mod layout;
mod mover;
mod multilevel;
mod picture;
mod sides;
mod space;
mod tabu;
#[cfg(test)]
mod tests;

pub use graph::Graph;
pub use sides::{order_of, sides_of};

use std::sync::OnceLock;

use super::drawing::Point;
use super::proof::Boundings;
use super::space::Space;
use super::{
    Access, Construction, Cost, DataError, Drawing, Neighbourhood, Place, Problem, Rule, Structure,
    Walk, name_or_number,
};
use crate::perm::{Element, MoveKind};
use adjacency::Adjacency;
use exchanges::Exchanges;

pub struct Partition {
    graph: Graph,
    adjacency: Adjacency,
    /// The vertex with the most neighbours, which is the least likely to change sides alone.
    anchor: Element,
    /// Where to draw the vertices, once that is asked.
    places: OnceLock<Option<Vec<Point>>>,
}

impl Partition {
    pub fn new(graph: Graph) -> Result<Self, DataError> {
        graph.check()?;
        let adjacency = Adjacency::of(&graph);
        let anchor = (0..graph.vertices as Element).max_by_key(|&it| adjacency.links(it).len());
        Ok(Self { anchor: anchor.unwrap_or(0), adjacency, graph, places: OnceLock::new() })
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The edges between two `sides`, which need not balance.
    pub fn cut(&self, sides: &[bool]) -> Cost {
        self.adjacency.cut(sides)
    }

    /// Johnson's annealing state, whose sides may differ in size at a `penalty`.
    pub(super) fn walk(&self, place: Place, penalty: f64) -> Box<dyn Walk + '_> {
        Box::new(johnson::Unbalanced::new(&self.adjacency, place, penalty))
    }
}

impl Problem for Partition {
    fn size(&self) -> usize {
        self.graph.vertices
    }

    fn cost(&self, order: &[Element]) -> Cost {
        self.cut(&sides_of(order))
    }

    fn summary(&self) -> String {
        format!("bisection of {} vertices, {} edges", self.size(), self.graph.edges.len())
    }

    fn label(&self, vertex: Element) -> String {
        name_or_number(&self.graph.names, vertex as usize)
    }

    fn canonicalize(&self, order: &mut [Element]) {
        order.copy_from_slice(&sides::canonical(order, self.anchor));
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        let places = self.places.get_or_init(|| layout::places(&self.adjacency));
        Some(picture::draw(&self.graph, places.as_deref(), &sides_of(order)))
    }

    fn cost_work(&self) -> u64 {
        self.adjacency.sweep_work()
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for Partition {
    fn space(&self) -> &dyn Space {
        self
    }

    fn boundings(&self) -> Boundings<'_> {
        exact::boundings(self)
    }

    fn search_bytes(&self) -> Option<usize> {
        // The coarser graphs.
        Some(32 * self.adjacency.sweep_work() as usize)
    }

    fn natural_moves(&self) -> &'static [MoveKind] {
        &[MoveKind::Swap]
    }

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(Exchanges::new(&self.adjacency, order)))
    }

    fn construction(&self, rule: Rule, _variant: usize) -> Option<Box<dyn Construction + '_>> {
        let unsplit = || multilevel::Multilevel::new(&self.adjacency, vec![false; self.size()]);
        (rule == Rule::Own).then(|| Box::new(unsplit()) as _)
    }
}
