//! The tasks behind the Evidence panel: one gathers the reference and the jury, one judges the run.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent};

use super::Lab;
use crate::engine::evidence::Reference;
use crate::engine::{Inputs, Setup, View};
use crate::format::Instance;
use crate::method::voted_kind;
use crate::problem::space::AttributeKind;
use crate::study::landscape::Survey;
use crate::tui::background::{BackgroundTask, Reporter};
use crate::tui::controls::Mode;
use crate::tui::evidence::{Evidence, Judgement, SEED};
use crate::tui::keys;
use crate::tui::panel::PanelId;

/// Judging waits so many times as long as it last took, so that it leaves the cores to the run.
const REST: u32 = 4;
const SHORTEST_REST: Duration = Duration::from_millis(40);
const LONGEST_REST: Duration = Duration::from_secs(1);
/// After fewer calls, nothing is known of how slow a cost function is.
const CALLS_TO_TELL: u64 = 32;
const SLOW_CALL_SECONDS: f64 = 1e-3;

/// What outlasts a run, for as long as the instance stays the same.
#[derive(Default)]
pub struct Inquiry {
    instance: Option<Instance>,
    /// The user's reference, and the instance that it is of.
    given: Option<(Instance, Reference)>,
    evidence: Evidence,
    surveying: Option<BackgroundTask<Result<Survey, String>>>,
    /// Whether the user has agreed to the calls that are being made.
    is_allowed: bool,
    judging: Option<BackgroundTask<(Option<Judgement>, Duration)>>,
    judged: Option<Subject>,
    rest: Duration,
}

/// What a judgement is of.
struct Subject {
    branch: BranchId,
    generation: u64,
    kind: AttributeKind,
    survey: Arc<Survey>,
}

#[derive(PartialEq)]
struct BranchId {
    start: Arc<Inputs>,
    number: (usize, usize),
    forked_at: Option<u64>,
    lane: Option<usize>,
}

impl Inquiry {
    pub fn of(setup: &Setup) -> Self {
        let given = setup.reference.clone().map(|reference| (setup.instance.clone(), reference));
        Self { given, ..Self::default() }
    }

    pub fn given_for(&self, instance: &Instance) -> Option<Reference> {
        self.given.as_ref().filter(|given| given.0.is_same_as(instance)).map(|it| it.1.clone())
    }

    /// Another run takes over, on `instance`.
    pub fn turn_to(&mut self, instance: &Instance) {
        self.judging = None;
        self.judged = None;
        self.evidence.judgement = None;
        if !self.instance.as_ref().is_some_and(|known| known.is_same_as(instance)) {
            let survey = Survey::new(&*instance.problem, self.given_for(instance), None, SEED);
            *self = Self {
                instance: Some(instance.clone()),
                given: self.given.take(),
                evidence: Evidence { survey: Some(survey.into()), ..Evidence::default() },
                ..Self::default()
            };
        }
    }
}

/// Whether calls of the cost function are dear: it is the user's own, and slow or rationed.
fn must_ask(setup: &Setup, view: &View) -> bool {
    let problem = &*setup.instance.problem;
    problem.is_black_box()
        && (problem.is_slow()
            || setup.limits.evaluations.is_some()
            || view.evaluations < CALLS_TO_TELL
            || view.seconds > SLOW_CALL_SECONDS * view.evaluations as f64)
}

impl Lab {
    /// Says whether `key` was a yes to the panel's question.
    pub(super) fn allows_calls(&mut self, key: KeyEvent) -> bool {
        let is_yes = matches!(key.code, KeyCode::Char('y' | 'Y')) && keys::control(key).is_none();
        let is_asked = self.inquiry.evidence.asks_for.is_some()
            && matches!(self.controls.mode, Mode::Watching);
        self.inquiry.is_allowed |= is_yes && is_asked;
        is_yes && is_asked
    }

