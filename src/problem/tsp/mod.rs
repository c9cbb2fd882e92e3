//! The travelling salesman problem, symmetric or not. The cost is the length of the closed tour.

mod assembly;
mod cycles;
mod eax;
mod fragments;
mod moves;
mod network;
mod paths;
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
use super::drawing::{Ink, Shape};
use super::space::picture::mark_edges;
use super::space::{Attribute, Space, Way};
use super::{
    Access, Construction, Cost, DataError, Depth, Drawing, MAX_ELEMENTS, Neighbourhood, Problem,
    Rule, Search, Structure, Tally, Units, name_or_number,
};
use crate::perm::{Element, MoveKind, Random};
use network::Network;

/// With more cities, markers would hide the tour.
const MAX_MARKED: usize = 200;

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

    /// As [`Space::way`], for a start that the caller does not keep.
    pub(super) fn way_from<'a>(
        &'a self,
        from: Vec<Element>,
        to: &[Element],
        random: &mut Random,
    ) -> impl Way + use<'a> {
        space::Trades::between(&self.network, from, to, random)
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
        let positions = self.network.distances.positions();
        let place = |city: &Element| positions[*city as usize];
        let tour = Shape::Path(order.iter().chain(order.first()).map(place).collect(), Ink::Plain);
        let marked = if order.len() <= MAX_MARKED { order } else { &order[..1] };
        let dots = marked.iter().enumerate().rev().map(|(stop, city)| {
            let ink = if stop == 0 { Ink::Alert } else { Ink::Series(0) };
            Shape::Dot(place(city), ink, self.label(*city))
        });
        Some(Drawing {
            caption: format!("{}, length {}", self.summary(), self.units().show(self.cost(order))),
            shapes: std::iter::once(tour).chain(dots).collect(),
            legend: vec![(Ink::Plain, "tour".into()), (Ink::Alert, "start".into())],
            ..self.network.distances.blank_map()
        })
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for Tsp {
    fn space(&self) -> &dyn Space {
        &self.network
    }

    fn draw_fixed(&self, order: &[Element], fixed: &[Attribute]) -> Option<Drawing> {
        let mut drawing = self.draw(order)?;
        mark_edges(&mut drawing, fixed, &self.network.distances.positions());
        Some(drawing)
    }

    fn natural_moves(&self) -> &'static [MoveKind] {
        if self.network.is_directed() {
            &[MoveKind::Insert, MoveKind::Swap]
        } else {
            &[MoveKind::Reverse, MoveKind::Insert]
        }
    }

    fn neighbourhood(&self, order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        Some(Box::new(moves::Moves::new(&self.network, order)))
    }

    fn search(
        &self,
        depth: Depth,
        start: &[Element],
        _horizon: u64,
    ) -> Option<Box<dyn Search + '_>> {
        Some(Box::new(search::TourSearch::new(&self.network, depth, start)))
    }

    fn construction(&self, rule: Rule, variant: usize) -> Option<Box<dyn Construction + '_>> {
        (rule == Rule::Own)
            .then(|| Box::new(start::NearestNeighbour::new(&self.network, variant)) as _)
    }

    fn crossover(
        &self,
        parents: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        Some(eax::cross(&self.network, parents, random, tally))
    }

    fn unlikeness(&self, first: &[Element], second: &[Element]) -> usize {
        network::unshared(first, second, self.network.is_directed())
    }
}
