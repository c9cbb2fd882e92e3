//! Each node's nearest nodes: from a k-d tree for points, from the rows of a matrix.

use super::{Distances, Geometry, Metric, Place, extent};
use crate::problem::Cost;

/// For each node, equally many other nodes, the nearest first.
pub struct Neighbours {
    width: usize,
    lists: Vec<(u32, Cost)>,
}

impl Neighbours {
    /// The `count` others that are least far by `distance(node, other)`. Takes quadratic time.
    pub fn by(nodes: usize, count: usize, distance: impl Fn(usize, usize) -> Cost) -> Self {
        Self::among(nodes, count, distance, |_| (0..nodes).collect())
    }

    fn among(
        nodes: usize,
        count: usize,
        distance: impl Fn(usize, usize) -> Cost,
        candidates: impl Fn(usize) -> Vec<usize>,
    ) -> Self {
        let width = count.min(nodes - 1);
        let mut lists = Vec::with_capacity(nodes * width);
        for node in 0..nodes {
            let others = candidates(node).into_iter().filter(|&other| other != node);
            let mut row: Vec<_> = others.map(|it| (it as u32, distance(node, it))).collect();
            // Ties go to the nodes that follow, so that no node is on every list.
            let rank = |&(other, far): &(u32, Cost)| (far, other.wrapping_sub(node as u32));
            if row.len() > width {
                row.select_nth_unstable_by_key(width, rank);
                row.truncate(width);
            }
            row.sort_unstable_by_key(rank);
            lists.extend(row);
        }
        Self { width, lists }
    }

    /// Each neighbour, with the distance to it.
    #[inline]
    pub fn of(&self, node: usize) -> &[(u32, Cost)] {
        &self.lists[node * self.width..][..self.width]
    }
}

impl Distances {
    /// The `count` nodes that are nearest from each node, or all the others if there are fewer.
    pub fn nearest(&self, count: usize) -> Neighbours {
        let distance = |from, to| self.between(from, to);
        let Geometry::Points { metric, places, .. } = &self.geometry else {
            return Neighbours::by(self.nodes, count, distance);
        };
        let tree = Tree::new(*metric, places);
        Neighbours::among(self.nodes, count, distance, |node| {
            let mut found = Vec::with_capacity(count + 2);
            tree.search(
                &tree.entries,
                &metric.straightened(&places[node]).1,
                count + 1,
                &mut found,
            );
            found.into_iter().map(|(_, other)| other).collect()
        })
    }
}

/// The middle entry of a slice splits the rest of it along that entry's axis.
struct Tree {
    metric: Metric,
    entries: Vec<Entry>,
}

struct Entry {
    place: Place,
    node: usize,
    axis: usize,
}

impl Tree {
    fn new(metric: Metric, places: &[Place]) -> Self {
        let entry = |(node, place)| Entry { place: metric.straightened(place).1, node, axis: 0 };
        let mut entries: Vec<_> = places.iter().enumerate().map(entry).collect();
        split(&mut entries);
        Self { metric: metric.straightened(&places[0]).0, entries }
    }

    /// Keeps in `found` the `count` nearest to `target`, in order.
    fn search(&self, part: &[Entry], target: &Place, count: usize, found: &mut Vec<(f64, usize)>) {
        let (below, rest) = part.split_at(part.len() / 2);
        let Some((entry, above)) = rest.split_first() else { return };
        let offset = target[entry.axis] - entry.place[entry.axis];
        let (near, far) = if offset < 0.0 { (below, above) } else { (above, below) };
        self.search(near, target, count, found);
        if found.len() == count && found[count - 1].0 <= offset.abs() {
            return;
        }
        let length = self.metric.length(target, &entry.place);
        found.insert(found.partition_point(|it| it.0 <= length), (length, entry.node));
        found.truncate(count);
        self.search(far, target, count, found);
    }
}

fn split(entries: &mut [Entry]) {
    if entries.len() < 2 {
        return;
    }
    let sides = extent(entries.iter().map(|entry| &entry.place));
    let axis = (0..3).max_by(|&a, &b| sides[a].total_cmp(&sides[b])).unwrap_or(0);
    let (below, middle, above) = entries.select_nth_unstable_by(entries.len() / 2, |a, b| {
        a.place[axis].total_cmp(&b.place[axis]).then(a.node.cmp(&b.node))
    });
    middle.axis = axis;
    split(below);
    split(above);
}
