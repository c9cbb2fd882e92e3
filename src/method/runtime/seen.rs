//! The costs of the latest orders, so that none of them takes a second call.

use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use crate::perm::Element;
use crate::problem::Cost;

/// Up to so many elements, every order has a place of its own.
const FEW_ELEMENTS: usize = 7;
const PLACES: usize = 8192;
/// A fingerprint may stand in any of so many places in a row, and ousts the oldest.
const WAYS: usize = 8;

/// Never 0. Two different orders have the same one about once in 2⁶³ times.
pub type Fingerprint = u64;

pub fn fingerprint(order: &[Element]) -> Fingerprint {
    if order.len() <= FEW_ELEMENTS {
        let lower_later = |at: usize| order[at..].iter().filter(|&&it| it < order[at]).count();
        let rank = (0..order.len()).fold(0, |rank, at| rank * (order.len() - at) + lower_later(at));
        return rank as u64 + 1;
    }
    let fold = |a: u64, b: u64| {
        let product = u128::from(a) * u128::from(b);
        product as u64 ^ (product >> 64) as u64
    };
    let take_in = |hash: u64, elements: &[Element]| {
        // An element has 17 bits.
        let word = elements.iter().fold(0, |word, &it| word << 21 | u64::from(it));
        fold(hash ^ word, 0x9e37_79b9_7f4a_7c15)
    };
    order.chunks(3).fold(0x243f_6a88_85a3_08d3, take_in) | 1 << 63
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Entry(Fingerprint, Cost);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Seen {
    /// In each row of [`WAYS`], the latest first.
    entries: Vec<Entry>,
    /// How many orders are yet to be seen, if they can all be remembered.
    unseen: Option<usize>,
}

impl Seen {
    pub fn new(n: usize) -> Self {
        let unseen = (n <= FEW_ELEMENTS).then(|| (1..=n).product());
        Self { entries: vec![Entry::default(); PLACES], unseen }
    }

    fn row(fingerprint: Fingerprint) -> std::ops::Range<usize> {
        let first = fingerprint as usize % (PLACES / WAYS) * WAYS;
        first..first + WAYS
    }

    pub fn cost_of(&self, fingerprint: Fingerprint) -> Option<Cost> {
        self.entries[Self::row(fingerprint)].iter().find(|it| it.0 == fingerprint).map(|it| it.1)
    }

    pub fn note(&mut self, fingerprint: Fingerprint, cost: Cost) {
        let row = &mut self.entries[Self::row(fingerprint)];
        let known = row.iter().position(|entry| entry.0 == fingerprint);
        row.copy_within(..known.unwrap_or(WAYS - 1), 1);
        row[0] = Entry(fingerprint, cost);
        self.unseen = self.unseen.map(|unseen| unseen - usize::from(known.is_none()));
    }

    pub fn is_complete(&self) -> bool {
        self.unseen == Some(0)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..])
    }
}

/// What was seen, lent to the ensemble's operators. What they evaluate is only added afterwards,
/// so that their threads cannot affect each other.
pub struct Recall<'a> {
    seen: &'a Seen,
    news: Mutex<Vec<(Fingerprint, Cost)>>,
    /// Whether one child is bred at a time, which may then recall the news too.
    is_alone: bool,
}

impl<'a> Recall<'a> {
    pub(in crate::method) fn of(seen: &'a Seen, is_alone: bool) -> Self {
        Self { seen, news: Mutex::default(), is_alone }
    }

    pub fn cost_of(&self, order: &[Element]) -> Option<Cost> {
        let wanted = fingerprint(order);
        self.seen.cost_of(wanted).or_else(|| {
            let news = self.is_alone.then(|| self.news.lock().ok())??;
            news.iter().find(|&&(known, _)| known == wanted).map(|&(_, cost)| cost)
        })
    }

    pub fn note(&self, order: &[Element], cost: Cost) {
        self.news.lock().unwrap_or_else(PoisonError::into_inner).push((fingerprint(order), cost));
    }

    pub(in crate::method) fn into_news(self) -> Vec<(Fingerprint, Cost)> {
        let mut news = self.news.into_inner().unwrap_or_else(PoisonError::into_inner);
        news.sort_unstable();
        news
    }
}
