//! Places for a graph's vertices, by pivot MDS (Brandes and Pich, 2006): the classical scaling of
//! the distances to a few vertices that lie far apart.

use super::adjacency::Adjacency;
use crate::perm::Element;
use crate::problem::drawing::Point;

const PIVOTS: usize = 30;
const POWER_ITERATIONS: usize = 100;
/// A larger graph would take too long to draw in each frame.
const MOST_SWEEP_WORK: u64 = 400_000;
/// So few vertices can be read however their edges cross.
const FEW_VERTICES: usize = 64;
/// A drawing is a tangle if its mean edge is longer than this share of its width.
const LONGEST_MEAN_EDGE: f64 = 0.1;

/// `None` if the graph is too large, or has no shape in the plane.
pub fn places(graph: &Adjacency) -> Option<Vec<Point>> {
    if graph.sweep_work() > MOST_SWEEP_WORK {
        return None;
    }
    let mut hops = vec![None; graph.size()];
    let mut components: Vec<_> =
        (0..graph.size() as Element).map(|vertex| walk(graph, vertex, &mut hops)).collect();
    components.sort_by_key(|component| std::cmp::Reverse(component.len()));
    let main = &components[0];
    let rest = components[1..].concat();
    let mut places = vec![(0.0, 0.0); graph.size()];
    for (&vertex, place) in main.iter().zip(scale(&centred_distances(graph, main))) {
        places[vertex as usize] = place;
    }
    let ends = |read: fn(&Point) -> f64| {
        places
            .iter()
            .map(read)
            .fold((0.0_f64, 0.0_f64), |ends, it| (ends.0.min(it), ends.1.max(it)))
    };
    let (left, right) = ends(|place| place.0);
    let (bottom, _) = ends(|place| place.1);
    let width = (right - left).max(1.0);
    // The small components stand in a row below.
    for (index, &vertex) in rest.iter().enumerate() {
        let across = left + width * (index as f64 + 0.5) / rest.len() as f64;
        places[vertex as usize] = (across, bottom - width * (0.05 + 0.03 * (index % 2) as f64));
    }
    let mut length = 0.0;
    let mut links = 0.0;
    for (vertex, from) in (0..).zip(&places) {
        for to in graph.links(vertex).iter().map(|link| places[link.to as usize]) {
            length += libm::hypot(from.0 - to.0, from.1 - to.1);
            links += 1.0;
        }
    }
    let has_shape = length <= LONGEST_MEAN_EDGE * width * links && rest.len() < main.len() / 4;
    (has_shape || graph.size() <= FEW_VERTICES).then_some(places)
}

/// Breadth first from `start`, through the vertices that have no `hops` yet. Returns those.
fn walk(graph: &Adjacency, start: Element, hops: &mut [Option<u32>]) -> Vec<Element> {
    if hops[start as usize].is_some() {
        return Vec::new();
    }
    hops[start as usize] = Some(0);
    let mut reached = vec![start];
    let mut next = 0;
    while let Some(&vertex) = reached.get(next) {
        for link in graph.links(vertex) {
            if hops[link.to as usize].is_none() {
                hops[link.to as usize] = hops[vertex as usize].map(|hops| hops + 1);
                reached.push(link.to);
            }
        }
        next += 1;
    }
    reached
}

/// For each pivot, the squared hops to the vertices of a `component`, doubly centred.
fn centred_distances(graph: &Adjacency, component: &[Element]) -> Vec<Vec<f64>> {
    let mut nearest = vec![u32::MAX; component.len()];
    let mut columns = Vec::new();
    for _ in 0..PIVOTS.min(component.len()) {
        let pivot = (0..component.len()).max_by_key(|&index| nearest[index]).unwrap_or(0);
        let mut hops = vec![None; graph.size()];
        walk(graph, component[pivot], &mut hops);
        let hops = component.iter().map(|&vertex| hops[vertex as usize].unwrap_or(0));
        nearest.iter_mut().zip(hops.clone()).for_each(|(least, hops)| *least = hops.min(*least));
        let squares: Vec<_> = hops.map(|hops| f64::from(hops).powi(2)).collect();
        let mean = squares.iter().sum::<f64>() / squares.len() as f64;
        columns.push(squares.iter().map(|square| (mean - square) / 2.0).collect::<Vec<_>>());
    }
    for row in 0..component.len() {
        let mean = columns.iter().map(|column| column[row]).sum::<f64>() / columns.len() as f64;
        columns.iter_mut().for_each(|column| column[row] -= mean);
    }
    columns
}

/// The rows of `columns` along their two main axes, in about hops.
fn scale(columns: &[Vec<f64>]) -> Vec<Point> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let products: Vec<Vec<_>> =
        columns.iter().map(|a| columns.iter().map(|b| dot(a, b)).collect()).collect();
    let rows = columns[0].len();
    let mut first = vec![0.0; columns.len()];
    let [across, up] = [1, 2].map(|power| {
        let mut axis: Vec<_> =
            (1..=columns.len()).map(|index| (index as f64).powi(-power)).collect();
        let mut eigenvalue = 0.0;
        for _ in 0..POWER_ITERATIONS {
            axis = products.iter().map(|row| dot(row, &axis)).collect();
            let shared = dot(&axis, &first);
            axis.iter_mut().zip(&first).for_each(|(own, other)| *own -= shared * other);
            eigenvalue = dot(&axis, &axis).sqrt().max(1e-9);
            axis.iter_mut().for_each(|own| *own /= eigenvalue);
        }
        let unit = (eigenvalue * columns.len() as f64 / rows as f64).sqrt().sqrt();
        let along = |row: usize| {
            columns.iter().zip(&axis).map(|(it, weight)| it[row] * weight).sum::<f64>()
        };
        let coordinates: Vec<_> = (0..rows).map(|row| along(row) / unit).collect();
        first = axis;
        coordinates
    });
    across.into_iter().zip(up).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::partition::Graph;

    #[test]
    fn a_geometric_graph_has_a_shape_and_a_random_one_has_none() {
        assert!(places(&Adjacency::of(&Graph::geometric(500, 10.0, 1))).is_some());
        assert!(places(&Adjacency::of(&Graph::random(500, 5.0, 1))).is_none());
        let lone = places(&Adjacency::of(&Graph::new(3, Vec::new()))).unwrap();
        assert!(lone.iter().all(|place| place.0.is_finite() && place.1.is_finite()));
    }
}
