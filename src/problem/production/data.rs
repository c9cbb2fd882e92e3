//! The numbers of a production plan.

use serde::{Deserialize, Serialize};

use super::{Period, SHOPS};
use crate::perm::Element;
use crate::problem::{Cost, DataError, MAX_ELEMENTS};

/// A product, or a part of one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    /// `None` for a product.
    pub parent: Option<Element>,
    pub work: Cost,
    /// The cost of each period that it waits.
    pub earliness: Cost,
    /// The cost of each period that a product is late.
    pub tardiness: Cost,
    pub due: Period,
}

/// Trees of items, and two shops to make them in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plant {
    /// Work per period, for each of [`SHOPS`].
    pub capacities: [Cost; 2],
    pub items: Vec<Item>,
}

impl Plant {
    /// The latest due period. Loads are kept for every period up to it.
    pub const LAST_DUE: Period = 100_000;
    /// The latest period that a plan can need.
    pub const LAST_PERIOD: Period = Self::LAST_DUE + MAX_ELEMENTS as Period;

    /// Returns each item's children.
    pub(super) fn check(&self) -> Result<Vec<Vec<Element>>, DataError> {
        let n = self.items.len();
        DataError::check_count(n, MAX_ELEMENTS, "items")?;
        let children = self.children();
        if let Some((item, cause)) = self.first_fault(&children) {
            return Err(DataError(format!("item {} {cause}", item + 1)));
        }
        let rates = self.items.iter().map(|item| i128::from(item.earliness.max(item.tardiness)));
        DataError::check_cost_bound(rates.sum::<i128>() * i128::from(Self::LAST_PERIOD))?;
        DataError::check_cost_bound(self.items.iter().map(|item| i128::from(item.work)).sum())?;
        Ok(children)
    }

    pub fn children(&self) -> Vec<Vec<Element>> {
        let mut children = vec![Vec::new(); self.items.len()];
        for (index, item) in (0..).zip(&self.items) {
            if let Some(siblings) = item.parent.and_then(|parent| children.get_mut(parent as usize))
            {
                siblings.push(index);
            }
        }
        children
    }

    /// An item that cannot be made, and why.
    pub fn first_fault(&self, children: &[Vec<Element>]) -> Option<(usize, String)> {
        let mut in_product = vec![false; self.items.len()];
        let mut reached: Vec<_> =
            (0..self.items.len()).filter(|&item| self.items[item].parent.is_none()).collect();
        while let Some(item) = reached.pop() {
            in_product[item] = true;
            reached.extend(children[item].iter().map(|&child| child as usize));
        }
        self.items.iter().enumerate().find_map(|(index, item)| {
            let shop = usize::from(!children[index].is_empty());
            let cause = if item.work.min(item.earliness).min(item.tardiness) < 0 {
                "has a negative number".into()
            } else if item.work > self.capacities[shop] {
                format!(
                    "needs {} of work, above the {} capacity of {}",
                    item.work, SHOPS[shop], self.capacities[shop]
                )
            } else if !in_product[index] {
                "goes into no product: its parents are missing or form a cycle".into()
            } else if item.parent.is_none() && !(1..=Self::LAST_DUE).contains(&item.due) {
                format!("is a product, and needs a due period from 1 to {}", Self::LAST_DUE)
            } else {
                return None;
            };
            Some((index, cause))
        })
    }
}
