//! A value for every parameter, by component.

use std::sync::LazyLock;

use super::annealing::AnnealParams;
use super::ensemble::EnsembleParams;
use super::knob::Declaration;
use super::learning::LearningParams;
use super::moves::MoveParams;
use super::ramp::Ramp;
use super::space::SpaceParams;
use super::start::StartParams;
use super::{Component, Method, Parameter, parameters};
use crate::method::fixset::FixSetParams;
use crate::method::operator::{MigrationParams, Operators};
use crate::method::population::PopulationParams;

parameters! {
    MethodChoice in "Population", by Method::ALL, if [];
    /// The search: the ensemble of all operators, one alone, annealing, or a rule.
    method: Method = Method::Ensemble, "Method", Method::DOMAIN;
}

/// The parameters, group by group.
pub static PARAMETERS: LazyLock<Vec<Parameter>> = LazyLock::new(|| {
    let declared: Vec<_> =
        Params::default().components().flat_map(Component::parameters).copied().collect();
    let mut grouped = declared.clone();
    grouped.sort_by_key(|parameter| declared.iter().position(|it| it.group == parameter.group));
    grouped
});

/// A value for every parameter.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Params {
    pub fixset: FixSetParams,
    pub operators: Operators,
    pub migration: MigrationParams,
    pub anneal: AnnealParams,
    pub moves: MoveParams,
    choice: MethodChoice,
    pub population: PopulationParams,
    pub space: SpaceParams,
    pub start: StartParams,
    pub ensemble: EnsembleParams,
    pub learning: LearningParams,
    pub(super) ramps: Vec<(&'static Parameter, Ramp)>,
    /// A user's algorithm, which then is the method.
    pub external: Option<Declaration>,
    /// Those of a user's algorithm or operators, with their values.
    pub(super) knobs: Vec<(&'static Parameter, f64)>,
}

impl Params {
    pub fn method(&self) -> Method {
        if self.external.is_some() { Method::External } else { self.choice.method }
    }

    pub fn value(&self, parameter: &Parameter) -> f64 {
        let own = || self.knobs.iter().find(|(knob, _)| *knob == parameter).map(|&(_, it)| it);
        let tabled = self.components().find_map(|component| component.get(parameter.name));
        tabled.or_else(own).unwrap_or_default()
    }

    pub(super) fn put(&mut self, parameter: &Parameter, value: f64) {
        if parameter.is_users() {
            return self.put_knob(parameter.name, value);
        }
        let (operators, shares) = self.operators.iter_mut();
        let others: [&mut dyn Component; _] = [
            &mut self.fixset,
            &mut self.migration,
            &mut self.anneal,
            &mut self.moves,
            &mut self.choice,
            &mut self.population,
            &mut self.space,
            &mut self.start,
            &mut self.ensemble,
            &mut self.learning,
            shares,
        ];
        let components = operators.map(|operator| operator as &mut dyn Component).chain(others);
        components.for_each(|component| component.put(parameter.name, value));
    }

    fn components(&self) -> impl Iterator<Item = &dyn Component> {
        let operators = self.operators.iter().map(|operator| operator as &dyn Component);
        let others: [&dyn Component; _] = [
            &self.migration,
            &self.anneal,
            &self.moves,
            &self.choice,
            &self.population,
            &self.space,
            &self.start,
            &self.ensemble,
            &self.operators.shares,
            &self.learning,
        ];
        [&self.fixset as &dyn Component].into_iter().chain(operators).chain(others)
    }

    /// The population's parameters as the method applies them. Those that breed nothing keep no gaps.
    pub(in crate::method) fn population_rules(&self) -> PopulationParams {
        match self.method() {
            Method::FixSet | Method::Anneal => {
                PopulationParams { ca: 0.0, ca_share: 0.0, ..self.population }
            }
            _ => self.population,
        }
    }
}
