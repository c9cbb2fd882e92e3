//! What searches in a run or in a lane of a race, and its parameters.

use super::error::{Cause, Error, ErrorKind};
use crate::engine::{Inputs, Launcher, Preset, Setup};
use crate::format::Instance;
use crate::method::{Added, Method, Operators, Params, Setting};

/// With an operator of the user's own, the operators get enough calls for it to be seen at work.
const ROOM_FOR_OPERATORS: [&str; 2] = ["learning=0.6", "slots=16"];

#[derive(Clone)]
pub enum Entrant {
    Preset(String),
    Algorithm(Launcher),
}

impl Entrant {
    /// With the `settings` on top, which may name the user's knobs and operators.
    pub(super) fn setup(
        &self,
        instance: Instance,
        settings: &[String],
        operators: &[Added],
    ) -> Result<Setup, Error> {
        let mut setup = match self {
            Self::Algorithm(launcher) => Setup::of_algorithm(instance, launcher, &[]),
            Self::Preset(name) => Preset::load(name).map(|preset| {
                let params = preset.params(&instance);
                let limits = preset.limits(&instance);
                let inputs = Inputs::new(&preset.name, params);
                Setup { limits, ..Setup::with_inputs(instance, inputs) }
            }),
        }
        .map_err(Cause::into_error)?;
        let params = &mut setup.inputs.params;
        if !operators.is_empty() && params.learning.learning > 0.6 {
            *params = params.with(parse(&ROOM_FOR_OPERATORS, params, &[])?);
        }
        // The shares depend on the method, and a setting may change either.
        let is_method = |text: &&String| text.trim().starts_with("method=");
        let methods: Vec<_> = settings.iter().filter(is_method).collect();
        let share = Added::first_share(
            params.with(parse(&methods, params, &[])?).method(),
            operators.len(),
        );
        if params.external.is_none() {
            operators.iter().for_each(|operator| params.declare_share(operator.name(), share));
        }
        *params = params.with(parse(settings, params, operators)?);
        params.check(&*setup.instance.problem).map_err(Cause::into_error)?;
        setup.extras.operators = operators.into();
        Ok(setup)
    }
}

/// `crossover=NAME`, of one of the user's `operators`, gives that one all the children.
pub(super) fn parse(
    settings: &[impl AsRef<str>],
    params: &Params,
    operators: &[Added],
) -> Result<Vec<Setting>, Error> {
    let spelt_out = |text: &str| match text.trim().strip_prefix("crossover=") {
        Some(chosen) if operators.iter().any(|operator| operator.is_named(chosen)) => {
            let share =
                |it: &Added| format!("share_{}={}", it.name(), u8::from(it.is_named(chosen)));
            operators.iter().map(share).collect()
        }
        _ => vec![text.to_owned()],
    };
    let texts = settings.iter().flat_map(|text| spelt_out(text.as_ref()));
    texts.map(|text| params.in_full(&text).parse().map_err(Cause::into_error)).collect()
}

/// Whether the user's operators can have children in any lane.
pub(super) fn check_operators(setup: &Setup) -> Result<(), Error> {
    let mut names: Vec<&str> = Operators::names().chain(["other"]).collect();
    let mut methods = setup.lanes().map(|inputs| inputs.params.method());
    let has_use = methods.any(|method| matches!(method, Method::Ensemble | Method::Ga));
    for name in setup.extras.operators.iter().map(Added::name) {
        let method = setup.inputs.params.method();
        let obstacle = match names.contains(&name) || name.is_empty() {
            true => Some("needs a name of its own".into()),
            false => (!has_use).then(|| format!("needs method=ensemble or ga, not {method}")),
        };
        if let Some(obstacle) = obstacle {
            return Err(Error::new(
                ErrorKind::Argument,
                format!("the operator {name:?} {obstacle}"),
            ));
        }
        names.push(name);
    }
    Ok(())
}
