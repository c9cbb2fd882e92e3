//! From the paired final costs to a verdict, and to one sentence.

use statrs::distribution::{ContinuousCDF, StudentsT};

use super::findings::Findings;
use super::question::LEVEL;
use crate::problem::Units;
use crate::study::statistics::{holm, leans_below_zero, mean, variance, wilcoxon};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Better,
    Unclear,
    Worse,
}

impl Verdict {
    pub fn word(self) -> &'static str {
        ["better", "unclear", "worse"][self as usize]
    }
}

/// An arm beside the one without the edit.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// An index into the arms.
    pub arm: usize,
    /// The mean of its final costs less the other's, in fixed point.
    pub difference: f64,
    /// Half of Student's 95% interval for that, widened for the number of values (Bonferroni).
    pub margin: f64,
    /// The seeds on which it ended lower, and those on which it ended higher.
    pub lower: usize,
    pub higher: usize,
    /// Of Wilcoxon's signed-rank test, corrected for the number of values (Holm).
    pub p: f64,
    pub verdict: Verdict,
}

/// For each arm but the first. At least one seed must be done.
pub fn compare(findings: &Findings) -> Vec<Comparison> {
    let without = &findings.bands[0].finals;
    let seeds = findings.seeds_done() as f64;
    let differences: Vec<Vec<_>> = (findings.bands[1..].iter())
        .map(|band| {
            band.finals.iter().zip(without).map(|(with, without)| (with - without) as f64).collect()
        })
        .collect();
    let p_values = holm(&differences.iter().map(|it| wilcoxon(it).1).collect::<Vec<_>>());
    let tail = LEVEL / 2.0 / differences.len() as f64;
    let t = StudentsT::new(0.0, 1.0, seeds - 1.0).map_or(0.0, |law| law.inverse_cdf(1.0 - tail));
    let comparison = |(arm, (differences, p)): (usize, (&Vec<f64>, f64))| {
        let difference = mean(differences);
        // Where the ranks and the mean point different ways, neither is to be trusted.
        let verdict = match (p < LEVEL, leans_below_zero(differences)) {
            (true, true) if difference < 0.0 => Verdict::Better,
            (true, false) if difference > 0.0 => Verdict::Worse,
            _ => Verdict::Unclear,
        };
        Comparison {
            arm,
            difference,
            margin: t * (variance(differences) / seeds).sqrt(),
            lower: differences.iter().filter(|&&it| it < 0.0).count(),
            higher: differences.iter().filter(|&&it| it > 0.0).count(),
            p,
            verdict,
        }
    };
    (1..).zip(differences.iter().zip(p_values)).map(comparison).collect()
}

/// The value to prefer: the lowest of those with the best verdict.
pub fn leading(comparisons: &[Comparison]) -> &Comparison {
    let rank = |a: &&Comparison, b: &&Comparison| {
        (a.verdict as u8).cmp(&(b.verdict as u8)).then(a.difference.total_cmp(&b.difference))
    };
    comparisons.iter().min_by(rank).unwrap_or(&comparisons[0])
}

/// Such as "Φ 0.3 ends 0.40% lower than Φ 0.6 (95%: 0.10 to 0.70; 16 of 20 seeds)."
pub fn sentence(findings: &Findings, comparison: &Comparison, units: Units) -> String {
    let Comparison { difference, margin, lower, higher, .. } = *comparison;
    let arms = &findings.question.arms;
    let seeds = findings.seeds_done();
    let with = &arms[comparison.arm].label;
    let without = &arms[0].label;
    let base = findings.bands[0].points.last().map_or(0.0, |end| end.mean.abs());
    // There is no percentage of 0.
    let (unit, sign) = if base > 0.0 { (100.0 / base, "%") } else { (units.real(1.0), "") };
    let size = difference.abs() * unit;
    let margin = margin * unit;
    let decimals = (1.0 - size.max(margin).log10().floor()).clamp(1.0, 6.0) as usize;
    let (side, count) = if difference < 0.0 { ("lower", lower) } else { ("higher", higher) };
    let (from, to) = (size - margin, size + margin);
    let figures = format!("(95%: {from:.decimals$} to {to:.decimals$}; {count} of {seeds} seeds)");
    match comparison.verdict {
        _ if lower + higher == 0 => {
            format!("{with} and {without} end at the same cost on all {seeds} seeds.")
        }
        Verdict::Unclear => {
            format!(
                "{with} ends {size:.decimals$}{sign} {side} than {without}, which may be luck {figures}."
            )
        }
        _ => format!("{with} ends {size:.decimals$}{sign} {side} than {without} {figures}."),
    }
}
