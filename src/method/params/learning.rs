//! The parameters of the learning search.

use super::{Domain, Need, parameters, used_by};

const IS_BLACK_BOX: Need =
    Need::Problem(|problem| problem.is_black_box(), "a cost function of your own");
const LEARNS: Need = Need::Positive("learning");

parameters! {
    LearningParams in "Learning", by used_by::ENSEMBLE, if [IS_BLACK_BOX];
    /// The share of the calls for a walk that learns which moves pay. 0 has none.
    learning: f64 = 0.0, "Learning", Domain::SHARE;
    /// How many orders the walk proposes at once: the most workers that it can use.
    batch: usize = 8, "Batch", Domain::whole(1, 1024, 0), if [LEARNS];
    /// The most calls that the walk makes in a generation. The first make fewer.
    stint: usize = 1000, "Stint", Domain::whole(1, 100_000, 0), if [LEARNS];
    /// After a round that stalled, this share of the next cools from far hotter.
    reheat: f64 = 0.0, "Reheat", Domain::SHARE, if [LEARNS];
}
