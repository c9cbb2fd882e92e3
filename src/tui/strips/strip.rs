//! A strip as the screen draws it.

use crate::method::{Parameter, Params};
use crate::problem::Problem;

/// What a strip measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gauge {
    Reach,
    Improving,
    Fixed,
}

impl Gauge {
    /// The strips that a live `knob` has. No child is bred on a user's cost function, whose calls
    /// may be slow or paid for.
    pub fn of(knob: &Parameter, params: &Params, problem: &dyn Problem) -> &'static [Self] {
        let is_operators = params.operators.turned_by(knob).is_some();
        match knob.name {
            _ if knob.is_users() => &[],
            "phi" | "gamma" => &[Self::Fixed],
            _ if is_operators && knob.domain.words().is_none() && !problem.is_black_box() => {
                &[Self::Reach, Self::Improving]
            }
            _ => &[],
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Reach => "reach",
            Self::Improving => "improving",
            Self::Fixed => "fixed",
        }
    }
}

/// What is known at one value of a knob.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub height: f64,
    /// Whether it still speaks of the run as it is.
    pub is_fresh: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Strip {
    pub knob: &'static Parameter,
    pub gauge: Gauge,
    /// The height of a full bar.
    pub top: f64,
    /// By their place on the slider, from 0 to 1.
    pub points: Vec<(f64, Option<Estimate>)>,
}

impl Strip {
    /// At a `place` on the slider: on the line between its neighbours, if both are known.
    pub fn at(&self, place: f64) -> Option<Estimate> {
        let next = self.points.partition_point(|point| point.0 < place);
        let &(to, right) = self.points.get(next).or(self.points.last())?;
        let (from, left) = self.points[next.saturating_sub(1)];
        let share = if to > from { (place - from) / (to - from) } else { 1.0 };
        let Some((left, right)) = left.zip(right) else {
            return if share < 0.5 { left } else { right };
        };
        Some(Estimate {
            height: left.height + share * (right.height - left.height),
            is_fresh: if share < 0.5 { left.is_fresh } else { right.is_fresh },
        })
    }
}
