//! The methods by name, and their versions.

use super::domain::choice;
use crate::problem::Rule;

choice! {
    /// What drives a generation.
    Method {
        Ensemble = "ensemble",
        FixSet = "fixset",
        De = "de",
        Soma = "soma",
        PSoma = "psoma",
        Ga = "ga",
        Anneal = "anneal",
        Neh = "neh",
        Meta = "meta",
        Atcs = "atcs",
    }
    and
    /// An algorithm that a user has brought.
    External = "external"
}

impl Method {
    /// Goes up whenever the same inputs would take the method on another course.
    pub fn version(self) -> u32 {
        match self {
            Self::Ensemble => 1,
            Self::FixSet => 1,
            Self::De => 1,
            Self::Soma => 1,
            Self::PSoma => 1,
            Self::Ga => 1,
            Self::Anneal => 1,
            Self::Neh => 1,
            Self::Meta => 1,
            Self::Atcs => 1,
            Self::External => 1,
        }
    }

    /// The construction that a baseline consists of.
    pub fn rule(self) -> Option<Rule> {
        match self {
            Self::Neh => Some(Rule::Neh),
            Self::Meta => Some(Rule::Meta),
            Self::Atcs => Some(Rule::Atcs),
            _ => None,
        }
    }
}

/// The sets of methods that read a parameter.
pub mod used_by {
    use super::Method::{self, Anneal, De, Ensemble, FixSet, Ga, PSoma, Soma};

    pub const ENSEMBLE: &[Method] = &[Ensemble];
    pub const BREEDING: &[Method] = &[Ensemble, De, Soma, PSoma, Ga];
    pub const SEARCHING: &[Method] = &[Ensemble, FixSet, De, Soma, PSoma, Ga, Anneal];
}
