//! Job shop files.

mod matrix;
mod rows;
mod schedule;
#[cfg(test)]
mod tests;

pub(super) use matrix::write as write_instance;

use serde_json::{Map, Value};

use super::data::Data;
use super::family::{BuiltIn, Family, Format, Origin};
use super::known::Fingerprint;
use super::options::GenerateOptions;
use super::solution::{self, SolutionFile};
use super::text::{Fault, table_rows};
use crate::perm::{Element, Random};
use crate::problem::jobshop::{JobShop, Routes};
use crate::problem::{DataError, Kind, MAX_ELEMENTS};

const DEFAULT_MACHINES: usize = 10;

pub const JOB_SHOP: Family = Family {
    kind: Kind::JobShop,
    readers: &[matrix::TAILLARD, matrix::OR_LIBRARY, matrix::BARE, rows::READER],
    variant_of: None,
    built_ins: || {
        table_rows(include_str!("../../../instances/seeds/jobshop.csv"))
            .filter_map(taillard)
            .collect()
    },
    best_known: include_str!("../../../instances/best-known/jobshop.csv"),
    generate,
};

fn taillard([name, jobs, machines, time_seed, machine_seed]: [&str; 5]) -> Option<BuiltIn> {
    let (jobs, machines) = (jobs.parse().ok()?, machines.parse().ok()?);
    let (time_seed, machine_seed) = (time_seed.parse().ok()?, machine_seed.parse().ok()?);
    let make = move || Data::JobShop(Routes::taillard(jobs, machines, time_seed, machine_seed));
    let summary = format!("{jobs} jobs × {machines} machines, Taillard");
    Some(BuiltIn { name: name.into(), summary, origin: Origin::Generated(Box::new(make)) })
}

/// The size is the number of jobs.
fn generate(options: &GenerateOptions) -> Result<String, DataError> {
    let machines = options.machines.unwrap_or(DEFAULT_MACHINES);
    DataError::check_count(options.size.saturating_mul(machines), MAX_ELEMENTS, "operations")?;
    let mut seeds = Random::new(options.seed);
    Ok(matrix::write(&Routes::taillard(options.size, machines, seeds.bits(), seeds.bits())))
}

impl Format for JobShop {
    fn kind(&self) -> Kind {
        Kind::JobShop
    }

    fn data(&self) -> Data {
        Data::JobShop(self.routes().clone())
    }

    fn fingerprint(&self) -> Fingerprint {
        let numbers =
            self.operations().iter().flat_map(|it| [it.job as i64, it.machine as i64, it.time]);
        Fingerprint::new(self.routes().units, &[self.jobs(), self.routes().machines]).and(numbers)
    }

    fn labels_are_names(&self) -> bool {
        !self.routes().job_names.is_empty()
    }

    fn details(&self, order: &[Element]) -> Map<String, Value> {
        Map::from_iter([("starts".into(), schedule::write_starts(self, order))])
    }

    fn write_solution(&self, order: &[Element]) -> String {
        self.write_csv(order)
    }

    fn write_csv(&self, order: &[Element]) -> String {
        schedule::write_csv(self, order)
    }

    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        schedule::read_csv(self, text)?.map_or_else(|| solution::read_order(self, text), Ok)
    }

    fn read_result(&self, result: &Map<String, Value>) -> Result<SolutionFile, Fault> {
        let Some(starts) = result.get("starts") else { return solution::read_result(self, result) };
        schedule::read_starts(self, starts)
    }
}
