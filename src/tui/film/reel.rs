//! One lane of a stored run, at rising generations.

use std::sync::Arc;

use crate::engine::{
    EngineError, History, Inputs, Mark, OtherSeeds, Runner, Sample, Setup, Timeline, View, Watch,
};

type Stop<'a> = &'a (dyn Fn() -> bool + Sync);

pub struct Reel<'p> {
    pub inputs: Inputs,
    stored: &'p Timeline,
    run: Runner<'p>,
    source: Source,
    /// As the lane ended.
    pub end: View,
}

/// Where a lane's moments come from.
#[derive(PartialEq)]
enum Source {
    Repeated,
    /// A user's algorithm cannot be repeated, so each is the last moment before it that was kept.
    Kept,
    /// Only the curves and the knobs are true of each generation.
    Curves,
}

impl<'p> Reel<'p> {
    /// Of the current branch of `stored`. Unless it `repeats`, only its curves are read.
    pub fn new(
        setup: &'p Setup,
        stored: &'p Timeline,
        repeats: bool,
        stop: Stop,
    ) -> Result<Self, EngineError> {
        let inputs = stored.branch().inputs();
        let source = match (repeats, &inputs.params.external) {
            (false, _) => Source::Curves,
            (true, Some(_)) => Source::Kept,
            (true, None) => Source::Repeated,
        };
        let mut run = Runner::begin(setup.stepper(), &inputs, Some(stored), Watch::NONE);
        let mut end = View { ghosts: Vec::new(), branch: (1, 1), ..run.view() };
        if source == Source::Repeated {
            let mark = Mark { generation: end.generation, evaluations: run.moment().evaluations };
            end.other_seeds = other_seeds(setup, &inputs, mark, stop)?;
            run = Runner::begin(setup.stepper(), &inputs, None, Watch::NONE);
        }
        Ok(Self { inputs, stored, run, source, end })
    }

    pub fn timeline(&self) -> &Timeline {
        self.run.timeline()
    }

    /// After `generation`, or as shortly before it as is known.
    pub fn at(&mut self, generation: u64, stop: Stop) -> Result<View, EngineError> {
        let history = &self.stored.branch().history;
        let view = match self.source {
            Source::Repeated => {
                while self.run.moment().generation < generation {
                    let seconds = history.seconds_at(self.run.moment().generation + 1);
                    self.run.step(Watch::until(stop), || seconds).map_err(|_| interrupted())?;
                }
                self.run.view()
            }
            Source::Kept => {
                self.run.jump(|moment| moment.generation <= generation);
                self.run.view()
            }
            Source::Curves => self.recalled(generation),
        };
        Ok(View {
            last_generation: view.generation,
            branch: (1, 1),
            ghosts: Vec::new(),
            other_seeds: self.end.other_seeds.clone(),
            ..view
        })
    }

    fn recalled(&self, wanted: u64) -> View {
        let history = &self.stored.branch().history;
        let known = history.samples().partition_point(|sample| sample.generation <= wanted);
        let sample = &history.samples()[known.saturating_sub(1)];
        let Sample { generation, evaluations, seconds, best, .. } = *sample;
        let made = self.end.edits.iter().filter(|edit| edit.generation <= generation);
        let mut view = View {
            generation,
            evaluations,
            seconds,
            params: self.inputs.params.with(made.filter_map(|edit| edit.change.setting())),
            history: history.until(sample.clone()).into(),
            ..self.end.clone()
        };
        view.best.cost = best;
        view
    }
}

/// A record does not hold them, so they are run again.
fn other_seeds(
    setup: &Setup,
    inputs: &Inputs,
    mark: Mark,
    stop: Stop,
) -> Result<Vec<Arc<History>>, EngineError> {
    let mut seeds = OtherSeeds::begin(setup, inputs, Watch::NONE);
    while seeds.are_behind(mark) {
        seeds.step(mark, stop).map_err(|_| interrupted())?;
    }
    Ok(seeds.histories())
}

pub fn interrupted() -> EngineError {
    EngineError::Failed("the film was interrupted".into())
}
