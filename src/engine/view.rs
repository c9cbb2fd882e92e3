//! What the screen is told, and what it may ask.

use std::sync::Arc;
use std::time::Instant;

use super::{Change, Edit, History, Inputs, Timeline};
use crate::method::{Clusters, Finding, FixedPair, Member, Params, Solution, UnderWay};
use crate::problem::space::{Attribute, AttributeKind};

/// A run at one moment.
#[derive(Clone, Debug)]
pub struct View {
    /// Generations completed.
    pub generation: u64,
    pub evaluations: u64,
    /// Time spent running: pauses are left out.
    pub seconds: f64,
    /// The values for the next generation, so with every edit made so far.
    pub params: Params,
    pub best: Solution,
    pub members: Vec<Member>,
    /// Cut even when the population is not clustered, but then with no gaps.
    pub clusters: Clusters,
    /// The fixed pairs that are an element and its position.
    pub fixed: Vec<FixedPair>,
    /// What the members vote on, and what of that is fixed, sorted.
    pub fixed_kind: AttributeKind,
    pub fixed_attributes: Vec<Attribute>,
    /// Φ, if it tunes itself.
    pub tuned_phi: Option<f64>,
    pub under_way: UnderWay,
    /// What the learning search has found out, once it has.
    pub finding: Option<Finding>,
    /// Up to this moment, and never empty.
    pub history: Arc<History>,
    /// By generation. Those beyond `generation` are yet to come.
    pub edits: Arc<Vec<Edit>>,
    /// How far the branch has come. It is later than `generation` after a rewind.
    pub last_generation: u64,
    /// The number of the branch, from 1, and how many there are.
    pub branch: (usize, usize),
    /// The other branches, and after a rewind the whole of this one.
    pub ghosts: Vec<Arc<History>>,
    /// The same run on the seeds after its own. They may reach beyond this moment.
    pub other_seeds: Vec<Arc<History>>,
}

/// One of the runs of a race.
#[derive(Clone, Debug)]
pub struct Lane {
    pub inputs: Inputs,
    pub view: View,
    pub timeline: Timeline,
    /// Whether edits go to it.
    pub has_focus: bool,
}

/// What the solver thread is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    Paused,
    /// On the way from a checkpoint to a generation, where it will pause.
    Seeking {
        from: u64,
        to: u64,
    },
    Finished(super::Reason),
}

/// All that one frame is drawn from.
#[derive(Clone, Debug)]
pub struct Snapshot {
    /// Of the lane in focus, as is the timeline.
    pub view: View,
    pub timeline: Timeline,
    /// Empty unless it is a race.
    pub lanes: Vec<Lane>,
    /// The run on another seed that has beaten every lane, if one has.
    pub best_seed: Option<Timeline>,
    pub status: Status,
    /// Whether the local searches that were under way are being rebuilt, after a resume or a rewind.
    pub is_catching_up: bool,
    pub pace: Pace,
    /// When the pace lets the next step begin. Until then the solver has nothing to do.
    pub next_step: Option<Instant>,
    /// How many commands the solver has dealt with; see [`Solver::send`](super::Solver::send).
    pub commands_done: u64,
    /// The last thing that went wrong, such as a trace that cannot be written. The run goes on.
    pub fault: Option<String>,
}

impl Snapshot {
    /// Of one run that no solver thread is working on.
    pub fn still(view: View, timeline: Timeline, status: Status) -> Self {
        Self {
            view,
            timeline,
            lanes: Vec::new(),
            best_seed: None,
            status,
            is_catching_up: false,
            pace: Pace::default(),
            next_step: None,
            commands_done: 0,
            fault: None,
        }
    }
}

/// A request to the solver thread.
#[derive(Clone, Debug)]
pub enum Command {
    /// Takes effect after the generation under way, and is logged. In the past, it begins a branch.
    Edit(Vec<Change>),
    /// Also cancels a seek.
    Pause,
    /// At a limit, lifts the limits and goes on.
    Resume,
    LiftLimits,
    /// So many generations back or forth, then pause.
    Scrub(i64),
    /// To the end of a generation, then pause.
    Seek(u64),
    NextBranch,
    NextLane,
    Pace(Pace),
}

/// How fast generations follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pace(usize);

/// Generations a second. One past the end is unpaced.
const RATES: [u32; 9] = [1, 2, 5, 10, 20, 50, 100, 200, 500];

impl Default for Pace {
    /// Twenty generations a second, which people can follow.
    fn default() -> Self {
        Self(4)
    }
}

impl Pace {
    #[cfg(test)]
    pub const UNPACED: Self = Self(RATES.len());

    /// Generations a second; `None` for as many as possible.
    pub fn rate(self) -> Option<u32> {
        RATES.get(self.0).copied()
    }

    pub fn faster(self) -> Self {
        Self((self.0 + 1).min(RATES.len()))
    }

    pub fn slower(self) -> Self {
        Self(self.0.saturating_sub(1))
    }
}
