//! What the operators and the FixSet work on.

use super::Method::{De, Ensemble, FixSet, PSoma, Soma};
use super::{Need, choice, parameters};

choice! {
    /// The elements' labels and positions, as the papers print it, or the problem's own attributes and steps.
    SpaceChoice {
        Labels = "labels",
        Own = "own",
    }
}

pub const ON_LABELS: Need = Need::Is("space", &["labels"]);
pub const IN_OWN_SPACE: Need = Need::Is("space", &["own"]);

parameters! {
    SpaceParams in "Population", by &[Ensemble, FixSet, De, Soma, PSoma], if [];
    /// Work on labels and positions, as printed, or on the problem's own structure.
    space: SpaceChoice = SpaceChoice::Labels, "Space", SpaceChoice::DOMAIN;
}

impl SpaceParams {
    pub fn is_own(self) -> bool {
        self.space == SpaceChoice::Own
    }
}
