//! What the keys do in the Birth panel, and the tasks that breed its children again.

use super::Lab;
use crate::engine::{self, Birth, Branch, Status};
use crate::method::{Origin, Setting, Solution, Stopped};
use crate::problem::Problem;
use crate::tui::background::{BackgroundTask, Reporter};
use crate::tui::birth_view::BirthView;
use crate::tui::controls::Mode;
use crate::tui::cursor::maker;
use crate::tui::keys::Action;
use crate::tui::panel::PanelId;

/// What a task comes back with.
enum Bred {
    Generation(Box<BirthView>),
    /// The same, with a member's birth chosen.
    Member(Box<BirthView>),
    Preview(Option<Birth>),
    /// Why there is no birth to show.
    Nothing(String),
}

/// How far the Birth panel has followed the run.
#[derive(Default)]
pub struct Births {
    task: Option<BackgroundTask<Bred>>,
    /// The branch and the generation on screen when its children were last asked for.
    followed: Option<(usize, u64)>,
    /// The row that a lesson wants in view.
    pub wanted_row: Option<String>,
}

impl Lab {
    pub(super) fn open_births(&mut self) {
        let view = &self.session.snapshot.view;
        let member = match self.controls.mode {
            Mode::Inspecting(cursor) => cursor.member(view).map(|member| member.solution.clone()),
            _ => None,
        };
        let place = (view.branch.0, view.generation);
        self.controls.zoom = Some(PanelId::Birth);
        self.controls.mode = Mode::Watching;
        self.controls.birth = None;
        self.births = Births::default();
        self.session.pause();
        if let Some(member) = member {
            self.births.followed = Some(place);
            self.trace_back(member, place.1 + 1);
        }
    }

    /// Says whether the action had a meaning of its own here.
    pub(super) fn apply_to_birth(&mut self, action: &Action) -> bool {
        let problem = &*self.session.setup.instance.problem;
        let knob = self.controls.knob;
        let Some(birth) = &mut self.controls.birth else {
            return matches!(action, Action::Move(_) | Action::Turn { .. });
        };
        let knob = birth.knob(knob, problem);
        match action {
            Action::Move(steps) => {
                birth.choose(*steps);
                self.preview(&[]);
            }
            Action::Turn { up } => birth.step(*up, problem),
            Action::NextLane => {
                let knobs = birth.knobs(problem);
                let next = knobs
                    .iter()
                    .cycle()
                    .take(2 * knobs.len())
                    .skip_while(|&&it| Some(it) != knob)
                    .nth(1);
                self.controls.knob = next.copied().unwrap_or(self.controls.knob);
            }
            Action::Faster | Action::Slower => {
                let Some(knob) = knob else { return true };
                let value =
                    knob.domain.nudge(birth.turned_params().value(knob), *action == Action::Faster);
                self.preview(&[knob.at(value)]);
            }
            Action::Set(settings) => self.preview(settings),
            Action::TypeValue if !birth.turns.is_empty() => {
                let turns = std::mem::take(&mut birth.turns);
                birth.preview = None;
                self.births.task = None;
                self.tell(Ok(
                    "The run has that turn from its next generation on: n makes one.".into()
                ));
                self.set(turns);
            }
            Action::TypeValue => {
                let Some(((rows, last), shown)) = birth.rows(problem).zip(birth.shown()) else {
                    return true;
                };
                let parent =
                    shown.parent_in(&rows[last]).unwrap_or(&shown.story.parents[0]).clone();
                let bred_in = shown.fate.child.generation;
                self.trace_back(parent, bred_in);
            }
            Action::Back if !birth.turns.is_empty() => {
                birth.turns.clear();
                self.preview(&[]);
            }
            _ => return false,
        }
        true
    }

    /// Takes in a task's news, and asks for the children of a run that has come to rest elsewhere.
    pub(super) fn follow_births(&mut self) {
        if self.controls.zoom != Some(PanelId::Birth) {
            self.controls.birth = None;
            self.births = Births::default();
            return;
        }
        if let Some(bred) = self.births.task.as_ref().and_then(BackgroundTask::news) {
            self.births.task = None;
            self.take_in(bred);
        }
        let snapshot = &self.session.snapshot;
        let place = (snapshot.view.branch.0, snapshot.view.generation);
        let rests = matches!(snapshot.status, Status::Paused | Status::Finished(_));
        if rests && self.session.is_settled() && self.births.followed != Some(place) {
            self.births.followed = Some(place);
            // Long searches leave many generations without a child.
            let mut samples = snapshot.view.history.samples().iter().rev();
            let latest = samples.find(|it| {
                it.heat.is_some() || it.credit.operators.iter().any(|it| it.children > 0)
            });
            let generation = latest.map_or(place.1, |sample| sample.generation);
            self.breed(move |problem, branch, stop| {
                Ok(Bred::Generation(generation_of(generation, problem, branch, stop)?))
            });
        }
        let is_level = self.births.followed == Some(place) && self.births.task.is_none();
        if let Some(birth) = self.controls.birth.as_mut().filter(|_| is_level)
            && let Some(name) = self.births.wanted_row.take()
        {
            birth.show_up_to(&name, &*self.session.setup.instance.problem);
        }
    }

