//! What a run would do next at each value of a knob. It is tried on copies, so the run never knows.

use rayon::prelude::*;

use super::branch_point::BranchPoint;
use super::moment::Moment;
use super::stepper;
use super::timeline::Branch;
use crate::method::{BestSeen, Context, Credit, Level, Method, Parameter, Params, Setting};
use crate::method::{OperatorCredit, Operators, State, Stopped};
use crate::perm::Random;
use crate::problem::{Cost, Problem, Tally};

const FEW_CHILDREN: usize = 4;
/// What is fixed stays for some generations and then rests, so one vote says little about Φ or Γ.
/// The first votes let the set settle, and the others are averaged.
const SETTLING_VOTES: u64 = 10;
const COUNTED_VOTES: u64 = 24;
/// An operator that has had no child in so many trials is taken to have none.
const LEAST_ROUNDS: u64 = 20;
/// A knob with no more notches than this is tried at each of them.
const MOST_VALUES: usize = 21;

type Stop<'a> = &'a (dyn Fn() -> bool + Sync);

/// What some children came to.
#[derive(Clone, Debug, Default)]
pub struct Trial {
    credit: Credit,
    /// In inner-loop operations.
    pub work: u64,
}

impl Trial {
    pub fn children(&self) -> u64 {
        self.credit.children()
    }

    pub fn reach(&self) -> Option<f64> {
        self.credit.pooled().as_ref().and_then(OperatorCredit::reach)
    }

    pub fn improving(&self) -> Option<f64> {
        self.credit.pooled().as_ref().and_then(OperatorCredit::improving_share)
    }
}

/// How much is fixed, on average.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Fixed {
    pub count: f64,
    /// Of all that could be.
    pub share: f64,
}

/// What would happen at one value.
pub struct SweepPoint {
    pub value: f64,
    pub children: Trial,
    pub fixed: Fixed,
}

/// A run between two generations, on which settings are tried.
pub struct Sweep<'p> {
    problem: &'p dyn Problem,
    moment: Moment,
    seed: u64,
}

impl<'p> Sweep<'p> {
    /// After `generation` of `branch`, and after the edits that were made there.
    pub fn at(
        generation: u64,
        problem: &'p dyn Problem,
        branch: &Branch,
        stop: Stop,
    ) -> Result<Self, Stopped> {
        let mut moment = BranchPoint::at(generation, problem, branch, stop)?.into_moment();
        stepper::apply_due(&branch.edits, moment.generation, &mut moment.params, &mut moment.state);
        Ok(Self { problem, moment, seed: branch.start.seed })
    }

    /// The same at the latest moment that `branch` has kept, so that nothing is evaluated again.
    pub fn near(generation: u64, problem: &'p dyn Problem, branch: &Branch) -> Self {
        let moment = (**branch.latest(|moment| moment.generation <= generation)).clone();
        Self { problem, moment, seed: branch.start.seed }
    }

    /// With other values for all parameters.
    pub fn with(mut self, params: Params) -> Self {
        self.moment.params = params;
        self
    }

    pub fn params(&self) -> &Params {
        &self.moment.params
    }

    /// The range of `knob`, with at least so many `children` at each value that the run could take.
    pub fn over(
        &self,
        knob: &'static Parameter,
        children: u64,
        stop: Stop,
    ) -> Result<Vec<SweepPoint>, Stopped> {
        let mut values = values_of(knob, MOST_VALUES, self.params().value(knob));
        values.retain(|&value| self.params().with([knob.at(value)]).check(self.problem).is_ok());
        values.into_par_iter().map(|value| self.point(knob, value, children, stop)).collect()
    }

    fn point(
        &self,
        knob: &'static Parameter,
        value: f64,
        children: u64,
        stop: Stop,
    ) -> Result<SweepPoint, Stopped> {
        let setting = knob.at(value);
        let params = self.params_of_trial(setting);
        let (fixed, settled) = self.settle(&params, stop)?;
        let is_of_vote = knob.group == "FixSet";
        let mut state = if is_of_vote { settled } else { self.moment.state.clone() };
        let mut all = Trial::default();
        for round in 0..children.max(LEAST_ROUNDS) {
            let more = self.breed(knob, &state, &params, round, stop)?;
            all.credit.absorb(&more.credit);
            all.work += more.work;
            if all.children() >= children || (all.children() == 0 && round >= LEAST_ROUNDS) {
                break;
            }
            if is_of_vote {
                self.vote(&mut state, &params, SETTLING_VOTES + COUNTED_VOTES + round, stop)?;
            }
        }
        Ok(SweepPoint { value, children: all, fixed })
    }

