//! Whether the arms differ across the instances. Only instances that every arm has run on take part.

use super::{Report, Table, counted, listed};
use crate::study::effects::{self, Effect, LEVEL};
use crate::study::statistics::{self, Friedman, Source, mean};

/// With more arms, all pairs would be too many to read, and each is set against the leader alone.
pub(super) const MOST_ARMS_IN_PAIRS: usize = 20;

/// The arms, ranked on each instance by their mean costs.
pub(super) struct Comparison {
    pub instances: Vec<usize>,
    /// A row for each of those, with a column for each arm.
    means: Vec<Vec<f64>>,
    pub friedman: Friedman,
    leader: usize,
    /// The pairs that are shown.
    pub pairs: Vec<(usize, usize)>,
    /// How many there are in all. The leader is chosen after the fact, so each of them counts.
    pub all_pairs: usize,
}

impl Comparison {
    /// The fewest instances on which a pair could differ significantly.
    fn instances_needed(&self) -> usize {
        effects::size_needed(self.all_pairs, effects::least_signed_rank_p)
    }

    pub fn has_enough_instances(&self) -> bool {
        self.instances.len() >= self.instances_needed()
    }

    /// Holm's correction of p values that come one for each pair, or one for each pair and instance.
    /// Where some pairs are not shown, Bonferroni's.
    pub fn corrected(&self, p_values: &[f64]) -> Vec<f64> {
        if self.pairs.len() == self.all_pairs {
            return statistics::holm(p_values);
        }
        let tests = (p_values.len() / self.pairs.len() * self.all_pairs) as f64;
        p_values.iter().map(|p| (p * tests).min(1.0)).collect()
    }

    /// In percent, by instance.
    fn differences(&self, (a, b): (usize, usize)) -> Vec<f64> {
        self.means
            .iter()
            .map(|row| 100.0 * statistics::relative_difference(row[a], row[b]))
            .collect()
    }
}

impl Report {
    /// `None` without two arms that have run on one instance.
    pub(super) fn comparison(&self) -> Option<Comparison> {
        let arms = self.manifest.arms.len();
        let instances = self.shared_instances(&Vec::from_iter(0..arms));
        if arms < 2 || instances.is_empty() {
            return None;
        }
        let row =
            |&instance: &usize| (0..arms).map(|arm| mean(&self.costs(instance, arm))).collect();
        let means: Vec<Vec<_>> = instances.iter().map(row).collect();
        let friedman = Friedman::new(&means);
        let leader =
            (0..arms).min_by(|&a, &b| friedman.mean_ranks[a].total_cmp(&friedman.mean_ranks[b]))?;
        let pairs = if arms <= MOST_ARMS_IN_PAIRS {
            (0..arms)
                .flat_map(|first| (first + 1..arms).map(move |second| (first, second)))
                .collect()
        } else {
            (0..arms).filter(|&other| other != leader).map(|other| (leader, other)).collect()
        };
        Some(Comparison {
            instances,
            means,
            friedman,
            leader,
            pairs,
            all_pairs: arms * (arms - 1) / 2,
        })
    }

    fn shared_instances(&self, arms: &[usize]) -> Vec<usize> {
        let is_shared =
            |&instance: &usize| arms.iter().all(|&arm| !self.runs[instance][arm].is_empty());
        (0..self.runs.len()).filter(is_shared).collect()
    }

    pub fn significance(&self) -> Vec<Table> {
        let Some(comparison) = self.comparison() else { return Vec::new() };
        let pairs = match comparison.has_enough_instances() {
            true => self.across_instances(&comparison),
            false => self.within_instances(&comparison),
        };
        vec![self.ranks(&comparison), pairs, self.anova()]
    }

    fn ranks(&self, comparison: &Comparison) -> Table {
        let Comparison { friedman, all_pairs, .. } = comparison;
        let arms = &self.manifest.arms;
        let count = comparison.instances.len();
        let is_enough = comparison.has_enough_instances();
        let mut table = Table::new(
            if is_enough { "Friedman's test" } else { "Ranks" },
            &["preset"],
            &["mean rank"],
        );
        let row = |(arm, rank): (&String, &f64)| vec![arm.clone(), format!("{rank:.2}")];
        table.rows = arms.iter().zip(&friedman.mean_ranks).map(row).collect();
        table.remarks.push(if is_enough {
            format!("Over {count} instances: chi-squared {:.3}, p {}.", friedman.chi_squared, probability(friedman.p))
        } else {
            format!(
                "Too few instances to show anything across them by Friedman's and Wilcoxon's tests: with {} and {} presets, no corrected p could be below {:.3}. That takes {} instances.",
                counted(count, "instance"),
                arms.len(),
                (*all_pairs as f64 * effects::least_signed_rank_p(count)).min(1.0),
                comparison.instances_needed()
            )
        });
        if count < self.runs.len() {
            let left_out = counted(self.runs.len() - count, "instance");
            table
                .remarks
                .push(format!("The tests leave out {left_out} on which some preset has no run."));
        }
        table
    }

