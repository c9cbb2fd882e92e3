//! How promising each child of a partial schedule is, for sixteen jobs at once.
//!
//! Times are `f32` here: they only rank children, and cannot overflow. Each lane does the same
//! operations in the same order, so every CPU gives the same ranking.

use multiversion::multiversion;

use crate::perm::Element;
use crate::problem::flowshop::Shop;

pub const LANES: usize = 16;

pub type Vector = [f32; LANES];

/// The end of the schedule at which a job is added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    Front,
    Back,
}

impl End {
    /// The machine that a job meets at its `stage`, seen from this end.
    #[inline(always)]
    pub fn machine(self, stage: usize, machines: usize) -> usize {
        if self == Self::Front { stage } else { machines - 1 - stage }
    }
}

/// One machine in a partial schedule. Pairs are indexed by [`End`].
#[derive(Clone, Copy, Default)]
pub struct Load {
    /// How long the jobs at each end hold the machine.
    pub span: [f32; 2],
    /// How much of that it works.
    pub work: [f32; 2],
    /// The work of the jobs in between.
    pub rest: f32,
}

/// The times of some jobs: for each group of [`LANES`] jobs, a vector for each machine.
#[derive(Default)]
pub struct Columns {
    pub jobs: Vec<Element>,
    times: Vec<Vector>,
}

impl Columns {
    pub fn new(shop: &Shop, jobs: Vec<Element>) -> Self {
        let mut times = vec![[0.0; LANES]; jobs.len().div_ceil(LANES) * shop.machines];
        for (column, &job) in jobs.iter().enumerate() {
            for (machine, &time) in shop.times_of(job).iter().enumerate() {
                times[column / LANES * shop.machines + machine][column % LANES] = time as f32;
            }
        }
        Self { jobs, times }
    }
}

