//! From values to places along an axis, and round numbers to label it with.

use crate::tui::text;

/// Finite and never empty, whatever it was made from.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    low: f64,
    high: f64,
    /// Past this distance from `low` the scale turns logarithmic.
    knee: Option<f64>,
    /// Ticks are never closer than this.
    grain: f64,
    /// What the low end is, in words; empty if that is just 0.
    origin: &'static str,
}

impl Scale {
    pub fn new(low: f64, high: f64) -> Self {
        let low = if low.is_finite() { low } else { 0.0 };
        let least = low.abs() * 1e-12;
        let high = if high.is_finite() && high - low > least { high } else { low + least.max(1.0) };
        Self { low, high, knee: None, grain: 0.0, origin: "" }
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
        let knee = (focus > self.low && ratio >= 4.0).then(|| span / (ratio * (ratio - 2.0)));
        Self { knee, ..self }
    }

    /// Names the low end, from which a bent scale measures its logarithm.
    pub fn starting_at(self, origin: &'static str) -> Self {
        Self { origin, ..self }
    }

    /// The name of the low end, if the scale is bent.
    pub fn bent_from(self) -> Option<&'static str> {
        self.knee.map(|_| self.origin)
    }

    pub fn is_bent(self) -> bool {
        self.knee.is_some()
    }

    /// Which of `places` shows `value`, from 0 at the low end.
    pub fn place(self, value: f64, places: usize) -> usize {
        let above = (value - self.low).max(0.0);
        let span = self.high - self.low;
        let share =
            self.knee.map_or(above / span, |knee| (above / knee).ln_1p() / (span / knee).ln_1p());
        ((share * places as f64) as usize).min(places.saturating_sub(1))
    }

    /// Round values and their labels, ascending, at least `apart` of the `places` from each other.
    pub fn ticks(self, places: usize, apart: usize) -> Vec<(f64, String)> {
        self.ticks_avoiding(places, apart, None)
    }

    /// The same, with none at the place that is `taken`.
    pub fn ticks_avoiding(
        self,
        places: usize,
        apart: usize,
        taken: Option<usize>,
    ) -> Vec<(f64, String)> {
        let span = self.high - self.low;
        let mut step = round_step(span * apart as f64 / places.max(1) as f64).max(self.grain);
        let mut ticks: Vec<f64> = Vec::new();
        let mut finest = step;
        // A bent scale has room for ever finer ticks towards its low end.
        for _ in 0..24 {
            let first = (self.low / step - 1e-9).ceil();
            let values = (0..=places).map(|index| (first + index as f64) * step);
            for value in values.take_while(|&value| value <= self.high + step * 1e-9) {
                let place = self.place(value, places);
                if Some(place) != taken
                    && ticks.iter().all(|&tick| {
                        tick != value && self.place(tick, places).abs_diff(place) >= apart
                    })
                {
                    ticks.push(value);
                    finest = step;
                }
            }
            step = round_step(step * 0.39);
            let enough = ticks.len() >= 2 && self.knee.is_none_or(|knee| step < knee / 4.0);
            if enough || step < self.grain {
                break;
            }
        }
        ticks.sort_by(f64::total_cmp);
        let size = self.low.abs().max(self.high.abs());
        let (unit, suffix) = Some(text::magnitude(size))
            .filter(|(unit, _)| finest >= unit / 100.0)
            .unwrap_or((1.0, ""));
        let decimals = (-(finest / unit).log10() - 1e-9).ceil().max(0.0) as usize;
        let label = |value: f64| {
            if value == 0.0 { "0".into() } else { format!("{:.decimals$}{suffix}", value / unit) }
        };
        ticks.into_iter().map(|value| (value, label(value))).collect()
    }
}

/// The least of 1, 2, 5, 10, … (or of their tenths, and so on) that reaches `least`.
fn round_step(least: f64) -> f64 {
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

    fn labels(scale: Scale, places: usize, apart: usize) -> Vec<String> {
        scale.ticks(places, apart).into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round_and_short() {
        assert_eq!(labels(Scale::new(3846.0, 4420.0), 12, 3), ["4000", "4200", "4400"]);
        assert_eq!(labels(Scale::new(0.0, 1.6e6), 40, 10), ["0", "0.5M", "1.0M", "1.5M"]);
        assert_eq!(labels(Scale::new(0.0, 2.0).whole(), 100, 10), ["0", "1", "2"]);
    }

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
