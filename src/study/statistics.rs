//! Tests of significance. A table has a row for each block and a column for each arm.

use statrs::distribution::{ChiSquared, ContinuousCDF, FisherSnedecor, Normal};

const MOST_EXACT_PAIRS: usize = 50;

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// Of a sample; 0 for a single value.
pub fn variance(values: &[f64]) -> f64 {
    let centre = mean(values);
    values.iter().map(|value| (value - centre).powi(2)).sum::<f64>()
        / (values.len().max(2) - 1) as f64
}

/// Between neighbours, by interpolation. `sorted` is not empty.
pub fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + (above - below) * place.fract()
}

/// From 1, and equal values share the mean of their ranks.
pub fn ranks(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let rank = |value: &f64| {
        (sorted.partition_point(|other| other < value)
            + sorted.partition_point(|other| other <= value)
            + 1) as f64
            / 2.0
    };
    values.iter().map(rank).collect()
}

pub(super) fn two_sided(z: f64) -> f64 {
    2.0 * Normal::standard().sf(z.abs())
}

/// Wilcoxon's signed-rank test on paired `differences`: (W, two-sided p). Zeros are dropped.
/// The p is exact, ties included, where at most [`MOST_EXACT_PAIRS`] differ.
pub fn wilcoxon(differences: &[f64]) -> (f64, f64) {
    let signed: Vec<_> =
        differences.iter().copied().filter(|&difference| difference != 0.0).collect();
    let ranks = ranks(&signed.iter().map(|difference| difference.abs()).collect::<Vec<_>>());
    let total = ranks.iter().sum::<f64>();
    let above: f64 = ranks
        .iter()
        .zip(&signed)
        .filter(|(_, difference)| **difference > 0.0)
        .map(|(rank, _)| rank)
        .sum();
    let w = above.min(total - above).abs();
    let squares = ranks.iter().map(|rank| rank * rank).sum::<f64>();
    if signed.len() > MOST_EXACT_PAIRS {
        return (w, two_sided((w - total / 2.0) / (squares / 4.0).sqrt()));
    }
    // The chance of each sum of doubled ranks, when every sign is a toss of a coin.
    let mut chances = vec![0.0; (2.0 * w) as usize + 1];
    chances[0] = 1.0;
    for doubled in ranks.iter().map(|rank| (2.0 * rank) as usize) {
        for sum in (0..chances.len()).rev() {
            chances[sum] =
                (chances[sum] + sum.checked_sub(doubled).map_or(0.0, |rest| chances[rest])) / 2.0;
        }
    }
    (w, (2.0 * chances.iter().sum::<f64>()).min(1.0))
}

/// Scaled by the larger of the two, so that large instances do not outweigh small ones.
pub fn relative_difference(a: f64, b: f64) -> f64 {
    if a == b { 0.0 } else { (a - b) / a.abs().max(b.abs()) }
}

/// Whether the negative `differences` have the higher signed ranks: the side that [`wilcoxon`] favours.
pub fn leans_below_zero(differences: &[f64]) -> bool {
    let signed: Vec<_> = differences.iter().filter(|&&difference| difference != 0.0).collect();
    let ranks = ranks(&signed.iter().map(|difference| difference.abs()).collect::<Vec<_>>());
    ranks.iter().zip(signed).map(|(rank, difference)| rank * difference.signum()).sum::<f64>() < 0.0
}

pub struct Friedman {
    pub mean_ranks: Vec<f64>,
    /// With the correction for ties.
    pub chi_squared: f64,
    pub p: f64,
    blocks: usize,
}

impl Friedman {
    /// `table` has a row and two columns at least.
    pub fn new(table: &[Vec<f64>]) -> Self {
        let ranked: Vec<_> = table.iter().map(|row| ranks(row)).collect();
        let (n, k) = (table.len() as f64, table[0].len() as f64);
        let mean_ranks: Vec<_> = (0..table[0].len())
            .map(|arm| ranked.iter().map(|row| row[arm]).sum::<f64>() / n)
            .collect();
        let squared = |rank: &f64| (rank - (k + 1.0) / 2.0).powi(2);
        let between = mean_ranks.iter().map(squared).sum::<f64>();
        let within = ranked.iter().flatten().map(squared).sum::<f64>();
        let chi_squared = if within > 0.0 { n * n * (k - 1.0) * between / within } else { 0.0 };
        let p = ChiSquared::new(k - 1.0).map_or(1.0, |law| law.sf(chi_squared));
        Self { mean_ranks, chi_squared, p, blocks: table.len() }
    }

    /// The two-sided p for the difference of two arms' mean ranks, before any correction.
    pub fn compare(&self, first: usize, second: usize) -> f64 {
        let k = self.mean_ranks.len() as f64;
        two_sided(
            (self.mean_ranks[first] - self.mean_ranks[second])
                / (k * (k + 1.0) / (6.0 * self.blocks as f64)).sqrt(),
        )
    }
}

/// Holm's correction of several p values.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut ascending: Vec<_> = (0..p_values.len()).collect();
    ascending.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let mut corrected = p_values.to_vec();
    let mut highest = 0.0_f64;
    for (place, index) in ascending.into_iter().enumerate() {
        highest = highest.max((p_values.len() - place) as f64 * p_values[index]);
        corrected[index] = highest.min(1.0);
    }
    corrected
}

