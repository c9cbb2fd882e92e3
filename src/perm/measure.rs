//! Where a permutation lies in deviation space (Thesis §5.1.2).

use super::Element;

/// Σ|xᵢ − xᵢ₊₁| / n (eq. 5.2): about 1 for a sorted order, about n/3 for a random one.
pub fn deviation(order: &[Element]) -> f64 {
    let gaps = order.windows(2).map(|pair| u64::from(pair[0].abs_diff(pair[1])));
    gaps.sum::<u64>() as f64 / order.len().max(1) as f64
}

/// Rises minus falls (eq. 5.3).
pub fn spread(order: &[Element]) -> i32 {
    order.windows(2).map(|pair| if pair[1] > pair[0] { 1 } else { -1 }).sum()
}

/// The positions at which two orders differ.
pub fn mismatches(first: &[Element], second: &[Element]) -> usize {
    first.iter().zip(second).filter(|(one, other)| one != other).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::perm::from_one;

    #[test]
    fn thesis_table_5_5() {
        let before = from_one(&[10, 9, 6, 5, 2, 1, 8, 7, 4, 3]);
        let after = from_one(&[1, 9, 6, 5, 2, 10, 8, 7, 4, 3]);
        assert_eq!((deviation(&before), spread(&before)), (2.1, -7));
        assert_eq!((deviation(&after), spread(&after)), (3.0, -5));
    }
}
