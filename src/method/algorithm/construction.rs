//! Constructions, as a method's starting points or as methods of their own.

use serde::{Deserialize, Serialize};

use super::{Algorithm, Step, StepReport};
use crate::method::runtime::{Batch, Beginning, Context, Stopped, Stream, Task, Technique};
use crate::method::solution::Origin;
use crate::problem::{Depth, Rule};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Opening(Batch);

impl Opening {
    /// So many variants of a construction.
    pub fn new(rule: Rule, count: usize, context: &Context) -> Self {
        let task = |variant| {
            Task::new(
                Beginning::Build(rule, variant),
                Technique::Own(Depth::Descent),
                0,
                &mut context.random(Stream::Opening, variant),
            )
        };
        Self((0..count).map(task).collect())
    }
}

impl Algorithm for Opening {
    /// Its one generation ends when all is built, and has joined the population.
    fn step(&mut self, step: &mut Step) -> Result<StepReport, Stopped> {
        let Some(built) = self.0.advance(None, step)? else { return Ok(StepReport::MIDWAY) };
        let common = &mut *step.common;
        let is_only_chance =
            common.population.members().iter().all(|member| member.origin == Origin::Random);
        if step.params.method().rule().is_some() && is_only_chance {
            // A baseline's result is what it builds, even if generation 0 was luckier.
            common.replace_best(built[0].clone());
            common.population.replace_all(built, &Origin::Construction, &step.params.population);
        } else {
            common.population.admit(built, &Origin::Construction);
        }
        Ok(StepReport::GENERATION)
    }

    fn tasks(&self) -> Vec<Option<&Task>> {
        self.0.tasks()
    }
}
