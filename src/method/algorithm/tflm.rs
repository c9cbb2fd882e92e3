//! Testing of feasible local minima (TFLM Algorithm 1), which PBM and PBH share.

use serde::{Deserialize, Serialize};

use super::{Algorithm, Step, StepReport};
use crate::method::ledger::{BirthStep, ChildId, Fate, Story, ballot};
use crate::method::params::Scan;
use crate::method::runtime::{Batch, Beginning, Stopped, Stream, Task, Technique};
use crate::method::solution::{OperatorName, Origin, Solution};

/// What is drawn around the fixed pairs counts as this operator's children.
const FIXSET: OperatorName = OperatorName::new("fixset");

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tflm {
    /// LocalOpt of each member of Pⁱ, while that is under way.
    descents: Option<Batch>,
    /// Whether the population is LMⁱ⁻¹, and not yet P⁰.
    has_descended: bool,
}

impl Algorithm for Tflm {
    fn step(&mut self, step: &mut Step) -> Result<StepReport, Stopped> {
        let mut local_opt = match self.descents.take() {
            Some(under_way) => under_way,
            None => self.new_popul(step)?,
        };
        let operator = (self.has_descended && step.params.fixset.fixing).then_some(FIXSET);
        let Some(local_minima) = local_opt.advance(operator.as_ref(), step)? else {
            self.descents = Some(local_opt);
            return Ok(StepReport::MIDWAY);
        };
        if std::mem::replace(&mut self.has_descended, true) {
            enter(&local_minima, operator.as_ref(), step);
        }
        let rules = step.params.population_rules();
        step.common.population.replace_all(local_minima, &Origin::LocalMinimum, &rules);
        step.vote();
        step.common.fixset.remember_best(&step.common.population, &step.params.fixset);
        Ok(StepReport::GENERATION)
    }

    fn tasks(&self) -> Vec<Option<&Task>> {
        self.descents.as_ref().map_or_else(Vec::new, Batch::tasks)
    }
}

impl Tflm {
    /// Pⁱ, each member with its LocalOpt before it: NewPopul, or at first the members as they are.
    fn new_popul(&self, step: &mut Step) -> Result<Batch, Stopped> {
        let Step { params, context, .. } = *step;
        step.resize(params.population.population)?;
        let local_opt = match params.moves.scan {
            Scan::Full => Technique::Steepest(params.moves.moves),
            Scan::Pruned => Technique::PrunedSteepest(params.moves.moves),
        };
        let task = |index: usize| {
            context.check_stop()?;
            let random = &mut context.random(Stream::Slot, index);
            let mut start = step.common.population.members()[index].solution.clone();
            if self.has_descended {
                let order = step.common.fixset.new_popul(context.problem, random, step.tally);
                start = context.evaluate(order, step.tally)?;
                tell_of_start(index, &start, step);
            }
            Ok(Task::new(Beginning::From(start), local_opt, u64::MAX, random))
        };
        (0..params.population.population).map(task).collect()
    }
}

/// NewPopul has no parent, so the story names the member whose place the new one takes.
fn tell_of_start(index: usize, start: &Solution, step: &Step) {
    let Some(journal) = step.context.journal else { return };
    let members = step.common.population.members();
    let n = start.order.len();
    let mut story = Story::new(FIXSET, members[index].solution.clone());
    let fixed = step.common.fixset.pairs().iter().map(|pair| pair.position as usize);
    let note = format!("the vote has fixed {} of {n} places", fixed.len());
    story.steps.extend(ballot::steps(members));
    story.steps.push(BirthStep::new("fixed", &step.common.fixset.frame(n), note).marking(fixed));
    let note = "the rest at random; the parent only gives up its place";
    story.steps.push(BirthStep::of_solution("filled", start, note));
    story.child = Some(start.clone());
    journal.bred(ChildId { generation: step.context.generation, index }, story);
}

/// Each local minimum takes a member's place, whatever it costs.
fn enter(local_minima: &[Solution], operator: Option<&OperatorName>, step: &mut Step) {
    let members: Vec<_> = step.common.population.members().iter().map(|it| it.cost()).collect();
    for (index, (minimum, replaced)) in local_minima.iter().zip(members).enumerate() {
        let fate = Fate {
            child: ChildId { generation: step.context.generation, index },
            solution: Some(minimum.clone()),
            accepted: true,
            replaced: Some(replaced),
            refusal: None,
        };
        step.common.enter_successor(operator, fate, step.context);
    }
}
