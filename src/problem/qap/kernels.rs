//! The loops of the vector delta matrix, over blocks of sixteen 32-bit lanes.

use std::array::from_fn;
use std::num::Wrapping;

use multiversion::multiversion;

use crate::perm::Element;
use crate::problem::Cost;

pub const LANES: usize = 16;

pub type Lane = Wrapping<i32>;

/// One cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Block(pub [Lane; LANES]);

/// A square matrix whose rows are padded with zeros to whole blocks.
#[derive(Clone)]
pub struct Square {
    width: usize,
    blocks: Vec<Block>,
}

impl Square {
    pub fn zero(n: usize) -> Self {
        let width = n.div_ceil(LANES);
        Self { width, blocks: vec![Block::default(); n * width] }
    }

    /// With zeros on the diagonal.
    pub fn of(n: usize, entry: impl Fn(usize, usize) -> Cost) -> Self {
        let mut square = Self::zero(n);
        for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))).filter(|(i, j)| i != j) {
            *lane_mut(square.row_mut(i), j) = Wrapping(entry(i, j) as i32);
        }
        square
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[Block] {
        &self.blocks[i * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, i: usize) -> &mut [Block] {
        &mut self.blocks[i * self.width..][..self.width]
    }

    /// The entries of a column, by row.
    #[inline(always)]
    pub fn column(&self, j: usize) -> impl Fn(usize) -> Lane {
        let blocks = &self.blocks[j / LANES..];
        let width = self.width;
        move |i| blocks[i * width].0[j % LANES]
    }

    #[inline(always)]
    pub fn at(&self, i: usize, j: usize) -> Lane {
        self.blocks[i * self.width + j / LANES].0[j % LANES]
    }
}

#[inline(always)]
pub fn lane(row: &[Block], j: usize) -> Lane {
    row[j / LANES].0[j % LANES]
}

#[inline(always)]
pub fn lane_mut(row: &mut [Block], j: usize) -> &mut Lane {
    &mut row[j / LANES].0[j % LANES]
}

/// The first block of a strip. A triangle is kept as strips of 16 columns, each from row 0 down
/// to the diagonal.
#[inline(always)]
pub fn strip_start(strip: usize) -> usize {
    LANES * strip * (strip + 1) / 2
}

/// For each row of a strip's last square, all ones in the lanes that lie above the diagonal.
const ABOVE_DIAGONAL: [Block; LANES] = {
    let mut masks = [Block([Wrapping(0); LANES]); LANES];
    let mut cell = 0;
    while cell < LANES * LANES {
        if cell % LANES > cell / LANES {
            masks[cell / LANES].0[cell % LANES] = Wrapping(-1);
        }
        cell += 1;
    }
    masks
};

pub fn subtract(difference: &mut [Block], from: &[Block], what: &[Block]) {
    for ((difference, from), what) in difference.iter_mut().zip(from).zip(what) {
        difference.0 = from_fn(|at| from.0[at] - what.0[at]);
    }
}

/// Keeps the compiler from vectorising a loop across blocks, with gathers, instead of within them.
#[inline(always)]
fn one_block_at_a_time() {
    std::hint::black_box(());
}

#[inline(always)]
fn add_multiple(sums: &mut [Block], factor: Lane, row: &[Block]) {
    for (sum, block) in sums.iter_mut().zip(row) {
        let mut total = *sum;
        let block = *block;
        for at in 0..LANES {
            total.0[at] += factor * block.0[at];
        }
        *sum = total;
        one_block_at_a_time();
    }
}

/// Adds to `sums` the row of `b` of each facility's site, times its entry of `a` with `facility`.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2", "aarch64+neon"))]
pub fn add_rows(sums: &mut [Block], a: &Square, facility: usize, b: &Square, sites: &[Element]) {
    for (other, &site) in sites.iter().enumerate() {
        add_multiple(sums, a.at(other, facility), b.row(site as usize));
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2", "aarch64+neon"))]
pub fn add_outer_product(square: &mut Square, column: &[Block], row: &[Block]) {
    for (at, sums) in square.blocks.chunks_exact_mut(square.width).enumerate() {
        add_multiple(sums, lane(column, at), row);
    }
}

/// Taillard's update: takes (aᵤ − aᵥ)(bᵤ − bᵥ) from each delta above the diagonal.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2", "aarch64+neon"))]
pub fn shift_deltas(deltas: &mut [Block], n: usize, a: &[Block], b: &[Block]) {
    // A compiler that knows the masks splits each block around its lane that is always 0.
    let above_diagonal = std::hint::black_box(&ABOVE_DIAGONAL);
    for (strip, (&a_across, &b_across)) in a.iter().zip(b).enumerate() {
        let squares = deltas[strip_start(strip)..strip_start(strip + 1)].chunks_exact_mut(LANES);
        for (square, ((blocks, a_down), b_down)) in squares.zip(a).zip(b).enumerate() {
            for row in 0..LANES.min(n - square * LANES) {
                let mask =
                    if square == strip { above_diagonal[row].0 } else { [Wrapping(-1); LANES] };
                let mut block = blocks[row];
                let a_row = a_down.0[row];
                let b_row = b_down.0[row];
                for (at, delta) in block.0.iter_mut().enumerate() {
                    *delta -= ((a_row - a_across.0[at]) * (b_row - b_across.0[at])) & mask[at];
                }
                blocks[row] = block;
                one_block_at_a_time();
            }
        }
    }
}

/// The least delta that is not tabu `now` or is below `aspiration`, and the first column with it.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2", "aarch64+neon"))]
pub fn cheapest_column(
    deltas: &[Block],
    tabu_until: &[Block],
    n: usize,
    now: i32,
    aspiration: i32,
) -> Option<(i32, usize)> {
    let mut cheapest = (i32::MAX, 0);
    for strip in 0..n.div_ceil(LANES) {
        let rows = strip_start(strip)..strip_start(strip) + n.min(LANES * (strip + 1));
        let mut least = [i32::MAX; LANES];
        for (deltas, until) in deltas[rows.clone()].iter().zip(&tabu_until[rows]) {
            for (at, least) in least.iter_mut().enumerate() {
                let delta = deltas.0[at].0;
                let is_allowed = (until.0[at].0 <= now) | (delta < aspiration);
                *least = (*least).min(if is_allowed { delta } else { i32::MAX });
            }
            one_block_at_a_time();
        }
        for (column, delta) in (strip * LANES..n).zip(std::hint::black_box(least)) {
            if delta < cheapest.0 {
                cheapest = (delta, column);
            }
        }
    }
    (cheapest.0 < i32::MAX).then_some(cheapest)
}
