//! The paragraph of method that a paper needs.

use std::collections::BTreeSet;

use super::significance::MOST_ARMS_IN_PAIRS;
use super::{Report, Table, counted, listed};
use crate::format::plain;
use crate::study::effects::LEVEL;

impl Report {
    pub(super) fn method(&self) -> Table {
        let own = || self.runs.iter().flatten().flatten().filter_map(|run| run.own.as_ref());
        let releases: BTreeSet<_> = own().map(|run| run.versions.release()).collect();
        let machine = |name: &Option<String>| {
            name.as_deref().map_or("a machine that was not noted".into(), plain)
        };
        let machines: BTreeSet<_> = own().map(|run| machine(&run.machine)).collect();
        let seeds = match self.manifest.seeds {
            1 => "seed 1".into(),
            last => format!("seeds 1 to {last}"),
        };
        let seeds =
            if self.has_own_arms() { format!(", each run with {seeds}") } else { String::new() };
        let mut sentences = vec![format!(
            "The study has {} ({}){seeds}.",
            counted(self.runs.len(), "instance"),
            listed(self.instances())
        )];
        if !releases.is_empty() {
            let releases = listed(releases);
            let machines = listed(machines);
            sentences.push(format!(
                "The runs were made by {releases} on {machines}, each on one thread."
            ));
        }
        sentences.extend(
            (0..self.manifest.arms.len()).take(MOST_ARMS_IN_PAIRS).map(|arm| self.recipe(arm)),
        );
        sentences.push(
            "An evaluation is a candidate whose cost became known, in full or incrementally."
                .into(),
        );
        sentences.extend(self.warnings().iter().map(|warning| format!("Note that {warning}.")));
        sentences
            .push("Gaps are over the best known cost, or else over the best in the study.".into());
        sentences.extend(self.comparison().map(|comparison| {
            let test = match comparison.has_enough_instances() {
                true => "across instances by Wilcoxon's signed-rank test on the relative differences of their mean costs",
                false => "within each instance by Wilcoxon's rank-sum test",
            };
            let whose = if comparison.pairs.len() == comparison.all_pairs { "Holm" } else { "Bonferroni" };
            format!(
                "Presets are compared {test}, two-sided at {LEVEL} with {whose}'s correction, and differences are Hodges-Lehmann estimates."
            )
        }));
        Table::paragraph("Method", sentences)
    }

    /// Where an arm's runs come from.
    fn recipe(&self, arm: usize) -> String {
        let name = &self.manifest.arms[arm];
        if let Some(file) = self.rivals.get(name) {
            let runs = counted(self.runs_of(arm).count(), "run");
            let has_curves = self.runs_of(arm).any(|(_, run)| run.curve.len() > 1);
            let curves = if has_curves { "curves and " } else { "" };
            return format!(
                "For {name}, {runs} made elsewhere, with {curves}seeds of their own, were read from {file}."
            );
        }
        let what = match self.manifest.recipes.get(name) {
            Some(recipe) => {
                let what =
                    recipe.brought.clone().unwrap_or(format!("the preset {}", recipe.preset));
                let settings = recipe.settings.join(", ");
                if settings.is_empty() { what } else { format!("{what} with {settings}") }
            }
            None => "a preset whose settings were not noted".into(),
        };
        let limit = self.limits_of(arm).map(|limits| format!(", limited to {}", listed(limits)));
        format!("For {name} we ran {what}{}.", limit.unwrap_or_default())
    }
}
