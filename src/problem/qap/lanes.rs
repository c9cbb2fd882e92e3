//! The delta matrix in 32-bit vector lanes.
//!
//! Taillard's update takes O(1) for most swaps, but O(n) for each of the 2n that share a facility
//! with the swap just made. Here a second matrix, of what each facility would cost on each site,
//! gives those in O(1) too, and itself changes by an outer product.
//!
//! Sums wrap around. That is harmless, since the deltas that come out are known to fit.

use std::borrow::Cow;
use std::num::Wrapping;

use super::Matrices;
use super::deltas::{Deltas, Swap};
use super::kernels::{self, Block, LANES, Lane, Square, lane, lane_mut, strip_start};
use crate::perm::Element;
use crate::problem::Cost;

/// An instance's matrices as the kernels want them.
#[derive(Clone)]
pub struct Narrow {
    /// Pairs (A, B) whose products add up to a facility's cost with the others, both ways.
    /// One pair is enough if either matrix is symmetric.
    layers: Vec<[Square; 2]>,
    /// A + Aᵀ and B + Bᵀ.
    both_ways: [Square; 2],
    /// What a facility (row) costs on a site (column), wherever the others are.
    alone: Square,
}

impl Narrow {
    /// `None` if a delta might not fit 32 bits. The highest value stands for "no swap".
    pub fn new(matrices: &Matrices) -> Option<Self> {
        if matrices.delta_bound() >= i32::MAX.into() {
            return None;
        }
        let n = matrices.size;
        let both = [&matrices.a, &matrices.b];
        let [a, b] = both.map(|matrix| Square::of(n, |i, j| matrix[i * n + j]));
        let both_ways =
            both.map(|matrix| Square::of(n, |i, j| matrix[i * n + j] + matrix[j * n + i]));
        let is_symmetric = |it: &Square| (0..n).all(|i| (0..i).all(|j| it.at(i, j) == it.at(j, i)));
        let layers = if is_symmetric(&a) {
            vec![[a, both_ways[1].clone()]]
        } else if is_symmetric(&b) {
            vec![[both_ways[0].clone(), b]]
        } else {
            vec![[a, b], both.map(|matrix| Square::of(n, |i, j| matrix[j * n + i]))]
        };
        let alone = |cell| (matrices.a[cell / n * (n + 1)] * matrices.b[cell % n * (n + 1)]) as i32;
        let alone: Vec<_> = (0..n * n).map(alone).collect();
        Some(Self { layers, both_ways, alone: Square::zero(n) }.with_linear_term(&alone))
    }

    /// `alone` is given row by row.
    pub fn with_linear_term(mut self, alone: &[i32]) -> Self {
        for (facility, costs) in alone.chunks(alone.len().isqrt()).enumerate() {
            let row = self.alone.row_mut(facility);
            costs
                .iter()
                .enumerate()
                .for_each(|(site, &cost)| *lane_mut(row, site) = Wrapping(cost));
        }
        self
    }

    /// Roughly the nanoseconds that a swap and the search for the next take.
    pub fn move_work(&self, n: usize) -> u64 {
        (150 + 12 * n + (1 + self.layers.len()) * n * n / 16) as u64
    }
}

/// Gives exactly what [`PlainDeltas`](super::deltas::PlainDeltas) gives.
pub struct VectorDeltas<'p> {
    narrow: Cow<'p, Narrow>,
    sites: Vec<Element>,
    /// What a facility (row) would cost on a site (column), with all others where they are.
    placed: Square,
    /// What each facility costs on its own site.
    at_home: Vec<Lane>,
    /// This and `tabu_until` hold the triangle above the diagonal, in strips.
    deltas: Vec<Block>,
    tabu_until: Vec<Block>,
    /// How the last swap changed A by facility, and B by site and by facility.
    changes: [Vec<Block>; 3],
}

/// The block and the lane of a pair.
#[inline(always)]
fn place((r, s): (usize, usize)) -> (usize, usize) {
    let (row, column) = (r.min(s), r.max(s));
    (strip_start(column / LANES) + row, column % LANES)
}

