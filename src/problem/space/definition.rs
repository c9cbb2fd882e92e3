//! What a problem says about its space. Each default suits an order in which positions matter.

use super::attribute::{Attribute, AttributeKind};
use super::order::{self, Stretch};
use crate::perm::{self, Element, Move, MoveKind, Random};
use crate::problem::Cost;
use crate::problem::search::{Search, SearchRequest, Tally};

/// Bounds the work of straying on a long order.
const MOST_STRAY_WORK: usize = 10_000_000;

/// The steps from one solution towards another. Every point on the way is a solution.
pub trait Way {
    /// 0 if the two are equivalent.
    fn steps(&self) -> usize;

    /// The point after so many steps, of 1 to [`steps`](Self::steps). The last is the goal.
    fn point(&mut self, steps: usize, random: &mut Random, tally: &mut Tally) -> Vec<Element>;

    /// Takes the steps in another order from now on.
    fn reroute(&mut self, random: &mut Random);
}

/// Several short jumps towards a leader.
pub struct Jumps<'a> {
    /// 0 leaves it to the space.
    pub steps: usize,
    pub tries: usize,
    /// Is told each try's cost and where it lands.
    pub listener: Option<&'a mut dyn FnMut(Cost, Vec<Element>)>,
}

/// What a child's search need not work on.
#[derive(Clone, Copy)]
pub struct Settled<'a> {
    pub parent: &'a [Element],
    /// Sorted.
    pub fixed: &'a [Attribute],
    /// The elements that other searches are working on, sorted.
    pub taken: &'a [Element],
}

/// All orders that it is given are in canonical form, but for the start of a [`way`](Self::way).
pub trait Space: Sync {
    fn kind(&self) -> AttributeKind {
        AttributeKind::Position
    }

    /// Where a solution can be described in several ways, it is in the one nearest to `reference`.
    fn attributes(&self, order: &[Element], _reference: &[Element]) -> Vec<Attribute> {
        order::positions(order)
    }

    /// The same solution at the same cost, written so that as many of its elements as may be stand
    /// where they do in `reference`. It is for showing and comparing: no search reads it.
    fn aligned(&self, order: &[Element], _reference: &[Element]) -> Vec<Element> {
        order.to_vec()
    }

    /// 0 if the two are equivalent. The unit is the problem's own, such as edges.
    fn distance(&self, first: &[Element], second: &[Element]) -> usize {
        order::insertions_between(first, second)
    }

    /// What `replacement=nearest` goes by, from 0 to about the size. It is the distance, unless
    /// solutions are made of positions: there it counts the positions that differ, which is quicker.
    fn replacement_distance(&self, first: &[Element], second: &[Element]) -> usize {
        match self.kind() {
            AttributeKind::Position => perm::mismatches(first, second),
            _ => self.distance(first, second),
        }
    }

