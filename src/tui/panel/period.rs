//! The axis of time: what runs across the curves, which part of the run they show, and its chapters.

use super::Scene;
use crate::engine::{History, Sample, Snapshot};
use crate::method::Level;
use crate::tui::plot::{Axis, Scale};

/// After so many generations, a saw-tooth is shown by its recent part.
const LONG_RUN: u64 = 300;
/// The recent part has one of these lengths, in generations.
const RECENT: [u64; 4] = [400, 200, 100, 50];
/// In a thinned history it is longer, so as to have so many samples.
const FEWEST_SAMPLES: usize = 50;
/// The columns that a panel gives each refill, and those that it spends on its margin.
const COLUMNS_FOR_A_REFILL: u64 = 6;
const MARGIN: u16 = 5;

/// What runs across the curves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Across {
    Generations,
    Evaluations,
    Seconds,
}

impl Across {
    pub const ALL: [Self; 3] = [Self::Generations, Self::Evaluations, Self::Seconds];

    /// The lanes of a race are level in evaluations.
    pub fn at_first(snapshot: &Snapshot) -> Self {
        if snapshot.lanes.is_empty() { Self::Generations } else { Self::Evaluations }
    }

    pub fn name(self) -> &'static str {
        ["generations", "evaluations", "seconds"][self as usize]
    }

    pub fn next(self) -> Self {
        Self::ALL[(self as usize + 1) % Self::ALL.len()]
    }

    pub fn of(self, sample: &Sample) -> f64 {
        match self {
            Self::Generations => sample.generation as f64,
            Self::Evaluations => sample.evaluations as f64,
            Self::Seconds => sample.seconds,
        }
    }
}

/// How much of the run the curves show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// All of it; but of a long run, the Chaos Edge shows the recent part.
    Usual,
    Recent,
    Whole,
}

impl Extent {
    /// The next one that looks different after so many generations.
    pub fn next(self, generation: u64) -> Self {
        match self {
            Self::Usual => Self::Recent,
            Self::Recent if generation > LONG_RUN => Self::Whole,
            Self::Recent | Self::Whole => Self::Usual,
        }
    }
}

/// The part of the run that a panel shows.
#[derive(Clone, Copy)]
pub struct Period {
    across: Across,
    from: f64,
    to: f64,
    /// In generations, unless it is the whole run.
    recent: Option<u64>,
}

impl Period {
    /// For a panel of this `width`.
    pub fn of(scene: &Scene, width: u16) -> Self {
        if scene.extent == Extent::Recent { Self::recent(scene, width) } else { Self::whole(scene) }
    }

    /// The same for a curve that swings with each refill. Branches and lanes are compared whole.
    pub fn of_saw_tooth(scene: &Scene, width: u16) -> Self {
        let is_alone = scene.lanes.is_empty() && scene.view.ghosts.is_empty();
        match scene.extent {
            Extent::Usual if is_alone && scene.view.generation > LONG_RUN => {
                Self::recent(scene, width)
            }
            _ => Self::of(scene, width),
        }
    }

    fn whole(scene: &Scene) -> Self {
        let ends = histories(&scene.for_axes()).filter_map(|history| history.samples().last());
        let to = ends.map(|end| scene.across.of(end)).fold(0.0, f64::max);
        Self { across: scene.across, from: 0.0, to, recent: None }
    }

    fn recent(scene: &Scene, width: u16) -> Self {
        let Scene { view, across, .. } = *scene;
        let samples = view.history.samples();
        let since = |length: u64| {
            samples.partition_point(|it| it.generation < view.generation.saturating_sub(length))
        };
        let refills: u64 = samples[since(RECENT[0])..].iter().map(|it| u64::from(it.refills)).sum();
        let columns = u64::from(width.saturating_sub(MARGIN));
        let fits = |&length: &u64| {
            length <= (view.generation / 2).max(RECENT[3])
                && length <= 10 * columns
                && refills * length * COLUMNS_FOR_A_REFILL <= columns * RECENT[0]
        };
        let length = RECENT.into_iter().find(fits).unwrap_or(RECENT[3]);
        let first = &samples[since(length).min(samples.len().saturating_sub(FEWEST_SAMPLES))];
        let lanes = scene.lanes.iter().filter_map(|lane| lane.view.history.samples().last());
        let to = lanes.chain(samples.last()).map(|end| across.of(end)).fold(0.0, f64::max);
        let recent = Some(view.generation.saturating_sub(first.generation));
        Self { across, from: across.of(first), to, recent }
    }

    pub fn is_recent(self) -> bool {
        self.recent.is_some()
    }

    /// For a panel's title, unless it is the whole run.
    pub fn reading(self) -> Option<String> {
        self.recent.map(|generations| format!("last {generations}"))
    }

    pub fn holds(self, sample: &Sample) -> bool {
        (self.from..=self.to).contains(&self.across.of(sample))
    }

    /// Those of a `history` that fall within it.
    pub fn samples(self, history: &History) -> &[Sample] {
        let samples = history.samples();
        let samples = &samples[samples.partition_point(|it| self.across.of(it) < self.from)..];
        &samples[..samples.partition_point(|it| self.across.of(it) <= self.to)]
    }

    /// The same, of every course that is drawn.
    pub fn all_samples<'a>(self, scene: &Scene<'a>) -> impl Iterator<Item = &'a Sample> + Clone {
        histories(scene).flat_map(move |history| self.samples(history))
    }

    /// Over the whole run, a chapter's room grows with the root of its length, so that the last
    /// never crowds out the first.
    pub fn axis(self, scene: &Scene) -> Axis<'static> {
        let across = self.across;
        let names = (across.name(), ["gen", "eval", "sec"][across as usize]);
        let scale = match across {
            Across::Seconds => Scale::new(self.from, self.to),
            _ => Scale::new(self.from, self.to.max(20.0)).whole(),
        };
        if self.is_recent() {
            return Axis { scale, names };
        }
        let scale = scale.steadied_above();
        let chapters: Vec<_> = chapters(scene.for_axes().view.history.samples()).collect();
        let mut ends: Vec<_> = chapters.iter().map(|it| across.of(&it[it.len() - 1])).collect();
        ends.pop();
        ends.push(scale.high());
        let starts = [0.0].into_iter().chain(ends.iter().copied());
        let pieces: Vec<_> =
            starts.zip(&ends).map(|(from, &to)| (to, (to - from).sqrt())).collect();
        let jointed = scale.jointed(&pieces);
        if jointed.is_straight() || !scene.lanes.is_empty() {
            return Axis { scale, names };
        }
        let uneven = ["generations, unevenly", "evaluations, unevenly", "seconds, unevenly"];
        Axis { scale: jointed, names: (uneven[across as usize], names.1) }
    }
}

/// The run's, its ghosts' and its lanes'.
fn histories<'a>(scene: &Scene<'a>) -> impl Iterator<Item = &'a History> + Clone + use<'a> {
    let lanes = scene.lanes.iter().map(|lane| &lane.view.history);
    [&scene.view.history].into_iter().chain(&scene.view.ghosts).chain(lanes).map(|it| &**it)
}

/// The stretches of `samples` at one level of local search.
pub fn chapters(samples: &[Sample]) -> impl Iterator<Item = &[Sample]> {
    samples.chunk_by(|a, b| a.local_search == b.local_search)
}

/// The name of a sample's level of local search.
pub fn level(sample: &Sample) -> String {
    Level::ALL[usize::from(sample.local_search.min(Level::Full.number()))].to_string()
}
