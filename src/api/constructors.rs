//! The built-in problems, from a program's own arrays.

use super::error::{Cause, Error};
use super::instance::Instance;
use super::numbers::{Fixed, Number, Table, list, refusal};
use crate::format::{self, Data};
use crate::perm::Element;
use crate::problem::cvrp::{Deliveries, Terms};
use crate::problem::distances::{Geometry, Metric};
use crate::problem::flowshop::Shop;
use crate::problem::jobshop::Routes;
use crate::problem::partition::Graph;
use crate::problem::production::{self, Plant};
use crate::problem::qap::Matrices;
use crate::problem::tardiness::Jobs;
use crate::problem::tsp::Cities;
use crate::problem::{Cost, Units};

/// The digits that are kept of numbers that are only added up, and of those that are multiplied.
const SUMMED_DIGITS: i32 = 9;
const MULTIPLIED_DIGITS: i32 = 6;
const MOST_DECIMALS: u8 = 18;

/// A product, or a part of one, for [`Instance::production`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Item {
    /// The item that it is a part of; `None` for a product.
    pub parent: Option<Element>,
    /// What it takes of its shop's capacity.
    pub work: Cost,
    /// The cost of each period that it waits.
    pub earliness: Cost,
    /// The cost of each period that a product is late.
    pub tardiness: Cost,
    /// The period in which a product is due.
    pub due: u32,
}

/// Rounds arrays, and collects what there is to say about that.
#[derive(Default)]
struct Rounding(Vec<String>);

impl Rounding {
    fn summed(&mut self, name: &str, numbers: &[f64]) -> (Vec<Cost>, Units) {
        let (values, decimals) = self.round(name, numbers, SUMMED_DIGITS, MOST_DECIMALS);
        (values, Units::decimal(decimals))
    }

    fn round(&mut self, name: &str, numbers: &[f64], digits: i32, most: u8) -> (Vec<Cost>, u8) {
        let Fixed { values, decimals, note } = Fixed::new(name, numbers, digits, most);
        self.0.extend(note);
        (values, decimals)
    }

    fn distances<T: Number>(&mut self, distances: &[impl AsRef<[T]>]) -> Result<Geometry, Error> {
        let mut table = Table::square("distances", distances)?;
        table.values.iter_mut().step_by(table.rows + 1).for_each(|own| *own = 0.0);
        let (weights, units) = self.summed("the distances", &table.values);
        Ok(Geometry::Matrix { nodes: table.rows, units, weights, display: Vec::new() })
    }

    fn into_instance(self, name: &str, data: Data) -> Result<Instance, Error> {
        let mut instance = format::Instance::new(name, data).map_err(Cause::into_error)?;
        instance.notes.extend(self.0);
        Ok(Instance(instance))
    }
}

/// Constructors from data. Each takes integers or floats, in arrays or in `Vec`s, and refuses
/// those that are empty, ragged or not finite. Floats with many digits are rounded, and
/// [`notes`](Self::notes) says so.
///
/// ```
/// use permlab::{Instance, Run};
///
/// let shop = Instance::flowshop(&[[3.0, 6.5], [5.0, 2.0], [1.0, 2.0]])?;
/// let answer = Run::on(&shop).generations(3).solve()?;
/// assert_eq!(shop.units().value(answer.cost), 12.5);
/// # Ok::<(), permlab::Error>(())
/// ```
impl Instance {
    /// The shortest round trip. `distances[a][b]` is from city a to city b; the diagonal is not read.
    pub fn tsp<T: Number>(distances: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        let mut rounding = Rounding::default();
        let geometry = rounding.distances(distances)?;
        rounding.into_instance("tsp", Data::Tsp(Cities::new(geometry, Vec::new())))
    }

