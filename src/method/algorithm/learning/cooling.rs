//! The temperature. A run does not know when it will be stopped, so it cools in rounds, each
//! longer than the last. Whenever it is stopped, a round of a fair part of its length has ended.

use serde::{Deserialize, Serialize};

/// A round is so long, as a share of all the calls before it.
const GROWTH: f64 = 0.6;
/// A round ends at this share of the temperature that it began with.
const COOLING: f64 = 0.16;
/// The first descent ends when fewer of the moves than this improve.
const RUN_DRY: f64 = 0.19;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cooling {
    /// No move uphill, while the first rises are measured.
    Descent {
        improving: f64,
    },
    Round {
        began: u64,
        calls: u64,
        hottest: f64,
    },
    /// The first part of a round, from far above its own heat down to that.
    Reheat {
        began: u64,
        calls: u64,
        hottest: f64,
        /// The heat and the calls of the rest of the round.
        rest: (f64, u64),
    },
}

impl Cooling {
    pub const DESCENT: Self = Self::Descent { improving: 0.5 };

    /// A round that begins after so many `calls`, given the last `rises` of the moves that went
    /// uphill, in this `unit`.
    ///
    /// It is about so hot that each element has a few moves within reach. A round that has more
    /// calls for each pair of elements can afford to begin hotter.
    pub fn round(calls: u64, n: usize, mut rises: Vec<f32>, unit: f64) -> Self {
        if rises.is_empty() {
            return Self::DESCENT;
        }
        let rank = (4 * n).min(rises.len() / 8);
        let mut ranked = |rank| f64::from(*rises.select_nth_unstable_by(rank, f32::total_cmp).1);
        // Where few moves are allowed, the higher of these ranks is already a penalty.
        let rise = ranked(rank).min(100.0 * ranked(rank / 16));
        let length = GROWTH * calls as f64;
        let boldness = (length / (n as f64 * n as f64)).sqrt().sqrt().min(2.0);
        Self::Round {
            began: calls,
            calls: length as u64 + 1,
            hottest: 0.5 * boldness * rise * unit,
        }
    }

    /// This round, with a `share` of it spent on cooling from `heat`.
    pub fn reheated(&self, heat: f64, share: f64) -> Self {
        let &Self::Round { began, calls, hottest } = self else { return self.clone() };
        let part = |share: f64| (share * calls as f64) as u64 + 1;
        Self::Reheat {
            began,
            calls: part(share),
            hottest: heat,
            rest: (hottest, part(1.0 - share)),
        }
    }

    /// If this is a reheat, what is left of its round.
    pub fn rest_of_round(&self) -> Option<Self> {
        let &Self::Reheat { began, calls, rest: (hottest, left), .. } = self else { return None };
        Some(Self::Round { began: began + calls, calls: left, hottest })
    }

    pub fn temperature(&self, now: u64) -> f64 {
        let (began, calls, hottest, cooling) = match *self {
            Self::Descent { .. } => return 0.0,
            Self::Round { began, calls, hottest } => (began, calls, hottest, COOLING),
            Self::Reheat { began, calls, hottest, rest } => {
                (began, calls, hottest, rest.0 / hottest)
            }
        };
        hottest * libm::pow(cooling, (now - began) as f64 / calls as f64)
    }

    pub fn note(&mut self, improves: bool, n: usize) {
        if let Self::Descent { improving } = self {
            *improving += (f64::from(improves) - *improving) / (4 * n) as f64;
        }
    }

    pub fn has_ended(&self, now: u64) -> bool {
        match *self {
            Self::Descent { improving } => improving < RUN_DRY,
            Self::Round { began, calls, .. } | Self::Reheat { began, calls, .. } => {
                now >= began + calls
            }
        }
    }
}
