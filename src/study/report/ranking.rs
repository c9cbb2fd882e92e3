//! Demšar's critical-difference diagram: the mean ranks on an axis, with bars that join those which
//! Nemenyi's test cannot tell apart.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::Report;
use super::significance::{Comparison, MOST_ARMS_IN_PAIRS};
use crate::chart::style::{Drawn, FONT, LETTER_WIDTH, Page};
use crate::study::effects::critical_difference;

const AXIS: i32 = 86;
const AXIS_LENGTH: i32 = 420;
const BAR_SPACING: i32 = 9;
const ROW: i32 = 24;

pub(super) struct Ranking {
    /// Each arm with its mean rank, the best first.
    arms: Vec<(String, f64)>,
    critical: f64,
    instances: usize,
}

impl Report {
    /// `None` if there are too few instances to test across them, or too many arms to draw.
    pub(super) fn ranking(&self) -> Option<Ranking> {
        let comparison = self.comparison().filter(Comparison::has_enough_instances)?;
        let mut arms: Vec<_> =
            self.manifest.arms.iter().cloned().zip(comparison.friedman.mean_ranks).collect();
        arms.sort_by(|a, b| a.1.total_cmp(&b.1));
        let instances = comparison.instances.len();
        (arms.len() <= MOST_ARMS_IN_PAIRS).then(|| Ranking {
            critical: critical_difference(arms.len(), instances),
            arms,
            instances,
        })
    }
}

impl Ranking {
    /// The first and the last rank of each widest group within the critical difference.
    fn groups(&self) -> Vec<(f64, f64)> {
        let ranks = || self.arms.iter().map(|arm| arm.1);
        let reach = |(first, rank): (usize, f64)| {
            (first, ranks().filter(|other| other - rank < self.critical).count() - 1)
        };
        let mut groups: Vec<_> =
            ranks().enumerate().map(reach).filter(|(first, last)| last > first).collect();
        groups.dedup_by_key(|group| group.1);
        groups.into_iter().map(|(first, last)| (self.arms[first].1, self.arms[last].1)).collect()
    }

    /// The room for names on either side of the axis.
    fn margin(&self) -> i32 {
        let longest = self.arms.iter().map(|arm| arm.0.chars().count().min(60)).max().unwrap_or(0);
        (30 + LETTER_WIDTH * (longest as i32 + 7)).max(150)
    }

    fn first_row(&self) -> i32 {
        AXIS + 30 + BAR_SPACING * self.groups().len() as i32
    }

    /// Without the title.
    pub fn size(&self) -> (u32, u32) {
        let rows = self.arms.len().div_ceil(2) as i32;
        ((AXIS_LENGTH + 2 * self.margin()) as u32, (self.first_row() + ROW * rows) as u32)
    }

    pub fn draw(&self, page: &Page) -> Drawn {
        let count = self.arms.len();
        let left = self.margin();
        let across =
            |rank: f64| left + (f64::from(AXIS_LENGTH) * (rank - 1.0) / (count - 1) as f64) as i32;
        let stroke = |points: &[(i32, i32)], width| {
            page.draw(&PathElement::new(points, BLACK.stroke_width(width)))
        };
        let write = |text: String, at, side| {
            page.draw(&Text::new(text, at, TextStyle::from(FONT).pos(Pos::new(side, VPos::Center))))
        };
        stroke(&[(left, AXIS), (left + AXIS_LENGTH, AXIS)], 1)?;
        write("mean rank".into(), (left - 18, AXIS - 18), HPos::Right)?;
        for rank in 1..=count {
            let x = across(rank as f64);
            stroke(&[(x, AXIS), (x, AXIS - 6)], 1)?;
            write(rank.to_string(), (x, AXIS - 18), HPos::Center)?;
        }
        let end = across(1.0 + self.critical);
        let y = AXIS - 44;
        stroke(
            &[(left, y - 4), (left, y + 4), (left, y), (end, y), (end, y - 4), (end, y + 4)],
            1,
        )?;
        let caption = format!(
            "critical difference {:.2} (Nemenyi, 0.05, {} instances)",
            self.critical, self.instances
        );
        write(caption, (left, y - 18), HPos::Left)?;
        for (bar, (first, last)) in (1..).zip(self.groups()) {
            let y = AXIS + 4 + BAR_SPACING * bar;
            stroke(&[(across(first) - 4, y), (across(last) + 4, y)], 4)?;
        }
        for (place, (name, rank)) in self.arms.iter().enumerate() {
            let (row, end, gap, side) = match place < count.div_ceil(2) {
                true => (place, left - 10, -6, HPos::Right),
                false => (count - 1 - place, left + AXIS_LENGTH + 10, 6, HPos::Left),
            };
            let y = self.first_row() + ROW * row as i32;
            stroke(&[(across(*rank), AXIS), (across(*rank), y), (end, y)], 1)?;
            write(format!("{name} ({rank:.2})"), (end + gap, y), side)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bars_join_the_widest_groups_within_the_critical_difference() {
        let arms = [1.0, 1.5, 1.8, 2.6, 5.0].map(|rank| (String::new(), rank)).into();
        assert_eq!(
            Ranking { arms, critical: 1.0, instances: 9 }.groups(),
            [(1.0, 1.8), (1.8, 2.6)]
        );
    }
}
