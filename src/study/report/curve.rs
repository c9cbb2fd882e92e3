//! The course of each run: its best cost so far, over its work.

use super::work::Effort;
use super::{Report, RunResult, listed};
use crate::engine::Release;
use crate::format::csv_cell;
use crate::problem::{Cost, Kind};
use crate::study::folder::Finished;

/// The best cost after so much work. A rival need not state its work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Point {
    pub evaluations: Option<u64>,
    pub seconds: Option<f64>,
    pub cost: Cost,
}

impl Point {
    /// Each new best of a run, and its end. No two have the same evaluations.
    pub fn all_of(run: &Finished) -> Vec<Self> {
        let end = (run.evaluations, run.seconds, run.cost);
        let mut curve: Vec<Self> = Vec::new();
        for &(evaluations, seconds, cost) in run.improvements.iter().chain([&end]) {
            curve.pop_if(|last| last.evaluations == Some(evaluations));
            curve.push(Self { evaluations: Some(evaluations), seconds: Some(seconds), cost });
        }
        curve
    }

    pub fn after(&self, effort: Effort) -> Option<f64> {
        match effort {
            Effort::Evaluations => self.evaluations.map(|count| count as f64),
            Effort::Seconds => self.seconds,
        }
    }
}

impl RunResult {
    /// `None` before its first point.
    pub fn best_after(&self, effort: Effort, amount: f64) -> Option<Cost> {
        let reached = self.curve.partition_point(|point| point.after(effort) <= Some(amount));
        Some(self.curve[reached.checked_sub(1)?].cost)
    }

    /// The work after which its cost first `suffices`.
    pub fn effort_until(&self, effort: Effort, suffices: impl Fn(Cost) -> bool) -> Option<f64> {
        self.curve.get(self.curve.partition_point(|point| !suffices(point.cost)))?.after(effort)
    }
}

impl Report {
    /// A row for each new best of each run, and one for its end.
    pub fn curves_csv(&self) -> String {
        self.rows_of(|run| &run.curve, 6)
    }

    /// A row for each run.
    pub fn csv(&self) -> String {
        self.rows_of(|run| &run.curve[run.curve.len() - 1..], 4)
    }

    fn rows_of(&self, points: fn(&RunResult) -> &[Point], decimals: usize) -> String {
        let mut text = String::from("instance,problem,preset,seed,cost,evaluations,seconds\n");
        for (subject, arms) in self.manifest.instances.iter().zip(&self.runs) {
            let name = csv_cell(&subject.name);
            let problem = subject.problem.map_or("", Kind::name);
            for (arm, runs) in self.manifest.arms.iter().zip(arms) {
                let arm = csv_cell(arm);
                let row = |seed: u64, point: &Point| {
                    let cost = subject.units.show(point.cost);
                    let evaluations = point.evaluations.map(|count| count.to_string());
                    let seconds = point.seconds.map(|seconds| format!("{seconds:.decimals$}"));
                    let work = [evaluations, seconds].map(Option::unwrap_or_default).join(",");
                    format!("{name},{problem},{arm},{seed},{cost},{work}\n")
                };
                for run in runs {
                    text.extend(points(run).iter().map(|point| row(run.seed, point)));
                }
            }
        }
        text
    }

    /// The arms whose runs have curves over this kind of work.
    pub(super) fn arms_with_curves(&self, effort: Effort) -> Vec<usize> {
        let has_curves = |&arm: &usize| {
            let runs = || self.runs_of(arm).map(|(_, run)| run);
            runs().any(|run| run.own.is_some() || run.curve.len() > 1)
                && runs().flat_map(|run| &run.curve).all(|point| point.after(effort).is_some())
        };
        (0..self.manifest.arms.len()).filter(has_curves).collect()
    }

    /// What runs across a plot of curves: the study's own measure of work, unless more arms have the other.
    pub(super) fn effort_across(&self) -> Effort {
        let [own, other] = self.measures();
        let count = |effort| self.arms_with_curves(effort).len();
        if count(other) > count(own) { other } else { own }
    }

    /// What a reader must know before believing the curves.
    pub fn curve_warnings(&self) -> Vec<String> {
        let effort = self.effort_across();
        let drawn = self.arms_with_curves(effort);
        let names = |is_meant: &dyn Fn(usize) -> bool| {
            let arms = self.manifest.arms.iter().enumerate();
            let meant = listed(arms.filter(|&(arm, _)| is_meant(arm)).map(|(_, name)| name));
            Some(meant).filter(|names| !names.is_empty())
        };
        let missing = names(&|arm| !drawn.contains(&arm) && self.runs_of(arm).next().is_some());
        let missing = missing.map(|names| {
            format!(
                "the plots of curves leave out {names}: give a row for each new best of a run, with its {}",
                effort.word()
            )
        });
        let is_late = |run: &Finished| {
            ["0.1.0", "0.2.0"].map(Release::of_version).contains(&run.versions.presets())
        };
        let late = names(&|arm| self.runs_of(arm).any(|(_, run)| run.own.iter().any(is_late)));
        let late = late.map(|names| {
            format!(
                "the curves of {names} fall late: before 0.3, permlab noted a new best only when its generation ended"
            )
        });
        missing.into_iter().chain(late).collect()
    }
}
