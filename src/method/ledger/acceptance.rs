//! How many of each operator's recent children were accepted.

use std::fmt;

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::method::runtime::stored_as_tuple;
use crate::method::solution::OperatorName;

/// What a child weighs in the rate of acceptance one generation later.
const MEMORY: f64 = 0.9;
/// Below this weight of children an operator counts as idle.
const IDLE: f64 = 1e-4;

/// For each operator, the weight of its recent children, and of those that were accepted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredAcceptance")]
pub struct Acceptance {
    operators: Vec<Weights>,
}

#[derive(Clone, Debug, PartialEq)]
struct Weights {
    operator: OperatorName,
    accepted: f64,
    offered: f64,
}

stored_as_tuple!(Weights { operator, accepted, offered });

impl Acceptance {
    pub(in crate::method) fn count(&mut self, operator: &OperatorName, accepted: bool) {
        let accepted = f64::from(accepted);
        match self.operators.iter_mut().find(|weights| weights.operator == *operator) {
            Some(weights) => {
                weights.accepted += accepted;
                weights.offered += 1.0;
            }
            None => {
                self.operators.push(Weights { operator: operator.clone(), accepted, offered: 1.0 })
            }
        }
    }

    pub(in crate::method) fn fade(&mut self) {
        for weights in &mut self.operators {
            weights.accepted *= MEMORY;
            weights.offered *= MEMORY;
        }
    }

    /// The share that was accepted, for each operator that is not idle.
    pub fn rates(&self) -> Rates {
        let busy = self.operators.iter().filter(|weights| weights.offered > IDLE);
        Rates(busy.map(|it| (it.operator.clone(), (it.accepted / it.offered) as f32)).collect())
    }
}

/// For each operator that had children lately, the share of them that was accepted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rates(Vec<(OperatorName, f32)>);

impl Rates {
    pub fn of(&self, operator: &str) -> Option<f32> {
        self.0.iter().find(|(name, _)| name.as_str() == operator).map(|&(_, rate)| rate)
    }
}

impl Serialize for Rates {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, rate)| (name, rate)))
    }
}

impl<'de> Deserialize<'de> for Rates {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self::default())
    }
}

impl<'de> Visitor<'de> for Rates {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a rate for each operator")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }

    /// Format 1 stored them by the operator's place.
    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        let mut place = 0;
        while let Some(rate) = list.next_element::<Option<f32>>()? {
            self.0.extend(rate.map(|rate| (OperatorName::in_format_1(place), rate)));
            place += 1;
        }
        Ok(self)
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct StoredAcceptance {
    operators: Vec<Weights>,
    /// Format 1: accepted and offered, by the operator's place.
    weights: [(f64, f64); 6],
}

impl From<StoredAcceptance> for Acceptance {
    fn from(StoredAcceptance { mut operators, weights }: StoredAcceptance) -> Self {
        let named = weights.into_iter().enumerate().map(|(index, (accepted, offered))| Weights {
            operator: OperatorName::in_format_1(index),
            accepted,
            offered,
        });
        operators.extend(named.filter(|weights| weights.offered > 0.0));
        Self { operators }
    }
}
