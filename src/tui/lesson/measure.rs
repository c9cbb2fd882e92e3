//! What a caption can claim of a run, wait for, or quote.

use serde::Deserialize;

use crate::engine::Sample;
use crate::method::{Credit, Operators, Profile};
use crate::problem::Units;
use crate::tui::figures::{
    BESIDE_TURN, TURN_SHOWN, WINDOW, account, fixed_share, show_reach, show_share,
};

/// Bounds on a measure, taken over the generations up to a caption's.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Claim {
    of: Measure,
    /// The first of those generations.
    since: Option<u64>,
    /// Or else how many they are.
    over: Option<u64>,
    above: Option<f64>,
    below: Option<f64>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Measure {
    Best,
    /// How far the best has fallen.
    Gain,
    Mean,
    ChaosEdge,
    Diversity,
    Fixed,
    Unique,
    /// How many there were.
    Refills,
    Temperature,
    Generation,
    /// How many have passed.
    Generations,
    /// The share accepted, of an operator's children or of "Anneal"'s moves.
    Accepted(String),
    /// The share of an operator's children that replaced a dearer member.
    Improving(String),
    Reach(String),
    /// The same of the last generations, as the knob panel shows it.
    RecentImproving(String),
    RecentReach(String),
    /// What is fixed, as a share of what could be, as the knob panel shows it.
    RecentFixed,
}

impl Claim {
    /// `None` if a thinned history has nothing left of its generations.
    pub fn holds(&self, generation: u64, samples: &[Sample], units: Units) -> Option<bool> {
        let first = self.since.unwrap_or(generation.saturating_sub(self.over.unwrap_or(0)));
        let samples = Some(between(first, generation, samples)).filter(|it| !it.is_empty())?;
        Some(self.of.over(samples, units).is_some_and(|value| {
            self.above.is_none_or(|bound| value > bound)
                && self.below.is_none_or(|bound| value < bound)
        }))
    }
}

fn between(first: u64, last: u64, samples: &[Sample]) -> &[Sample] {
    let samples = &samples[..samples.partition_point(|sample| sample.generation <= last)];
    &samples[samples.partition_point(|sample| sample.generation < first)..]
}

/// The generations that a quote looks back to.
#[derive(Clone, Copy)]
pub struct Span {
    /// Of the caption before. What counts or sums is taken since then.
    pub since: u64,
    /// Of the last edit before. The knob panel's figures begin anew there.
    pub turned: u64,
    /// Whether the caption itself makes an edit.
    pub turns_now: bool,
    pub last: u64,
}

/// `text`, with each `{measure}` as it stood at the end of the span.
pub fn quote(
    text: &str,
    Span { since, turned, turns_now, last }: Span,
    samples: &[Sample],
    units: Units,
) -> String {
    let after = |first: u64| between(last.min(first.saturating_add(1)), last, samples);
    let figure = |name: &str| {
        let measure: Measure = match name.split_once(' ') {
            Some((name, operator)) => ron::from_str(&format!("{name}({operator:?})")),
            None => ron::from_str(name),
        }
        .ok()?;
        let until = between(0, last, samples);
        let span = match measure {
            Measure::Gain | Measure::Generations => between(since, last, samples),
            Measure::Refills | Measure::Accepted(_) | Measure::Improving(_) | Measure::Reach(_) => {
                after(since)
            }
            // The knob panel shows the generations next to a turn, on either side.
            Measure::RecentImproving(_) | Measure::RecentReach(_) => match turned {
                _ if turns_now => after(last.saturating_sub(BESIDE_TURN)),
                1.. if last - turned < TURN_SHOWN => {
                    between(turned + 1, last.min(turned.saturating_add(BESIDE_TURN)), samples)
                }
                _ => after(turned),
            },
            Measure::RecentFixed => after(turned),
            _ => &until[until.len().saturating_sub(1)..],
        };
        Some(measure.over(span, units).map_or("-".into(), |value| measure.show(value, units)))
    };
    fill(text, figure)
}

/// `text`, with the `figure` for each name in braces. Other braces stay as they are.
pub fn fill(text: &str, figure: impl Fn(&str) -> Option<String>) -> String {
    let mut pieces = text.split('{');
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, piece| {
        let quoted = piece.split_once('}').and_then(|(name, rest)| Some(figure(name)? + rest));
        text + &quoted.unwrap_or_else(|| format!("{{{piece}"))
    })
}

impl Measure {
    /// The mean over `samples`, unless the measure says otherwise.
    fn over(&self, samples: &[Sample], units: Units) -> Option<f64> {
        let (first, last) = (samples.first()?, samples.last()?);
        let mean = |read: &dyn Fn(&Sample) -> Option<f64>| {
            let values: Vec<_> = samples.iter().filter_map(read).collect();
            (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
        };
        let credit = |title: &str| {
            Credit::sum(samples.iter().map(|sample| &sample.credit))
                .of(profile(title)?.name)
                .cloned()
        };
        match self {
            Self::Best => mean(&|sample| Some(units.real(sample.best as f64))),
            Self::Gain => Some(units.real(first.best as f64 - last.best as f64)),
            Self::Mean => mean(&|sample| Some(units.real(sample.mean))),
            Self::ChaosEdge => mean(&|sample| Some(units.real(sample.chaos_edge))),
            Self::Diversity => mean(&|sample| sample.diversity.map(f64::from)),
            Self::Fixed => mean(&|sample| Some(sample.fixed as f64)),
            Self::Unique => mean(&|sample| Some(sample.unique as f64)),
            Self::Refills => Some(samples.iter().map(|sample| f64::from(sample.refills)).sum()),
            Self::Temperature => mean(&|sample| Some(units.real(sample.heat?.temperature))),
            Self::Generation => Some(last.generation as f64),
            Self::Generations => Some((last.generation - first.generation) as f64),
            Self::Accepted(title) if title == "Anneal" => {
                mean(&|sample| Some(sample.heat?.accepted))
            }
            Self::Accepted(title) => {
                let name = profile(title)?.name;
                mean(&|sample| sample.acceptance.of(name).map(f64::from))
            }
            Self::Improving(title) => credit(title)?.improving_share(),
            Self::Reach(title) => credit(title)?.reach(),
            Self::RecentImproving(title) => {
                account(samples.iter().rev(), WINDOW, profile(title)?)?.improving_share()
            }
            Self::RecentReach(title) => {
                account(samples.iter().rev(), WINDOW, profile(title)?)?.reach()
            }
            Self::RecentFixed => fixed_share(samples),
        }
    }

    fn show(&self, value: f64, units: Units) -> String {
        let decimals = match self {
            Self::Accepted(_) | Self::Improving(_) => return format!("{:.0}%", 100.0 * value),
            Self::RecentImproving(_) | Self::RecentFixed => return show_share(value) + "%",
            Self::RecentReach(_) => return show_reach(value),
            Self::Best | Self::Gain | Self::Mean => units.decimals(),
            Self::ChaosEdge | Self::Temperature | Self::Reach(_) => 1,
            Self::Diversity => 2,
            Self::Fixed | Self::Unique | Self::Refills | Self::Generation | Self::Generations => 0,
        };
        format!("{value:.decimals$}")
    }
}

fn profile(title: &str) -> Option<&'static Profile> {
    let operators = Operators::default();
    let mut profiles = operators.iter().map(|operator| operator.profile());
    profiles.find(|it| [it.title, it.name].contains(&title))
}
