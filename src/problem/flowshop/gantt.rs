//! The Gantt chart of a flow shop: a lane for each machine.

use super::{Shop, Waiting, earliest_starts};
use crate::perm::Element;
use crate::problem::drawing::{Drawing, Ink, Shape};

pub fn draw(shop: &Shop, waiting: Waiting, order: &[Element]) -> Drawing {
    let starts = earliest_starts(shop, waiting, order);
    let scale = shop.units.scale() as f64;
    let (mut shapes, mut makespan, mut blocked) = (Vec::new(), 0, 0.0);
    for (position, &job) in order.iter().enumerate() {
        let starts = &starts[job as usize * shop.machines..][..shop.machines];
        for (machine, time) in shop.times_of(job).iter().enumerate() {
            let bar = |from, to, ink, label| {
                let lane = machine as f64;
                Shape::Bar((from as f64 / scale, lane), (to as f64 / scale, lane + 1.0), ink, label)
            };
            let (start, end) = (starts[machine], starts[machine] + time);
            if waiting == Waiting::OnMachine
                && let Some(&leaves) = starts.get(machine + 1).filter(|&&leaves| leaves > end)
            {
                shapes.push(bar(end, leaves, Ink::Muted, String::new()));
                blocked += (leaves - end) as f64;
            }
            if end > start {
                shapes.push(bar(start, end, Ink::Series(position), shop.job_name(job)));
            }
            makespan = end;
        }
    }
    let mut caption = format!("makespan {}", shop.units.show(makespan));
    let mut legend = vec![(Ink::Series(0), "a job at work".into())];
    if blocked > 0.0 {
        let share = 100.0 * blocked / (makespan as f64 * shop.machines as f64);
        caption += &format!(", machines blocked {share:.0}% of the time");
        legend.push((Ink::Muted, "blocked".into()));
    }
    Drawing {
        caption,
        x_label: "time".into(),
        y_label: "machine".into(),
        lanes: (0..shop.machines).map(|machine| shop.machine_name(machine)).collect(),
        shapes,
        legend,
        ..Drawing::default()
    }
}