impl<'p> VectorDeltas<'p> {
    pub(super) fn new(narrow: Cow<'p, Narrow>, sites: &[Element]) -> Self {
        let n = sites.len();
        let strips = sites.len().div_ceil(LANES);
        let zeros = |count| vec![Block::default(); count];
        // A swap of a facility with itself, or with one before it, stays at 0 and tabu for ever.
        let mut tabu_until = zeros(strip_start(strips));
        for row in 0..n {
            let (block, at) = place((row, row));
            tabu_until[block].0[..=at].fill(Wrapping(i32::MAX));
        }
        Self {
            narrow,
            sites: sites.to_vec(),
            placed: Square::zero(n),
            at_home: vec![Wrapping(0); n],
            deltas: zeros(strip_start(strips)),
            tabu_until,
            changes: [strips; 3].map(zeros),
        }
    }

    /// Evaluates the swaps of `r` with the facilities before `end`, from `placed`.
    fn evaluate_row(&mut self, r: usize, end: usize) {
        let site = self.sites[r] as usize;
        let [a, b] = &self.narrow.both_ways;
        let (a, b, placed, home) = (a.row(r), b.row(site), self.placed.row(r), self.at_home[r]);
        let (sites, homes, deltas) =
            (&self.sites[..end], &self.at_home[..end], &mut self.deltas[..]);
        let others = self.placed.column(site);
        let evaluate = |k: usize| {
            let other = sites[k] as usize;
            // The two homes count the pair's own flow twice, and the two new places not at all.
            lane(placed, other) + others(k) - home - homes[k] + lane(a, k) * lane(b, other)
        };
        for (k, block) in deltas[strip_start(r / LANES)..][..r].iter_mut().enumerate() {
            block.0[r % LANES] = evaluate(k);
        }
        for strip in r / LANES..end.div_ceil(LANES) {
            let block = &mut deltas[strip_start(strip) + r];
            for k in (strip * LANES).max(r + 1)..end.min((strip + 1) * LANES) {
                block.0[k % LANES] = evaluate(k);
            }
        }
    }
}

impl Deltas for VectorDeltas<'_> {
    fn sites(&self) -> &[Element] {
        &self.sites
    }

    fn fill(&mut self, facility: usize) {
        let row = self.placed.row_mut(facility);
        row.copy_from_slice(self.narrow.alone.row(facility));
        for [a, b] in &self.narrow.layers {
            kernels::add_rows(row, a, facility, b, &self.sites);
        }
        self.at_home[facility] = lane(row, self.sites[facility] as usize);
        self.evaluate_row(facility, facility);
    }

    fn delta(&self, pair: (usize, usize)) -> Cost {
        let (block, at) = place(pair);
        self.deltas[block].0[at].0.into()
    }

    fn swap(&mut self, (r, s): (usize, usize)) {
        self.sites.swap(r, s);
        let n = self.sites.len();
        let [of_a, by_site, by_facility] = &mut self.changes;
        for [a, b] in &self.narrow.layers {
            kernels::subtract(of_a, a.row(r), a.row(s));
            kernels::subtract(
                by_site,
                b.row(self.sites[r] as usize),
                b.row(self.sites[s] as usize),
            );
            for (facility, &site) in self.sites.iter().enumerate() {
                *lane_mut(by_facility, facility) = lane(by_site, site as usize);
            }
            kernels::add_outer_product(&mut self.placed, of_a, by_site);
            kernels::shift_deltas(&mut self.deltas, n, of_a, by_facility);
        }
        for (facility, (home, &site)) in self.at_home.iter_mut().zip(&self.sites).enumerate() {
            *home = self.placed.at(facility, site as usize);
        }
        self.evaluate_row(r, n);
        self.evaluate_row(s, n);
    }

    fn forbid(&mut self, pair: (usize, usize), until: i32) {
        let (block, at) = place(pair);
        self.tabu_until[block].0[at] = Wrapping(until);
    }

    fn cheapest(&self, now: i32, aspiration: Cost) -> Option<Swap> {
        let aspiration = aspiration.max(i32::MIN.into()) as i32;
        let (delta, column) = kernels::cheapest_column(
            &self.deltas,
            &self.tabu_until,
            self.sites.len(),
            now,
            aspiration,
        )?;
        let is_it = |&pair: &(usize, usize)| {
            let (block, at) = place(pair);
            self.deltas[block].0[at].0 == delta
                && (self.tabu_until[block].0[at].0 <= now || delta < aspiration)
        };
        let pair = (0..column).map(|row| (row, column)).find(is_it)?;
        Some(Swap { pair, delta: delta.into() })
    }
}
