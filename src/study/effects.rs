//! How large a difference is, how sure that is, and what a design can show at all.

use statrs::distribution::{Continuous, ContinuousCDF, Normal};

use super::statistics::{ranks, two_sided};

/// The level of every test. Intervals cover the rest.
pub const LEVEL: f64 = 0.05;
/// Up to so many values, distributions are counted out and not approximated.
const MOST_COUNTED: usize = 50;

/// Hodges and Lehmann's estimate of a shift.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Effect {
    pub estimate: f64,
    /// 95%. `None` if there are too few values for that.
    pub interval: Option<(f64, f64)>,
}

impl Effect {
    /// The median of the means of any two `differences`, with the signed-rank test's interval.
    /// There is a difference at least.
    pub fn of_pairs(differences: &[f64]) -> Self {
        let mut halves: Vec<_> = differences.iter().map(|difference| difference / 2.0).collect();
        halves.sort_by(f64::total_cmp);
        let n = halves.len();
        let count = n * (n + 1) / 2;
        let tail = if n <= MOST_COUNTED {
            let mut ways = vec![0.0; count + 1];
            ways[0] = 1.0;
            for rank in 1..=n {
                (rank..=count).rev().for_each(|sum| ways[sum] += ways[sum - rank]);
            }
            counted_tail(&ways)
        } else {
            normal_tail(count, count as f64 * (2 * n + 1) as f64 / 12.0)
        };
        Self::among(count, tail, (2.0 * halves[0], 2.0 * halves[n - 1]), |bound| {
            let row = |at: usize| halves[at..].partition_point(|half| halves[at] + half <= bound);
            (0..n).map(row).sum()
        })
    }

    /// The median of the differences between any value of `first` and any of `second`, with the
    /// rank-sum test's interval. Neither is empty.
    pub fn of_samples(first: &[f64], second: &[f64]) -> Self {
        let mut sorted = first.to_vec();
        sorted.sort_by(f64::total_cmp);
        let (m, n) = (first.len(), second.len());
        let tail = if m + n <= MOST_COUNTED {
            counted_tail(&sums_of(m, &Vec::from_iter(0..m + n))[m * (m - 1) / 2..])
        } else {
            normal_tail(m * n, (m * n) as f64 * (m + n + 1) as f64 / 12.0)
        };
        let ends = second.iter().map(|other| (sorted[0] - other, sorted[m - 1] - other));
        let range = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
        Self::among(m * n, tail, range, |bound| {
            second.iter().map(|other| sorted.partition_point(|one| one - other <= bound)).sum()
        })
    }

    /// From `count` values within `range` that are too many to list. The interval runs from the
    /// `tail`th lowest to the `tail`th highest.
    fn among(count: usize, tail: usize, range: (f64, f64), up_to: impl Fn(f64) -> usize) -> Self {
        let lowest = |place: usize| {
            let (mut low, mut high) = range;
            for _ in 0..64 {
                let middle = f64::midpoint(low, high);
                *if up_to(middle) >= place { &mut high } else { &mut low } = middle;
            }
            // Halving comes ever nearer to 0, but need not reach it.
            if low <= 0.0 && high >= 0.0 { 0.0 } else { high }
        };
        Self {
            estimate: f64::midpoint(lowest(count.div_ceil(2)), lowest(count / 2 + 1)),
            interval: (tail > 0).then(|| (lowest(tail), lowest(count + 1 - tail))),
        }
    }
}

/// How many of a statistic's lowest values have, together, less than half of the level.
fn counted_tail(ways: &[f64]) -> usize {
    let all = ways.iter().sum::<f64>();
    let mut so_far = 0.0;
    let is_in_tail = |count: &&f64| {
        so_far += **count;
        so_far / all < LEVEL / 2.0
    };
    ways.iter().take_while(is_in_tail).count()
}

/// The same for a statistic from 0 to `most` that is about normal.
fn normal_tail(most: usize, variance: f64) -> usize {
    (most as f64 / 2.0 + 0.5 + Normal::standard().inverse_cdf(LEVEL / 2.0) * variance.sqrt())
        as usize
}

/// For each sum, in how many ways `count` of the `scores` add up to it.
fn sums_of(count: usize, scores: &[usize]) -> Vec<f64> {
    let total: usize = scores.iter().sum();
    let mut ways = vec![vec![0.0; total + 1]; count + 1];
    ways[0][0] = 1.0;
    for &score in scores {
        for taken in (1..=count).rev() {
            (score..=total).for_each(|sum| ways[taken][sum] += ways[taken - 1][sum - score]);
        }
    }
    ways.swap_remove(count)
}

/// Wilcoxon's rank-sum test, which is Mann and Whitney's.
#[derive(Clone, Copy, Debug)]
pub struct RankSum {
    /// Vargha and Delaney's A: the chance that a value of the first sample lies below one of the
    /// second. A tie counts half.
    pub below: f64,
    /// Two-sided. It is exact up to 50 values, with ties too.
    pub p: f64,
}

