//! A beam search that follows the flows. Facilities are placed one by one, each the one that has
//! most links to those before it, and only the cheapest partial layouts live on.

use super::Qap;
use crate::perm::{self, Element, Random};
use crate::problem::{Construction, Cost, Problem, Tally};

/// The work of a whole beam, which sets its width.
const BUDGET: u64 = 100_000_000;
/// With more links for each facility, a partial layout says too little about the whole.
const MOST_LINKS_EACH: usize = 8;
const WORK_PER_MOVE: u64 = 200_000;

/// A site for the next facility, in one of the layouts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Extension {
    cost: Cost,
    lot: u32,
    layout: u32,
    site: Element,
}

pub struct Growth<'p> {
    qap: &'p Qap,
    width: usize,
    /// Those that are placed, and then the one that is being placed.
    facilities: Vec<usize>,
    is_placed: Vec<bool>,
    /// For each facility, those that it has a flow with, and how many of them are placed.
    links: Vec<Vec<usize>>,
    placed_links: Vec<usize>,
    /// Each with its cost, and the sites of `facilities`.
    layouts: Vec<(Cost, Vec<Element>)>,
    extended: usize,
    extensions: Vec<Extension>,
    /// No dearer extension has a chance.
    ceiling: Cost,
}

impl<'p> Growth<'p> {
    /// `None` unless the flows are sparse.
    pub fn new(qap: &'p Qap) -> Option<Self> {
        let n = qap.size();
        let (flows, _) = qap.flows_and_distances();
        let linked = |one| {
            (0..n).filter(move |&other| {
                other != one && flows[one * n + other] + flows[other * n + one] > 0
            })
        };
        let links: Vec<Vec<_>> = (0..n).map(|one| linked(one).collect()).collect();
        let count: usize = links.iter().map(Vec::len).sum();
        (count <= MOST_LINKS_EACH * n).then(|| Self {
            qap,
            width: (BUDGET as usize / (n * (count + 6 * n))).clamp(1, 30 * n),
            facilities: Vec::new(),
            is_placed: vec![false; n],
            links,
            placed_links: vec![0; n],
            layouts: vec![(0, Vec::new())],
            extended: 0,
            extensions: Vec::new(),
            ceiling: Cost::MAX,
        })
    }

    /// The one with most links to those that are placed. Of equals, one that leads to another with
    /// many: the sooner a circle of flows is closed, the sooner a wrong layout shows.
    fn choose_facility(&mut self, random: &mut Random) {
        let candidates: Vec<_> = random
            .permutation(self.qap.size())
            .into_iter()
            .map(|it| it as usize)
            .filter(|&it| !self.is_placed[it])
            .collect();
        let promise = |&facility: &usize| {
            let onward = self.links[facility].iter().filter(|&&other| !self.is_placed[other]);
            (
                self.placed_links[facility],
                onward.map(|&other| self.placed_links[other]).sum::<usize>(),
            )
        };
        let next = candidates.into_iter().max_by_key(promise).unwrap_or(0);
        self.links[next].iter().for_each(|&other| self.placed_links[other] += 1);
        self.is_placed[next] = true;
        self.facilities.push(next);
    }

    /// Offers every free site of one layout to the newest facility.
    fn extend(&mut self, layout: usize, random: &mut Random, tally: &mut Tally) {
        let n = self.qap.size();
        let (flows, distances) = self.qap.flows_and_distances();
        let (cost, sites) = &self.layouts[layout];
        let new = self.facilities[self.facilities.len() - 1];
        let mut costs: Vec<_> =
            (0..n).map(|site| cost + flows[new * n + new] * distances[site * n + site]).collect();
        for (&other, &taken) in self.facilities.iter().zip(sites) {
            let (out, back, taken) =
                (flows[new * n + other], flows[other * n + new], taken as usize);
            if out > 0 || back > 0 {
                for (site, cost) in costs.iter_mut().enumerate() {
                    *cost += out * distances[site * n + taken] + back * distances[taken * n + site];
                }
                tally.add(0, 2 * n as u64);
            }
        }
        sites.iter().for_each(|&taken| costs[taken as usize] = Cost::MAX);
        for (site, &cost) in
            (0..).zip(&costs).filter(|&(_, &cost)| cost < Cost::MAX && cost <= self.ceiling)
        {
            self.extensions.push(Extension {
                cost,
                lot: random.bits() as u32,
                layout: layout as u32,
                site,
            });
        }
        tally.add(0, 6 * n as u64);
        if self.extensions.len() > 2 * self.width {
            self.ceiling = self.extensions.select_nth_unstable(self.width).1.cost;
            self.extensions.truncate(self.width);
        }
    }

    fn next_level(&mut self) {
        self.extensions.sort_unstable();
        let grow = |it: &Extension| {
            (it.cost, [&self.layouts[it.layout as usize].1[..], &[it.site]].concat())
        };
        self.layouts = self.extensions.iter().take(self.width).map(grow).collect();
        self.extensions.clear();
        (self.extended, self.ceiling) = (0, Cost::MAX);
    }
}

impl Construction for Growth<'_> {
    fn make_move(&mut self, random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        if self.extended == 0 {
            self.choose_facility(random);
        }
        let enough = tally.work + WORK_PER_MOVE;
        while self.extended < self.layouts.len() && tally.work < enough {
            self.extend(self.extended, random, tally);
            self.extended += 1;
        }
        if self.extended == self.layouts.len() {
            self.next_level();
        }
        let (_, sites) =
            self.layouts.first().filter(|(_, sites)| sites.len() == self.qap.size())?;
        let mut by_site = perm::identity(sites.len());
        self.facilities
            .iter()
            .zip(sites)
            .for_each(|(&facility, &site)| by_site[site as usize] = facility as Element);
        Some(self.qap.by_place(&by_site))
    }
}
