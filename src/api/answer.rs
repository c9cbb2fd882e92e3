//! Where a run ended, and how it got there.

use crate::engine::{self, Branch, Guarantee, Reason};
use crate::perm::Element;
use crate::problem::{Cost, INFEASIBLE, Units};

/// Where a [`Run`](crate::Run) ended. Two answers are equal if their first four fields are.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The best permutation found.
    pub order: Vec<Element>,
    /// Its cost.
    pub cost: Cost,
    /// The generations completed.
    pub generations: u64,
    /// The candidates whose cost became known.
    pub evaluations: u64,
    /// Why it ended.
    pub stop: Stop,
    /// A sample for each generation from 0, and one for the end. Of a run with more than 2,048
    /// generations, only every 2nd, 4th, … is kept.
    pub history: Vec<Sample>,
    /// What the search found out about a cost function of your own, in words.
    pub finding: Option<String>,
    /// A cost that no order falls below, where a useful one is known.
    pub lower_bound: Option<Cost>,
    /// Whether `cost` is proven to be the optimum.
    pub proven: bool,
    /// All that is known of the generations in `history`.
    #[cfg(feature = "python")]
    pub(crate) trace: std::sync::Arc<engine::History>,
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// Its time was up.
    Time,
    /// It had made its generations.
    Generations,
    /// It had made its evaluations.
    Evaluations,
    /// It had reached its target.
    Target,
    /// It had gone so many generations without a better solution.
    Stall,
    /// There was nothing more to try, as when the answer is proven optimal.
    Finished,
    /// The observer or the person at the lab stopped it, or an error did.
    Stopped,
}

/// A run at the end of a generation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// The generations completed.
    pub generation: u64,
    /// The evaluations so far.
    pub evaluations: u64,
    /// The time so far.
    pub seconds: f64,
    /// The best cost so far.
    pub best: Cost,
    /// The mean cost of the feasible members, as [`Units::value`] would give it.
    pub mean: f64,
    /// The standard deviation of those costs.
    pub chaos_edge: f64,
}

impl Answer {
    pub(super) fn of(branch: &Branch, reason: Reason, seconds: f64, units: Units) -> Self {
        let best = branch.best();
        let evaluations = branch.evaluations();
        let mut history: Vec<_> =
            branch.history.samples().iter().map(|sample| Sample::of(sample, units)).collect();
        if let Some(&last) = history.last()
            && (last.best, last.evaluations) != (best.cost, evaluations)
        {
            history.push(Sample { evaluations, seconds, best: best.cost, ..last });
        }
        let stop = match reason {
            Reason::Time => Stop::Time,
            Reason::Generations => Stop::Generations,
            Reason::Evaluations => Stop::Evaluations,
            Reason::Target => Stop::Target,
            Reason::Stall => Stop::Stall,
            Reason::Proof | Reason::Method | Reason::Standstill => Stop::Finished,
            Reason::Interrupted => Stop::Stopped,
        };
        Self {
            order: best.order.to_vec(),
            cost: best.cost,
            generations: branch.tip.generation,
            evaluations,
            stop,
            history,
            finding: branch.tip.state.finding().map(|finding| finding.describe(units)),
            lower_bound: None,
            proven: false,
            #[cfg(feature = "python")]
            trace: branch.history.clone(),
        }
    }

    pub(super) fn with(self, guarantee: Option<Guarantee>) -> Self {
        let lower_bound = guarantee.map(|guarantee| guarantee.lower_bound);
        Self { lower_bound, proven: guarantee.is_some_and(Guarantee::is_proof), ..self }
    }

    /// Whether any order was found whose cost is not [`INFEASIBLE`].
    pub fn is_feasible(&self) -> bool {
        self.cost != INFEASIBLE
    }
}

/// The history holds times, which differ between two runs that are the same.
impl PartialEq for Answer {
    fn eq(&self, other: &Self) -> bool {
        (&self.order, self.cost, self.generations, self.evaluations)
            == (&other.order, other.cost, other.generations, other.evaluations)
    }
}

impl Eq for Answer {}

impl Sample {
    pub(super) fn of(sample: &engine::Sample, units: Units) -> Self {
        Self {
            generation: sample.generation,
            evaluations: sample.evaluations,
            seconds: sample.seconds,
            best: sample.best,
            mean: units.real(sample.mean),
            chaos_edge: units.real(sample.chaos_edge),
        }
    }
}
