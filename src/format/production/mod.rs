//! Production files.

mod items;
mod plan;
#[cfg(test)]
mod tests;

pub(super) use items::write as write_instance;

use serde_json::{Map, Value};

use super::data::Data;
use super::family::{BuiltIn, Family, Format, Origin};
use super::known::Fingerprint;
use super::solution::{self, SolutionFile};
use super::text::Fault;
use crate::perm::Element;
use crate::problem::production::{Period, Plant, Production};
use crate::problem::{Kind, Units};

pub const PRODUCTION: Family = Family {
    kind: Kind::Production,
    readers: &[items::READER],
    variant_of: None,
    built_ins,
    best_known: "",
    generate: |options| Ok(items::write(&Plant::random(options.size, options.seed))),
};

fn built_ins() -> Vec<BuiltIn> {
    let files = [
        (30, include_str!("../../../instances/production/production-30.txt")),
        (200, include_str!("../../../instances/production/production-200.txt")),
    ];
    let entry = |(size, text)| BuiltIn {
        name: format!("production-{size}"),
        summary: format!("{size} items"),
        origin: Origin::Text(text),
    };
    files.map(entry).into()
}

impl Format for Production {
    fn kind(&self) -> Kind {
        Kind::Production
    }

    fn data(&self) -> Data {
        Data::Production(self.plant().clone())
    }

    fn fingerprint(&self) -> Fingerprint {
        let Plant { capacities, items } = self.plant();
        Fingerprint::new(Units::WHOLE, &[items.len()])
            .and(*capacities)
            .and(items.iter().flat_map(items::row))
    }

    fn details(&self, order: &[Element]) -> Map<String, Value> {
        Map::from_iter([("periods".into(), self.plan(order).into())])
    }

    fn write_solution(&self, order: &[Element]) -> String {
        self.write_csv(order)
    }

    fn write_csv(&self, order: &[Element]) -> String {
        plan::write(self, order)
    }

    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        plan::read(self, text)?.map_or_else(|| solution::read_order(self, text), Ok)
    }

    fn read_result(&self, result: &Map<String, Value>) -> Result<SolutionFile, Fault> {
        let by_order = solution::read_result(self, result)?;
        let Some(periods) = result.get("periods") else { return Ok(by_order) };
        let periods = serde_json::from_value::<Vec<Period>>(periods.clone()).ok();
        let periods = periods.filter(|periods| {
            periods.len() == by_order.order.len()
                && periods.iter().all(|&period| period <= Plant::LAST_PERIOD)
        });
        let periods = periods
            .ok_or_else(|| Fault::invalid(None, "`periods` must give a period for each item"))?;
        Ok(plan::judge(self, by_order.order, &periods))
    }
}
