//! The ways to turn or mirror a floor that leave every distance as it is.

use crate::perm::Element;
use crate::problem::Cost;

/// A square has seven besides the identity. Floors with more, such as hypercubes, keep the first.
const MOST_SYMMETRIES: usize = 15;
/// The search gives up after so many comparisons, or on more sites, with those that it has found.
const MOST_COMPARISONS: usize = 20_000_000;
const MOST_SITES: usize = 1000;

/// Each gives the image of every site. The identity is left out.
pub fn symmetries(distances: &[Cost], n: usize) -> Vec<Vec<Element>> {
    if n > MOST_SITES {
        return Vec::new();
    }
    let total = |row: &[Cost]| row.iter().fold(0, |sum: Cost, &entry| sum.wrapping_add(entry));
    let mut search = Backtracking {
        distances,
        totals: distances.chunks(n).map(total).collect(),
        images: Vec::new(),
        is_taken: vec![false; n],
        comparisons: 0,
        found: Vec::new(),
    };
    search.extend();
    search.found
}

struct Backtracking<'a> {
    distances: &'a [Cost],
    /// Each site's distances in all, which its image must share.
    totals: Vec<Cost>,
    /// Of the first sites.
    images: Vec<Element>,
    is_taken: Vec<bool>,
    comparisons: usize,
    found: Vec<Vec<Element>>,
}

impl Backtracking<'_> {
    fn extend(&mut self) {
        let n = self.totals.len();
        if self.images.len() == n {
            self.found.extend((!self.images.is_sorted()).then(|| self.images.clone()));
            return;
        }
        for image in 0..n {
            if self.found.len() == MOST_SYMMETRIES || self.comparisons > MOST_COMPARISONS {
                return;
            }
            if self.suits_next_site(image) {
                self.images.push(image as Element);
                self.is_taken[image] = true;
                self.extend();
                self.is_taken[image] = false;
                self.images.pop();
            }
        }
    }

    fn suits_next_site(&mut self, image: usize) -> bool {
        let site = self.images.len();
        let between = |from: usize, to: usize| self.distances[from * self.totals.len() + to];
        self.comparisons += 1;
        !self.is_taken[image]
            && self.totals[image] == self.totals[site]
            && between(image, image) == between(site, site)
            && self.images.iter().enumerate().all(|(other, &its)| {
                self.comparisons += 1;
                between(site, other) == between(image, its as usize)
                    && between(other, site) == between(its as usize, image)
            })
    }
}
