//! An assignment is made of each facility's site, and a step is a swap. The steps spread out from
//! one site, so half way a child is cohesive, as in Drezner's crossover.

use super::folded::Folded;
use super::tabu::Tabu;
use super::{MAX_PLAIN_SIZE, Qap, crossover};
use crate::perm::{self, Element, MoveKind, Random};
use crate::problem::space::{Attribute, Space, Way};
use crate::problem::{Depth, Problem, Search, SearchRequest, Tally};

impl Space for Qap {
    /// The nearest of its mirror images.
    fn aligned(&self, order: &[Element], reference: &[Element]) -> Vec<Element> {
        let placed = self.by_place(order);
        let mirrored = |images: &Vec<Element>| {
            let placed: Vec<_> = images.iter().map(|&image| placed[image as usize]).collect();
            let mut order = self.by_place(&placed);
            self.canonicalize(&mut order);
            order
        };
        let images = [order.to_vec()].into_iter().chain(self.symmetries().iter().map(mirrored));
        images.min_by_key(|image| perm::mismatches(image, reference)).unwrap_or_default()
    }

    /// The facilities on another site.
    fn distance(&self, first: &[Element], second: &[Element]) -> usize {
        perm::mismatches(first, second)
    }

    fn way<'a>(
        &'a self,
        from: &'a [Element],
        to: &'a [Element],
        random: &mut Random,
    ) -> Box<dyn Way + 'a> {
        let mut way = Spreading {
            qap: self,
            from: self.by_place(from),
            to: self.by_place(to),
            swaps: Vec::new(),
        };
        way.reroute(random);
        Box::new(way)
    }

    fn stray_move(&self) -> MoveKind {
        MoveKind::Swap
    }

    /// By swaps, so that all other facilities but those displaced stay where they are.
    fn impose(
        &self,
        order: &[Element],
        attributes: &[Attribute],
        _: &mut Random,
        _: &mut Tally,
    ) -> Vec<Element> {
        let mut sites = order.to_vec();
        let mut holders = perm::inverse(order);
        for &Attribute(site, facility) in attributes.iter().rev() {
            let displaced = holders[site as usize];
            let left = sites[facility as usize];
            sites.swap(facility as usize, displaced as usize);
            holders.swap(site as usize, left as usize);
        }
        sites
    }

    fn crossover(
        &self,
        parents: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        tally.add(0, 50 * self.size() as u64);
        let [first, second] = parents.map(|parent| self.by_place(parent));
        let child = crossover::cohesive([&first, &second], self.flows_and_distances().1, random);
        Some(self.by_place(&child))
    }

    fn search(&self, request: SearchRequest) -> Option<Box<dyn Search + '_>> {
        let SearchRequest { depth, start, free, .. } = request;
        if depth == Depth::Descent {
            return None;
        }
        if self.narrow.is_some()
            && let Some(folded) = free.and_then(|free| Folded::new(self, free, start))
        {
            return Some(Box::new(folded));
        }
        (self.narrow.is_some() || self.size() <= MAX_PLAIN_SIZE)
            .then(|| Box::new(Tabu::new(self, self.deltas(start))) as _)
    }
}

/// Both ends say what stands on each site.
struct Spreading<'a> {
    qap: &'a Qap,
    from: Vec<Element>,
    to: Vec<Element>,
    swaps: Vec<(usize, usize)>,
}

impl Way for Spreading<'_> {
    fn steps(&self) -> usize {
        self.swaps.len()
    }

    fn point(&mut self, steps: usize, _: &mut Random, tally: &mut Tally) -> Vec<Element> {
        let mut point = self.from.clone();
        self.swaps[..steps].iter().for_each(|&(one, other)| point.swap(one, other));
        tally.add(0, 50 * point.len() as u64);
        self.qap.by_place(&point)
    }

    fn reroute(&mut self, random: &mut Random) {
        let n = self.from.len();
        let from_centre = &self.qap.flows_and_distances().1[random.below(n) * n..][..n];
        let mut sites = random.permutation(n);
        sites.sort_by_key(|&site| from_centre[site as usize]);
        let mut here = self.from.clone();
        let mut places = perm::inverse(&self.from);
        self.swaps.clear();
        for site in sites.into_iter().map(|site| site as usize) {
            let other = places[self.to[site] as usize] as usize;
            if other != site {
                places.swap(here[site] as usize, here[other] as usize);
                here.swap(site, other);
                self.swaps.push((site, other));
            }
        }
    }
}
