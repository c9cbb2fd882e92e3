//! A stored run, seen again at some of its generations.

use crate::engine::{
    EngineError, History, Record, Runner, Sample, Setup, Snapshot, Status, Timeline, View, Watch,
};

pub struct Replay {
    pub setup: Setup,
    stored: Timeline,
}

impl Replay {
    /// Of the record's current branch.
    pub fn of(record: &Record) -> Result<Self, EngineError> {
        let mut setup = Setup { measures_distances: true, ..record.resume()? };
        let stored =
            setup.past.take().ok_or(EngineError::Failed("the record holds no run".into()))?;
        setup.instance.notes.clear();
        Ok(Self { setup, stored })
    }

    /// Why only the stored curves can be shown, if the run cannot be repeated.
    pub fn obstacle(&self, record: &Record) -> Option<String> {
        record.why_unreadable(&self.setup.instance)
    }

    pub fn history(&self) -> &History {
        &self.stored.branch().history
    }

    pub fn last_generation(&self) -> u64 {
        self.history().samples().last().map_or(0, |sample| sample.generation)
    }

    /// Repeats the run, and shows it after each of the rising `generations`.
    pub fn repeat(
        &self,
        generations: &[u64],
        stop: &(dyn Fn() -> bool + Sync),
        mut show: impl FnMut(Snapshot) -> Result<(), EngineError>,
    ) -> Result<(), EngineError> {
        if self.setup.inputs.params.external.is_some() {
            return self.kept(generations).try_for_each(show);
        }
        let mut run = Runner::begin(self.setup.stepper(), &self.setup.inputs, None, Watch::NONE);
        for &generation in generations {
            while run.moment().generation < generation {
                let seconds = self.history().seconds_at(run.moment().generation + 1);
                run.step(Watch::until(stop), || seconds)
                    .map_err(|_| EngineError::Failed("the film was interrupted".into()))?;
            }
            show(Snapshot::still(run.view(), run.timeline().clone(), Status::Running))?;
        }
        Ok(())
    }

    /// A user's algorithm cannot be repeated, so each is the last moment before it that was kept.
    fn kept(&self, generations: &[u64]) -> impl Iterator<Item = Snapshot> {
        let Setup { inputs, .. } = &self.setup;
        let mut run = Runner::begin(self.setup.stepper(), inputs, Some(&self.stored), Watch::NONE);
        let mut shown = None;
        generations.iter().filter_map(move |&wanted| {
            run.jump(|moment| moment.generation <= wanted);
            let generation = run.moment().generation;
            let view = View { last_generation: generation, ghosts: Vec::new(), ..run.view() };
            (shown.replace(generation) != Some(generation))
                .then(|| Snapshot::still(view, self.stored.clone(), Status::Running))
        })
    }

    /// The same from what the record holds. Only the curves and the knobs are true of each generation.
    pub fn recall(
        &self,
        generations: &[u64],
        mut show: impl FnMut(Snapshot) -> Result<(), EngineError>,
    ) -> Result<(), EngineError> {
        let Setup { inputs, .. } = &self.setup;
        let last =
            Runner::begin(self.setup.stepper(), inputs, Some(&self.stored), Watch::NONE).view();
        let samples = self.history().samples();
        for &wanted in generations {
            let known = samples.partition_point(|sample| sample.generation <= wanted);
            let Some(sample) = samples.get(known.saturating_sub(1)) else { break };
            let Sample { generation, evaluations, seconds, best, .. } = *sample;
            let made = last.edits.iter().filter(|edit| edit.generation <= generation);
            let mut view = View {
                generation,
                evaluations,
                seconds,
                params: inputs.params.with(made.filter_map(|edit| edit.change.setting())),
                history: self.history().until(sample.clone()).into(),
                last_generation: generation,
                ghosts: Vec::new(),
                ..last.clone()
            };
            view.best.cost = best;
            show(Snapshot::still(view, self.stored.clone(), Status::Running))?;
        }
        Ok(())
    }
}
