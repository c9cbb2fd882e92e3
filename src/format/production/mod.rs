//! Production plans, in a format of our own: TSPLIB's keywords, and a row for each item.

mod plan;
#[cfg(test)]
mod tests;

use serde_json::{Map, Value};

use super::family::{BuiltIn, Family, Format, Origin};
use super::known::Fingerprint;
use super::recognise::{Found, Reader, Resemblance, Source};
use super::solution::{self, SolutionFile};
use super::text::Keywords;
use super::{Data, Fault};
use crate::perm::Element;
use crate::problem::production::{Item, Period, Plant, Production};
use crate::problem::{Cost, Kind, MAX_COST, MAX_ELEMENTS, Units};

const CAPACITIES: [&str; 2] = ["MACHINING_CAPACITY", "ASSEMBLY_CAPACITY"];

pub const PRODUCTION: Family = Family {
    kind: Kind::Production,
    readers: &[Reader { resemblance, read }],
    variant_of: None,
    built_ins,
    best_known: "",
    generate: |options| Ok(write(&Plant::random(options.size, options.seed))),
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

fn resemblance(source: &Source) -> Resemblance {
    let is_typed = Keywords::glance(source.text, "TYPE").is_some_and(|name| name == "PRODUCTION");
    Resemblance::Marked.when(is_typed || Keywords::glance(source.text, CAPACITIES[0]).is_some())
}

fn read(source: &Source) -> Result<Vec<Found>, Fault> {
    let file = Keywords::parse(source.text)?;
    file.refuse_others(
        &["NAME", "COMMENT", "TYPE", "DIMENSION", CAPACITIES[0], CAPACITIES[1], "ITEM_SECTION"],
        &[],
    )?;
    let most = usize::try_from(MAX_COST).unwrap_or(usize::MAX);
    let [machining, assembly] = CAPACITIES.map(|key| {
        let mut entry = file.require(key)?;
        let capacity = entry.between(0, most, key)?;
        entry.expect_end(key).map(|()| capacity as Cost)
    });
    let section = file.require("ITEM_SECTION")?.with_comments('#');
    let n = section.lines().take(MAX_ELEMENTS + 1).count();
    if n > MAX_ELEMENTS {
        return Err(Fault::expected(
            section.line(),
            format_args!("at most {MAX_ELEMENTS} items"),
            "more",
        ));
    }
    if let Some(mut entry) = file.get("DIMENSION") {
        entry.between(n, n, "DIMENSION, the number of items")?;
    }
    let mut rows = vec![None; n];
    for mut row in section.lines() {
        let (line, number) = (row.line(), row.between(1, n, "an item")?);
        let parent = row
            .between(0, n, "a parent (0 for a product)")?
            .checked_sub(1)
            .map(|parent| parent as Element);
        let [work, earliness, tardiness] = ["the work", "an earliness cost", "a tardiness cost"]
            .map(|what| row.between(0, most, what).map(|value| value as Cost));
        let (work, earliness, tardiness) = (work?, earliness?, tardiness?);
        let due = row.between(0, Plant::LAST_DUE as usize, "a due period")? as Period;
        row.expect_end("the due period")?;
        if rows[number - 1]
            .replace((line, Item { parent, work, earliness, tardiness, due }))
            .is_some()
        {
            return Err(Fault::expected(line, format_args!("item {number} once"), "it again"));
        }
    }
    let (lines, items): (Vec<_>, _) = rows.into_iter().flatten().unzip();
    let plant = Plant { capacities: [machining?, assembly?], items };
    match plant.first_fault(&plant.children()) {
        Some((item, cause)) => {
            Err(Fault::invalid(lines[item], format_args!("item {} {cause}", item + 1)))
        }
        None => Ok(vec![Data::Production(plant).into()]),
    }
}

/// As the file gives it, after the item's number.
fn row(item: &Item) -> [Cost; 5] {
    [
        item.parent.map_or(0, |parent| parent + 1).into(),
        item.work,
        item.earliness,
        item.tardiness,
        item.due.into(),
    ]
}

fn write(plant: &Plant) -> String {
    let capacities: String = CAPACITIES
        .iter()
        .zip(plant.capacities)
        .map(|(key, capacity)| format!("{key}: {capacity}\n"))
        .collect();
    let line = |(number, item): (usize, &Item)| {
        format!("{number} {}\n", row(item).map(|cell| cell.to_string()).join(" "))
    };
    let items: String = (1..).zip(&plant.items).map(line).collect();
    format!(
        "TYPE: PRODUCTION\n{capacities}ITEM_SECTION\n# item parent work earliness tardiness due\n{items}EOF\n"
    )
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
            .and(items.iter().flat_map(row))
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
        Ok(SolutionFile {
            stated_cost: by_order.stated_cost,
            ..plan::judge(self, by_order.order, &periods)
        })
    }
}
