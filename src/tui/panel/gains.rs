//! Who lowered the best cost by how much, chapter by chapter, in the instance's own units.

use super::{Scene, period};
use crate::engine::Sample;

/// The first descent ends with a refill, or when so many generations have brought no gain.
const STALL: u64 = 20;

/// What a gain is credited to.
#[derive(Clone, Copy, PartialEq)]
pub enum Source<'a> {
    /// An operator's children as they were bred, and their local search.
    Bred(&'a str),
    Searched(&'a str),
    /// The walk of the learning search.
    Walk,
    /// Constructions, refills, plain descents and annealing.
    Other,
}

pub struct Chapter<'a> {
    pub name: String,
    /// Its first and its last generation.
    pub generations: (u64, u64),
    gains: Vec<(Source<'a>, f64)>,
}

impl<'a> Chapter<'a> {
    /// One for each level of local search. A run at one level is parted after its first descent,
    /// whose gains would swamp all later ones.
    pub fn all(scene: &Scene<'a>) -> Vec<Self> {
        let samples = scene.view.history.samples();
        let named = |chapter: &[Sample]| (period::level(&chapter[0]), chapter.len());
        let mut parts: Vec<_> = period::chapters(samples).map(named).collect();
        if parts.len() == 1 {
            let first = first_descent(samples);
            parts = vec![("descent".into(), first), ("since".into(), samples.len() - first)];
        }
        let mut start = 0;
        let chapter = |(name, length): (String, usize)| {
            let own = start..start + length;
            start = own.end;
            let first = own.start.checked_sub(1).map_or(0, |before| samples[before].generation + 1);
            let generations = (first, samples[own.end - 1].generation);
            let mut chapter = Self { name, generations, gains: Vec::new() };
            for index in own.filter(|&index| index > 0) {
                chapter.enter(&samples[index - 1], &samples[index], scene);
            }
            chapter
        };
        parts.into_iter().filter(|part| part.1 > 0).map(chapter).collect()
    }

    /// The accounts divide a sample's fall. They cannot be added up themselves, since differences of
    /// floating costs have no common scale.
    fn enter(&mut self, before: &Sample, sample: &'a Sample, scene: &Scene) {
        let fall = scene.real(before.best as f64) - scene.real(sample.best as f64);
        if !(fall > 0.0 && fall.is_finite()) {
            return;
        }
        let walks = scene.view.params.is_learning(&*scene.instance.problem) && sample.refills == 0;
        let of_operators = sample.credit.operators.iter().flat_map(|it| {
            let name = it.operator.as_str();
            [(Source::Bred(name), it.breeding_gain), (Source::Searched(name), it.search_gain)]
        });
        let other = (if walks { Source::Walk } else { Source::Other }, sample.credit.other_gain);
        let parts: Vec<_> = of_operators.chain([other]).filter(|part| part.1 > 0).collect();
        let total: f64 = parts.iter().map(|part| part.1 as f64).sum();
        let shares = parts.into_iter().map(|(source, gain)| (source, fall * gain as f64 / total));
        self.gains.extend(shares);
    }

    pub fn gain_of(&self, source: Source) -> f64 {
        self.gains.iter().filter(|gain| gain.0 == source).fold(0.0, |sum, gain| sum + gain.1)
    }

    pub fn fall(&self) -> f64 {
        self.gains.iter().fold(0.0, |sum, gain| sum + gain.1)
    }
}

/// How many of the `samples` belong to it.
fn first_descent(samples: &[Sample]) -> usize {
    let mut gained = &samples[0];
    let mut ends = |sample| {
        let sample: &Sample = sample;
        let has_stalled =
            sample.generation - gained.generation > STALL && sample.best == gained.best;
        if sample.best < gained.best {
            gained = sample;
        }
        has_stalled || sample.refills > 0
    };
    (1..samples.len()).find(|&index| ends(&samples[index])).unwrap_or(samples.len())
}
