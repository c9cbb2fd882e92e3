//! The travelling salesman problem, symmetric or not. The cost is the length of the closed tour.

mod assembly;
mod clusters;
mod cycles;
mod eax;
mod exact;
mod fragments;
mod held_karp;
mod moves;
mod network;
mod one_tree;
mod paths;
pub(super) mod picture;
mod ring;
mod search;
mod space;
mod start;
#[cfg(test)]
mod tests;
mod three_opt;
mod two_opt;

use serde::{Deserialize, Serialize};

pub(super) use paths::Paths;

use super::distances::{Distances, Geometry};
use super::proof::Boundings;
use super::space::picture::mark_edges;
use super::space::{Attribute, Space};
use super::{
    Access, Construction, Cost, DataError, Drawing, MAX_ELEMENTS, Neighbourhood, Problem, Rule,
    Structure, Units, name_or_number,
};
use crate::perm::{Element, MoveKind};
use network::Network;

/// An instance, as a record stores it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cities {
    pub geometry: Geometry,
    /// Empty if the cities are only numbered.
    pub names: Vec<String>,
    /// `None` for a round trip.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub open: Option<Ends>,
    /// The length that stands for a missing road: more than any tour without one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub missing_road: Option<Cost>,
}

impl Cities {
    /// A round trip, with a road between any two cities.
    pub fn new(geometry: Geometry, names: Vec<String>) -> Self {
        Self { geometry, names, open: None, missing_road: None }
    }
}

/// Where an open tour must begin and end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ends {
    pub first: Option<Element>,
    pub last: Option<Element>,
}

impl Ends {
    pub const FREE: Self = Self { first: None, last: None };

    /// The cities of `order`, with the fixed ends in their places.
    pub fn around(self, order: &[Element]) -> impl Iterator<Item = Element> + Clone {
        let Self { first, last } = self;
        let between =
            order.iter().copied().filter(move |&city| ![first, last].contains(&Some(city)));
        first.into_iter().chain(between).chain(last)
    }
}

pub struct Tsp {
    network: Network,
    names: Vec<String>,
    missing_road: Option<Cost>,
}

impl Tsp {
    pub fn new(Cities { geometry, names, missing_road, .. }: Cities) -> Result<Self, DataError> {
        DataError::check_count(geometry.nodes(), MAX_ELEMENTS, "cities")?;
        DataError::check_names(&names, geometry.nodes(), "cities")?;
        Ok(Self { network: Network::new(Distances::new(geometry)?), names, missing_road })
    }

    pub fn geometry(&self) -> &Geometry {
        self.network.distances.geometry()
    }

    pub fn cities(&self) -> Cities {
        Cities {
            missing_road: self.missing_road,
            ..Cities::new(self.geometry().clone(), self.names.clone())
        }
    }

    pub fn distances(&self) -> &Distances {
        &self.network.distances
    }

    pub fn missing_road(&self) -> Option<Cost> {
        self.missing_road
    }
}

impl Problem for Tsp {
    fn size(&self) -> usize {
        self.network.nodes()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        self.network.length(order)
    }

    fn units(&self) -> Units {
        self.geometry().units()
    }

    fn summary(&self) -> String {
        let kind = if self.network.is_directed() { "asymmetric tour" } else { "tour" };
        format!("{kind} of {}", self.size())
    }

    fn label(&self, city: Element) -> String {
        name_or_number(&self.names, city as usize)
    }

    /// From the first city; if either way round will do, towards the lower of its neighbours.
    fn canonicalize(&self, order: &mut [Element]) {
        order.rotate_left(order.iter().position(|&city| city == 0).unwrap_or(0));
        if !self.network.is_directed() && order.get(1) > order.last() {
            order[1..].reverse();
        }
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        Some(picture::draw(self, self.distances(), order, true))
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for Tsp {
    fn space(&self) -> &dyn Space {
        &self.network
    }

    fn boundings(&self) -> Boundings<'_> {
        exact::boundings(&self.network, 0, Box::new(|tour| tour))
    }

    fn draw_fixed(&self, order: &[Element], fixed: &[Attribute]) -> Option<Drawing> {
        let mut drawing = self.draw(order)?;
        mark_edges(&mut drawing, fixed, &self.network.distances.positions());
        Some(drawing)
    }

    fn natural_moves(&self) -> &'static [MoveKind] {
        self.network.natural_moves()
    }

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(moves::Moves::new(&self.network, order)))
    }

    fn construction(&self, rule: Rule, variant: usize) -> Option<Box<dyn Construction + '_>> {
        (rule == Rule::Own)
            .then(|| Box::new(start::NearestNeighbour::new(&self.network, variant)) as _)
    }
}
