//! The final gap against a parameter that the study has varied.

use std::collections::BTreeMap;

use plotters::prelude::*;

use super::super::Report;
use crate::chart::style::{self, Drawn, FONT, Page, colour, short};

/// Numbers that span this factor lie on a logarithmic axis.
const LOGARITHMIC_FROM: f64 = 30.0;

/// Arms that differ in one parameter, as their names say: "tflm phi=0.2" and "tflm phi=0.4".
pub(super) struct Sweep {
    pub parameter: String,
    /// By what is left of their names: each arm with its value.
    pub lines: BTreeMap<String, Vec<(String, usize)>>,
}

impl Sweep {
    pub fn all_among(arms: &[String]) -> Vec<Self> {
        let mut sweeps = BTreeMap::<&str, BTreeMap<_, Vec<_>>>::new();
        for (arm, name) in arms.iter().enumerate() {
            let words: Vec<_> = name.split([' ', ':']).collect();
            for (place, word) in words.iter().enumerate() {
                let Some((parameter, value)) = word.split_once('=') else { continue };
                let rest = [&words[..place], &words[place + 1..]].concat().join(" ");
                sweeps
                    .entry(parameter)
                    .or_default()
                    .entry(rest)
                    .or_default()
                    .push((value.into(), arm));
            }
        }
        let sweep = |(parameter, lines): (&str, _)| Self { parameter: parameter.into(), lines };
        let varies = |sweep: &Self| sweep.lines.values().any(|line| line.len() > 1);
        sweeps.into_iter().map(sweep).filter(varies).collect()
    }

    /// Each value and its place across: by its number if all are numbers, and else in a row.
    fn places(&self) -> Vec<(&str, f64)> {
        let mut values: Vec<&str> = Vec::new();
        for (value, _) in self.lines.values().flatten() {
            if !values.contains(&value.as_str()) {
                values.push(value);
            }
        }
        let number = |value: &&str| value.parse().ok().filter(|it: &f64| it.abs() < 1e100);
        let places = match values.iter().map(number).collect::<Option<Vec<_>>>() {
            Some(numbers) => {
                let least = numbers.iter().copied().fold(f64::MAX, f64::min);
                let is_wide =
                    least > 0.0 && numbers.iter().any(|it| it / least >= LOGARITHMIC_FROM);
                numbers.iter().map(|&number| if is_wide { number.ln() } else { number }).collect()
            }
            None => Vec::from_iter((0..values.len()).map(|place| place as f64)),
        };
        let mut places: Vec<_> = values.into_iter().zip(places).collect();
        places.sort_by(|a, b| a.1.total_cmp(&b.1));
        places
    }
}

impl Report {
    pub(super) fn gap_by_value(&self, page: &Page, sweep: &Sweep) -> Drawn {
        let places = sweep.places();
        let line = |arms: &Vec<(String, usize)>| {
            let point = |&(value, place): &(&str, f64)| {
                let (_, arm) = arms.iter().find(|(own, _)| own == value)?;
                Some((place, self.final_spread(*arm)?))
            };
            places.iter().filter_map(point).collect::<Vec<_>>()
        };
        let mut lines: Vec<_> = sweep.lines.values().map(line).collect();
        let gaps = style::range(lines.iter().flatten().flat_map(|(_, it)| [it[1], it[3]]));
        let across = style::range(places.iter().map(|&(_, place)| place));
        // The lines stand a little apart, so that no bar hides another.
        let apart = (across.end - across.start) * 0.012_f64.min(0.06 / lines.len() as f64);
        let middle = (lines.len() - 1) as f64 / 2.0;
        for (index, points) in lines.iter_mut().enumerate() {
            points.iter_mut().for_each(|point| point.0 += apart * (index as f64 - middle));
        }
        let mut chart = style::frame(page).build_cartesian_2d(across, gaps.clone())?;
        chart
            .configure_mesh()
            .disable_mesh()
            .x_labels(0)
            .y_labels(6)
            .y_label_formatter(&short)
            .label_style(FONT)
            .x_desc(&sweep.parameter)
            .y_desc("final gap, %: median and quartiles")
            .draw()?;
        let (left, top) = page.get_base_pixel();
        let mut free_from = i32::MIN;
        for &(value, place) in &places {
            let (x, y) = chart.backend_coord(&(place, gaps.start));
            let foot = (x - left, y - top);
            page.draw(&PathElement::new([foot, (foot.0, foot.1 + 5)], BLACK))?;
            let half = style::LETTER_WIDTH * value.chars().count().min(40) as i32 / 2;
            if foot.0 - half >= free_from {
                page.draw(&Text::new(value, (foot.0 - half, foot.1 + 9), FONT))?;
                free_from = foot.0 + half + style::LETTER_WIDTH;
            }
        }
        for (index, points) in lines.iter().enumerate() {
            let ink = colour(index);
            for &(place, [_, low, median, high, _]) in points {
                chart.draw_series([PathElement::new([(place, low), (place, high)], ink)])?;
                chart.draw_series([Circle::new((place, median), 4, ink.filled())])?;
            }
            style::plain_line(page, &chart, points.iter().map(|(at, it)| (*at, it[2])), index)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_differ_in_one_value_make_a_line() {
        let arms = ["neh", "ede cr=1 f=10", "ede cr=1 f=2", "mine:f=4", "ga moves=swap"];
        let sweeps = Sweep::all_among(&arms.map(String::from));
        assert_eq!(Vec::from_iter(sweeps.iter().map(|it| &it.parameter)), ["f"]);
        assert_eq!(Vec::from_iter(sweeps[0].lines.keys()), ["ede cr=1", "mine"]);
        assert_eq!(sweeps[0].places(), [("2", 2.0), ("4", 4.0), ("10", 10.0)]);
    }
}
