//! What is to be minimised. The methods see a problem only through [`Problem`].

#[cfg(test)]
pub mod checks;
pub mod cvrp;
mod descent;
pub mod distances;
pub mod drawing;
mod figure;
mod float;
pub mod flowshop;
pub mod jobshop;
mod kind;
mod limits;
mod neighbourhood;
pub mod open_tour;
pub mod partition;
pub mod production;
pub mod proof;
pub mod qap;
mod search;
pub mod space;
mod structure;
pub mod taillard;
pub mod tardiness;
pub mod tsp;
mod units;
mod walk;

pub use descent::Descent;
pub use drawing::Drawing;
pub use figure::Figure;
pub use float::NOT_A_NUMBER;
pub use kind::Kind;
pub use limits::{DataError, INFEASIBLE, MAX_COST, MAX_DENSE, MAX_ELEMENTS};
pub use neighbourhood::{BestMove, FullEvaluation, Neighbourhood};
pub use search::{Construction, Depth, Progress, Rule, Search, SearchRequest, Tally};
pub use structure::{Access, Structure};
pub use units::Units;
pub use walk::{Place, ShopSize, Walk};

use crate::perm::{Element, Rearrangement};

/// A cost: a whole number of the problem's [`Units`].
pub type Cost = i64;

/// A cost to minimise over the permutations of `0..size`.
///
/// [`size`](Self::size) and [`cost`](Self::cost) are enough for every general method and every
/// panel. The rest are hooks. All must be pure: the same arguments give the same answer.
///
/// ```
/// use permlab::{Cost, Element, Problem, Run, Units};
///
/// /// Three towns along a road, at so many tenths of a kilometre.
/// struct Road([(&'static str, Cost); 3]);
///
/// impl Problem for Road {
///     fn size(&self) -> usize {
///         self.0.len()
///     }
///
///     fn cost(&self, order: &[Element]) -> Cost {
///         let at = |town: Element| self.0[town as usize].1;
///         order.windows(2).map(|leg| (at(leg[0]) - at(leg[1])).abs()).sum()
///     }
///
///     fn units(&self) -> Units {
///         Units::decimal(1)
///     }
///
///     fn label(&self, town: Element) -> String {
///         self.0[town as usize].0.into()
///     }
///
///     /// The way back is as long as the way there.
///     fn canonicalize(&self, order: &mut [Element]) {
///         if order.first() > order.last() {
///             order.reverse();
///         }
///     }
/// }
///
/// let road = Road([("Ford", 0), ("Mill", 75), ("Cross", 30)]);
/// let answer = Run::new("road", road).generations(5).solve()?;
/// assert_eq!((answer.order, answer.cost), (vec![0, 2, 1], 75));
/// # Ok::<(), permlab::Error>(())
/// ```
pub trait Problem: Send + Sync {
    /// The number of elements, from 1 to 100,000.
    fn size(&self) -> usize;

    /// The cost of `order`, a permutation of `0..size`. It must lie within ±2⁶⁰, or be [`INFEASIBLE`].
    fn cost(&self, order: &[Element]) -> Cost;

    /// How costs are scaled and shown.
    fn units(&self) -> Units {
        Units::WHOLE
    }

    /// A few words for the lab's header, such as "flow shop 50×20".
    fn summary(&self) -> String {
        format!("{} elements", self.size())
    }

    /// What people call an element.
    fn label(&self, element: Element) -> String {
        (element + 1).to_string()
    }

    /// Rewrites `order` as the one form that stands for all its equivalents, at the same cost.
    fn canonicalize(&self, _order: &mut [Element]) {}

    /// A picture of a solution.
    fn draw(&self, _order: &[Element]) -> Option<Drawing> {
        None
    }

    /// Roughly how many inner-loop operations [`cost`](Self::cost) takes. It sizes the engine's steps.
    fn cost_work(&self) -> u64 {
        4 * self.size() as u64
    }

    /// The cost that `order`, which costs `cost`, would have after `change`; or `None` for a change
    /// that is no quicker to evaluate than a whole order.
    ///
    /// It counts as an evaluation, and never changes the course of a run. A few of its answers are
    /// checked against [`cost`](Self::cost). `examples/facility_layout.rs` has one.
    fn cost_after(&self, _order: &[Element], _cost: Cost, _change: Rearrangement) -> Option<Cost> {
        None
    }

    /// The costs of several orders at once, for a cluster or a GPU. With `None` the search calls
    /// [`cost`](Self::cost) for each, on all threads if it is slow.
    fn batch_costs(&self, _orders: &[Vec<Element>]) -> Option<Vec<Cost>> {
        None
    }

    /// What else is known of it. This is no part of what the library promises.
    #[doc(hidden)]
    fn access(&self) -> Access<'_> {
        Access::BlackBox { is_slow: false, may_take_batches: false }
    }
}

/// The `index`th of `names`, or its number from 1 where a file gave none.
fn name_or_number(names: &[String], index: usize) -> String {
    names.get(index).cloned().unwrap_or_else(|| (index + 1).to_string())
}
