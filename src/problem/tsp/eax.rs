//! Edge assembly crossover (Nagata and Kobayashi, 2013).
//!
//! Parent A trades its edges on one AB-cycle for those of B, and its subtours are joined. Of many
//! such trades, the child makes those that gain most for each edge given up: small trades spare
//! the population's variety.

use std::slice::from_ref;

use super::assembly::{Assembly, Relinked};
use super::cycles::{Cycle, ab_cycles, links};
use super::network::Network;
use crate::perm::{Element, Random};
use crate::problem::space::Jumps;
use crate::problem::{Cost, Tally};

const CHILDREN: usize = 30;
pub const MAX_WORK: u64 = 4_000_000;
/// Unless it is told how many, a child makes one trade for so many nodes.
const NODES_PER_TRADE: usize = 200;

struct Trade {
    merit: f64,
    gain: Cost,
    relinked: Relinked,
}

/// The best child that is shorter than parent `a`, or else `a`.
pub fn cross(
    network: &Network,
    parents: [&[Element]; 2],
    random: &mut Random,
    tally: &mut Tally,
) -> Vec<Element> {
    let jumps = Jumps { steps: 1, tries: CHILDREN, listener: None };
    best_jump(network, parents, jumps, random, tally)
}

/// The same for a child that makes several trades, with so many tries for each.
pub fn best_jump(
    network: &Network,
    [a, b]: [&[Element]; 2],
    Jumps { steps, tries, mut listener }: Jumps,
    random: &mut Random,
    tally: &mut Tally,
) -> Vec<Element> {
    let steps = if steps > 0 { steps } else { (a.len() / NODES_PER_TRADE).max(1) };
    let mut child = Assembly::new(network, a);
    let limit = tally.work + MAX_WORK;
    let cycles =
        ab_cycles([child.links(), &links(b)], network.is_directed(), steps * tries, random);
    tally.add(0, 30 * a.len() as u64);
    let arc = |(from, to)| network.arc(from, to);
    let promise = |cycle: &Cycle| {
        let gain =
            cycle.edges_of_a().map(arc).sum::<Cost>() - cycle.edges_of_b().map(arc).sum::<Cost>();
        (gain > 0).then(|| (gain as f64 / cycle.edges_of_a().count() as f64, gain))
    };
    let mut hopes: Vec<_> = cycles.iter().filter_map(|it| Some((promise(it)?, it))).collect();
    hopes.sort_by(|x, y| y.0.0.total_cmp(&x.0.0));

    let mut trades: Vec<Trade> = Vec::new();
    for ((hope, gain), cycle) in hopes {
        // Joining subtours seldom gains, so the remaining cycles have little hope.
        if trades.get(steps - 1).is_some_and(|last| hope <= last.merit) {
            break;
        }
        let Some(rise) = child.assemble(from_ref(cycle), limit, tally) else {
            child.revert();
            break;
        };
        if let Some(listener) = &mut listener {
            listener(network.length(a) - gain + rise, child.tour());
        }
        let gain = gain - rise;
        if gain > 0 {
            let merit = gain as f64 / cycle.edges_of_a().count() as f64;
            let place = trades.partition_point(|other| other.merit >= merit);
            trades.insert(place, Trade { merit, gain, relinked: child.relinked() });
        }
        child.revert();
    }
    trades.truncate(steps);
    if trades.is_empty() { a.to_vec() } else { combine(child, &trades, tally) }
}

/// As many of the `trades` as do not meet; but only the first if together they fall apart.
fn combine(mut child: Assembly, trades: &[Trade], tally: &mut Tally) -> Vec<Element> {
    let gain: Cost = trades.iter().filter(|it| child.adopt(&it.relinked)).map(|it| it.gain).sum();
    if child
        .join_subtours(tally.work + MAX_WORK, tally)
        .is_none_or(|rise| gain - rise < trades[0].gain)
    {
        child.revert();
        child.adopt(&trades[0].relinked);
    }
    child.tour()
}
