//! The two matrices of a quadratic assignment problem.

use serde::{Deserialize, Serialize};

use crate::perm::Element;
use crate::problem::taillard::Lehmer;
use crate::problem::{Cost, DataError, MAX_DENSE, Units};

/// QAPLIB's A and B, row by row. Either may be asymmetric, and have a diagonal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Matrices {
    pub size: usize,
    /// Between facilities.
    pub a: Vec<Cost>,
    /// Between sites.
    pub b: Vec<Cost>,
    /// Of a product of two entries.
    pub units: Units,
}

impl Matrices {
    /// Uniform symmetric matrices, as in E. Taillard, "Robust taboo search for the quadratic
    /// assignment problem", Parallel Computing 17 (1991).
    pub fn taillard(size: usize, seed: u64) -> Self {
        let mut lehmer = Lehmer::new(seed);
        let [a, b] = [(); 2].map(|()| {
            let mut matrix = vec![0; size * size];
            for (i, j) in (0..size).flat_map(|i| (i + 1..size).map(move |j| (i, j))) {
                matrix[i * size + j] = lehmer.between(0, 99) as Cost;
                matrix[j * size + i] = matrix[i * size + j];
            }
            matrix
        });
        Self { size, a, b, units: Units::WHOLE }
    }

    pub(super) fn check(&self) -> Result<(), DataError> {
        DataError::check_count(self.size, MAX_DENSE, "facilities")?;
        for matrix in [&self.a, &self.b] {
            DataError::unless(matrix.len() == self.size * self.size, || {
                format!(
                    "expected a matrix of {0} × {0}, found {1} numbers",
                    self.size,
                    matrix.len()
                )
            })?;
            DataError::unless(matrix.iter().all(|&entry| entry >= 0), || {
                "expected flows and distances of 0 or more".into()
            })?;
            DataError::check_cost_bound(largest(matrix))?;
        }
        let total: i128 = self.a.iter().map(|&entry| i128::from(entry)).sum();
        DataError::check_cost_bound(total.saturating_mul(largest(&self.b)))
    }

    pub(super) fn cost(&self, sites: &[Element]) -> Cost {
        let of_facility = |(row, &site): (&[Cost], &Element)| -> Cost {
            let from_site = &self.b[site as usize * self.size..][..self.size];
            row.iter().zip(sites).map(|(a, &other)| a * from_site[other as usize]).sum()
        };
        self.a.chunks(self.size).zip(sites).map(of_facility).sum()
    }

    /// What the cost gains when facilities `r` and `s` exchange their `sites`. O(n).
    pub(super) fn swap_delta(&self, sites: &[Element], r: usize, s: usize) -> Cost {
        let a = |i: usize, j: usize| self.a[i * self.size + j];
        let b = |i: usize, j: usize| self.b[sites[i] as usize * self.size + sites[j] as usize];
        let with_other = |k| {
            (a(r, k) - a(s, k)) * (b(s, k) - b(r, k)) + (a(k, r) - a(k, s)) * (b(k, s) - b(k, r))
        };
        (a(r, r) - a(s, s)) * (b(s, s) - b(r, r))
            + (a(r, s) - a(s, r)) * (b(s, r) - b(r, s))
            + (0..self.size).filter(|&k| k != r && k != s).map(with_other).sum::<Cost>()
    }

    /// No swap changes the cost by more: it touches only two rows and two columns.
    pub(super) fn delta_bound(&self) -> i128 {
        let n = self.size;
        let bound = |one: &[Cost], other: &[Cost]| {
            let load =
                |i| (0..n).map(|k| i128::from(one[i * n + k] + one[k * n + i])).sum::<i128>();
            (2 * (0..n).map(load).max().unwrap_or(0)).saturating_mul(largest(other))
        };
        bound(&self.a, &self.b).min(bound(&self.b, &self.a))
    }

    /// The groups of two or more facilities that A does not tell apart, each in ascending order.
    pub(super) fn twins(&self) -> Vec<Vec<usize>> {
        let n = self.size;
        let row = |i: usize| &self.a[i * n..][..n];
        let column = |i: usize| self.a[i..].iter().step_by(n);
        let compare =
            |&i: &usize, &j: &usize| row(i).cmp(row(j)).then_with(|| column(i).cmp(column(j)));
        let mut facilities: Vec<_> = (0..n).collect();
        facilities.sort_by(compare);
        let groups = facilities.chunk_by(|i, j| compare(i, j).is_eq());
        groups.filter(|group| group.len() > 1).map(Vec::from).collect()
    }
}

fn largest(matrix: &[Cost]) -> i128 {
    matrix.iter().copied().max().unwrap_or(0).into()
}

/// σ/μ of a matrix's entries (Thesis eq. 9.4). It is high where a few entries outweigh the rest.
pub(super) fn dominance(matrix: &[Cost]) -> f64 {
    let entries = || matrix.iter().map(|&entry| entry as f64);
    let mean = entries().sum::<f64>() / matrix.len() as f64;
    let squares: f64 = entries().map(|entry| (entry - mean) * (entry - mean)).sum();
    if squares == 0.0 { 0.0 } else { (squares / (matrix.len() - 1) as f64).sqrt() / mean }
}
