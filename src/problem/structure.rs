//! What a built-in problem offers beyond its cost, and what the methods get where it offers nothing.

use std::any::Any;
use std::collections::HashSet;

use super::drawing::Point;
use super::flowshop::FlowShop;
use super::partition::Partition;
use super::proof::Boundings;
use super::space::{Attribute, Orders, Settled, Space, picture};
use super::{
    Construction, Cost, Descent, Drawing, FullEvaluation, Neighbourhood, Place, Problem, Rule,
    Search, SearchRequest, ShopSize, Tally, Walk,
};
use crate::perm::{Element, MoveKind, Random};

/// How much the methods can know of a problem.
pub enum Access<'a> {
    /// A user's own cost function, of which nothing else is known.
    BlackBox {
        /// Whether one cost is worth waking a thread for. It never changes a result.
        is_slow: bool,
        /// Whether batches are worth offering. They never change a result either.
        may_take_batches: bool,
    },
    /// A built-in problem.
    WhiteBox(&'a dyn Structure),
}

/// The hooks of a built-in problem. All must be pure. The defaults are what a black box gets.
pub trait Structure: Any {
    /// What its solutions are made of, the ways between them, and its local search.
    fn space(&self) -> &dyn Space {
        &Orders
    }

    /// The moves that suit the problem, for the general searches.
    fn natural_moves(&self) -> &'static [MoveKind] {
        &[MoveKind::Insert, MoveKind::Swap]
    }

    /// The costs of the moves on `order` that come cheaper than [`Problem::cost`].
    fn neighbourhood(&self, _order: &[Element]) -> Option<Box<dyn Neighbourhood + '_>> {
        None
    }

    /// Roughly the memory of one search under way, if that is more than a few numbers an element.
    fn search_bytes(&self) -> Option<usize> {
        None
    }

    /// A constructive heuristic, if `rule` applies. Each `variant` (from 0) may build another solution.
    fn construction(&self, _rule: Rule, _variant: usize) -> Option<Box<dyn Construction + '_>> {
        None
    }

    /// Its ways to a lower bound or a proof. None, if they would be slow or far off.
    fn boundings(&self) -> Boundings<'_> {
        Vec::new()
    }

    /// For a flow shop.
    fn shop_size(&self) -> Option<ShopSize> {
        None
    }

    /// A picture that shows what is `fixed` better than by fading the free elements.
    fn draw_fixed(&self, _order: &[Element], _fixed: &[Attribute]) -> Option<Drawing> {
        None
    }

    /// Where the marked elements are in the picture of `order`, if their labels do not tell.
    fn places_of(&self, _order: &[Element], _is_marked: &[bool]) -> Option<Vec<Point>> {
        None
    }
}

struct Unknown;

impl Structure for Unknown {}

