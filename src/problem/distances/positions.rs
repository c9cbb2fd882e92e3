//! Where to draw the nodes.

use super::{Distances, Geometry};
use crate::problem::drawing::{Drawing, Point};

impl Distances {
    /// A place for each node, in linear time.
    pub fn positions(&self) -> Vec<Point> {
        match &self.geometry {
            Geometry::Points { metric, places, .. } if metric.is_on_globe() => {
                places.iter().map(|place| (place[1], place[0])).collect()
            }
            Geometry::Points { places, .. } => places.iter().map(|it| (it[0], it[1])).collect(),
            Geometry::Matrix { display, .. } if display.is_empty() => self.embedding(),
            Geometry::Matrix { display, .. } => display.clone(),
        }
    }

    /// An empty map, with the axes that [`positions`](Self::positions) have.
    pub fn blank_map(&self) -> Drawing {
        let (x, y) = match &self.geometry {
            Geometry::Points { metric, .. } if metric.is_on_globe() => ("longitude", "latitude"),
            Geometry::Matrix { display, .. } if display.is_empty() => {
                ("x, estimated from the distances", "y")
            }
            _ => ("x", "y"),
        };
        Drawing { x_label: x.into(), y_label: y.into(), to_scale: true, ..Drawing::default() }
    }

    /// FastMap (Faloutsos and Lin, 1995): each axis runs between two nodes that are far apart.
    fn embedding(&self) -> Vec<Point> {
        let squared = |a: usize, b: usize| {
            let mean = (self.between(a, b) + self.between(b, a)) as f64 / 2.0 / self.scale;
            mean * mean
        };
        let across = self.project(squared);
        let up = self.project(|a, b| {
            let explained = across[a] - across[b];
            (squared(a, b) - explained * explained).max(0.0)
        });
        across.into_iter().zip(up).collect()
    }

    fn project(&self, squared: impl Fn(usize, usize) -> f64) -> Vec<f64> {
        let furthest = |from| {
            let by_distance =
                |&a: &usize, &b: &usize| squared(from, a).total_cmp(&squared(from, b));
            (0..self.nodes).max_by(by_distance).unwrap_or(0)
        };
        let first = furthest(0);
        let last = furthest(first);
        let span = squared(first, last);
        let along =
            |node| (squared(first, node) + span - squared(last, node)) / (2.0 * span.sqrt());
        (0..self.nodes).map(|node| if span > 0.0 { along(node) } else { 0.0 }).collect()
    }
}
