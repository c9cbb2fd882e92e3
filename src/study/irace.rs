//! irace's parameter file: each parameter that can be live, with the condition under which it is.

use crate::engine::{EngineError, Preset};
use crate::format::{self, Instance};
use crate::method::{Circumstances, Domain, Method, Need, PARAMETERS, Parameter, Params, Setting};

/// They choose the method or share its work out, and are not for tuning.
const STRUCTURAL: [&str; 5] = ["method", "slots", "slice", "generation_trials", "scan"];
/// Stands in where no instance is named, since nothing that is special to a problem runs on it.
const PLAINEST_INSTANCE: &str = "tai12a";

/// What a race tunes.
pub struct Space<'a> {
    /// The values that stay fixed, on each of the instances.
    cases: Vec<(Params, Circumstances<'a>)>,
    tuned: Vec<Tuned>,
}

struct Tuned {
    parameter: &'static Parameter,
    /// Of a flag or a choice, those that can run on every instance.
    words: Vec<&'static str>,
    /// Of a number, the highest value that can.
    highest: f64,
    condition: Condition,
}

/// When a parameter is live.
#[derive(Clone, PartialEq)]
enum Condition {
    Always,
    Never,
    /// An expression in R, which binds as tightly as a comparison.
    When(String),
}

impl Condition {
    fn fixed(holds: bool) -> Self {
        if holds { Self::Always } else { Self::Never }
    }

    fn all(parts: impl Iterator<Item = Self>) -> Self {
        Self::joined(parts, " & ", Self::Never, Self::Always)
    }

    fn any(parts: impl Iterator<Item = Self>) -> Self {
        Self::joined(parts, " | ", Self::Always, Self::Never)
    }

    fn joined(parts: impl Iterator<Item = Self>, by: &str, decisive: Self, neutral: Self) -> Self {
        let mut terms = Vec::new();
        for part in parts {
            match part {
                _ if part == decisive => return decisive,
                Self::When(term) if !terms.contains(&term) => terms.push(term),
                _ => {}
            }
        }
        match &terms[..] {
            [] => neutral,
            [term] => Self::When(term.clone()),
            _ => Self::When(format!("({})", terms.join(by))),
        }
    }
}

