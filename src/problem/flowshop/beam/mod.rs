//! Iterative beam search: passes of growing width, each of which learns from those before.
//!
//! A flow shop grows at both ends, and drops what cannot beat the best pass so far (Libralesso,
//! Focke, Secardin and Jost, 2022). A blocking shop grows at one end by profile fitting (McCormick,
//! Pinedo, Shenker and Wolf, 1989). That alone leaves the awkward jobs to the last, so each job has
//! an allowance: the waste that it caused in earlier passes, which is not held against it.

mod guide;
mod pass;

use super::FlowShop;
use crate::perm::{Element, Random};
use crate::problem::{Construction, Cost, Problem, Tally};
use guide::{End, Load};
use pass::{Guide, Outcome, Pass};

/// Beyond this, ending a level would be a long move.
const MAX_WIDTH: usize = 30_000;
/// On all levels together: 100 MB.
const MAX_SURVIVORS: usize = 6_000_000;
const WORK_PER_MOVE: u64 = 100_000;
/// The work of the first pairs of variants; each later pair has three times more. The first gives an answer at once.
const BUDGETS: [u64; 3] = [10_000_000, 100_000_000, 700_000_000];
/// A shop whose narrowest pass would take more gets no beam.
const MAX_PASS_WORK: u64 = 20_000_000_000;
/// How many times wider each pass of a flow shop is than the one before.
const GROWTH: usize = 6;
/// A blocking shop has so many narrow passes to learn its allowances, and then a wide one.
const LESSONS: usize = 40;
const LEARNING_RATE: f32 = 0.1;

fn budget(variant: usize) -> u64 {
    let level = (variant / 2).min(20);
    let beyond = level.saturating_sub(BUDGETS.len() - 1);
    BUDGETS[level - beyond] * 3_u64.pow(beyond as u32)
}

/// The same guide in a wider beam, if there can be one.
pub fn larger_variant(problem: &FlowShop, variant: usize) -> Option<usize> {
    (widest(problem, variant)? < most_width(problem)).then_some(variant + 2)
}

fn most_width(problem: &FlowShop) -> usize {
    let n = problem.size();
    MAX_WIDTH.min(n * n * n).min(MAX_SURVIVORS / n).max(1)
}

/// `None` if the shop is too large.
fn widest(problem: &FlowShop, variant: usize) -> Option<usize> {
    let n = problem.size();
    let narrowest = n as u64 * pass::work(problem, n * 2 / 3);
    (narrowest <= MAX_PASS_WORK)
        .then(|| ((budget(variant) / narrowest) as usize).clamp(1, most_width(problem)))
}

pub struct Beam<'p> {
    problem: &'p FlowShop,
    guide: Guide,
    /// Of the passes to come; the next is the last.
    widths: Vec<usize>,
    pass: Pass<'p>,
    allowances: Vec<f32>,
    best: Option<(Cost, Vec<Element>)>,
}

impl<'p> Beam<'p> {
    /// Variants come in pairs of two guides, with ever more work. `None` if the shop is too large.
    pub fn new(problem: &'p FlowShop, variant: usize) -> Option<Self> {
        let n = problem.size();
        let guide = match (problem.blocking, variant % 2) {
            (false, 0) => Guide::Walpha,
            (false, _) => Guide::Gap,
            (true, 0) => Guide::Profile(End::Front),
            (true, _) => Guide::Profile(End::Back),
        };
        let widest = widest(problem, variant)?;
        let mut widths: Vec<usize> = if problem.blocking {
            let lessons = LESSONS.min(widest);
            [widest.div_ceil(2)]
                .into_iter()
                .chain(std::iter::repeat_n(widest.div_ceil(2 * lessons), lessons))
                .collect()
        } else {
            std::iter::successors(Some(widest), |&width| {
                (width > 1).then(|| width.div_ceil(GROWTH))
            })
            .collect()
        };
        let allowances = vec![0.0; n];
        let pass = Pass::new(problem, guide, widths.pop()?, f32::INFINITY, &allowances);
        Some(Self { problem, guide, widths, pass, allowances, best: None })
    }

    /// Moves each job's allowance towards the waste on either side of it in `order`.
    fn learn(&mut self, order: &[Element], end: End) {
        let shop = &self.problem.shop;
        let n = order.len();
        let mut loads = vec![Load::default(); shop.machines];
        let jobs: Vec<_> = (0..n).map(|index| order[end.machine(index, n)]).collect();
        let mut so_far = vec![0.0];
        for &job in &jobs {
            guide::place(&mut loads, end, shop.times_of(job), true);
            so_far.push(
                loads.iter().map(|load| load.span[end as usize] - load.work[end as usize]).sum(),
            );
        }
        // What is wasted while the shop fills and empties is no job's fault.
        let mean = (so_far[n] - so_far[1]) / n as f32;
        for (index, &job) in jobs.iter().enumerate() {
            let waste = |index: usize| {
                if index == 0 || index == n { mean } else { so_far[index + 1] - so_far[index] }
            };
            let allowance = &mut self.allowances[job as usize];
            *allowance += LEARNING_RATE * ((waste(index) + waste(index + 1)) / 2.0 - *allowance);
        }
    }
}

impl Construction for Beam<'_> {
    fn make_move(&mut self, _random: &mut Random, tally: &mut Tally) -> Option<Vec<Element>> {
        let enough = tally.work + WORK_PER_MOVE;
        let built = loop {
            match self.pass.advance(tally) {
                Outcome::Going if tally.work >= enough => return None,
                Outcome::Going => {}
                Outcome::Exhausted => break None,
                Outcome::Built(order) => break Some(order),
            }
        };
        if let Some(order) = built {
            if let Guide::Profile(end) = self.guide {
                self.learn(&order, end);
            }
            let found = (self.problem.cost(&order), order);
            self.best = self.best.take().into_iter().chain([found]).min();
        }
        let (cost, order) = self.best.as_ref()?;
        let Some(width) = self.widths.pop() else { return Some(order.clone()) };
        self.pass = Pass::new(self.problem, self.guide, width, *cost as f32, &self.allowances);
        None
    }
}
