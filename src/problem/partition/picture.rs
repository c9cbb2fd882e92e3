//! The two sides and the cut: on the graph itself, or on its matrix where that would be a tangle.

use super::{Graph, order_of};
use crate::perm::{self, Element};
use crate::problem::drawing::{Drawing, Ink, Point, Shape};
use crate::problem::name_or_number;

pub fn draw(graph: &Graph, places: Option<&[Point]>, sides: &[bool]) -> Drawing {
    let is_cut = |&(low, high): &(Element, Element)| sides[low as usize] != sides[high as usize];
    let (cut, mut within): (Vec<_>, Vec<_>) = graph.edges.iter().copied().partition(is_cut);
    let caption = format!("{} of {} edges cut", cut.len(), graph.edges.len());
    let blank = Drawing { caption, to_scale: true, ..Drawing::default() };
    let Some(places) = places else {
        let n = graph.vertices;
        let ranks = perm::inverse(&order_of(sides));
        let matrix = |edges: &[(Element, Element)], ink| {
            let ends = edges.iter().map(|&(low, high)| (ranks[low as usize], ranks[high as usize]));
            Shape::Matrix(n, n, ends.flat_map(|(a, b)| [(a, b, 1.0), (b, a, 1.0)]).collect(), ink)
        };
        return Drawing {
            x_label: "vertex".into(),
            y_label: "the adjacency matrix, sorted by side".into(),
            shapes: vec![matrix(&within, Ink::Plain), matrix(&cut, Ink::Alert)],
            legend: vec![
                (Ink::Plain, "edge within a side".into()),
                (Ink::Alert, "cut edge".into()),
            ],
            ..blank
        };
    };
    let side = |vertex: usize| Ink::Series(sides[vertex].into());
    let line = |&(low, high): &(Element, Element), ink| {
        Shape::Path(vec![places[low as usize], places[high as usize]], ink)
    };
    within.sort_by_key(|edge| sides[edge.0 as usize]);
    let mut vertices = Vec::from_iter(0..graph.vertices);
    vertices.sort_by_key(|&vertex| sides[vertex]);
    let dot = |vertex: usize| {
        Shape::Dot(places[vertex], side(vertex), name_or_number(&graph.names, vertex))
    };
    let mut shapes: Vec<_> = within.iter().map(|edge| line(edge, side(edge.0 as usize))).collect();
    shapes.extend(vertices.into_iter().map(dot));
    shapes.extend(cut.iter().map(|edge| line(edge, Ink::Alert)));
    let legend =
        [(Ink::Series(0), "one side"), (Ink::Series(1), "the other"), (Ink::Alert, "cut edge")];
    Drawing {
        y_label: "the graph, laid out by its distances".into(),
        shapes,
        legend: legend.map(|(ink, meaning)| (ink, meaning.into())).into(),
        ..blank
    }
}
