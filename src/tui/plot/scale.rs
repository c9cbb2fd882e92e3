//! From values to places along an axis.

use super::bend::Bend;

/// Finite and never empty, whatever it was made from.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub(super) low: f64,
    pub(super) high: f64,
    bend: Bend,
    /// Ticks are never closer than this.
    pub(super) grain: f64,
    /// What a logarithm is measured from, in words; empty if that is just 0.
    origin: &'static str,
}

impl Scale {
    pub fn new(low: f64, high: f64) -> Self {
        let low = if low.is_finite() { low } else { 0.0 };
        let least = low.abs() * 1e-12;
        let high = if high.is_finite() && high - low > least { high } else { low + least.max(1.0) };
        Self { low, high, bend: Bend::Straight, grain: 0.0, origin: "" }
    }

    /// The scale that holds all `values`.
    pub fn over(values: impl IntoIterator<Item = f64>) -> Self {
        let ends = (f64::INFINITY, f64::NEG_INFINITY);
        let (low, high) =
            values.into_iter().fold(ends, |(low, high), value| (low.min(value), high.max(value)));
        Self::new(low, high)
    }

    /// With ticks at whole numbers only.
    pub fn whole(self) -> Self {
        Self { grain: 1.0, ..self }
    }

    /// Widened to round ends, so that it holds still while the data moves a little.
    pub fn steadied(self) -> Self {
        let step = round_step((self.high - self.low) / 12.0).max(self.grain);
        Self { low: (self.low / step).floor() * step, ..self.steadied_above() }
    }

    /// The same, for the upper end alone.
    pub fn steadied_above(self) -> Self {
        let step = round_step((self.high - self.low) / 12.0).max(self.grain);
        Self { high: (self.high / step).ceil() * step, ..self }
    }

    /// Bent, if need be, so that the values up to `focus` get about half of the room.
    pub fn favouring(self, focus: f64) -> Self {
        let span = self.high - self.low;
        // In powers of two, so that the bend seldom changes.
        let ratio = (span / (focus - self.low)).log2().floor().min(16.0).exp2();
        // This knee solves ln(1 + near/knee) = ln(1 + span/knee) / 2, where near = span/ratio.
        match focus > self.low && ratio >= 4.0 {
            true => self.logarithmic(self.low, span / (ratio * (ratio - 2.0))),
            false => self,
        }
    }

    /// By the logarithm of the distance above `pivot`, from about `knee` on.
    pub fn logarithmic(self, pivot: f64, knee: f64) -> Self {
        let is_sound = (self.low..self.high).contains(&pivot) && knee > 0.0 && knee.is_finite();
        if is_sound { Self { bend: Bend::Log { pivot, knee }, ..self } } else { self }
    }

    /// In straight `pieces`, each given by its upper end and by its weight.
    pub fn jointed(self, pieces: &[(f64, f64)]) -> Self {
        Self { bend: Bend::jointed(pieces), ..self }
    }

    /// Names the value from which a logarithm is measured.
    pub fn starting_at(self, origin: &'static str) -> Self {
        Self { origin, ..self }
    }

    /// That name, if the scale is logarithmic.
    pub fn bent_from(self) -> Option<&'static str> {
        matches!(self.bend, Bend::Log { .. }).then_some(self.origin)
    }

    pub fn is_straight(self) -> bool {
        matches!(self.bend, Bend::Straight)
    }

    /// Whether it is a plain log scale, from 0.
    pub(super) fn counts_powers(self) -> bool {
        matches!(self.bend, Bend::Log { pivot: 0.0, .. })
    }

    pub fn low(self) -> f64 {
        self.low
    }

    pub fn high(self) -> f64 {
        self.high
    }

    /// Which of `places` shows `value`, from 0 at the low end.
    pub fn place(self, value: f64, places: usize) -> usize {
        let share = self.bend.share(value, self.low, self.high);
        ((share * places as f64) as usize).min(places.saturating_sub(1))
    }
}

/// The least of 1, 2, 5, 10, … (or of their tenths, and so on) that reaches `least`.
pub(super) fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_far_outlier_leaves_the_rest_half_of_the_room() {
        let scale = Scale::new(100.0, 100_000.0).favouring(200.0);
        assert!((40..=55).contains(&scale.place(200.0, 100)));
        assert_eq!((scale.place(100.0, 100), scale.place(100_000.0, 100)), (0, 99));
        assert!(scale.ticks(20, 3).iter().any(|&(value, _)| value < 200.0));
    }

    #[test]
    fn empty_reversed_and_undefined_bounds_still_give_an_axis() {
        for (low, high) in [(5.0, 5.0), (9.0, 1.0), (f64::NAN, f64::NAN), (9e18, 9e18)] {
            let scale = Scale::new(low, high).steadied().favouring(f64::NAN);
            assert!(!scale.ticks(20, 3).is_empty());
            assert!(scale.place(f64::NAN, 20) < 20);
        }
    }
}
