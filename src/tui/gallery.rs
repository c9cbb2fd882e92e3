//! The pictures of `screenshots/`, drawn from real runs.

use std::path::Path;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::birth_view::BirthView;
use super::controls::Controls;
use super::frame;
use super::lesson::Lesson;
use super::panel::Across;
use super::panel::PanelId;
use super::shot::gif::Animation;
use super::shot::{Paper, png};
use super::strips::surveyed;
use super::theme::{Look, Theme, ThemeChoice};
use crate::engine::{self, Command, Pace, Preset, Setup, Solver, Status, Timeline};
use crate::format;
use crate::method::Parameter;
use crate::problem::Units;

type Failure = Box<dyn std::error::Error>;

/// A lower screen has no room for them, and they take a while.
const HEIGHT_FOR_STRIPS: u16 = 32;

/// A run, and how to look at it.
struct LiveRun {
    setup: Setup,
    solver: Solver,
    controls: Controls,
    look: Look,
    /// Of the last frame.
    timeline: Option<Timeline>,
}

impl LiveRun {
    fn new(setup: Setup) -> Result<Self, Failure> {
        let solver =
            Solver::start(setup.clone(), Lesson::script_of(&setup.inputs), Pace::default(), true)?;
        Ok(Self {
            setup,
            solver,
            controls: Controls::default(),
            look: Look::default(),
            timeline: None,
        })
    }

    fn on(instance: &str, edits: &[&str]) -> Result<Self, Failure> {
        let mut setup =
            Setup::new(format::open(instance, &Default::default())?, &Preset::load("lab")?, &[])?;
        setup.inputs.edits = edits.iter().map(|edit| edit.parse()).collect::<Result<_, _>>()?;
        Self::new(setup)
    }

    fn frame(
        &mut self,
        generation: u64,
        (width, height): (u16, u16),
        status: Status,
    ) -> Result<Buffer, Failure> {
        let ticket = self.solver.send(Command::Seek(generation));
        let arrived =
            self.solver.snapshots().iter().find(|snapshot| {
                snapshot.commands_done >= ticket && snapshot.status == Status::Paused
            });
        let snapshot = engine::Snapshot { status, ..arrived.ok_or("the solver has stopped")? };
        self.timeline = Some(snapshot.timeline.clone());
        if height >= HEIGHT_FOR_STRIPS {
            let knobs = self.controls.knobs(&self.setup, &snapshot.view);
            let live = knobs.in_view().into_iter().filter(|knob| knobs.is_live(knob)).collect();
            let strips = surveyed(live, &*self.setup.instance.problem, &snapshot);
            self.controls.strips = Some(strips.map_err(|_| "stopped")?);
        }
        let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
        frame::draw(
            &self.setup,
            &snapshot,
            &mut self.controls,
            &Theme::detect(&self.look, |_| None).for_pictures(),
            &mut buffer,
        );
        Ok(buffer)
    }
}

/// Writes every picture into `folder`.
pub fn write_gallery(folder: &Path) -> Result<(), Failure> {
    let save = |name: &str, frame: Buffer, is_light| -> Result<(), Failure> {
        let picture = png::picture(&frame, Paper::new(is_light))?;
        Ok(engine::save_bytes(&folder.join(name).with_extension("png"), &picture)?)
    };
    std::fs::create_dir_all(folder)?;
    let wide = (130, 38);
    let small = (80, 24);
    let running = Status::Running;

    let mut lab = LiveRun::on("ta051", &[])?;
    save("lab", LiveRun::new(lab.setup.clone())?.frame(640, wide, running)?, false)?;
    let mut animation = Animation::new((110, 30), 1, Paper::new(false))?;
    for frame in 1..=70 {
        // Ever faster, so that the first convergence and all four chapters fit.
        let generation = 4 * frame + frame * frame / 7;
        animation.add(&lab.frame(generation, (110, 30), running)?, Duration::from_millis(220))?;
    }
    engine::save_bytes(&folder.join("demo.gif"), &animation.finish()?)?;

    let mut forked = LiveRun::on("ta051", &[])?;
    forked.frame(330, wide, running)?;
    forked.frame(100, wide, running)?;
    forked.solver.send(Command::Edit(vec!["local_search=light".parse()?]));
    save("fork", forked.frame(240, wide, Status::Paused)?, false)?;

    let mut race = LiveRun::new(Setup::race(
        lab.setup.instance,
        &["ede", "ga", "ga-clustered"].map(String::from),
        &[],
    )?)?;
    race.controls.across = Across::Evaluations;
    race.controls.knob = Parameter::named("f")?;
    save("race", race.frame(400, (130, 44), running)?, false)?;

    let lesson = Lesson::load("stagnation")?;
    let mut class = LiveRun::new(lesson.setup()?)?;
    class.frame(400, small, Status::Paused)?;
    let future = &class.timeline.as_ref().ok_or("no frame")?.branch().history;
    let pause = lesson.cues(future, Units::WHOLE).last().map_or(0, |cue| cue.generation);
    class.controls.knob = Parameter::named("ce_floor")?;
    class.controls.fold.bring_out(class.controls.knob);
    class.controls.lesson = Some(lesson);
    class.look.theme = ThemeChoice::Light;
    save("lesson", class.frame(pause, small, Status::Paused)?, true)?;

    let mut birth = LiveRun::on("ta021", &[])?;
    birth.frame(8, small, Status::Paused)?;
    let problem = &*birth.setup.instance.problem;
    let branch = birth.timeline.as_ref().ok_or("no frame")?.branch();
    let births = engine::births(problem, branch, 8, &|| false).map_err(|_| "stopped")?;
    let mut view = BirthView::new(8, births, birth.setup.inputs.params.clone());
    birth.controls.knob = Parameter::named("f")?;
    view.choose_for(birth.controls.knob);
    birth.controls.birth = Some(view);
    birth.controls.zoom = Some(PanelId::Birth);
    save("birth", birth.frame(8, (130, 38), Status::Paused)?, false)?;

    for (name, instance) in [("jobshop", "ta01"), ("cvrp", "cvrp-40")] {
        let mut drawing = LiveRun::on(instance, &[])?;
        drawing.controls.zoom = Some(PanelId::Solution);
        save(name, drawing.frame(700, wide, running)?, false)?;
    }
    Ok(())
}
