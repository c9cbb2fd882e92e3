//! A permutation with its cost, and what made it.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::perm::Element;
use crate::problem::{Cost, Problem};

/// A permutation and its cost. The cheaper is the lesser.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Solution {
    pub cost: Cost,
    pub order: Arc<[Element]>,
}

impl Solution {
    /// `order`, which is known to cost `cost`, in the problem's canonical form.
    pub fn canonical(problem: &dyn Problem, mut order: Vec<Element>, cost: Cost) -> Self {
        problem.canonicalize(&mut order);
        Self { cost, order: order.into() }
    }
}

/// What made a solution.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    Random,
    Structured,
    Given,
    Construction,
    Refill,
    LocalMinimum,
    Annealing,
    /// From another island.
    Migrant,
    /// From a user's algorithm.
    External,
    #[serde(alias = "Breeder")]
    Operator(OperatorName),
}

/// The key of an operator, such as `de`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "StoredName", into = "String")]
pub struct OperatorName(Cow<'static, str>);

impl OperatorName {
    /// Format 1 stored an operator as its place in this list.
    const IN_FORMAT_1: [&str; 6] = ["fixset", "de", "soma", "psoma", "ga", "own"];

    pub const fn new(name: &'static str) -> Self {
        Self(Cow::Borrowed(name))
    }

    pub(in crate::method) fn in_format_1(index: usize) -> Self {
        Self::new(Self::IN_FORMAT_1.get(index).unwrap_or(&"unknown"))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for OperatorName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.0)
    }
}

#[derive(Deserialize)]
#[serde(untagged)]
enum StoredName {
    Name(String),
    Index(usize),
}

impl From<StoredName> for OperatorName {
    fn from(stored: StoredName) -> Self {
        match stored {
            StoredName::Name(name) => Self(name.into()),
            StoredName::Index(index) => Self::in_format_1(index),
        }
    }
}

impl From<OperatorName> for String {
    fn from(name: OperatorName) -> Self {
        name.0.into()
    }
}
