//! Where items repeat, many orders are the same to a cost function. It is called for one of them.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};

use crate::{Cost, Element};

const MOST_REMEMBERED: usize = 1 << 20;

#[derive(Default)]
pub struct Repeats {
    /// Two hashes make a key of 128 bits.
    hashers: [RandomState; 2],
    costs: HashMap<[u64; 2], Cost>,
}

impl Repeats {
    /// The cost of each order. `call` prices those that are new when each element stands for its twin.
    pub fn costs(
        &mut self,
        orders: Vec<Vec<Element>>,
        twins: &[Element],
        call: impl FnOnce(Vec<Vec<Element>>) -> Vec<Cost>,
    ) -> Vec<Cost> {
        if self.costs.len() >= MOST_REMEMBERED {
            self.costs.clear();
        }
        let key_of = |order: &Vec<Element>| {
            let seen_as: Vec<_> = order.iter().map(|&element| twins[element as usize]).collect();
            self.hashers.each_ref().map(|hasher| hasher.hash_one(&seen_as))
        };
        let keys: Vec<_> = orders.iter().map(key_of).collect();
        let mut new_keys = Vec::new();
        let mut new_orders = Vec::new();
        for (key, order) in keys.iter().zip(orders) {
            if !self.costs.contains_key(key) && !new_keys.contains(key) {
                new_keys.push(*key);
                new_orders.push(order);
            }
        }
        if !new_orders.is_empty() {
            self.costs.extend(new_keys.into_iter().zip(call(new_orders)));
        }
        keys.iter().map(|key| self.costs[key]).collect()
    }
}
