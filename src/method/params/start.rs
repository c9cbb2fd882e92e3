//! What the first population is made of.

use super::Need::{All, Any, AtStart, Is, IsNot};
use super::{Domain, Need, choice, parameters, used_by};
use crate::problem::Rule;

choice! {
    /// What the first population is made of, beside random orders.
    Start {
        Random = "random",
        Neh = "neh",
        Meta = "meta",
        Atcs = "atcs",
        Own = "own",
    }
}

const REBUILDS: Need = All(&[Is("method", &["ensemble"]), Need::on("rebuild"), Need::REFILLS]);

parameters! {
    StartParams in "Population", by used_by::SEARCHING, if [];
    /// The construction that seeds the first population; own is the problem's best.
    start: Start = Start::Random, "Start", Start::DOMAIN, if [Any(&[AtStart, REBUILDS])];
    /// How many of the first members that construction builds.
    constructed: usize = 1, "Built", Domain::whole(1, 5000, 0), if [AtStart, IsNot("start", "random")];
}

impl Start {
    pub fn rule(self) -> Option<Rule> {
        match self {
            Self::Random => None,
            Self::Neh => Some(Rule::Neh),
            Self::Meta => Some(Rule::Meta),
            Self::Atcs => Some(Rule::Atcs),
            Self::Own => Some(Rule::Own),
        }
    }
}
