//! An instance in the layout that other programs of its field read. Names are left out.

use super::data::Data;
use super::instance::Instance;
use super::{flowshop, jobshop, partition, production, qap, tardiness, tsplib};
use crate::problem::cvrp::Deliveries;
use crate::problem::distances::{Distances, Geometry};
use crate::problem::{Cost, Units};

pub struct Export {
    pub text: String,
    /// Of a file in this layout.
    pub ending: &'static str,
    /// What the layout has no words for, though it changes the costs.
    pub omission: Option<&'static str>,
}

/// `None` for a library user's own problem.
pub fn export(instance: &Instance) -> Option<Export> {
    let data = instance.data()?;
    let omission = match &data {
        Data::Blocking(_) => Some("the file does not say that the shop has no buffers"),
        Data::NoWait(_) => Some("the file does not say that no job may wait"),
        Data::Tsp(cities) if cities.open.is_some() => {
            Some("the file does not say that the tour is open, nor where it begins and ends")
        }
        _ => None,
    };
    let name = &instance.name;
    let (text, ending) = match data {
        Data::FlowShop(shop) | Data::Blocking(shop) | Data::NoWait(shop) => {
            (flowshop::write_instance(&shop), "txt")
        }
        Data::JobShop(routes) => (jobshop::write_instance(&routes), "txt"),
        Data::Qap(matrices) => (qap::write_instance(&matrices), "dat"),
        Data::Partition(graph) => (partition::write_instance(&graph), "graph"),
        Data::Production(plant) => (production::write_instance(&plant), "txt"),
        Data::Tardiness(jobs) if jobs.has_setups() => {
            (tardiness::write_setups(&jobs, 1), "instance")
        }
        // The OR-Library's layout does not say how many jobs there are.
        Data::Tardiness(jobs) => (tardiness::write_sheet(&jobs), "csv"),
        Data::Tsp(cities) => {
            let distances = Distances::new(cities.geometry).ok()?;
            let kind = if distances.is_symmetric() { "TSP" } else { "ATSP" };
            (format!("NAME : {name}\nTYPE : {kind}\n{}EOF\n", network(&distances, "")), "tsp")
        }
        Data::Cvrp(deliveries) => (routing(name, deliveries)?, "vrp"),
    };
    Some(Export { text, ending, omission })
}

/// With every decimal, since the rounded lengths that people are shown would add up to other costs.
fn row(numbers: impl IntoIterator<Item = Cost>, units: Units) -> String {
    let units = units.showing(u8::MAX);
    numbers.into_iter().map(|number| units.show(number)).collect::<Vec<_>>().join(" ") + "\n"
}

fn routing(name: &str, Deliveries { geometry, terms }: Deliveries) -> Option<String> {
    let distances = Distances::new(geometry).ok()?;
    let length = |length| distances.units().showing(u8::MAX).show(length);
    let mut keys = format!("CAPACITY : {}\n", terms.load_units.show(terms.capacity));
    if let Some(limit) = terms.limit {
        keys +=
            &format!("DISTANCE : {}\nSERVICE_TIME : {}\n", length(limit), length(terms.service));
    }
    let demand = |(node, &demand)| format!("{node} {}\n", terms.load_units.show(demand));
    let demands: String = (1..).zip(&terms.demands).map(demand).collect();
    let network = network(&distances, &keys);
    Some(format!(
        "NAME : {name}\nTYPE : CVRP\n{network}DEMAND_SECTION\n{demands}DEPOT_SECTION\n1\n-1\nEOF\n"
    ))
}

/// TSPLIB's coordinates if it has a word for their distances, and else its full matrix.
fn network(distances: &Distances, keys: &str) -> String {
    let nodes = distances.nodes();
    let head = |kind: &str| format!("DIMENSION : {nodes}\n{keys}EDGE_WEIGHT_TYPE : {kind}\n");
    if let Geometry::Points { metric, exact, places } = distances.geometry()
        && let Some((kind, axes)) =
            tsplib::weight_type(*metric, *exact, places.iter().all(|place| place[2] == 0.0))
    {
        let line = |(node, place): (usize, &[f64; 3])| {
            let coordinates: Vec<_> = place[..axes].iter().map(f64::to_string).collect();
            format!("{node} {}\n", coordinates.join(" "))
        };
        let lines: String = (1..).zip(places).map(line).collect();
        return head(kind) + "NODE_COORD_SECTION\n" + &lines;
    }
    let from = |from| row((0..nodes).map(|to| distances.between(from, to)), distances.units());
    let rows: String = (0..nodes).map(from).collect();
    head("EXPLICIT") + "EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n" + &rows
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{ReadOptions, open};
    use crate::perm::Random;

    #[test]
    fn every_sample_reads_back_with_the_same_costs() {
        let folder = tempfile::tempdir().unwrap();
        let samples = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/samples/instance");
        let mut exported = 0;
        for sample in std::fs::read_dir(samples).unwrap() {
            // A sample's first line has the fuzzer's options.
            let content = std::fs::read_to_string(sample.as_ref().unwrap().path()).unwrap();
            let sample = folder.path().join(sample.unwrap().file_name());
            std::fs::write(&sample, content.split_once('\n').unwrap().1).unwrap();
            let Ok(first) = open(sample.to_str().unwrap(), &ReadOptions::default()) else {
                continue;
            };
            let Export { text, ending, omission: None } = export(&first).unwrap() else { continue };
            let path = folder.path().join(format!("instance.{ending}"));
            std::fs::write(&path, &text).unwrap();
            let options = ReadOptions { problem: first.kind(), ..ReadOptions::default() };
            let second = open(path.to_str().unwrap(), &options).expect(&text);
            let order = Random::new(1).permutation(first.problem.size());
            let [before, after] =
                [first, second].map(|it| it.problem.units().value(it.problem.cost(&order)));
            assert!((before - after).abs() < 1e-5, "{sample:?}: {before} and {after}\n{text}");
            exported += 1;
        }
        assert!(exported > 20, "{exported}");
    }
}
