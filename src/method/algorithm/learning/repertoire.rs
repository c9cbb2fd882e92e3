//! Which kinds of move pay, and over what distance. Those that do are drawn more often.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::moves::{Class, Kind, Move};
use crate::perm::Random;

/// The classes are dealt so many tickets, and a draw takes one.
const TICKETS: usize = 256;
/// The share of the tickets that goes to all classes alike, so that none is forgotten.
const CURIOSITY: f64 = 0.02;
/// What the calls so far still weigh after a review.
const MEMORY: f64 = 0.978;
/// A class counts as having had so many further calls with its kind's mean payoff.
const PRIOR_CALLS: f64 = 6.0;
/// A class's mean rise follows about so many of its latest calls.
const LATEST_CALLS: f32 = 50.0;

/// What is known about a class.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Account {
    class: Class,
    /// Its weight before any call. Short moves are few and are soon used up, so it grows with the
    /// number of moves in the class, to the power 1.5.
    breadth: f64,
    payoff: f64,
    calls: f64,
    pub mean_rise: f32,
    /// The mean error of the forecasts.
    pub error: f32,
    averaged: f32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Repertoire {
    n: usize,
    /// By kind, then by band.
    accounts: Vec<Account>,
    tickets: Vec<Class>,
}

impl Repertoire {
    /// For at least two elements.
    pub fn new(n: usize) -> Self {
        let account = |class: Class| {
            // Between neighbours all kinds are the same move.
            let is_own = class.band > 0 || class.kind == Kind::Insertion;
            let moves: f64 = distances(class, n).map(|distance| (n - distance) as f64).sum();
            let breadth = if is_own { moves * moves.sqrt() } else { 0.0 };
            Account {
                class,
                breadth,
                payoff: 0.0,
                calls: 0.0,
                mean_rise: 0.0,
                error: 0.0,
                averaged: 0.0,
            }
        };
        let bands = (n.max(2) - 1).ilog2() as u8 + 1;
        let classes =
            Kind::ALL.into_iter().flat_map(|kind| (0..bands).map(move |band| Class { kind, band }));
        Self { n, accounts: classes.map(account).collect(), tickets: Vec::new() }
    }

    #[inline]
    fn bands(&self) -> usize {
        self.accounts.len() / Kind::ALL.len()
    }

    #[inline]
    fn index(&self, class: Class) -> usize {
        class.kind as usize * self.bands() + usize::from(class.band)
    }

    #[inline]
    pub fn account(&self, class: Class) -> &Account {
        &self.accounts[self.index(class)]
    }

    /// It must have been reviewed once.
    #[inline]
    pub fn draw(&self, random: &mut Random) -> Move {
        let bits = random.bits();
        let class = self.tickets[bits as usize % TICKETS];
        let (is_forward, is_short) = (bits & 1 << 8 == 0, bits & 1 << 9 == 0);
        let Range { start, end } = distances(class, self.n);
        let distance = random.between(start, end - 1);
        let first = random.below(self.n - distance);
        let length = match class.kind {
            Kind::Block => (2 + random.below(if is_short { 2 } else { distance })).min(distance),
            _ => 1,
        };
        let (from, to) =
            if is_forward { (first, first + distance) } else { (first + distance, first) };
        Move { class, from, to, length }
    }

    pub fn enter(&mut self, class: Class, payoff: f64, rise: f32, error: f32) {
        let index = self.index(class);
        let account = &mut self.accounts[index];
        account.payoff += payoff;
        account.calls += 1.0;
        account.averaged = (account.averaged + 1.0).min(LATEST_CALLS);
        account.mean_rise += (rise - account.mean_rise) / account.averaged;
        account.error += (error - account.error) / account.averaged;
    }

    /// Deals the tickets anew, by breadth × payoff per call.
    pub fn review(&mut self, random: &mut Random) {
        let rate = |accounts: &[Account], prior: f64| {
            let payoff: f64 = accounts.iter().map(|account| account.payoff).sum();
            let calls: f64 = accounts.iter().map(|account| account.calls).sum();
            (payoff + PRIOR_CALLS * prior) / (calls + PRIOR_CALLS)
        };
        let overall = rate(&self.accounts, 0.01);
        let mut weights = Vec::with_capacity(self.accounts.len());
        for of_kind in self.accounts.chunks(self.bands()) {
            let prior = rate(of_kind, overall);
            weights.extend(of_kind.chunks(1).map(|one| one[0].breadth * rate(one, prior)));
        }
        let total: f64 = weights.iter().sum();
        let classes = weights.iter().filter(|&&weight| weight > 0.0).count() as f64;

        // Systematic sampling: each class gets its share of the tickets, to within one.
        let mut due = random.unit();
        self.tickets.clear();
        for (account, weight) in self.accounts.iter_mut().zip(weights).filter(|(_, it)| *it > 0.0) {
            due += TICKETS as f64 * ((1.0 - CURIOSITY) * weight / total + CURIOSITY / classes);
            self.tickets.resize(due as usize, account.class);
            account.payoff *= MEMORY;
            account.calls *= MEMORY;
        }
        self.tickets.resize(TICKETS, self.tickets[0]);
    }

    /// The kind with the highest payoff lately, and the distances at which it had the most.
    pub fn best_paying(&self) -> Option<(Kind, Range<usize>)> {
        let payoff = |accounts: &[Account]| accounts.iter().map(|it| it.payoff).sum::<f64>();
        let of_kind =
            self.accounts.chunks(self.bands()).max_by(|a, b| payoff(a).total_cmp(&payoff(b)))?;
        let best = of_kind.iter().max_by(|a, b| a.payoff.total_cmp(&b.payoff))?;
        (best.payoff > 0.0).then(|| (best.class.kind, distances(best.class, self.n)))
    }
}

#[inline]
fn distances(class: Class, n: usize) -> Range<usize> {
    1 << class.band..(2 << class.band).min(n)
}
