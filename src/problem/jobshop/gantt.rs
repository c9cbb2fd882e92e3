//! A Gantt chart with a lane for each machine, and one critical path picked out.

use super::graph::Graph;
use super::{BEFORE, JobShop};
use crate::perm::{Element, Random};
use crate::problem::drawing::{Drawing, Ink, Shape};

pub fn draw(shop: &JobShop, order: &[Element], fades: impl Fn(Element) -> bool) -> Drawing {
    let graph = Graph::new(shop, order);
    let routes = &shop.routes;
    let mut path = Vec::new();
    graph.critical_path(&mut Random::new(0), &mut path);
    let mut is_critical = vec![false; order.len()];
    path.iter().for_each(|&at| is_critical[at as usize] = true);
    let bar = |at: Element| {
        let operation = shop.operations[at as usize];
        let [start, end] = [graph.lead(BEFORE, at), graph.reach(BEFORE, at)]
            .map(|time| routes.units.real(time as f64));
        let ink = if is_critical[at as usize] { Ink::Alert } else { Ink::Series(operation.job) };
        let ink = if fades(at) { Ink::Muted } else { ink };
        let lane = operation.machine as f64;
        Shape::Bar((start, lane), (end, lane + 1.0), ink, routes.job_name(operation.job))
    };
    let others = graph.order().iter().filter(|&&at| !is_critical[at as usize]);
    Drawing {
        caption: format!(
            "makespan {}, with {} of {} operations on the critical path",
            routes.units.show(graph.makespan()),
            path.len(),
            order.len()
        ),
        x_label: "time".into(),
        y_label: "machine".into(),
        lanes: (0..routes.machines).map(|machine| routes.machine_name(machine)).collect(),
        shapes: others.chain(&path).map(|&at| bar(at)).collect(),
        legend: vec![(Ink::Series(0), "a job".into()), (Ink::Alert, "critical path".into())],
        ..Drawing::default()
    }
}
