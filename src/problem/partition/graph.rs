//! A graph as a list of edges, and Johnson's two random kinds.

use serde::{Deserialize, Serialize};

use crate::perm::Element;
use crate::problem::taillard::Lehmer;
use crate::problem::{DataError, MAX_ELEMENTS};

/// An undirected graph without weights, loops or repeated edges.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Graph {
    pub vertices: usize,
    /// In ascending order, each with its lower end first.
    pub edges: Vec<(Element, Element)>,
    /// Empty if the vertices are only numbered.
    pub names: Vec<String>,
}

/// Uniform in (0, 1].
fn unit(lehmer: &mut Lehmer) -> f64 {
    const LEVELS: u64 = 1 << 30;
    lehmer.between(1, LEVELS) as f64 / LEVELS as f64
}

impl Graph {
    /// Takes edges in any order and direction, and keeps one of each.
    pub fn new(vertices: usize, mut edges: Vec<(Element, Element)>) -> Self {
        edges.iter_mut().for_each(|edge| *edge = (edge.0.min(edge.1), edge.0.max(edge.1)));
        edges.sort_unstable();
        edges.dedup();
        Self { vertices, edges, names: Vec::new() }
    }

    /// Every edge has the same chance, such that a vertex expects `degree` neighbours: G(n, p) of
    /// Johnson, Aragon, McGeoch and Schevon, Operations Research 37 (1989).
    pub fn random(vertices: usize, degree: f64, seed: u64) -> Self {
        let mut lehmer = Lehmer::new(seed);
        let mut edges = Vec::new();
        let log_of_miss = libm::log(1.0 - (degree / (vertices as f64 - 1.0)).min(0.5));
        // Drawing the gaps between edges takes linear time.
        let mut gap = || (libm::log(unit(&mut lehmer)) / log_of_miss) as usize;
        let mut low = gap();
        for high in 1..vertices {
            while low < high {
                edges.push((low as Element, high as Element));
                low += 1 + gap();
            }
            low -= high;
        }
        Self::new(vertices, edges)
    }

    /// Random points in the unit square, joined if near, such that one far from the rim expects
    /// `degree` neighbours: the same paper's U(n, d).
    pub fn geometric(vertices: usize, degree: f64, seed: u64) -> Self {
        let mut lehmer = Lehmer::new(seed);
        let mut edges = Vec::new();
        let point = |vertex| (unit(&mut lehmer), unit(&mut lehmer), vertex);
        let mut points: Vec<_> = (0..vertices as Element).map(point).collect();
        points.sort_by(|one, other| one.0.total_cmp(&other.0));
        let reach = (degree / (vertices as f64 * std::f64::consts::PI)).sqrt();
        for (index, &(x, y, vertex)) in points.iter().enumerate() {
            let ahead = points[index + 1..].iter().take_while(|other| other.0 - x <= reach);
            let near = ahead.filter(|other| libm::hypot(other.0 - x, other.1 - y) <= reach);
            edges.extend(near.map(|other| (vertex, other.2)));
        }
        Self::new(vertices, edges)
    }

    pub(super) fn check(&self) -> Result<(), DataError> {
        DataError::check_count(self.vertices, MAX_ELEMENTS, "vertices")?;
        DataError::check_names(&self.names, self.vertices, "vertices")?;
        let is_edge =
            |&(low, high): &(Element, Element)| low < high && (high as usize) < self.vertices;
        DataError::unless(
            self.edges.iter().all(is_edge) && self.edges.is_sorted_by(|a, b| a < b),
            || {
                "expected edges between two of the vertices, lower end first, ascending and each once".into()
            },
        )
    }
}
