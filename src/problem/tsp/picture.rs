//! A tour on the map of its cities.

use crate::perm::Element;
use crate::problem::distances::Distances;
use crate::problem::drawing::{Ink, Shape};
use crate::problem::{Drawing, Problem};

/// With more cities, markers would hide the tour.
const MAX_MARKED: usize = 200;

pub fn draw(
    problem: &dyn Problem,
    distances: &Distances,
    stops: &[Element],
    is_closed: bool,
) -> Drawing {
    let positions = distances.positions();
    let place = |city: &Element| positions[*city as usize];
    let home = stops.first().filter(|_| is_closed);
    let line = Shape::Path(stops.iter().chain(home).map(place).collect(), Ink::Plain);
    let marked = if stops.len() <= MAX_MARKED { stops } else { &stops[..1] };
    let dots = marked.iter().enumerate().rev().map(|(stop, city)| {
        let ink = if stop == 0 { Ink::Alert } else { Ink::Series(0) };
        Shape::Dot(place(city), ink, problem.label(*city))
    });
    let length = problem.units().show(problem.cost(stops));
    Drawing {
        caption: format!("{}, length {length}", problem.summary()),
        shapes: std::iter::once(line).chain(dots).collect(),
        legend: vec![(Ink::Plain, "tour".into()), (Ink::Alert, "start".into())],
        ..distances.blank_map()
    }
}
