//! What the Evidence panel shows: a run, judged by a reference and a jury.

use std::sync::Arc;

use crate::engine::evidence::{PrecisionCurve, Reference};
use crate::engine::{Setup, Timeline, View};
use crate::method::{Solution, Stopped, voted_kind};
use crate::study::landscape::{Calibration, Landscape, Minimum, Survey};

/// Of the survey, whatever the run's is. `permlab landscape` has the same.
pub const SEED: u64 = 1;
/// A larger population is judged by so many members, evenly spread.
const MOST_MEMBERS: usize = 200;

/// Of the instance that is open. It is empty until the panel is opened, but for a given reference.
#[derive(Clone, Default)]
pub struct Evidence {
    pub survey: Option<Arc<Survey>>,
    pub judgement: Option<Arc<Judgement>>,
    /// While the user is asked, the most calls of their cost function that the survey would take.
    pub asks_for: Option<u64>,
}

impl Evidence {
    /// Once it is good enough to mark what is wrong on other panels.
    pub fn reference(&self) -> Option<&Reference> {
        self.survey.as_ref().filter(|survey| survey.is_settled)?.reference.as_ref()
    }

    /// All of it at once, for a later `snapshot` of the same branch each time.
    #[cfg(any(feature = "cli", test))]
    pub fn complete(
        &mut self,
        setup: &Setup,
        snapshot: &crate::engine::Snapshot,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), crate::engine::EngineError> {
        let instance = &setup.instance;
        let blank = || Survey::new(&*instance.problem, setup.reference.clone(), None, SEED).into();
        let survey = self.survey.get_or_insert_with(blank);
        if !survey.is_complete() {
            Arc::make_mut(survey).complete(instance, stop, |_| {})?;
        }
        let run = (&snapshot.view, &snapshot.timeline);
        let judgement = Judgement::of(survey, setup, run, self.judgement.as_deref(), stop)
            .map_err(|_| crate::engine::EngineError::Failed("interrupted".into()))?;
        self.judgement = judgement.map(Arc::new);
        Ok(())
    }
}

/// The same for one moment of one branch.
pub struct Judgement {
    survey: Arc<Survey>,
    pub landscape: Arc<Landscape>,
    pub course: PrecisionCurve,
    pub members: Vec<Minimum>,
    pub population: Option<Calibration>,
}

impl Judgement {
    /// It keeps what still holds of an `earlier` one on the same branch. `None` without a reference.
    pub fn of(
        survey: &Arc<Survey>,
        setup: &Setup,
        (view, timeline): (&View, &Timeline),
        earlier: Option<&Self>,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<Option<Self>, Stopped> {
        let problem = &*setup.instance.problem;
        let kind = voted_kind(&view.params, problem);
        let known =
            earlier.filter(|it| Arc::ptr_eq(&it.survey, survey) && it.landscape.kind == kind);
        let landscape = known.map(|known| known.landscape.clone());
        let Some(landscape) =
            landscape.or_else(|| Landscape::of(survey, kind, problem).map(Arc::new))
        else {
            return Ok(None);
        };
        let reference = &landscape.reference;
        let earlier = earlier.filter(|earlier| earlier.landscape.reference == *reference);
        let mut course = earlier.map(|earlier| earlier.course.clone()).unwrap_or_default();
        course.extend(setup, timeline, reference, stop)?;
        let spread = view.members.iter().step_by(view.members.len().div_ceil(MOST_MEMBERS).max(1));
        let members: Vec<Solution> = spread.map(|member| member.solution.clone()).collect();
        Ok(Some(Self {
            survey: survey.clone(),
            course,
            population: Calibration::of(&members, kind, problem, reference),
            members: members.iter().map(|it| Minimum::of(it, problem, reference)).collect(),
            landscape,
        }))
    }
}
