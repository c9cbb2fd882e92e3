//! A square table of any size on a heat map's pixels.

use super::stretch;

/// Sums over the entries of an n × n table. A bin holds one entry, or all those under one pixel.
pub struct Grid {
    n: usize,
    /// The bins across and down.
    bins: (usize, usize),
    pixels: (usize, usize),
    sums: Vec<f64>,
}

/// What one bin holds.
#[derive(Clone, Copy)]
pub struct Bin {
    pub sum: f64,
    pub rows: usize,
    pub columns: usize,
}

impl Grid {
    pub fn new(n: usize, pixels: (usize, usize)) -> Self {
        let bins = (n.min(pixels.0), n.min(pixels.1));
        Self { n, bins, pixels, sums: vec![0.0; bins.0 * bins.1] }
    }

    /// Whether some bins hold several entries.
    pub fn is_coarse(&self) -> bool {
        self.bins != (self.n, self.n)
    }

    pub fn add(&mut self, row: usize, column: usize, amount: f64) {
        let (across, down) = self.bins;
        self.sums[row * down / self.n * across + column * across / self.n] += amount;
    }

    /// Adds 1 to each entry of a row from one column up to another.
    pub fn add_along(&mut self, row: usize, columns: std::ops::Range<usize>) {
        let across = self.bins.0;
        for bin in 0..across {
            let from = self.first_of(bin, across).max(columns.start);
            let to = self.first_of(bin + 1, across).min(columns.end);
            if from < to {
                self.add(row, from, (to - from) as f64);
            }
        }
    }

    /// What `read` makes of each pixel's bin, row by row.
    pub fn pixels(&self, read: impl Fn(Bin) -> f64) -> Vec<f64> {
        let (across, down) = self.bins;
        let size = |bin, bins| self.first_of(bin + 1, bins) - self.first_of(bin, bins);
        let mut pixels = vec![0.0; self.pixels.0 * self.pixels.1];
        for (index, &sum) in self.sums.iter().enumerate() {
            let [row, column] = [index / across, index % across];
            let value = read(Bin { sum, rows: size(row, down), columns: size(column, across) });
            for y in stretch(row, down, self.pixels.1) {
                pixels[y * self.pixels.0..][stretch(column, across, self.pixels.0)].fill(value);
            }
        }
        pixels
    }

    /// For a table of shares whose rows and columns add up to `each`. One entry is its own share.
    /// Several show how far they are on the way from an even spread to the most that they could
    /// hold, since by chance alone every large bin would hold a good deal.
    pub fn shares(&self, each: f64) -> Vec<f64> {
        self.pixels(|Bin { sum, rows, columns }| {
            let most = rows.min(columns) as f64;
            let chance = each * (rows * columns) as f64 / self.n as f64;
            match self.is_coarse() && chance < most {
                true => ((sum - chance) / (most - chance) - NOISE).max(0.0) / (1.0 - NOISE),
                false => sum / most,
            }
        })
    }

    fn first_of(&self, bin: usize, bins: usize) -> usize {
        (bin * self.n).div_ceil(bins)
    }
}

/// So small a part of that way is left dark.
const NOISE: f64 = 0.01;

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::{self, Random};

    fn shares(orders: &[Vec<u32>]) -> Vec<f64> {
        let mut grid = Grid::new(orders[0].len(), (20, 20));
        for (column, &row) in orders.iter().flat_map(|order| order.iter().enumerate()) {
            grid.add(row as usize, column, 1.0 / orders.len() as f64);
        }
        grid.shares(1.0)
    }

    #[test]
    fn at_any_size_agreement_is_a_bright_diagonal_and_chance_is_dark() {
        for n in [20, 400, 20_000] {
            let agreed = shares(&vec![perm::identity(n); 4]);
            assert!((0..400).all(|at| (agreed[at] - f64::from(at % 21 == 0)).abs() < 1e-9), "{n}");
            let random = &mut Random::new(1);
            let spread = shares(&Vec::from_iter((0..32).map(|_| random.permutation(n))));
            assert!(spread.iter().sum::<f64>() / 400.0 < if n == 20 { 0.06 } else { 0.005 }, "{n}");
        }
    }
}
