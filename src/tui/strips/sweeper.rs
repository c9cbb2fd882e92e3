//! The thread that makes the strips' trials. It works only while the solver has nothing to do.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, bounded};

use super::strip::Strip;
use super::survey::{Question, Survey};
use crate::engine::{Branch, EngineError, Setup, Snapshot, Status, Sweep};
use crate::method::{Parameter, Stopped};
use crate::problem::Problem;
use crate::tui::background::{BackgroundTask, BackgroundTasks, Reporter};

/// Of the time between two generations it takes at most this, and it ends so much before the next.
const LONGEST_STINT: Duration = Duration::from_millis(15);
const MARGIN: Duration = Duration::from_millis(3);
/// The strips change no oftener than this, so that they can be read.
const REDRAW: Duration = Duration::from_millis(500);

/// The time that the solver leaves.
#[derive(Clone, Copy, PartialEq)]
enum Spare {
    None,
    Until(Instant),
    All,
}

impl Spare {
    fn of(snapshot: &Snapshot) -> Self {
        match (snapshot.status, snapshot.next_step) {
            (Status::Paused | Status::Finished(_), _) => Self::All,
            (Status::Running, Some(due)) => due.checked_sub(MARGIN).map_or(Self::None, Self::Until),
            _ => Self::None,
        }
    }
}

#[derive(Clone)]
struct Request {
    question: Question,
    branch: Branch,
    spare: Spare,
}

/// The screen's end. The thread sleeps on its channel, so it ends only once this is dropped.
pub struct Sweeper {
    requests: Sender<Request>,
    unread: Receiver<Request>,
    last: (Question, Spare),
    task: BackgroundTask<Vec<Strip>>,
}

impl Sweeper {
    pub fn start(
        setup: &Setup,
        snapshot: &Snapshot,
        selected: &'static Parameter,
        tasks: &mut BackgroundTasks,
    ) -> Result<Self, EngineError> {
        let (requests, unread) = bounded(1);
        let question = Question::of(&snapshot.view, 0, Vec::new(), selected);
        let last = (question.clone(), Spare::None);
        let latest =
            Request { question, branch: snapshot.timeline.branch().clone(), spare: Spare::None };
        let inbox = Mutex::new(Inbox { requests: unread.clone(), latest, is_new: true });
        let instance = setup.instance.clone();
        let task = tasks.start(Some(1), move |reporter| {
            work(&*instance.problem, &inbox, reporter).ok();
        })?;
        Ok(Self { requests, unread, last, task })
    }

    /// Asks for the strips of `knobs`, on the run as it now stands.
    pub fn ask(
        &mut self,
        knobs: Vec<&'static Parameter>,
        selected: &'static Parameter,
        snapshot: &Snapshot,
    ) {
        let spare = if knobs.is_empty() { Spare::None } else { Spare::of(snapshot) };
        let lane = snapshot.lanes.iter().position(|lane| lane.has_focus).unwrap_or(0);
        let asked = (Question::of(&snapshot.view, lane, knobs, selected), spare);
        if asked == self.last {
            return;
        }
        let spare = match spare {
            Spare::Until(end) => Spare::Until(end.min(Instant::now() + LONGEST_STINT)),
            other => other,
        };
        let branch = snapshot.timeline.branch().clone();
        self.unread.try_recv().ok();
        self.requests.try_send(Request { question: asked.0.clone(), branch, spare }).ok();
        self.last = asked;
    }

    pub fn news(&self) -> Option<Vec<Strip>> {
        self.task.news()
    }
}

/// The screen has gone.
struct Closed;

struct Inbox {
    requests: Receiver<Request>,
    latest: Request,
    /// Whether the survey is yet to hear of it.
    is_new: bool,
}

impl Inbox {
    /// Sleeps until the next request.
    fn receive(&mut self) -> Result<(), Closed> {
        self.latest = self.requests.recv().map_err(|_| Closed)?;
        self.is_new = true;
        Ok(())
    }

    fn has_time(&self) -> bool {
        match self.latest.spare {
            _ if !self.requests.is_empty() => false,
            Spare::None => false,
            Spare::Until(end) => Instant::now() < end,
            Spare::All => true,
        }
    }

    /// Holds a trial up until there is time for it. Says whether it is still `wanted` then.
    fn wait_for_time(&mut self, wanted: impl Fn(&Request) -> bool) -> bool {
        while !self.has_time() {
            if self.receive().is_err() || !wanted(&self.latest) {
                return false;
            }
        }
        true
    }
}

fn lock(inbox: &Mutex<Inbox>) -> MutexGuard<'_, Inbox> {
    inbox.lock().unwrap_or_else(PoisonError::into_inner)
}

fn work(
    problem: &dyn Problem,
    inbox: &Mutex<Inbox>,
    reporter: &Reporter<Vec<Strip>>,
) -> Result<(), Closed> {
    let mut survey = Survey::new(lock(inbox).latest.question.clone(), problem);
    let mut sweep = None;
    let mut shown = Vec::new();
    let mut next_redraw = Instant::now();
    while !reporter.is_cancelled() {
        let (is_paused, has_time) = {
            let mut inbox = lock(inbox);
            if std::mem::take(&mut inbox.is_new) {
                survey.follow(inbox.latest.question.clone(), problem);
                sweep = None;
            }
            (inbox.latest.spare == Spare::All, inbox.has_time())
        };
        let is_complete = survey.is_complete();
        if Instant::now() >= next_redraw || (is_paused && is_complete) {
            let strips = survey.strips(!is_paused);
            if strips != shown {
                shown.clone_from(&strips);
                reporter.report(strips);
                next_redraw = Instant::now() + REDRAW;
            }
        }
        if is_complete || !has_time {
            lock(inbox).receive()?;
            continue;
        }
        let Some(sweep) = &sweep else {
            sweep = begin_sweep(problem, inbox, reporter).ok();
            continue;
        };
        let stop = |asked: &Question, knob: &Parameter| {
            let wanted = |latest: &Request| !latest.question.outdates(asked, knob);
            reporter.is_cancelled() || !lock(inbox).wait_for_time(wanted)
        };
        survey.advance(sweep, &stop).ok();
    }
    Ok(())
}

/// On the latest request's generation.
fn begin_sweep<'p>(
    problem: &'p dyn Problem,
    inbox: &Mutex<Inbox>,
    reporter: &Reporter<Vec<Strip>>,
) -> Result<Sweep<'p>, Stopped> {
    let Request { question, branch, .. } = lock(inbox).latest.clone();
    let stop = || reporter.is_cancelled() || !lock(inbox).wait_for_time(|_| false);
    let sweep = if problem.is_black_box() || question.params.external.is_some() {
        Sweep::near(question.generation, problem, &branch)
    } else {
        Sweep::at(question.generation, problem, &branch, &stop)?
    };
    Ok(sweep.with(question.params))
}
