//! Permutations of `0..n`, and what can be done to them without knowing a cost.

pub mod crossover;
mod measure;
mod moves;
mod random;
mod rearrangement;
mod repair;

pub use measure::{deviation, mismatches, spread};
pub use moves::{Move, MoveKind};
pub use random::Random;
pub use rearrangement::Rearrangement;
pub use repair::{HOLE, Keep, fill_holes, repair};

/// An entry of a permutation, counted from 0.
pub type Element = u32;

/// `0, 1, …, n − 1`.
pub fn identity(n: usize) -> Vec<Element> {
    (0..n as Element).collect()
}

/// The position of each element.
pub fn inverse(order: &[Element]) -> Vec<Element> {
    let mut positions = vec![0; order.len()];
    for (position, &element) in order.iter().enumerate() {
        positions[element as usize] = position as Element;
    }
    positions
}

/// Whether `values` holds each of `0..values.len()` once.
pub fn is_permutation(values: &[Element]) -> bool {
    let mut seen = vec![false; values.len()];
    values.iter().all(|&value| {
        seen.get_mut(value as usize).is_some_and(|seen| !std::mem::replace(seen, true))
    })
}

/// Why `order` is no permutation of `n` elements that count from `first`, if it is none.
pub fn flaw(order: &[Element], n: usize, first: Element) -> Option<String> {
    if order.len() != n {
        return Some(format!("it has {} elements instead of {n}", order.len()));
    }
    let mut is_met = vec![false; n];
    let last = n + first as usize - 1;
    order.iter().find_map(|&element| match is_met.get_mut(element.wrapping_sub(first) as usize) {
        None => Some(format!("it has {element}, but the elements run from {first} to {last}")),
        Some(is_met) => std::mem::replace(is_met, true).then(|| format!("it has {element} twice")),
    })
}

/// Every permutation of `0..n`, for brute force.
#[cfg(test)]
pub fn all(n: usize) -> Vec<Vec<Element>> {
    (0..n).fold(vec![vec![]], |shorter, element| {
        let grow = |order: Vec<Element>| {
            (0..=element)
                .map(move |at| [&order[..at], &[element as Element], &order[at..]].concat())
        };
        shorter.into_iter().flat_map(grow).collect()
    })
}

/// The papers count from 1.
#[cfg(test)]
pub fn from_one(values: &[Element]) -> Vec<Element> {
    values.iter().map(|value| value.wrapping_sub(1)).collect()
}
