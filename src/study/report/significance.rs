//! Whether the arms differ. Only seeds that every arm has finished take part.

use super::{Report, Table};
use crate::study::statistics::{self, Friedman, mean};

/// With fewer instances no paired test could reach p < 0.05, so single runs are paired instead.
const ENOUGH_INSTANCES: usize = 6;
/// With more arms, all pairs would be too many to read, and each is set against the leader alone.
const MOST_ARMS_IN_PAIRS: usize = 20;
const LEVEL: f64 = 0.05;

impl Report {
    pub fn significance(&self) -> Vec<Table> {
        let complete: Vec<_> =
            (0..self.runs.len()).map(|instance| self.complete_seeds(instance)).collect();
        let with_runs = || complete.iter().filter(|seeds| !seeds.is_empty());
        let (unit, blocks): (_, Vec<Vec<f64>>) = if with_runs().count() >= ENOUGH_INSTANCES {
            let means = |seeds: &Vec<Vec<f64>>| {
                (0..seeds[0].len())
                    .map(|arm| mean(&seeds.iter().map(|costs| costs[arm]).collect::<Vec<_>>()))
                    .collect()
            };
            ("instances", with_runs().map(means).collect())
        } else {
            ("pairs of an instance and a seed", complete.concat())
        };
        if self.manifest.arms.len() < 2 || blocks.len() < 2 {
            return Vec::new();
        }
        let friedman = Friedman::new(&blocks);
        let mut ranks = Table::new("Friedman's test", &["preset"], &["mean rank"]);
        ranks.rows = self
            .manifest
            .arms
            .iter()
            .zip(&friedman.mean_ranks)
            .map(|(arm, rank)| vec![arm.clone(), format!("{rank:.2}")])
            .collect();
        ranks.remarks.push(format!(
            "Over {} {unit}: chi-squared {:.3}, p {}.",
            blocks.len(),
            friedman.chi_squared,
            probability(friedman.p)
        ));
        vec![ranks, self.pairs(&blocks, &friedman), self.anova(&complete)]
    }

    /// For each seed that all arms have finished, their costs.
    fn complete_seeds(&self, instance: usize) -> Vec<Vec<f64>> {
        let cost = |runs: &Vec<(u64, _)>, seed| runs.binary_search_by_key(&seed, |run| run.0).ok();
        let of_seed = |seed| {
            self.runs[instance]
                .iter()
                .map(|runs| Some(self.real(instance, runs[cost(runs, seed)?].1.cost)))
                .collect()
        };
        (1..=self.manifest.seeds).filter_map(of_seed).collect()
    }

    fn pairs(&self, blocks: &[Vec<f64>], friedman: &Friedman) -> Table {
        let arms = &self.manifest.arms;
        let by_rank =
            |&a: &usize, &b: &usize| friedman.mean_ranks[a].total_cmp(&friedman.mean_ranks[b]);
        let leader = (0..arms.len()).min_by(by_rank).unwrap_or_default();
        let pairs: Vec<_> = if arms.len() <= MOST_ARMS_IN_PAIRS {
            (0..arms.len())
                .flat_map(|first| (first + 1..arms.len()).map(move |second| (first, second)))
                .collect()
        } else {
            (0..arms.len()).filter(|&other| other != leader).map(|other| (leader, other)).collect()
        };
        // Relative differences, so that large instances do not outweigh small ones.
        let relative = |a: f64, b: f64| if a == b { 0.0 } else { (a - b) / a.abs().max(b.abs()) };
        let differences = |&(a, b): &(usize, usize)| {
            blocks.iter().map(|block| relative(block[a], block[b])).collect::<Vec<_>>()
        };
        let wilcoxon: Vec<_> =
            pairs.iter().map(|pair| statistics::wilcoxon(&differences(pair))).collect();
        let by_wilcoxon = statistics::holm(&wilcoxon.iter().map(|test| test.1).collect::<Vec<_>>());
        let by_ranks = statistics::holm(
            &pairs.iter().map(|&(a, b)| friedman.compare(a, b)).collect::<Vec<_>>(),
        );

        let mut table = Table::new(
            "Pairs",
            &["preset", "against"],
            &["wins", "losses", "Wilcoxon W", "p", "Holm p", "mean ranks' Holm p"],
        );
        for (index, pair) in pairs.iter().enumerate() {
            let count = |sign: f64| {
                differences(pair)
                    .iter()
                    .filter(|&&difference| difference * sign > 0.0)
                    .count()
                    .to_string()
            };
            let probabilities =
                [wilcoxon[index].1, by_wilcoxon[index], by_ranks[index]].map(probability);
            let cells = [
                arms[pair.0].clone(),
                arms[pair.1].clone(),
                count(-1.0),
                count(1.0),
                wilcoxon[index].0.to_string(),
            ];
            table.rows.push(cells.into_iter().chain(probabilities).collect());
        }
        let beaten = pairs
            .iter()
            .zip(&by_wilcoxon)
            .filter(|&(&(a, b), &p)| p < LEVEL && (a == leader || b == leader))
            .map(|(&(a, b), _)| a + b - leader);
        let beaten =
            beaten.filter(|&other| statistics::leans_below_zero(&differences(&(leader, other))));
        table.remarks.push(verdict(&arms[leader], beaten.map(|arm| arms[arm].as_str()).collect()));
        table
    }

    fn anova(&self, complete: &[Vec<Vec<f64>>]) -> Table {
        let (_, class_of) = self.classes();
        let mut observations = Vec::new();
        for (instance, seeds) in complete.iter().enumerate() {
            observations.extend(seeds.iter().flat_map(|costs| {
                costs
                    .iter()
                    .enumerate()
                    .map(|(arm, &cost)| ([arm, class_of[instance], instance], cost))
            }));
        }
        let mut table = Table::new(
            "Analysis of variance of the costs",
            &["source"],
            &["degrees of freedom", "sum of squares", "mean square", "F", "p"],
        );
        for source in statistics::anova(&observations) {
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
    }
}

fn verdict(leader: &str, beaten: Vec<&str>) -> String {
    let whom = match beaten.len() {
        0 => {
            return format!(
                "By Wilcoxon's test, the best ranked is not significantly better than any other (Holm p < {LEVEL})."
            );
        }
        1..=5 => beaten.join(", "),
        count => format!("{count} others"),
    };
    format!("By Wilcoxon's test, {leader} is significantly better than {whom} (Holm p < {LEVEL}).")
}

fn probability(p: f64) -> String {
    if p < 1e-4 && p > 0.0 { format!("{p:.1e}") } else { format!("{p:.4}") }
}