impl dyn Problem + '_ {
    /// Whether it is a user's own cost function.
    pub(crate) fn is_black_box(&self) -> bool {
        matches!(self.access(), Access::BlackBox { .. })
    }

    /// Whether one cost is worth waking a thread for.
    pub(crate) fn is_slow(&self) -> bool {
        matches!(self.access(), Access::BlackBox { is_slow: true, .. })
    }

    pub(crate) fn may_take_batches(&self) -> bool {
        matches!(self.access(), Access::BlackBox { may_take_batches: true, .. })
    }

    fn structure(&self) -> &dyn Structure {
        match self.access() {
            Access::BlackBox { .. } => &Unknown,
            Access::WhiteBox(structure) => structure,
        }
    }

    /// The problem as the built-in one that it is, for what that one alone can do.
    fn downcast<P: Structure>(&self) -> Option<&P> {
        (self.structure() as &dyn Any).downcast_ref()
    }

    /// The cost of `order`, counted as one evaluation.
    pub(crate) fn evaluate(&self, order: &[Element], tally: &mut Tally) -> Cost {
        tally.add(1, self.cost_work());
        self.cost(order)
    }

    pub(crate) fn space(&self) -> &dyn Space {
        self.structure().space()
    }

    /// The true distance between two solutions in canonical form, in the problem's own unit.
    pub(crate) fn distance(&self, first: &[Element], second: &[Element]) -> usize {
        self.space().distance(first, second)
    }

    pub(crate) fn crossover(
        &self,
        parents: [&[Element]; 2],
        random: &mut Random,
        tally: &mut Tally,
    ) -> Option<Vec<Element>> {
        self.space().crossover(parents, random, tally)
    }

    pub(crate) fn natural_moves(&self) -> &'static [MoveKind] {
        self.structure().natural_moves()
    }

    /// The problem's own neighbourhood of `order`, or else one that evaluates every move in full.
    pub(crate) fn moves_on(&self, order: &[Element], cost: Cost) -> Box<dyn Neighbourhood + '_> {
        let own = self.structure().neighbourhood(order);
        own.unwrap_or_else(|| Box::new(FullEvaluation::known(self, order, cost)))
    }

    /// The problem's own search, or else a descent over its natural moves. The start costs `cost`.
    pub(crate) fn search(&self, request: SearchRequest, cost: Cost) -> Box<dyn Search + '_> {
        self.space().search(request).unwrap_or_else(|| {
            Box::new(Descent::new(self.moves_on(request.start, cost), self.natural_moves()))
        })
    }

    /// Roughly the memory of one search under way.
    pub(crate) fn search_bytes(&self) -> usize {
        self.structure().search_bytes().unwrap_or(128 * self.size())
    }

    pub(crate) fn construction(
        &self,
        rule: Rule,
        variant: usize,
    ) -> Option<Box<dyn Construction + '_>> {
        self.structure().construction(rule, variant)
    }

    /// The variant of a flow shop's beam search that does the same as `variant`, with more work.
    pub(crate) fn larger_variant(&self, variant: usize) -> Option<usize> {
        self.downcast::<FlowShop>()?.wider_beam(variant)
    }

    /// A bisection's annealing state. `penalty` weighs how far a state is from a solution.
    pub(crate) fn walk(&self, place: Place, penalty: f64) -> Option<Box<dyn Walk + '_>> {
        Some(self.downcast::<Partition>()?.walk(place, penalty))
    }

    pub(crate) fn boundings(&self) -> Boundings<'_> {
        self.structure().boundings()
    }

    pub(crate) fn shop_size(&self) -> Option<ShopSize> {
        self.structure().shop_size()
    }

    /// Where the marked elements are in the `drawing` of `order`.
    pub(crate) fn places_of_elements(
        &self,
        drawing: &Drawing,
        order: &[Element],
        is_marked: &[bool],
    ) -> Vec<Point> {
        self.structure().places_of(order, is_marked).unwrap_or_else(|| {
            let marked = order.iter().filter(|&&element| is_marked[element as usize]);
            let labels: HashSet<_> = marked.map(|&element| self.label(element)).collect();
            picture::centres(drawing, |_, label| labels.contains(label))
        })
    }

    /// The same for sorted `edges`. It is empty unless the picture is a map.
    pub(crate) fn middles_of_edges(&self, order: &[Element], edges: &[Attribute]) -> Vec<Point> {
        let drawing = self.structure().draw_fixed(order, edges);
        drawing.map(|drawing| picture::middles_of_marked(&drawing)).unwrap_or_default()
    }

    /// The picture of a solution, with the sorted attributes that are `fixed` picked out.
    pub(crate) fn draw_fixed(&self, order: &[Element], fixed: &[Attribute]) -> Option<Drawing> {
        if let Some(own) = self.structure().draw_fixed(order, fixed) {
            return Some(own);
        }
        let mut drawing = self.draw(order)?;
        let settled = Settled { parent: order, fixed, taken: &[] };
        let free = self.space().free_elements(order, settled, &mut Random::new(0));
        picture::fade_labelled(&mut drawing, &free.into_iter().map(|it| self.label(it)).collect());
        Some(drawing)
    }
}
