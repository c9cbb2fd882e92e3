//! A result, as text for people or as JSON for scripts.

use serde_json::{Map, Value, json};

use super::Failure;
use super::failure::{print, tell};
use crate::engine::{Guarantee, Outcome, Timeline};
use crate::format::Instance;
use crate::perm::Element;
use crate::problem::{Cost, Kind};

/// A figure for JSON, from the digits that people are shown.
pub fn json_number(shown: &str) -> Option<Value> {
    serde_json::from_str(shown).ok()
}

/// A solution of an instance, with its cost.
pub struct Evaluated<'a> {
    pub instance: &'a Instance,
    pub order: &'a [Element],
    pub cost: Cost,
}

impl<'a> Evaluated<'a> {
    /// The best of all branches. It is the one that is printed, and the one that is written.
    pub fn best_of(instance: &'a Instance, timeline: &'a Timeline) -> Self {
        let best = timeline.best();
        Self { instance, order: &best.order, cost: best.cost }
    }

    /// The fields that every command's object has, then the command's `own`, then the problem's.
    pub fn json(&self, own: Value) -> String {
        let Self { instance, order, cost } = *self;
        let units = instance.problem.units();
        let known = instance.best_known.as_ref().map(|known| known.cost);
        let common = json!({
            "instance": instance.name,
            "problem": instance.kind().map(Kind::name),
            "n": instance.problem.size(),
            "cost": json_number(&units.show(cost)),
            "solution": order.iter().map(|element| element + 1).collect::<Vec<_>>(),
            "best_known": known.and_then(|known| json_number(&known.to_string())),
            "gap_percent": known.and_then(|known| known.gap_percent(cost, units)),
            "notes": instance.remarks().map(|(_, text)| text).collect::<Vec<_>>(),
        });
        let parts = [common, own, instance.details(order).into()];
        let object: Map<_, _> =
            parts.iter().filter_map(Value::as_object).flat_map(Map::clone).collect();
        format!("{}\n", Value::from(object))
    }

    /// The cost, and where it stands beside the best known.
    pub fn verdict(&self) -> String {
        let units = self.instance.problem.units();
        let Some(known) = &self.instance.best_known else { return units.show(self.cost) };
        let what = if known.proven_optimal { "the optimum" } else { "the best known" };
        let standing = match known.cost.gap_percent(self.cost, units) {
            _ if known.cost.compare(self.cost, units).is_eq() => what.to_owned(),
            Some(gap) => format!(
                "{:.2}% {} {what}, {}",
                gap.abs(),
                if gap > 0.0 { "over" } else { "under" },
                known.cost
            ),
            None => format!("{what} is {}", known.cost),
        };
        format!("{} ({standing})", units.show(self.cost))
    }

    /// The instance, the cost and the solution, a line each, and a line for each vehicle's route.
    pub fn text(&self) -> String {
        let problem = &self.instance.problem;
        let label = |element: Element| crate::format::plain(&problem.label(element));
        let has_blanks = self.order.iter().any(|&element| label(element).contains(' '));
        let line = |elements: &[Element]| {
            let labels: Vec<_> = elements.iter().map(|&element| label(element)).collect();
            labels.join(if has_blanks { ", " } else { " " })
        };
        let mut text = format!(
            "instance  {} ({})\ncost      {}\nsolution  {}\n",
            self.instance.name,
            problem.summary(),
            self.verdict(),
            line(self.order)
        );
        for (route, number) in self.routes().iter().zip(1..) {
            text += &format!("route {number:<3} {}\n", line(route));
        }
        text
    }

    /// None, unless the problem has vehicles.
    fn routes(&self) -> Vec<Vec<Element>> {
        let numbered = self.instance.details(self.order).remove("routes");
        let routes: Option<Vec<Vec<Element>>> =
            numbered.and_then(|routes| serde_json::from_value(routes).ok());
        let from_zero = |route: Vec<Element>| route.into_iter().map(|number| number - 1).collect();
        routes.into_iter().flatten().map(from_zero).collect()
    }

    /// Fails for a solution that takes a missing road. A cost below a proven optimum too means that
    /// something is wrong.
    pub fn check(&self) -> Result<(), Failure> {
        self.instance.fleet_warning(self.order).inspect(|warning| tell("warning", warning));
        if let Some(flaw) = self.instance.flaw(self.order) {
            return Err(Failure::Other(format!(
                "no solution was found that keeps to the roads and passes each place once: {flaw}. \
                 Give that distance, by way of other places if need be"
            )));
        }
        let units = self.instance.problem.units();
        match &self.instance.best_known {
            Some(known) if known.proven_optimal && known.cost.compare(self.cost, units).is_lt() => {
                Err(Failure::Other(format!(
                    "the cost {} is below the proven optimum of {}, {}: either permlab or that table is at fault",
                    units.show(self.cost),
                    self.instance.name,
                    known.cost
                )))
            }
            _ => Ok(()),
        }
    }
}

/// What a command has to add to a result: lines of text, or fields of the JSON object.
#[derive(Default)]
pub struct Supplement {
    pub text: String,
    pub fields: Map<String, Value>,
}

/// Prints where a run ended.
pub fn print_outcome(outcome: &Outcome, as_json: bool, ending: &str) -> Result<(), Failure> {
    print_outcome_with(outcome, as_json, ending, Supplement::default())
}

pub fn print_outcome_with(
    outcome: &Outcome,
    as_json: bool,
    ending: &str,
    more: Supplement,
) -> Result<(), Failure> {
    let Outcome { setup, view, timeline, .. } = outcome;
    let evaluated = Evaluated::best_of(&setup.instance, timeline);
    let inputs = &setup.inputs;
    if evaluated.cost < view.best.cost {
        let (number, _) = timeline.best_branch();
        let own = setup.instance.problem.units().show(view.best.cost);
        tell(
            "note",
            format!(
                "the solution is from branch {number} of the record; the current branch reached {own}"
            ),
        );
    }
    let guarantee = Guarantee::of(timeline.best(), timeline.lower_bound, &setup.instance);
    let generations = view.generation;
    let evaluations = view.evaluations;
    let seconds = (view.seconds * 1e3).round() / 1e3;
    print(&if as_json {
        let mut own = json!({
            "seed": inputs.seed,
            "generations": generations,
            "evaluations": evaluations,
            "seconds": seconds,
            "lower_bound": guarantee.and_then(|it| json_number(&it.shown_bound())),
            "proven": guarantee.is_some_and(Guarantee::is_proof),
        });
        more.fields.into_iter().for_each(|(name, value)| own[name] = value);
        evaluated.json(own)
    } else {
        let effort =
            format!("{generations} generations, {evaluations} evaluations, {seconds:.2} s");
        let bound = guarantee.map(|it| format!("bound     {} ({it})\n", it.shown_bound()));
        format!(
            "{}{}run       {}, seed {}: {effort} ({ending})\n",
            evaluated.text(),
            bound.unwrap_or_default(),
            inputs.preset,
            inputs.seed
        ) + &more.text
    })?;
    evaluated.check()
}
