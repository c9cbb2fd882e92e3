//! What is in a slot, on its way into the population.

use serde::{Deserialize, Serialize};

use crate::method::population::Member;
use crate::method::solution::{OperatorName, Origin, Solution};
use crate::problem::Rule;

/// A child, or the renewal of a member. Members are named by their ids.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Candidate {
    Child {
        #[serde(alias = "breeder")]
        operator: OperatorName,
        parent: u64,
        /// Unknown in a record of format 1.
        #[serde(default)]
        birth: Option<BirthRecord>,
    },
    /// A solution that takes a member's place, whatever it costs.
    Renew { member: u64, source: Source },
}

/// What must be remembered of a child's birth, since its parent may be gone when it is offered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BirthRecord {
    pub generation: u64,
    pub parent: Solution,
}

/// Where a renewal comes from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Source {
    Itself,
    /// A rule and its variant.
    Construction(Rule, usize),
    NewPopul,
    /// This variant of the problem's own construction. It takes no member's place unless it beats the worst.
    Larger(usize),
}

impl Source {
    pub fn origin(self, member: Option<&Member>) -> Origin {
        match self {
            Self::Itself => member.map_or(Origin::Random, |member| member.origin.clone()),
            Self::Construction(..) | Self::Larger(_) => Origin::Construction,
            Self::NewPopul => Origin::Refill,
        }
    }
}

impl Candidate {
    /// Whether it is part of a start or a refill.
    pub fn renews(&self) -> bool {
        matches!(self, Self::Renew { source, .. } if !matches!(source, Source::Larger(_)))
    }

    /// If it is a child.
    pub fn operator(&self) -> Option<&OperatorName> {
        if let Self::Child { operator, .. } = self { Some(operator) } else { None }
    }

    pub fn parent_at_birth(&self) -> Option<&Solution> {
        if let Self::Child { birth: Some(birth), .. } = self { Some(&birth.parent) } else { None }
    }

    pub fn is_child_of(&self, member: &Member) -> bool {
        matches!(self, Self::Child { parent, .. } if *parent == member.id)
    }
}