impl RankSum {
    /// Neither sample is empty.
    pub fn new(first: &[f64], second: &[f64]) -> Self {
        let ranks = ranks(&[first, second].concat());
        let m = first.len() as f64;
        let n = second.len() as f64;
        let all = ranks.len() as f64;
        let sum: f64 = ranks[..first.len()].iter().sum();
        let above = sum - m * (m + 1.0) / 2.0;
        let p = if ranks.len() <= MOST_COUNTED {
            let doubled: Vec<_> = ranks.iter().map(|rank| (2.0 * rank) as usize).collect();
            let ways = sums_of(first.len(), &doubled);
            let seen = (2.0 * sum) as usize;
            let share = |part: &[f64]| part.iter().sum::<f64>() / ways.iter().sum::<f64>();
            2.0 * share(&ways[..=seen]).min(share(&ways[seen..]))
        } else {
            let squares: f64 = ranks.iter().map(|rank| (rank - (all + 1.0) / 2.0).powi(2)).sum();
            let deviation = (m * n * squares / (all * (all - 1.0))).sqrt();
            let excess = (above - m * n / 2.0).abs() - 0.5;
            if excess > 0.0 { two_sided(excess / deviation) } else { 1.0 }
        };
        Self { below: 1.0 - above / (m * n), p: p.min(1.0) }
    }
}

/// The least p that the signed-rank test can give on so many pairs.
pub fn least_signed_rank_p(pairs: usize) -> f64 {
    2.0 * 0.5_f64.powi(pairs.min(1000) as i32)
}

/// The least p that the rank-sum test can give on samples of these sizes.
pub fn least_rank_sum_p(m: usize, n: usize) -> f64 {
    2.0 * (1..=m).map(|taken| taken as f64 / (n + taken) as f64).product::<f64>()
}

/// The least sample size, of the test whose `least_p` is given, at which one of so many `tests` can
/// be significant after Holm's correction.
pub fn size_needed(tests: usize, least_p: impl Fn(usize) -> f64) -> usize {
    (1..1000).find(|&size| tests as f64 * least_p(size) < LEVEL).unwrap_or(1000)
}

/// Nemenyi's critical difference between mean ranks, for so many `arms` on so many `blocks`.
pub fn critical_difference(arms: usize, blocks: usize) -> f64 {
    const STEP: f64 = 0.01;
    let normal = Normal::standard();
    let k = arms as f64;
    // The chance that k normal values lie within this range of each other.
    let within = |range: f64| {
        let density =
            |z: f64| normal.pdf(z) * (normal.cdf(z + range) - normal.cdf(z)).powf(k - 1.0);
        k * STEP * (-800..=800).map(|point| density(f64::from(point) * STEP)).sum::<f64>()
    };
    let (mut low, mut high) = (0.0, 12.0);
    for _ in 0..40 {
        let middle = f64::midpoint(low, high);
        *if within(middle) >= 1.0 - LEVEL { &mut high } else { &mut low } = middle;
    }
    high * (k * (k + 1.0) / (12.0 * blocks as f64)).sqrt()
}

/// The expected values are SciPy's, and for the intervals those of `wilcox.test` in R.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::statistics::tests::{assert_near, value};

    /// Arbitrary, and without ties.
    fn untied(indices: std::ops::Range<usize>) -> Vec<f64> {
        indices.map(|index| value(index) + (index as f64 + 0.5).sqrt() / 3.0).collect()
    }

    fn figures(effect: Effect) -> [f64; 3] {
        let (low, high) = effect.interval.unwrap();
        [effect.estimate, low, high]
    }

    #[test]
    fn rank_sums_exact_with_ties_and_approximate() {
        let tied = |indices: std::ops::Range<usize>, shift| {
            Vec::from_iter(indices.map(|it| value(it) + shift))
        };
        let tests = [
            RankSum::new(&untied(0..7), &untied(30..39)),
            RankSum::new(&tied(0..7, 0.0), &tied(7..15, 3.0)),
            RankSum::new(&tied(0..40, 0.0), &tied(40..75, 2.0)),
        ];
        assert_near(
            tests.map(|test| [test.below, test.p]).as_flattened(),
            &[0.7142857143, 0.1737762238, 0.7410714286, 0.1292929293, 0.6957142857, 0.0034712716],
        );
        assert_eq!(
            [3, 40].map(|count| RankSum::new(&vec![1.0; count], &vec![1.0; count]).p),
            [1.0; 2]
        );
    }

    #[test]
    fn shifts_and_their_intervals() {
        assert_near(
            &figures(Effect::of_pairs(&untied(0..12))),
            &[2.8292582989, 0.4714045208, 5.0274023338],
        );
        assert_near(
            &figures(Effect::of_samples(&untied(0..7), &untied(30..39))),
            &[-1.6600306505, -6.5412326643, 1.7778006307],
        );
        // Beyond 50 values our intervals are approximate, and these of R are exact.
        let large =
            [Effect::of_pairs(&untied(0..80)), Effect::of_samples(&untied(0..30), &untied(30..70))];
        let exact = [4.0696, 3.2485, 4.7530, -1.1803, -2.8953, 0.1607];
        let found = large.map(figures).concat();
        assert!(
            found.iter().zip(exact).all(|(found, exact)| (found - exact).abs() < 0.01),
            "{found:?}"
        );
        assert_eq!(
            Effect::of_pairs(&[-1.0, 0.0, 0.0, 0.0, 3.0]),
            Effect { estimate: 0.0, interval: None }
        );
        assert_eq!(Effect::of_samples(&[1.0, 2.0, 3.0], &[4.0, 5.0, 6.0]).interval, None);
    }

    #[test]
    fn critical_differences_and_the_least_designs() {
        assert_near(
            &[critical_difference(4, 14), critical_difference(10, 30)],
            &[1.2535591471, 2.4731652182],
        );
        assert_eq!([1, 3].map(|tests| size_needed(tests, least_signed_rank_p)), [6, 7]);
        assert_near(
            &[least_rank_sum_p(5, 5)],
            &[RankSum::new(&[1., 2., 3., 4., 5.], &[6., 7., 8., 9., 10.]).p],
        );
    }
}