/// Unlike `f32::max`, one instruction.
#[inline(always)]
fn max(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
fn with(mut a: Vector, b: Vector, operation: impl Fn(f32, f32) -> f32) -> Vector {
    for lane in 0..LANES {
        a[lane] = operation(a[lane], b[lane]);
    }
    a
}

/// With each job added at `end`: the most that any machine must still span, a bound on the makespan.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2", "aarch64+neon"))]
pub fn bounds(loads: &[Load], end: End, columns: &Columns, bounds: &mut Vec<Vector>) {
    let m = loads.len();
    let side = end as usize;
    bounds.resize(columns.times.len() / m, [0.0; LANES]);
    for (times, out) in columns.times.chunks_exact(m).zip(bounds) {
        let (mut clock, mut bound) = ([0.0; LANES], [0.0; LANES]);
        for machine in (0..m).map(|stage| end.machine(stage, m)) {
            let load = &loads[machine];
            let start = with(clock, [load.span[side]; LANES], max);
            let beyond = load.rest + load.span[1 - side];
            bound = with(bound, start, |bound, start| max(bound, start + beyond));
            clock = with(start, times[machine], |start, time| start + time);
        }
        *out = bound;
    }
}

/// With each job added at `end`: its bound, and the share of its span that a machine idles, summed over machines and ends.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2", "aarch64+neon"))]
pub fn bounds_and_idling(loads: &[Load], end: End, columns: &Columns, out: [&mut Vec<Vector>; 2]) {
    let m = loads.len();
    let side = end as usize;
    let [bounds, shares] = out;
    let idle = |span: f32, work: f32| (span - work) / max(span, 1.0);
    let other_end: f32 =
        loads.iter().map(|load| idle(load.span[1 - side], load.work[1 - side])).sum();
    bounds.clear();
    shares.clear();
    for times in columns.times.chunks_exact(m) {
        let mut clock = [0.0; LANES];
        let mut bound = [0.0; LANES];
        let mut sum = [other_end; LANES];
        for machine in (0..m).map(|stage| end.machine(stage, m)) {
            let load = &loads[machine];
            let start = with(clock, [load.span[side]; LANES], max);
            let beyond = load.rest + load.span[1 - side];
            let work = load.work[side];
            bound = with(bound, start, |bound, start| max(bound, start + beyond));
            clock = with(start, times[machine], |start, time| start + time);
            let share = with(clock, times[machine], |clock, time| idle(clock, work + time));
            sum = with(sum, share, |sum, share| sum + share);
        }
        bounds.push(bound);
        shares.push(sum);
    }
}

/// The plain twin of [`bounds_and_idling`] and of [`bounds`], for one job with these `times`.
#[cfg(test)]
fn plain_bound_and_idling(
    loads: &[Load],
    end: End,
    times: &[i64],
    child: &mut Vec<Load>,
) -> (f32, f32) {
    loads.clone_into(child);
    place(child, end, times, false);
    let idle =
        |load: &Load, side: usize| (load.span[side] - load.work[side]) / load.span[side].max(1.0);
    let spans = child.iter().map(|load| load.span[0] + load.rest + load.span[1]);
    (spans.fold(0.0, max), child.iter().map(|load| idle(load, 0) + idle(load, 1)).sum())
}

/// With each job added at `end` of a blocking shop: the time that machines have idled or been blocked.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2", "aarch64+neon"))]
pub fn wastes(loads: &[Load], end: End, columns: &Columns, wastes: &mut Vec<Vector>) {
    let m = loads.len();
    let side = end as usize;
    wastes.resize(columns.times.len() / m, [0.0; LANES]);
    for (times, out) in columns.times.chunks_exact(m).zip(wastes) {
        let mut clock = [loads[end.machine(0, m)].span[side]; LANES];
        let mut sum = [0.0; LANES];
        for stage in 0..m {
            let machine = end.machine(stage, m);
            let next =
                if stage + 1 < m { loads[end.machine(stage + 1, m)].span[side] } else { 0.0 };
            let work = loads[machine].work[side];
            clock = with(clock, times[machine], |clock, time| max(clock + time, next));
            let waste = with(clock, times[machine], |clock, time| clock - (work + time));
            sum = with(sum, waste, |sum, waste| sum + waste);
        }
        *out = sum;
    }
}

/// How many jobs that are not `placed` have a bound below `ceiling`, and minus the sum of those bounds.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2", "aarch64+neon"))]
pub fn census(bounds: &[f32], placed: &[bool], ceiling: f32) -> (u32, i64) {
    let mut count = 0;
    let mut sum = 0;
    for (&bound, &placed) in bounds.iter().zip(placed) {
        let open = !placed & (bound < ceiling);
        count += u32::from(open);
        // The bits of positive floats are in their order, and unlike floats add up in any order.
        sum -= i64::from(if open { bound.to_bits() } else { 0 });
    }
    (count, sum)
}

/// Adds a job with these `times` at `end`.
pub fn place(loads: &mut [Load], end: End, times: &[i64], blocking: bool) {
    let m = loads.len();
    let side = end as usize;
    let mut clock = 0.0;
    for stage in 0..m {
        let machine = end.machine(stage, m);
        let time = times[machine] as f32;
        clock = max(clock, loads[machine].span[side]) + time;
        if blocking && stage + 1 < m {
            clock = max(clock, loads[end.machine(stage + 1, m)].span[side]);
        }
        let load = &mut loads[machine];
        load.span[side] = clock;
        load.work[side] += time;
        load.rest -= time;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_lane_holds_what_placing_its_job_gives() {
        let shop = Shop::taillard(22, 4, 7);
        let columns = Columns::new(&shop, (2..22).collect());
        for (end, blocking) in
            [(End::Front, false), (End::Back, false), (End::Front, true), (End::Back, true)]
        {
            let mut parent = [Load { rest: 2000.0, ..Load::default() }; 4];
            place(&mut parent, End::Front, shop.times_of(0), blocking);
            place(&mut parent, End::Back, shop.times_of(1), blocking);
            let [mut bound, mut same_bound, mut share, mut waste] = Default::default();
            bounds(&parent, end, &columns, &mut bound);
            bounds_and_idling(&parent, end, &columns, [&mut same_bound, &mut share]);
            wastes(&parent, end, &columns, &mut waste);
            assert_eq!(bound, same_bound);
            let [bound, share, waste] = [bound, share, waste].map(|values| values.concat());
            for (column, &job) in columns.jobs.iter().enumerate() {
                let mut child = parent;
                place(&mut child, end, shop.times_of(job), blocking);
                let idle = |load: &Load, side: usize| load.span[side] - load.work[side];
                if blocking {
                    assert_eq!(
                        waste[column],
                        child.iter().map(|load| idle(load, end as usize)).sum::<f32>()
                    );
                } else {
                    let plain =
                        plain_bound_and_idling(&parent, end, shop.times_of(job), &mut Vec::new());
                    assert_eq!(bound[column], plain.0);
                    assert!((share[column] - plain.1).abs() < 1e-5);
                }
            }
        }
    }
}
