//! The neighbourhood N7 (Zhang, Li, Guan and Rao 2007), with Balas and Vazacopoulos's estimates.
//!
//! A block is a run of the critical path on one machine. Only a change to its first or its last
//! operation can shorten the path: an inner one moves to an end, or an end moves inside.

use super::graph::{Graph, Shift};
use super::{AFTER, BEFORE, JobShop};
use crate::perm::Element;
use crate::problem::Cost;

/// The most operations that a shift passes, which keeps a move short on any instance.
const LONGEST_SHIFT: usize = 256;

/// The longest paths through consecutive operations of a machine. Two runs join in constant
/// time, so an estimate takes constant time however far its operation moves.
#[derive(Clone, Copy)]
struct Stretch {
    time: Cost,
    /// Paths that come in by a job, and leave by the machine at the far end.
    entering: Cost,
    /// Paths that come in by the machine at the near end, and leave by a job.
    leaving: Cost,
    /// Paths that come in and leave by jobs.
    crossing: Cost,
}

impl Stretch {
    /// One operation, seen from the side `NEAR`.
    #[inline]
    fn of<const NEAR: usize>(graph: &Graph, operation: Element) -> Self {
        let [near, far] = [graph.links(NEAR, operation), graph.links(1 - NEAR, operation)];
        let (head, tail) = (graph.reach(NEAR, near.job), graph.reach(1 - NEAR, far.job));
        let time = near.time;
        Self { time, entering: head + time, leaving: time + tail, crossing: head + time + tail }
    }

    #[inline]
    fn then(self, next: Self) -> Self {
        Self {
            time: self.time + next.time,
            entering: next.entering.max(self.entering + next.time),
            leaving: self.leaving.max(self.time + next.leaving),
            crossing: self.crossing.max(next.crossing).max(self.entering + next.leaving),
        }
    }

    /// The longest path of all, between a `head` and a `tail` on the machine.
    #[inline]
    fn longest(self, head: Cost, tail: Cost) -> Cost {
        self.crossing.max(head + self.leaving).max(self.entering.max(head + self.time) + tail)
    }
}

/// Lists the shifts on a critical `path`, each with the longest path through what it reorders.
pub fn list(shop: &JobShop, graph: &Graph, path: &[Element], shifts: &mut Vec<(Cost, Shift)>) {
    shifts.clear();
    let machine = |at: &Element| shop.operations[*at as usize].machine;
    let mut done = 0;
    for block in path.chunk_by(|one, next| machine(one) == machine(next)) {
        // Nothing is gained at the very start of the path, or at its very end.
        let (has_front, has_back) = (done > 0, done + block.len() < path.len());
        done += block.len();
        if block.len() < 2 {
            continue;
        }
        if has_front {
            at_end::<BEFORE>(graph, block.iter().copied(), shifts);
        }
        if has_back {
            // The shifts from one end right to the other are listed once.
            let block = &block[usize::from(has_front)..];
            at_end::<AFTER>(graph, block.iter().rev().copied(), shifts);
        }
    }
}

/// The shifts that change the end on the side `NEAR` of a block, which is given from that end.
#[inline]
fn at_end<const NEAR: usize>(
    graph: &Graph,
    mut block: impl Iterator<Item = Element>,
    shifts: &mut Vec<(Cost, Shift)>,
) {
    let Some(end) = block.next() else { return };
    let far = 1 - NEAR;
    let outer = Stretch::of::<NEAR>(graph, end);
    let head = graph.reach(NEAR, graph.links(NEAR, end).machine);
    let mut offer = |estimate, shift| {
        if graph.allows(shift) {
            shifts.push((estimate, shift));
        }
    };
    let mut between: Option<Stretch> = None;
    for inner in block.take(LONGEST_SHIFT) {
        let run = Stretch::of::<NEAR>(graph, inner);
        let tail = graph.reach(far, graph.links(far, inner).machine);
        if let Some(between) = between {
            let estimate = run.then(outer).then(between).longest(head, tail);
            offer(estimate, Shift { operation: inner, past: end, side: NEAR });
        }
        let passed = between.map_or(run, |between| between.then(run));
        let estimate = passed.then(outer).longest(head, tail);
        offer(estimate, Shift { operation: end, past: inner, side: far });
        between = Some(passed);
    }
}
