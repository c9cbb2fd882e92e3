//! The delta matrix: what each swap would add to the cost. This is the plain version.

use super::Matrices;
use crate::perm::Element;
use crate::problem::Cost;

/// A swap of two facilities' sites, and what it adds to the cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Swap {
    pub pair: (usize, usize),
    pub delta: Cost,
}

/// A delta matrix with a tabu list. Pairs are of two different facilities, in either order.
pub trait Deltas: Send {
    fn sites(&self) -> &[Element];

    /// Evaluates the swaps of `facility` with those before it. To be called for each in turn before
    /// any swap. O(n²).
    fn fill(&mut self, facility: usize);

    fn delta(&self, pair: (usize, usize)) -> Cost;

    /// Makes a swap, and brings every delta up to date. O(n²).
    fn swap(&mut self, pair: (usize, usize));

    /// Makes a swap tabu before the move `until`.
    fn forbid(&mut self, pair: (usize, usize), until: i32);

    /// The cheapest swap that is not tabu `now`, or whose delta is below `aspiration` (at most 0).
    /// Of equals, that with the least higher facility, and then the least lower one.
    fn cheapest(&self, now: i32, aspiration: Cost) -> Option<Swap>;
}

/// Taillard's (1991) formulas, in 64 bits.
pub struct PlainDeltas<'p> {
    matrices: &'p Matrices,
    sites: Vec<Element>,
    /// This and `tabu_until` hold the triangle below the diagonal.
    deltas: Vec<Cost>,
    tabu_until: Vec<i32>,
}

fn place((r, s): (usize, usize)) -> usize {
    r.max(s) * (r.max(s) - 1) / 2 + r.min(s)
}

fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..n).flat_map(|v| (0..v).map(move |u| (u, v)))
}

impl<'p> PlainDeltas<'p> {
    pub(super) fn new(matrices: &'p Matrices, sites: &[Element]) -> Self {
        let count = sites.len() * (sites.len() - 1) / 2;
        Self { matrices, sites: sites.to_vec(), deltas: vec![0; count], tabu_until: vec![0; count] }
    }
}

impl Deltas for PlainDeltas<'_> {
    fn sites(&self) -> &[Element] {
        &self.sites
    }

    fn fill(&mut self, facility: usize) {
        for other in 0..facility {
            self.deltas[place((other, facility))] =
                self.matrices.swap_delta(&self.sites, other, facility);
        }
    }

    fn delta(&self, pair: (usize, usize)) -> Cost {
        self.deltas[place(pair)]
    }

    fn swap(&mut self, (r, s): (usize, usize)) {
        self.sites.swap(r, s);
        let matrices = self.matrices;
        let sites = &self.sites;
        let n = self.sites.len();
        let a = |i: usize, j: usize| matrices.a[i * n + j];
        let b = |i: usize, j: usize| matrices.b[sites[i] as usize * n + sites[j] as usize];
        for ((u, v), delta) in pairs(n).zip(&mut self.deltas) {
            if u == r || u == s || v == r || v == s {
                *delta = matrices.swap_delta(sites, u, v);
            } else {
                *delta += (a(r, u) - a(r, v) + a(s, v) - a(s, u))
                    * (b(s, u) - b(s, v) + b(r, v) - b(r, u))
                    + (a(u, r) - a(v, r) + a(v, s) - a(u, s))
                        * (b(u, s) - b(v, s) + b(v, r) - b(u, r));
            }
        }
    }

    fn forbid(&mut self, pair: (usize, usize), until: i32) {
        self.tabu_until[place(pair)] = until;
    }

    fn cheapest(&self, now: i32, aspiration: Cost) -> Option<Swap> {
        let swaps = pairs(self.sites.len()).zip(&self.deltas).zip(&self.tabu_until);
        swaps
            .filter(|&((_, &delta), &until)| until <= now || delta < aspiration)
            .map(|((pair, &delta), _)| Swap { pair, delta })
            .min_by_key(|swap| swap.delta)
    }
}
