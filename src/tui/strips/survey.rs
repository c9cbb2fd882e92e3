//! All strips in the making, and whose turn it is to be tried.

use std::sync::atomic::{AtomicU64, Ordering};

use super::strip::{Gauge, Strip};
use super::trials::{Observation, Trials};
use crate::engine::{Sweep, View, values_of};
use crate::method::{Level, Parameter, Params, Stopped};
use crate::problem::Problem;
use crate::tui::figures::WINDOW;
use crate::tui::knobs::level_in_force;

/// Along a slider.
const VALUES: usize = 11;
/// The selected knob's strips get so many times the work of another's.
const FAVOUR: u64 = 6;
/// No tally counts the making of a candidate, but each one asks whether to stop.
const WORK_A_CHECK: u64 = 20_000;

/// The run as it stands, and the strips that are asked for.
#[derive(Clone, PartialEq)]
pub struct Question {
    pub generation: u64,
    pub params: Params,
    /// The lane, the branch and the level of local search. No trial holds for another.
    pub course: (usize, usize, Level),
    pub knobs: Vec<&'static Parameter>,
    pub selected: &'static Parameter,
}

impl Question {
    pub fn of(
        view: &View,
        lane: usize,
        knobs: Vec<&'static Parameter>,
        selected: &'static Parameter,
    ) -> Self {
        let course = (lane, view.branch.0, level_in_force(view));
        Self { generation: view.generation, params: view.params.clone(), course, knobs, selected }
    }

    /// Whether a trial of `knob` that was made for an `earlier` question says nothing about this one.
    pub fn outdates(&self, earlier: &Self, knob: &Parameter) -> bool {
        let operators = &self.params.operators;
        let bears_on_knob = |turned: &Parameter| {
            turned != knob && (turned.group == knob.group || operators.turned_by(turned).is_none())
        };
        self.course != earlier.course
            || self.generation + WINDOW < earlier.generation
            || self
                .params
                .changes_from(&earlier.params)
                .iter()
                .any(|it| bears_on_knob(it.parameter))
    }
}

/// One value of one strip.
struct Cell {
    value: f64,
    trials: Trials,
    /// Its place in the queue: the cells share the work evenly.
    due: u64,
}

struct Draft {
    knob: &'static Parameter,
    gauge: Gauge,
    /// The values that are always tried. The knob's own joins them.
    grid: Vec<f64>,
    cells: Vec<Cell>,
    top: f64,
}

pub struct Survey {
    question: Question,
    drafts: Vec<Draft>,
    /// The `due` of the cell that was tried last.
    clock: u64,
}

impl Survey {
    pub fn new(question: Question, problem: &dyn Problem) -> Self {
        let mut survey = Self { question: question.clone(), drafts: Vec::new(), clock: 0 };
        survey.follow(question, problem);
        survey
    }

    /// Keeps what still holds for a new `question`.
    pub fn follow(&mut self, question: Question, problem: &dyn Problem) {
        self.drafts.retain(|draft| question.knobs.contains(&draft.knob));
        for &knob in &question.knobs {
            if self.drafts.iter().all(|draft| draft.knob != knob) {
                let gauges = Gauge::of(knob, &question.params, problem);
                self.drafts.extend(gauges.iter().map(|&gauge| Draft::new(knob, gauge)));
            }
        }
        for draft in &mut self.drafts {
            draft.include(question.params.value(draft.knob));
            let is_outdated = question.outdates(&self.question, draft.knob);
            for cell in &mut draft.cells {
                if is_outdated {
                    cell.trials.discard();
                }
                cell.trials.age(question.generation);
            }
        }
        self.question = question;
    }

    /// The strip and the cell whose turn it is, unless all have had enough.
    fn next(&self) -> Option<(usize, usize)> {
        let cells = self.drafts.iter().enumerate().flat_map(|(strip, draft)| {
            draft.cells.iter().enumerate().map(move |(index, cell)| ((strip, index), cell))
        });
        let wanting = cells.filter(|(_, cell)| cell.trials.wants_more(self.question.generation));
        wanting.min_by_key(|(_, cell)| cell.due).map(|(place, _)| place)
    }

    pub fn is_complete(&self) -> bool {
        self.next().is_none()
    }

