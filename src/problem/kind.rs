//! The names of the built-in problems.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// One of the eleven built-in problems.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    FlowShop,
    Blocking,
    NoWait,
    JobShop,
    Tardiness,
    Setups,
    Tsp,
    Qap,
    Cvrp,
    Partition,
    Production,
}

/// In the order of the variants.
const TABLE: [(Kind, &str, &str); 11] = [
    (Kind::FlowShop, "flowshop", "permutation flow shop: makespan"),
    (Kind::Blocking, "blocking", "flow shop without buffers: makespan"),
    (Kind::NoWait, "nowait", "flow shop in which no job waits: makespan"),
    (Kind::JobShop, "jobshop", "job shop: makespan"),
    (Kind::Tardiness, "tardiness", "one machine: total weighted tardiness"),
    (Kind::Setups, "setups", "one machine with setup times: total weighted tardiness"),
    (Kind::Tsp, "tsp", "travelling salesman, symmetric or not: tour length"),
    (Kind::Qap, "qap", "quadratic assignment: flow × distance"),
    (Kind::Cvrp, "cvrp", "capacitated vehicle routing: total distance"),
    (Kind::Partition, "partition", "graph bisection: edges cut"),
    (Kind::Production, "production", "multi-level production planning: earliness and tardiness"),
];

impl Kind {
    pub fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|row| row.0)
    }

    /// As typed after `--problem`.
    pub fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub fn description(self) -> &'static str {
        TABLE[self as usize].2
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for Kind {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::all().find(|kind| kind.name().eq_ignore_ascii_case(text)).ok_or_else(|| {
            let names: Vec<_> = Self::all().map(Self::name).collect();
            format!("there is no problem {text:?}; choose from {}", names.join(", "))
        })
    }
}
