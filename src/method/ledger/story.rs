//! The story of each child, told by the code that breeds it.
//!
//! A run keeps none of this. A child is a pure function of its moment, so whoever wants its story
//! repeats the generation with a [`Journal`] at hand.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::method::solution::{OperatorName, Solution};
use crate::perm::{self, Element, HOLE};
use crate::problem::Cost;

/// A migration towards every member may try thousands of points.
const MOST_STEPS: usize = 256;

/// One thing that an operator did on the way to a child.
#[derive(Clone, Debug, PartialEq)]
pub struct BirthStep {
    /// Such as "mutant".
    pub name: &'static str,
    /// For each position an element, counted from 1, or a difference; `None` where there is neither.
    pub values: Vec<Option<i64>>,
    /// Whether the values are counts or differences, and no elements.
    pub is_arithmetic: bool,
    /// The positions that the step decided.
    pub marked: Vec<usize>,
    /// If the values were evaluated.
    pub cost: Option<Cost>,
    pub note: String,
}

impl BirthStep {
    /// `elements` may repeat, and may have holes.
    pub fn new(name: &'static str, elements: &[Element], note: impl Into<String>) -> Self {
        let value = |&element: &Element| (element != HOLE).then(|| i64::from(element) + 1);
        let values = elements.iter().map(value).collect();
        Self {
            name,
            values,
            is_arithmetic: false,
            marked: Vec::new(),
            cost: None,
            note: note.into(),
        }
    }

    /// A number for each position. Zeros are left blank.
    pub fn of_numbers(
        name: &'static str,
        numbers: impl Iterator<Item = i64>,
        note: impl Into<String>,
    ) -> Self {
        let values = numbers.map(|number| (number != 0).then_some(number)).collect();
        Self { values, is_arithmetic: true, ..Self::new(name, &[], note) }
    }

    pub fn of_solution(name: &'static str, solution: &Solution, note: impl Into<String>) -> Self {
        Self { cost: Some(solution.cost), ..Self::new(name, &solution.order, note) }
    }

    /// Marks the positions where it differs from `order`.
    pub fn marking_changes(self, order: &[Element]) -> Self {
        let differs = |&at: &usize| self.values[at] != Some(i64::from(order[at]) + 1);
        let changes: Vec<_> = (0..self.values.len()).filter(differs).collect();
        self.marking(changes)
    }

    /// The values as elements, if they are a whole permutation.
    pub fn order(&self) -> Option<Vec<Element>> {
        let element = |value: &Option<i64>| Element::try_from((*value)? - 1).ok();
        let order: Vec<_> = self.values.iter().map(element).collect::<Option<_>>()?;
        (!self.is_arithmetic && !order.is_empty() && perm::is_permutation(&order)).then_some(order)
    }

    pub fn marking(self, positions: impl IntoIterator<Item = usize>) -> Self {
        Self { marked: positions.into_iter().collect(), ..self }
    }
}

/// How a child was bred.
#[derive(Clone, Debug, PartialEq)]
pub struct Story {
    pub operator: OperatorName,
    /// Its own parent first.
    pub parents: Vec<Solution>,
    pub steps: Vec<BirthStep>,
    /// The steps beyond those that are kept.
    pub steps_left_out: usize,
    /// As bred; `None` if the operator discarded it.
    pub child: Option<Solution>,
}

impl Story {
    pub(in crate::method) fn new(operator: OperatorName, parent: Solution) -> Self {
        Self { operator, parents: vec![parent], steps: Vec::new(), steps_left_out: 0, child: None }
    }

    pub(in crate::method) fn add(&mut self, step: impl FnOnce() -> BirthStep) {
        if self.steps.len() < MOST_STEPS {
            self.steps.push(step());
        } else {
            self.steps_left_out += 1;
        }
    }
}

/// A child, by the generation that bred it and its slot or turn there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ChildId {
    pub generation: u64,
    pub index: usize,
}

/// What became of a child.
#[derive(Clone, Debug, PartialEq)]
pub struct Fate {
    pub child: ChildId,
    /// After local search; `None` if the operator discarded it.
    pub solution: Option<Solution>,
    pub accepted: bool,
    /// The cost of the member whose place it took.
    pub replaced: Option<Cost>,
    /// Why it was turned away, if it was.
    pub refusal: Option<&'static str>,
}

impl Fate {
    /// Whether it took the place of a dearer member.
    pub fn improves(&self) -> bool {
        self.solution.as_ref().zip(self.replaced).is_some_and(|(child, old)| child.cost < old)
    }
}

/// Collects the stories of the children that are bred, and the fates of those that are offered.
#[derive(Default)]
pub struct Journal(Mutex<Entries>);

#[derive(Default)]
struct Entries {
    stories: BTreeMap<ChildId, Story>,
    fates: Vec<Fate>,
}

impl Journal {
    pub(in crate::method) fn bred(&self, child: ChildId, story: Story) {
        self.entries().stories.insert(child, story);
    }

    pub(in crate::method) fn offered(&self, fate: Fate) {
        self.entries().fates.push(fate);
    }

    /// The story of a child that is yet to be offered.
    pub fn story_of(&self, child: ChildId) -> Option<Story> {
        self.entries().stories.get(&child).cloned()
    }

    /// The children that were offered since this was last asked, in that order. Each has its story,
    /// unless it was bred before the journal began.
    pub fn take_offered(&self) -> Vec<(Fate, Option<Story>)> {
        let Entries { stories, fates } = &mut *self.entries();
        let with_story = |fate: Fate| {
            let story = stories.remove(&fate.child);
            (fate, story)
        };
        fates.drain(..).map(with_story).collect()
    }

    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
