//! Between a permutation and the side of each vertex, which is true for the second.

use crate::perm::{self, Element};

/// How many vertices the first side has.
pub fn half(n: usize) -> usize {
    n.div_ceil(2)
}

pub fn sides_of(order: &[Element]) -> Vec<bool> {
    let mut sides = vec![false; order.len()];
    order[half(order.len())..].iter().for_each(|&vertex| sides[vertex as usize] = true);
    sides
}

/// The larger side, then the other.
pub fn order_of(sides: &[bool]) -> Vec<Element> {
    let second_is_larger = 2 * sides.iter().filter(|&&side| side).count() > sides.len();
    let (first, second): (Vec<_>, Vec<_>) =
        (0..sides.len() as Element).partition(|&vertex| sides[vertex as usize] == second_is_larger);
    [first, second].concat()
}

/// Vertex v stands at position v if that is on its side. The others change places in pairs, matched
/// like brackets along the two halves. So one more vertex on the wrong side disturbs few pairs,
/// where sorting each side would shift all that follow it.
///
/// Equal sides are told apart by the `anchor`, which stays in its place.
pub fn canonical(order: &[Element], anchor: Element) -> Vec<Element> {
    let n = order.len();
    let half = half(order.len());
    let sides = sides_of(order);
    let is_away = |vertex: usize| sides[vertex] != (vertex >= half);
    let is_mirrored = n.is_multiple_of(2) && is_away(anchor as usize);
    let mut canonical = perm::identity(n);
    let mut unmatched = Vec::new();
    let along_both = (0..half).flat_map(|vertex| [vertex, half + vertex]);
    for vertex in along_both.filter(|&vertex| vertex < n && is_away(vertex) != is_mirrored) {
        match unmatched.pop_if(|other| (*other < half) != (vertex < half)) {
            Some(other) => canonical.swap(vertex, other),
            None => unmatched.push(vertex),
        }
    }
    canonical
}

/// On how many vertices two bisections differ once the second's sides are named to suit the first,
/// and whether that took swapping them.
pub fn disagreement(first: &[bool], second: &[bool]) -> (usize, bool) {
    let differing = first.iter().zip(second).filter(|(one, other)| one != other).count();
    (differing, false).min((first.len() - differing, true))
}
