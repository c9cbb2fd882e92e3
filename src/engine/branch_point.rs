//! Other futures of a run, from one of its moments: on other seeds, and with other edits.

use super::edit::Edit;
use super::moment::Moment;
use super::stepper::{Stepper, Watch};
use super::timeline::Branch;
use crate::method::Stopped;
use crate::problem::{Cost, Problem};

/// A future whose steps do no work for so long has come to a standstill.
const MOST_IDLE_STEPS: u32 = 100;

/// Where a future stood.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CurvePoint {
    /// In inner-loop operations since the branch point.
    pub work: u64,
    pub generation: u64,
    pub best: Cost,
}

/// The end of a generation, before the edits that were made there.
pub struct BranchPoint<'a> {
    problem: &'a dyn Problem,
    moment: Moment,
    stop: &'a (dyn Fn() -> bool + Sync),
}

impl<'a> BranchPoint<'a> {
    /// After `generation`, or at the branch's earliest moment if that is later.
    pub fn at(
        generation: u64,
        problem: &'a dyn Problem,
        branch: &Branch,
        stop: &'a (dyn Fn() -> bool + Sync),
    ) -> Result<Self, Stopped> {
        let moment = (**branch.latest(|moment| moment.next_boundary() <= generation)).clone();
        let mut branch_point = Self { problem, moment, stop };
        let mut stepper = Stepper::new(problem, false);
        while branch_point.moment.generation < generation {
            let from = &branch_point.moment;
            let seed = branch.start.seed;
            branch_point.moment = branch_point.step(&mut stepper, from, seed, &branch.edits)?.0;
        }
        Ok(branch_point)
    }

    pub(super) fn into_moment(self) -> Moment {
        self.moment
    }

    /// A point after each of so many further `generations`, which ascend.
    pub fn by_generations(
        &self,
        generations: &[u64],
        seed: u64,
        edits: &[Edit],
    ) -> Result<Vec<CurvePoint>, Stopped> {
        let mut stepper = Stepper::new(self.problem, false);
        let mut moment = self.moment.clone();
        let mut points = Vec::new();
        let mut work = 0;
        for further in generations {
            while moment.generation - self.moment.generation < *further {
                let (next, more) = self.step(&mut stepper, &moment, seed, edits)?;
                moment = next;
                work += more;
            }
            points.push(CurvePoint {
                work,
                generation: moment.generation,
                best: moment.state.best().cost,
            });
        }
        Ok(points)
    }

    /// A point at the work of each of another future's. A step is not cut, so each is taken at
    /// the nearer end of its step: that favours neither side.
    pub fn level_with(
        &self,
        other: &[CurvePoint],
        seed: u64,
        edits: &[Edit],
    ) -> Result<Vec<CurvePoint>, Stopped> {
        let mut stepper = Stepper::new(self.problem, false);
        let mut moment = self.moment.clone();
        let mut after =
            CurvePoint { work: 0, generation: moment.generation, best: moment.state.best().cost };
        let mut before = after;
        let mut idle_steps = 0;
        let mut points = Vec::new();
        for goal in other {
            while after.work < goal.work && idle_steps < MOST_IDLE_STEPS {
                let (next, work) = self.step(&mut stepper, &moment, seed, edits)?;
                idle_steps = if work == 0 { idle_steps + 1 } else { 0 };
                before = after;
                moment = next;
                after = CurvePoint {
                    work: before.work + work,
                    generation: moment.generation,
                    best: moment.state.best().cost,
                };
            }
            let is_before_nearer = before.work.abs_diff(goal.work) < after.work.abs_diff(goal.work);
            points.push(if is_before_nearer { before } else { after });
        }
        Ok(points)
    }

    /// The next moment, and the work that it took.
    fn step(
        &self,
        stepper: &mut Stepper,
        from: &Moment,
        seed: u64,
        edits: &[Edit],
    ) -> Result<(Moment, u64), Stopped> {
        if (self.stop)() {
            return Err(Stopped);
        }
        let attempt = stepper.step(from, seed, edits, Watch::until(self.stop));
        Ok((attempt.next.ok_or(Stopped)?, attempt.tally.work))
    }
}