    pub(super) fn follow_evidence(&mut self) {
        let inquiry = &mut self.inquiry;
        let mut fault = None;
        match inquiry.surveying.as_ref().and_then(BackgroundTask::news) {
            Some(Ok(survey)) => inquiry.evidence.survey = Some(survey.into()),
            Some(Err(cause)) => fault = Some(cause),
            None => {}
        }
        if let Some((judgement, took)) = inquiry.judging.as_ref().and_then(BackgroundTask::news) {
            inquiry.judging = None;
            inquiry.evidence.judgement = judgement.map(Arc::new);
            inquiry.rest = (REST * took).clamp(SHORTEST_REST, LONGEST_REST);
        }
        if self.controls.zoom == Some(PanelId::Evidence) {
            fault = fault.or(self.survey().and_then(|()| self.judge()).err());
        } else {
            inquiry.evidence.asks_for = None;
            // Calls that had to be asked for are made only while the user watches.
            if std::mem::take(&mut inquiry.is_allowed) {
                inquiry.surveying = None;
            }
        }
        if let Some(cause) = fault {
            self.controls.zoom.take_if(|panel| *panel == PanelId::Evidence);
            self.inquiry.surveying = None;
            self.tell(Err(cause));
        }
        self.controls.evidence = self.inquiry.evidence.clone();
    }

    /// Has the survey completed, on one thread, or asks whether it may.
    fn survey(&mut self) -> Result<(), String> {
        let Self { inquiry, session, tasks, .. } = self;
        let unfinished = inquiry.evidence.survey.as_deref().filter(|it| !it.is_complete());
        let Some(survey) = unfinished.filter(|_| inquiry.surveying.is_none()) else {
            return Ok(());
        };
        let setup = &session.setup;
        let is_asking = inquiry.evidence.asks_for.is_some();
        if !inquiry.is_allowed && (is_asking || must_ask(setup, &session.snapshot.view)) {
            inquiry.evidence.asks_for = Some(survey.most_calls(&*setup.instance.problem));
            return Ok(());
        }
        let mut survey = survey.clone();
        let instance = setup.instance.clone();
        let halt = setup.extras.halt.clone();
        let task = tasks.start(Some(1), move |reporter: &Reporter<Result<Survey, String>>| {
            let stop = || reporter.is_cancelled() || halt.is_set();
            let report = |survey: &Survey| reporter.report(Ok(survey.clone()));
            if let Err(fault) = survey.complete(&instance, &stop, report) {
                reporter.report(Err(fault.to_string()));
            }
        });
        inquiry.evidence.asks_for = None;
        inquiry.surveying = Some(task.map_err(|fault| fault.to_string())?);
        Ok(())
    }

    /// Has the run judged as it stands, unless that is done or under way.
    fn judge(&mut self) -> Result<(), String> {
        let Self { inquiry, session, tasks, .. } = self;
        let snapshot = &session.snapshot;
        let is_ready = |it: &Arc<Survey>| inquiry.judged.is_some() || it.has_credible_reference();
        let Some(survey) = inquiry.evidence.survey.clone().filter(is_ready) else {
            return Ok(());
        };
        let branch = snapshot.timeline.branch();
        let subject = Subject {
            branch: BranchId {
                start: branch.start.clone(),
                number: snapshot.view.branch,
                forked_at: branch.forked_at,
                lane: snapshot.lanes.iter().position(|lane| lane.has_focus),
            },
            generation: snapshot.view.generation,
            kind: voted_kind(&snapshot.view.params, &*session.setup.instance.problem),
            survey: survey.clone(),
        };
        match inquiry.judged.as_ref().filter(|judged| judged.branch == subject.branch) {
            None => {
                inquiry.evidence.judgement = None;
                inquiry.rest = Duration::ZERO;
            }
            Some(judged) => {
                let is_same = (judged.generation, judged.kind)
                    == (subject.generation, subject.kind)
                    && Arc::ptr_eq(&judged.survey, &survey);
                if is_same || inquiry.judging.is_some() {
                    return Ok(());
                }
            }
        }
        let setup = session.setup.clone();
        let view = snapshot.view.clone();
        let timeline = snapshot.timeline.clone();
        let earlier = inquiry.evidence.judgement.clone();
        let rest = inquiry.rest;
        let task = tasks.start(Some(1), move |reporter: &Reporter<_>| {
            let stop = || reporter.is_cancelled();
            let due = Instant::now() + rest;
            while Instant::now() < due && !stop() {
                std::thread::sleep(SHORTEST_REST);
            }
            let began = Instant::now();
            let judged =
                Judgement::of(&survey, &setup, (&view, &timeline), earlier.as_deref(), &stop);
            judged.into_iter().for_each(|it| reporter.report((it, began.elapsed())));
        });
        inquiry.judging = Some(task.map_err(|fault| fault.to_string())?);
        inquiry.judged = Some(subject);
        Ok(())
    }
}
