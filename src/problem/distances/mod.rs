//! Distances between nodes, for the routing problems.

mod metric;
mod neighbours;
mod positions;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use metric::{Metric, Place};
pub use neighbours::Neighbours;

use super::drawing::Point;
use super::{Cost, DataError, MAX_DENSE, MAX_ELEMENTS, Units};

/// Up to so many nodes, a table is small enough to beat the arithmetic.
const MAX_CACHED: usize = 1500;

/// How distances are given, as a record stores it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Geometry {
    /// Unless `exact`, each distance is rounded to a whole number by the metric's rule.
    Points { metric: Metric, exact: bool, places: Vec<Place> },
    /// Row by row, from a node to each node. `display` is for drawing only, and may be empty.
    Matrix { nodes: usize, units: Units, weights: Vec<Cost>, display: Vec<Point> },
}

impl Geometry {
    pub fn nodes(&self) -> usize {
        match self {
            Self::Points { places, .. } => places.len(),
            Self::Matrix { nodes, .. } => *nodes,
        }
    }

    /// Exact distances have so many digits that a total is right to 0.01.
    pub fn units(&self) -> Units {
        match self {
            Self::Points { exact: false, .. } => Units::WHOLE,
            Self::Points { places, .. } if places.len() < 2000 => Units::decimal(6).showing(2),
            Self::Points { .. } => Units::decimal(7).showing(2),
            Self::Matrix { units, .. } => *units,
        }
    }

    /// Checks the numbers, and returns a length that no distance exceeds.
    fn check(&self) -> Result<f64, DataError> {
        match self {
            Self::Points { metric, places, .. } => {
                // A depot is a node but no element.
                DataError::check_count(places.len(), MAX_ELEMENTS + 1, "nodes")?;
                check_finite(places.iter().flatten().copied())?;
                let sides = extent(places.iter());
                Ok(metric.bound(sides) * self.units().scale() as f64)
            }
            Self::Matrix { nodes, weights, display, .. } => {
                DataError::check_count(*nodes, MAX_DENSE, "nodes in a matrix")?;
                DataError::unless(weights.len() == nodes * nodes, || {
                    format!("expected {nodes} × {nodes} distances, found {}", weights.len())
                })?;
                DataError::unless(display.is_empty() || display.len() == *nodes, || {
                    format!("expected {nodes} places to draw, found {}", display.len())
                })?;
                check_finite(display.iter().flat_map(|&(x, y)| [x, y]))?;
                DataError::unless(weights.iter().all(|&weight| weight >= 0), || {
                    "a distance is negative".into()
                })?;
                DataError::unless(weights.iter().step_by(nodes + 1).all(|&it| it == 0), || {
                    "the distance from a node to itself is not 0".into()
                })?;
                Ok(weights.iter().copied().max().unwrap_or(0) as f64)
            }
        }
    }
}

fn check_finite(mut coordinates: impl Iterator<Item = f64>) -> Result<(), DataError> {
    DataError::unless(coordinates.all(|it| it.abs() < 1e18), || {
        "a coordinate is too large, or is no number".into()
    })
}

/// The sides of the box around some places.
fn extent<'a>(places: impl Iterator<Item = &'a Place> + Clone) -> Place {
    [0, 1, 2].map(|axis| {
        let along = || places.clone().map(|place| place[axis]);
        along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
    })
}

/// A checked [`Geometry`]. Twice as many distances as there are nodes add up without overflow.
pub struct Distances {
    geometry: Geometry,
    nodes: usize,
    scale: f64,
    symmetric: bool,
    /// Empty for many nodes, or for distances beyond 32 bits.
    cache: Vec<u32>,
    /// The places, if they lie in a plane with plain Euclidean distances. That is the usual case.
    plane: Vec<[f64; 2]>,
}

impl Distances {
    pub fn new(geometry: Geometry) -> Result<Self, DataError> {
        let longest = geometry.check()?.ceil() as Cost;
        let nodes = geometry.nodes();
        DataError::check_cost_bound(i128::from(longest) * 2 * nodes as i128)?;
        let scale = geometry.units().scale() as f64;
        let symmetric = match &geometry {
            Geometry::Points { .. } => true,
            Geometry::Matrix { weights, .. } => {
                (0..nodes).all(|a| (0..a).all(|b| weights[a * nodes + b] == weights[b * nodes + a]))
            }
        };
        let plane = match &geometry {
            Geometry::Points { metric: Metric::Euclidean, places, .. }
                if places.iter().all(|it| it[2] == 0.0) =>
            {
                places.iter().map(|&[x, y, _]| [x, y]).collect()
            }
            _ => Vec::new(),
        };
        let mut distances = Self { geometry, nodes, scale, symmetric, cache: Vec::new(), plane };
        if nodes <= MAX_CACHED && u32::try_from(longest).is_ok() {
            let cell = |cell| distances.measure(cell / nodes, cell % nodes) as u32;
            distances.cache = (0..nodes * nodes).map(cell).collect();
        }
        Ok(distances)
    }

    pub fn geometry(&self) -> &Geometry {
        &self.geometry
    }

    pub fn nodes(&self) -> usize {
        self.nodes
    }

    pub fn units(&self) -> Units {
        self.geometry.units()
    }

    pub fn is_symmetric(&self) -> bool {
        self.symmetric
    }

    /// 0 from a node to itself.
    #[inline(always)]
    pub fn between(&self, from: usize, to: usize) -> Cost {
        if let Some(&distance) = self.cache.get(from * self.nodes + to) {
            distance.into()
        } else if let (Some(from), Some(to)) = (self.plane.get(from), self.plane.get(to)) {
            let (x, y) = (from[0] - to[0], from[1] - to[1]);
            ((x * x + y * y).sqrt() * self.scale + 0.5) as Cost
        } else {
            self.measure(from, to)
        }
    }

    /// The distances from one node to all, if they are kept in a table.
    #[inline]
    pub fn row(&self, from: usize) -> Option<&[u32]> {
        self.cache.get(from * self.nodes..(from + 1) * self.nodes)
    }

    #[inline(never)]
    fn measure(&self, from: usize, to: usize) -> Cost {
        match &self.geometry {
            Geometry::Matrix { weights, .. } => weights[from * self.nodes + to],
            Geometry::Points { .. } if from == to => 0,
            Geometry::Points { metric, exact, places } => {
                let length = metric.length(&places[from], &places[to]);
                if *exact { (length * self.scale + 0.5) as Cost } else { metric.round(length) }
            }
        }
    }
}
