//! Between fixed-point costs and the numbers that people read.

use serde::{Deserialize, Serialize};

use super::{Cost, INFEASIBLE, float};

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
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_float: bool,
}

impl Units {
    /// Costs are shown as they are.
    pub const WHOLE: Self = Self::decimal(0);

    /// Costs stand for floats of any scale, to 14 digits. [`cost`](Self::cost) makes them, and
    /// [`value`](Self::value) reads them. They can be compared, but not added.
    ///
    /// ```
    /// use permlab::{INFEASIBLE, Units};
    ///
    /// let units = Units::FLOAT;
    /// assert!(units.cost(1.0e-9) < units.cost(1.1e-9));
    /// assert_eq!(units.value(units.cost(-2.5e12)), -2.5e12);
    /// assert_eq!(units.cost(f64::INFINITY), INFEASIBLE);
    /// ```
    pub const FLOAT: Self = Self { is_float: true, ..Self::WHOLE };

    const MAX_DIGITS: u8 = 18;

    /// Costs count units of 10^−`digits`: with 2, a cost of 1250 is shown as 12.50.
    pub const fn decimal(digits: u8) -> Self {
        Self { digits, shown: digits, is_float: false }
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
        if self.is_float { 6 } else { usize::from(self.shown).min(self.digits()) }
    }

    /// A cost, or a mean or a spread of costs, in the instance's own units.
    pub(crate) fn real(self, cost: f64) -> f64 {
        match self.is_float {
            _ if cost == INFEASIBLE as f64 => f64::INFINITY,
            true => float::decode(cost as Cost),
            false => cost / self.scale() as f64,
        }
    }

    /// The number that `cost` stands for. It is infinite for [`INFEASIBLE`].
    pub fn value(self, cost: Cost) -> f64 {
        if self.is_float { float::decode(cost) } else { self.real(cost as f64) }
    }

    /// The cost that is nearest to `value`. Infinity is [`INFEASIBLE`], and NaN ends a run with an error.
    pub fn cost(self, value: f64) -> Cost {
        match self.is_float || !value.is_finite() {
            true => float::encode(value),
            false => (value * self.scale() as f64).round() as Cost,
        }
    }

    pub(crate) fn is_float(self) -> bool {
        self.is_float
    }

    /// `cost` on a scale on which costs can be added and averaged.
    pub(crate) fn amount(self, cost: Cost) -> f64 {
        if self.is_float { float::decode(cost) } else { cost as f64 }
    }

    /// A mean or a spread of [`amount`](Self::amount)s, as [`real`](Self::real) takes it.
    pub(crate) fn of_amount(self, amount: f64) -> f64 {
        if self.is_float {
            float::encode(amount).clamp(-INFEASIBLE, INFEASIBLE) as f64
        } else {
            amount
        }
    }

    /// By what amount `to` is dearer than `from`. Floats that differ only by rounding are level.
    pub(crate) fn rise(self, from: Cost, to: Cost) -> f64 {
        match (from, to) {
            _ if from.abs_diff(to) <= if self.is_float { float::ROUNDING } else { 0 } => 0.0,
            (_, INFEASIBLE) => f64::INFINITY,
            (INFEASIBLE, _) => f64::NEG_INFINITY,
            _ if self.is_float => float::decode(to) - float::decode(from),
            _ => to.saturating_sub(from) as f64,
        }
    }

    /// The decimals that a cost has, shown or not.
    pub(super) fn digits(self) -> usize {
        self.digits.min(Self::MAX_DIGITS).into()
    }

    /// `cost` as a whole number of 10^−`decimals`, rounded half away from zero.
    pub(crate) fn rounded(self, cost: Cost, decimals: usize) -> i128 {
        let scale = i128::from(self.scale());
        let shifted = i128::from(cost) * 10_i128.pow(decimals.min(Self::MAX_DIGITS.into()) as u32);
        (2 * shifted + shifted.signum() * scale) / (2 * scale)
    }

    /// The same as [`show`](Self::show), but never above `cost`.
    pub(crate) fn show_rounded_down(self, cost: Cost) -> String {
        let hidden = self.digits().saturating_sub(self.decimals());
        self.show(cost - cost.rem_euclid(10_i64.pow(hidden as u32)))
    }

    /// `cost` as people read it.
    pub fn show(self, cost: Cost) -> String {
        match cost {
            INFEASIBLE => "infeasible".into(),
            _ if self.is_float => float::show(cost),
            _ => show_decimal(self.rounded(cost, self.decimals()), self.decimals()),
        }
    }
}

pub(super) fn show_decimal(value: i128, decimals: usize) -> String {
    if decimals == 0 {
        return value.to_string();
    }
    let sign = if value < 0 { "-" } else { "" };
    let one = 10_i128.pow(decimals as u32);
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
