//! Showing what is fixed on the picture of a solution: all that is free fades.

use std::collections::HashSet;

use super::attribute::Attribute;
use crate::problem::drawing::{Drawing, Ink, Point, Shape};

const FIXED_EDGE: Ink = Ink::Series(1);

/// On a map, where each element has one of the `places`, and the depot the last.
pub fn mark_edges(drawing: &mut Drawing, fixed: &[Attribute], places: &[Point]) {
    for shape in &mut drawing.shapes {
        if let Shape::Path(_, ink) = shape {
            *ink = Ink::Muted;
        }
    }
    let edge = |&Attribute(from, to): &Attribute| {
        Shape::Path(vec![places[from as usize], places[to as usize]], FIXED_EDGE)
    };
    let paths = drawing.shapes.iter().take_while(|shape| matches!(shape, Shape::Path(..))).count();
    drawing.shapes.splice(paths..paths, fixed.iter().map(edge));
    drawing.legend.retain(|(ink, _)| *ink == Ink::Alert);
    drawing.legend.splice(..0, [(FIXED_EDGE, "fixed edge".into()), (Ink::Muted, "free".into())]);
}

/// Where bars and dots bear their element's label, and these `labels` are of the free elements.
pub fn fade_labelled(drawing: &mut Drawing, labels: &HashSet<String>) {
    let mut has_faded = false;
    for shape in &mut drawing.shapes {
        if let Shape::Bar(.., ink, label) | Shape::Dot(_, ink, label) = shape
            && labels.contains(label)
        {
            (*ink, has_faded) = (Ink::Muted, true);
        }
    }
    drawing.legend.splice(..0, has_faded.then(|| (Ink::Muted, "not fixed".into())));
}

/// The middle of each edge that [`mark_edges`] has marked.
pub fn middles_of_marked(drawing: &Drawing) -> Vec<Point> {
    let middle = |shape: &Shape| match shape {
        Shape::Path(ends, FIXED_EDGE) if ends.len() == 2 => Some(midway(ends[0], ends[1])),
        _ => None,
    };
    drawing.shapes.iter().filter_map(middle).collect()
}

/// The centre of each bar and dot that is `wanted`, by its ink and its label.
pub fn centres(drawing: &Drawing, wanted: impl Fn(Ink, &str) -> bool) -> Vec<Point> {
    let centre = |shape: &Shape| match shape {
        Shape::Bar(from, to, ink, label) => wanted(*ink, label).then(|| midway(*from, *to)),
        Shape::Dot(point, ink, label) => wanted(*ink, label).then_some(*point),
        _ => None,
    };
    drawing.shapes.iter().filter_map(centre).collect()
}

fn midway(from: Point, to: Point) -> Point {
    (from.0.midpoint(to.0), from.1.midpoint(to.1))
}
