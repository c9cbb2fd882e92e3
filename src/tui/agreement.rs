//! The members as the heat map counts them: each written as much like the best as it can be.

use crate::engine::View;
use crate::method::Member;
use crate::perm::Element;
use crate::problem::Problem;
use crate::problem::space::AttributeKind;

/// Beyond so many elements in all, an even sample of the members stands for them.
const MOST_ELEMENTS: usize = 400_000;
const FEWEST_MEMBERS: usize = 4;

/// Members that vote on positions in a space of edges or sides stay as they vote.
pub fn aligned_members(view: &View, problem: &dyn Problem) -> Vec<Vec<Element>> {
    let space = problem.space();
    let stay = view.params.fixset.fixing
        && view.generation > 0
        && view.fixed_kind == AttributeKind::Position
        && space.kind() != AttributeKind::Position;
    let aligned = |member: &Member| match stay {
        true => member.order().to_vec(),
        false => space.aligned(member.order(), &view.best.order),
    };
    let most = (MOST_ELEMENTS / problem.size()).max(FEWEST_MEMBERS);
    view.members.iter().step_by(view.members.len().div_ceil(most).max(1)).map(aligned).collect()
}

/// What the members agree on, if that is more than positions.
pub fn own_attributes(view: &View, problem: &dyn Problem) -> Option<AttributeKind> {
    [view.fixed_kind, problem.space().kind()].into_iter().find(|&it| it != AttributeKind::Position)
}
