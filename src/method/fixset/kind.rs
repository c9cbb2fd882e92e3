//! What a run's members vote on.

use super::orders::FixedOrders;
use crate::method::params::Params;
use crate::problem::Problem;
use crate::problem::space::AttributeKind;

/// The kind of a FixSet's main attributes under `params`, even while nothing is fixed.
pub fn voted_kind(params: &Params, problem: &dyn Problem) -> AttributeKind {
    let space = problem.space();
    if params.fixset.orders && FixedOrders::can_vote(space, problem.size()) {
        AttributeKind::Order
    } else if params.space.is_own() {
        space.kind()
    } else {
        AttributeKind::Position
    }
}
