//! The best 2-opt move of a symmetric tour, without trying every pair of legs.
//!
//! A move replaces two legs by two others, and each new leg shares a city with an old one. So one
//! of the two replacements gains at least half of the total. To match the best gain so far, a city
//! need only try the neighbours that are nearer than its present one by half of that gain.

use super::network::Network;
use crate::perm::{self, Element, Move, MoveKind};
use crate::problem::distances::Neighbours;
use crate::problem::{BestMove, Cost, Tally};

const WORK_PER_CALL: u64 = 50_000;

pub struct TwoOpt<'p> {
    network: &'p Network,
    nearest: &'p Neighbours,
    /// Each city's position.
    places: Vec<Element>,
    /// The length of the leg that ends at each position.
    legs: Vec<Cost>,
    /// The leg that the scan under way began with.
    longest: usize,
}

/// The tour that is scanned.
#[derive(Clone, Copy)]
pub struct Tour<'a> {
    pub order: &'a [Element],
    pub cost: Cost,
}

impl Tour<'_> {
    /// The city at which a leg begins.
    #[inline]
    fn start_of(self, leg: usize) -> Element {
        self.order[leg.checked_sub(1).unwrap_or(self.order.len() - 1)]
    }

    /// What a move must gain to be as good as `best`.
    #[inline]
    fn gain_to_match(self, best: &BestMove) -> Cost {
        (self.cost - best.cost).max(1)
    }
}

impl<'p> TwoOpt<'p> {
    /// `None` for directed distances, and for very many cities.
    pub fn new(network: &'p Network, tour: Tour) -> Option<Self> {
        let nearest = network.nearest_exactly().filter(|_| tour.order.len() > 3)?;
        let leg = |at| network.arc(tour.start_of(at), tour.order[at]);
        let legs = (0..tour.order.len()).map(leg).collect();
        Some(Self { network, nearest, places: perm::inverse(tour.order), legs, longest: 0 })
    }

    /// Follows a reversal of the positions from `first` to `last`, which has led to `tour`.
    pub fn follow(&mut self, tour: Tour, (first, last): (usize, usize)) {
        for (at, &city) in (first as Element..).zip(&tour.order[first..=last]) {
            self.places[city as usize] = at;
        }
        self.legs[first + 1..=last].reverse();
        for leg in [first, (last + 1) % tour.order.len()] {
            self.legs[leg] = self.network.arc(tour.start_of(leg), tour.order[leg]);
        }
    }

    /// Tries the legs from `row` on, and returns the next one to try.
    pub fn scan(
        &mut self,
        tour: Tour,
        row: usize,
        best: &mut BestMove,
        tally: &mut Tally,
    ) -> usize {
        let n = tour.order.len();
        let pause = tally.work + WORK_PER_CALL;
        if row == 0 {
            // The longest leg soon gives a high gain, which rules most of the others out.
            let length = self.legs.iter().copied().max();
            self.longest = self.legs.iter().position(|&leg| Some(leg) == length).unwrap_or(0);
            tally.add(0, 2 * n as u64);
            self.try_leg(tour, self.longest, best, tally);
        }
        let mut gain = tour.gain_to_match(best);
        for (leg, &length) in self.legs.iter().enumerate().skip(row) {
            if 2 * length >= gain && leg != self.longest {
                self.try_leg(tour, leg, best, tally);
                gain = tour.gain_to_match(best);
                if tally.work >= pause || tally.has_refused() {
                    return leg + 1;
                }
            }
        }
        n
    }

    /// Tries to give either end of `leg` a nearer neighbour.
    #[inline]
    fn try_leg(&self, tour: Tour, leg: usize, best: &mut BestMove, tally: &mut Tally) {
        let n = tour.order.len();
        // The start of a leg is joined to the start of another, and the end to an end.
        for (city, onwards) in [(tour.start_of(leg), 1), (tour.order[leg], 0)] {
            let neighbours = self.nearest.of(city as usize);
            let is_near = |distance: Cost, best: &BestMove| {
                2 * (self.legs[leg] - distance) >= tour.gain_to_match(best)
            };
            let mut try_city = |other: Element, distance: Cost, best: &mut BestMove| {
                let partner = self.places[other as usize] as usize + onwards;
                let partner = if partner == n { 0 } else { partner };
                // Even if the other new leg had no length, the gain would be only this.
                if self.legs[leg] + self.legs[partner] - distance >= tour.gain_to_match(best) {
                    self.try_pair(tour, leg, partner, best, tally);
                }
            };
            let mut tried = 0;
            while let Some(&(other, distance)) =
                neighbours.get(tried).filter(|it| is_near(it.1, best))
            {
                try_city(other, distance, best);
                tried += 1;
            }
            if tried == neighbours.len() && tried < n - 1 {
                // The list is too short to reach all that are near enough.
                for other in 0..n as Element {
                    let distance = self.network.arc(city, other);
                    if distance >= neighbours[tried - 1].1 && is_near(distance, best) {
                        try_city(other, distance, best);
                    }
                }
                tally.add(0, 2 * n as u64);
            }
            tally.add(0, 3 + 2 * tried as u64);
        }
    }

    #[inline]
    fn try_pair(
        &self,
        tour: Tour,
        one: usize,
        other: usize,
        best: &mut BestMove,
        tally: &mut Tally,
    ) {
        let (first, end) = (one.min(other), one.max(other));
        if end - first > 1 && tally.affords(1) {
            let made = self.network.arc(tour.start_of(first), tour.start_of(end))
                + self.network.arc(tour.order[first], tour.order[end]);
            tally.add(1, 10);
            let change = Move { kind: MoveKind::Reverse, from: first, to: end - 1 };
            best.offer(change, tour.cost + made - self.legs[first] - self.legs[end]);
        }
    }
}
