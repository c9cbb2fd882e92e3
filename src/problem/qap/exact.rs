//! Branch and bound on the facilities in turn, with Gilmore's (1962) and Lawler's (1963) bound.
//! Its assignment problem is not solved, but only reduced by rows and columns.

use super::{Matrices, Qap};
use crate::perm::{self, Element};
use crate::problem::proof::{Boundings, BranchAndBound, Tree};
use crate::problem::{Cost, Problem, Tally};

const MOST_IF_SMALL: usize = 10;
const MOST_FACILITIES: usize = 13;

pub fn boundings(qap: &Qap) -> Boundings<'_> {
    if qap.size() > MOST_FACILITIES {
        return Vec::new();
    }
    vec![Box::new(BranchAndBound::new(qap, Layouts(&qap.matrices), qap.size() <= MOST_IF_SMALL))]
}

struct Layouts<'p>(&'p Matrices);

struct Layout {
    /// Those of the facilities that are placed, and then the free ones.
    sites: Vec<Element>,
    placed: usize,
    /// Among those that are placed.
    cost: Cost,
}

impl Layouts<'_> {
    /// What `facility` costs at `site`, by itself and with those that are placed.
    fn cost_at(&self, layout: &Layout, facility: usize, site: usize) -> Cost {
        let Matrices { size: n, a, b, .. } = self.0;
        let with = |(other, &taken): (usize, &Element)| {
            a[facility * n + other] * b[site * n + taken as usize]
                + a[other * n + facility] * b[taken as usize * n + site]
        };
        let placed = layout.sites[..layout.placed].iter().enumerate();
        a[facility * n + facility] * b[site * n + site] + placed.map(with).sum::<Cost>()
    }

    /// For each of `indices`, the entries of its row of `matrix` at the others, ascending.
    fn sorted_rows(&self, matrix: &[Cost], indices: &[usize]) -> Vec<Vec<Cost>> {
        let row = |&from: &usize| {
            let others = indices.iter().filter(|&&to| to != from);
            let mut row: Vec<_> = others.map(|to| matrix[from * self.0.size + to]).collect();
            row.sort_unstable();
            row
        };
        indices.iter().map(row).collect()
    }
}

impl Tree for Layouts<'_> {
    type Node = Layout;
    /// Which of the free sites the next facility gets.
    type Branch = usize;

    fn root(&self) -> Layout {
        Layout { sites: perm::identity(self.0.size), placed: 0, cost: 0 }
    }

    fn branches(&mut self, layout: &Layout, _: Cost, tally: &mut Tally) -> Vec<(Cost, usize)> {
        let facilities: Vec<_> = (layout.placed..self.0.size).collect();
        let sites: Vec<_> = facilities.iter().map(|&at| layout.sites[at] as usize).collect();
        let distances = self.sorted_rows(&self.0.b, &sites);
        let mut bound = layout.cost;
        let mut table = Vec::new();
        for (&facility, flows) in facilities.iter().zip(self.sorted_rows(&self.0.a, &facilities)) {
            let least_at = |(&site, distances): (&usize, &Vec<Cost>)| {
                let products = flows.iter().zip(distances.iter().rev()).map(|(a, b)| a * b);
                self.cost_at(layout, facility, site) + products.sum::<Cost>()
            };
            let mut row: Vec<_> = sites.iter().zip(&distances).map(least_at).collect();
            let least = row.iter().copied().min().unwrap_or(0);
            row.iter_mut().for_each(|cost| *cost -= least);
            bound += least;
            table.push(row);
        }
        let least_in = |column: usize| table.iter().map(|row| row[column]).min().unwrap_or(0);
        let columns: Vec<_> = (0..sites.len()).map(least_in).collect();
        bound += columns.iter().sum::<Cost>();
        tally.add(0, (sites.len() * (150 + 3 * sites.len() * self.0.size)) as u64);
        (0..sites.len()).map(|free| (bound + table[0][free] - columns[free], free)).collect()
    }

    fn child(&self, layout: &Layout, free: usize) -> Layout {
        let next = layout.placed;
        let mut sites = layout.sites.clone();
        sites.swap(next, next + free);
        let cost = layout.cost + self.cost_at(layout, next, sites[next] as usize);
        Layout { sites, placed: next + 1, cost }
    }

    fn solution(&self, layout: &Layout) -> Option<Vec<Element>> {
        (layout.placed + 1 == self.0.size).then(|| layout.sites.clone())
    }
}
