//! Graph files, and METIS's partition files.

pub mod edges;
mod metis;
mod parts;
#[cfg(test)]
mod tests;

pub(super) use metis::write as write_instance;

use super::data::Data;
use super::family::{BuiltIn, Family, Format, Origin};
use super::known::Fingerprint;
use super::solution::SolutionFile;
use super::text::Fault;
use crate::perm::Element;
use crate::problem::partition::{Graph, Partition};
use crate::problem::{Kind, Problem};

/// The mean degree of a generated graph.
const DEGREE: f64 = 5.0;

pub const PARTITION: Family = Family {
    kind: Kind::Partition,
    readers: &[metis::READER, edges::LIST],
    variant_of: None,
    built_ins: || {
        vec![
            built_in(60, "geometric", |size| Graph::geometric(size, 2.0 * DEGREE, 1)),
            built_in(250, "random", |size| Graph::random(size, DEGREE, 1)),
            built_in(1000, "geometric", |size| Graph::geometric(size, 2.0 * DEGREE, 1)),
            built_in(2000, "random", |size| Graph::random(size, DEGREE, 1)),
        ]
    },
    best_known: include_str!("../../../instances/best-known/partition.csv"),
    generate: |options| Ok(metis::write(&Graph::random(options.size, DEGREE, options.seed))),
};

fn built_in(size: usize, kind: &str, make: fn(usize) -> Graph) -> BuiltIn {
    BuiltIn {
        name: format!("partition-{size}"),
        summary: format!("{size} vertices, a {kind} graph"),
        origin: Origin::Generated(Box::new(move || Data::Partition(make(size)))),
    }
}

impl Format for Partition {
    fn kind(&self) -> Kind {
        Kind::Partition
    }

    fn data(&self) -> Data {
        Data::Partition(self.graph().clone())
    }

    fn fingerprint(&self) -> Fingerprint {
        let ends = self.graph().edges.iter().flat_map(|&(low, high)| [low, high]);
        Fingerprint::new(self.units(), &[self.size()]).and(ends.map(i64::from))
    }

    fn write_solution(&self, order: &[Element]) -> String {
        parts::write(order)
    }

    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        parts::read(self, text)
    }
}
