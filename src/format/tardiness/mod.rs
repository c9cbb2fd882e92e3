//! Files of jobs for one machine, with and without setups.

mod cicirello;
pub mod numbers;
mod orlib;
mod schedule;
#[cfg(test)]
mod tests;

pub(super) use cicirello::write as write_setups;

use super::data::Data;
use super::family::{BuiltIn, Family, Format, Origin};
use super::known::Fingerprint;
use super::solution::{self, SolutionFile};
use super::text::{Fault, csv_row};
use crate::perm::Element;
use crate::problem::tardiness::{Jobs, Tardiness};
use crate::problem::{DataError, Kind, Units};

/// The setups of more jobs would be more text than can be read back.
const MAX_GENERATED_WITH_SETUPS: usize = 4000;

pub const TARDINESS: Family = Family {
    kind: Kind::Tardiness,
    readers: &[orlib::WT],
    variant_of: None,
    built_ins: || {
        vec![
            built_in(
                "tardiness",
                30,
                include_str!("../../../instances/tardiness/tardiness-30.csv"),
            ),
            built_in(
                "tardiness",
                300,
                include_str!("../../../instances/tardiness/tardiness-300.csv"),
            ),
        ]
    },
    best_known: include_str!("../../../instances/best-known/tardiness.csv"),
    generate: |options| Ok(write_sheet(&Jobs::random(options.size, options.seed))),
};

pub const SETUPS: Family = Family {
    kind: Kind::Setups,
    readers: &[cicirello::CICIRELLO],
    variant_of: None,
    built_ins: || {
        vec![
            built_in("setups", 25, include_str!("../../../instances/setups/setups-25.instance")),
            built_in("setups", 100, include_str!("../../../instances/setups/setups-100.instance")),
        ]
    },
    best_known: include_str!("../../../instances/best-known/setups.csv"),
    generate: |options| {
        DataError::check_count(options.size, MAX_GENERATED_WITH_SETUPS, "jobs")?;
        Ok(cicirello::write(&Jobs::random_with_setups(options.size, options.seed), options.seed))
    },
};

fn built_in(problem: &str, jobs: usize, text: &'static str) -> BuiltIn {
    let summary = format!("{jobs} jobs on one machine");
    BuiltIn { name: format!("{problem}-{jobs}"), summary, origin: Origin::Text(text) }
}

/// Of jobs without setups.
pub(super) fn write_sheet(jobs: &Jobs) -> String {
    let row = |job: usize| {
        let [time, due] = [jobs.times[job], jobs.dues[job]].map(|it| jobs.time_units().show(it));
        let weight = Units::decimal(jobs.weight_decimals).show(jobs.weights[job]);
        csv_row([(job + 1).to_string(), time, weight, due])
    };
    csv_row(["job", "time", "weight", "due"]) + &(0..jobs.count()).map(row).collect::<String>()
}

impl Format for Tardiness {
    fn kind(&self) -> Kind {
        if self.jobs().has_setups() { Kind::Setups } else { Kind::Tardiness }
    }

    fn data(&self) -> Data {
        Data::Tardiness(self.jobs().clone())
    }

    fn fingerprint(&self) -> Fingerprint {
        let jobs = self.jobs();
        let lists = [&jobs.times, &jobs.weights, &jobs.dues, &jobs.setups];
        Fingerprint::new(jobs.cost_units(), &[jobs.count()])
            .and(lists.into_iter().flatten().copied())
    }

    fn write_csv(&self, order: &[Element]) -> String {
        schedule::write(self.jobs(), order)
    }

    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        schedule::read(self.jobs(), text)?.map_or_else(|| solution::read_order(self, text), Ok)
    }
}
