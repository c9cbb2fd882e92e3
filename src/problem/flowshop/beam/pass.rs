//! One pass of a beam search: level by level, only the most promising partial schedules live on.

use super::guide::{self, Columns, End, LANES, Load, Vector};
use crate::perm::{self, Element};
use crate::problem::flowshop::FlowShop;
use crate::problem::{Problem, Tally};

/// So many whole schedules are evaluated exactly.
const FINALISTS: usize = 32;
/// In jobs.
const LONG_SHOP: usize = 150;

/// What makes a partial schedule promising.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Guide {
    /// Little idling at first, and a low bound as the schedule fills.
    Walpha,
    /// A low bound; idling settles ties.
    Gap,
    /// For blocking shops, which grow at one end: little waste, less the allowances of the jobs placed.
    Profile(End),
}

/// A job added to a partial schedule of the level before.
#[derive(Clone, Copy)]
struct Child {
    rank: f32,
    parent: u32,
    job: Element,
    end: End,
}

impl Child {
    /// A total order, so that the survivors do not depend on how they are selected.
    fn compare(&self, other: &Self) -> std::cmp::Ordering {
        self.rank
            .total_cmp(&other.rank)
            .then((self.parent, self.job).cmp(&(other.parent, other.job)))
    }
}

/// The partial schedules of one level, end to end.
#[derive(Default)]
struct Level {
    loads: Vec<Load>,
    /// For each column, whether its job is placed.
    placed: Vec<bool>,
    /// The sum of the placed jobs' allowances, and a hash of their set.
    sums: Vec<(f32, u64)>,
}

pub enum Outcome {
    Going,
    /// No schedule in the beam can beat the ceiling.
    Exhausted,
    Built(Vec<Element>),
}

pub struct Pass<'p> {
    problem: &'p FlowShop,
    guide: Guide,
    width: usize,
    /// Children whose bound reaches this are dropped.
    ceiling: f32,
    allowances: Vec<f32>,
    /// The survivors of every level so far.
    trail: Vec<Vec<Child>>,
    parents: Level,
    level: Level,
    children: Vec<Child>,
    /// A child must rank below this to have a chance.
    threshold: f32,
    /// At least the jobs that some schedule of the level has yet to place.
    columns: Columns,
    /// For each column, whether a schedule of this level was seen to lack its job.
    wanted: Vec<bool>,
    bounds: Vec<Vector>,
    ranks: Vec<Vector>,
    /// At which the newest schedule grows.
    end: End,
}

impl<'p> Pass<'p> {
    pub fn new(
        problem: &'p FlowShop,
        guide: Guide,
        width: usize,
        ceiling: f32,
        allowances: &[f32],
    ) -> Self {
        let shop = &problem.shop;
        let n = problem.size();
        let mut loads = vec![Load::default(); shop.machines];
        for times in shop.times.chunks_exact(shop.machines) {
            loads.iter_mut().zip(times).for_each(|(load, &time)| load.rest += time as f32);
        }
        let mut root = Self {
            problem,
            guide,
            width,
            ceiling,
            allowances: allowances.to_vec(),
            trail: Vec::new(),
            parents: Level::default(),
            level: Level { loads, placed: vec![false; n], sums: vec![(0.0, 0)] },
            children: Vec::new(),
            threshold: f32::INFINITY,
            columns: Columns::new(shop, perm::identity(n)),
            wanted: vec![false; n],
            bounds: Default::default(),
            ranks: Vec::new(),
            end: End::Front,
        };
        root.branch();
        root
    }

    /// Expands one partial schedule, or ends the level.
    pub fn advance(&mut self, tally: &mut Tally) -> Outcome {
        let next = self.trail.last().and_then(|survivors| survivors.get(self.level.sums.len()));
        if let Some(&child) = next {
            self.grow(child);
            self.branch();
            let sweeps_once = self.has_one_end_a_level();
            tally.add(
                0,
                work(self.problem, self.columns.jobs.len()) / if sweeps_once { 2 } else { 1 },
            );
            return Outcome::Going;
        }
        tally.add(0, 30 * self.children.len() as u64);
        self.select();
        self.children.sort_unstable_by(Child::compare);
        if self.children.is_empty() {
            return Outcome::Exhausted;
        }
        self.trail.push(self.children.clone());
        if self.trail.len() == self.problem.size() {
            return Outcome::Built(self.best_order(tally));
        }
        self.next_level();
        Outcome::Going
    }

    /// Whether all schedules of a level grow at the end that suits its best. That saves two sweeps
    /// of three, and in a long shop idling is then easier to compare.
    fn has_one_end_a_level(&self) -> bool {
        self.guide == Guide::Walpha && self.problem.size() >= LONG_SHOP
    }

    fn next_level(&mut self) {
        std::mem::swap(&mut self.parents, &mut self.level);
        self.level.loads.clear();
        self.level.sums.clear();
        self.level.placed.clear();
        self.children.clear();
        self.threshold = f32::INFINITY;
        let kept: Vec<usize> =
            (0..self.wanted.len()).filter(|&column| self.wanted[column]).collect();
        if kept.len().div_ceil(LANES) < self.wanted.len().div_ceil(LANES) {
            let rows = self.parents.placed.chunks_exact(self.wanted.len());
            self.parents.placed =
                rows.flat_map(|row| kept.iter().map(|&column| row[column])).collect();
            let jobs = kept.iter().map(|&column| self.columns.jobs[column]).collect();
            self.columns = Columns::new(&self.problem.shop, jobs);
        }
        self.wanted = vec![false; self.columns.jobs.len()];
    }

