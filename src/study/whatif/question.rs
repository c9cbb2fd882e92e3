//! What is to be compared: a run's future as it stands, and with each of some edits.

use crate::engine::{Branch, Change, Edit, EngineError, Inputs};
use crate::method::{Circumstances, ParamError, Parameter, Params, Setting};
use crate::problem::Problem;

/// A p below this is a verdict.
pub const LEVEL: f64 = 0.05;
const MOST_VALUES: usize = 8;
/// Edits of one knob this few generations apart are one turn of it.
const ONE_TURN: u64 = 10;

/// One way to go on.
#[derive(Clone, Debug, PartialEq)]
pub struct Arm {
    /// Such as "Φ 0.3".
    pub label: String,
    /// Of the parameter that differs between the arms.
    pub value: f64,
    /// All of the run's, sorted.
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// The generation after which the futures part.
    pub after: u64,
    /// So many generations of the first arm set the work of all.
    pub generations: u64,
    pub seeds: usize,
    /// The first is without the edit.
    pub arms: Vec<Arm>,
    /// The parameter that differs between the arms, unless a pin does.
    pub parameter: Option<&'static Parameter>,
}

/// The changes of each arm, from words such as `phi=0.2,0.4` and `cr=0.9`. One name may have
/// several values, and the others then hold in every arm.
pub fn parse<'a>(words: impl IntoIterator<Item = &'a str>) -> Result<Vec<Vec<Change>>, ParamError> {
    let mut groups: Vec<Vec<Change>> = Vec::new();
    for word in words {
        let (name, values) = word.split_once('=').ok_or_else(|| {
            ParamError(format!(
                "expected NAME=VALUE, such as phi=0.4 or phi=0.2,0.4, found {word:?}"
            ))
        })?;
        for value in values.split(',') {
            let change: Change = format!("{name}={}", value.trim()).parse()?;
            let is_same = |group: &&mut Vec<Change>| {
                parameter(&change).is_some_and(|it| parameter(&group[0]) == Some(it))
            };
            match groups.iter_mut().find(is_same) {
                Some(group) if group.contains(&change) => {}
                Some(group) => group.push(change),
                None => groups.push(vec![change]),
            }
        }
    }
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    let Some((varied, steady)) = groups.split_first() else {
        return Err(ParamError("name an edit to try, such as phi=0.4".into()));
    };
    if varied.len() > MOST_VALUES || steady.iter().any(|group| group.len() > 1) {
        return Err(ParamError(format!(
            "only one parameter can have several values, and {MOST_VALUES} at most"
        )));
    }
    Ok(varied.iter().map(|&change| [vec![change], steady.concat()].concat()).collect())
}

fn parameter(change: &Change) -> Option<&'static Parameter> {
    change.setting().map(|setting| setting.parameter)
}

impl Question {
    pub const USUAL_SEEDS: usize = 20;
    pub const USUAL_GENERATIONS: u64 = 50;

    /// Each of `tries` is made after generation `after` of the run that has these `inputs`.
    pub fn of(tries: &[Vec<Change>], after: u64, inputs: &Inputs) -> Self {
        let with = |changes: &Vec<Change>| {
            let mut inputs = inputs.clone();
            inputs.edits.extend(changes.iter().map(|&change| Edit { generation: after, change }));
            (changes.clone(), inputs.sorted_edits())
        };
        Self::new(after, inputs, tries.iter().map(with).collect())
    }

    /// The last turn up to `generation`, from the moment at which it was made.
    pub fn of_last_turn(generation: u64, inputs: &Inputs) -> Option<Self> {
        let mut edits = inputs.sorted_edits();
        edits.retain(|edit| edit.generation <= generation);
        let is_one_turn = |a: &Edit, b: &Edit| {
            let is_one_knob = parameter(&a.change) == parameter(&b.change);
            a.generation == b.generation || (is_one_knob && b.generation - a.generation <= ONE_TURN)
        };
        let turn = edits.chunk_by(is_one_turn).next_back()?;
        let mut changes: Vec<_> = turn.iter().rev().map(|edit| edit.change).collect();
        changes.dedup_by(|earlier, later| parameter(earlier) == parameter(later));
        let without =
            Inputs { edits: edits[..edits.len() - turn.len()].to_vec(), ..inputs.clone() };
        Some(Self::new(turn[0].generation, &without, vec![(changes, edits.clone())]))
    }

    fn new(after: u64, without: &Inputs, tries: Vec<(Vec<Change>, Vec<Edit>)>) -> Self {
        let edits = without.sorted_edits();
        let changes = &tries[0].0;
        let params = params_after(after, &without.params, &edits);
        let parameter = parameter(&changes[0]);
        let value = |params: &Params| parameter.map_or(0.0, |parameter| params.value(parameter));
        let undone = changes
            .iter()
            .map(|change| Some(Change::Set(params.setting(change.setting()?.parameter))));
        let undone = undone.collect::<Option<Vec<_>>>().filter(|undone| undone.len() <= 2);
        let first = Arm {
            label: undone.map_or("no edit".into(), |it| label(&it)),
            value: value(&params),
            edits,
        };
        let others = tries.into_iter().map(|(changes, edits)| Arm {
            label: label(&changes),
            value: value(&params.with(changes.iter().filter_map(Change::setting))),
            edits,
        });
        let arms = [first].into_iter().chain(others).collect();
        Self {
            after,
            generations: Self::USUAL_GENERATIONS,
            seeds: Self::USUAL_SEEDS,
            arms,
            parameter,
        }
    }

    /// Whether every arm can run.
    pub fn check(&self, problem: &dyn Problem, branch: &Branch) -> Result<(), EngineError> {
        let earliest = branch.latest(|_| false).next_boundary();
        if self.after < earliest {
            return Err(EngineError::WrongCall(format!(
                "the run cannot be rewound past generation {earliest}"
            )));
        }
        self.arms.iter().try_for_each(|arm| {
            Inputs { edits: arm.edits.clone(), ..branch.inputs() }.check(problem)
        })
    }

    /// Whether even a win on every seed could be chance.
    pub fn has_too_few_seeds(&self) -> bool {
        2.0 * 0.5_f64.powi(self.seeds.min(64) as i32) * (self.arms.len() - 1) as f64 >= LEVEL
    }

    /// Why the parameter that differs can make no difference, if that is so.
    pub fn why_idle(&self, problem: &dyn Problem, branch: &Branch) -> Option<String> {
        let warning = |arm: &Arm| {
            let params = params_after(u64::MAX, &branch.start.params, &arm.edits);
            params.dead_warning(self.parameter?, Circumstances::under_way(problem))
        };
        self.arms.iter().map(warning).collect::<Option<Vec<_>>>()?.pop()
    }
}

fn params_after(generation: u64, start: &Params, edits: &[Edit]) -> Params {
    let made = edits.iter().filter(|edit| edit.generation <= generation);
    start.with(made.filter_map(|edit| edit.change.setting()))
}

/// With every digit, since two values may be close.
fn label(changes: &[Change]) -> String {
    let in_full = |setting: Setting| format!("{} {}", setting.parameter.symbol, setting.text());
    let words = |change: &Change| change.setting().map_or_else(|| change.label(), in_full);
    match changes {
        [_, _, _, ..] => format!("the edit of {} knobs", changes.len()),
        _ => changes.iter().map(words).collect::<Vec<_>>().join(" with "),
    }
}
