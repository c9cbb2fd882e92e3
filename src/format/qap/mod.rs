//! Quadratic assignment files.

mod floor;
pub mod qaplib;
mod sln;
#[cfg(test)]
mod tests;

pub(super) use qaplib::write as write_instance;

use super::data::Data;
use super::family::{BuiltIn, Family, Format, Origin};
use super::known::Fingerprint;
use super::options::GenerateOptions;
use super::solution::SolutionFile;
use super::text::Fault;
use crate::perm::Element;
use crate::problem::qap::{Matrices, Qap};
use crate::problem::{DataError, Kind, MAX_DENSE, Problem};

const TAILLARD_SEED: u64 = 123_456_789;
const TAILLARD_SIZES: [usize; 13] = [10, 12, 15, 17, 20, 25, 30, 35, 40, 50, 60, 80, 100];

pub const QAP: Family = Family {
    kind: Kind::Qap,
    readers: &[qaplib::READER],
    variant_of: None,
    built_ins: || [floor_of(50)].into_iter().chain(TAILLARD_SIZES.map(taillard)).collect(),
    best_known: include_str!("../../../instances/best-known/qap.csv"),
    generate: |options| {
        DataError::check_count(options.size, MAX_DENSE, "facilities")?;
        Ok(qaplib::write(&Matrices::taillard(options.size, options.seed)))
    },
};

/// Flows between departments, and sites on a grid.
pub fn generate_floor(
    &GenerateOptions { size, seed, .. }: &GenerateOptions,
) -> Result<String, DataError> {
    DataError::check_count(size, MAX_DENSE, "facilities")?;
    Ok(qaplib::write(&floor::floor(size, seed)))
}

fn floor_of(size: usize) -> BuiltIn {
    BuiltIn {
        name: format!("floor-{size}"),
        summary: format!("{size} facilities in departments, on a grid"),
        origin: Origin::Generated(Box::new(move || Data::Qap(floor::floor(size, 1).into()))),
    }
}

fn taillard(size: usize) -> BuiltIn {
    let make = move || {
        let mut matrices = Matrices::taillard(size, TAILLARD_SEED);
        // QAPLIB lists the matrix that was drawn second first, except at these two sizes.
        if !matches!(size, 50 | 100) {
            std::mem::swap(&mut matrices.a, &mut matrices.b);
        }
        Data::Qap(matrices.into())
    };
    BuiltIn {
        name: format!("tai{size}a"),
        summary: format!("{size} facilities, Taillard"),
        origin: Origin::Generated(Box::new(make)),
    }
}

impl Format for Qap {
    fn kind(&self) -> Kind {
        Kind::Qap
    }

    fn data(&self) -> Data {
        Data::Qap(self.matrices().clone())
    }

    fn fingerprint(&self) -> Fingerprint {
        let Matrices { a, b, .. } = &**self.matrices();
        Fingerprint::new(self.units(), &[self.size()]).and(a.iter().chain(b).copied())
    }

    fn write_solution(&self, order: &[Element]) -> String {
        sln::write(self, order)
    }

    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        sln::read(self, text)
    }
}
