//! Whether the arms differ within each instance, for a study with too few instances to test across them.

use std::collections::BTreeMap;

use super::significance::{Comparison, effect_cells, probability};
use super::{Report, Table, listed};
use crate::study::effects::{self, Effect, LEVEL, RankSum};

/// Two arms' runs on one instance.
struct Pairing {
    instance: usize,
    pair: (usize, usize),
    test: RankSum,
    effect: Effect,
    least_p: f64,
}

impl Report {
    pub(super) fn within_instances(&self, comparison: &Comparison) -> Table {
        let pairing = |instance, pair @ (a, b)| {
            let (first, second) = (self.costs(instance, a), self.costs(instance, b));
            Pairing {
                instance,
                pair,
                test: RankSum::new(&first, &second),
                effect: Effect::of_samples(&first, &second),
                least_p: effects::least_rank_sum_p(first.len(), second.len()),
            }
        };
        let of_instance =
            |&instance: &usize| comparison.pairs.iter().map(move |&pair| pairing(instance, pair));
        let pairings: Vec<_> = comparison.instances.iter().flat_map(of_instance).collect();
        let corrected =
            comparison.corrected(&Vec::from_iter(pairings.iter().map(|pairing| pairing.test.p)));

        let mut table = Table::new(
            "Within each instance",
            &["instance", "preset", "against"],
            &["difference in cost", "95% interval", "A", "rank-sum p", "Holm p"],
        );
        for (pairing, &corrected) in pairings.iter().zip(&corrected) {
            let name = &self.manifest.instances[pairing.instance].name;
            let arms = &self.manifest.arms;
            let cells =
                [name, &arms[pairing.pair.0], &arms[pairing.pair.1]].map(String::clone).into_iter();
            let cells = cells
                .chain(effect_cells(pairing.effect))
                .chain([format!("{:.2}", pairing.test.below)]);
            table.rows.push(cells.chain([pairing.test.p, corrected].map(probability)).collect());
        }
        table.remarks.push("A is the chance that a run of the first preset ends below one of the second. The intervals are not corrected for the number of rows.".into());

        let tests = comparison.instances.len() * comparison.all_pairs;
        let least =
            tests as f64 * pairings.iter().map(|pairing| pairing.least_p).fold(1.0, f64::min);
        if least >= LEVEL {
            // With one run on each side, the rows would only repeat the costs.
            if pairings.iter().all(|pairing| pairing.least_p >= 1.0) {
                table = Table::paragraph("Within each instance", Vec::new());
            }
            table.remarks.push(format!(
                "Too few seeds to show anything within an instance either: no corrected p could be below {:.3}. That takes {} seeds.",
                least.min(1.0),
                effects::size_needed(tests, |seeds| effects::least_rank_sum_p(seeds, seeds))
            ));
        } else {
            let decided = pairings.iter().zip(corrected).filter(|(_, p)| *p < LEVEL);
            table.remarks.extend(self.verdicts_within(decided.map(|(pairing, _)| pairing)));
        }
        table
    }

    fn verdicts_within<'a>(&self, decided: impl Iterator<Item = &'a Pairing>) -> Vec<String> {
        let mut won = BTreeMap::<_, Vec<_>>::new();
        for &Pairing { instance, pair: (a, b), test, .. } in decided {
            let (winner, loser) = if test.below > 0.5 { (a, b) } else { (b, a) };
            let is_fair = self.advantage(winner, loser, &[instance]).is_none();
            won.entry((winner, loser, is_fair)).or_default().push(instance);
        }
        if won.is_empty() {
            return vec![format!(
                "By Wilcoxon's rank-sum test, no two presets are shown to differ (Holm p < {LEVEL})."
            )];
        }
        let verdict = |((winner, loser, _), instances): ((usize, usize, bool), Vec<usize>)| {
            let names =
                listed(instances.iter().map(|&instance| &self.manifest.instances[instance].name));
            let advantage = self.advantage(winner, loser, &instances);
            let (winner, loser) = (&self.manifest.arms[winner], &self.manifest.arms[loser]);
            match advantage {
                None => format!(
                    "By Wilcoxon's rank-sum test, {winner} is significantly better than {loser} on {names} (Holm p < {LEVEL})."
                ),
                Some(advantage) => format!(
                    "{winner} ends lower than {loser} on {names} ({advantage}), which names no winner."
                ),
            }
        };
        won.into_iter().map(verdict).collect()
    }
}
