//! The lab's screen. Events become actions ([`keys`], [`commands`]), actions change the state
//! ([`lab`]), and the state is drawn as a frame ([`frame`]).

mod advice;
mod agreement;
mod archive;
mod background;
mod birth_view;
mod commands;
mod controls;
mod cursor;
mod diagnosis;
mod events;
mod evidence;
mod figures;
#[cfg(feature = "cli")]
pub mod film;
mod frame;
#[cfg(feature = "internals")]
pub mod gallery;
mod host;
#[cfg(unix)]
mod ignored_signals;
mod keys;
mod knobs;
mod lab;
pub mod lesson;
mod mouse;
mod opened;
mod panel;
mod picker;
mod plot;
mod prompt;
mod session;
mod shot;
#[cfg(unix)]
mod signals;
mod simplex;
mod strips;
mod target;
mod terminal;
#[cfg(test)]
mod tests;
mod text;
mod theme;

use std::io::{self, IsTerminal};
use std::path::Path;
use std::time::Instant;

pub use archive::Runs;
pub use host::Host;
#[cfg(unix)]
pub use ignored_signals::is_ignored;
pub use opened::Opened;
pub use panel::{PanelId, Shows};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
pub use simplex::simplex_picture;
pub use theme::{Look, ThemeChoice};

use crate::engine::{EngineError, Lane, Outcome, Pace, Setup, Snapshot, Status};
use events::Events;
use lab::{Lab, Next};
use session::Session;
use terminal::Screen;
use theme::Theme;

/// Why the lab could not go on.
#[derive(Debug, thiserror::Error)]
pub enum LabError {
    #[error(transparent)]
    Engine(#[from] EngineError),
    #[error("cannot use the terminal: {0}")]
    Terminal(#[from] io::Error),
    #[error("cannot read the keyboard: {0}")]
    Input(io::Error),
    #[error("the solver stopped before its first generation")]
    NoStart,
    #[error("the lab needs a terminal")]
    NoTerminal,
    #[error(
        "the lab needs a terminal that can move its cursor, but TERM is dumb; `permlab solve` needs none"
    )]
    DumbTerminal,
}

/// All that was found while the lab was open.
pub struct LabOutcome {
    /// Every run on the instance that was open last. The current branch is the one on screen.
    pub last: Runs,
    /// Those on other instances, the earliest first.
    pub others: Vec<Runs>,
    /// Empty unless it ended on a race.
    pub lanes: Vec<Lane>,
    pub opened: Opened,
    /// Why the lab closed unasked. The runs stand all the same.
    pub fault: Option<LabError>,
    /// Why the trace is not whole.
    pub trace_fault: Option<EngineError>,
}

impl LabOutcome {
    pub fn all_runs(&self) -> impl Iterator<Item = &Runs> {
        self.others.iter().chain([&self.last])
    }
}

/// Opens the lab on `setup`, until the user leaves, a signal asks it to, or the terminal goes away.
/// A stored run came from the file `record`.
pub fn run(setup: Setup, record: Option<&Path>, look: Look) -> Result<LabOutcome, LabError> {
    run_for(Host::default(), setup, record, look)
}

pub fn has_terminal() -> bool {
    io::stdout().is_terminal()
}

/// The same inside another program. The setup's halt closes the lab too.
pub fn run_for(
    host: Host,
    setup: Setup,
    record: Option<&Path>,
    look: Look,
) -> Result<LabOutcome, LabError> {
    if !has_terminal() {
        return Err(LabError::NoTerminal);
    }
    if std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
        return Err(LabError::DumbTerminal);
    }
    let theme = Theme::detect(&look, |name| std::env::var(name).ok());
    let is_stored = setup.past.is_some();
    let halt = setup.extras.halt.clone();
    // Each run opens the trace anew, and a pipe's reader would leave if it were closed in between.
    let pipe = setup.trace.as_deref().filter(|path| crate::format::is_pipe(path));
    let _kept_open = pipe.and_then(|path| std::fs::File::options().append(true).open(path).ok());
    let mut lab = Lab::new(Session::start(setup, Pace::default(), is_stored)?, record, theme);
    let mut events = Events::listen(&host)?;
    let mut screen = Screen::open()?;
    events.read_keys(host, halt)?;
    // A terminal that cannot be drawn on ends the run as a quit does, so that nothing is lost.
    while lab.next != Next::Leave && screen.draw(|frame| lab.draw(frame.buffer_mut())).is_ok() {
        let next_frame = Instant::now() + lab.session.frame_time();
        let event = events.wait(lab.session.snapshots(), lab.tasks.bell(), next_frame);
        lab.handle(event);
        while let Some(event) = events.waiting().filter(|_| lab.next == Next::GoOn) {
            lab.handle(event);
        }
        if lab.next == Next::Suspend {
            lab.next = if screen.suspend().is_ok() { Next::GoOn } else { Next::Leave };
        }
    }
    events.stop_reading();
    drop(screen);
    Ok(lab.close())
}

/// The lab as it would show the end of a run, as SVG on white.
pub fn picture_of(Outcome { setup, view, timeline, reason, .. }: &Outcome) -> String {
    let snapshot = Snapshot::still(view.clone(), timeline.clone(), Status::Finished(*reason));
    let theme =
        Theme::detect(&Look { ascii: false, theme: ThemeChoice::Light }, |_| None).for_pictures();
    let mut buffer = Buffer::empty(Rect::new(0, 0, 160, 48));
    frame::draw(setup, &snapshot, &mut controls::Controls::of(setup, view), &theme, &mut buffer);
    shot::svg::picture(&buffer, shot::Paper::new(true))
}
