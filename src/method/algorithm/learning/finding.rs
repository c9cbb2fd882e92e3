//! What the learning search has found out, for people.

use std::ops::Range;

use super::aspect::Aspect;
use super::guide::Guide;
use super::moves::Kind;
use crate::problem::Units;

/// An aspect whose forecast is trusted less than this is not said to matter.
const LEAST_TRUST: f32 = 0.2;

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    /// The one that best foretells what a move costs, if any does.
    aspect: Option<Aspect>,
    /// The moves that have paid most of late, and how far they go.
    kind: Kind,
    distances: Range<usize>,
    /// The usual size of a move's change in cost.
    typical_change: f64,
}

impl Finding {
    pub(super) fn of(guide: &Guide) -> Option<Self> {
        let trust = |aspect: &Aspect| guide.forecast.trust_in(*aspect);
        let aspect = Aspect::ALL.into_iter().max_by(|a, b| trust(a).total_cmp(&trust(b)));
        let (kind, distances) = guide.repertoire.best_paying()?;
        let aspect = aspect.filter(|aspect| trust(aspect) >= LEAST_TRUST);
        Some(Self { aspect, kind, distances, typical_change: guide.scale.typical()? })
    }

    /// Such as "neighbours matter; reversals pay, at distance 64-127; scale 1100".
    pub fn describe(&self, units: Units) -> String {
        let matter = match self.aspect {
            Some(Aspect::Neighbours) => "neighbours matter",
            Some(Aspect::Successors) => "successors matter",
            Some(Aspect::Precedences) => "precedences matter",
            Some(Aspect::Positions | Aspect::Lateness) => "positions matter",
            None => "no pattern stands out",
        };
        let moves = match self.kind {
            Kind::Swap => "swaps",
            Kind::Insertion => "insertions",
            Kind::Reversal => "reversals",
            Kind::Block => "block moves",
        };
        let reach = match (self.distances.start, self.distances.end - 1) {
            (least, most) if least == most => least.to_string(),
            (least, most) => format!("{least}-{most}"),
        };
        let typical = units.real(units.of_amount(self.typical_change));
        let rounded = format!("{typical:.1e}").parse().unwrap_or(typical);
        let scale = Units::FLOAT.show(Units::FLOAT.cost(rounded));
        format!("{matter}; {moves} pay, at distance {reach}; scale {scale}")
    }
}
