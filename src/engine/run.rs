//! One run, step by step.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Change, Edit, History, Inputs, Limits, Reason, Sample, View};
use crate::method::{Context, Params, State, Stopped, Workbench};
use crate::problem::{Problem, Tally};

/// A run between two steps. With the seed and the edits, it decides all that follows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    /// Generations completed.
    pub generation: u64,
    pub steps: u64,
    /// Whether the next generation has begun.
    pub midway: bool,
    /// How often the method's own stopping rule has been met.
    pub cycles: u64,
    pub evaluations: u64,
    pub seconds: f64,
    /// As the last step read them.
    pub params: Params,
    pub state: State,
}

impl Moment {
    fn sample(&self, refilled: bool) -> Sample {
        let population = self.state.population();
        let (mean, chaos_edge) = (population.mean_cost(), population.chaos_edge());
        Sample {
            generation: self.generation,
            evaluations: self.evaluations,
            seconds: self.seconds,
            best: self.state.best().cost,
            mean,
            chaos_edge,
            mean_range: (mean, mean),
            chaos_range: (chaos_edge, chaos_edge),
            floor: self.state.floor(&self.params),
            refills: refilled.into(),
            fixed: self.state.fixset().pairs().len(),
            unique: population.unique(),
            acceptance: self.state.acceptance(),
            heat: self.state.heat(),
        }
    }

    /// The generation after which an edit made now takes effect.
    fn next_boundary(&self) -> u64 {
        self.generation + u64::from(self.midway)
    }
}

pub struct Run<'p> {
    problem: &'p dyn Problem,
    seed: u64,
    pub moment: Moment,
    /// Sorted by generation.
    edits: Arc<Vec<Edit>>,
    history: History,
    workbench: Workbench<'p>,
}

impl<'p> Run<'p> {
    /// At generation 0. The `inputs` must have been checked.
    pub fn begin(problem: &'p dyn Problem, inputs: &Inputs) -> Self {
        let (params, seed, mut tally) = (inputs.params.clone(), inputs.seed, Tally::default());
        let context = Context { problem, params: &params, seed, generation: 0, stop: &|| false };
        let state = State::begin(&context, &inputs.starts, &mut tally);
        let moment = Moment {
            generation: 0,
            steps: 0,
            midway: false,
            cycles: 0,
            evaluations: tally.evaluations,
            seconds: 0.0,
            params,
            state,
        };
        let mut history = History::default();
        history.push(moment.sample(false));
        Self {
            problem,
            seed,
            moment,
            edits: Arc::new(inputs.sorted_edits()),
            history,
            workbench: Workbench::default(),
        }
    }

    /// One step, with a sample if it ends a generation. A stopped step changes nothing.
    /// The `clock` only stamps the result.
    pub fn step(
        &mut self,
        stop: &(dyn Fn() -> bool + Sync),
        clock: impl Fn() -> f64,
    ) -> Result<Option<Sample>, Stopped> {
        let mut next = self.moment.clone();
        if !next.midway {
            next.params = self.coming_params();
        }
        let context = Context {
            problem: self.problem,
            params: &next.params,
            seed: self.seed,
            generation: next.generation + 1,
            stop,
        };
        let stride = next.state.step(&context, &mut self.workbench)?;
        next.steps += 1;
        next.generation += u64::from(stride.ends_generation);
        next.cycles += u64::from(stride.ends_cycle);
        next.midway = !stride.ends_generation;
        next.evaluations += stride.tally.evaluations;
        next.seconds = clock();
        self.moment = next;
        let sample = stride.ends_generation.then(|| self.moment.sample(stride.refilled));
        sample.inspect(|&sample| self.history.push(sample));
        Ok(sample)
    }

    /// Logs a change for the next boundary between generations. It replaces one made to the same
    /// parameter for that boundary.
    pub fn edit(&mut self, change: Change) {
        let generation = self.moment.next_boundary();
        let parameter = |change: &Change| change.setting().map(|setting| setting.parameter.name);
        let edits = Arc::make_mut(&mut self.edits);
        edits.retain(|edit| {
            edit.generation != generation
                || parameter(&change).is_none_or(|name| parameter(&edit.change) != Some(name))
        });
        edits.insert(
            edits.partition_point(|edit| edit.generation <= generation),
            Edit { generation, change },
        );
    }

    /// The parameters of the next generation to begin.
    pub fn coming_params(&self) -> Params {
        let generation = self.moment.next_boundary();
        let due =
            self.edits[self.edits.partition_point(|edit| edit.generation < generation)..].iter();
        let due = due.take_while(|edit| edit.generation == generation);
        let mut params = self.moment.params.with(due.filter_map(|edit| edit.change.setting()));
        params.follow_ramps(generation + 1);
        params
    }

    /// The first of `limits` that the run has reached.
    pub fn reached(&self, limits: &Limits) -> Option<Reason> {
        let has_edits_to_come =
            self.edits.last().is_some_and(|edit| edit.generation >= self.moment.generation);
        let is_exhausted = self.moment.state.is_exhausted() && !has_edits_to_come;
        limits
            .reached(&self.moment, self.problem.units())
            .or(is_exhausted.then_some(Reason::Method))
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn view(&self) -> View {
        let Moment { generation, evaluations, seconds, ref state, .. } = self.moment;
        View {
            generation,
            evaluations,
            seconds,
            params: self.coming_params(),
            best: state.best().clone(),
            members: state.population().members().to_vec(),
            clusters: state.population().clusters().clone(),
            fixed: state.fixset().pairs().to_vec(),
            tuned_phi: state.fixset().tuned_phi(),
            history: self.history.clone(),
            edits: Arc::clone(&self.edits),
        }
    }
}
