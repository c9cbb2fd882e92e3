//! The tabu search on the free facilities alone. What each would exchange with the fixed ones, on
//! each free site, is folded into a linear term, so a move is quadratic only in the free ones.

use std::borrow::Cow;

use super::lanes::{Narrow, VectorDeltas};
use super::tabu::Tabu;
use super::{Matrices, Qap};
use crate::perm::{self, Element, Random};
use crate::problem::{Cost, Problem, Progress, Search, Tally};

pub struct Folded {
    tabu: Tabu<'static>,
    start: Vec<Element>,
    /// The free facilities, and their sites at the start.
    facilities: Vec<usize>,
    sites: Vec<Element>,
    /// What folding took, until it is counted.
    unpaid_work: u64,
}

impl Folded {
    /// The instance must fit vector lanes. `free` are sites.
    pub fn new(qap: &Qap, free: &[Element], start: &[Element]) -> Option<Self> {
        let Matrices { size: n, a, b, units } = &*qap.matrices;
        let holders = perm::inverse(start);
        let mut facilities: Vec<_> =
            free.iter().map(|&site| holders[site as usize] as usize).collect();
        facilities.sort_unstable();
        let sites: Vec<_> = facilities.iter().map(|&facility| start[facility]).collect();
        let site_rows: Vec<_> = sites.iter().map(|&site| site as usize).collect();
        let fixed: Vec<_> = (0..*n).filter(|it| facilities.binary_search(it).is_err()).collect();
        let fixed_sites: Vec<_> = fixed.iter().map(|&facility| start[facility] as usize).collect();

        let among = |matrix: &[Cost], rows: &[usize]| {
            rows.iter().flat_map(|i| rows.iter().map(move |j| matrix[i * n + j])).collect()
        };
        // With itself, and to and from each fixed one. Sums wrap around, as in the lanes.
        let outward = |matrix: &[Cost], i: usize, others: &[usize]| -> Vec<i32> {
            let both_ways = others.iter().flat_map(|j| [matrix[i * n + j], matrix[j * n + i]]);
            both_ways.chain([matrix[i * n + i]]).map(|entry| entry as i32).collect()
        };
        let distances: Vec<_> =
            site_rows.iter().map(|&site| outward(b, site, &fixed_sites)).collect();
        let product = |flows: &[i32], distances: &[i32]| {
            flows
                .iter()
                .zip(distances)
                .fold(0_i32, |sum, (flow, far)| sum.wrapping_add(flow.wrapping_mul(*far)))
        };
        let mut alone = Vec::with_capacity(sites.len().pow(2));
        for flows in facilities.iter().map(|&facility| outward(a, facility, &fixed)) {
            alone.extend(distances.iter().map(|distances| product(&flows, distances)));
        }

        let size = sites.len();
        let rest =
            Matrices { size, a: among(a, &facilities), b: among(b, &site_rows), units: *units };
        let narrow = Narrow::new(&rest)?.with_linear_term(&alone);
        let move_work = narrow.move_work(size);
        let index = |facility: &usize| facilities.binary_search(facility).ok();
        let twins: Vec<_> =
            qap.twins.iter().map(|twins| twins.iter().filter_map(index).collect()).collect();
        let deltas = VectorDeltas::new(Cow::Owned(narrow), &perm::identity(size));
        let tabu = Tabu::on(Box::new(deltas), qap.cost(start), &twins, move_work);
        let unpaid_work = (size * size * (20 + fixed.len()) + n * n) as u64;
        Some(Self { tabu, start: start.to_vec(), facilities, sites, unpaid_work })
    }
}

impl Search for Folded {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Progress {
        tally.add(0, std::mem::take(&mut self.unpaid_work));
        self.tabu.make_move(random, tally)
    }

    fn best_cost(&self) -> Cost {
        self.tabu.best_cost()
    }

    fn best_order(&self) -> Vec<Element> {
        let mut order = self.start.clone();
        for (&facility, site) in self.facilities.iter().zip(self.tabu.best_order()) {
            order[facility] = self.sites[site as usize];
        }
        order
    }
}
