//! The best swap in a flow shop with buffers, without scheduling every one.
//!
//! A swap leaves the jobs between its two positions as they are, and with them their stretch of the
//! critical path. The longest path through that stretch bounds the new makespan from below, in O(m).

use super::insertion::Schedule;
use crate::perm::{Move, MoveKind};
use crate::problem::{BestMove, Cost, Neighbourhood, Tally};

const WORK_PER_CALL: u64 = 50_000;
/// One row of swaps takes at most n²·m operations, and must not take many more than these.
const MAX_ROW_WORK: usize = 10_000_000;

impl Schedule<'_> {
    /// Tries the swaps of the positions from `row` on with later ones, and returns the next row.
    pub(super) fn scan_swaps(
        &mut self,
        row: usize,
        best: &mut BestMove,
        tally: &mut Tally,
    ) -> Option<usize> {
        let n = self.order().len();
        let m = self.problem.shop.machines;
        let shop = self.problem;
        if shop.blocking || n * n * m > MAX_ROW_WORK {
            return None;
        }
        self.extend(n, n, tally);
        let crossings: Vec<_> = (0..n).map(|cut| self.crossing(cut)).collect();
        tally.add(0, (n * m) as u64);
        let pause = tally.work + WORK_PER_CALL;
        let mut times = vec![0; m];
        for from in row..n {
            for to in from + 1..n {
                let (entry, exit) = (crossings[from + 1], crossings[to]);
                shop.append(self.head(from), self.order()[to], &mut times);
                let before = times[entry] - self.head(from + 1)[entry];
                shop.prepend(self.tail(to + 1), self.order()[from], &mut times);
                let after = times[exit] - self.tail(to)[exit];
                tally.add(0, 2 * m as u64);
                if self.cost() + before + after < best.cost && tally.affords(1) {
                    let change = Move { kind: MoveKind::Swap, from, to };
                    best.offer(change, self.evaluate(change, tally));
                }
            }
            if tally.work >= pause || tally.has_refused() {
                return Some(from + 1);
            }
        }
        Some(n)
    }

    /// When each machine is free of the jobs before position `cut`.
    fn head(&self, cut: usize) -> &[Cost] {
        let m = self.problem.shop.machines;
        &self.heads[cut * m..][..m]
    }

    /// How long the jobs from position `cut` on take, from each machine on.
    fn tail(&self, cut: usize) -> &[Cost] {
        let m = self.problem.shop.machines;
        &self.tails[(self.order().len() - cut) * m..][..m]
    }

    /// The first machine on which a critical path enters position `cut`. Where two critical paths
    /// cross they can change places, so these machines all lie on one path.
    fn crossing(&self, cut: usize) -> usize {
        let mut paths = self.head(cut).iter().zip(self.tail(cut));
        paths.position(|(head, tail)| head + tail == self.cost()).unwrap_or(0)
    }
}
