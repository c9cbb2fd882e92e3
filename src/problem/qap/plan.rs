//! An assignment as a floor plan: the facilities on their sites, joined by their heaviest flows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::perm::{self, Element};
use crate::problem::distances::{Distances, Geometry};
use crate::problem::drawing::{Drawing, Ink, Point, Shape};
use crate::problem::{Cost, Units};

/// More lines than this would hide each other.
const MOST_FLOWS: usize = 300;
/// A flow is short if it ends at one of the sites nearest to its start: on a grid, two steps away at most.
const NEAR_SITES: usize = 6;
/// A larger floor is neither tested for a grid nor refined.
const MOST_REFINED: usize = 300;
const REFINEMENTS: usize = 40;

/// All of the picture that no assignment changes.
pub struct Plan {
    places: Vec<Point>,
    /// Whether the places have the sites' distances exactly, along aisles.
    is_grid: bool,
    /// For each site, the distance there and back within which others are near.
    near: Vec<Cost>,
    /// The pairs of facilities with the heaviest flows, and their share of all flow.
    heavy: Vec<(usize, usize)>,
    heavy_share: f64,
}

/// A square matrix, read without regard to direction.
#[derive(Clone, Copy)]
pub struct BothWays<'a> {
    pub entries: &'a [Cost],
    pub size: usize,
}

impl BothWays<'_> {
    fn between(self, one: usize, other: usize) -> Cost {
        let Self { entries, size } = self;
        if one == other { 0 } else { entries[one * size + other] + entries[other * size + one] }
    }

    fn pairs(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.size).flat_map(|one| (0..one).map(move |other| (other, one)))
    }
}

impl Plan {
    pub fn new(flows: BothWays, distances: BothWays) -> Self {
        let n = flows.size;
        let mut heaviest = BinaryHeap::new();
        let mut total = 0.0;
        for (one, other) in flows.pairs().filter(|&(one, other)| flows.between(one, other) > 0) {
            total += flows.between(one, other) as f64;
            heaviest.push(Reverse((flows.between(one, other), one, other)));
            if heaviest.len() > n.min(MOST_FLOWS) {
                heaviest.pop();
            }
        }
        let drawn: f64 = heaviest.iter().map(|Reverse((flow, ..))| *flow as f64).sum();
        let near = |site: usize| {
            let mut row: Vec<_> = (0..n).map(|other| distances.between(site, other)).collect();
            *row.select_nth_unstable(NEAR_SITES.min(n / 3)).1
        };
        let grid = (n <= MOST_REFINED).then(|| on_grid(distances)).flatten();
        Self {
            is_grid: grid.is_some(),
            places: grid.unwrap_or_else(|| estimated(distances)),
            near: (0..n).map(near).collect(),
            heavy: heaviest.into_iter().map(|Reverse((_, one, other))| (one, other)).collect(),
            heavy_share: if total > 0.0 { drawn / total } else { 0.0 },
        }
    }

    /// `facilities` says which stands on each site.
    pub fn draw(&self, facilities: &[Element], distances: BothWays) -> Drawing {
        let sites = perm::inverse(facilities);
        let ends = self.heavy.iter().map(|&(one, other)| [one, other].map(|it| sites[it] as usize));
        let (short, long): (Vec<_>, Vec<_>) = ends.partition(|&[from, to]| {
            distances.between(from, to) <= self.near[from].min(self.near[to])
        });
        let line = |ends: &[usize; 2], ink| Shape::Path(ends.map(|it| self.places[it]).into(), ink);
        let mut shapes: Vec<_> = long.iter().map(|ends| line(ends, Ink::Alert)).collect();
        shapes.extend(short.iter().map(|ends| line(ends, Ink::Series(2))));
        let dot = |(&place, facility): (&Point, &Element)| {
            Shape::Dot(place, Ink::Plain, (facility + 1).to_string())
        };
        shapes.extend(self.places.iter().zip(facilities).map(dot));
        let share = 100.0 * self.heavy_share;
        Drawing {
            caption: format!("the {} heaviest flows, {share:.0}% of all flow", self.heavy.len()),
            x_label: if self.is_grid { "x" } else { "x, estimated from the distances" }.into(),
            y_label: "y".into(),
            to_scale: true,
            shapes,
            legend: vec![
                (Ink::Series(2), format!("{} between neighbours", short.len())),
                (Ink::Alert, format!("{} further", long.len())),
                (Ink::Plain, "facility".into()),
            ],
            ..Drawing::default()
        }
    }
}

/// The places, if the distances are rectilinear on a floor with two corners along one wall.
/// A site's distances from those corners then give both of its coordinates.
fn on_grid(distances: BothWays) -> Option<Vec<Point>> {
    let sites = || 0..distances.size;
    let apart = |one, other| distances.between(one, other) as f64 / 2.0;
    let furthest = |from| sites().max_by_key(|&site| distances.between(from, site));
    let corner = furthest(furthest(0)?)?;
    let along_wall_to = |other: usize| {
        let place = |site| {
            let x = (apart(corner, site) - apart(other, site) + apart(corner, other)) / 2.0;
            (x, apart(corner, site) - x)
        };
        let is_true = |(one, other)| {
            let [from, to]: [Point; 2] = [one, other].map(place);
            (from.0 - to.0).abs() + (from.1 - to.1).abs() == apart(one, other)
        };
        distances.pairs().all(is_true).then(|| sites().map(place).collect())
    };
    // The longer wall lies across the screen.
    let mut others: Vec<_> = sites().collect();
    others.sort_by_key(|&other| Reverse(distances.between(corner, other)));
    others.into_iter().find_map(along_wall_to)
}

/// Places whose straight distances are near the true ones: a first guess, then stress majorisation.
fn estimated(distances: BothWays) -> Vec<Point> {
    let n = distances.size;
    let weights = (0..n * n).map(|at| distances.between(at / n, at % n) / 2).collect();
    let geometry = Geometry::Matrix { nodes: n, units: Units::WHOLE, weights, display: Vec::new() };
    let guess = Distances::new(geometry).map(|distances| distances.positions().to_vec());
    let mut places = guess.unwrap_or_else(|_| (0..n).map(|site| (site as f64, 0.0)).collect());
    for _ in 0..if n <= MOST_REFINED { REFINEMENTS } else { 0 } {
        let moved = |site: usize| {
            let (x, y) = places[site];
            let mut sum = (0.0, 0.0);
            for (other, place) in places.iter().enumerate() {
                let length = (x - place.0).hypot(y - place.1);
                // Two sites in one place part sideways.
                let (right, up) = match length > 0.0 {
                    true => ((x - place.0) / length, (y - place.1) / length),
                    false => (0.0, if site < other { -1.0 } else { 1.0 }),
                };
                let wanted = distances.between(site, other) as f64 / 2.0;
                sum.0 += wanted * right;
                sum.1 += wanted * up;
            }
            (sum.0 / n as f64, sum.1 / n as f64)
        };
        places = (0..n).map(moved).collect();
    }
    places
}
