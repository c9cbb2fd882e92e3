//! Evaluates the reinsertions of 32 neighbouring jobs at once, a job in each vector lane.
//!
//! A job that moves later leaves the tails behind its new place as they are. So a lane needs only
//! heads of its own, which skip its job, and all lanes share the schedule's tails. Moving earlier
//! is the mirror image. [`evaluate_plainly`] is the same thing, one move at a time.

use std::array::from_fn;

use multiversion::multiversion;

use super::Shop;
use super::insertion::Schedule;
use super::vector::{LANES, Vector, Word};
use crate::problem::{Cost, Neighbourhood, Tally};

/// `count` blocks of `length` consecutive jobs. They begin at `start`, `start + 1` and so on.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub start: usize,
    pub count: usize,
    pub length: usize,
}

/// The least makespan that moving a block one way gives, and the most jobs that it can pass for that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offer {
    pub cost: Cost,
    pub passed: usize,
}

/// For moving later and for moving earlier, each block's offer, unless it is at that end already.
pub type Offers = [[Option<Offer>; LANES]; 2];

/// The narrowest lanes that hold every makespan of a shop, with their working memory.
#[derive(Clone)]
pub enum Evaluator {
    Narrow(Vec<Vector<u16>>),
    Wide(Vec<Vector<u32>>),
    Plain,
}

impl Evaluator {
    pub fn new(shop: &Shop) -> Self {
        // A critical path has fewer operations than that, blocking or not. Lanes also count jobs.
        let longest = shop.times.iter().copied().fold(1, Cost::max);
        match longest.saturating_mul((shop.jobs() + shop.machines) as Cost) {
            ..=0xffff => Self::Narrow(Vec::new()),
            0x1_0000..=0xffff_ffff => Self::Wide(Vec::new()),
            _ => Self::Plain,
        }
    }

    /// How many blocks a window may have, if evaluating it is to be a short move.
    pub fn breadth(&self) -> usize {
        if matches!(self, Self::Plain) { 1 } else { LANES }
    }

    pub fn evaluate(
        &mut self,
        schedule: &mut Schedule,
        window: Window,
        tally: &mut Tally,
    ) -> Offers {
        let len = schedule.order().len();
        let problem = schedule.problem;
        let cells = ((len + window.count) * problem.shop.machines * (window.length + 1)) as u64;
        let moves = (window.count * (len - window.length)) as u64;
        schedule.extend(len, len, tally);
        match self {
            Self::Narrow(memory) => {
                tally.add(moves, cells * 2 / 3);
                evaluate_in_lanes(schedule, window, memory)
            }
            Self::Wide(memory) => {
                tally.add(moves, cells * 4 / 3);
                evaluate_in_lanes(schedule, window, memory)
            }
            Self::Plain => evaluate_plainly(schedule, window, tally),
        }
    }
}

/// Takes each block out, and evaluates it at every place with Taillard's acceleration.
pub fn evaluate_plainly(schedule: &mut Schedule, window: Window, tally: &mut Tally) -> Offers {
    let cost = schedule.cost();
    let mut offers = [[None; LANES]; 2];
    for (lane, from) in (window.start..).take(window.count).enumerate() {
        let block: Vec<_> = (0..window.length).map(|_| schedule.remove(from)).collect();
        for (to, &cost) in schedule.evaluate_block(&block, tally).iter().enumerate() {
            let best = &mut offers[usize::from(to < from)][lane];
            let passed = to.abs_diff(from);
            let beats = |old: Offer| (cost, old.passed) < (old.cost, passed);
            if passed > 0 && best.is_none_or(beats) {
                *best = Some(Offer { cost, passed });
            }
        }
        block.iter().rev().for_each(|&job| schedule.insert(from, job, cost));
    }
    offers
}

fn evaluate_in_lanes<W: Word>(
    schedule: &Schedule,
    window: Window,
    memory: &mut Vec<Vector<W>>,
) -> Offers {
    let problem = schedule.problem;
    memory.resize((window.length + 2) * (problem.shop.machines + 1), Vector::all(0));
    if problem.blocking {
        [
            sweep::<W, true, false>(schedule, window, memory),
            sweep::<W, true, true>(schedule, window, memory),
        ]
    } else {
        [
            sweep::<W, false, false>(schedule, window, memory),
            sweep::<W, false, true>(schedule, window, memory),
        ]
    }
}

/// When a job frees a machine, given when it `left` the one before, and when the job ahead freed
/// this one and the next.
#[inline(always)]
fn leave<W: Word, const BLOCKING: bool>(
    left: Vector<W>,
    time: Vector<W>,
    this: Vector<W>,
    next: Vector<W>,
) -> Vector<W> {
    if BLOCKING { left.plus(time).max(next) } else { left.max(this).plus(time) }
}