    /// Makes `child` the newest schedule of the level.
    fn grow(&mut self, Child { parent, job, end, .. }: Child) {
        let shop = &self.problem.shop;
        let parent = parent as usize;
        let level = &mut self.level;
        let m = shop.machines;
        let columns = self.columns.jobs.len();
        let index = level.sums.len();
        level.loads.extend_from_slice(&self.parents.loads[parent * m..][..m]);
        guide::place(&mut level.loads[index * m..], end, shop.times_of(job), self.problem.blocking);
        level.placed.extend_from_slice(&self.parents.placed[parent * columns..][..columns]);
        level.placed[index * columns + self.columns.jobs.partition_point(|&other| other < job)] =
            true;
        let (allowed, hash) = self.parents.sums[parent];
        level.sums.push((allowed + self.allowances[job as usize], hash.wrapping_add(scatter(job))));
    }

    /// Offers the children of the level's newest schedule.
    fn branch(&mut self) {
        let m = self.problem.shop.machines;
        let index = self.level.sums.len() - 1;
        let loads = &self.level.loads[index * m..];
        let jobs = &self.columns.jobs;
        let placed = &self.level.placed[index * jobs.len()..];
        self.wanted.iter_mut().zip(placed).for_each(|(wanted, placed)| *wanted |= !placed);
        let end = if let Guide::Profile(end) = self.guide {
            guide::wastes(loads, end, &self.columns, &mut self.ranks);
            for (rank, &job) in self.ranks.as_flattened_mut().iter_mut().zip(jobs) {
                *rank -= self.level.sums[index].0 + self.allowances[job as usize];
            }
            end
        } else {
            if !self.has_one_end_a_level() || index == 0 {
                // The end with fewer children, or else with higher bounds, makes the smaller tree.
                let [front, back] = [End::Front, End::Back].map(|end| {
                    guide::bounds(loads, end, &self.columns, &mut self.bounds);
                    guide::census(self.bounds.as_flattened(), placed, self.ceiling)
                });
                self.end = if front <= back { End::Front } else { End::Back };
            }
            let end = self.end;
            guide::bounds_and_idling(
                loads,
                end,
                &self.columns,
                [&mut self.bounds, &mut self.ranks],
            );
            let filled = (self.trail.len() + 1) as f32 / self.problem.size() as f32;
            let gap = self.guide == Guide::Gap;
            let ceiling = self.ceiling;
            let bounds = self.bounds.as_flattened();
            for (rank, &bound) in self.ranks.as_flattened_mut().iter_mut().zip(bounds) {
                let idling = *rank;
                let promise =
                    if gap { bound + idling } else { bound * (filled + (1.0 - filled) * idling) };
                *rank = if bound < ceiling { promise } else { f32::INFINITY };
            }
            end
        };
        for ((&rank, &job), &placed) in self.ranks.as_flattened().iter().zip(jobs).zip(placed) {
            if (rank < self.threshold) & !placed {
                self.children.push(Child { rank, parent: index as u32, job, end });
            }
        }
        if self.children.len() >= 2 * self.width {
            self.select();
        }
    }

    /// Keeps the best `width` children.
    fn select(&mut self) {
        if self.problem.blocking {
            // Children with the same jobs and the same last job have much the same future.
            let twin =
                |child: &Child| self.level.sums[child.parent as usize].1 ^ u64::from(child.job);
            self.children.sort_unstable_by(|a, b| twin(a).cmp(&twin(b)).then_with(|| a.compare(b)));
            self.children.dedup_by_key(|child| twin(child));
        }
        if self.children.len() > self.width {
            self.threshold =
                self.children.select_nth_unstable_by(self.width, Child::compare).1.rank;
            self.children.truncate(self.width);
        }
    }

    /// The cheapest of the first few whole schedules.
    fn best_order(&self, tally: &mut Tally) -> Vec<Element> {
        let problem: &dyn Problem = self.problem;
        let orders = (0..self.children.len().min(FINALISTS)).map(|mut index| {
            let mut ends = [Vec::new(), Vec::new()];
            for level in self.trail.iter().rev() {
                ends[level[index].end as usize].push(level[index].job);
                index = level[index].parent as usize;
            }
            ends[0].reverse();
            ends.concat()
        });
        orders.min_by_key(|order| problem.evaluate(order, tally)).unwrap_or_default()
    }
}

/// The work of expanding one schedule that has so many jobs to try.
pub fn work(problem: &FlowShop, jobs: usize) -> u64 {
    let per_vector = if problem.blocking { 1 } else { 3 };
    (150 + 2 * jobs + problem.shop.machines * (4 + per_vector * jobs.div_ceil(LANES))) as u64
}

/// Bits that look random, so that sums of them tell sets of jobs apart.
fn scatter(job: Element) -> u64 {
    let bits = (u64::from(job) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (bits ^ bits >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(31)
}
