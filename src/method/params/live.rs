//! Whether a parameter is live: whether it can affect this run, on this problem.
//!
//! Knobs, hints, `--set`, `tune` and `irace` all ask [`Params::why_dead`].

use super::all::{PARAMETERS, Params};
use super::{Method, Need, Parameter};
use crate::problem::Problem;

/// What decides, beside the parameters, which of them are live.
#[derive(Clone, Copy)]
pub struct Circumstances<'a> {
    /// `None` if it may be any.
    pub problem: Option<&'a dyn Problem>,
    /// Whether the first population has been made.
    pub has_begun: bool,
}

impl<'a> Circumstances<'a> {
    pub fn at_start(problem: &'a dyn Problem) -> Self {
        Self { problem: Some(problem), has_begun: false }
    }

    pub fn under_way(problem: &'a dyn Problem) -> Self {
        Self { problem: Some(problem), has_begun: true }
    }
}

impl Params {
    pub fn is_live(&self, parameter: &Parameter, circumstances: Circumstances) -> bool {
        self.why_dead(parameter, circumstances).is_none()
    }

    /// `None` if the parameter is live. Otherwise what would bring it to life, such as "share_de above 0".
    pub fn why_dead(&self, parameter: &Parameter, circumstances: Circumstances) -> Option<String> {
        if !parameter.is_read_by(self.method()) {
            let methods: Vec<_> = parameter.methods.iter().map(|method| method.word()).collect();
            return Some(format!("method={}", alternatives(&methods)));
        }
        // What a whole component needs is an operator, and a user's algorithm has none.
        let shared = usize::from(self.external.is_some());
        self.lacking(parameter.needs.into_iter().skip(shared).flatten(), circumstances)
    }

    pub fn meets(&self, need: &Need, circumstances: Circumstances) -> bool {
        self.unmet(need, circumstances).is_none()
    }

    /// A line for someone who has set a dead parameter, unless it is live.
    pub fn dead_warning(
        &self,
        parameter: &Parameter,
        circumstances: Circumstances,
    ) -> Option<String> {
        let (name, method, need) =
            (parameter.name, self.method(), self.why_dead(parameter, circumstances)?);
        Some(match parameter.is_read_by(method) {
            true => format!("{name} has no effect on this run; it needs {need}"),
            false => format!("the method {method} does not read {name}; it needs {need}"),
        })
    }

    /// Whether an operator has children: it is the method, or has a share in the ensemble.
    pub fn breeds(&self, operator: &str) -> bool {
        match self.method() {
            Method::Ensemble if self.operators.added.iter().any(|it| it.is_named(operator)) => true,
            Method::Ensemble => self.peak(&format!("share_{operator}")) > 0.0,
            method => method.word() == operator,
        }
    }

    /// Why operators that should have children have none.
    pub fn obstacles(&self) -> Vec<String> {
        let breeding = || self.operators.iter().filter(|it| self.breeds(it.profile().name));
        let is_barren = self.method() == Method::Ensemble && breeding().next().is_none();
        let barren = is_barren.then(|| "every share is 0, so the ensemble breeds no child".into());
        breeding().filter_map(|operator| operator.obstacle(self.space)).chain(barren).collect()
    }

    fn lacking<'n>(
        &self,
        needs: impl IntoIterator<Item = &'n Need>,
        circumstances: Circumstances,
    ) -> Option<String> {
        let unmet: Vec<_> =
            needs.into_iter().filter_map(|need| self.unmet(need, circumstances)).collect();
        (!unmet.is_empty()).then(|| unmet.join(" and "))
    }

    /// What would meet `need`, unless it is met.
    fn unmet(&self, need: &Need, circumstances: Circumstances) -> Option<String> {
        match *need {
            Need::Is(name, values) => (!values.contains(&self.text(name).as_str()))
                .then(|| format!("{name}={}", alternatives(values))),
            Need::IsNot(name, value) => {
                (self.text(name) == value).then(|| format!("a {name} other than {value}"))
            }
            Need::Positive(name) => (self.peak(name) <= 0.0).then(|| format!("{name} above 0")),
            Need::Breeds(operator) => (!self.breeds(operator)).then(|| match self.method() {
                Method::Ensemble => format!("share_{operator} above 0"),
                _ => format!("method={operator}"),
            }),
            Need::AtStart => circumstances.has_begun.then(|| "a restart".into()),
            Need::Problem(test, words) => {
                circumstances.problem.is_some_and(|problem| !test(problem)).then(|| words.into())
            }
            Need::All(needs) => self.lacking(needs, circumstances),
            Need::Any(needs) => {
                let ways = needs.iter().map(|need| self.unmet(need, circumstances));
                ways.collect::<Option<Vec<_>>>().map(|ways| ways.join(", or "))
            }
        }
    }

    fn text(&self, name: &str) -> String {
        declared(name).map(|parameter| self.setting(parameter).text()).unwrap_or_default()
    }

    fn peak(&self, name: &str) -> f64 {
        declared(name).map_or(0.0, |parameter| self.setting(parameter).peak())
    }
}

fn declared(name: &str) -> Option<&'static Parameter> {
    let parameter = PARAMETERS.iter().find(|parameter| parameter.name == name);
    debug_assert!(parameter.is_some(), "a need names {name}, which is no parameter");
    parameter
}

/// "a", "a or b", "a, b or c".
fn alternatives(words: &[&str]) -> String {
    match words {
        [first @ .., last] if !first.is_empty() => format!("{} or {last}", first.join(", ")),
        _ => words.concat(),
    }
}
