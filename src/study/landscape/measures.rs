//! What the jury and the reference say of an instance.

use super::calibration::Calibration;
use super::survey::Survey;
use crate::engine::evidence::Reference;
use crate::engine::{EngineError, Preset};
use crate::format::Instance;
use crate::method::{Solution, voted_kind};
use crate::perm::Random;
use crate::problem::space::AttributeKind;
use crate::problem::{INFEASIBLE, Problem};
use crate::study::statistics::mean;

/// Chance is measured on about so many attributes of random solutions, and on four solutions at least.
const ATTRIBUTES_FOR_CHANCE: usize = 20_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Landscape {
    pub reference: Reference,
    /// What is voted on.
    pub kind: AttributeKind,
    pub minima: Vec<Minimum>,
    /// How many of them are descents that ran out of effort.
    pub cut_short: usize,
    /// Pearson's, of the feasible minima's costs and distances. `None` if either never varies.
    pub correlation: Option<f64>,
    /// `None` while there are no minima.
    pub calibration: Option<Calibration>,
    /// The share of a random solution's attributes that are right.
    pub chance: f64,
}

/// A solution, and how far it lies from the reference.
#[derive(Clone, Debug, PartialEq)]
pub struct Minimum {
    pub solution: Solution,
    pub distance: usize,
}

impl Minimum {
    pub fn of(solution: &Solution, problem: &dyn Problem, reference: &Reference) -> Self {
        Self { solution: solution.clone(), distance: reference.distance(problem, &solution.order) }
    }

    /// Its distance and its cost, unless it is infeasible.
    pub fn point(&self, problem: &dyn Problem) -> Option<(f64, f64)> {
        let cost = self.solution.cost;
        (cost != INFEASIBLE).then(|| (self.distance as f64, problem.units().value(cost)))
    }
}

impl Landscape {
    /// It evaluates nothing. `None` while the survey has no reference.
    pub fn of(survey: &Survey, kind: AttributeKind, problem: &dyn Problem) -> Option<Self> {
        let reference = survey.reference.clone()?;
        let minima: Vec<_> =
            survey.minima.iter().map(|it| Minimum::of(it, problem, &reference)).collect();
        let points: Vec<_> = minima.iter().filter_map(|it| it.point(problem)).collect();
        Some(Self {
            kind,
            minima,
            cut_short: survey.cut_short,
            correlation: correlation(&points),
            calibration: Calibration::of(&survey.minima, kind, problem, &reference),
            chance: chance(kind, problem, &reference),
            reference,
        })
    }

    /// On what `lab` votes on in this instance. `None` unless the survey is complete.
    pub fn as_lab_votes(survey: &Survey, instance: &Instance) -> Result<Option<Self>, EngineError> {
        let problem = &*instance.problem;
        let kind = voted_kind(&Preset::load("lab")?.params(instance), problem);
        Ok(survey.is_complete().then(|| Self::of(survey, kind, problem)).flatten())
    }
}

pub(super) fn correlation(points: &[(f64, f64)]) -> Option<f64> {
    let centred = |values: Vec<f64>| {
        let middle = mean(&values);
        let varies = values.iter().any(|&value| value != values[0]);
        varies.then(|| values.iter().map(|value| value - middle).collect::<Vec<_>>())
    };
    let (across, up) = points.iter().copied().unzip();
    let across = centred(across)?;
    let up = centred(up)?;
    let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let correlation =
        product(&across, &up) / (product(&across, &across) * product(&up, &up)).sqrt();
    correlation.is_finite().then(|| correlation.clamp(-1.0, 1.0))
}

fn chance(kind: AttributeKind, problem: &dyn Problem, reference: &Reference) -> f64 {
    let mut random = Random::new(0);
    let mut shares = Vec::new();
    let mut seen = 0;
    while shares.len() < 4 || seen < ATTRIBUTES_FOR_CHANCE {
        let mut order = random.permutation(problem.size());
        problem.canonicalize(&mut order);
        let attributes = problem.space().attributes_of(kind, &order, &order);
        seen += attributes.len().max(100);
        let right = reference.attributes(problem, kind, &order);
        shares.push(right.share_of(&attributes).unwrap_or(1.0));
    }
    mean(&shares)
}
