//! The Gantt chart of a flow shop: a lane for each machine, and one critical path picked out.

use super::{Shop, Waiting, earliest_starts};
use crate::perm::Element;
use crate::problem::Cost;
use crate::problem::drawing::{Drawing, Ink, Shape};

pub fn draw(shop: &Shop, waiting: Waiting, order: &[Element]) -> Drawing {
    let starts = earliest_starts(shop, waiting, order);
    let is_critical = critical_path(shop, waiting, order, &starts);
    let scale = shop.units.scale() as f64;
    let mut shapes = Vec::new();
    let mut makespan = 0;
    let mut blocked = 0.0;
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
                let is_critical = is_critical[position * shop.machines + machine];
                let ink = if is_critical { Ink::Alert } else { Ink::Series(position) };
                shapes.push(bar(start, end, ink, shop.job_name(job)));
            }
            makespan = end;
        }
    }
    let mut caption = format!("makespan {}", shop.units.show(makespan));
    let mut legend = vec![(Ink::Series(0), "a job at work".into())];
    legend.extend(is_critical.contains(&true).then(|| (Ink::Alert, "critical path".into())));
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

/// By position and machine, the operations whose times add up to the makespan. Without waiting a
/// job may be held back by its own later operations, so there is no such chain.
fn critical_path(shop: &Shop, waiting: Waiting, order: &[Element], starts: &[Cost]) -> Vec<bool> {
    let machines = shop.machines;
    let mut is_critical = vec![false; order.len() * machines];
    if waiting == Waiting::Never {
        return is_critical;
    }
    let mut position = order.len() - 1;
    let mut machine = machines - 1;
    is_critical[position * machines + machine] = true;
    // From the start of an operation to what it waited for.
    while position + machine > 0 {
        let at = order[position] as usize * machines + machine;
        if machine > 0 && starts[at - 1] + shop.times[at - 1] == starts[at] {
            machine -= 1;
        } else if waiting == Waiting::OnMachine && machine + 1 < machines {
            // The job before it left this machine by starting on the next.
            (position, machine) = (position - 1, machine + 1);
            continue;
        } else {
            position -= 1;
        }
        is_critical[position * machines + machine] = true;
    }
    is_critical
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::Random;
    use crate::problem::Problem;
    use crate::problem::flowshop::FlowShop;

    #[test]
    fn the_critical_path_is_as_long_as_the_makespan() {
        for seed in 1..30 {
            let shop = Shop::taillard(9, 4, seed);
            let order = Random::new(seed).permutation(9);
            for problem in [FlowShop::new(shop.clone()), FlowShop::blocking(shop)] {
                let problem = problem.unwrap();
                let length = |shape: &Shape| match shape {
                    Shape::Bar(from, to, Ink::Alert, _) => to.0 - from.0,
                    _ => 0.0,
                };
                let critical: f64 = problem.draw(&order).unwrap().shapes.iter().map(length).sum();
                assert_eq!(critical, problem.cost(&order) as f64);
            }
        }
    }
}
