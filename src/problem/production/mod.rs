//! Short-term production planning (Park and Kim §4.3). A permutation gives the items' priorities.

mod data;
mod decode;
mod generate;
mod picture;
mod search;
mod space;
#[cfg(test)]
mod tests;

pub use data::{Item, Plant};
pub use decode::Period;

use std::cmp::Reverse;

use super::proof::{Boundings, Enumeration};
use super::space::Space;
use super::{Access, Cost, DataError, Drawing, Problem, Structure, Tally};
use crate::perm::{self, Element, MoveKind};

/// The two shops, in the order of [`Plant::capacities`].
pub const SHOPS: [&str; 2] = ["machining", "assembly"];

/// Each delay begins the plan again, so decoding an overloaded plant takes cubic time or more.
const PATIENCE: u64 = 100_000_000;

/// A plant, with what follows from its trees.
pub struct Production {
    plant: Plant,
    children: Vec<Vec<Element>>,
    /// The product that each item goes into.
    product_of: Vec<Element>,
    /// For each product, its due period, or the first that it could meet with the shops to itself.
    first_targets: Vec<Period>,
    typical_work: u64,
}

impl Production {
    pub fn new(plant: Plant) -> Result<Self, DataError> {
        let children = plant.check()?;
        let n = plant.items.len();
        let mut production = Self {
            plant,
            children,
            product_of: perm::identity(n),
            first_targets: vec![0; n],
            typical_work: 0,
        };
        production.survey_trees();
        let mut tally = Tally::default();
        let plan =
            production.decode(&production.sequence(&perm::identity(n)), PATIENCE, &mut tally);
        DataError::unless(plan.is_some(), || {
            format!(
                "the shops are so overloaded that one plan takes over {PATIENCE} tries at placing an item; add capacity, or spread the due periods out"
            )
        })?;
        Ok(Self { typical_work: tally.work, ..production })
    }

    pub fn plant(&self) -> &Plant {
        &self.plant
    }

    /// An index into [`SHOPS`]: leaves are machined, all others assembled.
    pub fn shop_of(&self, item: usize) -> usize {
        usize::from(!self.children[item].is_empty())
    }

    /// The period of each item.
    pub fn plan(&self, order: &[Element]) -> Vec<Period> {
        self.periods(&self.sequence(order), &mut Tally::default())
    }

    /// The period in which an item is wanted: its due period, or the one before its parent's.
    pub fn needed(&self, item: usize, periods: &[Period]) -> Period {
        let Item { parent, due, .. } = self.plant.items[item];
        parent.map_or(due, |parent| periods[parent as usize].saturating_sub(1))
    }

    pub fn cost_of_item(&self, item: usize, periods: &[Period]) -> Cost {
        let Item { earliness, tardiness, .. } = self.plant.items[item];
        let early = Cost::from(self.needed(item, periods)) - Cost::from(periods[item]);
        (earliness * early).max(-tardiness * early)
    }

    pub fn cost_of_plan(&self, periods: &[Period]) -> Cost {
        (0..periods.len()).map(|item| self.cost_of_item(item, periods)).sum()
    }
}

impl Problem for Production {
    fn size(&self) -> usize {
        self.plant.items.len()
    }

    fn cost(&self, order: &[Element]) -> Cost {
        self.cost_of_plan(&self.plan(order))
    }

    fn summary(&self) -> String {
        let products = self.plant.items.iter().filter(|item| item.parent.is_none()).count();
        format!("production, {} items in {products} products", self.size())
    }

    /// Many priorities give one plan. Latest first is one of them, unless it leads to other delays.
    fn canonicalize(&self, order: &mut [Element]) {
        let periods = self.plan(order);
        let mut by_period = order.to_vec();
        by_period.sort_by_key(|&item| {
            (
                self.plant.items[item as usize].parent.is_some(),
                Reverse(periods[item as usize]),
                item,
            )
        });
        let canonical =
            if self.plan(&by_period) == periods { by_period } else { self.sequence(order) };
        order.copy_from_slice(&canonical);
    }

    fn draw(&self, order: &[Element]) -> Option<Drawing> {
        Some(picture::draw(self, order))
    }

    fn cost_work(&self) -> u64 {
        self.typical_work
    }

    fn access(&self) -> Access<'_> {
        Access::WhiteBox(self)
    }
}

impl Structure for Production {
    fn space(&self) -> &dyn Space {
        self
    }

    fn boundings(&self) -> Boundings<'_> {
        Enumeration::of(self)
    }

    fn natural_moves(&self) -> &'static [MoveKind] {
        &[MoveKind::Insert]
    }
}
