//! Random plants. Park and Kim publish neither their instances nor their generator.

use super::{Item, Period, Plant};
use crate::perm::{Element, Random};
use crate::problem::Cost;

const ITEMS_PER_PRODUCT: usize = 10;
const DEEPEST_ASSEMBLY: usize = 2;
/// The share of each shop's capacity that the items need, up to the last due period.
const LOAD: f64 = 0.9;
const MOST_WORK: usize = 10;
/// No product is due sooner, which leaves room for its levels.
const FIRST_DUE: usize = 6;

impl Plant {
    /// Products of about ten items on up to four levels. An item that waits costs more the more
    /// work has gone into it, and a late product costs three to five times as much as an early one.
    pub fn random(size: usize, seed: u64) -> Self {
        let random = &mut Random::new(seed);
        let products = size.div_ceil(ITEMS_PER_PRODUCT);
        let last_due = FIRST_DUE + 2 * products.isqrt() + products / 4;
        let mut items = Vec::new();
        let mut assemblies = Vec::new();
        for index in 0..size {
            let (parent, depth) = if index < products {
                (None, 0)
            } else {
                assemblies[random.below(assemblies.len())]
            };
            let due =
                if parent.is_none() { random.between(FIRST_DUE, last_due) as Period } else { 0 };
            items.push(Item {
                parent,
                work: random.between(1, MOST_WORK) as Cost,
                earliness: 1,
                tardiness: 0,
                due,
            });
            if parent.is_none() || (depth <= DEEPEST_ASSEMBLY && random.chance(0.3)) {
                assemblies.push((Some(index as Element), depth + 1));
            }
        }
        let mut values: Vec<_> = items.iter().map(|item| item.work).collect();
        for index in (0..size).rev() {
            items[index].earliness = (values[index] * random.between(5, 15) as Cost / 20).max(1);
            match items[index].parent {
                Some(parent) => values[parent as usize] += values[index],
                None => {
                    items[index].tardiness = items[index].earliness * random.between(3, 5) as Cost
                }
            }
        }
        let mut plant = Self { capacities: [0; 2], items };
        let children = plant.children();
        plant.capacities = [true, false].map(|is_leaf| {
            let work: Cost = plant
                .items
                .iter()
                .zip(&children)
                .filter(|(_, children)| children.is_empty() == is_leaf)
                .map(|(item, _)| item.work)
                .sum();
            ((work as f64 / (LOAD * (last_due - 2) as f64)).ceil() as Cost).max(MOST_WORK as Cost)
        });
        plant
    }
}
