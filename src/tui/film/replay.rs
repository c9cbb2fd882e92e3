//! A stored run or race, seen again at some of its moments.

use super::reel::Reel;
use crate::engine::{EngineError, Lane, Record, Sample, Setup, Snapshot, Status, Timeline, View};
use crate::tui::lesson::Lesson;

pub struct Replay {
    pub setup: Setup,
    /// One, unless it is a race.
    lanes: Vec<Timeline>,
    /// The lane that had the knobs last.
    focus: usize,
}

/// A generation for each lane.
pub type Frame = Vec<u64>;

impl Replay {
    /// Of the record's current branch, and of the other lanes if that ran in a race.
    pub fn of(record: &Record) -> Result<Self, EngineError> {
        let mut setup = Setup { measures_distances: true, ..record.resume()? };
        let stored =
            setup.past.take().ok_or(EngineError::Failed("the record holds no run".into()))?;
        setup.instance.notes.clear();
        let (lanes, focus) = stored.lanes();
        Ok(Self { setup, lanes, focus })
    }

    /// Why only the stored curves can be shown, if the run cannot be repeated.
    pub fn obstacle(&self, record: &Record) -> Option<String> {
        record.why_unreadable(&self.setup.instance)
    }

    /// What the film leaves out of the record, if anything.
    pub fn omission(&self) -> Option<String> {
        let branches = self.lanes[0].branches().len();
        match self.lanes.len() {
            shown if shown == branches => None,
            1 => Some(format!(
                "the film follows the current one of the record's {branches} branches, a run of {}",
                self.setup.inputs.preset
            )),
            lanes => {
                Some(format!("the film shows {lanes} lanes, of the record's {branches} branches"))
            }
        }
    }

    /// Of each lane.
    pub fn presets(&self) -> Vec<&str> {
        self.lanes.iter().map(|lane| lane.branch().start.preset.as_str()).collect()
    }

    fn samples(&self, lane: usize) -> &[Sample] {
        self.lanes[lane].branch().history.samples()
    }

    fn last_generation_of(&self, lane: usize) -> u64 {
        self.samples(lane).last().map_or(0, |sample| sample.generation)
    }

    /// Of the lane that has most.
    pub fn last_generation(&self) -> u64 {
        (0..self.lanes.len()).map(|lane| self.last_generation_of(lane)).max().unwrap_or(0)
    }

    /// So many evenly spaced ones, and those of edits and captions, in order.
    pub fn frames(&self, count: u64) -> Vec<Frame> {
        if self.lanes.len() == 1 {
            let even = evenly(self.last_generation(), count);
            let mut generations: Vec<_> = even.chain(self.events(0, count)).collect();
            generations.sort_unstable();
            generations.dedup();
            return generations.into_iter().map(|generation| vec![generation]).collect();
        }
        // Lanes are level in evaluations.
        let lanes = 0..self.lanes.len();
        let ends = lanes.clone().filter_map(|lane| self.samples(lane).last());
        let mut levels: Vec<_> =
            evenly(ends.map(|end| end.evaluations).max().unwrap_or(0), count).collect();
        for lane in lanes.clone() {
            let after =
                |generation| self.samples(lane).iter().find(|it| it.generation >= generation);
            levels.extend(self.events(lane, count).filter_map(after).map(|it| it.evaluations));
        }
        levels.sort_unstable();
        let within = |lane, level| {
            let samples = self.samples(lane);
            samples[samples.partition_point(|it| it.evaluations <= level).saturating_sub(1)]
                .generation
        };
        let frame = |level| lanes.clone().map(|lane| within(lane, level)).collect();
        let mut frames: Vec<Frame> = levels.into_iter().map(frame).collect();
        frames.dedup();
        frames
    }

    /// The generations of a lane's captions and edits. A knob that was held down makes many edits,
    /// so they get about `most` at most.
    fn events(&self, lane: usize, most: u64) -> impl Iterator<Item = u64> {
        let branch = self.lanes[lane].branch();
        let stride = branch.edits.len().div_ceil(most as usize).max(1);
        let mut events: Vec<_> =
            branch.edits.iter().step_by(stride).map(|it| it.generation).collect();
        if let Some(lesson) = Lesson::of(&branch.start) {
            let cues = lesson.cues(&branch.history, self.setup.instance.problem.units());
            events.extend(cues.iter().map(|cue| cue.generation));
        }
        let last = self.last_generation_of(lane);
        events.into_iter().filter(move |&generation| generation <= last)
    }

    /// Unless it `repeats`, only the stored curves are read.
    pub fn projector(
        &self,
        repeats: bool,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<Projector<'_>, EngineError> {
        let reels = self.lanes.iter().map(|lane| Reel::new(&self.setup, lane, repeats, stop));
        Ok(Projector { reels: reels.collect::<Result<_, _>>()?, focus: self.focus })
    }
}

/// So many numbers from 0 on, and the `last`.
fn evenly(last: u64, count: u64) -> impl Iterator<Item = u64> {
    let gaps = u128::from(count.max(2) - 1);
    (0..count).map(move |at| (u128::from(last) * u128::from(at) / gaps) as u64).chain([last])
}

/// Shows the frames of a [`Replay`], in their order.
pub struct Projector<'p> {
    reels: Vec<Reel<'p>>,
    focus: usize,
}

impl Projector<'_> {
    pub fn end(&self) -> Snapshot {
        self.snapshot(self.reels.iter().map(|reel| reel.end.clone()).collect())
    }

    /// The lane that was edited last has the knobs.
    pub fn show(
        &mut self,
        frame: &Frame,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<Snapshot, EngineError> {
        let views = self.reels.iter_mut().zip(frame).map(|(reel, &at)| reel.at(at, stop));
        let views: Vec<_> = views.collect::<Result<_, _>>()?;
        let edited = |(view, lane): (&View, usize)| {
            let edit = view.edits.iter().rfind(|edit| edit.generation <= view.generation)?;
            let then = view.history.samples().iter().find(|it| it.generation >= edit.generation)?;
            Some((then.evaluations, lane))
        };
        self.focus = views.iter().zip(0..).filter_map(edited).max().map_or(self.focus, |it| it.1);
        Ok(self.snapshot(views))
    }

    fn snapshot(&self, views: Vec<View>) -> Snapshot {
        let timeline = self.reels[self.focus].timeline().clone();
        let mut snapshot = Snapshot::still(views[self.focus].clone(), timeline, Status::Running);
        if views.len() > 1 {
            let lane = |((view, reel), lane): ((View, &Reel), usize)| Lane {
                inputs: reel.inputs.clone(),
                view,
                timeline: reel.timeline().clone(),
                has_focus: lane == self.focus,
            };
            snapshot.lanes = views.into_iter().zip(&self.reels).zip(0..).map(lane).collect();
        }
        snapshot
    }
}
