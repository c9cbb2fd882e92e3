//! Solutions that have what is fixed: NewPopul's members, and the operators' children.

use super::pair::FixedPair;
use super::set::FixSet;
use crate::perm::{self, Element, HOLE, Random};
use crate::problem::space::{Attribute, AttributeKind, order};
use crate::problem::{Problem, Tally};

/// What a child must have of its parent.
#[derive(Clone, Copy, PartialEq)]
pub enum Heritage {
    /// All that is fixed.
    Fixed,
    /// That, and what was released and still sits out.
    Agreed,
}

impl FixSet {
    /// The fixed elements in their positions, and holes elsewhere.
    pub fn frame(&self, n: usize) -> Vec<Element> {
        let mut order = vec![HOLE; n];
        self.positions().for_each(|pair| order[pair.position as usize] = pair.element);
        order
    }

    /// NewPopul's member: all that is not fixed is drawn at random.
    pub fn new_popul(
        &self,
        problem: &dyn Problem,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        if self.kind == AttributeKind::Position && self.orders.is_none() {
            return self.fill_at_random(problem.size(), random);
        }
        let mut drawn = random.permutation(problem.size());
        problem.canonicalize(&mut drawn);
        self.impose_in_own_space(&drawn, problem, random, tally)
    }

    pub(super) fn fill_at_random(&self, n: usize, random: &mut Random) -> Vec<Element> {
        let mut order = self.frame(n);
        perm::fill_holes(&mut order, random);
        order
    }

    /// The fixed positions, and the free elements in the order that they have in `parent`.
    pub fn impose_on(&self, parent: &[Element]) -> Vec<Element> {
        order::impose_positions(
            parent,
            &self.positions().map(FixedPair::attribute).collect::<Vec<_>>(),
        )
    }

    /// All that is fixed, and otherwise as much of `parent` as the problem's space can keep.
    pub fn impose_in_own_space(
        &self,
        parent: &[Element],
        problem: &dyn Problem,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        let space = problem.space();
        if let Some(orders) = &self.orders {
            tally.add(0, 60 * parent.len() as u64);
            return self.pin_on(orders.fixed.impose_on(parent, space));
        } else if self.kind != space.kind() {
            return self.impose_on(parent);
        }
        let imposed = space.impose(parent, &self.attributes(), random, tally);
        if self.kind == AttributeKind::Position { imposed } else { self.impose_on(&imposed) }
    }

    /// `child` in canonical form, with its `heritage` from `parent` and all that is pinned.
    ///
    /// It gets no fixed attribute that the parent lacks. Else each gain that goes against the vote
    /// would be undone in the very next child.
    pub fn restore(
        &self,
        heritage: Heritage,
        mut child: Vec<Element>,
        parent: &[Element],
        problem: &dyn Problem,
        random: &mut Random,
        tally: &mut Tally,
    ) -> Vec<Element> {
        let space = problem.space();
        problem.canonicalize(&mut child);
        tally.add(0, 60 * parent.len() as u64);
        let restored = match &self.orders {
            Some(orders) => {
                let kept =
                    if heritage == Heritage::Agreed { &orders.agreed } else { &orders.fixed };
                kept.held_by(parent).impose_on(&child, space)
            }
            None => {
                let resting = self.resting.iter().filter(|_| heritage == Heritage::Agreed);
                let mut kept = self.attributes();
                kept.extend(resting.map(|it| Attribute(it.element, it.position)));
                let kept = space.held_by(self.kind, parent, kept);
                match self.kind == space.kind() {
                    true => space.impose(&child, &kept, random, tally),
                    false => order::impose_positions(&child, &kept),
                }
            }
        };
        let mut restored = self.pin_on(restored);
        problem.canonicalize(&mut restored);
        restored
    }

    fn pin_on(&self, order: Vec<Element>) -> Vec<Element> {
        let pinned = self.pairs.iter().filter(|pair| pair.pinned).map(FixedPair::attribute);
        match Vec::from_iter(pinned).as_slice() {
            [] => order,
            pinned => order::impose_positions(&order, pinned),
        }
    }
}
