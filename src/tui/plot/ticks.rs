//! Round numbers to label an axis with.

use super::scale::{Scale, round_step};
use crate::tui::text;

/// A value, and the round step of which it is a multiple.
type Tick = (f64, f64);

impl Scale {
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
        let mut ticks: Vec<Tick> = Vec::new();
        let mut offer = |tick: Tick| {
            let place = self.place(tick.0, places);
            let is_clear =
                |other: &Tick| self.place(other.0, places).abs_diff(place) >= apart.max(1);
            if Some(place) != taken && ticks.iter().all(is_clear) {
                ticks.push(tick);
            }
            ticks.len()
        };
        if self.is_straight() {
            let mut step = round_step((self.high - self.low) * apart as f64 / places.max(1) as f64);
            for _ in 0..24 {
                step = step.max(self.grain);
                let count = self.multiples(step, places).map(|value| offer((value, step))).last();
                if count >= Some(2) || step == self.grain {
                    break;
                }
                step = finer(step);
            }
        } else {
            for tick in self.roundest_by_place(places) {
                offer(tick);
            }
        }
        ticks.sort_by(|a, b| a.0.total_cmp(&b.0));
        let finest = ticks.iter().map(|tick| tick.1).fold(f64::INFINITY, f64::min);
        let size = ticks.iter().map(|tick| tick.0.abs()).fold(0.0, f64::max);
        let labelled = |(value, step): Tick| match self.counts_powers() {
            true => (value, label(value, step, value)),
            false => (value, label(value, finest, size)),
        };
        let mut ticks: Vec<_> = ticks.into_iter().map(labelled).collect();
        ticks.dedup_by(|a, b| a.1 == b.1);
        ticks
    }

    fn multiples(self, step: f64, most: usize) -> impl Iterator<Item = f64> {
        let first = (self.low / step - 1e-9).ceil();
        let values = (0..=most).map(move |index| (first + index as f64) * step);
        values.take_while(move |&value| value <= self.high + step * 1e-9)
    }

    /// The roundest value that each of the `places` shows, the roundest of all first.
    fn roundest_by_place(self, places: usize) -> Vec<Tick> {
        let roundest = |place: usize| {
            let from = self.first_value_at(place, places);
            let steps = std::iter::successors(Some(round_step(self.high - self.low)), |&it| {
                Some(finer(it))
            });
            let steps = steps.take(48).take_while(|&step| step >= self.grain);
            let mut ticks = steps.map(|step| ((from / step - 1e-9).ceil() * step, step));
            ticks.find(|&(value, _)| value <= self.high && self.place(value, places) == place)
        };
        let mut ticks: Vec<_> = (0..places).filter_map(roundest).collect();
        // Powers of ten come first on a log scale, whatever their size.
        let rank = |&(value, step): &Tick| match self.counts_powers() {
            true => (value / 10_f64.powf((step.log10() + 1e-9).floor())).round(),
            false => -step,
        };
        ticks.sort_by(|a, b| rank(a).total_cmp(&rank(b)).then(b.0.total_cmp(&a.0)));
        ticks
    }

    fn first_value_at(self, place: usize, places: usize) -> f64 {
        let mut values = self.low..self.high;
        for _ in 0..if place > 0 { 52 } else { 0 } {
            let middle = f64::midpoint(values.start, values.end);
            let is_before = self.place(middle, places) < place;
            *if is_before { &mut values.start } else { &mut values.end } = middle;
        }
        if place > 0 { values.end } else { self.low }
    }
}

/// The next of 5, 2, 1, 0.5, …
fn finer(step: f64) -> f64 {
    round_step(step * 0.39)
}

/// With the digits that `step` needs, in the unit that suits a number of this `size`.
fn label(value: f64, step: f64, size: f64) -> String {
    let (unit, suffix) =
        Some(text::magnitude(size)).filter(|(unit, _)| step >= unit / 100.0).unwrap_or((1.0, ""));
    let decimals = (-(step / unit).log10() - 1e-9).ceil().max(0.0) as usize;
    if value == 0.0 { "0".into() } else { format!("{:.decimals$}{suffix}", value / unit) }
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
        let powers = Scale::new(0.0, 20_000.0).logarithmic(0.0, 2.0);
        assert_eq!(labels(powers, 20, 3), ["0", "10", "100", "1000", "10k"]);
    }

    #[test]
    fn on_any_bend_a_label_is_its_ticks_value_and_none_comes_twice() {
        let read = |label: &str| match label.split_at(label.len() - 1) {
            (number, "k") => 1e3 * number.parse::<f64>().unwrap(),
            (number, "M") => 1e6 * number.parse::<f64>().unwrap(),
            _ => label.parse().unwrap(),
        };
        for low in [0.0, 0.37, 14_987.0, 2_999_871.0] {
            for (span, knee) in [(9.0, 0.01), (5e3, 1.0), (2e5, 3.0), (2e5, 900.0)] {
                let straight = Scale::new(low, low + span);
                let jointed = straight.jointed(&[(low + knee, 1.0), (low + span, 1.0)]);
                let bent = [low, low + 2.0 * knee].map(|pivot| straight.logarithmic(pivot, knee));
                for scale in [straight, jointed, bent[0], bent[1]] {
                    for places in [8, 18, 40] {
                        let ticks = scale.ticks(places, 2);
                        assert!(ticks.len() >= 2, "{scale:?}");
                        assert!(ticks.is_sorted_by(|a, b| read(&a.1) < read(&b.1)), "{ticks:?}");
                        assert!(
                            ticks.iter().all(|it| (read(&it.1) - it.0).abs() < 1e-6),
                            "{ticks:?}"
                        );
                    }
                }
            }
        }
    }
}