/// A line of an ANOVA table.
#[derive(Debug)]
pub struct Source {
    pub name: &'static str,
    pub freedom: usize,
    pub squares: f64,
    /// (F, p), for a factor that can be tested.
    pub test: Option<(f64, f64)>,
}

/// Park and Kim's analysis of variance: algorithm, size, and instance within size, with no
/// interactions. An observation is ([algorithm, size, instance], value), and every algorithm has
/// as many of each instance.
pub fn anova(observations: &[([usize; 3], f64)]) -> Vec<Source> {
    let values: Vec<_> = observations.iter().map(|&(_, value)| value).collect();
    let overall = mean(&values);
    let between = |factor: usize| {
        let mut groups = std::collections::BTreeMap::<usize, Vec<f64>>::new();
        observations
            .iter()
            .for_each(|(levels, value)| groups.entry(levels[factor]).or_default().push(*value));
        (
            groups.len() - 1,
            groups
                .values()
                .map(|group| group.len() as f64 * (mean(group) - overall).powi(2))
                .sum::<f64>(),
        )
    };
    let algorithm = between(0);
    let size = between(1);
    let instance = between(2);
    let total = (values.len() - 1, variance(&values) * (values.len() - 1) as f64);
    let error = (
        total.0.saturating_sub(algorithm.0 + instance.0),
        (total.1 - algorithm.1 - instance.1).max(0.0),
    );
    let factor = |name, (freedom, squares): (usize, f64)| {
        let f = (squares / freedom as f64) / (error.1 / error.0 as f64);
        let law =
            FisherSnedecor::new(freedom as f64, error.0 as f64).ok().filter(|_| f.is_finite());
        Source { name, freedom, squares, test: law.map(|law| (f, law.sf(f))) }
    };
    let factors = [
        factor("algorithm", algorithm),
        factor("size", size),
        factor("instance", (instance.0.saturating_sub(size.0), (instance.1 - size.1).max(0.0))),
    ];
    let rest = [("error", error), ("total", total)].map(|(name, (freedom, squares))| Source {
        name,
        freedom,
        squares,
        test: None,
    });
    factors.into_iter().filter(|source| source.freedom > 0).chain(rest).collect()
}

/// The expected values are SciPy's, and for the ANOVA those of least squares in NumPy.
#[cfg(test)]
pub(super) mod tests {
    use super::*;

    pub fn assert_near(found: &[f64], expected: &[f64]) {
        assert_eq!(found.len(), expected.len(), "{found:?}");
        assert!(
            found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-8),
            "{found:?}"
        );
    }

    /// Arbitrary, and full of ties.
    pub fn value(index: usize) -> f64 {
        (index * index * 7 % 13) as f64 - 4.0
    }

    #[test]
    fn wilcoxon_exact_with_ties_and_approximate() {
        let tied = |count| (0..count).map(value).collect::<Vec<_>>();
        let found = [vec![1.5, -0.5, 2.5, 3.5, 4.0, -1.0, 6.0, 7.0], tied(11), tied(70)]
            .map(|differences| <[f64; 2]>::from(wilcoxon(&differences)));
        assert_near(
            found.as_flattened(),
            &[3.0, 0.0390625, 12.0, 0.0673828125, 537.0, 0.00003250967],
        );
        assert_eq!(wilcoxon(&[0.0; 20]), (0.0, 1.0));
        // Five coins fall alike once in 16, however many pairs are level.
        assert_eq!(wilcoxon(&[[3.0, 3.0, 3.0, 3.0, 8.0], [0.0; 5], [0.0; 5]].concat()).1, 0.0625);
    }

    #[test]
    fn friedman_with_ties_and_holm() {
        let table: Vec<Vec<_>> = (0..9)
            .map(|row| (0..4).map(|arm| value(row * 4 + arm) + 2.0 * arm as f64).collect())
            .collect();
        let test = Friedman::new(&table);
        assert_near(
            &[test.chi_squared, test.p, test.compare(0, 3)],
            &[11.9302325581, 0.0076260158, 0.0010150009],
        );
        assert_near(&holm(&[0.01, 0.04, 0.03, 0.6]), &[0.04, 0.09, 0.09, 0.6]);
    }

    #[test]
    fn anova_with_instances_nested_in_sizes() {
        let observation = |index: usize| {
            ([index % 2, index / 12, index / 6], value(index) + (index % 2 * 3 + index / 6) as f64)
        };
        let sources = anova(&(0..24).map(observation).collect::<Vec<_>>());
        assert_eq!(
            sources.iter().map(|source| source.freedom).collect::<Vec<_>>(),
            [1, 1, 2, 19, 23]
        );
        let tests: Vec<_> =
            sources.iter().filter_map(|source| source.test).flat_map(<[f64; 2]>::from).collect();
        assert_near(
            &tests,
            &[3.2129157135, 0.0889974194, 2.8117191624, 0.109954239, 0.7522435333, 0.4848356744],
        );
    }
}
