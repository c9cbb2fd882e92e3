//! How often a vote is right, by the share of the voters that agree.

use crate::engine::evidence::{Reference, aligned};
use crate::method::Solution;
use crate::perm;
use crate::problem::Problem;
use crate::problem::space::{Attribute, AttributeKind};

/// A curve has a point at each multiple of Φ's own step.
const STEPS: u32 = 20;

#[derive(Clone, Debug, PartialEq)]
pub struct Calibration {
    /// By their number of votes, how many attributes there are, and how many of them are right.
    counts: Vec<Count>,
    /// How many attributes the reference has.
    whole: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Count {
    all: usize,
    right: usize,
}

/// What a vote comes to, if all is fixed that a `share` of the voters or more have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outcome {
    pub share: f64,
    pub fixed: usize,
    /// As a share of one solution's attributes. Up to a share of one half, rivals both count.
    pub fixed_share: f64,
    /// The share of them that the reference has; `None` of none.
    pub precision: Option<f64>,
}

impl Calibration {
    /// The voters are aligned with the best of them, so that the reference has no say in the vote.
    /// `None` if there are none.
    pub fn of(
        voters: &[Solution],
        kind: AttributeKind,
        problem: &dyn Problem,
        reference: &Reference,
    ) -> Option<Self> {
        let space = problem.space();
        let best = &voters.iter().min_by_key(|voter| voter.cost)?.order;
        let right = reference.attributes(problem, kind, best);
        let mut counts = vec![Count::default(); voters.len() + 1];
        let mut count = |attribute: Attribute, votes: usize| {
            counts[votes].all += 1;
            counts[votes].right += usize::from(right.has(attribute));
        };
        let of_reference = space.attributes_of(kind, &reference.solution.order, best);
        if kind == AttributeKind::Order {
            let mut places = vec![Vec::with_capacity(voters.len()); problem.size()];
            for voter in voters {
                let own = perm::inverse(&voter.order);
                places.iter_mut().zip(own).for_each(|(places, place)| places.push(place));
            }
            for &Attribute(first, second) in &of_reference {
                let both = places[first as usize].iter().zip(&places[second as usize]);
                let votes = both.filter(|(first, second)| first < second).count();
                count(Attribute(first, second), votes);
                count(Attribute(second, first), voters.len() - votes);
            }
        } else {
            let ballot = |voter: &Solution| {
                space.attributes_of(kind, &aligned(problem, kind, &voter.order, best), best)
            };
            let mut votes: Vec<_> = voters.iter().flat_map(ballot).collect();
            votes.sort_unstable();
            votes.chunk_by(PartialEq::eq).for_each(|same| count(same[0], same.len()));
        }
        Some(Self { counts, whole: of_reference.len() })
    }

    pub fn voters(&self) -> usize {
        self.counts.len() - 1
    }

    pub fn at(&self, share: f64) -> Outcome {
        let least = ((share * self.voters() as f64 - 1e-9).ceil() as usize).max(1);
        let agreed = || self.counts.iter().skip(least);
        let fixed = agreed().map(|count| count.all).sum::<usize>();
        let right = agreed().map(|count| count.right).sum::<usize>();
        Outcome {
            share,
            fixed,
            fixed_share: fixed as f64 / self.whole.max(1) as f64,
            precision: (fixed > 0).then(|| right as f64 / fixed as f64),
        }
    }

    /// Of all that more than half of the voters have.
    pub fn of_majority(&self) -> Outcome {
        self.at((self.voters() / 2 + 1) as f64 / self.voters() as f64)
    }

    /// At the shares 0.05, 0.1, … 1.
    pub fn curve(&self) -> impl Iterator<Item = Outcome> {
        (1..=STEPS).map(|step| self.at(f64::from(step) / f64::from(STEPS)))
    }
}
