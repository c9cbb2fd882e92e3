//! A built-in problem's numbers, under the names of its constructor's arguments.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use super::errors::exception;
use super::instance::number_of;
use crate::format::Data;
use crate::problem::distances::{Distances, Geometry, Metric};
use crate::{Cost, Units};

/// A table for more places than these would fill the memory, so they come as points.
const MOST_TABULATED: usize = 5000;

pub fn of<'py>(py: Python<'py>, data: Data) -> PyResult<Bound<'py, PyDict>> {
    let list = |numbers: &[Cost], units| {
        let numbers = numbers.iter().map(|&number| number_of(py, number, units));
        PyList::new(py, numbers.collect::<PyResult<Vec<_>>>()?)
    };
    let table = |numbers: &[Cost], columns: usize, units| {
        numbers.chunks(columns).map(|row| list(row, units)).collect::<PyResult<Vec<_>>>()
    };
    let named = PyDict::new(py);
    let put_places = |geometry: Geometry, as_points: bool| {
        let nodes = geometry.nodes();
        if let Geometry::Points { places, .. } = &geometry
            && (as_points || nodes > MOST_TABULATED)
        {
            let axes = if places.iter().all(|place| place[2] == 0.0) { 2 } else { 3 };
            return named.set_item("points", Vec::from_iter(places.iter().map(|it| &it[..axes])));
        }
        let distances = Distances::new(geometry).map_err(|it| exception(py, "Error", it.0))?;
        let cells: Vec<_> =
            (0..nodes * nodes).map(|at| distances.between(at / nodes, at % nodes)).collect();
        named.set_item("distances", table(&cells, nodes, distances.units())?)
    };
    match data {
        Data::FlowShop(shop) | Data::Blocking(shop) | Data::NoWait(shop) => {
            named.set_item("times", table(&shop.times, shop.machines, shop.units)?)?;
        }
        Data::JobShop(routes) => {
            let operation = |(machine, time)| Ok((machine, number_of(py, time, routes.units)?));
            let route = |job: &Vec<(usize, Cost)>| {
                job.iter().copied().map(operation).collect::<PyResult<Vec<_>>>()
            };
            named.set_item("jobs", routes.jobs.iter().map(route).collect::<PyResult<Vec<_>>>()?)?;
        }
        Data::Qap(matrices) => {
            // Only the decimals of a product are known, so the flows get them all.
            named.set_item("flows", table(&matrices.a, matrices.size, matrices.units)?)?;
            named.set_item("distances", table(&matrices.b, matrices.size, Units::WHOLE)?)?;
        }
        Data::Tardiness(jobs) => {
            named.set_item("times", list(&jobs.times, jobs.time_units())?)?;
            named.set_item("dues", list(&jobs.dues, jobs.time_units())?)?;
            named
                .set_item("weights", list(&jobs.weights, Units::decimal(jobs.weight_decimals))?)?;
            if jobs.has_setups() {
                named.set_item("setups", table(&jobs.setups, jobs.count(), jobs.time_units())?)?;
            }
        }
        Data::Tsp(cities) => {
            let by_straight_lines = matches!(
                cities.geometry,
                Geometry::Points { metric: Metric::Euclidean, exact: true, .. }
            );
            put_places(cities.geometry, by_straight_lines)?;
        }
        Data::Cvrp(deliveries) => {
            let terms = deliveries.terms;
            put_places(deliveries.geometry, false)?;
            named.set_item("demands", list(&terms.demands, terms.load_units)?)?;
            named.set_item("capacity", number_of(py, terms.capacity, terms.load_units)?)?;
        }
        Data::Partition(graph) => {
            named.set_item("vertices", graph.vertices)?;
            named.set_item("edges", graph.edges)?;
        }
        Data::Production(plant) => {
            let class = py.import("permlab")?.getattr("Item")?;
            let items = plant.items.iter();
            let items = items
                .map(|it| class.call1((it.work, it.earliness, it.tardiness, it.due, it.parent)));
            named.set_item("capacities", plant.capacities)?;
            named.set_item("items", items.collect::<PyResult<Vec<_>>>()?)?;
        }
    }
    Ok(named)
}
