//! The cursor that reads a member, or a cell of the heat map.

use std::cmp::Reverse;
use std::ops::Range;

use super::agreement::aligned_members;
use crate::engine::{Change, View};
use crate::format::plain;
use crate::method::{Member, Origin, Parameter, Params};
use crate::perm::{self, Element};
use crate::problem::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cursor {
    /// By id. If that member is gone, the cursor is on the best.
    Member(u64),
    Pair {
        element: Element,
        position: Element,
    },
}

impl Cursor {
    pub const ON_BEST: Self = Self::Member(u64::MAX);

    /// The most telling pair among some `rows` and `positions` of the heat map: a fixed one, or
    /// else the one that most members agree on.
    pub fn among(
        rows: Range<usize>,
        positions: Range<usize>,
        view: &View,
        problem: &dyn Problem,
    ) -> Self {
        let members = aligned_members(view, problem);
        let row_of = perm::inverse(&view.best.order);
        let is_inside = |&(element, position): &(Element, Element)| {
            rows.contains(&(row_of[element as usize] as usize))
                && positions.contains(&(position as usize))
        };
        let held = positions.clone().flat_map(|position| {
            members.iter().map(move |order| (order[position], position as Element))
        });
        let mut held: Vec<_> = held.filter(is_inside).collect();
        held.sort_unstable();
        let commonest =
            held.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map(|same| same[0]);
        let fixed = view.fixed.iter().map(|pair| (pair.element, pair.position)).find(is_inside);
        let (element, position) = fixed
            .or(commonest)
            .unwrap_or((view.best.order[rows.start], positions.start as Element));
        Self::Pair { element, position }
    }

    pub fn in_other_panel(self, view: &View) -> Self {
        match self {
            Self::Member(_) => Self::Pair { element: view.best.order[0], position: 0 },
            Self::Pair { .. } => Self::ON_BEST,
        }
    }

    pub fn member(self, view: &View) -> Option<&Member> {
        let Self::Member(id) = self else { return None };
        view.members
            .iter()
            .find(|member| member.id == id)
            .or_else(|| view.members.iter().min_by_key(|member| member.cost()))
    }

    /// Through the members by deviation or by cost, or through the cells of the heat map.
    pub fn moved(self, right: isize, down: isize, view: &View) -> Self {
        let shifted =
            |index: usize, by: isize, count: usize| index.saturating_add_signed(by).min(count - 1);
        if let Self::Pair { element, position } = self {
            let order = &view.best.order;
            let row = order.iter().position(|&other| other == element).unwrap_or_default();
            return Self::Pair {
                element: order[shifted(row, down, order.len())],
                position: shifted(position as usize, right, order.len()) as Element,
            };
        }
        let mut members: Vec<_> = view.members.iter().collect();
        if right != 0 {
            members.sort_by(|a, b| a.deviation.total_cmp(&b.deviation));
        } else {
            members.sort_by_key(|member| Reverse(member.cost()));
        }
        let here = members
            .iter()
            .position(|member| Some(*member) == self.member(view))
            .unwrap_or_default();
        Self::Member(members[shifted(here, right + down, members.len())].id)
    }

    /// Releases a fixed pair, and pins any other.
    pub fn pin_or_release(self, view: &View) -> Result<Change, String> {
        let has_fixset = view.params.fixset.fixing
            && Parameter::named("phi").is_ok_and(|phi| phi.is_read_by(view.params.method()));
        match self {
            Self::Member(_) => Err("only a pair can be pinned: tab goes to the heat map".into()),
            _ if !has_fixset => {
                Err(format!("this run of {} has no FixSet to pin a pair in", view.params.method()))
            }
            Self::Pair { element, position }
                if view
                    .fixed
                    .iter()
                    .any(|pair| (pair.element, pair.position) == (element, position)) =>
            {
                Ok(Change::Unpin(element, position))
            }
            Self::Pair { element, position } => Ok(Change::Pin(element, position)),
        }
    }

    /// What it points at, in words.
    pub fn reading(self, view: &View, problem: &dyn Problem) -> String {
        let Self::Pair { element, position } = self else {
            return self.member(view).map_or_else(String::new, |member| {
let Member { deviation, spread, life, offspring, .. } = member;
let cost = problem.units().show(member.cost());
                format!("cost {cost}, deviation {deviation:.2}, spread {spread}, life {life}, offspring {offspring}, by {}", maker(&member.origin, &view.params))
            });
        };
        let state = match view
            .fixed
            .iter()
            .find(|pair| (pair.element, pair.position) == (element, position))
        {
            None => "free".into(),
            Some(pair) if pair.pinned => format!("pinned, age {}", pair.age),
            Some(pair) => match pair.generations_left(&view.params.fixset) {
                Some(left) => {
                    format!("fixed, age {}, released by gen {}", pair.age, view.generation + left)
                }
                None => format!("fixed, age {}, released when weakest", pair.age),
            },
        };
        let members = aligned_members(view, problem);
        let having = members.iter().filter(|order| order[position as usize] == element).count();
        let alpha = having as f64 / members.len().max(1) as f64;
        format!(
            "element {}, position {}, α {alpha:.2}, {state}",
            plain(&problem.label(element)),
            position + 1
        )
    }
}

pub fn maker<'a>(origin: &'a Origin, params: &Params) -> &'a str {
    match origin {
        Origin::Random => "random start",
        Origin::Structured => "structured start",
        Origin::Given => "given start",
        Origin::Construction => "construction",
        Origin::Refill => "refill",
        Origin::LocalMinimum => "descent",
        Origin::Annealing => "annealing",
        Origin::External => "your algorithm",
        Origin::Migrant => "another island",
        Origin::Operator(name) => {
            params.operators.named(name.as_str()).map_or(name.as_str(), |it| it.profile().title)
        }
    }
}
