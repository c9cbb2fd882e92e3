//! An order with the sums that evaluate its moves.
//!
//! Every move but a reversal cuts the order into pieces and lays them down in another sequence. The
//! jobs of a piece all shift by the same time, and its cost is convex in that shift. So tangents
//! give a lower bound in constant time, and few moves of a search need their exact evaluate.

use std::ops::Range;

use super::shift::Lateness;
use super::{Jobs, Tardiness};
use crate::perm::{Element, Move, MoveKind};
use crate::problem::{BestMove, Cost, Neighbourhood, Tally};

/// With more jobs, a whole row of moves could take more than a few milliseconds.
const MAX_PRUNED: usize = 5000;

/// Stretches of positions in their new sequence. They cover all from some position to the end.
pub type Pieces<const N: usize> = [Range<usize>; N];

/// The blocks `first..middle` and `middle..end` change places.
#[inline]
pub fn exchange([first, middle, end]: [usize; 3], n: usize) -> Pieces<3> {
    [middle..end, first..middle, end..n]
}

/// The jobs at `first` and at `last`, further on, change places.
#[inline]
pub fn swap(first: usize, last: usize, n: usize) -> Pieces<4> {
    [last..last + 1, first + 1..last, first..first + 1, last + 1..n]
}

/// The state of the machine just before a position, and sums over the jobs so far.
#[derive(Clone, Copy, Default)]
pub struct Cut {
    pub clock: Cost,
    /// The job that has just ended.
    pub before: Element,
    /// The setup that begins here.
    pub setup: Cost,
    pub cost: Cost,
    late_weight: Cost,
    weight: Cost,
    weighted_earliness: Cost,
}

#[derive(Clone)]
pub struct Sequence<'p> {
    pub jobs: &'p Jobs,
    order: Vec<Element>,
    /// One more than there are positions.
    cuts: Vec<Cut>,
    lateness: Lateness,
    costs: Vec<Cost>,
}

impl<'p> Sequence<'p> {
    /// `order` may be some of the jobs, begun at the time `start`.
    pub fn new(problem: &'p Tardiness, order: &[Element], start: Cost) -> Self {
        let jobs = &problem.jobs;
        let n = order.len();
        let cuts = vec![Cut { clock: start, before: jobs.idle(), ..Cut::default() }; n + 1];
        let lateness = Lateness::new(n, problem.is_narrow);
        let mut sequence = Self { jobs, order: order.to_vec(), cuts, lateness, costs: Vec::new() };
        sequence.edit(0, |_| {});
        sequence
    }

    #[inline]
    pub fn cuts(&self) -> &[Cut] {
        &self.cuts
    }

    /// Lets `change` rewrite the order from position `first` on, and returns the work done.
    pub fn edit(&mut self, first: usize, change: impl FnOnce(&mut [Element])) -> u64 {
        change(&mut self.order);
        let jobs = self.jobs;
        let mut cut = self.cuts[first];
        for (at, &job) in self.order.iter().enumerate().skip(first) {
            cut.setup = jobs.setup(cut.before, job);
            self.cuts[at] = cut;
            cut.clock += cut.setup + jobs.times[job as usize];
            let late = cut.clock - jobs.dues[job as usize];
            let weight = jobs.weights[job as usize];
            cut.before = job;
            cut.cost += weight * late.max(0);
            cut.late_weight += weight * Cost::from(late > 0);
            cut.weight += weight;
            cut.weighted_earliness += weight * (-late).max(0);
            self.lateness.set(at, late, weight);
        }
        self.cuts[self.order.len()] = Cut { setup: 0, ..cut };
        5 * (self.order.len() - first) as u64
    }

    /// What the cost rises by if `stretch` ends later by `shift`.
    #[inline]
    pub fn rise(&self, stretch: Range<usize>, shift: Cost) -> Cost {
        if shift == 0 || stretch.len() <= 1 {
            return self.least_rise(stretch, shift);
        }
        let now = self.cuts[stretch.end].cost - self.cuts[stretch.start].cost;
        self.lateness.cost(stretch, shift) - now
    }

    /// A lower bound on [`rise`](Self::rise), exact for one job: the highest of the tangents where
    /// no job is late, where the same jobs are late as now, and where all are.
    #[inline]
    pub fn least_rise(&self, stretch: Range<usize>, shift: Cost) -> Cost {
        let (from, to) = (&self.cuts[stretch.start], &self.cuts[stretch.end]);
        let earliness = to.weighted_earliness - from.weighted_earliness;
        (from.cost - to.cost)
            .max(shift * (to.late_weight - from.late_weight))
            .max(shift * (to.weight - from.weight) - earliness)
    }

    /// How much later each piece ends when they are laid down from position `first`.
    #[inline(always)]
    pub fn shifts<const N: usize>(&self, first: usize, pieces: &Pieces<N>) -> [Cost; N] {
        let Cut { mut clock, mut before, .. } = self.cuts[first];
        let mut shifts = [0; N];
        for (piece, shift) in pieces.iter().zip(&mut shifts) {
            if !piece.is_empty() {
                let (from, to) = (&self.cuts[piece.start], &self.cuts[piece.end]);
                let setup = self.jobs.setup(before, self.order[piece.start]);
                *shift = clock + setup - from.clock - from.setup;
                (clock, before) = (to.clock + *shift, to.before);
            }
        }
        shifts
    }

