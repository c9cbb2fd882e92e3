//! Testing of feasible local minima (TFLM Algorithm 1), which PBM and PBH share.

use serde::{Deserialize, Serialize};

use super::batch::Batch;
use super::context::Stream;
use super::state::Common;
use super::task::{Beginning, Task, Technique};
use super::{Context, Origin, Stopped, Stride, Workbench};
use crate::problem::Tally;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct LocalMinima {
    /// LocalOpt of each member of Pⁱ, while that is under way.
    descents: Option<Batch>,
    /// Whether the population is LMⁱ⁻¹, and not yet P⁰.
    has_descended: bool,
}

impl LocalMinima {
    pub fn step<'p>(
        &mut self,
        common: &mut Common,
        context: &Context<'_, 'p>,
        workbench: &mut Workbench<'p>,
    ) -> Result<Stride, Stopped> {
        let mut tally = Tally::default();
        let mut descents = match self.descents.take() {
            Some(descents) => descents,
            None => self.new_population(common, context, &mut tally)?,
        };
        let Some(minima) = descents.advance(common, context, workbench, &mut tally)? else {
            self.descents = Some(descents);
            return Ok(Stride::partway(tally));
        };
        self.has_descended = true;
        common.population.replace_all(minima, Origin::LocalMinimum, context.params);
        common.fixset.update(&common.population, context);
        Ok(Stride::generation(tally))
    }

    /// Pⁱ, each member with its descent before it: NewPopul, or at first the members as they are.
    fn new_population(
        &self,
        common: &mut Common,
        context: &Context,
        tally: &mut Tally,
    ) -> Result<Batch, Stopped> {
        common.population.resize(context, tally)?;
        let members = common.population.members().iter().enumerate();
        members
            .map(|(index, member)| {
                context.check_stop()?;
                let random = &mut context.random(Stream::Slot, index);
                let start = match self.has_descended {
                    true => context
                        .solution(common.fixset.new_popul(context.problem.size(), random), tally),
                    false => member.solution.clone(),
                };
                Ok(Task::new(
                    Beginning::From(start),
                    Technique::Steepest(context.params.moves),
                    u64::MAX,
                    random,
                ))
            })
            .collect()
    }
}