    /// Some children with this `setting`: its operator's, or else those of all. Each `round` has
    /// its own draws, which are the same at every value.
    pub fn trial(&self, setting: Setting, round: u64, stop: Stop) -> Result<Trial, Stopped> {
        self.breed(
            setting.parameter,
            &self.moment.state,
            &self.params_of_trial(setting),
            round,
            stop,
        )
    }

    /// The same without local search, which tells their reach for far less work.
    pub fn trial_as_bred(
        &self,
        setting: Setting,
        round: u64,
        stop: Stop,
    ) -> Result<Trial, Stopped> {
        let mut params = with_few_children(self.params().with([setting]), setting.parameter);
        params.ensemble.local_search = Level::None;
        self.breed(setting.parameter, &self.moment.state, &params, round, stop)
    }

    /// How much the members, as they stand, would keep fixed. It evaluates nothing.
    pub fn fixed(&self, setting: Setting, stop: Stop) -> Result<Fixed, Stopped> {
        Ok(self.settle(&self.params().with([setting]), stop)?.0)
    }

    /// About the work that [`fixed`](Self::fixed) takes.
    pub fn work_of_votes(&self) -> u64 {
        let ballots = self.moment.state.population().members().len() * self.problem.size();
        10 * ballots as u64 * (SETTLING_VOTES + COUNTED_VOTES)
    }

    /// Siblings compete for the same places, so a trial is a whole generation wherever its children
    /// would be offered together. Long searches end one by one, and there a few children will do.
    fn params_of_trial(&self, setting: Setting) -> Params {
        let params = self.params().with([setting]);
        let is_slow = self.moment.state.has_work_under_way() || !params.operators.added.is_empty();
        if is_slow { with_few_children(params, setting.parameter) } else { params }
    }

    fn breed(
        &self,
        knob: &Parameter,
        state: &State,
        params: &Params,
        round: u64,
        stop: Stop,
    ) -> Result<Trial, Stopped> {
        let best_seen = BestSeen::below(Cost::MIN);
        let seed = Random::derived(self.seed, &[round]).bits();
        let mut tally = Tally::default();
        let context = Context { seed, ..self.context(0, &best_seen, stop) };
        let mut credit = state.rehearse(params, &context, &mut tally)?;
        if let Some(operator) = params.operators.turned_by(knob) {
            credit.operators.retain(|it| it.operator.as_str() == operator.name);
        }
        Ok(Trial { credit, work: tally.work })
    }

    /// With the state after the last vote.
    fn settle(&self, params: &Params, stop: Stop) -> Result<(Fixed, State), Stopped> {
        let mut state = self.moment.state.clone();
        let mut sum = Fixed::default();
        if !matches!(params.method(), Method::Ensemble | Method::FixSet | Method::External) {
            return Ok((sum, state));
        }
        for vote in 0..SETTLING_VOTES + COUNTED_VOTES {
            self.vote(&mut state, params, vote, stop)?;
            if vote >= SETTLING_VOTES {
                sum.count += state.fixset().count() as f64;
                sum.share += state.fixset().share(self.problem.size());
            }
        }
        let votes = COUNTED_VOTES as f64;
        Ok((Fixed { count: sum.count / votes, share: sum.share / votes }, state))
    }

    fn vote(
        &self,
        state: &mut State,
        params: &Params,
        later: u64,
        stop: Stop,
    ) -> Result<(), Stopped> {
        if stop() {
            return Err(Stopped);
        }
        state.vote_again(params, &self.context(later, &BestSeen::below(Cost::MIN), stop));
        Ok(())
    }

    /// Of the next generation, or of one so much `later`.
    fn context<'a>(&self, later: u64, best_seen: &'a BestSeen, stop: Stop<'a>) -> Context<'a, 'p> {
        Context {
            problem: self.problem,
            seed: self.seed,
            generation: self.moment.generation + 1 + later,
            stop,
            best_seen,
            measures_reach: true,
            journal: None,
            recall: None,
            prepaid: None,
        }
    }
}

/// All of them are bred by the operator of `knob`, if it has one. A user's own is never called.
fn with_few_children(mut params: Params, knob: &Parameter) -> Params {
    params.ensemble.slots = FEW_CHILDREN;
    params.operators.added.clear();
    let Some(operator) = params.operators.turned_by(knob).filter(|it| params.breeds(it.name))
    else {
        return params;
    };
    let share = |other: &str| {
        let parameter = Parameter::named(&format!("share_{other}")).ok()?;
        Some(parameter.at(f64::from(other == operator.name)))
    };
    params.with(Operators::names().filter_map(share))
}

/// Up to `count` notches of `knob`, evenly along its slider, and its `present` value. They ascend.
pub fn values_of(knob: &Parameter, count: usize, present: f64) -> Vec<f64> {
    let notch = |index: usize| knob.domain.at_fraction(index as f64 / (count - 1) as f64);
    let mut values: Vec<_> = (0..count).map(notch).chain([present]).collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}