impl<'a> Space<'a> {
    /// What is `set` stays fixed. If any parameters are `wanted`, so do all the others.
    pub fn new(
        preset: &Preset,
        set: &[Setting],
        instances: &'a [Instance],
        wanted: &[&'static Parameter],
    ) -> Result<Self, EngineError> {
        let with_set = |params: Params| params.with(set.iter().copied());
        let case =
            |it: &'a Instance| (with_set(preset.params(it)), Circumstances::at_start(&*it.problem));
        let mut space = Self { cases: instances.iter().map(case).collect(), tuned: Vec::new() };
        for ((params, _), instance) in space.cases.iter().zip(instances) {
            params.check(&*instance.problem)?;
        }
        if instances.is_empty() {
            let anywhere = Circumstances { problem: None, has_begun: false };
            space.cases.push((with_set(preset.common_params()), anywhere));
        }
        let is_free = |parameter: &&Parameter| {
            set.iter().all(|setting| setting.parameter != *parameter)
                && !STRUCTURAL.contains(&parameter.name)
                && (wanted.is_empty() || wanted.contains(parameter))
        };
        let stand_in = format::open(PLAINEST_INSTANCE, &Default::default())?;
        let ranges = PARAMETERS.iter().filter(is_free).map(|it| space.range_of(it, &stand_in));
        space.tuned = ranges
            .filter(|it| it.parameter.domain.words().is_none() || it.words.len() > 1)
            .collect();
        // A parameter that is never live stays fixed, which may leave others dead in turn.
        while let Some(dead) =
            space.tuned.iter().position(|it| space.condition(it.parameter, &[]) == Condition::Never)
        {
            space.tuned.remove(dead);
        }
        space.settle_conditions();
        if let Some(parameter) = wanted.iter().find(|it| space.tuned(it.name).is_none()) {
            let (params, circumstances) = &space.cases[0];
            let fixed = || format!("{} cannot be tuned: it is fixed here", parameter.name);
            return Err(EngineError::WrongCall(
                params.dead_warning(parameter, *circumstances).unwrap_or_else(fixed),
            ));
        }
        Ok(space)
    }

    fn range_of(&self, parameter: &'static Parameter, stand_in: &Instance) -> Tuned {
        let runs = |value: f64| {
            let setting = parameter.at(value);
            self.cases.iter().all(|(params, circumstances)| match circumstances.problem {
                Some(problem) => params.with([setting]).check(problem).is_ok(),
                None => {
                    let problem = &*stand_in.problem;
                    let method = PARAMETERS
                        .iter()
                        .filter(|it| it.name == "method")
                        .map(|it| params.setting(it));
                    params.setting(parameter) == setting
                        || Params::default().with(method.chain([setting])).check(problem).is_ok()
                }
            })
        };
        let (lowest, highest) = parameter.domain.bounds();
        let words = parameter.domain.words().unwrap_or_default().iter().enumerate();
        let words: Vec<_> =
            words.filter(|(index, _)| runs(*index as f64)).map(|(_, word)| *word).collect();
        let mut halved =
            std::iter::successors(Some(highest), |high| Some((high / 2.0).floor())).take(16);
        Tuned {
            parameter,
            words,
            highest: halved.find(|&high| high > lowest && runs(high)).unwrap_or(highest),
            condition: Condition::Never,
        }
    }

    fn tuned(&self, name: &str) -> Option<&Tuned> {
        self.tuned.iter().find(|tuned| tuned.parameter.name == name)
    }

    /// irace refuses conditions that form a circle. So each names only parameters that were settled
    /// before it, and where that takes it, a parameter gives up one of its ways to be live.
    fn settle_conditions(&mut self) {
        let mut open: Vec<_> = self.tuned.iter().map(|tuned| tuned.parameter).collect();
        loop {
            let narrowed =
                || open.iter().map(|&parameter| (parameter, self.condition(parameter, &open)));
            let whole = narrowed()
                .find(|(parameter, condition)| *condition == self.condition(parameter, &[]));
            let next =
                whole.or_else(|| narrowed().find(|(_, condition)| *condition != Condition::Never));
            let Some((parameter, condition)) = next else { break };
            open.retain(|other| *other != parameter);
            if let Some(tuned) = self.tuned.iter_mut().find(|tuned| tuned.parameter == parameter) {
                tuned.condition = condition;
            }
        }
        self.tuned.retain(|tuned| tuned.condition != Condition::Never);
    }

    /// When it is live on any of the instances, without the help of the `barred` parameters.
    fn condition(&self, parameter: &Parameter, barred: &[&Parameter]) -> Condition {
        Condition::any(self.cases.iter().map(|case| {
            let needs = parameter.needs.into_iter().flatten();
            match parameter.is_read_by(case.0.method()) {
                true => Condition::all(needs.map(|need| self.when(need, case, barred))),
                false => Condition::Never,
            }
        }))
    }

    fn when(
        &self,
        need: &Need,
        case: &(Params, Circumstances),
        barred: &[&Parameter],
    ) -> Condition {
        let term = |name: &str, test: String| match barred.iter().any(|it| it.name == name) {
            true => Condition::Never,
            false => Condition::When(format!("{name} {test}")),
        };
        let among = |name: &str, is_wanted: &dyn Fn(&str) -> bool| {
            let words: Vec<_> =
                self.tuned(name)?.words.iter().copied().filter(|word| is_wanted(word)).collect();
            Some(match words.is_empty() {
                true => Condition::Never,
                false => term(name, format!("%in% c({})", quoted(&words))),
            })
        };
        let positive = |name: &str| self.tuned(name).map(|_| term(name, "> 0".into()));
        let open = match *need {
            Need::Is(name, words) => among(name, &|word| words.contains(&word)),
            Need::IsNot(name, other) => among(name, &|word| word != other),
            Need::Positive(name) => positive(name),
            Need::Breeds(operator) if case.0.method() == Method::Ensemble => {
                positive(&format!("share_{operator}"))
            }
            Need::All(needs) => {
                Some(Condition::all(needs.iter().map(|need| self.when(need, case, barred))))
            }
            Need::Any(needs) => {
                Some(Condition::any(needs.iter().map(|need| self.when(need, case, barred))))
            }
            _ => None,
        };
        open.unwrap_or_else(|| Condition::fixed(case.0.meets(need, case.1)))
    }

    pub fn is_empty(&self) -> bool {
        self.tuned.is_empty()
    }

    pub fn parameter_file(&self) -> String {
        format!(
            "# The parameters of method={} that can be live, over their whole ranges. Narrow those as you see fit.\n\
             # To leave one out, write the file again with --set or --only, so that the conditions stay right.\n\n{}",
            self.cases[0].0.method(),
            self.tuned.iter().map(Self::line).collect::<String>()
        )
    }

    fn line(Tuned { parameter, words, highest, condition }: &Tuned) -> String {
        let name = parameter.name;
        let lowest = parameter.domain.bounds().0;
        let log = if lowest > 0.0 && *highest > 500.0 { ",log" } else { "" };
        let (kind, values) = match parameter.domain {
            Domain::Flag | Domain::Choice(_) => ("c".into(), quoted(words)),
            // irace keeps four decimals.
            Domain::Real { .. } if lowest > 0.0 => {
                (format!("r{log}"), format!("{}, {highest}", lowest.max(1e-4)))
            }
            Domain::Real { .. } => ("r".into(), format!("{lowest}, {highest}")),
            _ => (format!("i{log}"), format!("{lowest}, {highest}")),
        };
        let condition = match condition {
            Condition::When(expression) => format!(" | {expression}"),
            _ => String::new(),
        };
        let switch = format!("\"--set {name}=\"");
        format!("# {}\n{name:17} {switch:28} {kind:5} ({values}){condition}\n", parameter.help)
    }
}

fn quoted(words: &[&str]) -> String {
    words.iter().map(|word| format!("{word:?}")).collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(preset: &str, set: &str, instances: &[&str]) -> Vec<String> {
        let set: Vec<_> = set.split_whitespace().map(|text| text.parse().unwrap()).collect();
        let instances: Vec<_> =
            instances.iter().map(|name| format::open(name, &Default::default()).unwrap()).collect();
        let file = Space::new(&Preset::load(preset).unwrap(), &set, &instances, &[])
            .unwrap()
            .parameter_file();
        file.lines()
            .filter(|line| !line.starts_with('#') && !line.is_empty())
            .map(String::from)
            .collect()
    }

    fn line(lines: &[String], name: &str) -> Option<String> {
        lines.iter().find(|line| line.split(' ').next() == Some(name)).cloned()
    }

    #[test]
    fn conditions_follow_what_is_tuned_and_what_is_set() {
        let free = lines("ede", "", &[]);
        assert!(line(&free, "ca").unwrap().ends_with("| clustered %in% c(\"true\")"));
        assert!(!line(&free, "f").unwrap().contains('|') && line(&free, "phi").is_none());
        let plain = lines("ede", "clustered=false f=0.5", &[]);
        assert_eq!(
            ["clustered", "ca", "victim", "f"].map(|name| line(&plain, name)),
            [const { None }; 4]
        );
        assert!(!line(&plain, "replacement").unwrap().contains('|'));
    }

    #[test]
    fn only_values_that_run_on_every_instance_are_offered() {
        let offers_shop =
            |instances| line(&lines("sa-kim", "", instances), "heat").unwrap().contains("shop");
        assert_eq!(
            [&["ta001"][..], &["ta001", "tai12a"], &[]].map(offers_shop),
            [true, false, false]
        );
        assert!(line(&lines("sa-kim", "", &["tai12a"]), "q").is_none());
    }

    /// irace refuses conditions that form a circle.
    #[test]
    fn no_parameter_depends_on_itself() {
        for preset in ["lab", "best", "pbm", "ede", "soma", "psoma-static", "ga", "sa-kim"] {
            let mut waiting = lines(preset, "", &["ta001"]);
            while !waiting.is_empty() {
                let is_free = |own: &String| {
                    let condition = own.split_once(") | ").map_or("", |(_, condition)| condition);
                    condition.split([' ', '(']).all(|word| line(&waiting, word).is_none())
                };
                let free =
                    waiting.iter().position(is_free).unwrap_or_else(|| panic!("{waiting:#?}"));
                waiting.remove(free);
            }
        }
    }
}
