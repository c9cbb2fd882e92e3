//! Vehicle routing files.

mod generate;
mod routes;
mod sheet;
mod taillard;
#[cfg(test)]
mod tests;
mod vrp;

use serde_json::{Map, Value};

use super::family::{BuiltIn, Family, Format, Origin};
use super::known::{self, Fingerprint};
use super::solution::SolutionFile;
use super::text::{Decimal, FixedPoint};
use super::{Data, Fault, Rounding, tsplib};
use crate::perm::Element;
use crate::problem::cvrp::{Cvrp, Deliveries, Terms};
use crate::problem::distances::Geometry;
use crate::problem::{Kind, Problem};

pub const CVRP: Family = Family {
    kind: Kind::Cvrp,
    readers: &[vrp::CVRPLIB, vrp::SOLOMON, taillard::TAILLARD, sheet::CSV],
    variant_of: None,
    built_ins,
    best_known: include_str!("../../../instances/best-known/cvrp.csv"),
    generate: generate::uchoa,
};

fn built_ins() -> Vec<BuiltIn> {
    let entry = |(customers, text)| BuiltIn {
        name: format!("cvrp-{customers}"),
        summary: format!("{customers} customers, after Uchoa et al."),
        origin: Origin::Text(text),
    };
    let small = (40, include_str!("../../../instances/cvrp/cvrp-40.vrp"));
    [small, (300, include_str!("../../../instances/cvrp/cvrp-300.vrp"))].map(entry).into()
}

/// A number with its line.
type Entry = (usize, Decimal);

/// The [`Terms`] as a file has them.
struct Written {
    /// For each node, the depot first.
    demands: Vec<Entry>,
    capacity: Decimal,
    limit: Option<Entry>,
    service: Option<Entry>,
    names: Vec<String>,
}

impl Written {
    fn with(&self, geometry: Geometry, notes: &mut Vec<String>) -> Result<Deliveries, Fault> {
        let loads: Vec<_> = self.demands.iter().map(|it| it.1).chain([self.capacity]).collect();
        let FixedPoint { values: mut demands, units: load_units, note } = FixedPoint::new(&loads)?;
        notes.extend(note);
        let capacity = demands.pop().unwrap_or_default();
        for (node, (&demand, &(line, _))) in demands.iter().zip(&self.demands).enumerate() {
            if node == 0 && demand != 0 {
                return Err(Fault::expected(
                    line,
                    "no demand at the depot",
                    load_units.show(demand),
                ));
            }
            if demand > capacity {
                let expected =
                    format!("a demand within the capacity of {}", load_units.show(capacity));
                return Err(Fault::expected(line, expected, load_units.show(demand)));
            }
        }
        let as_distance = |(line, number): Entry| {
            let cause = "this number is too large, or has more decimals than the distances";
            number.in_units(geometry.units()).ok_or_else(|| Fault::invalid(line, cause))
        };
        // Some files write a limit of 0 for none.
        let limit = self.limit.map(as_distance).transpose()?.filter(|&limit| limit > 0);
        let service = self.service.filter(|_| limit.is_some()).map_or(Ok(0), as_distance)?;
        let names = self.names.clone();
        Ok(Deliveries {
            geometry,
            terms: Terms { demands, capacity, load_units, limit, service, names },
        })
    }

    /// Rounds distances between coordinates as `asked`, or else as the instance's set does.
    fn with_rounding(
        &self,
        geometry: Geometry,
        asked: Option<Rounding>,
        notes: &mut Vec<String>,
    ) -> Result<Data, Fault> {
        let Geometry::Points { metric, places, .. } = geometry else {
            return Ok(Data::Cvrp(self.with(geometry, notes)?));
        };
        let points = |exact| Geometry::Points { metric, exact, places: places.clone() };
        let is_published = |&exact: &bool| {
            self.with(points(exact), &mut Vec::new()).is_ok_and(|it| {
                known::look_up(Kind::Cvrp, fingerprint(&it.geometry, &it.terms)).is_some()
            })
        };
        let convention = [false, true].into_iter().find(is_published);
        let exact = asked.map(|it| it == Rounding::Exact).or(convention).unwrap_or(false);
        let (chosen, other) =
            if exact { ("not rounded", Rounding::Round) } else { ("rounded", Rounding::Exact) };
        let reason = match (asked, convention) {
            (None, Some(_)) => {
                format!(", as is usual for this instance; --rounding {other} changes that")
            }
            (None, None) => format!("; --rounding {other} changes that"),
            (Some(_), Some(usual)) if usual != exact => {
                format!("; the best known cost holds only with --rounding {other}")
            }
            (Some(_), _) => ", as asked".into(),
        };
        notes.push(format!("distances are {chosen}{reason}"));
        Ok(Data::Cvrp(self.with(points(exact), notes)?))
    }
}

fn fingerprint(geometry: &Geometry, terms: &Terms) -> Fingerprint {
    let vehicle = [terms.capacity, terms.limit.unwrap_or(-1), terms.service];
    tsplib::fingerprint(geometry).and(terms.demands.iter().copied()).and(vehicle)
}

impl Format for Cvrp {
    fn kind(&self) -> Kind {
        Kind::Cvrp
    }

    fn data(&self) -> Data {
        Data::Cvrp(Deliveries {
            geometry: self.distances().geometry().clone(),
            terms: self.terms().clone(),
        })
    }

    fn fingerprint(&self) -> Fingerprint {
        fingerprint(self.distances().geometry(), self.terms())
    }

    fn details(&self, order: &[Element]) -> Map<String, Value> {
        let numbers = |route: &[Element]| route.iter().map(|it| it + 1).collect::<Value>();
        Map::from_iter([("routes".into(), self.split(order).into_iter().map(numbers).collect())])
    }

    fn write_solution(&self, order: &[Element]) -> String {
        routes::write(self, order) + &format!("Cost {}\n", self.units().show(self.cost(order)))
    }

    fn write_csv(&self, order: &[Element]) -> String {
        routes::write_csv(self, order)
    }

    fn read_solution(&self, text: &str) -> Result<SolutionFile, Fault> {
        routes::read(self, text)
    }

    fn read_result(&self, result: &Map<String, Value>) -> Result<SolutionFile, Fault> {
        routes::read_result(self, result)
    }
}