    fn take_in(&mut self, bred: Bred) {
        match bred {
            Bred::Generation(mut view) => {
                // A lesson's captions speak of the first child.
                match self.controls.lesson {
                    Some(_) => view.choose_for(self.controls.knob),
                    None => view
                        .choose_telling(self.controls.knob, &*self.session.setup.instance.problem),
                }
                self.controls.birth = Some(*view);
            }
            Bred::Member(view) => self.controls.birth = Some(*view),
            Bred::Preview(None) => {
                self.controls.birth.iter_mut().for_each(|birth| birth.preview = None);
                self.tell(Ok("With that turn, this child would not have been bred.".into()));
            }
            Bred::Preview(preview) => {
                self.controls.birth.iter_mut().for_each(|birth| birth.preview = preview.clone())
            }
            Bred::Nothing(why) => {
                self.births.followed.take_if(|_| self.controls.birth.is_none());
                self.tell(Ok(why));
            }
        }
    }

    /// Breeds the chosen child again, with these turns too.
    fn preview(&mut self, settings: &[Setting]) {
        let Some(birth) = &mut self.controls.birth else { return };
        let turned = birth.turned_params().with(settings.iter().copied());
        if let Err(refusal) = turned.check(&*self.session.setup.instance.problem) {
            return self.tell(Err(refusal.to_string()));
        }
        for &setting in settings {
            birth.turn(setting);
            self.controls.knob = setting.parameter;
        }
        match birth.real().map(|real| real.fate.child).filter(|_| !birth.turns.is_empty()) {
            Some(child) => {
                let turns = birth.turns.clone();
                self.breed(move |problem, branch, stop| {
                    Ok(Bred::Preview(engine::bred_with(&turns, child, problem, branch, stop)?))
                });
            }
            None if birth.preview.take().is_some() || !settings.is_empty() => {
                self.births.task = None
            }
            None => {}
        }
    }

    /// Shows the birth of the member that had this `solution` during a generation.
    fn trace_back(&mut self, solution: Solution, during: u64) {
        self.breed(move |problem, branch, stop| {
            let arrival = engine::arrival(&solution, during, problem, branch, stop)?;
            let generation = arrival.as_ref().map_or(during, |arrival| arrival.generation);
            let mut view = generation_of(generation, problem, branch, stop)?;
            let is_it = |birth: &Birth| {
                birth.fate.accepted && birth.fate.solution.as_ref() == Some(&solution)
            };
            if let Some(child) = view.births.iter().position(is_it) {
                view.child = child;
                return Ok(Bred::Member(view));
            }
            let source = match arrival.map(|arrival| arrival.origin) {
                Some(Origin::Operator(_)) => {
                    "it is a child that was changed after its birth, as in a gap between clusters"
                        .into()
                }
                Some(origin) => format!("it came by {}", maker(&origin, &view.params)),
                None => "it was never a member".into(),
            };
            Ok(Bred::Nothing(format!(
                "That one has no birth: {source}, in generation {generation}."
            )))
        });
    }

    fn breed(
        &mut self,
        work: impl FnOnce(&dyn Problem, &Branch, &(dyn Fn() -> bool + Sync)) -> Result<Bred, Stopped>
        + Send
        + 'static,
    ) {
        let setup = &self.session.setup;
        let branch = self.session.snapshot.timeline.branch().clone();
        let instance = setup.instance.clone();
        let task = self.tasks.start(setup.threads, move |reporter: &Reporter<Bred>| {
            let bred = work(&*instance.problem, &branch, &|| reporter.is_cancelled());
            bred.into_iter().for_each(|bred| reporter.report(bred));
        });
        match task {
            Ok(task) => self.births.task = Some(task),
            Err(fault) => self.tell(Err(fault.to_string())),
        }
    }
}

fn generation_of(
    generation: u64,
    problem: &dyn Problem,
    branch: &Branch,
    stop: &(dyn Fn() -> bool + Sync),
) -> Result<Box<BirthView>, Stopped> {
    let births = engine::births(problem, branch, generation, stop)?;
    Ok(Box::new(BirthView::new(generation, births, branch.inputs().params_in(generation))))
}
