//! Making a permutation of a vector with repeated values (Thesis §2.1.5).

use super::{Element, Random};

/// Marks a position that has no element yet.
pub const HOLE: Element = Element::MAX;

/// Which occurrence of a repeated value stays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    First,
    Last,
    Random,
}

/// Keeps one of each repeated value, and puts the missing values in the other places at random. O(n).
pub fn repair(values: &mut [Element], keep: Keep, random: &mut Random) {
    let mut occurrences = vec![(0, 0); values.len()];
    for position in 0..values.len() {
        let (count, kept) = &mut occurrences[values[position] as usize];
        *count += 1;
        if *count == 1 {
            *kept = position;
        } else if keep == Keep::Last || (keep == Keep::Random && random.below(*count) == 0) {
            values[std::mem::replace(kept, position)] = HOLE;
        } else {
            values[position] = HOLE;
        }
    }
    fill_holes(values, random);
}

/// Puts the missing values in the holes at random. No other value may be repeated. O(n).
pub fn fill_holes(values: &mut [Element], random: &mut Random) {
    let mut missing = super::identity(values.len());
    for &value in values.iter().filter(|&&value| value != HOLE) {
        missing[value as usize] = HOLE;
    }
    missing.retain(|&value| value != HOLE);
    random.shuffle(&mut missing);
    for (hole, value) in values.iter_mut().filter(|value| **value == HOLE).zip(missing) {
        *hole = value;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::is_permutation;

    #[test]
    fn front_and_back_keep_the_first_and_the_last() {
        for (keep, expected) in [(Keep::First, [2, 0, 1]), (Keep::Last, [1, 0, 2])] {
            let mut values = [2, 0, 2];
            repair(&mut values, keep, &mut Random::new(1));
            assert_eq!(values, expected);
        }
    }

    #[test]
    fn every_repair_gives_a_permutation_that_keeps_each_value_somewhere_it_stood() {
        let mut random = Random::new(7);
        for n in 1..60 {
            for keep in [Keep::First, Keep::Last, Keep::Random] {
                let broken: Vec<Element> = (0..n).map(|_| random.below(n) as Element).collect();
                let mut mended = broken.clone();
                repair(&mut mended, keep, &mut random);
                assert!(is_permutation(&mended));
                for value in &broken {
                    assert!(broken.iter().zip(&mended).any(|pair| pair == (value, value)));
                }
            }
        }
    }
}
