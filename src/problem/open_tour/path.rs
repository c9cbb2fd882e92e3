//! An open tour, and the distances of its round trip.

use crate::perm::Element;
use crate::problem::distances::{Distances, Geometry};
use crate::problem::tsp::{Cities, Ends, Paths};
use crate::problem::{Cost, DataError, MAX_DENSE};

/// An order stands for the path that has the fixed ends in their places, and the other cities in that order.
pub struct OpenTour {
    distances: Distances,
    pub(super) names: Vec<String>,
    ends: Ends,
    missing_road: Option<Cost>,
    /// Through the cities and the one that joins the ends, which comes last.
    pub(super) paths: Paths,
}

impl OpenTour {
    pub fn new(Cities { geometry, names, open, missing_road }: Cities) -> Result<Self, DataError> {
        let cities = geometry.nodes();
        let ends = open.unwrap_or(Ends::FREE);
        DataError::check_count(cities, MAX_DENSE - 1, "cities in an open tour")?;
        DataError::check_names(&names, cities, "cities")?;
        let is_city = |end: Option<Element>| end.is_none_or(|city| (city as usize) < cities);
        let differ = ends.first.is_none() || ends.first != ends.last;
        DataError::unless(is_city(ends.first) && is_city(ends.last) && differ, || {
            "the ends of an open tour must be two of its cities".into()
        })?;
        let distances = Distances::new(geometry)?;
        let paths = Paths::between(ends, Distances::new(joined(&distances, ends))?);
        Ok(Self { distances, names, ends, missing_road, paths })
    }

    pub fn cities(&self) -> Cities {
        let cities = Cities::new(self.distances.geometry().clone(), self.names.clone());
        Cities { open: Some(self.ends), missing_road: self.missing_road, ..cities }
    }

    pub fn distances(&self) -> &Distances {
        &self.distances
    }

    pub fn ends(&self) -> Ends {
        self.ends
    }

    pub fn missing_road(&self) -> Option<Cost> {
        self.missing_road
    }

    /// The cities as they are visited.
    pub fn path<'o>(
        &self,
        order: &'o [Element],
    ) -> impl Iterator<Item = Element> + Clone + use<'o> {
        self.ends.around(order)
    }

    pub(super) fn length(&self, order: &[Element]) -> Cost {
        let path = self.path(order).map(|city| city as usize);
        path.clone().zip(path.skip(1)).map(|(from, to)| self.distances.between(from, to)).sum()
    }
}

/// The distances of the round trip. Any that keeps to the `ends` is shorter than any that does not.
fn joined(distances: &Distances, ends: Ends) -> Geometry {
    let cities = distances.nodes();
    let mut weights = Vec::with_capacity((cities + 1) * (cities + 1));
    let mut far: Cost = 1;
    for from in 0..cities {
        weights.extend((0..cities).map(|to| distances.between(from, to)));
        far += weights[from * (cities + 1)..].iter().max().unwrap_or(&0);
        weights.push(0);
    }
    let is = |end: Option<Element>, city: usize| end == Some(city as Element);
    let is_free = ends == Ends::FREE;
    for city in 0..cities {
        let [may_begin, may_end] = match distances.is_symmetric() {
            true => [is_free || is(ends.first, city) || is(ends.last, city); 2],
            false => [ends.first, ends.last].map(|end| end.is_none() || is(end, city)),
        };
        weights.push(if may_begin { 0 } else { far });
        weights[city * (cities + 1) + cities] = if may_end { 0 } else { far };
    }
    weights.push(0);
    Geometry::Matrix { nodes: cities + 1, units: distances.units(), weights, display: Vec::new() }
}