    /// The shortest round trip by straight lines, between points with two or three coordinates.
    pub fn tsp_points<T: Number>(points: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        let Table { columns, values, .. } = Table::of("points", points)?;
        if !(2..=3).contains(&columns) {
            return Err(refusal(format!(
                "a point has 2 or 3 coordinates, but these have {columns}"
            )));
        }
        let place = |point: &[f64]| [point[0], point[1], point.get(2).copied().unwrap_or(0.0)];
        let places = values.chunks(columns).map(place).collect();
        let geometry = Geometry::Points { metric: Metric::Euclidean, exact: true, places };
        Rounding::default().into_instance("tsp", Data::Tsp(Cities::new(geometry, Vec::new())))
    }

    /// The permutation flow shop's makespan. `times[job][machine]`.
    pub fn flowshop<T: Number>(times: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        Self::shop("flowshop", times, Data::FlowShop)
    }

    /// The same without buffers between the machines.
    pub fn blocking<T: Number>(times: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        Self::shop("blocking", times, Data::Blocking)
    }

    /// The same where no job may wait between two machines.
    pub fn nowait<T: Number>(times: &[impl AsRef<[T]>]) -> Result<Self, Error> {
        Self::shop("nowait", times, Data::NoWait)
    }

    fn shop<T: Number>(
        name: &str,
        times: &[impl AsRef<[T]>],
        data: fn(Shop) -> Data,
    ) -> Result<Self, Error> {
        let table = Table::of("times", times)?;
        let mut rounding = Rounding::default();
        let (times, units) = rounding.summed("the times", &table.values);
        rounding.into_instance(name, data(Shop { units, ..Shop::new(table.columns, times) }))
    }

    /// The job shop's makespan. Each job is its operations in order, as (machine from 0, time).
    pub fn jobshop<T: Number>(jobs: &[impl AsRef<[(usize, T)]>]) -> Result<Self, Error> {
        let mut numbers = Vec::new();
        let mut rounding = Rounding::default();
        for (index, job) in jobs.iter().enumerate() {
            let times: Vec<T> = job.as_ref().iter().map(|&(_, time)| time).collect();
            numbers.extend(list(&format!("jobs[{index}]"), &times)?);
        }
        let operations = jobs.iter().flat_map(AsRef::as_ref);
        let last = operations
            .map(|&(machine, _)| machine)
            .max()
            .ok_or_else(|| refusal("jobs is empty"))?;
        let (times, units) = rounding.summed("the times", &numbers);
        let mut times = times.into_iter();
        let route = |job: &[(usize, T)]| job.iter().map(|it| it.0).zip(times.by_ref()).collect();
        let routes = Routes::new(
            last.saturating_add(1),
            jobs.iter().map(AsRef::as_ref).map(route).collect(),
        );
        rounding.into_instance("jobshop", Data::JobShop(Routes { units, ..routes }))
    }

    /// The quadratic assignment: the sum of `flows[a][b] × distances[order[a]][order[b]]`.
    pub fn qap<T: Number, U: Number>(
        flows: &[impl AsRef<[T]>],
        distances: &[impl AsRef<[U]>],
    ) -> Result<Self, Error> {
        let flows = Table::square("flows", flows)?;
        let mut rounding = Rounding::default();
        let size = flows.rows;
        let distances = Table::of("distances", distances)?.shaped("distances", size, size)?;
        let (a, of_flows) = rounding.round("the flows", &flows.values, MULTIPLIED_DIGITS, 13);
        let most = MOST_DECIMALS - of_flows;
        let (b, of_distances) =
            rounding.round("the distances", &distances.values, MULTIPLIED_DIGITS, most);
        let units = Units::decimal(of_flows + of_distances);
        rounding.into_instance("qap", Data::Qap(Matrices { size, a, b, units }.into()))
    }

    /// Total weighted tardiness on one machine, with a time, a due date and a weight for each job.
    pub fn tardiness<T: Number>(times: &[T], dues: &[T], weights: &[T]) -> Result<Self, Error> {
        Self::one_machine(times, dues, weights, Vec::new())
    }

