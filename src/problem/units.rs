//! Between fixed-point costs and the numbers that people read.

use serde::{Deserialize, Serialize};

use super::Cost;

/// The scale of a problem's whole-number costs.
///
/// ```
/// use permlab::Units;
///
/// assert_eq!(Units::WHOLE.show(1250), "1250");
/// assert_eq!(Units::decimal(2).show(1250), "12.50");
/// assert_eq!(Units::decimal(6).showing(1).show(1_250_000), "1.3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Units {
    /// A cost of 10^digits is shown as 1.
    digits: u8,
    shown: u8,
}

impl Units {
    /// Costs are shown as they are.
    pub const WHOLE: Self = Self::decimal(0);

    const MAX_DIGITS: u8 = 18;

    /// Costs count units of 10^−`digits`: with 2, a cost of 1250 is shown as 12.50.
    pub const fn decimal(digits: u8) -> Self {
        Self { digits, shown: digits }
    }

    /// The same scale, shown to fewer decimals.
    pub const fn showing(self, shown: u8) -> Self {
        Self { shown, ..self }
    }

    /// The cost that is shown as 1.
    pub(crate) fn scale(self) -> Cost {
        10_i64.pow(self.digits.min(Self::MAX_DIGITS).into())
    }

    /// How many decimals are shown.
    pub(crate) fn decimals(self) -> usize {
        self.shown.min(self.digits).min(Self::MAX_DIGITS).into()
    }

    /// A cost, or a mean or a spread of costs, in the instance's own units.
    pub(crate) fn real(self, cost: f64) -> f64 {
        cost / self.scale() as f64
    }

    /// `cost` as a whole number of 10^−`decimals`, rounded half away from zero.
    pub(crate) fn rounded(self, cost: Cost, decimals: usize) -> i128 {
        let scale = i128::from(self.scale());
        let shifted = i128::from(cost) * 10_i128.pow(decimals.min(Self::MAX_DIGITS.into()) as u32);
        (2 * shifted + shifted.signum() * scale) / (2 * scale)
    }

    /// `cost` as people read it.
    pub fn show(self, cost: Cost) -> String {
        show_decimal(self.rounded(cost, self.decimals()), self.decimals())
    }
}

pub(super) fn show_decimal(value: i128, decimals: usize) -> String {
    if decimals == 0 {
        return value.to_string();
    }
    let (sign, one) = (if value < 0 { "-" } else { "" }, 10_i128.pow(decimals as u32));
    format!("{sign}{}.{:0decimals$}", value.abs() / one, value.abs() % one)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn costs_are_shown_exactly_or_rounded_to_nearest() {
        assert_eq!(Units::WHOLE.show(i64::MAX), i64::MAX.to_string());
        assert_eq!(Units::decimal(2).show(-5), "-0.05");
        assert_eq!(Units::decimal(6).showing(2).show(1_618_355_000), "1618.36");
        assert_eq!(Units::decimal(6).showing(2).show(1_618_354_999), "1618.35");
    }
}
