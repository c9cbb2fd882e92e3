//! A child's tour or routes, laid over its parents'.

use std::collections::BTreeSet;

use crate::method::Solution;
use crate::perm::Element;
use crate::problem::Problem;
use crate::problem::drawing::{Drawing, Ink, Point, Shape};

/// A line between two points, by their bits, the lesser first.
type Leg = [(u64, u64); 2];

/// Whether a drawing is of routes on a map.
pub fn has_routes(drawing: &Drawing) -> bool {
    let is_route = |shape: &Shape| matches!(shape, Shape::Path(points, _) if points.len() > 2);
    drawing.to_scale && drawing.shapes.iter().any(is_route)
}

/// The legs of a `child`'s drawing by where they come from, and those that its own parent has lost.
pub fn overlay(child: Drawing, parents: &[Solution], problem: &dyn Problem) -> Drawing {
    let legs_of = |order: &[Element]| problem.draw(order).map(|it| legs(&it)).unwrap_or_default();
    let own = legs(&child);
    let parent = legs_of(&parents[0].order);
    let others: BTreeSet<_> = parents[1..].iter().flat_map(|other| legs_of(&other.order)).collect();
    let gained = &own - &parent;
    let layers = [
        (Ink::Muted, "lost", &parent - &own),
        (Ink::Plain, "kept", &own & &parent),
        (Ink::Series(1), "another parent's", &gained & &others),
        (Ink::Alert, "new", &gained - &others),
    ];
    let mut drawing = Drawing { shapes: Vec::new(), legend: Vec::new(), ..child };
    for (ink, meaning, legs) in layers.into_iter().filter(|(.., legs)| !legs.is_empty()) {
        let point = |(x, y): (u64, u64)| (f64::from_bits(x), f64::from_bits(y));
        drawing.shapes.extend(legs.iter().map(|leg| Shape::Path(leg.map(point).into(), ink)));
        drawing.legend.push((ink, format!("{} {meaning}", legs.len())));
    }
    drawing
}

fn legs(drawing: &Drawing) -> BTreeSet<Leg> {
    let leg = |ends: &[Point]| {
        let [from, to] = [ends[0], ends[1]].map(|(x, y)| (x.to_bits(), y.to_bits()));
        [from.min(to), from.max(to)]
    };
    let paths = drawing.shapes.iter().filter_map(|shape| match shape {
        Shape::Path(points, _) => Some(points),
        _ => None,
    });
    paths.flat_map(|points| points.windows(2).map(leg)).collect()
}
