//! Attributes, distances and steps for orders that are read from left to right.

use super::attribute::Attribute;
use crate::perm::{self, Element, HOLE, Random};

pub fn positions(order: &[Element]) -> Vec<Attribute> {
    (0..).zip(order).map(|(position, &element)| Attribute(element, position)).collect()
}

/// The first element follows the start.
pub fn successors(order: &[Element]) -> Vec<Attribute> {
    let before = [order.len() as Element].into_iter().chain(order.iter().copied());
    before.zip(order).map(|(before, &element)| Attribute(before, element)).collect()
}

/// Every two elements of a queue, the earlier first.
pub fn pairs(order: &[Element], mut queues: Vec<Vec<Element>>) -> Vec<Attribute> {
    let places = perm::inverse(order);
    let mut pairs = Vec::new();
    for queue in &mut queues {
        queue.sort_by_key(|&it| places[it as usize]);
        for (at, &first) in queue.iter().enumerate() {
            pairs.extend(queue[at + 1..].iter().map(|&second| Attribute(first, second)));
        }
    }
    pairs
}

/// Ulam's distance: the elements outside a longest common subsequence. O(n log n).
pub fn insertions_between(first: &[Element], second: &[Element]) -> usize {
    let places = perm::inverse(second);
    let mut ends = Vec::new();
    for place in first.iter().map(|&element| places[element as usize]) {
        let length = match ends.last() {
            Some(&last) if place < last => ends.partition_point(|&end| end < place),
            _ => ends.len(),
        };
        if length == ends.len() { ends.push(place) } else { ends[length] = place }
    }
    first.len() - ends.len()
}

/// The other elements keep their order. Of two attributes that compete, the first wins.
pub fn impose_positions(order: &[Element], attributes: &[Attribute]) -> Vec<Element> {
    let mut child = vec![HOLE; order.len()];
    let mut is_placed = vec![false; order.len()];
    for &Attribute(element, position) in attributes {
        if child[position as usize] == HOLE
            && !std::mem::replace(&mut is_placed[element as usize], true)
        {
            child[position as usize] = element;
        }
    }
    let rest = order.iter().filter(|&&element| !is_placed[element as usize]);
    child
        .iter_mut()
        .filter(|place| **place == HOLE)
        .zip(rest)
        .for_each(|(place, &element)| *place = element);
    child
}

/// Successors make blocks, and each block stands where its elements stand in `order` on average.
pub fn impose_successors(order: &[Element], attributes: &[Attribute]) -> Vec<Element> {
    let n = order.len();
    let places = perm::inverse(order);
    let mut next = vec![HOLE; n + 1];
    // For the first and the last element of a block, its other end.
    let mut other_end = perm::identity(n + 1);
    let mut has_previous = vec![false; n + 1];
    for &Attribute(before, after) in attributes {
        let (tail, head) = (before as usize, after as usize);
        if next[tail] == HOLE && !has_previous[head] && head < n && other_end[tail] != after {
            let (first, last) = (other_end[tail], other_end[head]);
            (other_end[first as usize], other_end[last as usize]) = (last, first);
            (next[tail], has_previous[head]) = (after, true);
        }
    }
    let block = |first: Element| {
        std::iter::successors(Some(first), |&it| Some(next[it as usize]).filter(|&it| it != HOLE))
    };
    let mut firsts: Vec<_> =
        order.iter().copied().filter(|&it| !has_previous[it as usize]).collect();
    firsts.sort_by_cached_key(|&first| {
        2 * block(first).map(|it| places[it as usize] as usize).sum::<usize>()
            / block(first).count()
    });
    block(n as Element).skip(1).chain(firsts.into_iter().flat_map(block)).collect()
}

/// A stretch of positions in which one order takes over another's elements. Each step widens it by
/// a position at which they differ, and is one insertion. Half way it is block order crossover.
pub struct Stretch<'a> {
    from: &'a [Element],
    to: &'a [Element],
    differing: Vec<usize>,
    /// The share of the steps still to come that lie to the left.
    left_share: f64,
}

impl<'a> Stretch<'a> {
    pub fn between(from: &'a [Element], to: &'a [Element], random: &mut Random) -> Self {
        let differing =
            (0..from.len()).filter(|&position| from[position] != to[position]).collect();
        Self { from, to, differing, left_share: random.unit() }
    }

    pub fn width(&self) -> usize {
        self.differing.len()
    }

    pub fn move_centre(&mut self, random: &mut Random) {
        self.left_share = random.unit();
    }

    pub fn taken_over(&self, steps: usize) -> Vec<Element> {
        let first = (self.left_share * (self.width() - steps + 1) as f64) as usize;
        let (start, end) = (self.differing[first], self.differing[first + steps - 1]);
        let block = &self.to[start..=end];
        let mut is_taken = vec![false; self.to.len()];
        block.iter().for_each(|&element| is_taken[element as usize] = true);
        let mut point: Vec<_> =
            self.from.iter().copied().filter(|&it| !is_taken[it as usize]).collect();
        point.splice(start..start, block.iter().copied());
        point
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_element_moved_far_is_one_insertion() {
        assert_eq!(insertions_between(&[0, 1, 2, 3, 4], &[1, 2, 3, 4, 0]), 1);
        assert_eq!(insertions_between(&[0, 1, 2, 3, 4], &[4, 3, 2, 1, 0]), 4);
    }

    #[test]
    fn successors_make_blocks_and_a_circle_is_left_open() {
        let wanted = [Attribute(4, 0), Attribute(0, 4), Attribute(5, 3)];
        assert_eq!(impose_successors(&[0, 1, 2, 3, 4], &wanted), [3, 1, 2, 4, 0]);
    }
}
