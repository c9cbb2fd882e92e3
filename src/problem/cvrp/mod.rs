//! The capacitated vehicle routing problem. A permutation is a giant tour of the customers, and
//! costs what its best split into routes does.

mod data;
mod descent;
mod exact;
mod fleet;
mod incumbent;
mod iterated;
mod moves;
mod penalised;
mod picture;
mod plan;
mod savings;
mod space;
mod split;
mod srex;
mod strings;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::sync::OnceLock;

pub use data::{Deliveries, Terms};

use super::distances::{Distances, Neighbours};
use super::proof::Boundings;
use super::space::picture::mark_edges;
use super::space::{Attribute, Space};
use super::{
    Access, Construction, Cost, DataError, Drawing, Neighbourhood, Problem, Rule, Structure, Units,
};
use crate::perm::{Element, MoveKind};

/// The depot, or a customer counted from 1.
pub type Node = u32;

const DEPOT: Node = 0;
/// For each customer of a tour that is split.
const SPLIT_WORK: u64 = 12;
/// The lists of neighbours share about so many entries, within these widths.
const NEIGHBOURS: usize = 150_000;
const NEIGHBOUR_WIDTHS: (usize, usize) = (12, 100);

fn node(customer: Element) -> Node {
    customer + 1
}

pub struct Cvrp {
    distances: Distances,
    terms: Terms,
    /// Built when a search first asks.
    neighbours: OnceLock<Neighbours>,
}

impl Cvrp {
    pub fn new(Deliveries { geometry, terms }: Deliveries) -> Result<Self, DataError> {
        terms.check(geometry.nodes())?;
        let distances = Distances::new(geometry)?;
        DataError::unless(distances.is_symmetric(), || {
            "permlab does not solve vehicle routing with asymmetric distances".into()
        })?;
        let problem = Self { distances, terms, neighbours: OnceLock::new() };
        for customer in 0..problem.size() as Element {
            if let Some(cause) = problem.infeasibility(&[customer]) {
                let name = problem.label(customer);
                return Err(DataError(format!("a route to customer {name} alone {cause}")));
            }
        }
        Ok(problem)
    }

    pub fn distances(&self) -> &Distances {
        &self.distances
    }

    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// From the depot, along `route` and back.
    pub fn length(&self, route: &[Element]) -> Cost {
        let stops = || route.iter().copied().map(node);
        let legs = [DEPOT].into_iter().chain(stops()).zip(stops().chain([DEPOT]));
        legs.map(|(from, to)| self.leg(from, to)).sum()
    }

    pub fn load(&self, route: &[Element]) -> Cost {
        route.iter().map(|&customer| self.demand(node(customer))).sum()
    }

    pub fn show_load(&self, load: Cost) -> String {
        self.terms.load_units.show(load)
    }

    /// Why no vehicle can drive `route`, as the end of a sentence about it.
    pub fn infeasibility(&self, route: &[Element]) -> Option<String> {
        if self.load(route) > self.terms.capacity {
            let [load, most] = [self.load(route), self.terms.capacity].map(|it| self.show_load(it));
            return Some(format!("carries {load}, above the capacity of {most}"));
        }
        let spare = self.spare_time(self.length(route), route.len());
        (spare < 0).then(|| {
            let [time, most] = [self.limit() - spare, self.limit()].map(|it| self.units().show(it));
            format!("takes {time}, above the route limit of {most}")
        })
    }

    #[inline(always)]
    fn leg(&self, from: Node, to: Node) -> Cost {
        self.distances.between(from as usize, to as usize)
    }

    #[inline]
    fn demand(&self, node: Node) -> Cost {
        self.terms.demands[node as usize]
    }

    #[inline]
    fn has_limit(&self) -> bool {
        self.terms.limit.is_some()
    }

    #[inline]
    fn limit(&self) -> Cost {
        self.terms.limit.unwrap_or(Cost::MAX)
    }

    /// What the route limit leaves of a route with so many `customers`.
    #[inline]
    fn spare_time(&self, length: Cost, customers: usize) -> Cost {
        self.limit() - length - self.terms.service * customers as Cost
    }

    /// Some other nodes with the legs to them, the nearest first.
    #[inline]
    fn neighbours(&self, node: Node) -> &[(Node, Cost)] {
        let width = || (NEIGHBOURS / self.size()).clamp(NEIGHBOUR_WIDTHS.0, NEIGHBOUR_WIDTHS.1);
        self.neighbours.get_or_init(|| self.distances.nearest(width())).of(node as usize)
    }

    /// The customers among them.
    fn nearest(&self, node: Node) -> impl Iterator<Item = Node> {
        self.neighbours(node).iter().map(|&(other, _)| other).filter(|&other| other != DEPOT)
    }
}

impl Problem for Cvrp {
    fn size(&self) -> usize {
        self.terms.demands.len() - 1
    }

    fn cost(&self, order: &[Element]) -> Cost {
        let mut total = 0;
        self.sweep(order.iter().copied(), &[0], &mut VecDeque::new(), |cost, _| total = cost);
        total
    }

    fn units(&self) -> Units {
        self.distances.units()
    }

    fn summary(&self) -> String {
        format!("CVRP {} customer{}", self.size(), if self.size() == 1 { "" } else { "s" })
    }

    fn label(&self, element: Element) -> String {
        self.terms.name(node(element))
    }

    /// An order stays as it is if its routes, once sorted, can be split more cheaply.
    fn canonicalize(&self, order: &mut [Element]) {
        let sorted = split::giant_tour(self.node_routes(order));
        if sorted != order && self.cost(&sorted) == self.cost(order) {
            order.copy_from_slice(&sorted);
        }
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        Some(picture::draw(self, order))
    }

    fn cost_work(&self) -> u64 {
        SPLIT_WORK * self.size() as u64
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for Cvrp {
    fn space(&self) -> &dyn Space {
        self
    }

    fn boundings(&self) -> Boundings<'_> {
        exact::boundings(self)
    }

    fn draw_fixed(&self, order: &[Element], fixed: &[Attribute]) -> Option<Drawing> {
        let mut drawing = self.draw(order)?;
        let mut places = self.distances.positions().to_vec();
        places.rotate_left(1);
        mark_edges(&mut drawing, fixed, &places);
        Some(drawing)
    }

    fn natural_moves(&self) -> &'static [MoveKind] {
        &[MoveKind::Insert, MoveKind::Swap, MoveKind::Reverse]
    }

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(moves::Moves::new(self, order)))
    }

    fn construction(&self, rule: Rule, variant: usize) -> Option<Box<dyn Construction + '_>> {
        (rule == Rule::Own).then(|| Box::new(savings::Savings::new(self, variant)) as _)
    }
}