    /// One trial. `stop` is told whose it is.
    pub fn advance(
        &mut self,
        sweep: &Sweep,
        stop: &(dyn Fn(&Question, &Parameter) -> bool + Sync),
    ) -> Result<(), Stopped> {
        let Some((strip, index)) = self.next() else { return Ok(()) };
        let Self { question, drafts, clock } = self;
        let Draft { knob, gauge, cells, .. } = &mut drafts[strip];
        let cell = &mut cells[index];
        let generation = question.generation;
        let setting = knob.at(cell.value);
        let round = cell.trials.rounds(generation);
        let checks = AtomicU64::new(0);
        let stop = &|| {
            checks.fetch_add(1, Ordering::Relaxed);
            stop(question, knob)
        };
        let (mean, count, work) = match gauge {
            Gauge::Fixed => (Some(sweep.fixed(setting, stop)?.share), 1, sweep.work_of_votes()),
            Gauge::Reach => {
                let trial = sweep.trial_as_bred(setting, round, stop)?;
                (trial.reach(), trial.children(), trial.work)
            }
            Gauge::Improving => {
                let trial = sweep.trial(setting, round, stop)?;
                (trial.improving(), trial.children(), trial.work)
            }
        };
        let (mean, count) = mean.map_or((0.0, 0), |mean| (mean, count));
        let work = work.max(WORK_A_CHECK * checks.load(Ordering::Relaxed));
        cell.trials.add(Observation { generation, mean, count, work });
        *clock = cell.due.max(*clock);
        cell.due = *clock + if *knob == question.selected { work / FAVOUR } else { work };
        Ok(())
    }

    pub fn strips(&mut self, hold_still: bool) -> Vec<Strip> {
        self.drafts
            .iter_mut()
            .map(|draft| draft.strip(self.question.generation, hold_still))
            .collect()
    }
}

impl Draft {
    fn new(knob: &'static Parameter, gauge: Gauge) -> Self {
        let grid = values_of(knob, VALUES, knob.domain.bounds().0);
        let cells = grid.iter().map(|&value| Cell::new(value, gauge)).collect();
        Self { knob, gauge, grid, cells, top: 0.0 }
    }

    /// Has a cell for the knob's `present` value, so that the strip can agree with the figures.
    fn include(&mut self, present: f64) {
        self.cells.retain(|cell| cell.value == present || self.grid.contains(&cell.value));
        if let Err(place) = self.cells.binary_search_by(|cell| cell.value.total_cmp(&present)) {
            self.cells.insert(place, Cell::new(present, self.gauge));
        }
    }

    fn strip(&mut self, now: u64, hold_still: bool) -> Strip {
        let Self { knob, gauge, grid, .. } = self;
        let mut points = Vec::new();
        for cell in &mut self.cells {
            let estimate = cell.trials.estimate(now, hold_still);
            // A turn must not tear a hole into a strip while its new value is being tried.
            if estimate.is_some() || grid.contains(&cell.value) {
                points.push((knob.domain.fraction(cell.value), estimate));
            }
        }
        let highest = points.iter().filter_map(|point| Some(point.1?.height)).fold(0.0, f64::max);
        if !hold_still || !(self.top / 3.0..=self.top).contains(&highest) || self.top == 0.0 {
            self.top = round_top(highest, *gauge);
        }
        Strip { knob, gauge: *gauge, top: self.top, points }
    }
}

impl Cell {
    fn new(value: f64, gauge: Gauge) -> Self {
        Self { value, trials: Trials::new(gauge), due: 0 }
    }
}

/// A share's scale ends no lower than 10%, below which a few children's luck would fill it.
fn round_top(highest: f64, gauge: Gauge) -> f64 {
    let decades = (0..9).map(|power| 10_f64.powi(power));
    let reaches = decades.flat_map(|decade| [2.0, 3.0, 5.0, 10.0].map(|rung| rung * decade));
    let tops: Vec<f64> = match gauge {
        Gauge::Reach => reaches.collect(),
        Gauge::Improving => vec![0.1, 0.25, 0.5, 1.0],
        Gauge::Fixed => vec![1.0],
    };
    tops.into_iter().find(|&top| top >= highest).unwrap_or(highest)
}

/// The strips of `knobs` as a paused lab would end up with them.
#[cfg(any(test, feature = "internals"))]
pub fn surveyed(
    knobs: Vec<&'static Parameter>,
    problem: &dyn Problem,
    snapshot: &crate::engine::Snapshot,
) -> Result<Vec<Strip>, Stopped> {
    let view = &snapshot.view;
    let selected = &crate::method::PARAMETERS[0];
    let mut survey = Survey::new(Question::of(view, 0, knobs, selected), problem);
    let sweep = Sweep::at(view.generation, problem, snapshot.timeline.branch(), &|| false)?;
    while !survey.is_complete() {
        survey.advance(&sweep, &|_, _| false)?;
    }
    Ok(survey.strips(false))
}
