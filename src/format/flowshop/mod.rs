//! Flow shop files. The blocking and no-wait shops read the same ones.

mod matrix;
mod schedule;
#[cfg(test)]
mod tests;
pub mod variant;

pub(super) use matrix::write as write_instance;

use super::data::Data;
use super::family::{BuiltIn, Family, Format, Origin};
use super::known::Fingerprint;
use super::options::GenerateOptions;
use super::reader::Reader;
use super::solution::{self, SolutionFile};
use super::text::{Fault, table_rows};
use crate::perm::Element;
use crate::problem::flowshop::{FlowShop, NoWait, Shop, Waiting};
use crate::problem::{DataError, Kind};
use schedule::Timetable;

const DEFAULT_MACHINES: usize = 10;

const READERS: &[Reader] = &[matrix::TAILLARD, matrix::OR_LIBRARY, matrix::BARE];

pub const FLOW_SHOP: Family = Family {
    kind: Kind::FlowShop,
    readers: READERS,
    variant_of: None,
    built_ins: || taillard(Data::FlowShop),
    best_known: include_str!("../../../instances/best-known/flowshop.csv"),
    generate,
};

pub const BLOCKING: Family = Family {
    kind: Kind::Blocking,
    variant_of: Some(Kind::FlowShop),
    built_ins: || taillard(Data::Blocking),
    best_known: include_str!("../../../instances/best-known/blocking.csv"),
    ..FLOW_SHOP
};

pub const NO_WAIT: Family = Family {
    kind: Kind::NoWait,
    variant_of: Some(Kind::FlowShop),
    built_ins: || taillard(Data::NoWait),
    best_known: include_str!("../../../instances/best-known/nowait.csv"),
    ..FLOW_SHOP
};

fn taillard(data: fn(Shop) -> Data) -> Vec<BuiltIn> {
    let entry = |[name, jobs, machines, seed]: [&str; 4]| {
        let (jobs, machines, seed) =
            (jobs.parse().ok()?, machines.parse().ok()?, seed.parse().ok()?);
        Some(BuiltIn {
            name: name.into(),
            summary: format!("{jobs} jobs × {machines} machines, Taillard"),
            origin: Origin::Generated(Box::new(move || data(Shop::taillard(jobs, machines, seed)))),
        })
    };
    table_rows(include_str!("../../../instances/seeds/flowshop.csv")).filter_map(entry).collect()
}

fn generate(options: &GenerateOptions) -> Result<String, DataError> {
    let machines = options.machines.unwrap_or(DEFAULT_MACHINES);
    Shop::check_size(options.size, machines)?;
    Ok(matrix::write(&Shop::taillard(options.size, machines, options.seed)))
}

fn fingerprint(shop: &Shop) -> Fingerprint {
    Fingerprint::new(shop.units, &[shop.jobs(), shop.machines]).and(shop.times.iter().copied())
}

impl Format for FlowShop {
    fn kind(&self) -> Kind {
        if self.waiting() == Waiting::OnMachine { Kind::Blocking } else { Kind::FlowShop }
    }

    fn data(&self) -> Data {
        let data = if self.kind() == Kind::Blocking { Data::Blocking } else { Data::FlowShop };
        data(self.shop().clone())
    }

    fn fingerprint(&self) -> Fingerprint {
        fingerprint(self.shop())
    }

    fn write_csv(&self, order: &[Element]) -> String {
        Timetable::earliest(self.shop(), self.waiting(), order).write()
    }

    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        read_solution(self, self.shop(), self.waiting(), text)
    }
}

impl Format for NoWait {
    fn kind(&self) -> Kind {
        Kind::NoWait
    }

    fn data(&self) -> Data {
        Data::NoWait(self.shop().clone())
    }

    fn fingerprint(&self) -> Fingerprint {
        fingerprint(self.shop())
    }

    fn write_csv(&self, order: &[Element]) -> String {
        Timetable::earliest(self.shop(), Waiting::Never, order).write()
    }

    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        read_solution(self, self.shop(), Waiting::Never, text)
    }
}

fn read_solution(
    problem: &impl Format,
    shop: &Shop,
    waiting: Waiting,
    text: &str,
) -> Result<SolutionFile, Fault> {
    match Timetable::read(shop, waiting, text)? {
        Some(timetable) => Ok(timetable.judge()),
        None => solution::read_order(problem, text),
    }
}
