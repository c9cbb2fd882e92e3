//! The routes on a map.

use super::{Cvrp, DEPOT, node};
use crate::perm::Element;
use crate::problem::Problem;
use crate::problem::drawing::{Drawing, Ink, Shape};

/// With more routes than this, the legend names none of them.
const MOST_ROUTES_LISTED: usize = 8;

pub fn draw(problem: &Cvrp, order: &[Element]) -> Drawing {
    let mut drawing = problem.distances.blank_map();
    let routes = problem.split(order);
    let places = problem.distances.positions();
    let depot = places[DEPOT as usize];
    let place = |customer: Element| places[node(customer) as usize];
    for (index, route) in routes.iter().enumerate() {
        let path = [depot].into_iter().chain(route.iter().copied().map(place)).chain([depot]);
        drawing.shapes.push(Shape::Path(path.collect(), Ink::Series(index)));
        if routes.len() <= MOST_ROUTES_LISTED {
            let load = problem.show_load(problem.load(route));
            drawing.legend.push((Ink::Series(index), format!("load {load}")));
        }
    }
    for (index, route) in routes.iter().enumerate() {
        let dot = |&it: &Element| Shape::Dot(place(it), Ink::Series(index), problem.label(it));
        drawing.shapes.extend(route.iter().map(dot));
    }
    drawing.shapes.push(Shape::Dot(depot, Ink::Alert, problem.terms.name(DEPOT)));
    drawing.legend.insert(0, (Ink::Alert, "depot".into()));
    drawing.caption = format!(
        "{} route{} of total length {}; a vehicle carries {}",
        routes.len(),
        if routes.len() == 1 { "" } else { "s" },
        problem.units().show(problem.cost(order)),
        problem.show_load(problem.terms.capacity),
    );
    drawing
}