    /// The same with setup times. `setups[a][b]` passes between job a and job b. A further row, if
    /// there is one, holds each job's setup on the idle machine.
    pub fn setups<T: Number>(
        times: &[T],
        dues: &[T],
        weights: &[T],
        setups: &[impl AsRef<[T]>],
    ) -> Result<Self, Error> {
        let table = Table::of("setups", setups)?;
        let n = list("times", times)?.len();
        let rows = table.rows.clamp(n, n + 1);
        let mut setups = table.shaped("setups", rows, n)?.values;
        setups.resize((n + 1) * n, 0.0);
        setups.iter_mut().step_by(n + 1).for_each(|own| *own = 0.0);
        Self::one_machine(times, dues, weights, setups)
    }

    fn one_machine<T: Number>(
        times: &[T],
        dues: &[T],
        weights: &[T],
        setups: Vec<f64>,
    ) -> Result<Self, Error> {
        let n = times.len();
        let mut rounding = Rounding::default();
        let name = if setups.is_empty() { "tardiness" } else { "setups" };
        let all = [list("times", times)?, one_each("dues", dues, n)?, setups].concat();
        let (all, time_decimals) = rounding.round("the times", &all, MULTIPLIED_DIGITS + 1, 13);
        let (weights, weight_decimals) = rounding.round(
            "the weights",
            &one_each("weights", weights, n)?,
            5,
            MOST_DECIMALS - time_decimals,
        );
        let times = all[..n].into();
        let dues = all[n..2 * n].into();
        let setups = all[2 * n..].into();
        let jobs = Jobs {
            times,
            weights,
            dues,
            setups,
            time_decimals,
            weight_decimals,
            ..Jobs::default()
        };
        rounding.into_instance(name, Data::Tardiness(jobs))
    }

    /// Capacitated vehicle routing. Node 0 is the depot, with a demand of 0, and element e of an
    /// order is node e + 1. [`details`](Self::details) gives the routes.
    pub fn cvrp<T: Number, U: Number>(
        distances: &[impl AsRef<[T]>],
        demands: &[U],
        capacity: U,
    ) -> Result<Self, Error> {
        let mut rounding = Rounding::default();
        let geometry = rounding.distances(distances)?;
        let loads =
            [one_each("demands", demands, geometry.nodes())?, list("capacity", &[capacity])?];
        let (mut demands, load_units) = rounding.summed("the demands", &loads.concat());
        let capacity = demands.pop().unwrap_or_default();
        let terms = Terms {
            demands,
            capacity,
            load_units,
            limit: None,
            service: 0,
            missing_road: None,
            names: Vec::new(),
        };
        rounding.into_instance("cvrp", Data::Cvrp(Deliveries { geometry, terms }))
    }

    /// Graph bisection: the fewest edges between the first half of an order and the second.
    pub fn partition(vertices: usize, edges: &[(Element, Element)]) -> Result<Self, Error> {
        if let Some((a, b)) = edges.iter().find(|&&(a, b)| a == b || a.max(b) as usize >= vertices)
        {
            let rule = format!("must join two different vertices, each below {vertices}");
            return Err(refusal(format!("the edge ({a}, {b}) {rule}")));
        }
        Rounding::default()
            .into_instance("partition", Data::Partition(Graph::new(vertices, edges.into())))
    }

    /// Multi-level production planning, with so much work a period for machining and for assembly.
    pub fn production(capacities: [Cost; 2], items: &[Item]) -> Result<Self, Error> {
        let item = |&Item { parent, work, earliness, tardiness, due }: &Item| production::Item {
            parent,
            work,
            earliness,
            tardiness,
            due,
        };
        let plant = Plant { capacities, items: items.iter().map(item).collect() };
        Rounding::default().into_instance("production", Data::Production(plant))
    }
}

fn one_each<T: Number>(name: &str, numbers: &[T], count: usize) -> Result<Vec<f64>, Error> {
    match numbers.len() {
        found if found == count => list(name, numbers),
        found => Err(refusal(format!("{name} must have {count} numbers, but has {found}"))),
    }
}
