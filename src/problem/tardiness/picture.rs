//! The sequence: a row for each job in turn, with its due date.

use super::Jobs;
use crate::perm::Element;
use crate::problem::drawing::{Ink, Shape};
use crate::problem::{Cost, Drawing};

pub fn draw(jobs: &Jobs, order: &[Element]) -> Drawing {
    let n = order.len();
    let units = jobs.time_units();
    let x = |time: Cost| units.real(time as f64);
    let makespan = jobs.run(order).last().map_or(0, |(.., end)| end);
    let mut shapes = Vec::new();
    let mut late = 0;
    for (row, (job, setup, end)) in jobs.run(order).enumerate() {
        let y = row as f64;
        let due = jobs.dues[job as usize];
        let start = end - jobs.times[job as usize];
        let bar = |from, to, ink, label| Shape::Bar((x(from), y), (x(to), y + 1.0), ink, label);
        if due < start {
            shapes.push(Shape::Path(vec![(x(due), y + 0.5), (x(start), y + 0.5)], Ink::Alert));
        }
        if setup > 0 {
            shapes.push(bar(start - setup, start, Ink::Muted, String::new()));
        }
        shapes.push(bar(
            start,
            end,
            if end > due { Ink::Alert } else { Ink::Plain },
            jobs.name(job),
        ));
        if due <= makespan {
            shapes.push(Shape::Dot((x(due), y + 0.5), Ink::Series(2), String::new()));
        }
        late += usize::from(end > due);
    }
    let mut legend =
        vec![(Ink::Plain, "on time"), (Ink::Alert, "late"), (Ink::Series(2), "due date")];
    legend.extend(jobs.has_setups().then_some((Ink::Muted, "setup")));
    let cost = jobs.cost_units().show(jobs.cost(order));
    Drawing {
        caption: format!("{late} of {n} jobs late, weighted tardiness {cost}"),
        x_label: "time".into(),
        y_label: "jobs in order".into(),
        lanes: order.iter().map(|&job| jobs.name(job)).collect(),
        to_scale: false,
        shapes,
        legend: legend.into_iter().map(|(ink, meaning)| (ink, meaning.into())).collect(),
    }
}
