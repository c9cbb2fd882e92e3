//! A way to a lower bound that can be paused.

use crate::perm::Element;
use crate::problem::{Cost, Progress, Tally};

/// About a second.
pub const MOST_WORK: u64 = 1_000_000_000;

/// A relaxation or an exact method under way. It counts work, and no evaluations.
pub trait Bounding: Send {
    /// Works for a few milliseconds at most. Some solution is known to cost `upper`.
    fn make_move(&mut self, upper: Cost, tally: &mut Tally) -> Progress;

    /// A cost that no solution falls below, once it has one that is of use.
    fn lower_bound(&self) -> Option<Cost>;

    /// Once it has finished, an optimal solution, if it has found one below every `upper`.
    fn optimum(&self) -> Option<Vec<Element>> {
        None
    }

    /// Whether it is exact, on an instance so small that it should end within a second.
    fn is_quick_proof(&self) -> bool {
        false
    }

    /// The work after which it is given up.
    fn most_work(&self) -> u64 {
        MOST_WORK
    }
}

/// In the order in which they are tried.
pub type Boundings<'p> = Vec<Box<dyn Bounding + 'p>>;