/// Moves every block later, one job at a time. If `MIRRORED`, jobs and machines run backwards.
#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2", "aarch64+neon"))]
fn sweep<W: Word, const BLOCKING: bool, const MIRRORED: bool>(
    schedule: &Schedule,
    window: Window,
    memory: &mut [Vector<W>],
) -> [Option<Offer>; LANES] {
    let shop = &schedule.problem.shop;
    let order = schedule.order();
    let m = shop.machines;
    let len = order.len();
    let Window { start, count, length } = window;
    let flip = |index: usize, size: usize| if MIRRORED { size - 1 - index } else { index };
    let times_at = |position: usize| &shop.times_of(order[flip(position, len)])[..m];
    let start = if MIRRORED { len + 1 - start - count - length } else { start };
    let (near, far) = if MIRRORED {
        (&schedule.tails, &schedule.heads)
    } else {
        (&schedule.heads, &schedule.tails)
    };

    // A row of `heads` or `trial` ends in a zero: nothing blocks the last machine.
    let (heads, memory) = memory.split_at_mut(m + 1);
    let (trial, blocks) = memory.split_at_mut(m + 1);
    for machine in 0..m {
        heads[machine] = Vector::all(near[start * m + flip(machine, m)]);
    }
    for (member, times) in blocks.chunks_exact_mut(m + 1).enumerate() {
        for lane in 0..count {
            let job = times_at(start + lane + member);
            (0..m).for_each(|machine| times[machine].0[lane] = W::of(job[flip(machine, m)]));
        }
    }

    let zero = Vector::all(0);
    let never = Vector([W::MAX; LANES]);
    let lanes = Vector(from_fn(|lane| W::of(lane as Cost)));
    let (mut least, mut least_at) = (never, zero);
    for offset in 0..len - start {
        // This wraps in the lanes whose block is still to come.
        let since_block = Vector::all(offset as Cost)
            .with(lanes, |offset, lane: W| offset.plus(W::of(-lane.into())));
        let in_block = Vector::all(length as Cost - 1);
        let times = times_at(start + offset);
        let mut clock = heads[0];
        for machine in 0..m {
            let time = Vector::all(times[flip(machine, m)]);
            clock = leave::<W, BLOCKING>(clock, time, heads[machine], heads[machine + 1]);
            heads[machine] = since_block.if_at_most(in_block, heads[machine], clock);
        }
        if offset < length {
            continue;
        }
        for member in 0..length - 1 {
            if member == 0 {
                trial.copy_from_slice(heads);
            }
            let times = &blocks[member * (m + 1)..][..m];
            let mut clock = trial[0];
            for machine in 0..m {
                clock =
                    leave::<W, BLOCKING>(clock, times[machine], trial[machine], trial[machine + 1]);
                trial[machine] = clock;
            }
        }
        let ahead = &(if length == 1 { &*heads } else { &*trial })[..m + 1];
        let times = &blocks[(length - 1) * (m + 1)..][..m];
        let tails = &far[(len - 1 - start - offset) * m..][..m];
        let mut clock = ahead[0];
        let mut makespan = zero;
        for machine in 0..m {
            clock = leave::<W, BLOCKING>(clock, times[machine], ahead[machine], ahead[machine + 1]);
            makespan = makespan.max(clock.plus(Vector::all(tails[flip(machine, m)])));
        }
        let makespan = lanes.if_at_most(Vector::all((offset - length) as Cost), makespan, never);
        least_at = makespan.if_at_most(least, Vector::all(offset as Cost), least_at);
        least = least.with(makespan, W::min);
    }

    let mut offers = [None; LANES];
    for lane in (0..count).filter(|&lane| least.0[lane] < W::MAX) {
        let passed = least_at.0[lane].into() as usize + 1 - lane - length;
        offers[flip(lane, count)] = Some(Offer { cost: least.0[lane].into(), passed });
    }
    offers
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::Random;
    use crate::problem::flowshop::FlowShop;

    fn assert_lanes_agree(shop: &Shop) {
        let jobs = shop.jobs();
        let mut random = Random::new(1);
        let tally = &mut Tally::default();
        for build in [FlowShop::new, FlowShop::blocking] {
            let problem = build(shop.clone()).unwrap();
            let mut evaluator = Evaluator::new(shop);
            for length in [1, 3, 2, 1].into_iter().filter(|&length| length <= jobs) {
                let mut schedule = Schedule::new(&problem, &random.permutation(jobs));
                let start = random.below(jobs / 4 + 1).min(jobs - length);
                let window = Window { start, count: LANES.min(jobs + 1 - length - start), length };
                let plain = evaluate_plainly(&mut schedule, window, tally);
                assert_eq!(evaluator.evaluate(&mut schedule, window, tally), plain, "{window:?}");
            }
        }
    }

    #[test]
    fn lanes_agree_with_the_plain_version() {
        for (jobs, machines) in [(1, 1), (2, 3), (3, 1), (20, 5), (70, 7)] {
            assert_lanes_agree(&Shop::taillard(jobs, machines, 9));
        }
    }

    #[test]
    fn lanes_widen_before_a_makespan_can_overflow_them() {
        let (narrow, wide) = (0xffff / 45, 0xffff_ffff / 45);
        for (longest, bits) in [(narrow, 16), (narrow + 1, 32), (wide, 32), (wide + 1, 64)] {
            let mut shop = Shop::taillard(40, 5, 9);
            shop.times.iter_mut().for_each(|time| *time = longest - *time % 7);
            let chosen = match Evaluator::new(&shop) {
                Evaluator::Narrow(_) => 16,
                Evaluator::Wide(_) => 32,
                Evaluator::Plain => 64,
            };
            assert_eq!(chosen, bits);
            assert_lanes_agree(&shop);
        }
    }
}