    /// The rise of the cost when each piece shifts, if that is below `limit`.
    #[inline(always)]
    pub fn rise_below<const N: usize>(
        &self,
        limit: Cost,
        pieces: &Pieces<N>,
        shifts: [Cost; N],
        tally: &mut Tally,
    ) -> Option<Cost> {
        let mut bounds = [0; N];
        let mut rise = 0;
        for at in 0..N {
            bounds[at] = self.least_rise(pieces[at].clone(), shifts[at]);
            rise += bounds[at];
        }
        for at in 0..N {
            if rise >= limit {
                return None;
            }
            rise += self.rise(pieces[at].clone(), shifts[at]) - bounds[at];
            tally.add(u64::from(at + 1 == N), 8 + pieces[at].len() as u64 / 4);
        }
        (rise < limit).then_some(rise)
    }

    #[inline(always)]
    fn rise_of<const N: usize>(&self, first: usize, pieces: Pieces<N>) -> Cost {
        let shifts = self.shifts(first, &pieces);
        pieces.into_iter().zip(shifts).map(|(piece, shift)| self.rise(piece, shift)).sum()
    }

    /// Offers `change`, which lays `pieces` down, unless its bound shows that it cannot beat `best`.
    #[inline(always)]
    fn offer_if_better<const N: usize>(
        &self,
        change: Move,
        pieces: Pieces<N>,
        best: &mut BestMove,
        tally: &mut Tally,
    ) {
        let shifts = self.shifts(change.span().0, &pieces);
        if let Some(rise) = self.rise_below(best.cost - self.cost(), &pieces, shifts, tally) {
            best.offer(change, self.cost() + rise);
        }
    }

    fn rise_of_reversal(&self, first: usize, last: usize) -> Cost {
        let Cut { mut clock, mut before, mut cost, .. } = self.cuts[first];
        for &job in self.order[first..=last].iter().rev() {
            clock += self.jobs.setup(before, job) + self.jobs.times[job as usize];
            cost += self.jobs.penalty(job, clock);
            before = job;
        }
        let rest = &self.cuts[last + 1];
        let setup = self.order.get(last + 1).map_or(0, |&next| self.jobs.setup(before, next));
        let shift = clock + setup - rest.clock - rest.setup;
        cost - rest.cost + self.rise(last + 1..self.order.len(), shift)
    }
}

impl Neighbourhood for Sequence<'_> {
    #[inline]
    fn order(&self) -> &[Element] {
        &self.order
    }

    #[inline]
    fn cost(&self) -> Cost {
        self.cuts[self.order.len()].cost
    }

    fn evaluate(&mut self, change: Move, tally: &mut Tally) -> Cost {
        let (first, last) = change.span();
        let n = self.order.len();
        let shifted = if self.jobs.has_setups() { n - first } else { last - first };
        let one_by_one = if change.kind == MoveKind::Reverse { last - first } else { 0 };
        tally.add(1, (20 + shifted / 4 + 2 * one_by_one) as u64);
        self.cost()
            + match change.kind {
                _ if first == last => 0,
                MoveKind::Swap => self.rise_of(first, swap(first, last, n)),
                MoveKind::Insert => {
                    let middle = if change.from == first { first + 1 } else { last };
                    self.rise_of(first, exchange([first, middle, last + 1], n))
                }
                MoveKind::Reverse => self.rise_of_reversal(first, last),
            }
    }

    fn apply(&mut self, change: Move, _cost: Cost, tally: &mut Tally) {
        tally.work += self.edit(change.span().0, |order| change.apply(order));
    }

    /// One row of moves. Most are ruled out by the tangents.
    fn pruned_scan(
        &mut self,
        kind: MoveKind,
        from: usize,
        best: &mut BestMove,
        tally: &mut Tally,
    ) -> Option<usize> {
        let n = self.order.len();
        let first = match kind {
            _ if n > MAX_PRUNED => return None,
            MoveKind::Swap => from + 1,
            MoveKind::Insert if self.jobs.has_setups() => 0,
            _ => return None,
        };
        tally.add(0, 12 * (n - first) as u64);
        for to in (first..n).filter(|&to| to != from) {
            if !tally.affords(1) {
                break;
            }
            let change = Move { kind, from, to };
            if kind == MoveKind::Swap {
                self.offer_if_better(change, swap(from, to, n), best, tally);
            } else {
                let cuts = if from < to { [from, from + 1, to + 1] } else { [to, from, from + 1] };
                self.offer_if_better(change, exchange(cuts, n), best, tally);
            }
        }
        Some(from + 1)
    }

    /// Without setups, each job that is passed shifts by the same time, so the costs are running sums.
    fn evaluate_insertions(&mut self, from: usize, tally: &mut Tally) -> Option<&[Cost]> {
        let jobs = self.jobs;
        let cuts = &self.cuts;
        let n = self.order.len();
        if jobs.has_setups() || !tally.affords(n as u64 - 1) {
            return None;
        }
        let job = self.order[from];
        let cost = self.cost();
        let time = jobs.times[job as usize];
        let without = cost - jobs.penalty(job, cuts[from + 1].clock);
        let pass = |at: usize, shift| {
            jobs.penalty(self.order[at], cuts[at + 1].clock + shift) + cuts[at].cost
                - cuts[at + 1].cost
        };
        self.costs.resize(n, 0);
        self.costs[from] = cost;
        let (mut ahead, mut behind) = (without, without);
        for to in from + 1..n {
            ahead += pass(to, -time);
            self.costs[to] = ahead + jobs.penalty(job, cuts[to + 1].clock);
        }
        for to in (0..from).rev() {
            behind += pass(to, time);
            self.costs[to] = behind + jobs.penalty(job, cuts[to].clock + time);
        }
        tally.add(n as u64 - 1, 3 * n as u64);
        Some(&self.costs)
    }
}
