//! Constructions, as a method's starting points or as methods of their own.

use serde::{Deserialize, Serialize};

use super::batch::Batch;
use super::context::Stream;
use super::state::Common;
use super::task::{Beginning, Task, Technique};
use super::{Context, Origin, Stopped, Workbench};
use crate::problem::{Depth, Rule, Tally};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Opening(Batch);

impl Opening {
    /// What a run begins with: its baseline, or else what the `start` parameter asks for.
    pub fn first(context: &Context) -> Option<Self> {
        let params = context.params;
        Self::of_baseline(context).or_else(|| {
            Some(Self::new(
                params.start.rule()?,
                params.constructed.min(params.population),
                context,
            ))
        })
    }

    pub fn of_baseline(context: &Context) -> Option<Self> {
        Some(Self::new(context.params.method.rule()?, 1, context))
    }

    fn new(rule: Rule, count: usize, context: &Context) -> Self {
        let task = |variant| {
            Task::new(
                Beginning::Build(rule, variant),
                Technique::Problems(Depth::Descent),
                0,
                &mut context.random(Stream::Opening, variant),
            )
        };
        Self((0..count).map(task).collect())
    }

    /// Says whether all is built, and has joined the population.
    pub fn step<'p>(
        &mut self,
        common: &mut Common,
        context: &Context<'_, 'p>,
        workbench: &mut Workbench<'p>,
        tally: &mut Tally,
    ) -> Result<bool, Stopped> {
        let Some(built) = self.0.advance(common, context, workbench, tally)? else {
            return Ok(false);
        };
        let is_only_chance =
            common.population.members().iter().all(|member| member.origin == Origin::Random);
        if context.params.method.rule().is_some() && is_only_chance {
            // A baseline's result is what it builds, even if generation 0 was luckier.
            common.best = built[0].clone();
            common.population.replace_all(built, Origin::Construction, context.params);
        } else {
            common.population.admit(built, Origin::Construction);
        }
        Ok(true)
    }
}