    fn way<'a>(
        &'a self,
        from: &'a [Element],
        to: &'a [Element],
        random: &mut Random,
    ) -> Box<dyn Way + 'a> {
        Box::new(Stretch::between(from, to, random))
    }

    /// A child of two solutions, by the problem's own crossover, within a few milliseconds.
    /// It chooses for itself how much to take from each, which a [`Way`] leaves to its caller.
    fn crossover(
        &self,
        _parents: [&[Element]; 2],
        _random: &mut Random,
        _tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        None
    }

    /// A shorter way has nothing new on it.
    fn shortest_useful_way(&self) -> usize {
        0
    }

    /// The best of some jumps, where those can be evaluated without being made. `None` where not.
    fn best_jump(
        &self,
        _ends: [&[Element]; 2],
        _: Jumps,
        _: &mut Random,
        _: &mut Tally,
    ) -> Option<Vec<Element>> {
        None
    }

    /// So many steps from `order`, in a random direction.
    fn stray(
        &self,
        order: &[Element],
        steps: usize,
        random: &mut Random,
        _: &mut Tally,
    ) -> Vec<Element> {
        let mut order = order.to_vec();
        for _ in 0..steps.min(MOST_STRAY_WORK / order.len()) {
            Move::random(self.stray_move(), order.len(), random).apply(&mut order);
        }
        order
    }

    fn stray_move(&self) -> MoveKind {
        MoveKind::Insert
    }

    /// A solution with as many of the `attributes` as fit together, and otherwise like `order`.
    fn impose(
        &self,
        order: &[Element],
        attributes: &[Attribute],
        _: &mut Random,
        _: &mut Tally,
    ) -> Vec<Element> {
        order::impose_positions(order, attributes)
    }

    /// `base`, with a `share` of what `plus` has and `minus` lacks; and how many steps that whole difference has.
    fn add_difference(
        &self,
        base: &[Element],
        [plus, minus]: [&[Element]; 2],
        share: f64,
        random: &mut Random,
        tally: &mut Tally,
    ) -> (Vec<Element>, usize) {
        let mut difference = self.attributes(plus, base);
        let mut lacking = self.attributes(minus, base);
        lacking.sort_unstable();
        difference.retain(|attribute| lacking.binary_search(attribute).is_err());
        let whole = difference.len();
        random.shuffle(&mut difference);
        difference.truncate((share * whole as f64).ceil() as usize);
        tally.add(0, 30 * base.len() as u64);
        (self.impose(base, &difference, random, tally), whole)
    }

    /// The elements that a search from `child` should work on.
    fn free_elements(
        &self,
        child: &[Element],
        Settled { fixed, .. }: Settled,
        _: &mut Random,
    ) -> Vec<Element> {
        let n = child.len();
        let attributes = self.attributes(child, child);
        let loose =
            attributes.into_iter().filter(|attribute| fixed.binary_search(attribute).is_err());
        let mut free: Vec<_> =
            loose.flat_map(|attribute| self.kind().elements(attribute, n)).collect();
        free.sort_unstable();
        free.dedup();
        free
    }

    /// Of `n` elements, those that queue for each machine. Only within a queue does order matter.
    fn queues(&self, n: usize) -> Vec<Vec<Element>> {
        vec![perm::identity(n)]
    }

    /// The element of another queue that every solution has before this one.
    fn must_follow(&self, _: Element) -> Option<Element> {
        None
    }

    /// Whether changes to different parts of a solution are independent.
    fn can_be_divided(&self) -> bool {
        false
    }

    /// `onto`, with the change that led from one solution to another. `None` if it does not fit there.
    fn carry_over(&self, _change: [&[Element]; 2], _onto: &[Element]) -> Option<Vec<Element>> {
        None
    }

    /// The problem's own local search, if it has one of that depth.
    fn search(&self, _: SearchRequest) -> Option<Box<dyn Search + '_>> {
        None
    }
}

impl dyn Space + '_ {
    /// Those of the `attributes` that `order` has. Sides are named so that it has most of them.
    pub fn held_by(
        &self,
        kind: AttributeKind,
        order: &[Element],
        mut attributes: Vec<Attribute>,
    ) -> Vec<Attribute> {
        let mut own = self.attributes_of(kind, order, order);
        own.sort_unstable();
        let has = |attribute: &Attribute| own.binary_search(attribute).is_ok();
        let is_mirrored = kind == AttributeKind::Side
            && 2 * attributes.iter().filter(|it| has(it)).count() < attributes.len();
        attributes.retain(|it| has(it) != is_mirrored);
        attributes
    }

    /// As [`attributes`](Space::attributes), where the `kind` may also be positions or orders.
    pub fn attributes_of(
        &self,
        kind: AttributeKind,
        order: &[Element],
        reference: &[Element],
    ) -> Vec<Attribute> {
        match kind {
            AttributeKind::Order => order::pairs(order, self.queues(order.len())),
            _ if kind == self.kind() => self.attributes(order, reference),
            _ => order::positions(order),
        }
    }
}

/// The space of a problem that gives only a cost.
pub struct Orders;

impl Space for Orders {}

impl Way for Stretch<'_> {
    fn steps(&self) -> usize {
        self.width()
    }

    fn point(&mut self, steps: usize, _: &mut Random, tally: &mut Tally) -> Vec<Element> {
        let point = self.taken_over(steps);
        tally.add(0, 4 * point.len() as u64);
        point
    }

    fn reroute(&mut self, random: &mut Random) {
        self.move_centre(random);
    }
}