    fn across_instances(&self, comparison: &Comparison) -> Table {
        let Comparison { pairs, friedman, .. } = comparison;
        let arms = &self.manifest.arms;
        let differences: Vec<_> = pairs.iter().map(|&pair| comparison.differences(pair)).collect();
        let tests: Vec<_> = differences.iter().map(|it| statistics::wilcoxon(it)).collect();
        let by_wilcoxon = comparison.corrected(&Vec::from_iter(tests.iter().map(|test| test.1)));
        let by_ranks = comparison
            .corrected(&Vec::from_iter(pairs.iter().map(|&(a, b)| friedman.compare(a, b))));
        let mut table = Table::new(
            "Pairs",
            &["preset", "against"],
            &[
                "wins",
                "losses",
                "difference %",
                "95% interval",
                "Wilcoxon W",
                "p",
                "Holm p",
                "mean ranks' Holm p",
            ],
        );
        let mut most_untied = 0;
        for (index, &(a, b)) in pairs.iter().enumerate() {
            let count =
                |sign: f64| differences[index].iter().filter(|&&it| it * sign > 0.0).count();
            let [wins, losses] = [-1.0, 1.0].map(count);
            let (w, p) = tests[index];
            most_untied = most_untied.max(wins + losses);
            let cells = [arms[a].clone(), arms[b].clone(), wins.to_string(), losses.to_string()]
                .into_iter();
            let cells = cells
                .chain(effect_cells(Effect::of_pairs(&differences[index])))
                .chain([w.to_string()]);
            table.rows.push(
                cells.chain([p, by_wilcoxon[index], by_ranks[index]].map(probability)).collect(),
            );
        }
        table.remarks.push("A difference below 0 favours the first preset. Its interval is not corrected for the number of pairs.".into());
        if most_untied < comparison.instances_needed() {
            table.remarks.push(format!(
                "No two presets differ on more than {}, which is too few to show anything: that takes {}.",
                counted(most_untied, "instance"),
                comparison.instances_needed()
            ));
        } else {
            table.remarks.extend(self.verdicts(comparison, &by_wilcoxon));
        }
        table
    }

    /// Whom the leader beats, by the `corrected` p of each pair.
    fn verdicts(&self, comparison: &Comparison, corrected: &[f64]) -> Vec<String> {
        let arms = &self.manifest.arms;
        let leader = comparison.leader;
        let beaten = (comparison.pairs.iter().zip(corrected))
            .filter(|&(&(a, b), &p)| p < LEVEL && (a == leader || b == leader))
            .map(|(&(a, b), _)| a + b - leader)
            .filter(|&other| {
                statistics::leans_below_zero(&comparison.differences((leader, other)))
            });
        let mut fairly = Vec::new();
        let mut unfairly = Vec::new();
        for other in beaten {
            match self.advantage(leader, other, &comparison.instances) {
                None => fairly.push(arms[other].clone()),
                Some(advantage) => unfairly.push(format!("{} ({advantage})", arms[other])),
            }
        }
        let leader = &arms[leader];
        let mut verdicts = Vec::new();
        if !fairly.is_empty() {
            verdicts.push(format!(
                "By Wilcoxon's test, {leader} is significantly better than {} (Holm p < {LEVEL}).",
                listed(fairly)
            ));
        }
        if !unfairly.is_empty() {
            verdicts.push(format!(
                "{leader} ends lower than {}, which names no winner.",
                listed(unfairly)
            ));
        }
        if verdicts.is_empty() {
            verdicts.push(format!(
                "By Wilcoxon's test, no preset is shown to be worse than the best ranked (Holm p < {LEVEL})."
            ));
        }
        verdicts
    }

    /// Park and Kim's analysis of variance of these `arms`, each with equally many runs of an instance.
    pub fn variances(&self, arms: &[usize]) -> Vec<Source> {
        let (_, class_of) = self.classes();
        let mut observations = Vec::new();
        for instance in self.shared_instances(arms) {
            let runs = arms.iter().map(|&arm| self.runs[instance][arm].len()).min().unwrap_or(0);
            for &arm in arms {
                let costs = self.costs(instance, arm).into_iter().take(runs);
                observations.extend(costs.map(|cost| ([arm, class_of[instance], instance], cost)));
            }
        }
        if observations.is_empty() { Vec::new() } else { statistics::anova(&observations) }
    }

    fn anova(&self) -> Table {
        let mut table = Table::new(
            "Analysis of variance of the costs",
            &["source"],
            &["degrees of freedom", "sum of squares", "mean square", "F", "p"],
        );
        for source in self.variances(&Vec::from_iter(0..self.manifest.arms.len())) {
            let (f, p) = source
                .test
                .map_or_else(Default::default, |(f, p)| (format!("{f:.2}"), probability(p)));
            let mean_square = if source.name == "total" {
                String::new()
            } else {
                format!("{:.2}", source.squares / source.freedom.max(1) as f64)
            };
            table.rows.push(vec![
                source.name.into(),
                source.freedom.to_string(),
                format!("{:.2}", source.squares),
                mean_square,
                f,
                p,
            ]);
        }
        table
            .remarks
            .push("It takes the instances as fixed, and so speaks of these instances only.".into());
        table
    }
}

/// The estimate, and its interval.
pub(super) fn effect_cells(effect: Effect) -> [String; 2] {
    let interval = effect.interval.map(|(low, high)| format!("{low:.2} to {high:.2}"));
    [format!("{:.2}", effect.estimate), interval.unwrap_or("-".into())]
}

pub fn probability(p: f64) -> String {
    if p < 1e-4 && p > 0.0 { format!("{p:.1e}") } else { format!("{p:.4}") }
}
