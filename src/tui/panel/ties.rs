//! What fixed edges, sides and orders mean for each element.

use std::ops::Range;

use crate::engine::View;
use crate::perm::Element;
use crate::problem::space::{Attribute, AttributeKind, Space};

/// For each element, the share of the attributes that it can be part of that are fixed; or 1 if its
/// position is.
pub fn tied_shares(view: &View, space: &dyn Space) -> Vec<f64> {
    let n = view.best.order.len();
    let kind = view.fixed_kind;
    let mut most = vec![if kind == AttributeKind::Side { 1 } else { 2 }; n];
    if kind == AttributeKind::Order {
        for queue in space.queues(n) {
            queue.iter().for_each(|&element| most[element as usize] = queue.len().max(2) - 1);
        }
    }
    let mut shares = vec![0.0_f64; n];
    for element in view.fixed_attributes.iter().flat_map(|&it| kind.elements(it, n)) {
        let share = &mut shares[element as usize];
        *share = (*share + 1.0 / most[element as usize] as f64).min(1.0);
    }
    view.fixed.iter().for_each(|pair| shares[pair.element as usize] = 1.0);
    shares
}

/// For each element, the positions that the fixed orders leave it: after all that must come before
/// it, and before all that must come after. `None` unless orders are fixed.
pub fn windows(view: &View, space: &dyn Space) -> Option<Vec<Range<usize>>> {
    let n = view.best.order.len();
    if view.fixed_kind != AttributeKind::Order || view.fixed_attributes.is_empty() {
        return None;
    }
    let fixed = view.fixed_attributes.iter().map(|&Attribute(first, second)| (first, second));
    let chains = (0..n as Element).filter_map(|it| Some((space.must_follow(it)?, it)));
    let arcs = fixed.chain(chains);
    let before = count_ancestors(n, arcs.clone());
    let after = count_ancestors(n, arcs.map(|(first, second)| (second, first)));
    Some(before.into_iter().zip(after).map(|(before, after)| before..n - after).collect())
}

/// For each of `n` elements, from how many others the `arcs` lead to it.
fn count_ancestors(n: usize, arcs: impl Iterator<Item = (Element, Element)>) -> Vec<usize> {
    let mut heads = vec![Vec::new(); n];
    let mut waits = vec![0; n];
    for (tail, head) in arcs {
        heads[tail as usize].push(head as usize);
        waits[head as usize] += 1;
    }
    let words = n.div_ceil(64);
    let mut ancestors = vec![0_u64; n * words];
    let mut ready: Vec<_> = (0..n).filter(|&element| waits[element] == 0).collect();
    while let Some(tail) = ready.pop() {
        for &head in &heads[tail] {
            (0..words)
                .for_each(|word| ancestors[head * words + word] |= ancestors[tail * words + word]);
            ancestors[head * words + tail / 64] |= 1 << (tail % 64);
            waits[head] -= 1;
            ready.extend((waits[head] == 0).then_some(head));
        }
    }
    ancestors
        .chunks(words)
        .map(|row| row.iter().map(|word| word.count_ones() as usize).sum())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ancestor_counts_once_however_many_ways_lead_from_it() {
        let arcs = [(0, 1), (0, 2), (1, 3), (2, 3)];
        assert_eq!(count_ancestors(5, arcs.into_iter()), [0, 1, 1, 3, 0]);
    }
}
