//! From priorities to periods, backwards from the due periods.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Production;
use crate::perm::{self, Element};
use crate::problem::Tally;

/// Counted from 1.
pub type Period = u32;

impl Production {
    /// Finds each item's product, and each product's first target. A target that the depth or the
    /// work of a tree rules out would only be delayed again and again.
    pub(super) fn survey_trees(&mut self) {
        let n = self.plant.items.len();
        let mut depths = vec![1; n];
        let mut works = vec![[0; 2]; n];
        for item in self.sequence(&perm::identity(n)).into_iter().map(|item| item as usize) {
            if let Some(parent) = self.plant.items[item].parent {
                (self.product_of[item], depths[item]) =
                    (self.product_of[parent as usize], depths[parent as usize] + 1);
            }
            let product = self.product_of[item] as usize;
            let shop = self.shop_of(item);
            works[product][shop] += self.plant.items[item].work as u64;
            let full_periods =
                works[product][shop].div_ceil(self.plant.capacities[shop].max(1) as u64) as Period;
            self.first_targets[product] = self.first_targets[product]
                .max(self.plant.items[product].due)
                .max(depths[item])
                .max(full_periods);
        }
    }

    /// The order of placing: the products, then always the first item whose parent is placed.
    pub(super) fn sequence(&self, order: &[Element]) -> Vec<Element> {
        let items = &self.plant.items;
        let ranks = perm::inverse(order);
        let mut sequence = Vec::with_capacity(order.len());
        sequence.extend(order.iter().filter(|&&item| items[item as usize].parent.is_none()));
        let mut placed: Vec<_> = items.iter().map(|item| item.parent.is_none()).collect();
        // Items that were passed over, and whose parents have been placed since.
        let mut ready = BinaryHeap::new();
        for (rank, &item) in (0..).zip(order) {
            let mut next =
                items[item as usize].parent.filter(|&parent| placed[parent as usize]).map(|_| item);
            while let Some(item) = next {
                placed[item as usize] = true;
                sequence.push(item);
                let child_ranks =
                    self.children[item as usize].iter().map(|&child| ranks[child as usize]);
                ready.extend(child_ranks.filter(|&passed| passed < rank).map(Reverse));
                next = ready.pop().map(|Reverse(rank)| order[rank as usize]);
            }
        }
        sequence
    }

    /// The period of each item.
    pub(super) fn periods(&self, sequence: &[Element], tally: &mut Tally) -> Vec<Period> {
        self.decode(sequence, u64::MAX, tally).unwrap_or_default()
    }

    /// Each item of `sequence` goes in the latest period with room. If one would fall before
    /// period 1, its product's target is delayed and all begins again. Gives up once it has looked
    /// at a period more often than its `patience` allows.
    pub(super) fn decode(
        &self,
        sequence: &[Element],
        mut patience: u64,
        tally: &mut Tally,
    ) -> Option<Vec<Period>> {
        let mut targets = self.first_targets.clone();
        let mut periods = vec![0; sequence.len()];
        let mut last = targets.iter().copied().max().unwrap_or(1);
        let mut room = Vec::new();
        tally.add(1, 12 * sequence.len() as u64);
        'again: loop {
            room.clear();
            room.resize(last as usize + 1, self.plant.capacities);
            tally.add(0, 6 * sequence.len() as u64 + u64::from(last));
            patience = patience.checked_sub(last.into())?;
            for index in sequence.iter().map(|&item| item as usize) {
                let item = &self.plant.items[index];
                let shop = self.shop_of(index);
                let latest =
                    item.parent.map_or(targets[index], |parent| periods[parent as usize] - 1);
                let fits =
                    room[1..=latest as usize].iter().rposition(|room| room[shop] >= item.work);
                patience =
                    patience.checked_sub(u64::from(latest) + 1 - fits.unwrap_or(0) as u64)?;
                let Some(period) = fits.map(|before| before + 1) else {
                    let target = &mut targets[self.product_of[index] as usize];
                    *target += 1;
                    last = last.max(*target);
                    continue 'again;
                };
                room[period][shop] -= item.work;
                periods[index] = period as Period;
            }
            return Some(periods);
        }
    }
}
